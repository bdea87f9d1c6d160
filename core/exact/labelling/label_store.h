#pragma once

#include "exact/labelling/network.h"

#include <array>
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

/// One vertex's labels, in runs: by bucket, and within a run by cost. Labels never move or go, so an index names one.
template <class State>
class LabelStore {
public:
    [[nodiscard]] int size() const { return static_cast<int>(labels_.size()); }
    [[nodiscard]] const Label<State>& operator[](int index) const { return labels_[index]; }
    [[nodiscard]] std::span<const Label<State>> from(int index) const { return std::span(labels_).subspan(index); }

    void push(Label<State> label) { labels_.push_back(std::move(label)); }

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

    /// Shows `visit` the labels up to that bucket that cost no more than `ceiling`, which it may lower, until it
    /// returns true. Later buckets come first, as they hold the cheaper labels.
    template <class Visit>
    bool anyUpTo(int bucket, const double& ceiling, Visit visit) const {
        for (int run = runsUpTo_[bucket] - 1; run >= 0 && runs_[run].leastCostSoFar <= ceiling; --run) {
            for (int index = runs_[run].begin; index < runs_[run].end && labels_[index].cost <= ceiling; ++index) {
                if (visit(labels_[index], index)) {
                    return true;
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

    std::vector<Label<State>> labels_;
    std::vector<Run> runs_;
    std::array<int, Network::bucketCount> runsUpTo_{};
};

} // namespace routewright::exact
