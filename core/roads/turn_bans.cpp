#include "roads/turn_bans.h"

#include <ranges>

namespace routewright::roads {

TurnBans::TurnBans(const Extract& extract, const Network& network, const RoadRules& rules) : network_(&network) {
    std::vector<std::int64_t> roads(extract.roads.size());
    std::ranges::transform(extract.roads, roads.begin(), &Extract::Way::id);
    std::ranges::sort(roads);
    std::set<std::int64_t> fromWays;
    for (const Extract::Restriction& restriction : extract.restrictions) {
        fromWays.insert(restriction.from.begin(), restriction.from.end());
    }
    for (int arc = 0; arc < 2 * network.segmentCount(); ++arc) {
        if (network.isOpen(arc) && fromWays.contains(network.wayOf(arc))) {
            arcsOfWay_.emplace(network.wayOf(arc), arc);
        }
    }
    for (const Extract::Restriction& restriction : extract.restrictions) {
        // At the extract's edge, the only way on may be missing.
        const bool isWhole =
            std::ranges::any_of(restriction.to, [&](std::int64_t to) { return std::ranges::binary_search(roads, to); });
        const TurnRule rule = isWhole ? rules.turns[restriction.tags] : TurnRule::None;
        for (const std::int64_t from : rule == TurnRule::None ? std::span<const std::int64_t>() : restriction.from) {
            for (const Arcs& approach : approaches(restriction, from)) {
                ban(approach, restriction.to, rule == TurnRule::Only);
            }
        }
    }
    for (const Arcs& arcs : banned_) {
        for (auto end = arcs.begin() + 2; end < arcs.end(); ++end) {
            beginnings_.emplace(arcs.begin(), end);
        }
    }
}

std::vector<TurnBans::Arcs> TurnBans::approaches(const Extract::Restriction& restriction, std::int64_t from) const {
    std::vector<Arcs> found;
    const auto [first, last] = arcsOfWay_.equal_range(from);
    for (const int arc : std::ranges::subrange(first, last) | std::views::values) {
        Arcs driven{arc};
        const bool arrives = restriction.viaWays.empty()
                                 ? network_->headOf(arc) == network_->junctionAt(restriction.viaNode)
                                 : std::ranges::all_of(restriction.viaWays,
                                                       [&](std::int64_t way) { return followToItsEnd(driven, way); });
        if (arrives) {
            found.push_back(std::move(driven));
        }
    }
    return found;
}

bool TurnBans::followToItsEnd(Arcs& driven, std::int64_t way) const {
    for (const size_t before = driven.size();;) {
        const std::span<const int> exits = network_->exitsOf(network_->headOf(driven.back()));
        const auto next = std::ranges::find_if(exits, [&](int arc) {
            return network_->wayOf(arc) == way && network_->isOpen(arc) && arc != Network::reverseOf(driven.back()) &&
                   !std::ranges::contains(driven, arc);
        });
        if (next == exits.end()) {
            return driven.size() > before;
        }
        driven.push_back(*next);
    }
}

void TurnBans::ban(const Arcs& approach, const std::vector<std::int64_t>& to, bool isOnly) {
    const int last = approach.back();
    const std::span<const int> exits = network_->exitsOf(network_->headOf(last));
    const auto isNamed = [&](int arc) {
        // From a way onto itself is a turn back, unless it is the only way on.
        const bool isStraightOn = network_->wayOf(arc) == network_->wayOf(last) && arc != Network::reverseOf(last);
        return std::ranges::contains(to, network_->wayOf(arc)) && (isOnly || !isStraightOn);
    };
    for (size_t length = isOnly ? 1 : approach.size(); length <= approach.size(); ++length) {
        for (const int arc :
             length == approach.size() ? exits : network_->exitsOf(network_->headOf(approach[length - 1]))) {
            if (length == approach.size() ? isNamed(arc) != isOnly : arc != approach[length]) {
                Arcs arcs(approach.begin(), approach.begin() + static_cast<std::ptrdiff_t>(length));
                arcs.push_back(arc);
                banned_.insert(std::move(arcs));
            }
        }
    }
}

bool TurnBans::forbids(const Arcs& driven) const {
    for (auto first = driven.begin(); first + 1 < driven.end(); ++first) {
        if (banned_.contains({first, driven.end()})) {
            return true;
        }
    }
    return false;
}

TurnBans::Arcs TurnBans::memoryOf(const Arcs& driven) const {
    auto first = driven.begin();
    while (first + 1 < driven.end() && !beginnings_.contains({first, driven.end()})) {
        ++first;
    }
    return {first, driven.end()};
}

} // namespace routewright::roads
