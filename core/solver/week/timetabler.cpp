#include "solver/week/timetabler.h"

#include "solver/scheduling/events.h"
#include "solver/scheduling/schedule_book.h"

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
        views.push_back({tour.type, tour.stops});
    }
    return views;
}

bool Timetabler::solve(std::span<const TourView> tours, const Outside& outside, int mostPasses) {
    vertexCount_ = 1;
    edges_.clear();
    lengths_.clear();
    moments_.clear();
    firstMoments_.clear();
    loadings_.clear();
    const bool isAdded = std::ranges::all_of(tours, [&](const TourView& tour) { return addTour(tour, outside); });
    for (const TourView& tour : tours) {
        for (const int stop : tour.stops) {
            anchors_[week_->siteOf(stop)] = none;
        }
    }
    distances_.resize(vertexCount_);
    return isAdded && findEarliest(mostPasses);
}

bool Timetabler::solveSnugly(std::span<const TourView> tours) {
    return std::ranges::any_of(std::array{Duration(1e-10), usualRounding, usualRounding * 50}, [&](Duration rounding) {
        rounding_ = rounding;
        return solve(tours);
    });
}

bool Timetabler::findEarliest(int mostPasses) {
    return findDistances(edges_, lengths_, distances_, mostPasses);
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

bool Timetabler::addTour(const TourView& tour, const Outside& outside) {
    const Formulation& formulation = week_->formulation();
    const search::VehicleType& vehicle = week_->instance().types[tour.type];
    const auto schedule = week_->hasDetours() ? week_->evaluator().steadyScheduleOf(tour.type, tour.stops) : nullptr;
    if (week_->hasDetours() && !schedule) {
        return false;
    }
    firstMoments_.push_back(moments_.size());
    loadings_.emplace_back();
    const Moment leaves = moments_.emplace_back(vertexCount_++);
    require({midnight}, leaves, {});
    confine(leaves, formulation.departureWindow(tour.type));

    Visit last{.place = vehicle.startPlace};
    Moment now = leaves;
    size_t passages = 0;
    Duration charging;
    const auto driveTo = [&](const Visit& visit) {
        const scheduling::Passage* passage = schedule ? &schedule->itinerary.passages[passages++] : nullptr;
        const Duration transit = last.service + (schedule ? passage->driving + passage->charging
                                                          : formulation.legs()(last.place, visit.place).duration);
        charging += schedule ? passage->charging : Duration();
        Moment reached{now.vertex, now.offset + transit};
        // A stay at a recharger is no waiting.
        if (week_->mayWait() || (schedule && !passage->rechargers.empty())) {
            reached = {vertexCount_++};
            require(now, reached, transit);
        }
        last = visit;
        return now = reached;
    };
    const auto loadIfDue = [&] {
        if (const int call = schedule ? schedule->itinerary.nodes[passages + 1].call : none;
            formulation.isLoading(call)) {
            loadings_.back() = driveTo(formulation.visitAt(call));
            confine(loadings_.back(), formulation.hardWindowAt(call));
        }
    };
    for (const int stop : tour.stops) {
        loadIfDue();
        const Moment start = moments_.emplace_back(driveTo(formulation.visitAt(stop)));
        confine(start, formulation.hardWindowAt(stop));
        if (week_->limitsSpread() && week_->isRegular(stop)) {
            confine(start, outside ? outside(stop) : TimeWindow{});
            tieToCustomer(stop, start);
        }
    }
    loadIfDue();
    const Moment ends = moments_.emplace_back(driveTo({.place = vehicle.endPlace}));
    confine(ends, {.latest = formulation.latestEnd(tour.type)});
    // Recharging is no work. A stay after it is taken to be, which errs on the safe side.
    if (const Duration longest = min(formulation.driverOf(tour.type).maxDuration, week_->settings().maxWork + charging);
        longest.isLimited()) {
        require(ends, leaves, -longest - rounding_);
    }
    return true;
}

void Timetabler::tieToCustomer(int stop, Moment start) {
    int& anchor = anchors_[week_->siteOf(stop)];
    anchor = anchor == none ? vertexCount_++ : anchor;
    require(start, {anchor}, -week_->limits().spread - rounding_);
    require({anchor}, start, {});
}

void Timetabler::trimWaiting(std::span<const TourView> tours) {
    if ((!week_->mayWait() && !week_->hasDetours()) || week_->settings().departure == Departure::ShiftStart) {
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
}

Cost Timetabler::latenessCost(std::span<const TourView> tours) const {
    Cost cost;
    for (size_t index = 0; week_->formulation().pricesDelays() && index < tours.size(); ++index) {
        size_t moment = firstMoments_[index];
        for (const int stop : tours[index].stops) {
            cost += costAt(week_->formulation().delayCostAt(stop), timeOf(moments_[++moment]));
        }
    }
    return cost;
}

solver::Trip Timetabler::tripOf(int index, const Tour& tour) const {
    const Formulation& formulation = week_->formulation();
    Timetable times;
    read(index, {tour.type, tour.stops}, times);
    solver::Trip trip = directTrip(formulation, tour, times);
    trip.cost += week_->evaluator().ruleCostOf(tour.type, tour.stops) + week_->detourCost(tour.type, tour.stops);
    if (!week_->hasDetours()) {
        return trip;
    }
    const auto schedule = week_->evaluator().steadyScheduleOf(tour.type, tour.stops);
    const auto& [nodes, passages] = schedule->itinerary;
    scheduling::Timetable own{.starts = {times.leaves}, .rests = std::vector<Duration>(passages.size())};
    for (size_t at = 0, moment = firstMoments_[index]; at < passages.size(); ++at) {
        own.starts.push_back(timeOf(formulation.isLoading(nodes[at + 1].call) ? loadings_[index] : moments_[++moment]));
        const Duration idle =
            own.starts[at + 1] - own.starts[at] - nodes[at].service - passages[at].driving - passages[at].charging;
        own.stays.push_back(week_->mayWait() || passages[at].rechargers.empty() ? Duration() : positivePart(idle));
    }
    trip.events =
        eventsOf(formulation, week_->evaluator().book()->trucks()[tour.type], tour.type, schedule->itinerary, own);
    return trip;
}

} // namespace routewright::week
