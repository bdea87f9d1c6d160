#include "planning/placing.h"

#include "planning/plain_times.h"
#include "planning/visits.h"
#include "routewright/check.h"
#include "solver/pins.h"
#include "travel/travel.h"

#include <ranges>

namespace routewright::planning {
namespace {

constexpr int mostTimed = 300;
constexpr int mostWeighed = 8;
/// On a longer route, the places for a pickup and its delivery are too many to list, but for those near each other.
constexpr int mostStopsForAllPairs = 500;
constexpr int nearbyStops = 20;
constexpr int mostLaterWaves = 96;

struct Place {
    double detour = 0;
    Duty duty;
    int pickupAt = 0; ///< The number of calls before it, as the route is now.
    int deliveryAt = 0;
};

class Inserter {
public:
    Inserter(Draft& draft, int job)
        : draft_(&draft), scenario_(&draft.scenario()), index_(job), job_(&scenario_->jobs[job]) {}

    void offerPlacesOn(const Duty& duty) {
        const Driver& driver = scenario_->drivers[duty.row];
        const std::span<const Call> calls = draft_->callsOf(duty);
        const auto count = static_cast<int>(calls.size());
        const auto before = [&](int at) {
            return at == 0 ? driver.startPlace : visitOf(*scenario_, calls[at - 1]).place;
        };
        const auto after = [&](int at) {
            return at == count ? driver.endPlace.value_or(-1) : visitOf(*scenario_, calls[at]).place;
        };
        const int door = job_->delivery.place;
        const int shop = visitOf(*scenario_, {index_, true}).place;
        const double fixed = count == 0 ? driver.tariff.fixed.value : 0;
        std::vector<double> pickups;
        for (int at = 0; at <= count; ++at) {
            const double direct = count == 0 ? 0 : price(driver, before(at), after(at));
            const double onward = price(driver, door, after(at)) - direct;
            const double toShop = price(driver, before(at), shop);
            places_.push_back({fixed + toShop + price(driver, shop, door) + onward, duty, at, at});
            if (job_->pickup) {
                const double delivery = price(driver, before(at), door) + onward;
                for (int earlier = count > mostStopsForAllPairs ? std::max(0, at - nearbyStops) : 0; earlier < at;
                     ++earlier) {
                    places_.push_back({pickups[earlier] + delivery, duty, earlier, at});
                }
                pickups.push_back(toShop + price(driver, shop, after(at)) - direct);
            }
        }
    }

    [[nodiscard]] bool mayCarry(const Duty& duty) const {
        const Driver& driver = scenario_->drivers[duty.row];
        const auto fits = [&](int kind) {
            Load load = job_->demandOf(kind);
            for (const Call call : job_->pickup ? std::span<const Call>() : draft_->callsOf(duty)) {
                load += scenario_->jobs[call.job].pickup ? Load() : scenario_->jobs[call.job].demandOf(kind);
            }
            return load <= driver.roomFor(kind) + Load(1e-6);
        };
        const auto hasSkill = [&](const std::string& skill) { return std::ranges::contains(driver.skills, skill); };
        return std::ranges::all_of(std::views::iota(0, scenario_->loadKindCount()), fits) &&
               std::ranges::all_of(job_->skills, hasSkill) &&
               (job_->pickup || !driver.homeDepot || job_->isStockedAt(*driver.homeDepot));
    }

    void keepOnly(bool isPickup, int at) {
        std::erase_if(places_,
                      [&](const Place& place) { return (isPickup ? place.pickupAt : place.deliveryAt) != at; });
    }

    bool takeCheapestThatHolds(Cost ceiling) {
        std::ranges::stable_sort(places_, {}, &Place::detour);
        const Place* best = nullptr;
        int timed = 0;
        int weighed = 0;
        for (auto place = places_.begin(); place != places_.end() && timed < mostTimed && weighed < mostWeighed;
             ++place) {
            const std::vector<Call> calls = callsWith(*place);
            const auto rank = [&](Call call) { return rankOf(scenario_->jobs[call.job], call.isPickup); };
            if (!std::ranges::is_sorted(calls, {}, rank) || !mayBeInTime(*scenario_, place->duty, calls)) {
                continue;
            }
            ++timed;
            if (const TimedRoute route = timeRoute(*scenario_, place->duty, calls); route.keepsRules) {
                const Cost alone = route.cost + job_->revenue - costOf(place->duty);
                const Cost added = alone < ceiling ? besideOtherRoutes(*place, route, alone) : alone;
                const bool isBetter = added < ceiling;
                weighed += added.isLimited() ? 1 : 0;
                best = isBetter ? &*place : best;
                ceiling = isBetter ? added : ceiling;
            }
        }
        if (best != nullptr) {
            draft_->assign(best->duty, callsWith(*best));
        }
        return best != nullptr;
    }

    void takeShortest() {
        const Place place = std::ranges::min(places_, {}, &Place::detour);
        draft_->assign(place.duty, callsWith(place));
    }

private:
    /// Where driving is free, minutes still tell places apart.
    [[nodiscard]] double price(const Driver& driver, int from, int to) const {
        constexpr Leg noRoad{Distance(1e9), Duration(1e9)};
        const Leg leg =
            to < 0 || from == to ? Leg{} : legBetween(*scenario_, driver.mobility, from, to).value_or(noRoad);
        return (driver.tariff.perDistance * leg.distance + driver.tariff.perMinute * leg.duration).value +
               (1e-6 * leg.duration.value);
    }

