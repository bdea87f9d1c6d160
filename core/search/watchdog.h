#pragma once

#include "domain/deadline.h"

#include <cstdint>
#include <exception>
#include <utility>

namespace routewright::search {

struct OutOfTime : std::exception {};

/// Lets inner loops keep a deadline for the price of a subtraction. On a long route, one move can outlast a time limit.
class Watchdog {
public:
    Watchdog() = default;
    explicit Watchdog(Deadline deadline) : deadline_(std::move(deadline)) {}

    /// Counts work, in stops looked at, and throws OutOfTime past the deadline. The solution must be fit to roll back.
    void count(std::int64_t stops) const {
        if (untilNextLook_ -= stops; untilNextLook_ < 0) [[unlikely]] {
            look();
        }
    }

private:
    static constexpr std::int64_t stopsBetweenLooks = 1 << 16;

    [[gnu::noinline, gnu::cold]] void look() const {
        untilNextLook_ = stopsBetweenLooks;
        if (deadline_.isPast()) {
            throw OutOfTime();
        }
    }

    Deadline deadline_;
    mutable std::int64_t untilNextLook_ = stopsBetweenLooks;
};

/// False if the work ran out of time.
template <class Work>
bool finishesInTime(Work work) {
    try {
        work();
        return true;
    } catch (const OutOfTime&) {
        return false;
    }
}

} // namespace routewright::search
