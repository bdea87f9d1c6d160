#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace routewright::exact {

/// The tasks of two stops of which a path has one.
class OpenPairs {
public:
    static constexpr int capacity = 128;

    [[nodiscard]] bool has(int pair) const { return ((words_[pair / 64] >> (pair % 64)) & 1U) != 0; }
    void flip(int pair) { words_[pair / 64] ^= std::uint64_t{1} << (pair % 64); }

    template <class Test>
    bool all(Test test) const {
        for (int word = 0; word < std::ssize(words_); ++word) {
            for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
                if (!test((word * 64) + std::countr_zero(bits))) {
                    return false;
                }
            }
        }
        return true;
    }

    template <class Visit>
    void forEach(Visit visit) const {
        all([&](int pair) {
            visit(pair);
            return true;
        });
    }

    [[nodiscard]] std::uint64_t hash() const {
        constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;
        return (words_[0] ^ (words_[1] * golden)) * golden;
    }

    friend bool operator==(const OpenPairs& a, const OpenPairs& b) {
        return a.words_[0] == b.words_[0] && a.words_[1] == b.words_[1];
    }

private:
    std::array<std::uint64_t, 2> words_{};
};

/// A coarse limit that every route keeps: its tasks weigh at most `capacity` units.
struct Knapsack {
    struct Item {
        /// Of the whole task, at both stops of a pair. Only a stop that no other stop leads to may weigh nothing.
        int units = 0;
        int pair = -1;
        int pairChange = 0; ///< 1 at a pair's first stop, and -1 at its second.
    };

    int capacity = 0;
    int pairCount = 0;
    std::vector<Item> items; ///< By stop.
};

/// How a path stands with the knapsack. Its open pairs are counted in full.
struct Burden {
    int room = 0;
    OpenPairs open;
};

} // namespace routewright::exact
