#include "domain/deadline.h"

#include <algorithm>
#include <utility>

namespace routewright {

using Seconds = std::chrono::duration<double>;

Deadline::Deadline(Clock::time_point start, double seconds, std::stop_token stop) : stop_(std::move(stop)) {
    constexpr double longest = 2e9; // Well within what the clock can count.
    moment_ = start + std::chrono::duration_cast<Clock::duration>(Seconds(std::min(seconds, longest)));
}

double Deadline::secondsLeft() const {
    return stop_.stop_requested() ? 0 : std::max(0.0, Seconds(moment_ - Clock::now()).count());
}

Deadline Deadline::after(double share) const {
    return {Clock::now(), share * secondsLeft(), stop_};
}

Pace::Pace(Deadline deadline, size_t steps) : deadline_(std::move(deadline)), steps_(static_cast<double>(steps)) {}

bool Pace::fallsBehind() {
    if (hasFallenBehind_) {
        return true;
    }
    const double left = deadline_.secondsLeft();
    const double spent = secondsSince(start_);
    // A forecast from the first few steps would take any hiccup of the machine for the pace.
    const bool isTelling = spent > left / 8;
    hasFallenBehind_ = left == 0 || (isTelling && spent * (steps_ - done_) > left * done_);
    ++done_;
    return hasFallenBehind_;
}

} // namespace routewright
