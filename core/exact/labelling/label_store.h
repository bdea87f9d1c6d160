#pragma once

#include "exact/labelling/network.h"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace routewright::exact {

template <class State>
struct Label {
    double cost = 0;
    NgSets::Memory ng = 0;
    std::uint16_t lightVisits = 0;
    State state;
    SubsetPrices::Parity parity{};
    int parent = -1; ///< Index among the labels of the vertex before.
    int parentVertex = 0;
};

/// Lets a scan pass over labels without reading them.
struct Sieve {
    NgSets::Memory barred; ///< A label must remember none of these.
    std::uint16_t tag;
};

/// One vertex's labels, in runs: by bucket, and within a run by cost. Labels never move or go, so an index names one.
template <class State>
class LabelStore {
public:
    [[nodiscard]] int size() const { return static_cast<int>(labels_.size()); }
    [[nodiscard]] const Label<State>& operator[](int index) const { return labels_[index]; }
    [[nodiscard]] std::span<const Label<State>> from(int index) const { return std::span(labels_).subspan(index); }

    void push(Label<State> label, std::uint16_t tag) {
        costs_.push_back(label.cost);
        marks_[labels_.size()] = markOf(label.ng, tag);
        marks_.emplace_back();
        labels_.push_back(std::move(label));
    }

    /// Ends a run with the labels pushed since the last. Its bucket is not below any earlier run's.
    void closeRun(int bucket) {
        const int begin = runs_.empty() ? 0 : runs_.back().end;
        if (begin < size()) {
            runs_.push_back({begin, size(), std::min(labels_[begin].cost, leastCostUpTo(bucket))});
            std::fill(runsUpTo_.begin() + bucket, runsUpTo_.end(), static_cast<int>(runs_.size()));
        }
    }

    [[nodiscard]] double leastCostUpTo(int bucket) const {
        return runsUpTo_[bucket] == 0 ? infinity : runs_[runsUpTo_[bucket] - 1].leastCostSoFar;
    }

    /// Shows `visit` the labels up to that bucket that pass the sieve and cost no more than `ceiling`, which it may
    /// lower, until it returns true. Later buckets come first, as they hold the cheaper labels.
    template <class Visit>
    bool anyUpTo(int bucket, const double& ceiling, Sieve sieve, Visit visit) const {
        const std::uint32_t mask = markOf(sieve.barred, std::numeric_limits<std::uint16_t>::max());
        const std::uint32_t wanted = markOf(0, sieve.tag);
        for (int run = runsUpTo_[bucket] - 1; run >= 0 && runs_[run].leastCostSoFar <= ceiling; --run) {
            const int end = runs_[run].end;
            for (int first = runs_[run].begin; first < end && costs_[first] <= ceiling; first += block) {
                unsigned passed = matches(first, mask, wanted) & ((1U << std::min(end - first, block)) - 1);
                for (; passed != 0; passed &= passed - 1) {
                    const int index = first + std::countr_zero(passed);
                    if (costs_[index] > ceiling) {
                        break;
                    }
                    if (visit(labels_[index], index)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

private:
    struct Run {
        int begin;
        int end;
        double leastCostSoFar;
    };

    static constexpr int block = 16;

    /// A bit for each label of the block. Tested one by one, the marks would be a branch that cannot be predicted.
    [[nodiscard]] unsigned matches(int first, std::uint32_t mask, std::uint32_t wanted) const {
        // From a table, because baseline vectors cannot shift each lane by its own count.
        static constexpr auto bits = [] {
            std::array<unsigned, block> powers{};
            std::ranges::generate(powers, [next = 0U]() mutable { return 1U << next++; });
            return powers;
        }();
        unsigned passed = 0;
        for (int offset = 0; offset < block; ++offset) {
            passed |=
                bits[offset] & -static_cast<unsigned>((marks_[static_cast<size_t>(first) + offset] & mask) == wanted);
        }
        return passed;
    }

    static std::uint32_t markOf(NgSets::Memory ng, std::uint16_t tag) {
        static_assert(sizeof(ng) == sizeof(tag));
        return (std::uint32_t{tag} << 16U) | ng;
    }

    std::vector<Label<State>> labels_;
    // A label takes several cache lines, and a scan turns most down by these two alone.
    std::vector<double> costs_;
    std::vector<std::uint32_t> marks_ = std::vector<std::uint32_t>(block); ///< Padded by a block.
    std::vector<Run> runs_;
    std::array<int, Network::bucketCount> runsUpTo_{};
};

} // namespace routewright::exact
