#include "check/obstacles.h"

#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routewright {
namespace {

using enum Obstacle::Kind;

constexpr Duration timeTolerance(1e-6);

std::optional<Obstacle> eligibilityObstacle(const Scenario& scenario, const Job& job, const Driver& driver) {
    if (!driver.worksOn[job.day]) {
        const std::string& day = scenario.days[job.day];
        return day.empty()
                   ? Obstacle{Day, 0, "it has no day, and every driver works only on named days.", "Give it a day."}
                   : Obstacle{Day, 0, fmt::format("no driver works on {}.", inQuotes(day)),
                              "Add that day to a driver's days, or move the job."};
    }
    auto lacking = job.skills |
                   std::views::filter([&](const auto& skill) { return !std::ranges::contains(driver.skills, skill); });
    if (const auto count = std::ranges::distance(lacking); count > 0) {
        return Obstacle{Skill, static_cast<double>(count),
                        fmt::format("no available driver has the skill{} {}.", job.skills.size() > 1 ? "s" : "",
                                    joined(job.skills | std::views::transform(inQuotes), " and ")),
                        fmt::format("Add {} to the skills of {} or another driver.",
                                    joined(lacking | std::views::transform(inQuotes), " and "), inQuotes(driver.id))};
    }
    if (!job.pickup && driver.homeDepot && !job.isStockedAt(*driver.homeDepot)) {
        const auto ids =
            job.depots | std::views::transform([&](int depot) { return inQuotes(scenario.depots[depot].id); });
        return Obstacle{Stock, 0,
                        fmt::format("no suitable driver is based at {}, where the goods are.", joined(ids, " or ")),
                        "Base a driver there, or stock the goods at another depot."};
    }
    return std::nullopt;
}

std::optional<Obstacle> loadObstacle(Obstacle::Kind kind, Load needed, Load room) {
    if (needed <= room + Load(1e-9)) {
        return std::nullopt;
    }
    const std::string_view column = kind == Weight ? "capacity" : "volume_capacity";
    return Obstacle{kind, (needed - room).value,
                    fmt::format("it needs a {} of {}, and the largest suitable vehicle has {}.", column,
                                numberText(needed.value, 3), numberText(room.value, 3)),
                    fmt::format("Split the job, or raise a {} by {}.", column, numberText((needed - room).value, 3))};
}

std::optional<Obstacle> rangeObstacle(const Scenario& scenario, std::optional<ElectricFleet::Shortfall> shortfall) {
    if (!shortfall) {
        return std::nullopt;
    }
    const Driver& driver = *shortfall->driver;
    return Obstacle{
        Range, shortfall->missing.value, "it " + describe(*shortfall, scenario.settings.distanceUnit),
        fmt::format("Add a recharger on the way, or give {} a battery of {} kWh.", inQuotes(driver.id),
                    numberText(std::ceil((driver.consumption * (shortfall->range + shortfall->missing)).value)))};
}

/// Drives the job's own route, leaving as early as may be.
class LoneTrip {
public:
    LoneTrip(const Scenario& scenario, const Driver& driver)
        : scenario_(&scenario),
          driver_(&driver),
          place_(driver.startPlace),
          leaves_(max(driver.shift.earliest,
                      driver.homeDepot ? scenario.depots[*driver.homeDepot].hours.earliest : Duration())),
          now_(leaves_),
          slack_(scenario.settings.departure == Departure::Free ? Duration::unlimited() : Duration()) {}

    std::optional<Obstacle> visit(const Visit& visit, std::string_view column, Duration longestDelay = {}) {
        if (std::optional<Obstacle> obstacle = driveTo(visit.place)) {
            return obstacle;
        }
        if (const Duration most = scenario_->settings.maxWork; visit.service > most + timeTolerance) {
            return Obstacle{Length, (visit.service - most).value,
                            fmt::format("its service takes {}, and max_work is {}.", durationText(visit.service),
                                        durationText(most)),
                            "Split the job, or raise max_work."};
        }
        restFor(visit.service);
        const Duration latest = visit.window.latest + longestDelay;
        if (now_ > latest + timeTolerance) {
            return Obstacle{
                Window, (now_ - latest).value,
                fmt::format("the first driver can be at {} at {}, {} after the window closes{}.",
                            inQuotes(scenario_->places[place_].key), clockText(now_), durationText(now_ - latest),
                            longestDelay > Duration() ? " with all of max_flex" : ""),
                fmt::format("Move {} to {} or later, or let {} start earlier.{}", column,
                            clockText(Duration(std::ceil((now_ - longestDelay - timeTolerance).value))),
                            inQuotes(driver_->id), driver_->isElectric() ? " Any recharges come on top." : "")};
        }
        waited_ += positivePart(visit.window.earliest - now_);
        now_ = max(now_, visit.window.earliest);
        slack_ = min(slack_, waited_ + latest - now_);
        now_ += visit.service;
        return std::nullopt;
    }

