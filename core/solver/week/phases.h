#pragma once

#include "search/budget.h"
#include "solver/proving/search_and_prove.h"
#include "solver/request.h"
#include "solver/week/week.h"

namespace routewright::week {

/// The short searches beside a week's own. Each may take a share of the request's time, or of its iterations.
class Phases {
public:
    /// The request must outlive it.
    explicit Phases(const SolveRequest& request) : request_(&request) {}

    /// With each day planned alone.
    [[nodiscard]] search::Assignment planDaysAlone(const proving::Engines& days, double share) const;

    /// For all of its share.
    [[nodiscard]] search::Assignment anneal(const Week& week, std::optional<search::Assignment> start,
                                            double share) const;

    /// Ends as soon as it has a plan that leaves out no more than so many required jobs. The start may break the
    /// limits.
    [[nodiscard]] search::Assignment fitIn(const Week& week, std::optional<search::Assignment> start,
                                           search::Urgency mostMissing, double share,
                                           const ProgressCallback& progress = {}) const;

    [[nodiscard]] bool isOver() const;

private:
    [[nodiscard]] double secondsLeft() const;
    [[nodiscard]] search::Budget budget(const search::Instance& instance, double share, std::stop_token stop) const;

    const SolveRequest* request_;
};

} // namespace routewright::week
