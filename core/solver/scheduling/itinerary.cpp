#include "solver/scheduling/itinerary.h"

#include "lp/program_builder.h"

namespace routewright::scheduling {
namespace {

/// From the start of one service to the next, without rest or waiting.
Duration busyOn(const Itinerary& itinerary, size_t index) {
    const Passage& passage = itinerary.passages[index];
    return itinerary.nodes[index].service + passage.driving + passage.charging;
}

/// A truck that does not mind waiting has no cause to hold up a recharger.
bool mayStayOn(const Truck& truck, const Passage& passage) {
    return truck.mindsWaiting && !passage.rechargers.empty();
}

/// The head at each node, as drive() gives it, except that a `latest` past Truck::lateEnough() stays as it is.
std::vector<ForwardLabel> headsOf(const Truck& truck, const Itinerary& itinerary) {
    std::vector<ForwardLabel> heads{{.earliest = truck.start.window.earliest, .latest = truck.start.window.latest}};
    for (size_t index = 0; index < itinerary.passages.size(); ++index) {
        const Passage& passage = itinerary.passages[index];
        ForwardLabel head = heads.back();
        head.latest = mayStayOn(truck, passage) ? never : head.latest;
        heads.push_back(arrive(truck, head, busyOn(itinerary, index), passage.driving, passage.layovers,
                               itinerary.nodes[index + 1]));
    }
    return heads;
}

/// The variables of a timetable, in hours, which suit the simplex's tolerances.
class TimetableProgram {
public:
    TimetableProgram(const Truck& truck, const Itinerary& itinerary) : truck_(&truck) {
        int work = program_.addVariable({0, 0});
        for (size_t index = 0; index < itinerary.nodes.size(); ++index) {
            addNode(itinerary.nodes[index]);
            if (index > 0) {
                work = addPassage(itinerary, index - 1, work);
            }
        }
        duration_ = {{starts_.back(), 1}, {starts_.front(), -1}};
        program_.addConstraint(duration_, {.upper = hours(truck.maxDuration + slack)});
    }

    [[nodiscard]] std::optional<Timetable> solve(bool forLatenessAlone) && {
        lp::Sum earliness;
        for (const int start : starts_) {
            earliness.push_back({start, 1});
        }
        std::vector<lp::Sum> goals(1, lateness_);
        if (!forLatenessAlone) {
            std::ranges::copy_if(std::array{idling_, staying_, duration_, earliness}, std::back_inserter(goals),
                                 [](const lp::Sum& goal) { return !goal.empty(); });
        }
        const std::vector<double> values = program_.minimiseInTurn(goals);
        if (values.empty()) {
            return std::nullopt;
        }
        // Whole minutes come back whole.
        const auto minutes = [&](int variable) {
            return Duration(std::round(values[variable] * minutesPerHour * 1e5) / 1e5);
        };
        Timetable timetable;
        std::ranges::transform(starts_, std::back_inserter(timetable.starts), minutes);
        std::ranges::transform(rests_, std::back_inserter(timetable.rests), minutes);
        std::ranges::transform(stays_, std::back_inserter(timetable.stays), minutes);
        return timetable;
    }

private:
    static constexpr Duration slack = timeRounding;

    static double hours(Duration duration) { return duration.value / minutesPerHour; }

    void addNode(const Node& node) {
        starts_.push_back(program_.addVariable({hours(node.window.earliest), hours(node.window.latest + slack)}));
        // A linear program sees a ramp's slope, and not its jump.
        for (const solver::Ramp& ramp : node.delayCost) {
            const int late = program_.addVariable();
            program_.addConstraint({{starts_.back(), 1}, {late, -1}}, {.upper = hours(ramp.after)});
            firstSlope_ = lateness_.empty() ? ramp.slope.value : firstSlope_;
            lateness_.push_back({late, ramp.slope.value / firstSlope_});
        }
    }

    /// Takes the variable for the work before one service, and returns that for the next.
    int addPassage(const Itinerary& itinerary, size_t index, int workBefore) {
        const Passage& passage = itinerary.passages[index];
        const int rest = rests_.emplace_back(program_.addVariable(
            {hours(truck_->minLayover) * passage.layovers, hours(truck_->maxLayover) * passage.layovers}));
        const int wait = program_.addVariable({0, truck_->mayWait ? lp::infinity : 0});
        const bool mayStay = mayStayOn(*truck_, passage);
        const int stay = stays_.emplace_back(program_.addVariable({0, mayStay ? lp::infinity : 0}));
        idling_.insert(idling_.end(), {{wait, 1}, {stay, 1}});
        if (mayStay) {
            staying_.push_back({stay, 1});
        }
        const double busy = hours(busyOn(itinerary, index));
        program_.addConstraint({{starts_[index + 1], 1}, {starts_[index], -1}, {rest, -1}, {wait, -1}, {stay, -1}},
                               {busy, busy});
        const int work = program_.addVariable({0, hours(truck_->maxWork + slack - itinerary.nodes[index + 1].service)});
        const Duration added = itinerary.nodes[index].service + passage.driving - truck_->maxWork * passage.layovers;
        program_.addConstraint({{work, 1}, {workBefore, -1}, {wait, -1}}, {.lower = hours(added)});
        return work;
    }

