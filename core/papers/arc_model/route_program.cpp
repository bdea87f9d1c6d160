#include "papers/arc_model/route_program.h"

#include <algorithm>

namespace routewright::solver {
namespace {

using lp::Sum;
using search::none;

constexpr size_t mostArcs = 10'000;

/// No earliest timetable runs later.
Duration horizonOf(const Formulation& formulation) {
    Duration opens;
    Duration closes;
    Duration work;
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        opens = max(opens, formulation.departureWindow(type).earliest);
        closes = max(closes, formulation.latestEnd(type));
    }
    for (int call = 0; call < formulation.callCount(); ++call) {
        const Visit& visit = formulation.visitAt(call);
        Duration longest;
        for (int place = 0; place < formulation.anywhere(); ++place) {
            longest = std::max({longest, formulation.typicalLegs()(place, visit.place).duration,
                                formulation.typicalLegs()(visit.place, place).duration});
        }
        opens = max(opens, visit.window.earliest);
        work += visit.service + longest * 2;
    }
    return max(opens, min(closes, opens + work));
}

} // namespace

std::vector<RouteProgram::Shift> shiftsOf(const Formulation& formulation) {
    const search::Instance& instance = formulation.instance();
    const bool areStopsOnTheirOwn = formulation.scenario().settings.waiting == Waiting::Allowed &&
                                    std::ranges::none_of(instance.tasks, &search::Task::isPair) &&
                                    !LoadData(formulation, weightKind).isLimiting() &&
                                    !LoadData(formulation, volumeKind).isLimiting();
    std::vector<RouteProgram::Shift> shifts;
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        const Driver& driver = formulation.driverOf(type);
        const int count = instance.types[type].count;
        const int sharing = areStopsOnTheirOwn && !driver.isOccasional() && !driver.maxDuration.isLimited() ? count : 1;
        for (int rank = 0; rank < count; rank += sharing) {
            shifts.push_back({.type = type, .rank = rank, .count = sharing});
        }
    }
    return shifts;
}

RouteProgram::RouteProgram(const Formulation& formulation, std::span<const Shift> shifts) : formulation_(&formulation) {
    listDuties(shifts);
    if (!isBuilt_) {
        return;
    }
    horizon_ = horizonOf(formulation).value;
    for (Duty& duty : duties_) {
        addArcs(duty);
        addFlow(duty);
    }
    addUses();
    addCover();
    addOrder();
    addReturnTrips();
    addLatePaths();
    addLoads(weightKind);
    addLoads(volumeKind);
    firstTimeVariable_ = program.variableCount();
    addTimes();
}

void RouteProgram::listDuties(std::span<const Shift> shifts) {
    const search::Instance& instance = formulation_->instance();
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        nodes_.push_back({stop, instance.taskOf(stop).day});
    }
    size_t arcs = 0;
    for (const auto [type, rank, driver, count] : shifts) {
        Duty duty{driver, type, count};
        for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
            if (const int task = instance.stops[stop].task; task >= rank && instance.allows(type, task)) {
                duty.nodes.push_back(stop);
            }
        }
        if (duty.nodes.empty()) {
            continue;
        }
        for (int call = formulation_->loadingAt(0);
             call < formulation_->callCount() && formulation_->driverOf(type).isOccasional(); ++call) {
            duty.nodes.push_back(static_cast<int>(nodes_.size()));
            nodes_.push_back({call, instance.types[type].day});
        }
        arcs += duty.nodes.size() * (duty.nodes.size() + 1);
        if (arcs > mostArcs) {
            return;
        }
        duties_.push_back(std::move(duty));
    }
    isBuilt_ = true;
}

std::pair<int, int> RouteProgram::placesOf(int type, Arc arc) const {
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    return {arc.first == none ? vehicle.startPlace : formulation_->visitAt(nodes_[arc.first].call).place,
            arc.second == none ? vehicle.endPlace : formulation_->visitAt(nodes_[arc.second].call).place};
}

lp::Bounds RouteProgram::startBoundsAt(int node) const {
    const TimeWindow window = formulation_->hardWindowAt(nodes_[node].call);
    return {window.earliest.value, std::min(window.latest.value, horizon_)};
}

bool RouteProgram::isPossible(int type, Arc arc) const {
    const auto [from, to] = arc;
    const Driver& driver = formulation_->driverOf(type);
    const bool lacksGoods =
        driver.isOccasional() && from == none && to != none && formulation_->isFromDepot(nodes_[to].call);
    const bool loadsInVain = isLoading(from) && (isLoading(to) || (to == none && !driver.endPlace));
    const auto [origin, target] = placesOf(type, arc);
    const bool isTooLate =
        from != none && to != none &&
        startBoundsAt(from).lower + transitOf(type, arc) > startBoundsAt(to).upper + timeRounding.value;
    const bool joinsStops = from != none && to != none && !isLoading(from) && !isLoading(to);
    const bool breaksLock =
        joinsStops && formulation_->rankAt(nodes_[from].call) > formulation_->rankAt(nodes_[to].call);
    return from != to && !breaksLock && !isTooLate && !lacksGoods && !loadsInVain &&
           formulation_->legsOf(type).isDrivable(origin, target);
}

double RouteProgram::transitOf(int type, Arc arc) const {
    const auto [origin, target] = placesOf(type, arc);
    const Duration service = arc.first == none ? Duration() : formulation_->visitAt(nodes_[arc.first].call).service;
    return (service + formulation_->legsOf(type)(origin, target).duration).value;
}

