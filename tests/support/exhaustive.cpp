#include "tests/support/exhaustive.h"

#include "check/audit.h"
#include "tests/support/tick_by_tick.h"
#include "travel/travel.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <ranges>
#include <vector>

namespace routewright::testing {
namespace {

constexpr int lastDeparture = 100;

/// Where the goods come on board.
struct Loading {
    std::optional<int> depot;
    std::optional<size_t> callsBefore; ///< None for a van, which leaves loaded.
};

bool mayTake(const Driver& driver, const Job& job) {
    return driver.worksOn[job.day] && (job.pickup || !driver.homeDepot || job.isStockedAt(*driver.homeDepot)) &&
           std::ranges::all_of(job.skills,
                               [&](const auto& skill) { return std::ranges::contains(driver.skills, skill); });
}

/// For one trip, which begins with so much shop-to-door load `aboard`, and leaves it as at its end.
bool fits(const Scenario& scenario, std::span<const Call> calls, size_t callsBefore, int kind, Load limit,
          Load& aboard) {
    Load level = aboard;
    Load peakBefore;
    Load peak = aboard;
    Load loaded;
    Load total = aboard;
    for (size_t index = 0; index < calls.size(); ++index) {
        const Job& job = scenario.jobs[calls[index].job];
        const Load amount = job.demandOf(kind);
        level += calls[index].isPickup ? amount : job.collectOf(kind) - amount;
        aboard += !job.pickup ? Load() : calls[index].isPickup ? amount : -amount;
        peakBefore = index < callsBefore ? max(peakBefore, level) : peakBefore;
        peak = index < callsBefore ? level : max(peak, level);
        loaded += job.pickup ? Load() : amount;
        total += calls[index].isPickup ? amount : job.collectOf(kind);
    }
    return (scenario.settings.loadRule == LoadRule::Total ? total + loaded : max(peakBefore, loaded + peak)) <= limit;
}

bool carries(const Scenario& scenario, const Driver& driver, std::span<const Call> calls, size_t callsBefore = 0) {
    for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
        Load aboard;
        for (const auto trip : calls | std::views::split(reloadAt(driver.homeDepot.value_or(0)))) {
            if (!fits(scenario, {trip.begin(), trip.end()}, callsBefore, kind, driver.capacityOf(kind), aboard)) {
                return false;
            }
        }
    }
    return true;
}

bool hasGoods(const Scenario& scenario, std::span<const Call> calls, Loading loading) {
    for (size_t index = 0; index < calls.size(); ++index) {
        const Job& job = scenario.jobs[calls[index].job];
        if (!job.pickup && (!loading.depot || index < loading.callsBefore || !job.isStockedAt(*loading.depot))) {
            return false;
        }
    }
    return true;
}

std::vector<Loading> loadingsFor(const Scenario& scenario, const Driver& driver, std::span<const Call> calls) {
    std::vector<Loading> loadings{{driver.homeDepot}};
    for (int depot = 0; driver.isOccasional() && depot < std::ssize(scenario.depots); ++depot) {
        for (size_t before = 0; before < calls.size() + (driver.endPlace ? 1 : 0); ++before) {
            loadings.push_back({depot, before});
        }
    }
    std::erase_if(loadings, [&](Loading loading) {
        return !hasGoods(scenario, calls, loading) ||
               !carries(scenario, driver, calls, loading.callsBefore.value_or(0));
    });
    return loadings;
}

std::optional<Trip> tripLeavingAt(const Scenario& scenario, const Driver& driver, std::span<const Call> calls,
                                  Loading loading, Duration leaves) {
    const Settings& settings = scenario.settings;
    Cost cost = driver.tariff.fixed;
    Duration now = leaves;
    Duration waiting;
    Distance driven;
    int place = driver.startPlace;
    const auto driveTo = [&](int next) {
        const Leg leg =
            legBetween(scenario, driver.mobility, place, next).value_or(Leg{.distance = Distance::unlimited()});
        const bool touchesDepot = scenario.places[place].isDepot || scenario.places[next].isDepot;
        cost += driver.tariff.perDistance * leg.distance + driver.tariff.perMinute * leg.duration;
        now += leg.duration;
        driven += leg.distance;
        place = next;
        return leg.distance.isLimited() && (touchesDepot || leg.distance <= settings.maxLeg);
    };
    const auto loadAfter = [&](size_t count) {
        const Depot& depot = scenario.depots[loading.depot.value_or(0)];
        if (loading.callsBefore != count) {
            return true;
        }
        const bool isReached = driveTo(depot.place) && now <= depot.hours.latest;
        waiting += positivePart(depot.hours.earliest - now);
        now = max(now, depot.hours.earliest);
        return isReached;
    };
    for (size_t count = 0; const Call call : calls) {
        const Job& job = scenario.jobs[call.job];
        const Visit visit = call.isPickup ? job.pickup.value_or(Visit{}) : job.delivery;
        const bool isReached = loadAfter(count++) && driveTo(visit.place);
        const Cost delay = delayCost(settings, job, call, now - visit.window.latest);
        if (!isReached || !delay.isLimited()) {
            return std::nullopt;
        }
        waiting += positivePart(visit.window.earliest - now);
        cost += delay;
        cost += driver.tariff.perMinute * visit.service + (call.isPickup ? Cost() : driver.tariff.perStop);
        now = max(now, visit.window.earliest) + visit.service;
    }
    const bool holds = loadAfter(calls.size()) && driveTo(driver.endPlace.value_or(place)) &&
                       now <= driver.shift.latest && now - leaves <= min(driver.maxDuration, settings.maxWork) &&
                       driven <= driver.maxDistance &&
                       (!driver.endDepot || now <= scenario.depots[*driver.endDepot].hours.latest) &&
                       (settings.waiting == Waiting::Allowed || waiting == Duration());
    return holds ? std::optional(Trip{cost.value, waiting.value}) : std::nullopt;
}

std::optional<double> costByTicks(const Scenario& scenario, const Driver& driver, std::span<const Call> calls) {
    Cost standing = driver.tariff.fixed;
    for (const auto [index, isPickup] : calls) {
        const Job& job = scenario.jobs[index];
        standing += isPickup ? driver.tariff.perMinute * job.pickup.value_or(Visit{}).service
                             : driver.tariff.perMinute * job.delivery.service + driver.tariff.perStop;
    }
    double best = INFINITY;
    // A bit for each gap between two calls that has a reload.
    for (unsigned gaps = 1; driver.mayReload() && gaps < 1U << (calls.size() - 1); ++gaps) {
        std::vector<Call> all;
        for (size_t index = 0; index < calls.size(); ++index) {
            all.push_back(calls[index]);
            all.insert(all.end(), (gaps >> index) & 1U, reloadAt(driver.homeDepot.value_or(0)));
        }
        if (std::popcount(gaps) < driver.maxTrips && carries(scenario, driver, all)) {
            best = std::min(best, cheapestByTicks(scenario, driver, all).value_or(INFINITY));
        }
    }
    for (const Loading loading : loadingsFor(scenario, driver, calls)) {
        std::vector all(calls.begin(), calls.end());
        if (loading.callsBefore) {
            all.insert(all.begin() + static_cast<int>(*loading.callsBefore), loadingAt(loading.depot.value_or(0)));
        }
        best = std::min(best, cheapestByTicks(scenario, driver, all).value_or(INFINITY));
    }
    return std::isfinite(best) ? std::optional(standing.value + best) : std::nullopt;
}

/// For each set of the day's jobs, the cost of the driver's best route for exactly those.
std::vector<double> routeCosts(const Scenario& scenario, const Driver& driver, int day, const TripCost& tripCost) {
    std::vector<double> costs(1U << scenario.jobs.size(), INFINITY);
    std::vector<Call> calls;
    const auto extend = [&](this const auto& self, unsigned picked, unsigned delivered) -> void {
        if (picked == 0 && delivered != 0 && std::popcount(delivered) <= driver.maxStops &&
            (driver.isOccasional() || driver.mayReload() || carries(scenario, driver, calls))) {
            costs[delivered] = std::min(costs[delivered], tripCost(driver, calls).value_or(INFINITY));
        }
        for (unsigned index = 0; index < scenario.jobs.size(); ++index) {
            const Job& job = scenario.jobs[index];
            const unsigned bit = 1U << index;
            if ((delivered & bit) == 0 && job.day == day && mayTake(driver, job)) {
                const bool isPickup = job.pickup && (picked & bit) == 0;
                calls.push_back({static_cast<int>(index), isPickup});
                self(isPickup ? picked | bit : picked & ~bit, isPickup ? delivered : delivered | bit);
                calls.pop_back();
            }
        }
    };
    extend(0, 0);
    return costs;
}

/// A point of priority counts for more than all the jobs here.
int weightOf(const Job& job) {
    return 1 + (100 * job.priority);
}

Optimum valueWith(const Scenario& scenario, unsigned served, double routesCost) {
    Optimum value{.objective = routesCost};
    for (unsigned index = 0; index < scenario.jobs.size(); ++index) {
        const Job& job = scenario.jobs[index];
        if ((served & (1U << index)) != 0) {
            value.objective -= job.revenue.value;
        } else if (job.carrierCost) {
            value.objective += std::min((*job.carrierCost - job.revenue).value, job.required ? INFINITY : 0.0);
        } else {
            value.unserved += job.required ? weightOf(job) : 0;
        }
    }
    return value;
}

void addVehicle(std::vector<double>& cheapest, const std::vector<double>& routes) {
    for (auto set = static_cast<unsigned>(cheapest.size() - 1); set > 0; --set) {
        for (unsigned part = set; part > 0; part = (part - 1) & set) {
            cheapest[set] = std::min(cheapest[set], cheapest[set & ~part] + routes[part]);
        }
    }
}

} // namespace

