#pragma once

#include "io/merging/merge.h"

namespace routewright {

struct MergedRows {
    Table table;
    Tally tally;
    int unmatched = 0; ///< Open rows that the imported table lacks.
    MergeTrace trace;
    Problems problems;
};

/// Adds to or updates the open table of that kind, which must exist. Its rows keep their places.
[[nodiscard]] MergedRows mergedRows(const TableSet& open, TableKind kind, const Table& imported,
                                    const MergeOptions& options);

} // namespace routewright
