#pragma once

#include "dispatch/wave.h"

#include <algorithm>
#include <mutex>
#include <optional>

namespace routewright::dispatch {

/// What is known of a wave. Costs are by the policy's own measure, and include the future's.
struct Ruling {
    Decision decision;
    Score score{std::numeric_limits<int>::max()};
    std::optional<double> bound; ///< No decision leaves fewer orders over, and none that leaves as many costs less.

    [[nodiscard]] bool isProven() const { return bound && *bound >= score.cost; }
};

/// The ruling so far, which the threads of a search and a proof share.
class Incumbent {
public:
    void offer(const Decision& decision, Score score) {
        const std::scoped_lock lock(mutex_);
        if (score < ruling_.score) {
            ruling_ = {decision, score,
                       ruling_.bound.transform([&](double bound) { return std::min(bound, score.cost); })};
        }
    }

    /// For the decisions that leave so many over, if none leaves fewer.
    void raiseBound(int missing, double bound) {
        const std::scoped_lock lock(mutex_);
        if (missing == ruling_.score.missing) {
            ruling_.bound = std::min(std::max(bound, ruling_.bound.value_or(bound)), ruling_.score.cost);
        }
    }

    [[nodiscard]] Ruling ruling() const {
        const std::scoped_lock lock(mutex_);
        return ruling_;
    }

private:
    mutable std::mutex mutex_;
    Ruling ruling_;
};

} // namespace routewright::dispatch