Cost delayCost(const Settings& settings, const Job& job, Call call, Duration delay) {
    if (delay <= Duration() || call.isPickup) {
        return delay <= Duration() ? Cost() : Cost::unlimited();
    }
    for (const FlexStep& step : job.flexSteps) {
        if (delay <= step.upTo) {
            return step.price * delay;
        }
    }
    return job.flexSteps.empty() && settings.lateCost ? *settings.lateCost * delay : Cost::unlimited();
}

std::optional<Trip> bestTrip(const Scenario& scenario, const Driver& driver, std::span<const Call> calls) {
    const auto first = static_cast<int>(
        max(driver.shift.earliest, driver.homeDepot ? scenario.depots[*driver.homeDepot].hours.earliest : Duration())
            .value);
    const int last = scenario.settings.departure == Departure::Free ? lastDeparture : first;
    std::optional<Trip> best;
    for (const Loading loading : loadingsFor(scenario, driver, calls)) {
        for (int minute = first; minute <= last; ++minute) {
            const std::optional<Trip> trip = tripLeavingAt(scenario, driver, calls, loading, Duration(minute));
            if (trip && (!best || std::pair(trip->cost, trip->waiting) < std::pair(best->cost, best->waiting))) {
                best = trip;
            }
        }
    }
    return best;
}

