#include "search/budget.h"

#include <algorithm>
#include <utility>

namespace routewright::search {

Budget::Budget(Clock::time_point start, double seconds, std::optional<std::int64_t> iterations, std::stop_token stop)
    : start_(start), seconds_(seconds), iterations_(iterations), stop_(std::move(stop)) {}

Budget Budget::withDeadline(Deadline deadline) const {
    Budget budget = *this;
    budget.deadline_ = std::move(deadline);
    return budget;
}

double Budget::spent(std::int64_t iterations) const {
    if (stop_.stop_requested() || seconds_ <= 0 || iterations_ == 0) {
        return 1;
    }
    const double ofTime = secondsSince(start_) / seconds_;
    if (!iterations_) {
        return ofTime;
    }
    // The clock takes over only in a run that will not finish its iterations, so that it still cools down in time.
    return std::max(static_cast<double>(iterations) / static_cast<double>(*iterations_), (2 * ofTime) - 1);
}

double Budget::shareOf(double seconds) const {
    return iterations_ ? seconds * nominalIterationsPerSecond / static_cast<double>(*iterations_) : seconds / seconds_;
}

} // namespace routewright::search
