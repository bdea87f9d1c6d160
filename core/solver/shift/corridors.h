#pragma once

#include "solver/formulation.h"

#include <boost/unordered/unordered_node_map.hpp>

#include <vector>

namespace routewright::shift {

/// A leg as one vehicle drives it. The energy is unlimited where it may not.
struct Hop {
    Cost cost;
    Duration driving;
    Distance distance;
    Energy energy = Energy::unlimited();
    const SpeedCurve* curve = nullptr; ///< In traffic, where the cost and the driving are the least.

    [[nodiscard]] bool exists() const { return energy.isLimited(); }
};

[[nodiscard]] Hop hopBetween(const solver::Formulation& formulation, int type, int from, int to);

/// The rechargers that are worth a try between two places, and the hops among them. Those lead only onward in the list.
struct Corridor {
    struct Link {
        size_t to;
        Hop hop;
    };
    struct Node {
        const Recharger* recharger;
        Hop in;  ///< From the origin.
        Hop out; ///< To the target.
        std::vector<Link> links;
        // The least from here to the target.
        Duration drivingOn = Duration::unlimited();
        Energy energyOn = Energy::unlimited();
    };

    Hop direct;
    std::vector<Node> nodes;
    // The least by any way.
    Duration driving = Duration::unlimited();
    Energy energy = Energy::unlimited();
    Rate<Cost, Energy> price{std::numeric_limits<double>::infinity()};
    Rate<Energy, Duration> mostPower;
    bool hasPrices = false;
    bool isWhole = true; ///< No recharger within reach is left out.
};

/// One vehicle type's corridors, found when first asked for. They stay valid until tidy(). Not for several threads at
/// once.
class Corridors {
public:
    /// All must outlive it.
    Corridors(const solver::Formulation& formulation, int type, std::span<const Recharger> usable);

    [[nodiscard]] const Corridor& between(int from, int to, bool isWide);

    /// Forgets what it has found, if that has grown large.
    void tidy();

private:
    /// The cheapest way between a place and a recharger, by other rechargers, on a battery that is full at each.
    struct Way {
        Hop direct;
        Cost cost = Cost::unlimited();
        int by = search::none; ///< The recharger next to this one on the way, if any.
    };
    using Ways = std::vector<Way>; ///< By recharger.

    [[nodiscard]] Hop hopInRange(int from, int to) const;
    [[nodiscard]] const Ways& waysOf(int place, bool isOutbound);
    [[nodiscard]] std::vector<int> choose(const Ways& out, const Ways& in, bool isWide) const;
    [[nodiscard]] Corridor find(int from, int to, bool isWide);

    const solver::Formulation* formulation_;
    int type_;
    const Driver* driver_;
    std::span<const Recharger> usable_;
    std::vector<Hop> hops_; ///< Between the rechargers, once needed.
    boost::unordered_node_map<int, Ways> ways_;
    boost::unordered_node_map<std::int64_t, Corridor> corridors_;
    size_t bytes_ = 0;
};

} // namespace routewright::shift
