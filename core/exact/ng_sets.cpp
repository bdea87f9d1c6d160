#include "exact/ng_sets.h"

#include <algorithm>

namespace routewright::exact {

NgSets::NgSets(const Problem& problem, int size) : members_(problem.vertexCount()), bits_(problem.vertexCount()) {
    const Matrix<double> costs = problem.leastCosts();
    for (int stop = 0; stop < problem.depot(); ++stop) {
        add(stop, stop);
        for (const int neighbour : problem.neighbours[stop]) {
            const bool mayCycle = costs(stop, neighbour) + costs(neighbour, stop) < infinity;
            if (mayCycle && std::ssize(members_[stop]) < std::min(size, largestSize)) {
                add(neighbour, stop);
            }
        }
    }
}

void NgSets::add(int stop, int vertex) {
    bits_(vertex, stop) = static_cast<Memory>(1U << members_[vertex].size());
    members_[vertex].push_back(stop);
}

bool NgSets::allows(std::span<const int> stops) const {
    Memory memory = 0;
    int from = bits_.size() - 1;
    for (const int stop : stops) {
        if ((memory & bitOf(stop, from)) != 0) {
            return false;
        }
        memory = carry(memory, from, stop) | 1U;
        from = stop;
    }
    return true;
}

bool NgSets::forbidCycles(std::span<const int> stops, int size) {
    bool changed = false;
    for (auto first = stops.begin(); first != stops.end(); ++first) {
        const auto again = std::find(first + 1, stops.end(), *first);
        const auto forgets = [&](int vertex) { return bitOf(*first, vertex) == 0; };
        const auto isInTheWay = [&](int vertex) {
            return forgets(vertex) && std::ssize(members_[vertex]) >= std::min(size, largestSize);
        };
        if (again == stops.end() || std::any_of(first, again, isInTheWay)) {
            continue;
        }
        for (const int vertex : std::span(first, again)) {
            if (forgets(vertex)) {
                add(*first, vertex);
                changed = true;
            }
        }
    }
    return changed;
}

} // namespace routewright::exact
