#pragma once

#include "domain/deadline.h"

#include <cstdint>
#include <optional>
#include <stop_token>

namespace routewright::search {

/// How much effort a search may spend. Effort is a share of it, from 0 to 1: of the iterations if they are limited,
/// which makes a run repeatable, and otherwise of the time.
class Budget {
public:
    /// Stands in for the clock where a run must repeat, or nothing has been measured yet.
    static constexpr double nominalIterationsPerSecond = 50'000;

    Budget(Clock::time_point start, double seconds, std::optional<std::int64_t> iterations, std::stop_token stop);

    /// The deadline is for the work that goes on beyond the budget: a first plan, or a move that has begun. Without
    /// one, that is always finished.
    [[nodiscard]] Budget withDeadline(Deadline deadline) const;
    [[nodiscard]] const Deadline& deadline() const { return deadline_; }

    /// After so many iterations on one thread. 1 or more once the time is up or a stop is requested.
    [[nodiscard]] double spent(std::int64_t iterations) const;

    /// The share that takes about so long, or in a repeatable run stands for that.
    [[nodiscard]] double shareOf(double seconds) const;

    [[nodiscard]] bool isRepeatable() const { return iterations_.has_value(); }
    [[nodiscard]] bool isOver() const { return spent(0) >= 1; }

private:
    Clock::time_point start_;
    double seconds_;
    std::optional<std::int64_t> iterations_;
    std::stop_token stop_;
    Deadline deadline_;
};

} // namespace routewright::search
