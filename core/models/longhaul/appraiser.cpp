#include "models/longhaul/appraiser.h"

#include "models/longhaul/scheduling/front.h"
#include "models/longhaul/scheduling/scheduler.h"
#include "search/keys.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace routewright::longhaul {
namespace {

using Key = std::uint64_t;

Key chained(Key key, int stop) {
    key = (key ^ static_cast<Key>(stop + 1)) * 0x9E3779B97F4A7C15U;
    return key ^ (key >> 29U);
}

/// Fronts by the key of their stops.
template <class State>
class FrontCache {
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

class Appraiser::Memory {
public:
    explicit Memory(const Trucks& trucks)
        : trucks_(&trucks),
          scheduler_(trucks),
          care_(trucks.formulation().instance().stops.size() <= 12 ? Care::Fair : Care::Quick),
          width_(care_ == Care::Quick ? 10 : 100) {}

    Cost appraise(int type, std::span<const int> stops, search::Novelty novelty, Cost ceiling) {
        constexpr size_t mostRoutes = 200'000;
        if (routes_.size() > mostRoutes) {
            routes_.clear();
        }
        headKeys_.resize(stops.size() + 1);
        headKeys_[0] = search::scatter(type);
        for (size_t index = 0; index < stops.size(); ++index) {
            headKeys_[index + 1] = chained(headKeys_[index], stops[index]);
        }
        Known& known = routes_[headKeys_.back()];
        if (!known.isExact && known.surcharge < ceiling) {
            type_ = type;
            truck_ = &(*trucks_)[type];
            stops_ = stops;
            const Cost surcharge = price(novelty, ceiling);
            known = {min(surcharge, ceiling), surcharge < ceiling || !ceiling.isLimited()};
        }
        return known.isExact && known.surcharge < ceiling ? known.surcharge : Cost::unlimited();
    }

private:
    struct Known {
        Cost surcharge = -Cost::unlimited(); ///< A lower bound, unless it is exact.
        bool isExact = false;
    };

    /// Halt 0 is the start, and the one after the last stop the end.
    [[nodiscard]] const Halt& halt(size_t index) const {
        return index == 0 ? truck_->start : index > stops_.size() ? truck_->end : truck_->halts[stops_[index - 1]];
    }

    [[nodiscard]] std::span<const Way> waysFrom(size_t index) {
        return scheduler_.ways(type_).best(halt(index).place, halt(index + 1).place);
    }

    Cost price(search::Novelty novelty, Cost ceiling) {
        scheduler_.ways(type_).tidy();
        const Cost direct = directCost(*trucks_, type_, stops_);
        Cost cost = byLabels(novelty, ceiling + direct);
        const bool isHopeful = truck_->lateCost.value > 0 || truck_->maxDuration.isLimited();
        if (isHopeful && cost < ceiling + direct) {
            cost = scheduler_(type_, stops_, care_, ceiling + direct).cost;
        }
        return cost - direct;
    }

    Cost byLabels(search::Novelty novelty, Cost ceiling) {
        const size_t last = novelty.until;
        const std::span<const Priced<Tail>> tails = tailsAt(last + 1);
        std::span<const Priced<Head>> heads = tails.empty() ? std::span<const Priced<Head>>() : headsAt(novelty.from);
        if (heads.empty()) {
            return Cost::unlimited();
        }
        Cost rest = tails.front().cost;
        for (size_t index = novelty.from; index <= last; ++index) {
            const std::span<const Way> ways = waysFrom(index);
            rest += ways.empty() ? Cost::unlimited() : ways.front().cost;
        }
        for (size_t index = novelty.from; index < last; ++index) {
            if (heads.empty() || heads.front().cost + rest >= ceiling) {
                return Cost::unlimited();
            }
            const std::span<const Way> ways = waysFrom(index);
            rest -= ways.front().cost;
            Front<Head>& front = scratch_[index % 2];
            extend(*truck_, heads, halt(index), ways, halt(index + 1), ceiling - rest, front);
            front.narrowTo(width_);
            heads = front.labels();
        }
        return cheapestJoin(heads, last, tails, ceiling);
    }

