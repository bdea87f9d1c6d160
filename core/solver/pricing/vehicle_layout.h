#pragma once

#include "rules/load/search.h"
#include "solver/proving/part.h"

#include <array>
#include <functional>

namespace routewright::solver {

/// Amounts that only add up along a route, to at most a limit.
struct Tally {
    std::vector<Load> amounts; ///< By vertex.
    Load limit = Load::unlimited();
};

/// One vehicle type's vertices and vehicle, as the scenario has them. A pool may add vertices of its own before the
/// limits are worked out. The depot comes after the last.
struct VehicleLayout {
    struct Vertex {
        int place = 0;
        search::Usage usage; ///< A pickup comes just before its delivery.
        TimeWindow window;   ///< That may not be missed.
        std::span<const Ramp> delayCost;
        Cost changeCost;
        std::array<LoadProfile, 2> loads{}; ///< The weight and the volume.
        std::array<Load, 3> tallied{};      ///< As in tallies().
        bool isAllowed = true;
        bool isJob = false;
        int rank = unlocked;
    };

    std::vector<Vertex> vertices;
    const Driver* driver = nullptr;
    const LegTable* legs = nullptr;
    int startPlace = 0;
    int endPlace = 0;
    TimeWindow departure;
    Duration latestEnd;
    Duration maxDuration;
    std::array<Load, 2> capacities;
    Tariff tariff;
    /// Rules out arcs, if set.
    std::function<bool(int from, int to)> allowsArc;

    /// With the part's stops. For the fewest missing tasks, nothing costs anything.
    VehicleLayout(const Formulation& formulation, const proving::Part& part, int type,
                  proving::Goal goal = proving::Goal::LeastCost);

    [[nodiscard]] int depot() const { return static_cast<int>(vertices.size()); }
    [[nodiscard]] bool keepsLocks(int from, int to) const {
        return from == depot() || to == depot() || !vertices[from].isJob || vertices[from].rank <= vertices[to].rank;
    }
    [[nodiscard]] int origin(int from) const { return from == depot() ? startPlace : vertices[from].place; }
    [[nodiscard]] int target(int to) const { return to == depot() ? endPlace : vertices[to].place; }

    /// Of the direct leg and the service after it.
    [[nodiscard]] double arcCost(int from, int to) const;

    /// The weight from the depot, the weight collected, the volume from the depot, and those of further rules.
    [[nodiscard]] std::vector<Tally> tallies() const;
};

} // namespace routewright::solver
