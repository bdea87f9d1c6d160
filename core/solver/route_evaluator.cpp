#include "solver/route_evaluator.h"

#include "solver/plan_builder.h"

#include <algorithm>
#include <utility>

namespace routewright::solver {

TourJudge::TourJudge(const Formulation& formulation)
    : formulation_(&formulation),
      scheduler_(formulation),
      loads_{LoadData(formulation, Measure::Weight), LoadData(formulation, Measure::Volume)},
      limitsTime_(TimeRule(formulation).isLimiting()),
      limitsLoads_(std::ranges::any_of(loads_, &LoadData::isLimiting)),
      mayLoadsRise_(!std::ranges::all_of(loads_, &LoadData::onlyFalls)) {}

bool TourJudge::mayServe(const search::Tour& tour) const {
    const search::Instance& instance = formulation_->instance();
    return formulation_->keepsLocks(tour.stops) && std::ranges::all_of(tour.stops, [&](int stop) {
               return instance.allows(tour.type, instance.stops[stop].task);
           });
}

bool TourJudge::canDrive(int type, std::span<const int> calls) const {
    const LegTable& legs = formulation_->legs();
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    int place = vehicle.startPlace;
    const auto drivesTo = [&](int next) { return legs.isDrivable(std::exchange(place, next), next); };
    const bool hasRoads =
        legs.isAllDrivable() ||
        (std::ranges::all_of(calls, [&](int call) { return drivesTo(formulation_->visitAt(call).place); }) &&
         drivesTo(vehicle.endPlace));
    return hasRoads && (!limitsTime_ || scheduler_.keepsTimeRule(type, calls));
}

bool TourJudge::canCarry(int type, std::span<const int> calls) const {
    return !limitsLoads_ || std::ranges::all_of(loads_, [&](const LoadData& loads) {
        LoadProfile head;
        return std::ranges::all_of(calls, [&](int call) {
            if (formulation_->isLoading(call)) {
                head.load();
            } else {
                head = PeakLoadRule::join(head, {}, loads.profile(call));
            }
            return loads.excessOf(type, head.peak) == 0;
        });
    });
}

Cost TourJudge::costOf(const search::Tour& tour) const {
    const bool holds = canCarry(tour.type, tour.stops) && canDrive(tour.type, tour.stops) && mayServe(tour);
    return holds ? tourCost(*formulation_, scheduler_, tour) : Cost::unlimited();
}

} // namespace routewright::solver
