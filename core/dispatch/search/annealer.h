#pragma once

#include "dispatch/future.h"
#include "dispatch/search/draft.h"

#include <functional>

namespace routewright::dispatch {

/// Ruin and recreate on one wave, for its own cost and the future's together.
///
/// It is not the shared search, for which a cost on arrival times takes a pass over the route to try each position,
/// and which is too heavy to start thousands of times for an estimate.
class Annealer {
public:
    /// From 0 to 1, after so many iterations.
    using Progress = std::function<double(std::int64_t)>;

    /// Begins with `start`, and the other orders put in greedily. The wave and the future must outlive it.
    Annealer(const Wave& wave, Future& future, std::uint64_t seed, const Decision& start = {});

    /// Goes on from the best decision, with that many own riders at most.
    void limitRiders(int most);

    /// Cools from `heat`, where 1 lets go of any plan, until the progress reaches 1.
    void anneal(double heat, const Progress& progress);

    [[nodiscard]] const Decision& best() const { return best_; }
    /// With the future's cost.
    [[nodiscard]] Score bestScore() const { return bestScore_; }

private:
    void beginAt(const Decision& start, int mostRiders);
    [[nodiscard]] std::span<const int> neighboursOf(int order);
    void iterate(double temperature);
    void cross(int order);
    void ruin(int order, int count);
    void recreate(bool followsPrices);
    void accept();

    const Wave* wave_;
    Future* future_;
    search::Random random_;
    std::vector<std::vector<int>> neighbours_; ///< Found when first needed, which a first decision does not wait for.
    Draft current_;
    Draft trial_;
    const Future::Outlook* outlook_ = nullptr; ///< Of the current draft.
    Decision best_;
    Score bestScore_;
    std::vector<int> waiting_;
    std::vector<int> ruined_;
};

} // namespace routewright::dispatch
