#pragma once

#include "lp/linear_program.h"

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace routewright::exact {

using lp::infinity;

/// A route, as a variable of the master. In a relaxation it may visit a stop twice.
struct Column {
    int vehicleType = 0;
    std::vector<int> stops;
    double cost = 0;

    [[nodiscard]] bool isElementary() const;
};

using ColumnPtr = std::shared_ptr<const Column>;

/// A flag for each vertex. The last is the depot's.
using VertexSet = std::vector<std::uint8_t>;

[[nodiscard]] VertexSet setOf(std::span<const int> members, int vertexCount);

inline constexpr int anyVehicleType = -1;

/// The arcs from one set of vertices to another.
struct ArcSet {
    VertexSet from;
    VertexSet to;
    double weight = 1;
    int vehicleType = anyVehicleType;

    [[nodiscard]] bool appliesTo(int routeVehicleType) const {
        return vehicleType == anyVehicleType || vehicleType == routeVehicleType;
    }
};

/// Bounds on a weighted count of the arcs that routes drive and the tasks that they leave out.
struct Row {
    enum class Kind : std::uint8_t {
        Rule,   ///< Of the problem or of a branch: it decides which plans count.
        Cut,    ///< Every plan keeps it, so it can be dropped.
        Subset, ///< A cut that counts a route once for every two visits to `subset`.
    };

    Kind kind = Kind::Rule;
    lp::Bounds bounds;
    std::vector<ArcSet> arcs;
    std::vector<lp::Entry> omissions; ///< By task.
    std::vector<int> subset;
    VertexSet memory; ///< Outside these stops, a route forgets an odd visit to the subset.

    [[nodiscard]] double weightOf(const Column& column) const;
};

using RowPtr = std::shared_ptr<const Row>;

/// Counts the routes of a vehicle type, or of all.
[[nodiscard]] Row routeCount(int vehicleType, int vertexCount);

/// Counts the arcs into the stops from elsewhere.
[[nodiscard]] Row entriesInto(std::span<const int> stops, int vertexCount, int vehicleType = anyVehicleType);

} // namespace routewright::exact
