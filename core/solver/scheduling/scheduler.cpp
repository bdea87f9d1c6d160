#include "solver/scheduling/scheduler.h"

#include "solver/scheduling/best_schedule.h"

#include <ranges>

namespace routewright::scheduling {
namespace {

/// As hasRestedEnough(), whichever of its times and whatever work the head before the path turns out to have.
bool hasRestedEnoughForAnyPast(const Truck& truck, const ForwardLabel& head, const Node& from, Move move,
                               const Node& to) {
    const RechargingPath& path = *move.path;
    const Duration ready = head.earliest + from.service + path.elapsed();
    const bool passesEnoughTime = !truck.mindsWaiting || path.recharges() ||
                                  ready + truck.minLayover * move.layovers >= to.window.earliest ||
                                  ready + truck.maxLayover * move.layovers >= to.window.earliest + truck.minLayover;
    return passesEnoughTime && truck.maxWork * move.layovers >= truck.asWork(truck.maxWork + path.driving);
}

} // namespace

Scheduler::Scheduler(const Trucks& trucks) : trucks_(&trucks) {
    finders_.reserve(trucks.all().size());
    for (int type = 0; type < trucks.count(); ++type) {
        finders_.emplace_back(trucks, type);
    }
}

Schedule Scheduler::operator()(int type, std::span<const int> stops, Care care, Cost ceiling,
                               const std::function<bool()>& mustStop) {
    const Truck& truck = (*trucks_)[type];
    finders_[type].tidy();
    course_.lay(truck, finders_[type], stops);
    layers_.resize(std::max(layers_.size(), course_.nodes().size()));
    moves_.resize(course_.passageCount());

    BestSchedule bestSchedule(course_, ceiling, mustStop);
    Cost bound = course_.leastDriving();
    for (const Care level : {Care::Quick, Care::Fair, Care::Full}) {
        if (level > care || bound >= bestSchedule.toBeat() || bestSchedule.isStopped()) {
            break;
        }
        bound = max(bound, tryWith(bestSchedule, level));
    }
    Schedule& best = bestSchedule.best();
    best.bound = bound < bestSchedule.toBeat() ? bound : min(best.cost, ceiling);
    return std::move(best);
}

Cost Scheduler::tryWith(BestSchedule& bestSchedule, Care care) {
    const Truck& truck = course_.truck();
    bestSchedule.begin(care);
    if (!course_.hasAllTails()) {
        course_.findTails(allowanceFor(care).tails, [&](int work) { return bestSchedule.isStopped(work); });
    }
    Cost bound = course_.leastRest(0, headAtStart(truck));
    if (bound < bestSchedule.toBeat()) {
        if (!truck.hasPlainLateness()) {
            tryCheapest(bestSchedule, care, true);
        }
        bound = tryCheapest(bestSchedule, care, false);
    }
    if (!course_.hasAllTails()) {
        return {};
    }
    if (bound < bestSchedule.toBeat() && care != Care::Quick) {
        bestSchedule.begin(care);
        tryAll(bestSchedule, 0, {.head = headAtStart(truck)});
        return bestSchedule.hasSteps() ? Cost::unlimited() : bound;
    }
    return bound;
}

Cost Scheduler::tryCheapest(BestSchedule& bestSchedule, Care care, bool keepsDueTimes) {
    const Truck& truck = course_.truck();
    const Cost hope = course_.leastRest(0, headAtStart(truck));
    Cost bound = hope;
    // Labels are few under a low ceiling, and most routes cost little more than their tails promise.
    for (const Cost margin :
         {Cost(1e-6), (truck.layoverCost + hope) * 0.05, truck.layoverCost * 1.3, Cost::unlimited()}) {
        bound = max(bound, tryUnbeaten(bestSchedule, {care, hope + margin, keepsDueTimes}));
        if (!layers_[course_.passageCount()].empty() || hope + margin >= bestSchedule.toBeat()) {
            break;
        }
    }
    return bound;
}

void Scheduler::appendSuccessors(std::vector<Label>& labels, size_t index, const Label& label, int rank,
                                 const Pass& pass) {
    const Truck& truck = course_.truck();
    const Node& from = course_.nodes()[index];
    const Node& to = course_.nodes()[index + 1];
    const Cost leastRest = course_.leastRest(index + 1);
    // To spare an earlier stop from being late, a route may need more layovers than its heads do.
    const bool isForAnyPast = pass.isExhaustive && !truck.hasPlainLateness();
    size_t pathsLeft = allowanceFor(pass.care).paths;
    for (const RechargingPath& path : course_.paths(index)) {
        if (const Cost least = label.cost + path.cost + leastRest; least >= pass.ceiling || pathsLeft == 0) {
            leastLeftOut_ = min(leastLeftOut_, least);
            break;
        }
        const size_t before = labels.size();
        driveWhile(truck, label.head, from, path, to, [&](int layovers, ForwardLabel head) {
            const Move move{&path, layovers};
            const Cost cost = label.cost + course_.costOf(index, move, head);
            if (cost + leastRest >= pass.ceiling) {
                return false;
            }
            const bool isRested = hasRestedEnough(truck, head, to);
            if (const Duration due = max(to.due, head.earliest); pass.keepsDueTimes && due < truck.lateEnough()) {
                head.latest = min(head.latest, due);
            }
            if (const Cost promise = cost + course_.leastRest(index + 1, head); promise < pass.ceiling) {
                labels.push_back({cost, promise, label.layovers + layovers,
                                  label.recharges + (path.recharges() ? path.last->count : 0), head, rank, move});
            }
            return !isRested || (isForAnyPast && !hasRestedEnoughForAnyPast(truck, label.head, from, move, to));
        });
        pathsLeft -= labels.size() > before ? 1 : 0;
    }
}

void Scheduler::keepUnbeaten(BestSchedule& bestSchedule, size_t index, size_t width) {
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
            return other.cost <= label.cost + same && isAsFree(course_.truck(), other.head, label.head);
        };
        if (size_t& count = keptByLayovers[label.layovers % keptByLayovers.size()];
            count == width || bestSchedule.isStopped(1)) {
            leastLeftOut_ = min(leastLeftOut_, label.promise);
        } else if (std::ranges::none_of(kept, beats)) {
            kept.push_back(label);
            ++count;
        }
    }
}

