#pragma once

#include "roads/weight.h"

#include <algorithm>
#include <vector>

namespace routewright::roads {

/// Finds the weights of all of a core's vertices. It takes them in bands of a few seconds, in any order within each.
/// A few are then corrected and scanned again, which costs far less than a heap.
class alignas(64) CoreSweep {
public:
    explicit CoreSweep(size_t vertices) : weights_(vertices) {}

    void clear() { std::ranges::fill(weights_, noWay); }

    [[nodiscard]] Weight weightAt(int vertex) const { return weights_[vertex]; }

    [[gnu::always_inline]] void offer(int vertex, Weight weight) {
        if (weight < weights_[vertex]) {
            weights_[vertex] = weight;
            const size_t band = weight >> bandBits;
            if (band >= bands_.size()) {
                bands_.resize(2 * band + 1);
            }
            bands_[band].push_back({weight, vertex});
        }
    }

    void run(const auto& linksOf) {
        // NOLINTNEXTLINE(modernize-loop-convert): both lists grow meanwhile.
        for (size_t band = 0; band < bands_.size(); ++band) {
            for (size_t next = 0; next < bands_[band].size(); ++next) {
                scan(bands_[band][next], linksOf);
            }
            bands_[band].clear();
        }
    }

private:
    struct Entry {
        Weight weight;
        int vertex;
    };
    static constexpr unsigned bandBits = 32 + 13; ///< 8 seconds.

    void scan(Entry entry, const auto& linksOf) {
        if (entry.weight == weights_[entry.vertex]) {
            for (const auto& link : linksOf(entry.vertex)) {
                offer(link.other, entry.weight + link.weight);
            }
        }
    }

    std::vector<Weight> weights_;
    std::vector<std::vector<Entry>> bands_;
};

} // namespace routewright::roads
