#include "models/standard/milp/route_program.h"

#include <algorithm>

namespace routewright::standard {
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
        for (int place = 0; place < formulation.legs().anywhere(); ++place) {
            longest = std::max({longest, formulation.legs()(place, visit.place).duration,
                                formulation.legs()(visit.place, place).duration});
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
                                    !LoadData(formulation, Measure::Weight).isLimiting() &&
                                    !LoadData(formulation, Measure::Volume).isLimiting();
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
    addLoads(Measure::Weight);
    addLoads(Measure::Volume);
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
    const bool breaksLock = joinsStops && !formulation_->keepsLocks(std::array{nodes_[from].call, nodes_[to].call});
    return from != to && !breaksLock && !isTooLate && !lacksGoods && !loadsInVain &&
           formulation_->legs().isDrivable(origin, target);
}

double RouteProgram::transitOf(int type, Arc arc) const {
    const auto [origin, target] = placesOf(type, arc);
    const Duration service = arc.first == none ? Duration() : formulation_->visitAt(nodes_[arc.first].call).service;
    return (service + formulation_->legs()(origin, target).duration).value;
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
            cost += one(variable) * (fixed + variableCost(tariff, visit + formulation_->legs()(origin, target))).value;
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
        missing += task.required ? isOmitted * task.urgency : Sum();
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

/// One loading at most, and before each of a depot's jobs one that has the goods.
void RouteProgram::addStock(const Duty& duty, double positions) {
    const auto firstLoading = std::ranges::find_if(duty.nodes, [&](int node) { return isLoading(node); });
    const std::span loadings(firstLoading, duty.nodes.end());
    Sum loads;
    for (const int loading : loadings) {
        loads += served(loading);
    }
    program.addConstraint(loads - duty.entries.at(none), {.upper = 0});
    for (const int stop : std::span(duty.nodes.begin(), firstLoading)) {
        if (!formulation_->isFromDepot(stop)) {
            continue;
        }
        Sum hasGoods;
        for (const int loading : loadings) {
            if (formulation_->jobAt(stop).isStockedAt(nodes_[loading].call - formulation_->loadingAt(0))) {
                hasGoods += served(loading);
                const Sum both = served(loading) + duty.entries.at(stop);
                program.addConstraint(nodes_[stop].position - nodes_[loading].position - (both * positions),
                                      {.lower = 1 - (2 * positions)});
            }
        }
        program.addConstraint(duty.entries.at(stop) - hasGoods, {.upper = 0});
    }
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

void RouteProgram::addLoads(Measure measure) {
    if (!LoadData(*formulation_, measure).isLimiting()) {
        return;
    }
    std::vector<double> totals(formulation_->instance().typesByDay.size());
    for (const Node& node : nodes_) {
        const LoadProfile profile = loadProfileAt(*formulation_, node.call, measure);
        totals[node.day] += (profile.fromDepot + positivePart(profile.change)).value;
    }
    std::vector<Sum> loads;
    for (const Node& node : nodes_) {
        loads.push_back(one(program.addVariable({0, totals[node.day]})));
    }
    for (const auto& [arc, use] : uses_) {
        const LoadProfile profile = loadProfileAt(*formulation_, nodes_[arc.second].call, measure);
        const double change = (profile.change - profile.fromDepot).value;
        requireIf(use, loads[arc.second] - loads[arc.first], change,
                  totals[nodes_[arc.second].day] + std::max(change, 0.0));
    }
    for (const Duty& duty : duties_) {
        addCapacity(duty, measure, loads, totals[nodes_[duty.nodes.front()].day]);
    }
}

/// `loads` are what is on board after each node, and `total` is the most that they can be.
void RouteProgram::addCapacity(const Duty& duty, Measure measure, std::span<const Sum> loads, double total) {
    const Driver& driver = formulation_->driverOf(duty.type);
    const double capacity = std::min(total, capacityOf(driver, measure).value);
    const auto profileAt = [&](int node) { return loadProfileAt(*formulation_, nodes_[node].call, measure); };
    Sum fromDepot;
    Sum atEnd;
    for (const int node : duty.nodes) {
        fromDepot += duty.entries.at(node) * profileAt(node).fromDepot.value;
        atEnd += duty.entries.at(node) * profileAt(node).change.value;
        capIf(duty.entries.at(node), loads[node], capacity, total);
    }
    for (const Sum& load : {fromDepot, atEnd}) {
        program.addConstraint(load - (duty.entries.at(none) * capacity), {.upper = 0});
    }
    const bool loadsOnTheWay = driver.isOccasional() && formulation_->scenario().settings.loadRule == LoadRule::OnBoard;
    for (const auto& [arc, variable] : duty.arcs) {
        const bool takesGoods = loadsOnTheWay ? isLoading(arc.second) : arc.first == none;
        if (takesGoods || arc.first == none) {
            const Sum before = (arc.first == none ? Sum() : loads[arc.first]) + (takesGoods ? fromDepot : Sum());
            const double change = (profileAt(arc.second).change - profileAt(arc.second).fromDepot).value;
            requireIf(one(variable), loads[arc.second] - before, change,
                      (arc.first == none ? total : total + capacity) + std::max(change, 0.0));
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

} // namespace routewright::standard
