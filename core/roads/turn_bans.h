#pragma once

#include "roads/network.h"

#include <set>

namespace routewright::roads {

/// An extract's turn restrictions, as the sequences of arcs that must not be driven.
class TurnBans {
public:
    using Arcs = std::vector<int>;

    TurnBans(const Extract& extract, const Network& network, const RoadRules& rules);

    /// True if any ending of the sequence is banned.
    [[nodiscard]] bool forbids(const Arcs& driven) const;
    /// The longest ending that a ban may yet complete, or else the last arc.
    [[nodiscard]] Arcs memoryOf(const Arcs& driven) const;
    [[nodiscard]] const std::set<Arcs>& all() const { return banned_; }

private:
    /// The open ways to drive from the `from` way through the `via`, up to the last turn.
    [[nodiscard]] std::vector<Arcs> approaches(const Extract::Restriction& restriction, std::int64_t from) const;
    [[nodiscard]] bool followToItsEnd(Arcs& driven, std::int64_t way) const;
    void ban(const Arcs& approach, const std::vector<std::int64_t>& to, bool isOnly);

    const Network* network_;
    std::multimap<std::int64_t, int> arcsOfWay_; ///< For the `from` ways.
    std::set<Arcs> banned_;
    std::set<Arcs> beginnings_;
};

} // namespace routewright::roads
