#include "models/longhaul/scheduling/scheduler.h"

#include "models/longhaul/scheduling/detour_search.h"

#include <ranges>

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
    Cost bound = course_.leastRest(0, {headAtStart(truck)});
    for (const Care level : {Care::Quick, Care::Fair, Care::Full}) {
        if (level > care || bound >= search.toBeat()) {
            break;
        }
        if (!truck.hasPlainLateness()) {
            course_.keepDueTimes(true);
            tryCheapestOutlines(search, level);
            course_.keepDueTimes(false);
        }
        bound = max(bound, tryCheapestOutlines(search, level));
        if (bound < search.toBeat() && search.best().cost - bound > truck.tariff.fixed * 0.2) {
            // No real ways were of the right lengths.
            tryBestOutlines(search, {level, ceiling, false});
        }
        if (bound < search.toBeat() && level != Care::Quick) {
            search.begin(level);
            tryAllOutlines(search, 0, {.head = {headAtStart(truck)}});
            bound = search.hasSteps() ? max(bound, search.leastLeftOut()) : bound;
        }
    }
    Schedule& best = search.best();
    best.bound = bound < search.toBeat() ? bound : min(best.cost, ceiling);
    return std::move(best);
}

Cost Scheduler::tryCheapestOutlines(DetourSearch& search, Care care) {
    const Truck& truck = course_.truck();
    const Cost hope = course_.leastRest(0, {headAtStart(truck)});
    Cost bound = hope;
    // Labels are few under a low ceiling, and most routes cost little more than their tails promise.
    for (const Cost margin :
         {Cost(1e-6), (truck.tariff.fixed + hope) * 0.05, truck.tariff.fixed * 1.3, Cost::unlimited()}) {
        bound = max(bound, tryBestOutlines(search, {care, hope + margin}));
        if (!layers_[course_.passageCount()].empty() || hope + margin >= search.toBeat()) {
            break;
        }
    }
    return bound;
}

void Scheduler::appendSuccessors(std::vector<Label>& labels, size_t index, const Label& label, int rank,
                                 const Pass& pass) {
    const Cost leastRest = course_.leastRest(index + 1);
    size_t waysLeft = allowanceFor(pass.care).ways;
    for (const Way& way : course_.ways(index)) {
        if (const Cost least = label.cost + way.cost + leastRest; least >= pass.ceiling || waysLeft == 0) {
            leastLeftOut_ = min(leastLeftOut_, least);
            break;
        }
        const size_t before = labels.size();
        const auto append = [&](int layovers, const LooseHead& head, Cost detours) {
            const Move move{&way, layovers};
            const Cost cost = label.cost + detours + course_.costOf(index, move, head);
            if (const Cost promise =
                    cost + leastRest < pass.ceiling ? cost + course_.leastRest(index + 1, head) : pass.ceiling;
                promise < pass.ceiling) {
                labels.push_back({cost, promise, label.layovers + layovers,
                                  label.recharges + (way.recharges() ? way.last->count : 0), head, rank, move});
            }
        };
        course_.step(index, label.head, way, pass.mayLengthen)
            .forEachArrival(append, pass.isExhaustive || !course_.truck().hasPlainLateness());
        waysLeft -= labels.size() > before ? 1 : 0;
    }
}

void Scheduler::keepUnbeaten(size_t index, size_t width) {
    constexpr Cost same(1e-9);
    order_.clear();
    for (const Label& label : candidates_) {
        // At equal cost, fewer breaks are better.
        order_.emplace_back(label.promise + same * ((label.layovers + label.recharges) / 100.0),
                            static_cast<int>(order_.size()));
    }
    std::ranges::sort(order_);
    std::vector<Label>& kept = layers_[index];
    kept.clear();
    std::array<size_t, 4> keptByLayovers{};
    for (const int rank : order_ | std::views::values) {
        const Label& label = candidates_[rank];
        const auto beats = [&](const Label& other) {
            const bool timeToPass = course_.truck().mayPassTimeCharging() && course_.hasTimeToPass(index, other.head);
            return (!timeToPass || other.head.head.used == label.head.head.used) &&
                   other.cost + handicapOf(course_.truck(), other.head, label.head, timeToPass) <= label.cost + same;
        };
        if (size_t& count = keptByLayovers[label.layovers % keptByLayovers.size()]; count == width) {
            leastLeftOut_ = min(leastLeftOut_, label.promise);
        } else if (std::ranges::none_of(kept, beats)) {
            kept.push_back(label);
            ++count;
        }
    }
}

Cost Scheduler::tryBestOutlines(DetourSearch& search, Pass pass) {
    const size_t end = course_.passageCount();
    pass.ceiling = min(pass.ceiling, search.toBeat());
    leastLeftOut_ = pass.ceiling;
    layers_[0] = {{.head = {headAtStart(course_.truck())}}};
    for (size_t index = 0; index < end; ++index) {
        candidates_.clear();
        for (int rank = 0; rank < std::ssize(layers_[index]); ++rank) {
            appendSuccessors(candidates_, index, layers_[index][rank], rank, pass);
        }
        keepUnbeaten(index + 1, allowanceFor(pass.care).labels);
    }
    search.begin(pass.care);
    for (const Label& last : layers_[end]) {
        leastLeftOut_ = min(leastLeftOut_, last.cost);
        if (last.cost >= search.toBeat() || !search.hasSteps()) {
            break;
        }
        const Label* label = &last;
        for (size_t index = end; index-- > 0; label = &layers_[index][label->parent]) {
            outline_[index] = label->move;
        }
        search.tryOutline(outline_, last.cost);
    }
    return leastLeftOut_;
}

void Scheduler::tryAllOutlines(DetourSearch& search, size_t index, const Label& label) {
    if (index == course_.passageCount()) {
        search.tryOutline(outline_, label.cost);
        return;
    }
    std::vector<Label>& successors = layers_[index + 1];
    successors.clear();
    appendSuccessors(successors, index, label, 0,
                     {.care = Care::Full, .ceiling = search.toBeat(), .isExhaustive = true});
    std::ranges::stable_sort(successors, {}, &Label::promise);
    for (const Label& next : successors) {
        if (search.takeSteps(1) && next.promise < search.toBeat()) {
            outline_[index] = next.move;
            tryAllOutlines(search, index + 1, next);
        }
    }
}

} // namespace routewright::longhaul
