#pragma once

#include "search/instance.h"
#include "search/random.h"

#include <array>
#include <span>
#include <vector>

namespace routewright::search {

/// Orders tasks by a criterion picked at random: none, size, distance from the depot, or window.
class InsertionOrder {
public:
    explicit InsertionOrder(const Instance& instance);

    void arrange(std::span<int> tasks, Random& random) const;

private:
    enum Criterion : std::uint8_t { Largest, Farthest, Nearest, Narrowest, FirstOpen, LastClosed, None };

    std::array<std::vector<int>, None> ranks_; ///< Of each task. Alike tasks share a rank.
    bool hasWindows_;
};

} // namespace routewright::search
