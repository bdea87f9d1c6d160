#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace routewright::lp {

struct Range {
    double lower = 0;
    double upper = 0;
    bool branchFirst = false; ///< Settle this row's count before any one column.
};

/// A variable that is 0 or 1, with a coefficient of 1 in each of its rows.
struct Column {
    double cost = 0;
    std::vector<int> rows;
};

/// Choose columns at the least cost, so that each row's count is in its range.
struct BinaryProgram {
    std::vector<Range> rows;
    std::vector<Column> columns;
    std::vector<int> knownColumns; ///< They hold a valid choice.
};

struct SearchLimits {
    double cutoff = 0;   ///< Only a cheaper choice is of use.
    int mostColumns = 0; ///< Those of least reduced cost go into the tree search.
    int mostNodes = 0;
    std::function<bool()> mustStop; ///< Asked at every simplex iteration.
};

/// The chosen columns. This is a heuristic: finding nothing proves nothing.
[[nodiscard]] std::optional<std::vector<int>> searchBelow(const BinaryProgram& program, const SearchLimits& limits);

} // namespace routewright::lp
