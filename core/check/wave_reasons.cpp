#include "check/wave_reasons.h"

#include "check/obstacles.h"
#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

namespace routewright {
namespace {

constexpr Duration rounding(1e-6);

/// Of a trip with this order alone, whoever rides it.
std::optional<Obstacle> roadObstacle(const Scenario& scenario, const Job& job, Duration leaves, Duration& roundTrip) {
    using enum Obstacle::Kind;
    const Depot& depot = scenario.depots.front();
    const std::optional<Leg> out = legBetween(scenario, depot.place, job.delivery.place);
    const std::optional<Leg> back = legBetween(scenario, job.delivery.place, depot.place);
    if (!out || !back) {
        return Obstacle{Road, 0, fmt::format("there is no direct road {} the depot.", out ? "back to" : "from"),
                        scenario.settings.roads.areUsed() ? "Check its position against the roads."
                                                          : "Add the leg to the matrix."};
    }
    if (const Duration limit = scenario.settings.waves.maxDeliveryTime; out->duration > limit + rounding) {
        return Obstacle{Window, 0,
                        fmt::format("the ride takes {}, and max_delivery_time is {}.", durationText(out->duration),
                                    durationText(limit)),
                        "Raise max_delivery_time, or check the order's position."};
    }
    roundTrip = out->duration + job.delivery.service + back->duration;
    if (leaves < depot.hours.earliest - rounding || leaves + roundTrip > depot.hours.latest + rounding) {
        return Obstacle{Return, 0,
                        fmt::format("its trip would last from {} to {}, outside the depot's hours.", clockText(leaves),
                                    clockText(leaves + roundTrip)),
                        "Extend the depot's hours."};
    }
    return std::nullopt;
}

std::optional<Obstacle> riderObstacle(const Scenario& scenario, const Job& job, Duration leaves, Duration roundTrip) {
    using enum Obstacle::Kind;
    std::optional<Load> mostRoom;
    for (const Driver& driver : scenario.drivers) {
        if (driver.presentCount() > 0 && driver.worksOn[job.day] && driver.shift.earliest <= leaves + rounding &&
            roundTrip <= min(driver.maxDuration, driver.shift.latest - leaves) + rounding) {
            mostRoom = max(mostRoom.value_or(Load()), driver.capacity);
        }
    }
    if (!mostRoom) {
        return Obstacle{Day, 0,
                        fmt::format("no rider may be out from {} to {} on that day.", clockText(leaves),
                                    clockText(leaves + roundTrip)),
                        "Extend a rider's shift, days or max_duration, or set third_party_weight."};
    }
    if (job.demand > *mostRoom + Load(1e-9)) {
        return Obstacle{Weight, 0,
                        fmt::format("it needs a capacity of {}, and the largest on duty is {}.",
                                    numberText(job.demand.value, 3), numberText(mostRoom->value, 3)),
                        "Split the order, or raise a capacity."};
    }
    return std::nullopt;
}

} // namespace

void explainMissedOrder(const Scenario& scenario, const Job& job, Leftover& leftover) {
    const WaveRules& rules = scenario.settings.waves;
    const Duration leaves = rules.departureOf(rules.waveOf(job.orderedAt));
    Duration roundTrip;
    const std::optional<Obstacle> obstacle = roadObstacle(scenario, job, leaves, roundTrip).or_else([&] {
        return riderObstacle(scenario, job, leaves, roundTrip);
    });
    leftover.cause = obstacle ? Cause::ImpossibleAlone : Cause::CrowdedOut;
    leftover.reason = obstacle ? "Impossible even alone: " + obstacle->reason
                               : fmt::format("Crowded out: too few riders are at the depot at {}.", clockText(leaves));
    if (obstacle) {
        leftover.remedy = obstacle->remedy;
    } else {
        leftover.remedy =
            rules.thirdPartyWeight ? "Add riders." : "Add riders, or set third_party_weight to hire some.";
    }
}

} // namespace routewright