    const Truck* truck_;
    lp::ProgramBuilder program_;
    std::vector<int> starts_;
    std::vector<int> rests_;
    std::vector<int> stays_;
    lp::Sum lateness_;
    double firstSlope_ = 1; ///< Keeps the weights near 1, whatever the currency.
    lp::Sum idling_;
    lp::Sum staying_;
    lp::Sum duration_;
};

} // namespace

// The last node starts at its head's earliest time. Going back, each node starts as early as still leads to the next:
//   start[i] = max(earliest[i], start[last] - maxDuration + elapsed[i], start[i + 1] - busy - most idle time)
// Idle time goes to layovers first, then to a stay at a recharger, and last to waiting, which counts as work and so
// lowers `mostWork`, the work that the driver may have done by the end of service i.
Timetable earlyTimetable(const Truck& truck, const Itinerary& itinerary) {
    const std::vector<ForwardLabel> heads = headsOf(truck, itinerary);
    const std::vector<Duration> byPassage(itinerary.passages.size());
    Timetable timetable{std::vector(heads.size(), heads.back().earliest), byPassage, byPassage};
    const Duration firstDeparture = heads.back().earliest - truck.maxDuration;
    Duration mostWork = truck.maxWork;
    for (size_t index = itinerary.passages.size(); index-- > 0;) {
        const Passage& passage = itinerary.passages[index];
        // What the work before the passage and its waiting may add up to.
        const Duration room = mostWork - itinerary.nodes[index + 1].work - truck.asWork(passage.driving) +
                              truck.maxWork * passage.layovers;
        const Duration leavesBy = timetable.starts[index + 1] - busyOn(itinerary, index);
        const Duration mostRest = truck.maxLayover * passage.layovers;
        const Duration mostWait = !truck.mayWait ? Duration() : truck.countsWork ? room - heads[index].work : never;
        const Duration mostStay = mayStayOn(truck, passage) ? never : Duration();
        timetable.starts[index] = max(max(heads[index].earliest, firstDeparture + heads[index].elapsed),
                                      leavesBy - mostRest - mostWait - mostStay);
        timetable.rests[index] = min(mostRest, leavesBy - timetable.starts[index]);
        const Duration idle = leavesBy - timetable.starts[index] - timetable.rests[index];
        timetable.stays[index] = min(mostStay, idle);
        mostWork = min(truck.maxWork, room - truck.asWork(idle - timetable.stays[index]));
    }
    return timetable;
}

Timetable bestTimetable(const Truck& truck, const Itinerary& itinerary) {
    // At the very edge of a limit the simplex may see no solution, and it may step past a discount's jump.
    std::optional<Timetable> best = TimetableProgram(truck, itinerary).solve(false);
    Timetable early = earlyTimetable(truck, itinerary);
    const bool isBest =
        best && latenessCost(truck, itinerary, *best) <= latenessCost(truck, itinerary, early) + Cost(1e-3);
    return isBest ? std::move(*best) : std::move(early);
}

Cost leastLatenessCost(const Truck& truck, const Itinerary& itinerary) {
    const std::optional<Timetable> best = TimetableProgram(truck, itinerary).solve(true);
    return best ? latenessCost(truck, itinerary, *best) : Cost::unlimited();
}

std::vector<int> placesOf(const Truck& truck, const Itinerary& itinerary, size_t passage) {
    std::vector<int> places{itinerary.nodes[passage].place};
    for (const int recharger : itinerary.passages[passage].rechargers) {
        places.push_back(truck.rechargers[recharger].place);
    }
    places.push_back(itinerary.nodes[passage + 1].place);
    return places;
}

Cost travelCost(const Truck& truck, const Itinerary& itinerary) {
    Cost cost;
    for (const Passage& passage : itinerary.passages) {
        cost += passage.cost + truck.layoverCost * passage.layovers;
    }
    return cost;
}

Cost latenessCost(const Truck& truck, const Itinerary& itinerary, const Timetable& timetable) {
    Cost cost;
    for (size_t index = 0; truck.pricesDelays && index < itinerary.nodes.size(); ++index) {
        cost += costAt(itinerary.nodes[index].delayCost, timetable.starts[index]);
    }
    return cost;
}

} // namespace routewright::scheduling