void RouteProgram::addArcs(Duty& duty) {
    const Tariff& tariff = formulation_->driverOf(duty.type).tariff;
    std::vector<int> ends = duty.nodes;
    ends.push_back(none);
    for (const int from : ends) {
        for (const int to : ends) {
            if (!isPossible(duty.type, {from, to})) {
                continue;
            }
            const int variable = duty.arcs[{from, to}] = program.addInteger(1);
            const auto [origin, target] = placesOf(duty.type, {from, to});
            const search::Usage visit = to == none ? search::Usage{} : formulation_->usageAt(nodes_[to].call);
            const Cost fixed = from == none ? tariff.fixed : Cost();
            cost += one(variable) *
                    (fixed + variableCost(tariff, visit + formulation_->legsOf(duty.type)(origin, target))).value;
        }
    }
}

void RouteProgram::addFlow(Duty& duty) {
    std::map<int, Sum> exits;
    for (const auto& [arc, variable] : duty.arcs) {
        exits[arc.first] += one(variable);
        duty.entries[arc.second] += one(variable);
        if (arc.first != none && arc.second != none) {
            uses_[arc] += one(variable);
        }
    }
    program.addConstraint(duty.entries[none] - exits[none], {0, 0});
    // Whole of its own accord, but the best thing to branch on.
    program.addConstraint(exits[none] - one(program.addInteger(duty.count)), {0, 0});
    for (const int node : duty.nodes) {
        nodes_[node].served += duty.entries[node];
        program.addConstraint(duty.entries[node] - exits[node], {0, 0});
        program.addConstraint(duty.entries[node] - exits[none], {.upper = 0});
        if (formulation_->isPickup(nodes_[node].call)) {
            const int delivery = formulation_->instance().taskOf(node).delivery;
            program.addConstraint(duty.entries[node] - duty.entries[delivery], {0, 0});
        }
    }
}

/// One variable for an arc that several may drive: CBC can then branch on it for all of them at once.
void RouteProgram::addUses() {
    for (auto& [arc, use] : uses_) {
        if (use.size() > 1) {
            const Sum byAny = one(program.addInteger(1));
            program.addConstraint(use - byAny, {0, 0});
            use = byAny;
        }
    }
}

void RouteProgram::addCover() {
    for (const search::Task& task : formulation_->instance().tasks) {
        const Sum isOmitted = one(program.addInteger(1));
        program.addConstraint(served(task.delivery) + isOmitted, {1, 1});
        cost += isOmitted * task.omissionCost.value;
        missing += task.required ? isOmitted * static_cast<double>(task.urgency) : Sum();
    }
}

void RouteProgram::requireIf(const Sum& isOn, const Sum& sum, double least, double reach) {
    program.addConstraint(sum - (isOn * reach), {.lower = least - reach});
}

/// Times alone would allow a circle of stops that take no time, and say nothing of what must come first.
void RouteProgram::addOrder() {
    const search::Instance& instance = formulation_->instance();
    const auto takesTime = [&](const auto& entry) { return transitOf(0, entry.first) > 0.01; };
    if (nodes_.size() == instance.tasks.size() && std::ranges::all_of(uses_, takesTime)) {
        return;
    }
    std::vector<double> callsByDay(instance.typesByDay.size(), nodes_.size() > instance.stops.size() ? 1 : 0);
    for (size_t stop = 0; stop < instance.stops.size(); ++stop) {
        ++callsByDay[nodes_[stop].day];
    }
    for (Node& node : nodes_) {
        node.position = one(program.addVariable({1, callsByDay[node.day]}));
    }
    const auto stepsOver = [&](Arc arc) { return nodes_[arc.second].position - nodes_[arc.first].position; };
    for (const auto& [arc, use] : uses_) {
        const auto back = uses_.find({arc.second, arc.first});
        const double count = callsByDay[nodes_[arc.first].day];
        requireIf(use, stepsOver(arc) - (back == uses_.end() ? Sum() : back->second * (count - 2)), 1, count);
    }
    for (const search::Task& task : instance.tasks) {
        if (task.isPair()) {
            requireIf(served(task.delivery), stepsOver({task.pickup, task.delivery}), 1, callsByDay[task.day]);
        }
    }
    for (const Duty& duty : duties_) {
        if (formulation_->driverOf(duty.type).isOccasional()) {
            addStock(duty, callsByDay[instance.types[duty.type].day]);
        }
    }
}

/// Neither times nor positions do much against a circle that is driven by a fraction.
void RouteProgram::addReturnTrips() {
    for (const auto& [arc, use] : uses_) {
        if (const auto back = uses_.find({arc.second, arc.first}); back != uses_.end()) {
            program.addConstraint(use + back->second - served(arc.first), {.upper = 0});
        }
    }
}

std::vector<search::Tour> RouteProgram::toursOf(std::span<const double> values) const {
    std::vector<search::Tour> tours;
    for (const Duty& duty : duties_) {
        std::multimap<int, int> next;
        for (const auto& [arc, variable] : duty.arcs) {
            if (values[variable] > 0.5) {
                next.insert(arc);
            }
        }
        while (next.contains(none)) {
            search::Tour tour{.type = duty.type, .driver = duty.driver};
            for (auto step = next.extract(none); step && step.mapped() != none; step = next.extract(step.mapped())) {
                tour.stops.push_back(step.mapped());
            }
            std::erase_if(tour.stops, [&](int node) { return isLoading(node); });
            if (!tour.stops.empty()) {
                tours.push_back(std::move(tour));
            }
        }
    }
    return tours;
}

} // namespace routewright::solver
