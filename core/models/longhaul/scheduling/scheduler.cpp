#include "models/longhaul/scheduling/scheduler.h"

#include "models/longhaul/scheduling/detour_search.h"

namespace routewright::longhaul {

Scheduler::Scheduler(const Trucks& trucks) : trucks_(&trucks) {
    for (int type = 0; type < trucks.count(); ++type) {
        finders_.emplace_back(trucks.formulation().scenario(), trucks[type]);
    }
}

Schedule Scheduler::operator()(int type, std::span<const int> stops, Care care, Cost ceiling,
                               const std::function<bool()>& mustStop) {
    const Truck& truck = (*trucks_)[type];
    finders_[type].tidy();
    course_.lay(truck, finders_[type], stops);
    layers_.resize(std::max(layers_.size(), course_.halts().size()));
    outline_.resize(course_.passageCount());

    DetourSearch search(course_, ceiling, mustStop);
    search.begin(Care::Quick);
    const Cost hope = course_.leastRest(0, {headAtStart(truck)});
    Cost bound = hope;
    // Labels are few under a low ceiling, and most routes cost little more than their tails promise.
    for (const Cost margin : {Cost(1e-6), truck.tariff.fixed * 0.3, truck.tariff.fixed * 1.3, Cost::unlimited()}) {
        if (layers_[course_.passageCount()].clear(); bound >= search.toBeat()) {
            break;
        }
        bound = tryBestOutlines(search, true, hope + margin);
        if (!layers_[course_.passageCount()].empty()) {
            break;
        }
    }
    if (bound < search.toBeat() && truck.mayPassTimeCharging() && !search.best().cost.isLimited()) {
        // No real ways were of the right lengths.
        search.begin(Care::Quick);
        tryBestOutlines(search, false, ceiling);
    }
    for (const Care level : {Care::Fair, Care::Full}) {
        if (level <= care && bound < search.toBeat()) {
            search.begin(level);
            tryBestOutlines(search, true, ceiling);
            search.begin(level);
            tryAllOutlines(search, 0, {.head = {headAtStart(truck)}});
            bound = search.hasSteps() ? max(bound, search.leastLeftOut()) : bound;
        }
    }
    Schedule& best = search.best();
    best.bound = bound < search.toBeat() ? bound : min(best.cost, ceiling);
    return std::move(best);
}

void Scheduler::appendSuccessors(std::vector<Label>& labels, size_t index, const Label& label, int rank, Cost ceiling,
                                 bool mayLengthen) const {
    for (const Way& way : course_.ways(index)) {
        if (label.cost + way.cost >= ceiling) {
            break;
        }
        const auto append = [&](int layovers, const LooseHead& head, Cost detours) {
            const Move move{&way, layovers};
            const Cost cost = label.cost + detours + course_.costOf(index, move, head);
            if (cost + course_.leastRest(index + 1, head) < ceiling) {
                labels.push_back(
                    {cost, label.breaks + layovers + (way.recharges() ? way.last->count : 0), head, rank, move});
            }
        };
        course_.step(index, label.head, way, mayLengthen).forEachArrival(append, !course_.truck().hasPlainLateness());
    }
}

void Scheduler::keepUnbeaten(std::vector<Label>& labels, size_t index) const {
    constexpr Cost same(1e-9);
    std::ranges::sort(labels, {}, [&](const Label& label) { return label.cost + same * (label.breaks / 100.0); });
    size_t kept = 0;
    for (const Label& label : labels) {
        const auto beats = [&](const Label& other) {
            const bool timeToPass = course_.hasTimeToPass(index, other.head);
            return (!timeToPass || other.head.head.used == label.head.head.used) &&
                   other.cost + handicapOf(course_.truck(), other.head, label.head, timeToPass) <= label.cost + same;
        };
        if (std::ranges::none_of(std::span(labels).first(kept), beats)) {
            labels[kept++] = label;
        }
    }
    labels.resize(kept);
}

Cost Scheduler::tryBestOutlines(DetourSearch& search, bool mayLengthen, Cost ceiling) {
    const size_t end = course_.passageCount();
    ceiling = min(ceiling, search.toBeat());
    layers_[0] = {{.head = {headAtStart(course_.truck())}}};
    for (size_t index = 0; index < end; ++index) {
        layers_[index + 1].clear();
        for (int rank = 0; rank < std::ssize(layers_[index]); ++rank) {
            appendSuccessors(layers_[index + 1], index, layers_[index][rank], rank, ceiling, mayLengthen);
        }
        keepUnbeaten(layers_[index + 1], index + 1);
    }
    const Cost least = layers_[end].empty() ? ceiling : layers_[end].front().cost;
    for (const Label& last : layers_[end]) {
        if (last.cost >= search.toBeat() || !search.hasSteps()) {
            break;
        }
        const Label* label = &last;
        for (size_t index = end; index-- > 0; label = &layers_[index][label->parent]) {
            outline_[index] = label->move;
        }
        search.tryOutline(outline_, last.cost);
    }
    return least;
}

void Scheduler::tryAllOutlines(DetourSearch& search, size_t index, const Label& label) {
    if (index == course_.passageCount()) {
        search.tryOutline(outline_, label.cost);
        return;
    }
    std::vector<Label>& successors = layers_[index + 1];
    successors.clear();
    appendSuccessors(successors, index, label, 0, search.toBeat(), true);
    std::ranges::stable_sort(successors, {}, &Label::cost);
    for (const Label& next : successors) {
        if (search.takeStep() && next.cost + course_.leastRest(index + 1, next.head) < search.toBeat()) {
            outline_[index] = next.move;
            tryAllOutlines(search, index + 1, next);
        }
    }
}

} // namespace routewright::longhaul
