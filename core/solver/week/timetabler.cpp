#include "solver/week/timetabler.h"

#include "solver/shift/scheduler.h"

#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/edge_list.hpp>

#include <algorithm>
#include <array>

namespace routewright::week {
namespace {

constexpr int midnight = 0;

using Edges = std::vector<std::pair<int, int>>;

/// False if the distances still fall after so many passes.
bool relax(const Edges& edges, const std::vector<double>& lengths, std::vector<double>& distances, int passes) {
    boost::edge_list graph(edges.begin(), edges.end());
    return boost::bellman_ford_shortest_paths(
        graph, passes,
        boost::weight_map(boost::make_iterator_property_map(lengths.begin(), get(boost::edge_index, graph)))
            .distance_map(distances.data()));
}

/// From midnight. Most cycles soon push midnight itself, which saves waiting for the last pass.
bool findDistances(const Edges& edges, const std::vector<double>& lengths, std::vector<double>& distances,
                   int mostPasses) {
    constexpr int stride = 4;
    std::ranges::fill(distances, std::numeric_limits<double>::max());
    distances[midnight] = 0;
    for (int passes = 0; passes < std::min<std::ptrdiff_t>(mostPasses, std::ssize(distances)); passes += stride) {
        const bool isSettled = relax(edges, lengths, distances, stride);
        if (isSettled || distances[midnight] < 0) {
            return distances[midnight] >= 0;
        }
    }
    return false;
}

} // namespace

std::vector<TourView> viewsOf(std::span<const Tour> tours) {
    std::vector<TourView> views;
    for (const Tour& tour : tours) {
        views.push_back(viewOf(tour));
    }
    return views;
}

bool Timetabler::solve(std::span<const TourView> tours, const Outside& outside, int mostPasses) {
    vertexCount_ = 1;
    edges_.clear();
    lengths_.clear();
    moments_.clear();
    firstMoments_.clear();
    itineraries_.clear();
    stepMoments_.clear();
    const bool isAdded = std::ranges::all_of(tours, [&](const TourView& tour) {
        firstMoments_.push_back(moments_.size());
        if (week_->hasItineraries()) {
            return addItinerary(tour, outside);
        }
        addTour(tour, outside);
        return true;
    });
    for (const TourView& tour : tours) {
        for (const int stop : tour.stops) {
            anchors_[week_->siteOf(stop)] = none;
        }
    }
    distances_.resize(vertexCount_);
    return isAdded && findEarliest(mostPasses);
}

bool Timetabler::solveSnugly(std::span<const TourView> tours) {
    isSnug_ = true;
    return std::ranges::any_of(std::array{Duration(1e-10), usualRounding, usualRounding * 50}, [&](Duration rounding) {
        rounding_ = rounding;
        return solve(tours);
    });
}

bool Timetabler::findEarliest(int mostPasses) {
    return findDistances(edges_, lengths_, distances_, mostPasses) &&
           (!week_->formulation().hasTraffic() || followTraffic(mostPasses));
}

/// The graph has each leg's least time. Leaving later never arrives earlier, so the true times lie above its own, and
/// raising the two in turn comes to them.
bool Timetabler::followTraffic(int mostPasses) {
    // The times may only creep up on their limit. A plan needs them, and a search has other things to try.
    const int mostRounds = isSnug_ ? 20'000 : 40;
    for (int round = 0; round < mostRounds; ++round) {
        bool hasMoved = false;
        for (size_t tour = 0; tour < itineraries_.size(); ++tour) {
            shift::Timetable times = stepTimesOf(tour);
            const shift::Itinerary& itinerary = itineraries_[tour].first->itinerary;
            if (!itinerary.raiseInTraffic(times, mostRounds) || !itinerary.holdsInTraffic(times)) {
                return false;
            }
            for (size_t index = itineraries_[tour].second; const Duration time : times) {
                if (const Moment moment = stepMoments_[index++]; time > timeOf(moment) + Duration(1e-6)) {
                    distances_[moment.vertex] = (moment.offset - time).value;
                    hasMoved = true;
                }
            }
        }
        if (!hasMoved) {
            return true;
        }
        if (!relax(edges_, lengths_, distances_, std::min(mostPasses, vertexCount_)) || distances_[midnight] < 0) {
            return false;
        }
    }
    return false;
}

/// Each route leaves when it would alone if the week allows that, and then as late as its first stop does.
void Timetabler::trimWaitingInTraffic() {
    isSnug_ = false;
    const auto costNow = [this] {
        Cost cost;
        for (size_t tour = 0; tour < itineraries_.size(); ++tour) {
            const shift::Itinerary& itinerary = itineraries_[tour].first->itinerary;
            const shift::Timetable times = stepTimesOf(tour);
            cost += itinerary.delayCostAt(times) + itinerary.payAt(times);
        }
        return cost;
    };
    const auto tryLeaving = [&](const auto& departureOf) {
        const std::vector<double> before = distances_;
        const size_t edges = edges_.size();
        const Cost cost = costNow();
        for (size_t tour = 0; tour < itineraries_.size(); ++tour) {
            confine(moments_[firstMoments_[tour]], {.earliest = departureOf(tour) - rounding_});
        }
        if (!findEarliest(vertexCount_) || costNow() > cost + Cost(1e-6)) {
            distances_ = before;
            edges_.resize(edges);
            lengths_.resize(edges);
        }
    };
    const auto withoutWaiting = [this](size_t tour) {
        return itineraries_[tour].first->itinerary.lastDepartureInTraffic(stepTimesOf(tour));
    };
    tryLeaving(withoutWaiting);
    tryLeaving([this](size_t tour) { return itineraries_[tour].first->times.front(); });
    tryLeaving(withoutWaiting);
}

void Timetabler::require(Moment first, Moment second, Duration gap) {
    edges_.emplace_back(first.vertex, second.vertex);
    lengths_.push_back((second.offset - first.offset - gap).value);
}

void Timetabler::confine(Moment moment, TimeWindow window) {
    if (window.earliest > Duration()) {
        require({midnight}, moment, window.earliest);
    }
    if (window.latest.isLimited()) {
        require(moment, {midnight}, -window.latest - rounding_);
    }
}

void Timetabler::addStart(int stop, Moment start, const Outside& outside) {
    moments_.push_back(start);
    if (week_->limitsSpread() && week_->isRegular(stop)) {
        confine(start, outside ? outside(stop) : TimeWindow{});
        tieToCustomer(stop, start);
    }
}

void Timetabler::addTour(const TourView& tour, const Outside& outside) {
    const Formulation& formulation = week_->formulation();
    const search::VehicleType& vehicle = week_->instance().types[tour.type];
    const Moment leaves = moments_.emplace_back(vertexCount_++);
    require({midnight}, leaves, {});
    confine(leaves, formulation.departureWindow(tour.type));

    int place = vehicle.startPlace;
    Duration service;
    Moment now = leaves;
    const auto driveTo = [&](int next) {
        const Duration transit = service + formulation.legsOf(tour.type)(std::exchange(place, next), next).duration;
        Moment reached{now.vertex, now.offset + transit};
        if (week_->mayWait()) {
            reached = {vertexCount_++};
            require(now, reached, transit);
        }
        return now = reached;
    };
    for (const int stop : tour.stops) {
        confine(driveTo(formulation.visitAt(stop).place), formulation.hardWindowAt(stop));
        addStart(stop, now, outside);
        service = formulation.visitAt(stop).service;
    }
    const Moment ends = moments_.emplace_back(driveTo(vehicle.endPlace));
    confine(ends, {.latest = formulation.latestEnd(tour.type)});
    if (const Duration longest = formulation.driverOf(tour.type).maxDuration; longest.isLimited()) {
        require(ends, leaves, -longest - rounding_);
    }
}

bool Timetabler::addItinerary(const TourView& tour, const Outside& outside) {
    const auto schedule = week_->scheduleOf(tour);
    if (!schedule) {
        return false;
    }
    const shift::Itinerary& itinerary = schedule->itinerary;
    const size_t first = itineraries_.emplace_back(schedule, stepMoments_.size()).second;
    // Moments that are a fixed time apart share a vertex.
    const auto addMoment = [&](bool isFree, Duration after) {
        stepMoments_.push_back(isFree ? Moment{vertexCount_++}
                                      : Moment{stepMoments_.back().vertex, stepMoments_.back().offset + after});
    };
    for (const shift::Step& step : itinerary.steps()) {
        const bool isInTraffic = week_->formulation().hasTraffic() && step.driving > Duration();
        addMoment(step.mayWait || isInTraffic || stepMoments_.size() == first, step.driving);
        addMoment(step.longest > step.length, step.length);
    }
    const std::span<const Moment> moments = std::span(stepMoments_).subspan(first);
    require({midnight}, moments_.emplace_back(moments.front()), {});
    for (const auto [from, to, most] : itinerary.spans()) {
        const bool isKeptByOffsets =
            moments[from].vertex == moments[to].vertex && moments[to].offset - moments[from].offset <= most + rounding_;
        if (!isKeptByOffsets) {
            require(moments[to], moments[from], -most - (from < to ? rounding_ : Duration()));
        }
    }
    for (size_t index = 0; const shift::Step& step : itinerary.steps()) {
        if (step.ends != TimeWindow()) {
            confine(moments[shift::Itinerary::endOf(index)], step.ends);
        }
        const Moment start = moments[shift::Itinerary::startOf(index++)];
        confine(start, step.window);
        if (step.kind == EventKind::Pickup || step.kind == EventKind::Deliver) {
            addStart(step.subject, start, outside);
        }
    }
    moments_.push_back(moments.back());
    return true;
}

shift::Timetable Timetabler::stepTimesOf(size_t tour) const {
    const auto& [schedule, first] = itineraries_[tour];
    shift::Timetable times(schedule->times.size());
    std::ranges::transform(std::span(stepMoments_).subspan(first, times.size()), times.begin(),
                           [this](Moment moment) { return timeOf(moment); });
    return times;
}

void Timetabler::tieToCustomer(int stop, Moment start) {
    int& anchor = anchors_[week_->siteOf(stop)];
    anchor = anchor == none ? vertexCount_++ : anchor;
    require(start, {anchor}, -week_->limits().spread - rounding_);
    require({anchor}, start, {});
}

void Timetabler::trimWaiting(std::span<const TourView> tours) {
    if ((!week_->mayWait() && !week_->hasItineraries()) || week_->settings().departure == Departure::ShiftStart) {
        return;
    }
    if (week_->hasItineraries() && week_->formulation().hasTraffic()) {
        trimWaitingInTraffic();
        return;
    }
    for (size_t index = 0; index < tours.size(); ++index) {
        const std::span<const Moment> moments = std::span(moments_).subspan(firstMoments_[index] + 1);
        const std::span<const int> stops = tours[index].stops;
        for (size_t at = 0; at < stops.size(); ++at) {
            const Duration due = week_->formulation().visitAt(stops[at]).window.latest;
            confine(moments[at], {.latest = max(due, timeOf(moments[at]))});
        }
        confine(moments[stops.size()], {.latest = timeOf(moments[stops.size()])});
    }
    // The latest times are the shortest paths to midnight.
    Edges reversed = edges_;
    for (auto& [from, to] : reversed) {
        std::swap(from, to);
    }
    std::vector<double> latest(distances_.size());
    if (!findDistances(reversed, lengths_, latest, vertexCount_)) {
        return;
    }
    for (const size_t first : firstMoments_) {
        confine(moments_[first], {.earliest = Duration(latest[moments_[first].vertex]) - rounding_});
    }
    if (const std::vector<double> earliest = distances_; !findEarliest(vertexCount_)) {
        distances_ = earliest;
    }
}

void Timetabler::read(int index, const TourView& tour, Timetable& times) const {
    const std::span<const Moment> moments = std::span(moments_).subspan(firstMoments_[index], tour.stops.size() + 2);
    times.leaves = timeOf(moments.front());
    times.starts.resize(tour.stops.size());
    std::ranges::transform(moments.subspan(1, tour.stops.size()), times.starts.begin(),
                           [&](Moment moment) { return timeOf(moment); });
    times.ends = timeOf(moments.back());
    times.isFound = true;
    times.confinement = tour.confinement;
}

Cost Timetabler::latenessCost(std::span<const TourView> tours) const {
    Cost cost;
    for (size_t index = 0; index < itineraries_.size(); ++index) {
        cost += itineraries_[index].first->itinerary.payAt(stepTimesOf(index));
    }
    for (size_t index = 0; week_->formulation().pricesDelays() && index < tours.size(); ++index) {
        size_t moment = firstMoments_[index];
        for (const int stop : tours[index].stops) {
            cost += costAt(week_->formulation().delayCostAt(stop), timeOf(moments_[++moment]));
        }
    }
    return cost;
}

solver::Trip Timetabler::tripOf(int index, const Tour& tour) const {
    if (week_->hasItineraries()) {
        const shift::Itinerary& itinerary = itineraries_[index].first->itinerary;
        const shift::Timetable times = stepTimesOf(index);
        return {itinerary.eventsAt(times),
                week_->costBeforeDelays(tour) + itinerary.delayCostAt(times) + itinerary.payAt(times)};
    }
    Timetable times;
    read(index, viewOf(tour), times);
    solver::Trip trip = directTrip(week_->formulation(), tour, times);
    trip.cost += week_->evaluator().ruleCostOf(tour.type, tour.stops);
    return trip;
}

} // namespace routewright::week
