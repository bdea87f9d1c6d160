#pragma once

#include "exact/limits.h"
#include "solver/week/proof/round.h"

namespace routewright::week {

/// A week's tasks as the vertices of the schedule master. A customer's follow each other, so a schedule that is written
/// in their order enters that customer's vertices once or never.
class TaskOrder {
public:
    explicit TaskOrder(const Week& week);

    [[nodiscard]] int size() const { return static_cast<int>(tasks_.size()); }
    [[nodiscard]] int taskAt(int vertex) const { return tasks_[vertex]; }
    [[nodiscard]] int vertexOf(int task) const { return vertices_[task]; }

private:
    std::vector<int> tasks_;
    std::vector<int> vertices_;
};

/// One vehicle type's schedules, packed. A schedule is what one driver serves all week.
struct ScheduleList {
    struct Entry {
        double cost = 0; ///< A lower bound, which rises as the schedule is looked into.
        std::uint32_t begin = 0;
        std::uint16_t size = 0;
    };

    std::vector<Entry> entries;
    std::vector<std::uint16_t> vertices;

    [[nodiscard]] std::span<const std::uint16_t> verticesOf(const Entry& entry) const {
        return std::span(vertices).subspan(entry.begin, entry.size);
    }
};

/// The schedules that a plan can have if it costs less than `slack` above its days' least. With one driver for each
/// customer, they are the clusters of Goeke, Roberti and Schneider, "Exact and Heuristic Solution of the Consistent
/// Vehicle-Routing Problem". Throws OutOfRoom if they take more than so many bytes.
[[nodiscard]] ScheduleList listSchedules(const Week& week, const TaskOrder& order, const VehicleType& vehicleType,
                                         std::span<const DayList> days, double slack, size_t mostBytes,
                                         const exact::Limits& limits);

} // namespace routewright::week
