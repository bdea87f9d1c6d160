#include "solver/route_evaluator.h"

#include "rules/all.h"
#include "rules/plugs/search.h"
#include "solver/scheduling/label_evaluator.h"
#include "solver/scheduling/schedule_book.h"
#include "solver/shift/schedule_book.h"
#include "travel/travel.h"

#include <algorithm>
#include <ranges>

namespace routewright::solver {

using scheduling::Care;
using search::Tour;

namespace {

std::vector<LoadData> loadsOf(const Formulation& formulation) {
    std::vector<LoadData> loads;
    for (const int kind : formulation.limitedLoads()) {
        loads.emplace_back(formulation, kind);
    }
    return loads;
}

} // namespace

RouteEvaluator::RouteEvaluator(const Formulation& formulation, lp::MustStop isOver)
    : formulation_(&formulation),
      scheduler_(formulation),
      depots_(formulation),
      loads_(loadsOf(formulation)),
      further_(FurtherRules::after(formulation, nullptr)),
      readsLegs_(FurtherRules::readLegs(formulation)),
      limitsTime_(scheduler_.isLimiting()),
      limitsLoads_(std::ranges::any_of(loads_, &LoadData::isLimiting)),
      mayLoadsRise_(!std::ranges::all_of(loads_, &LoadData::onlyFalls)) {
    const auto filterOf = [this](int type) -> std::function<bool(const scheduling::Itinerary&)> {
        // Beside batteries, the table may have the shorter way by a recharger even for a vehicle that takes none.
        if (readsLegs_[type] == 0 || (!formulation_->mayDetour(type) && !formulation_->scenario().hasBatteries())) {
            return {};
        }
        return [this, type](const scheduling::Itinerary& itinerary) { return keepsFurtherRules(type, itinerary); };
    };
    if (formulation.isTimedByLabels()) {
        trucks_ = std::make_unique<scheduling::Trucks>(formulation, filterOf);
        book_ = std::make_unique<scheduling::ScheduleBook>(*trucks_, std::move(isOver));
    }
    if (formulation.hasShiftRules() || (formulation.linksDays() && formulation.isTimedByLabels())) {
        shifts_ = std::make_unique<shift::ScheduleBook>(formulation);
    }
}

RouteEvaluator::~RouteEvaluator() = default;

bool RouteEvaluator::canDrive(int type, std::span<const int> calls) const {
    const LegTable& legs = formulation_->legsOf(type);
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    int place = vehicle.startPlace;
    const auto drivesTo = [&](int next) { return legs.isDrivable(std::exchange(place, next), next); };
    const bool hasRoads =
        legs.isAllDrivable() ||
        (std::ranges::all_of(calls, [&](int call) { return drivesTo(formulation_->visitAt(call).place); }) &&
         drivesTo(vehicle.endPlace));
    return hasRoads && (!limitsTime_ || scheduler_.keepsTimeRule(type, calls));
}

bool RouteEvaluator::canCarry(int type, std::span<const int> calls) const {
    return !limitsLoads_ || std::ranges::all_of(loads_, [&](const LoadData& loads) {
        LoadProfile head;
        return std::ranges::all_of(calls, [&](int call) {
            if (formulation_->isLoading(call)) {
                head.load();
            } else {
                head = head.then(loads.profile(call));
            }
            return loads.excessOf(type, head.peak) == 0;
        });
    });
}

Cost RouteEvaluator::furtherCostOf(int type, std::span<const int> calls, const auto& legTo) const {
    if (!further_.isLimiting()) {
        return {};
    }
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    auto summary = further_.start(type);
    search::Link link{.from = vehicle.startPlace};
    for (size_t index = 0, from = link.from; index <= calls.size(); ++index, from = link.to) {
        const bool isEnd = index == calls.size();
        link.to = isEnd ? vehicle.endPlace : formulation_->visitAt(calls[index]).place;
        const Leg leg = legTo(index, static_cast<int>(from), link.to);
        link.leg = {link.leg.distance + leg.distance, link.leg.duration + leg.duration};
        // The rules know only stops, so a loading is part of the way to the next.
        if (isEnd || !formulation_->isLoading(calls[index])) {
            summary = further_.join(type, summary, link, isEnd ? further_.end(type) : further_.visit(calls[index]));
            link = {link.to, link.to};
        }
    }
    const bool holds = further_.excess(type, summary) == FurtherRules::After<>::Excess{};
    return holds ? further_.plusCost({}, type, summary) : Cost::unlimited();
}

Cost RouteEvaluator::furtherCostOf(int type, std::span<const int> calls) const {
    // The shift's scheduler sees to the distance, by the ways that it chooses.
    return furtherCostOf(type, calls, [&](size_t /*index*/, int from, int to) {
        return formulation_->hasShiftRules() ? Leg() : formulation_->legsOf(type)(from, to);
    });
}

Cost RouteEvaluator::ruleCostOf(int type, std::span<const int> stops) const {
    return further_.isPaying() ? furtherCostOf(type, stops) : Cost();
}

bool RouteEvaluator::keepsFurtherRules(int type, const scheduling::Itinerary& itinerary) const {
    std::vector<int> calls(itinerary.nodes.size() - 2);
    std::ranges::transform(std::span(itinerary.nodes).subspan(1, calls.size()), calls.begin(), &scheduling::Node::call);
    const auto legTo = [&](size_t passage, int /*from*/, int target) {
        Leg leg{.duration = itinerary.passages[passage].driving};
        const std::vector<int> places = placesOf((*trucks_)[type], itinerary, passage);
        for (size_t at = 1; at < places.size() && target != formulation_->anywhere(); ++at) {
            leg.distance += legBetween(formulation_->scenario(), (*trucks_)[type].mobility, places[at - 1], places[at])
                                .value_or(Leg())
                                .distance;
        }
        return leg;
    };
    return furtherCostOf(type, calls, legTo).isLimited();
}

DepotChoice::Loading
RouteEvaluator::cheapestLoading(int type, std::span<const int> stops, Cost ceiling,
                                const std::function<Cost(std::span<const int>, Cost)>& byLabels) const {
    return depots_.cheapest(type, stops, ceiling, [&](std::span<const int> calls, Cost room) {
        if (mayLoadsRise_ && !canCarry(type, calls)) {
            return Cost::unlimited();
        }
        if (book_ || shifts_) {
            return byLabels(calls, room);
        }
        const bool holds = canDrive(type, calls) && (readsLegs_[type] == 0 || furtherCostOf(type, calls).isLimited());
        return holds ? scheduler_.delayCost(type, calls) : Cost::unlimited();
    });
}

DepotChoice::Loading RouteEvaluator::carefulLoading(const Tour& tour) const {
    return cheapestLoading(tour.type, tour.stops, Cost::unlimited(), [&](std::span<const int> calls, Cost /*room*/) {
        return book_->costOf(tour.type, calls, Care::Fair).known - directCost(*trucks_, tour.type, calls);
    });
}

Tour RouteEvaluator::withLoading(const Tour& tour, const DepotChoice::Loading& loading) const {
    Tour whole{.type = tour.type};
    loading.listCalls(whole.stops, *formulation_, tour.stops);
    return whole;
}

Cost RouteEvaluator::directCostOf(const Tour& tour) const {
    const search::Instance& instance = formulation_->instance();
    const bool isOccasional = formulation_->driverOf(tour.type).isOccasional();
    // Where loads may rise, an occasional driver's depend on the loading.
    const bool holds = ((isOccasional && mayLoadsRise_) || canCarry(tour.type, tour.stops)) &&
                       (isOccasional || book_ || shifts_ || canDrive(tour.type, tour.stops)) &&
                       std::ranges::all_of(
                           tour.stops, [&](int stop) { return instance.allows(tour.type, instance.stops[stop].task); });
    return holds ? tariffCost(*formulation_, tour) + payForWork(*formulation_, tour.type, tour.stops) +
                       furtherCostOf(tour.type, tour.stops)
                 : Cost::unlimited();
}

Cost RouteEvaluator::costOf(const Tour& tour) const {
    const Cost direct = directCostOf(tour);
    if (!direct.isLimited()) {
        return direct;
    }
    if (formulation_->hasShiftRules()) {
        const auto schedule = scheduleOf(tour.type, tour.calls());
        return schedule ? schedule->cost + ruleCostOf(tour.type, tour.stops) : Cost::unlimited();
    }
    if (formulation_->driverOf(tour.type).isOccasional()) {
        return direct + carefulLoading(tour).extraCost;
    }
    return book_ ? book_->tourCost(tour) + ruleCostOf(tour.type, tour.stops)
                 : direct + scheduler_.delayCost(tour.type, tour.stops);
}

Trip RouteEvaluator::tripOf(const Tour& tour) const {
    if (formulation_->hasShiftRules()) {
        const auto schedule = scheduleOf(tour.type, tour.calls());
        return schedule ? tripBy(*schedule, tour) : Trip();
    }
    const bool isOccasional = formulation_->driverOf(tour.type).isOccasional();
    const DepotChoice::Loading loading =
        isOccasional ? carefulLoading(tour) : DepotChoice::Loading{.extraCost = Cost()};
    const Tour whole = withLoading(tour, loading);
    if (!loading.extraCost.isLimited() || (book_ && !book_->tourCost(whole).isLimited())) {
        return {};
    }
    Trip trip =
        book_ ? book_->tripOf(whole) : directTrip(*formulation_, whole, scheduler_.timetable(whole.type, whole.stops));
    trip.cost += ruleCostOf(tour.type, tour.stops);
    return trip;
}

Plan RouteEvaluator::planOf(const search::Assignment& assignment) const {
    if (!rules::plugs.isIn(formulation_->scenario())) {
        return buildPlan(*formulation_, assignment, [this](const Tour& tour) { return tripOf(tour); });
    }
    PlugBookings bookings(formulation_->scenario());
    return buildPlan(*formulation_, assignment, [&](const Tour& tour) { return bookedTripOf(tour, bookings); });
}

/// A route that finds a recharger full is timed afresh: it waits, comes sooner or charges elsewhere.
Trip RouteEvaluator::bookedTripOf(const Tour& tour, PlugBookings& bookings) const {
    const int day = formulation_->instance().types[tour.type].day;
    Trip trip = tripOf(tour);
    if (!bookings.haveRoomFor(trip.events, day)) {
        const std::vector<int> calls = scheduleOf(tour.type, tour.calls())->itinerary.calls();
        trip =
            tripBy(shifts_->newScheduler()(
                       {.type = tour.type, .calls = calls, .care = shift::Request::Care::Tidy, .bookings = &bookings}),
                   tour);
    }
    bookings.book(trip.events, day);
    return trip;
}

Trip RouteEvaluator::tripBy(const shift::Schedule& schedule, const Tour& tour) const {
    return schedule.cost.isLimited()
               ? Trip{schedule.itinerary.eventsAt(schedule.times), schedule.cost + ruleCostOf(tour.type, tour.stops)}
               : Trip();
}

std::shared_ptr<const shift::Schedule> RouteEvaluator::scheduleOf(int type, std::span<const int> calls,
                                                                  search::Confinement confinement) const {
    using enum shift::Request::Care;
    std::vector<int> loaded;
    if (formulation_->driverOf(type).isOccasional()) {
        const DepotChoice::Loading loading =
            cheapestLoading(type, calls, Cost::unlimited(), [&](std::span<const int> tried, Cost /*room*/) {
                return shifts_->scheduleOf(type, tried, Tidy, confinement)->cost -
                       tariffCost(*formulation_, type, tried);
            });
        if (!loading.extraCost.isLimited()) {
            return nullptr;
        }
        loading.listCalls(loaded, *formulation_, calls);
        calls = loaded;
    }
    std::shared_ptr<const shift::Schedule> schedule = shifts_->scheduleOf(type, calls, Tidy, confinement);
    return schedule->cost.isLimited() ? std::move(schedule) : nullptr;
}

void RouteEvaluator::placeReloads(Tour& tour) const {
    const std::shared_ptr<const shift::Schedule> schedule = scheduleOf(tour.type, tour.calls());
    tour.reloads.clear();
    int stops = 0;
    for (const shift::Step& step : schedule ? std::span(schedule->itinerary.steps()) : std::span<const shift::Step>()) {
        stops += step.kind == EventKind::Pickup || step.kind == EventKind::Deliver ? 1 : 0;
        tour.reloads.insert(tour.reloads.end(), step.kind == EventKind::Reload ? 1 : 0, stops);
    }
}

} // namespace routewright::solver
