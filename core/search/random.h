#pragma once

#include <cstdint>
#include <span>
#include <utility>

namespace routewright::search {

/// SplitMix64. The standard distributions differ between libraries; these give a seed the same run everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t bits() {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
        return mixed ^ (mixed >> 31U);
    }

    /// In [0, count).
    int below(std::ptrdiff_t count) {
        return static_cast<int>(((bits() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
    }

    /// In [least, most].
    int between(int least, int most) { return least + below(most - least + 1); }

    /// In [0, 1).
    double fraction() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }

    bool chance(double probability) { return fraction() < probability; }

    int among(std::span<const int> items) { return items[below(std::ssize(items))]; }

    void shuffle(std::span<int> items) {
        for (std::ptrdiff_t left = std::ssize(items); left > 1; --left) {
            std::swap(items[left - 1], items[below(left)]);
        }
    }

private:
    std::uint64_t state_;
};

} // namespace routewright::search
