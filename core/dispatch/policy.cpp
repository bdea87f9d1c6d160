#include "dispatch/policy.h"

#include "dispatch/search/rider_sweep.h"

namespace routewright::dispatch {
namespace {

/// Where nobody can be hired, a rider too few means orders left over, which is worse than any delay.
constexpr double weightOfShortage = 100;

/// The number of riders with which this wave and the later ones cost least, going by the usual absences of that number.
/// The incumbent gets the decision that showed it to be enough.
int ridersToSend(const Situation& situation, const Estimate& estimate, Future& future, const Effort& effort,
                 Incumbent& incumbent) {
    const Wave& wave = situation.wave;
    const auto usual = estimate.curves.find(situation.number);
    const double leastLater = future.at(std::vector<int>(future.reach())).cost;
    int best = wave.riderCount();
    double bestCost = infinity;
    Decision enough;
    sweepRiders(
        wave, [&] { return effort.spent() >= 0.6; },
        [&](int riders, const Decision& decision) {
            const Staffing own = staffingOf(wave, decision);
            const bool isUsual =
                usual != estimate.curves.end() && riders >= usual->second.fewest && riders <= usual->second.most();
            std::vector<double> out = isUsual ? usual->second.with(riders).riders : own.riders;
            out.resize(future.reach() + 1);
            if (const double cost = own.cost + future.solve(std::span(out).subspan(1)).cost; cost < bestCost) {
                best = riders;
                bestCost = cost;
                enough = decision;
            }
            return own.cost + leastLater < bestCost;
        });
    incumbent.offer(enough, wave.scoreOf(enough));
    return best;
}

/// A round trip is as long either way, and its orders are not as soon there.
void turnTripsForTheirOrders(const Wave& wave, Decision& decision) {
    for (Trip& trip : decision) {
        const std::vector<int> reversed(trip.stops.rbegin(), trip.stops.rend());
        const TripFigures now = wave.figuresOf(trip.stops);
        const TripFigures turned = wave.figuresOf(reversed);
        if (wave.allows(wave.vehicleTypes[trip.vehicleType], turned) && turned.duration <= now.duration + 1e-9 &&
            turned.waiting < now.waiting) {
            trip.stops = reversed;
        }
    }
}

void travelLeast(Wave wave, const Effort& effort, Incumbent& incumbent) {
    wave.waitWeight = 0;
    for (VehicleType& vehicleType : wave.vehicleTypes) {
        vehicleType.tripWeight = vehicleType.isOwn ? 1 : vehicleType.tripWeight;
    }
    Incumbent own;
    solveWave(wave, Future(), effort, own);
    Ruling ruling = own.ruling();
    turnTripsForTheirOrders(wave, ruling.decision);
    incumbent.offer(ruling.decision, ruling.score);
    if (ruling.bound) {
        incumbent.raiseBound(ruling.score.missing, *ruling.bound);
    }
}

} // namespace

Future futureOf(Policy policy, const Situation& situation, const Estimate& estimate) {
    if (policy != Policy::Lookahead && policy != Policy::Adaptive) {
        return {};
    }
    const Wave& wave = situation.wave;
    const auto hired = std::ranges::find(wave.vehicleTypes, false, &VehicleType::isOwn);
    const double weight = hired != wave.vehicleTypes.end() ? hired->tripWeight : weightOfShortage;
    return {estimate, situation.number, situation.ridersAhead, weight * estimate.meanTrip(),
            wave.wavesMissed(wave.longestTrip())};
}

void decide(Policy policy, const Situation& situation, const Estimate& estimate, const Effort& effort,
            Incumbent& incumbent) {
    Future future = futureOf(policy, situation, estimate);
    if (policy == Policy::MinTravel) {
        travelLeast(situation.wave, effort, incumbent);
    } else if (policy == Policy::Adaptive && future.reach() > 0) {
        Wave limited = situation.wave;
        limited.mostRiders = ridersToSend(situation, estimate, future, effort, incumbent);
        solveWave(limited, Future(), effort, incumbent);
    } else {
        solveWave(situation.wave, future, effort, incumbent);
    }
}

} // namespace routewright::dispatch
