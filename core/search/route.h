#pragma once

#include "search/instance.h"
#include "search/rules.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace routewright::search {

/// One vehicle's stops between its two terminals, with the summaries that price any change in constant time.
/// Index 0 is the start and last() the end. An empty route costs nothing and breaks no rule.
/// Reloads count among the stops. It drops those that would leave a trip empty, or that are too many.
template <class R>
class Route {
public:
    using Summary = R::Summary;
    using Excess = R::Excess;

    struct Node {
        int place = 0;
        int stop = none;
        Leg onward;
        Usage used;     ///< From the start, through this node's service.
        Summary before; ///< From the start through this node.
        Summary after;  ///< From this node through the end.
    };

    Route(const Instance& instance, const R& rules, int type) : instance_(&instance), rules_(&rules) {
        assign(type, {});
    }

    [[nodiscard]] int type() const { return type_; }
    [[nodiscard]] const Tariff& tariff() const { return instance_->types[type_].tariff; }
    [[nodiscard]] const LegTable& legs() const { return *legs_; }
    [[nodiscard]] Leg leg(int from, int to) const { return (*legs_)(from, to); }
    [[nodiscard]] Link link(int from, int to) const { return {from, to, leg(from, to)}; }
    [[nodiscard]] int last() const { return static_cast<int>(nodes_.size()) - 1; }
    [[nodiscard]] int stopCount() const { return last() - 1; }
    [[nodiscard]] bool isEmpty() const { return nodes_.size() == 2; }
    [[nodiscard]] int reloadCount() const { return reloads_; }
    [[nodiscard]] bool hasTripToSpare() const { return R::hasTrips && reloads_ < instance_->types[type_].mostReloads; }
    /// True at the start, at the end and at a reload.
    [[nodiscard]] bool isAtDepot(int index) const { return nodes_[index].stop < 0; }
    [[nodiscard]] const Node& operator[](int index) const { return nodes_[index]; }
    [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
    [[nodiscard]] std::span<const Node> stops() const { return std::span(nodes_).subspan(1, stopCount()); }
    [[nodiscard]] const Summary& summary() const { return nodes_.back().before; }
    [[nodiscard]] Duration work() const { return nodes_.back().used.work; }

    /// The tariff, the rules' own costs and the evaluator's extra cost, without penalties.
    [[nodiscard]] Cost cost() const { return cost_; }
    [[nodiscard]] Cost extraCost() const { return extraCost_; }
    /// What it may fall to with one more stop.
    [[nodiscard]] Cost leastExtraCost() const { return leastExtraCost_; }
    [[nodiscard]] const Excess& excess() const { return excess_; }
    [[nodiscard]] bool keepsRules() const { return excess_ == Excess{}; }

    /// Appends the stops at the indices [from, until).
    void appendStops(std::vector<int>& list, int from, int until) const {
        for (int index = std::max(from, 1); index < std::min(until, last()); ++index) {
            list.push_back(nodes_[index].stop);
        }
    }

    void assign(int type, std::span<const int> stops) {
        type_ = type;
        legs_ = instance_->types[type].legs;
        nodes_.clear();
        nodes_.push_back({.place = instance_->types[type].startPlace, .before = rules_->start(type)});
        reloads_ = 0;
        for (const int stop : stops) {
            if (!isReload<R>(stop) || (hasTripToSpare() && !isAtDepot(last()))) {
                nodes_.push_back({.place = placeOf(stop), .stop = stop});
                reloads_ += isReload<R>(stop) ? 1 : 0;
            }
        }
        if (isReload<R>(nodes_.back().stop)) {
            nodes_.pop_back();
            --reloads_;
        }
        nodes_.push_back({.place = instance_->types[type].endPlace, .after = rules_->end(type)});
        for (int index = 0; index < last(); ++index) {
            relink(index);
        }
        refresh(1, last() - 1);
    }

    void insertAfter(int index, int stop) {
        reloads_ += isReload<R>(stop) ? 1 : 0;
        place(index, stop);
        refresh(index + 1, index + 1);
    }

    /// Both indices count before either insertion.
    void insertPairAfter(int pickupIndex, int pickup, int deliveryIndex, int delivery) {
        place(deliveryIndex, delivery);
        place(pickupIndex, pickup);
        refresh(pickupIndex + 1, deliveryIndex + 2);
    }

    /// `isErased` is not asked about reloads. Returns the first index that changed.
    template <class Predicate>
    int eraseIf(Predicate isErased) {
        int lastStop = last() - 1;
        while (R::hasTrips && lastStop > 0 && (isAtDepot(lastStop) || isErased(nodes_[lastStop].stop))) {
            --lastStop;
        }
        int kept = 0;
        int firstGap = last();
        int lastGap = 0;
        bool inGap = false;
        for (int index = 1; index <= last(); ++index) {
            const bool isReloading = isReload<R>(nodes_[index].stop);
            if (isReloading ? isAtDepot(kept) || index > lastStop : index < last() && isErased(nodes_[index].stop)) {
                reloads_ -= isReloading ? 1 : 0;
                inGap = true;
                continue;
            }
            if (++kept != index) {
                nodes_[kept] = nodes_[index];
            }
            if (std::exchange(inGap, false)) {
                lastGap = kept - 1;
                firstGap = std::min(firstGap, kept);
                nodes_[lastGap].onward = leg(nodes_[lastGap].place, nodes_[kept].place);
            }
        }
        nodes_.resize(kept + 1);
        refresh(firstGap, lastGap);
        return firstGap;
    }

private:
    [[nodiscard]] int placeOf(int stop) const {
        return isReload<R>(stop) ? nodes_[0].place : instance_->stops[stop].place;
    }

    [[nodiscard]] Link linkFrom(int index) const {
        return {nodes_[index].place, nodes_[index + 1].place, nodes_[index].onward};
    }

    void relink(int index) { nodes_[index].onward = leg(nodes_[index].place, nodes_[index + 1].place); }

    void place(int after, int stop) {
        // The new node keeps its successor's summaries until refresh().
        nodes_.push_back(nodes_.back());
        std::copy_backward(nodes_.begin() + after + 1, nodes_.end() - 2, nodes_.end() - 1);
        nodes_[after + 1].place = placeOf(stop);
        nodes_[after + 1].stop = stop;
        relink(after);
        relink(after + 1);
    }

    /// Recomputes `before` from one index on, and `after` from another back.
    [[gnu::flatten, gnu::noinline]] void refresh(int forwardFrom, int backwardFrom) {
        const int end = last();
        if (isEmpty()) {
            // Never driven, so that the first insertion saves nothing by replacing it.
            nodes_[0].onward = {};
        }
        for (int index = forwardFrom; index < end; ++index) {
            const Node& previous = nodes_[index - 1];
            Node& node = nodes_[index];
            node.used = previous.used + previous.onward + usageAt<R>(*instance_, node.stop);
            node.before = rules_->join(type_, previous.before, linkFrom(index - 1), rules_->visit(node.stop));
        }
        nodes_[end].used = nodes_[end - 1].used + nodes_[end - 1].onward;
        nodes_[end].before = rules_->join(type_, nodes_[end - 1].before, linkFrom(end - 1), nodes_[end].after);
        for (int index = backwardFrom; index > 0; --index) {
            nodes_[index].after =
                rules_->join(type_, rules_->visit(nodes_[index].stop), linkFrom(index), nodes_[index + 1].after);
        }
        price({std::min(forwardFrom, end) - 1, std::max(std::min(forwardFrom, end) - 1, backwardFrom)});
    }

    void price(ChangedRange changed) {
        excess_ = isEmpty() ? Excess{} : rules_->excess(type_, summary());
        if (rules_->hasEvaluator()) {
            thread_local std::vector<int> sequence;
            sequence.clear();
            appendStops(sequence, 1, last());
            const Evaluation evaluation = isEmpty() ? Evaluation{} : rules_->evaluate(type_, sequence, work(), changed);
            extraCost_ = evaluation.extraCost;
            leastExtraCost_ = rules_->leastExtraCost(type_, work());
            leastExtraCost_ += (extraCost_ - leastExtraCost_) * (1 - rules_->traits().hope);
            excess_.back() += evaluation.excess;
        }
        cost_ = isEmpty() ? Cost()
                          : rules_->plusCost(tariff().fixed + variableCost(tariff(), nodes_.back().used) + extraCost_,
                                             type_, summary());
    }

    const Instance* instance_;
    const R* rules_;
    const LegTable* legs_ = nullptr;
    int type_ = 0;
    int reloads_ = 0;
    std::vector<Node> nodes_;
    Cost cost_;
    Cost extraCost_;
    Cost leastExtraCost_;
    Excess excess_{};
};

} // namespace routewright::search