    [[nodiscard]] std::vector<Call> callsWith(const Place& place) const {
        const std::span<const Call> now = draft_->callsOf(place.duty);
        std::vector<Call> calls(now.begin(), now.end());
        calls.insert(calls.begin() + place.deliveryAt, {index_});
        calls.insert(calls.begin() + place.pickupAt, job_->pickup ? 1 : 0, {index_, true});
        return calls;
    }

    Cost costOf(const Duty& duty) {
        const auto [entry, isNew] = costs_.try_emplace(duty);
        return isNew ? entry->second = draft_->costOf(duty) : entry->second;
    }

    /// What the place adds to the whole plan: a week's spread can make its other days late. Unlimited if it breaks a
    /// week's limit, or keeps a driver from the next route.
    Cost besideOtherRoutes(const Place& place, const TimedRoute& route, Cost alone) {
        const Settings& settings = scenario_->settings;
        const bool joinsDays =
            scenario_->days.size() > 1 && (route.events.back().end > minutesPerDay || draft_->hasOvernightRoute());
        if (settings.model != ModelKind::Dispatch && settings.consistency == ConsistencyLimits{} && !joinsDays) {
            return alone;
        }
        if (!before_) {
            before_ = check(*scenario_, draft_->plan());
        }
        Draft trial = *draft_;
        trial.assign(place.duty, callsWith(place));
        const Verdict after = check(*scenario_, trial.plan());
        const Cost forgone =
            draft_->outcomeOf(index_) == Outcome::Outsourced ? job_->carrierCost.value_or(Cost()) : job_->revenue;
        // A pattern is whole only once its last visit is placed.
        const auto countOf = [](const Verdict& verdict) {
            return std::ranges::count_if(verdict.violations, [](const Violation& own) {
                return own.rule != "day_patterns" && own.rule != "pin_days";
            });
        };
        return countOf(after) > countOf(*before_) ? Cost::unlimited()
                                                  : Cost(after.objective - before_->objective) + forgone;
    }

    Draft* draft_;
    const Scenario* scenario_;
    int index_;
    const Job* job_;
    std::vector<Place> places_;
    std::map<Duty, Cost> costs_;
    std::optional<Verdict> before_;
};

} // namespace

bool placeBest(Draft& draft, int job, Cost ceiling) {
    const Scenario& scenario = draft.scenario();
    const Job& details = scenario.jobs[job];
    if (details.recurrence) {
        return placeBestPattern(draft, job, ceiling);
    }
    const int own = waveOf(scenario, details);
    for (int wave = own; wave <= own + mostLaterWaves && mayGoWith(scenario, details, {details.day, wave}); ++wave) {
        if (placeBestInWave(draft, job, wave, ceiling)) {
            return true;
        }
    }
    return false;
}

bool placeBestInWave(Draft& draft, int job, int wave, Cost ceiling) {
    const Scenario& scenario = draft.scenario();
    const Job& details = scenario.jobs[job];
    const auto leadsThere = [&](int from) {
        return from != details.delivery.place && std::ranges::any_of(scenario.profiles, [&](const Profile& profile) {
                   return profile.matrix == nullptr || profile.matrix->find(from, details.delivery.place);
               });
    };
    if (std::ranges::none_of(std::views::iota(0, static_cast<int>(scenario.places.size())), leadsThere)) {
        return false;
    }
    std::vector<Duty> duties = draft.duties();
    std::ranges::copy(draft.idleDuties(details.day, wave), std::back_inserter(duties));
    if (const Pin pin = details.pin.value_or(Pin{}); pin.unit > 0) {
        duties = {{details.day, wave, pin.driver, pin.unit}};
    }
    const PinBook pins(scenario);
    Inserter inserter(draft, job);
    for (const Duty& duty : duties) {
        const Driver& driver = scenario.drivers[duty.row];
        if (duty.day == details.day && duty.wave == wave && driver.worksOn[duty.day] && driver.isPresent(duty.unit) &&
            pins.mayTake(duty.row, duty.unit, details) && inserter.mayCarry(duty)) {
            inserter.offerPlacesOn(duty);
        }
    }
    return inserter.takeCheapestThatHolds(ceiling);
}

bool placeBestOn(Draft& draft, int job, const Duty& duty) {
    Inserter inserter(draft, job);
    if (inserter.mayCarry(duty)) {
        inserter.offerPlacesOn(duty);
    }
    return inserter.takeCheapestThatHolds(Cost::unlimited());
}

void move(Draft& draft, Call call, const Target& target) {
    const std::span<const Call> now = draft.callsOf(target.duty);
    std::vector<Call> calls(now.begin(), now.end());
    const auto next = target.spot == Target::Spot::Before ? std::ranges::find(calls, target.next) : calls.end();
    const auto othersBefore = std::count_if(calls.begin(), next, [&](Call other) { return other.job != call.job; });
    if (const auto own = std::ranges::find(calls, call); own != calls.end() && target.spot != Target::Spot::Best) {
        own < next ? std::rotate(own, own + 1, next) : std::rotate(next, own, own + 1);
        if (!std::ranges::find(calls, call.job, &Call::job)->isPickup == !draft.scenario().jobs[call.job].pickup) {
            draft.assign(target.duty, std::move(calls));
            return;
        }
    }
    draft.remove({&call.job, 1});
    Inserter inserter(draft, call.job);
    inserter.offerPlacesOn(target.duty);
    if (target.spot != Target::Spot::Best) {
        inserter.keepOnly(call.isPickup, static_cast<int>(othersBefore));
    }
    if (!inserter.mayCarry(target.duty) || !inserter.takeCheapestThatHolds(Cost::unlimited())) {
        inserter.takeShortest();
    }
}

} // namespace routewright::planning
