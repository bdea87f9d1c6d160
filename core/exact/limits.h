#pragma once

#include "lp/linear_program.h"

#include <cstddef>
#include <exception>
#include <functional>

namespace routewright::exact {

/// Thrown from any depth once a stop is requested. The bound and the plan that were reached stay valid.
struct Interrupted : std::exception {};

/// Thrown by a labelling that passes its limit on labels or memory.
struct OutOfRoom : std::exception {};

struct Limits {
    lp::MustStop mustStop = [] { return false; };              ///< Asked often, and from two threads.
    std::function<bool()> hasSpareCore = [] { return false; }; ///< The result does not depend on it.
    size_t labelBytes = size_t{1} << 30U;                      ///< Past it, the engine makes do with weaker bounds.
    size_t treeBytes = size_t{1} << 29U; ///< Past it, the engine goes depth first and lists no routes.

    // With less of any of these the engine is slower, and as right.
    int firstNgSize = 8;
    int largestNgSize = 16;
    bool separatesCuts = true;
    bool dives = true;
    size_t mostListedRoutes = 600'000; ///< By enumeration.
    size_t mostRoutesForCbc = 3'000;

    void poll() const {
        if (mustStop()) {
            throw Interrupted();
        }
    }
};

} // namespace routewright::exact
