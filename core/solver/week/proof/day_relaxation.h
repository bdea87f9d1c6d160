#pragma once

#include "exact/column_generation.h"
#include "solver/proving/part.h"
#include "solver/week/proof/round.h"

namespace routewright::week {

/// One day of the paper's relaxation R1: the route master with its cuts, whose duals limit the rounds worth listing.
class DayRelaxation {
public:
    /// The day must have tasks. If `mayLeaveOver`, its bound is 0 and every round is worth listing. The arguments must
    /// outlive it. Throws as the engine does.
    DayRelaxation(const Week& week, int day, bool mayLeaveOver, const exact::Limits& limits);
    DayRelaxation(const DayRelaxation&) = delete;
    DayRelaxation(DayRelaxation&&) = delete;
    DayRelaxation& operator=(const DayRelaxation&) = delete;
    DayRelaxation& operator=(DayRelaxation&&) = delete;
    ~DayRelaxation() = default;

    [[nodiscard]] int day() const { return day_; }

    /// The rounds of the day's plans below the ceiling. Throws OutOfRoom if they are too many.
    [[nodiscard]] DayList list(double ceiling) const;

    /// By rank in the day: no more than the task's share of any route that serves it.
    [[nodiscard]] std::span<const double> leastShares() const { return context_.grid().leastShares; }

private:
    void solve();

    const Week* week_;
    int day_;
    proving::Part part_;
    exact::Problem problem_;
    exact::Context context_;
    exact::Master master_;
    exact::RouteSpace space_;
    exact::Certificate certificate_;
};

} // namespace routewright::week
