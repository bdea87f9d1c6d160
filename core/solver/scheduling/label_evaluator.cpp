#include "solver/scheduling/label_evaluator.h"

#include "search/keys.h"
#include "solver/route_memo.h"
#include "solver/scheduling/pareto_set.h"
#include "solver/scheduling/scheduler.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace routewright::scheduling {
namespace {

using Key = std::uint64_t;

using solver::chained;

/// Pareto sets by the key of their stops.
template <class State>
class ParetoSetCache {
public:
    using Labels = std::span<const Priced<State>>;

    [[nodiscard]] std::optional<Labels> find(Key key) const {
        const auto found = places_.find(key);
        return found == places_.end()
                   ? std::nullopt
                   : std::optional(Labels(labels_).subspan(found->second.first, found->second.second));
    }

    /// Invalidates what was found before.
    Labels keep(Key key, Labels labels) {
        constexpr size_t mostLabels = 100'000;
        if (labels_.size() + places_.size() > mostLabels) {
            labels_.clear();
            places_.clear();
        }
        places_[key] = {labels_.size(), labels.size()};
        labels_.insert(labels_.end(), labels.begin(), labels.end());
        return Labels(labels_).last(labels.size());
    }

private:
    boost::unordered_flat_map<Key, std::pair<std::uint32_t, std::uint32_t>> places_;
    std::vector<Priced<State>> labels_;
};

} // namespace

class LabelEvaluator::Memory {
public:
    explicit Memory(const Trucks& trucks)
        : trucks_(&trucks), scheduler_(trucks), care_(careInSearch(trucks)), width_(care_ == Care::Quick ? 10 : 100) {}

    Cost evaluate(int type, std::span<const int> stops, search::ChangedRange changed, Cost ceiling) {
        headKeys_.resize(stops.size() + 1);
        headKeys_[0] = search::scatter(type);
        for (size_t index = 0; index < stops.size(); ++index) {
            headKeys_[index + 1] = chained(headKeys_[index], stops[index]);
        }
        return routes_.costOf(headKeys_.back(), ceiling, [&] {
            type_ = type;
            truck_ = &(*trucks_)[type];
            stops_ = stops;
            return price(changed, ceiling);
        });
    }

private:
    /// Node 0 is the start, and the one after the last stop the end.
    [[nodiscard]] const Node& node(size_t index) const {
        return index == 0 ? truck_->start : index > stops_.size() ? truck_->end : truck_->nodes[stops_[index - 1]];
    }

    [[nodiscard]] std::span<const RechargingPath> pathsFrom(size_t index) {
        return scheduler_.paths(type_).best(node(index).place, node(index + 1).place);
    }

    Cost price(search::ChangedRange changed, Cost ceiling) {
        scheduler_.paths(type_).tidy();
        const Cost direct = directCost(*trucks_, type_, stops_);
        Cost cost = byLabels(changed, ceiling + direct);
        const bool isHopeful = truck_->pricesDelays || truck_->maxDuration.isLimited() || truck_->accepts;
        if (isHopeful && cost < ceiling + direct) {
            cost = scheduler_(type_, stops_, care_, ceiling + direct).cost;
        }
        return cost - direct;
    }

    Cost byLabels(search::ChangedRange changed, Cost ceiling) {
        const size_t last = changed.until;
        const std::span<const Priced<BackwardLabel>> tails = tailsAt(last + 1);
        std::span<const Priced<ForwardLabel>> heads =
            tails.empty() ? std::span<const Priced<ForwardLabel>>() : headsAt(changed.from);
        if (heads.empty()) {
            return Cost::unlimited();
        }
        Cost rest = tails.front().cost;
        for (size_t index = changed.from; index <= last; ++index) {
            const std::span<const RechargingPath> paths = pathsFrom(index);
            rest += paths.empty() ? Cost::unlimited() : paths.front().cost;
        }
        for (size_t index = changed.from; index < last; ++index) {
            if (heads.empty() || heads.front().cost + rest >= ceiling) {
                return Cost::unlimited();
            }
            const std::span<const RechargingPath> paths = pathsFrom(index);
            rest -= paths.front().cost;
            ParetoSet<ForwardLabel>& front = scratch_[index % 2];
            extend(*truck_, heads, node(index), paths, node(index + 1), ceiling - rest, front);
            front.narrowTo(width_);
            heads = front.labels();
        }
        return cheapestJoin(heads, last, tails, ceiling);
    }

