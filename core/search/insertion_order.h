#pragma once

#include "search/random.h"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace routewright::search {

struct Task;

/// Orders tasks by a criterion picked at random: none, size, distance from the depot, or window.
class InsertionOrder {
public:
    InsertionOrder() = default;
    explicit InsertionOrder(std::span<const Task> tasks);

    void arrange(std::span<int> tasks, Random& random) const;

private:
    enum Criterion : std::uint8_t { Largest, Farthest, Nearest, Narrowest, FirstOpen, LastClosed, None };

    std::array<std::vector<int>, None> ranks_; ///< Of each task. Alike tasks share a rank.
    bool hasWindows_ = false;
};

} // namespace routewright::search