Cost Scheduler::tryUnbeaten(BestSchedule& bestSchedule, Pass pass) {
    constexpr size_t mostCandidates = 500'000;
    const size_t end = course_.passageCount();
    bestSchedule.begin(pass.care);
    pass.ceiling = min(pass.ceiling, bestSchedule.toBeat());
    leastLeftOut_ = pass.ceiling;
    layers_[0] = {{.head = headAtStart(course_.truck())}};
    for (size_t index = 0; index < end; ++index) {
        candidates_.clear();
        for (int rank = 0; const Label& label : layers_[index]) {
            if (candidates_.size() > mostCandidates ||
                bestSchedule.isStopped(static_cast<int>(course_.paths(index).size()))) {
                leastLeftOut_ = min(leastLeftOut_, label.promise);
            } else {
                appendSuccessors(candidates_, index, label, rank, pass);
            }
            ++rank;
        }
        keepUnbeaten(bestSchedule, index + 1, allowanceFor(pass.care).labels);
    }
    for (const Label& last : layers_[end]) {
        leastLeftOut_ = min(leastLeftOut_, last.cost);
        if (last.cost >= bestSchedule.toBeat() || !bestSchedule.hasSteps()) {
            break;
        }
        const Label* label = &last;
        for (size_t index = end; index-- > 0; label = &layers_[index][label->parent]) {
            moves_[index] = label->move;
        }
        bestSchedule.offer(moves_, last.cost);
    }
    return leastLeftOut_;
}

void Scheduler::tryAll(BestSchedule& bestSchedule, size_t index, const Label& label) {
    if (index == course_.passageCount()) {
        bestSchedule.offer(moves_, label.cost);
        return;
    }
    std::vector<Label>& successors = layers_[index + 1];
    successors.clear();
    appendSuccessors(successors, index, label, 0,
                     {.care = Care::Full, .ceiling = bestSchedule.toBeat(), .isExhaustive = true});
    std::ranges::stable_sort(successors, {}, &Label::promise);
    bestSchedule.takeSteps(1 + static_cast<int>(course_.paths(index).size() / 8));
    for (const Label& next : successors) {
        if (bestSchedule.takeSteps(1) && next.promise < bestSchedule.toBeat()) {
            moves_[index] = next.move;
            tryAll(bestSchedule, index + 1, next);
        }
    }
}

} // namespace routewright::scheduling
