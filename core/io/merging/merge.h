#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <map>

/// Brings imported tables into the open ones. docs/spreadsheets.md has the rules.
namespace routewright {

enum class MergeMode : std::uint8_t {
    Add,     ///< No open row changes.
    Update,  ///< A row with a known id, on the same day, takes the imported cells. Others are added.
    Replace, ///< Each imported table stands in place of the open one. Settings are updated one by one.
};

struct MergeOptions {
    MergeMode mode = MergeMode::Add;
    /// With Add, a job that differs from the open one of its id gets a new id. Otherwise it is left out.
    bool renamesClashes = false;
    /// For new jobs that name none, where several days are open.
    std::string day;
};

/// Rows of one table, or settings.
struct Tally {
    int added = 0;
    int changed = 0;
    int unchanged = 0; ///< Imported rows that the open table has already.
    int removed = 0;
    int leftOut = 0;
    int renamed = 0; ///< Among those added.

    friend bool operator==(const Tally&, const Tally&) = default;
};

/// Where the cells of a merged table came from.
struct MergeTrace {
    std::string mergedFile;
    std::string importedFile;
    std::map<int, int> rowNumbers;               ///< From the merged table's to the imported one's.
    std::map<std::string, std::string> headings; ///< Likewise.
};

struct Merge {
    TableSet tables;                    ///< Not validated.
    std::map<TableKind, Tally> tallies; ///< Of the imported tables.
    Problems problems;                  ///< With an error, the tables must not be used.
    std::vector<MergeTrace> traces;

    /// A problem with an imported row of `tables`, at its place in the imported file. Any other stays as it is.
    [[nodiscard]] Problem traced(Problem problem) const;
};

/// Tables and settings that `imported` lacks are kept.
[[nodiscard]] Merge merged(const TableSet& open, const TableSet& imported, const MergeOptions& options);

} // namespace routewright