    Cost cheapestJoin(std::span<const Priced<ForwardLabel>> heads, size_t index,
                      std::span<const Priced<BackwardLabel>> tails, Cost ceiling) {
        const std::span<const RechargingPath> paths = pathsFrom(index);
        Cost best = ceiling;
        for (const auto& [headCost, head] : heads) {
            for (auto path = paths.begin(); path != paths.end() && headCost + path->cost + tails.front().cost < best;
                 ++path) {
                if (head.used + path->energyIn > truck_->battery + energyRounding) {
                    continue;
                }
                for (auto tail = tails.begin(); tail != tails.end() && headCost + path->cost + tail->cost < best;
                     ++tail) {
                    if (const int layovers =
                            layoversToJoin(*truck_, head, node(index), *path, node(index + 1), tail->state);
                        layovers >= 0) {
                        best = min(best, headCost + path->cost + tail->cost + truck_->layoverCost * layovers);
                    }
                }
            }
        }
        return best < ceiling ? best : Cost::unlimited();
    }

    std::span<const Priced<ForwardLabel>> headsAt(size_t index) {
        size_t known = index;
        std::optional<std::span<const Priced<ForwardLabel>>> found = heads_.find(headKeys_[known]);
        while (!found && known > 0) {
            found = heads_.find(headKeys_[--known]);
        }
        auto heads =
            found ? *found : heads_.keep(headKeys_[0], std::array{Priced<ForwardLabel>{{}, headAtStart(*truck_)}});
        for (; known < index; ++known) {
            extend(*truck_, heads, node(known), pathsFrom(known), node(known + 1), Cost::unlimited(), scratch_[0]);
            scratch_[0].narrowTo(width_);
            heads = heads_.keep(headKeys_[known + 1], scratch_[0].labels());
        }
        return heads;
    }

    std::span<const Priced<BackwardLabel>> tailsAt(size_t index) {
        const size_t end = stops_.size() + 1;
        tailKeys_.resize(end + 1);
        tailKeys_[end] = headKeys_[0];
        for (size_t at = end - 1; at >= index; --at) {
            tailKeys_[at] = chained(tailKeys_[at + 1], stops_[at - 1]);
        }
        size_t known = index;
        std::optional<std::span<const Priced<BackwardLabel>>> found = tails_.find(tailKeys_[known]);
        while (!found && known < end) {
            found = tails_.find(tailKeys_[++known]);
        }
        auto tails =
            found ? *found : tails_.keep(tailKeys_[end], std::array{Priced<BackwardLabel>{{}, tailAtEnd(*truck_)}});
        for (; known > index; --known) {
            extend(*truck_, node(known - 1), pathsFrom(known - 1), node(known), tails, tailScratch_);
            tailScratch_.narrowTo(width_);
            tails = tails_.keep(tailKeys_[known - 1], tailScratch_.labels());
        }
        return tails;
    }

    const Trucks* trucks_;
    Scheduler scheduler_;
    Care care_;
    size_t width_;
    solver::RouteMemo routes_;
    ParetoSetCache<ForwardLabel> heads_;
    ParetoSetCache<BackwardLabel> tails_;

    // Of the route in hand.
    int type_ = 0;
    const Truck* truck_ = nullptr;
    std::span<const int> stops_;
    std::vector<Key> headKeys_;
    std::vector<Key> tailKeys_;
    std::array<ParetoSet<ForwardLabel>, 2> scratch_;
    ParetoSet<BackwardLabel> tailScratch_;
};

Cost directCost(const Trucks& trucks, int type, std::span<const int> stops) {
    const Truck& truck = trucks[type];
    const LegTable& legs = trucks.formulation().legsOf(type);
    Cost cost;
    int place = truck.start.place;
    for (const int stop : stops) {
        const int next = truck.nodes[stop].place;
        cost += search::travelCost(truck.tariff, legs(std::exchange(place, next), next));
    }
    return cost + search::travelCost(truck.tariff, legs(place, truck.end.place));
}

LabelEvaluator::LabelEvaluator(const Trucks& trucks) : trucks_(&trucks), memory_(std::make_unique<Memory>(trucks)) {}

LabelEvaluator::~LabelEvaluator() = default;

Cost LabelEvaluator::evaluate(int type, std::span<const int> stops, search::ChangedRange changed, Cost ceiling) const {
    return memory_->evaluate(type, stops, changed, ceiling);
}

} // namespace routewright::scheduling
