#pragma once

#include "exact/problem.h"

#include <bit>
#include <cstdint>

namespace routewright::exact {

/// For each stop, the others whose visit a path still remembers there, and so does not repeat. After Baldacci,
/// Mingozzi and Roberti, "New Route Relaxation and Pricing Strategies for the Vehicle Routing Problem".
class NgSets {
public:
    /// A bit for each member of one vertex's set. The lowest is the vertex itself.
    using Memory = std::uint16_t;
    static constexpr int largestSize = 16;

    NgSets(const Problem& problem, int size);

    [[nodiscard]] std::span<const int> of(int vertex) const { return members_[vertex]; }

    /// No bit if the stop is not in the vertex's set.
    [[nodiscard]] Memory bitOf(int stop, int vertex) const { return bits_(vertex, stop); }

    /// What a path still remembers on reaching `to`, before that visit itself.
    [[nodiscard]] Memory carry(Memory memory, int from, int to) const {
        Memory carried = 0;
        for (; memory != 0; memory &= memory - 1) {
            carried |= bitOf(members_[from][std::countr_zero(memory)], to);
        }
        return carried;
    }

    /// What a path that forgets nothing remembers at the vertex.
    [[nodiscard]] Memory memoryOf(const VertexSet& visited, int vertex) const {
        Memory memory = 0;
        for (const int stop : of(vertex)) {
            memory |= visited[stop] * bitOf(stop, vertex);
        }
        return memory;
    }

    [[nodiscard]] bool allows(std::span<const int> stops) const;

    /// Rules out those of the route's cycles that sets of up to this size can. True if it changed anything.
    bool forbidCycles(std::span<const int> stops, int size);

private:
    void add(int stop, int vertex);

    std::vector<std::vector<int>> members_;
    Matrix<Memory> bits_;
};

} // namespace routewright::exact