QString faultOf(const char* method, int seed, std::optional<Optimum> found, const Optimum& optimum) {
    const Optimum value = found.value_or(Optimum{.unserved = -1});
    if (value.unserved == optimum.unserved &&
        std::abs(value.objective - optimum.objective) <= 1e-5 * (1 + std::abs(optimum.objective))) {
        return {};
    }
    return QString("%1, seed %2: %3 left at %4, not %5 at %6; ")
        .arg(method)
        .arg(seed)
        .arg(value.unserved)
        .arg(value.objective)
        .arg(optimum.unserved)
        .arg(optimum.objective);
}

Optimum valueOf(const Plan& plan) {
    return {static_cast<int>(std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome)), plan.objective};
}

Optimum valueOf(const Scenario& scenario, const Plan& plan) {
    Optimum value{.objective = plan.objective};
    const Audit audit = auditPlan(scenario, plan);
    for (const auto [leftover, job] : std::views::zip(plan.unserved, audit.leftoverJobs)) {
        value.unserved += leftover.outcome == Outcome::Unserved ? weightOf(scenario.jobs[job]) : 0;
    }
    return value;
}

Optimum optimumByTicks(const Scenario& scenario) {
    return exhaustiveOptimum(scenario, [&](const Driver& driver, std::span<const Call> calls) {
        return costByTicks(scenario, driver, calls);
    });
}

Optimum exhaustiveOptimum(const Scenario& scenario) {
    return exhaustiveOptimum(scenario, [&](const Driver& driver, std::span<const Call> calls) {
        if (driver.isElectric() || scenario.settings.allowsLayovers()) {
            return costByTicks(scenario, driver, calls);
        }
        return bestTrip(scenario, driver, calls).transform([](const Trip& trip) { return trip.cost; });
    });
}

Optimum exhaustiveOptimum(const Scenario& scenario, const TripCost& tripCost) {
    std::vector<double> cheapest(1U << scenario.jobs.size(), INFINITY);
    cheapest[0] = 0;
    for (int day = 0; day < std::ssize(scenario.days); ++day) {
        for (const Driver& driver : scenario.drivers) {
            const std::vector<double> routes = routeCosts(scenario, driver, day, tripCost);
            for (int unit = 0; unit < driver.count; ++unit) {
                addVehicle(cheapest, routes);
            }
        }
    }
    Optimum best = valueWith(scenario, 0, 0);
    for (unsigned set = 1; set < cheapest.size(); ++set) {
        best = std::isfinite(cheapest[set]) ? std::min(best, valueWith(scenario, set, cheapest[set])) : best;
    }
    return best;
}

} // namespace routewright::testing