    Cost cheapestJoin(std::span<const Priced<Head>> heads, size_t index, std::span<const Priced<Tail>> tails,
                      Cost ceiling) {
        const std::span<const Way> ways = waysFrom(index);
        Cost best = ceiling;
        for (const auto& [headCost, head] : heads) {
            for (auto way = ways.begin(); way != ways.end() && headCost + way->cost + tails.front().cost < best;
                 ++way) {
                if (head.used + way->energyIn > truck_->battery + energyRounding) {
                    continue;
                }
                for (auto tail = tails.begin(); tail != tails.end() && headCost + way->cost + tail->cost < best;
                     ++tail) {
                    if (const int layovers =
                            layoversToJoin(*truck_, head, halt(index), *way, halt(index + 1), tail->state);
                        layovers >= 0) {
                        best = min(best, headCost + way->cost + tail->cost + truck_->tariff.fixed * layovers);
                    }
                }
            }
        }
        return best < ceiling ? best : Cost::unlimited();
    }

    std::span<const Priced<Head>> headsAt(size_t index) {
        size_t known = index;
        std::optional<std::span<const Priced<Head>>> found = heads_.find(headKeys_[known]);
        while (!found && known > 0) {
            found = heads_.find(headKeys_[--known]);
        }
        auto heads = found ? *found : heads_.keep(headKeys_[0], std::array{Priced<Head>{{}, headAtStart(*truck_)}});
        for (; known < index; ++known) {
            extend(*truck_, heads, halt(known), waysFrom(known), halt(known + 1), Cost::unlimited(), scratch_[0]);
            scratch_[0].narrowTo(width_);
            heads = heads_.keep(headKeys_[known + 1], scratch_[0].labels());
        }
        return heads;
    }

    std::span<const Priced<Tail>> tailsAt(size_t index) {
        const size_t end = stops_.size() + 1;
        tailKeys_.resize(end + 1);
        tailKeys_[end] = headKeys_[0];
        for (size_t at = end - 1; at >= index; --at) {
            tailKeys_[at] = chained(tailKeys_[at + 1], stops_[at - 1]);
        }
        size_t known = index;
        std::optional<std::span<const Priced<Tail>>> found = tails_.find(tailKeys_[known]);
        while (!found && known < end) {
            found = tails_.find(tailKeys_[++known]);
        }
        auto tails = found ? *found : tails_.keep(tailKeys_[end], std::array{Priced<Tail>{{}, tailAtEnd(*truck_)}});
        for (; known > index; --known) {
            extend(*truck_, halt(known - 1), waysFrom(known - 1), halt(known), tails, tailScratch_);
            tailScratch_.narrowTo(width_);
            tails = tails_.keep(tailKeys_[known - 1], tailScratch_.labels());
        }
        return tails;
    }

    const Trucks* trucks_;
    Scheduler scheduler_;
    Care care_;
    size_t width_;
    boost::unordered_flat_map<Key, Known> routes_;
    FrontCache<Head> heads_;
    FrontCache<Tail> tails_;

    // Of the route in hand.
    int type_ = 0;
    const Truck* truck_ = nullptr;
    std::span<const int> stops_;
    std::vector<Key> headKeys_;
    std::vector<Key> tailKeys_;
    std::array<Front<Head>, 2> scratch_;
    Front<Tail> tailScratch_;
};

Cost directCost(const Trucks& trucks, int type, std::span<const int> stops) {
    const Truck& truck = trucks[type];
    const LegTable& legs = trucks.formulation().legs();
    Cost cost;
    int place = truck.start.place;
    for (const int stop : stops) {
        const int next = truck.halts[stop].place;
        cost += search::travelCost(truck.tariff, legs(std::exchange(place, next), next));
    }
    return cost + search::travelCost(truck.tariff, legs(place, truck.end.place));
}

Appraiser::Appraiser(const Trucks& trucks) : trucks_(&trucks), memory_(std::make_unique<Memory>(trucks)) {}
Appraiser::Appraiser(Appraiser&& other) noexcept = default;
Appraiser::~Appraiser() = default;

Cost Appraiser::appraise(int type, std::span<const int> stops, search::Novelty novelty, Cost ceiling) const {
    return memory_->appraise(type, stops, novelty, ceiling);
}

} // namespace routewright::longhaul
