#pragma once

#include "roads/weight.h"

#include <algorithm>
#include <functional>
#include <vector>

namespace routewright::roads {

/// The state of Dijkstra's algorithm, made for many short searches: clearing costs only what was touched.
class alignas(64) Frontier {
public:
    explicit Frontier(size_t vertices) : weights_(vertices, noWay) {}

    void clear() {
        for (const int vertex : touched_) {
            weights_[vertex] = noWay;
        }
        touched_.clear();
        heap_.clear();
    }

    [[nodiscard]] Weight weightAt(int vertex) const { return weights_[vertex]; }

    /// True if that is the lightest way there so far.
    bool offer(int vertex, Weight weight) {
        if (weight >= weights_[vertex]) {
            return false;
        }
        if (weights_[vertex] == noWay) {
            touched_.push_back(vertex);
        }
        weights_[vertex] = weight;
        heap_.push_back({weight, vertex});
        std::ranges::push_heap(heap_, std::greater(), &Entry::weight);
        return true;
    }

    /// The nearest vertex that is not yet settled, or -1.
    int settle() {
        while (!heap_.empty()) {
            std::ranges::pop_heap(heap_, std::greater(), &Entry::weight);
            const Entry entry = heap_.back();
            heap_.pop_back();
            if (entry.weight == weights_[entry.vertex]) {
                return entry.vertex;
            }
        }
        return -1;
    }

private:
    struct Entry {
        Weight weight;
        int vertex;
    };

    std::vector<Weight> weights_;
    std::vector<int> touched_;
    std::vector<Entry> heap_;
};

} // namespace routewright::roads