    std::optional<Obstacle> finish() {
        if (std::optional<Obstacle> obstacle = driveTo(driver_->endPlace.value_or(place_))) {
            return obstacle;
        }
        const Duration postponed = min(slack_, waited_);
        const Settings& settings = scenario_->settings;
        if (settings.waiting == Waiting::Forbidden && settings.model != ModelKind::Longhaul &&
            waited_ > postponed + timeTolerance) {
            return Obstacle{
                Waiting, (waited_ - postponed).value,
                fmt::format("the driver would wait {}, which is forbidden.", durationText(waited_ - postponed)),
                "Allow waiting, or open the window earlier."};
        }
        const Duration closes =
            driver_->endDepot ? scenario_->depots[*driver_->endDepot].hours.latest : Duration::unlimited();
        if (const Duration over = now_ - min(closes, driver_->shift.latest); over > timeTolerance) {
            const bool isDepot = closes < driver_->shift.latest;
            return Obstacle{Return, over.value,
                            fmt::format("the route would end at {}, {} after {}.", clockText(now_), durationText(over),
                                        isDepot ? "the depot closes" : "the shift"),
                            fmt::format("Extend {} of {}, or open the window earlier.",
                                        isDepot ? "the hours at the depot" : "the shift", inQuotes(driver_->id))};
        }
        if (const Duration over = now_ - leaves_ - postponed - driver_->maxDuration; over > timeTolerance) {
            return Obstacle{Length, over.value,
                            fmt::format("the trip takes {}, and max_duration is {}.",
                                        durationText(over + driver_->maxDuration), durationText(driver_->maxDuration)),
                            fmt::format("Raise the max_duration of {}.", inQuotes(driver_->id))};
        }
        return std::nullopt;
    }

private:
    std::optional<Obstacle> driveTo(int place) {
        const Place& from = scenario_->places[place_];
        const Place& to = scenario_->places[place];
        const Settings& settings = scenario_->settings;
        const std::optional<Leg> leg = legBetween(*scenario_, place_, place);
        if (driver_->isElectric() && !scenario_->rechargers.empty() &&
            (!detoursNeverPay(*scenario_) || !leg || !isWithinMaxLeg(*scenario_, place_, place, leg->distance))) {
            // By way of a recharger it may be quicker than the direct leg, or do without one.
            place_ = place;
            return std::nullopt;
        }
        if (!leg) {
            return Obstacle{Road, 0,
                            fmt::format("there is no road from {} to {}.", inQuotes(from.key), inQuotes(to.key)),
                            scenario_->settings.roads.areUsed() ? "Check both positions against the roads."
                                                                : "Add that leg to the matrix."};
        }
        if (!isWithinMaxLeg(*scenario_, place_, place, leg->distance)) {
            return Obstacle{Road, 0,
                            fmt::format("the leg from {} is {} long, which is over max_leg.", inQuotes(from.key),
                                        distanceText(leg->distance, settings.distanceUnit)),
                            "Raise max_leg."};
        }
        now_ += leg->duration;
        restFor(leg->duration);
        place_ = place;
        return std::nullopt;
    }

    /// Takes the layovers that so much more work makes due. A window's wait may have had room for one.
    void restFor(Duration work) {
        const Settings& settings = scenario_->settings;
        worked_ = (waited_ > Duration() ? Duration() : worked_) + work;
        if (worked_ > settings.maxWork + timeTolerance) {
            const double layovers = std::ceil((worked_ - timeTolerance) / settings.maxWork) - 1;
            now_ += settings.minLayover * layovers;
            worked_ -= settings.maxWork * layovers;
        }
    }

    const Scenario* scenario_;
    const Driver* driver_;
    int place_;
    Duration leaves_;
    Duration now_;
    Duration waited_;
    Duration worked_;
    Duration slack_; ///< How much later the driver could leave and still keep every window so far.
};

/// With a call at the depot, if there is one, after so many of the job's stops.
std::optional<Obstacle> tripObstacle(const Scenario& scenario, const Job& job, const Driver& driver,
                                     const Depot* depot = nullptr, int stopsBefore = 0) {
    LoneTrip trip(scenario, driver);
    const auto loadAfter = [&](int stops) {
        return depot != nullptr && stops == stopsBefore ? trip.visit({depot->place, depot->hours}, "close")
                                                        : std::nullopt;
    };
    return loadAfter(0)
        .or_else([&] { return job.pickup ? trip.visit(*job.pickup, "pickup_latest") : std::nullopt; })
        .or_else([&] { return loadAfter(1); })
        .or_else([&] { return trip.visit(job.delivery, "latest", job.longestDelay(scenario.settings)); })
        .or_else([&] { return loadAfter(2); })
        .or_else([&] { return trip.finish(); });
}

/// The nearest miss over the depots. A shop-to-door job needs none, though one may lie on the only road.
std::optional<Obstacle> occasionalTripObstacle(const Scenario& scenario, const Job& job, const Driver& driver) {
    std::optional<Obstacle> nearest = job.pickup ? tripObstacle(scenario, job, driver) : Obstacle{};
    const int lastChance = job.pickup ? 1 + static_cast<int>(driver.endPlace.has_value()) : 0;
    for (int depot = 0; depot < std::ssize(scenario.depots); ++depot) {
        for (int stops = 0; nearest && stops <= lastChance && (job.pickup || job.isStockedAt(depot)); ++stops) {
            std::optional<Obstacle> own = tripObstacle(scenario, job, driver, &scenario.depots[depot], stops);
            if (!own || (!job.pickup && own->isNearerMissThan(*nearest))) {
                nearest = std::move(own);
            }
        }
    }
    return nearest;
}

} // namespace

std::optional<Obstacle> obstacleAlone(const Scenario& scenario, const Job& job, int row,
                                      const ElectricFleet& electric) {
    const Driver& driver = scenario.drivers[row];
    const bool countsAtOnce = scenario.settings.loadRule == LoadRule::Total;
    const Load weight = countsAtOnce ? job.demand + job.collect : max(job.demand, job.collect);
    return eligibilityObstacle(scenario, job, driver)
        .or_else([&] { return loadObstacle(Weight, weight, driver.capacity); })
        .or_else([&] { return loadObstacle(Volume, job.volume, driver.volumeCapacity); })
        .or_else([&] { return rangeObstacle(scenario, electric.shortfallOf(row, job)); })
        .or_else([&] {
            return driver.isOccasional() ? occasionalTripObstacle(scenario, job, driver)
                                         : tripObstacle(scenario, job, driver);
        });
}

} // namespace routewright
