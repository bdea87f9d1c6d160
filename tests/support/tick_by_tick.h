#pragma once

#include "tests/support/exhaustive.h"

namespace routewright::testing {

/// An occasional driver's call at a depot.
[[nodiscard]] inline Call loadingAt(int depot) {
    return {~depot};
}

/// The least cost of driving, layovers and lateness for these calls, by trying every move at every whole minute: drive
/// on, wait, rest, recharge or serve. All times must be whole, and the shift must end. It shares nothing with the
/// solver.
[[nodiscard]] std::optional<double> cheapestByTicks(const Scenario& scenario, const Driver& driver,
                                                    std::span<const Call> calls);

/// Likewise among the calls: a reload at that depot.
[[nodiscard]] inline Call reloadAt(int depot) {
    return {~depot, true};
}
[[nodiscard]] inline bool isReload(Call call) {
    return call.job < 0 && call.isPickup;
}

} // namespace routewright::testing
