// The rows of RouteProgram about windows and shifts.

#include "papers/arc_model/route_program.h"

#include <algorithm>

namespace routewright::solver {

using lp::Sum;
using search::none;

/// From the windows alone: whoever reaches a stop no sooner than some moment cannot go on to those that must be left
/// for before it. And all routes' work fits between their first and their last stops.
void RouteProgram::addLatePaths() {
    std::vector<std::vector<std::pair<double, Sum>>> arrivals(nodes_.size());
    std::vector<std::vector<std::pair<double, Sum>>> deadlines(nodes_.size());
    Sum overtime;
    for (const auto& [arc, use] : uses_) {
        const lp::Bounds from = startBoundsAt(arc.first);
        const lp::Bounds to = startBoundsAt(arc.second);
        arrivals[arc.second].emplace_back(from.lower + transitOf(0, arc), use);
        deadlines[arc.first].emplace_back(to.upper - transitOf(0, arc), use);
        overtime += use * std::max(transitOf(0, arc), to.lower - from.upper);
    }
    for (int node = 0; node < std::ssize(nodes_); ++node) {
        std::ranges::sort(arrivals[node], std::greater(), &std::pair<double, Sum>::first);
        Sum late;
        for (const auto& [arrival, use] : arrivals[node]) {
            late += use;
            Sum missed;
            for (const auto& [deadline, onward] : deadlines[node]) {
                missed += deadline + timeRounding.value < arrival ? onward : Sum();
            }
            if (!missed.empty()) {
                program.addConstraint(late + missed - served(node), {.upper = 0});
            }
        }
    }
    for (const Duty& duty : duties_) {
        for (const auto& [arc, variable] : duty.arcs) {
            overtime += one(variable) * (arc.first == none ? startBoundsAt(arc.second).lower : 0);
            overtime += one(variable) * (arc.second == none ? -startBoundsAt(arc.first).upper : 0);
        }
    }
    program.addConstraint(overtime, {.upper = 1e-6});
}

void RouteProgram::addTimes() {
    for (int node = 0; node < std::ssize(nodes_); ++node) {
        const int call = nodes_[node].call;
        nodes_[node].start = one(program.addVariable(startBoundsAt(node)));
        // Discounts, which have a limit, are the flexible model's to add.
        if (!formulation_->delayCostAt(call).empty() && !formulation_->hardWindowAt(call).latest.isLimited()) {
            const Ramp& ramp = formulation_->delayCostAt(call).front();
            const Sum lateness = one(program.addVariable());
            program.addConstraint(startAt(node) - lateness, {.upper = ramp.after.value});
            cost += lateness * ramp.slope.value;
        }
    }
    for (const auto& [arc, use] : uses_) {
        const double transit = transitOf(0, arc);
        const lp::Bounds from = startBoundsAt(arc.first);
        const lp::Bounds to = startBoundsAt(arc.second);
        if (const double reach = from.upper + transit - to.lower; reach > 0) {
            requireIf(use, startAt(arc.second) - startAt(arc.first), transit, reach);
        }
        if (const double reach = to.upper - from.lower - transit; reach > 0 && !mayWait()) {
            capIf(use, startAt(arc.second) - startAt(arc.first), transit, reach);
        }
    }
    for (const Duty& duty : duties_) {
        addShift(duty);
    }
    addReach();
}

/// A node has one arc in and one out, so each arc can narrow its window with no big number.
void RouteProgram::addReach() {
    std::vector<Sum> raised(nodes_.size());
    std::vector<Sum> lowered(nodes_.size());
    for (const auto& [arc, use] : uses_) {
        const lp::Bounds from = startBoundsAt(arc.first);
        const lp::Bounds to = startBoundsAt(arc.second);
        raised[arc.second] += use * std::max(0.0, from.lower + transitOf(0, arc) - to.lower);
        lowered[arc.first] += use * std::max(0.0, from.upper + transitOf(0, arc) - to.upper);
    }
    for (int node = 0; node < std::ssize(nodes_); ++node) {
        program.addConstraint(startAt(node) - raised[node], {.lower = startBoundsAt(node).lower});
        program.addConstraint(startAt(node) + lowered[node], {.upper = startBoundsAt(node).upper});
    }
}

void RouteProgram::addShift(const Duty& duty) {
    const TimeWindow window = formulation_->departureWindow(duty.type);
    const Sum leaves = one(program.addVariable({window.earliest.value, std::min(window.latest.value, horizon_)}));
    const Sum ends = one(program.addVariable({0, std::min(formulation_->latestEnd(duty.type).value, horizon_)}));
    program.addConstraint(ends - leaves, {.upper = formulation_->driverOf(duty.type).maxDuration.value});
    Sum work;
    for (const auto& [arc, variable] : duty.arcs) {
        const double transit = transitOf(duty.type, arc);
        work += one(variable) * transit;
        if (arc.second == none) {
            requireIf(one(variable), ends - startAt(arc.first), transit, horizon_ + transit);
        } else if (arc.first == none) {
            requireIf(one(variable), startAt(arc.second) - leaves, transit, horizon_ + transit);
        }
        if (arc.first == none && !mayWait()) {
            capIf(one(variable), startAt(arc.second) - leaves, transit, horizon_);
        }
    }
    if (duty.count == 1) {
        // This follows from the rest, and tightens the relaxation.
        requireIf(duty.entries.at(none), ends - leaves - work, 0, horizon_);
    }
}

} // namespace routewright::solver
