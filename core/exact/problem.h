#pragma once

#include "exact/matrix.h"
#include "exact/row.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace routewright::exact {

class Pricer;
struct Flow;

struct Task {
    int stop = 0;                       ///< A visit here serves it.
    std::optional<double> omissionCost; ///< None if it must be served.
};

/// One of the search's types, within a VehicleType that prices several at once.
struct Seat {
    int type = 0;
    std::optional<int> gate; ///< The stop that its routes begin with, where the VehicleType has other seats.
};

/// Alike vehicles: one pricing problem.
struct VehicleType {
    int count = 0;
    Matrix<double> costs; ///< Never negative; infinite where there is no arc.
    std::shared_ptr<const Pricer> pricer;
    /// If set, a far quicker pricer that allows more routes, none of them dearer.
    std::shared_ptr<const Pricer> relaxedPricer;
    std::vector<Seat> seats; ///< Empty where the engine's vehicle types match the search's one to one.
};

/// Finds rows from a fractional solution.
using RowFinder = std::function<std::vector<Row>(const Flow&)>;

/// Choose routes that serve each task once, or pay for leaving it out, at the least cost.
///
/// The vertices are the stops and then one depot, which stands for each vehicle type's own start and end. A route
/// visits all stops of a task equally often.
struct Problem {
    std::vector<int> taskOfStop;
    std::vector<Task> tasks;
    std::vector<VehicleType> vehicleTypes;
    std::vector<std::vector<int>> neighbours; ///< Of each stop, nearest first.

    std::vector<Row> rules;
    std::vector<RowFinder> separators; ///< Violated cuts over arcs and omissions.
    RowFinder branchings;              ///< Counts that are whole in every plan, tried beside the engine's own.

    [[nodiscard]] int depot() const { return static_cast<int>(taskOfStop.size()); }
    [[nodiscard]] int vertexCount() const { return depot() + 1; }
    [[nodiscard]] int taskCount() const { return static_cast<int>(tasks.size()); }

    /// The task that a visit to the stop serves, if any.
    [[nodiscard]] std::optional<int> taskServedAt(int stop) const {
        return tasks[taskOfStop[stop]].stop == stop ? std::optional(taskOfStop[stop]) : std::nullopt;
    }

    /// Its cost is infinite if the vehicle type cannot drive it.
    [[nodiscard]] Column column(int vehicleType, std::vector<int> stops) const;

    /// With the omissions, and by ways to drive the routes that are known. Infinite unless the routes are a plan that
    /// keeps every rule.
    [[nodiscard]] double costOf(std::span<const Column> routes) const;

    /// As costOf(), but by the columns' own costs.
    [[nodiscard]] double seemingCostOf(std::span<const Column> routes) const;

    /// With the relaxed pricers, if there are any. Its bounds hold here too, and its plans may not.
    [[nodiscard]] std::optional<Problem> relaxed() const;

    /// For each arc, the least over the vehicle types.
    [[nodiscard]] Matrix<double> leastCosts() const;
};

/// A solution of the master.
struct Flow {
    struct Share {
        ColumnPtr column;
        double value = 0;
    };

    std::vector<Share> shares;     ///< Those above zero.
    std::vector<double> omissions; ///< By task.
    Matrix<double> arcs;

    [[nodiscard]] double valueOf(const Row& row) const;

    /// The routes that are more in than out.
    [[nodiscard]] std::vector<Column> rounded() const;
};

} // namespace routewright::exact
