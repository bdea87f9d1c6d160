#pragma once

#include "search/random.h"

#include <algorithm>

namespace routewright::search {

/// The stops at the indices [first, gapBegins) and [gapEnds, end) of a route.
struct StringCut {
    int first;
    int gapBegins;
    int gapEnds;
    int end;
};

/// The dice of a ruin, after Christiaens and Vanden Berghe, "Slack Induction by String Removals for Vehicle Routing
/// Problems".
class Strings {
public:
    Strings(int stops, int routes, double meanRemoved = 10)
        : meanRemoved_(meanRemoved),
          longest_(std::min(meanRemoved, static_cast<double>(stops) / std::max(routes, 1))) {}

    [[nodiscard]] int drawCount(Random& random) const {

        return 1 + static_cast<int>(random.fraction() * ((4 * meanRemoved_ / (1 + longest_)) - 1));
    }

    /// Around the stop at that index, on a route of so many stops.
    [[nodiscard]] StringCut drawCut(int index, int size, Random& random) const {
        const int length = std::min(size, 1 + static_cast<int>(random.fraction() * std::min<double>(size, longest_)));
        int spared = 0;
        if (length > 1 && length < size && random.chance(0.5)) {
            do {
                ++spared;
            } while (length + spared < size && !random.chance(0.1));
        }
        const int span = length + spared;
        const int first = random.between(std::max(1, index - span + 1), std::min(index, size - span + 1));
        const int gap = first + (spared > 0 ? random.between(1, length - 1) : length);
        return {first, gap, gap + spared, first + span};
    }

private:
    double meanRemoved_;
    double longest_;
};

} // namespace routewright::search
