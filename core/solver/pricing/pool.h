#pragma once

#include "exact/problem.h"
#include "solver/pricing/vehicle_limits.h"

#include <memory>

namespace routewright::solver {

/// Occasional drivers who are priced together, and the depots that they may load at.
///
/// Where they are of several types, a route begins at a gate: a stop at one driver's home, which only one route may
/// pass. From there on, the labels of all drivers compete.
///
/// Its limits have the problem's stops, then a vertex for each of its depots, and then the end. An arc of the problem
/// stands for the direct way and for those through a depot.
struct Pool {
    static constexpr int unloaded = -1;

    std::shared_ptr<const VehicleLimits> limits;
    int stopCount = 0; ///< The problem's, and so the index of its depot.
    int depotCount = 0;
    exact::Matrix<double> legCosts; ///< By the limits' vertices.

    // By the problem's vertices.
    exact::Matrix<double> arcCosts;   ///< The least over an arc's ways.
    exact::Matrix<Duration> transits; ///< The least over an arc's ways.
    std::vector<std::uint8_t> needsDepot;
    std::vector<std::uint8_t> stock; ///< By stop and depot.
    std::vector<Duration> deadlines; ///< At a gate, the end of the driver's shift.

    /// The limits' vertex for one of the problem's.
    [[nodiscard]] int own(int vertex) const { return vertex == stopCount ? limits->depot : vertex; }
    [[nodiscard]] int vertexOfDepot(int depot) const { return stopCount + depot; }

    /// True if a driver who has loaded there, or not at all, has what the vertex needs.
    [[nodiscard]] bool supplies(int depot, int vertex) const {
        return needsDepot[vertex] == 0 || (depot != unloaded && stock[(vertex * depotCount) + depot] != 0);
    }

    [[nodiscard]] bool hasWayThrough(int depot, int from, int to) const {
        return supplies(depot, to) && limits->hasArc(own(from), vertexOfDepot(depot)) != 0 &&
               limits->hasArc(vertexOfDepot(depot), own(to)) != 0;
    }

    [[nodiscard]] double costThrough(int depot, int from, int to) const {
        return legCosts(own(from), vertexOfDepot(depot)) + legCosts(vertexOfDepot(depot), own(to));
    }
};

/// The seats' gates are among the problem's `stopCount` stops, after the part's.
[[nodiscard]] std::shared_ptr<const Pool> makePool(const Formulation& formulation, const proving::Part& part,
                                                   proving::Goal goal, std::span<const exact::Seat> seats,
                                                   std::span<const int> depots, int stopCount,
                                                   const std::function<void()>& poll);

} // namespace routewright::solver
