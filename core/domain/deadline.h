#pragma once

#include "domain/clock.h"

#include <cstddef>
#include <stop_token>

namespace routewright {

/// When work must end: at a moment, or on a stop request. The default one never comes.
class Deadline {
public:
    Deadline() = default;
    Deadline(Clock::time_point start, double seconds, std::stop_token stop);

    [[nodiscard]] bool isPast() const { return stop_.stop_requested() || Clock::now() >= moment_; }
    /// 0 once it is past.
    [[nodiscard]] double secondsLeft() const;
    [[nodiscard]] const std::stop_token& stopToken() const { return stop_; }
    /// An earlier one, after that share of the time that is left.
    [[nodiscard]] Deadline after(double share) const;

private:
    Clock::time_point moment_ = Clock::time_point::max();
    std::stop_token stop_;
};

/// Watches work of many like steps, so that a quicker method can take over while there is still time for it.
class Pace {
public:
    Pace(Deadline deadline, size_t steps);

    /// Call before each step. True from when the rest would not be done in time.
    [[nodiscard]] bool fallsBehind();
    [[nodiscard]] bool hasFallenBehind() const { return hasFallenBehind_; }

private:
    Deadline deadline_;
    Clock::time_point start_ = Clock::now();
    double steps_;
    double done_ = 0;
    bool hasFallenBehind_ = false;
};

} // namespace routewright
