#include "exact/row.h"

#include "exact/matrix.h"

#include <algorithm>
#include <array>
#include <functional>

namespace routewright::exact {

bool Column::isElementary() const {
    std::vector<int> sorted = stops;
    std::ranges::sort(sorted);
    return std::ranges::adjacent_find(sorted) == sorted.end();
}

VertexSet setOf(std::span<const int> members, int vertexCount) {
    VertexSet set(vertexCount);
    for (const int member : members) {
        set[member] = 1;
    }
    return set;
}

double Row::weightOf(const Column& column) const {
    double weight = 0;
    if (kind == Kind::Subset) {
        bool isOdd = false;
        for (const int stop : column.stops) {
            if (memory[stop] == 0) {
                isOdd = false;
            } else if (std::ranges::contains(subset, stop)) {
                weight += isOdd ? 1 : 0;
                isOdd = !isOdd;
            }
        }
    }
    for (const ArcSet& set : arcs) {
        if (set.appliesTo(column.vehicleType)) {
            int count = 0;
            forEachArc(column.stops, static_cast<int>(set.from.size()) - 1,
                       [&](int from, int to) { count += set.from[from] * set.to[to]; });
            weight += set.weight * count;
        }
    }
    return weight;
}

Row routeCount(int vehicleType, int vertexCount) {
    return {.arcs = {{setOf(std::array{vertexCount - 1}, vertexCount), VertexSet(vertexCount, 1), 1, vehicleType}}};
}

Row entriesInto(std::span<const int> stops, int vertexCount, int vehicleType) {
    ArcSet entering{VertexSet(vertexCount), setOf(stops, vertexCount), 1, vehicleType};
    std::ranges::transform(entering.to, entering.from.begin(), std::logical_not());
    return {.arcs = {std::move(entering)}};
}

} // namespace routewright::exact
