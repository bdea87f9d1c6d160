#pragma once

#include "routewright/problem.h"

#include <map>

namespace routewright {

/// Keeps a list of problems short. Those that differ only in their rows, figures and quoted texts are of one kind. A
/// few of a kind are each listed, and more become one problem, with their number and their first rows.
class Repeats {
public:
    /// Appends it, or only counts it. Until fold(), the list may only grow.
    void add(Problems& problems, Problem problem);
    void fold(Problems& problems);

private:
    struct Kind {
        long long count = 0;
        std::vector<size_t> listed;            ///< Where they are in the list.
        std::vector<std::pair<int, int>> rows; ///< Runs of those after the first problem's.
        int lastRow = 0;
        bool hasMoreRows = false;

        void note(int row);
        [[nodiscard]] std::string othersText() const;
    };

    std::map<std::string, Kind> kinds_;
    std::map<std::string, int> kindsByRemedy_;
};

/// In the same order.
[[nodiscard]] Problems withRepeatsFolded(Problems problems);

} // namespace routewright
