#include "solver/traffic_evaluator.h"

#include <ranges>

namespace routewright::solver {

PlainInTraffic::PlainInTraffic(const Formulation& formulation) : formulation_(&formulation) {
    const Scenario& scenario = formulation.scenario();
    if (!formulation.hasTraffic() || scenario.settings.allowsLayovers() || scenario.hasDiscounts() ||
        formulation.hasShortenedLegs()) {
        return;
    }
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        terms_.emplace_back(formulation, type);
    }
}

bool PlainInTraffic::suits(int type, std::span<const int> stops) const {
    const Driver& driver = formulation_->driverOf(type);
    const auto hasOneWindow = [&](int stop) {
        return stop == search::reloadStop || formulation_->windowsAt(stop).size() == 1;
    };
    return !terms_.empty() && !driver.takesBreaks() && !driver.isElectric() && !driver.isOccasional() &&
           std::ranges::all_of(stops, hasOneWindow);
}

Cost PlainInTraffic::costOf(int type, std::span<const int> stops) {
    const shift::Terms& terms = terms_[type];
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    steps_.assign(1, {.window = terms.departure});
    int place = vehicle.startPlace;
    Distance distance;
    const auto callAt = [&](EventKind kind, int subject, int next, TimeWindow window, Duration length) {
        const Leg leg = (*vehicle.legs)(place, next);
        distance += leg.distance;
        steps_.push_back({.kind = kind,
                          .subject = subject,
                          .window = window,
                          .length = length,
                          .way = formulation_->wayOf(type, std::exchange(place, next), next, leg.duration),
                          .mayWait = terms.mayWait});
    };
    Duration setups;
    size_t loaded = 0;
    for (const int stop : stops) {
        if (stop == search::reloadStop) {
            loaded = steps_.size();
            callAt(EventKind::Reload, search::none, vehicle.startPlace, terms.reloadWindow, terms.reloadTime);
            continue;
        }
        const Visit& visit = formulation_->visitAt(stop);
        const Duration setup = shift::setupAt(*formulation_, place, stop);
        setups += setup;
        shift::Step& loading = steps_[loaded];
        loading.window.earliest = max(loading.window.earliest, formulation_->releaseAt(stop) - loading.length);
        if (loading.window.earliest > loading.window.latest + timeRounding) {
            return Cost::unlimited();
        }
        callAt(formulation_->isPickup(stop) ? EventKind::Pickup : EventKind::Deliver, stop, visit.place,
               formulation_->hardWindowAt(stop), setup + visit.service);
    }
    callAt(EventKind::End, search::none, vehicle.endPlace, {.latest = terms.latestEnd}, {});
    const Driver& driver = formulation_->driverOf(type);
    const auto departures = profile_.departuresOf(*formulation_, type, steps_, shift::DepartureProfile::pointsIfQuick);
    return departures.empty() || distance > driver.maxDistance + Distance(1e-7)
               ? Cost::unlimited()
               : departures.front().cost + driver.tariff.perMinute * setups;
}

} // namespace routewright::solver
