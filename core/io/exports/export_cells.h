#pragma once

#include "domain/scenario.h"

namespace routewright {

using Cells = std::vector<std::string>;

/// The columns of an input table that Routewright does not know, and a few that it does, which go back out untouched.
class OwnColumns {
public:
    /// Adds their headings to `header`. One that is taken gets the table's name in front, and then a number behind.
    OwnColumns(const Scenario& scenario, TableKind kind, Cells& header);

    /// Of that job, depot, recharger or driver. The third party has no row.
    void append(Cells& cells, std::optional<int> index) const;

private:
    const Scenario* scenario_;
    TableKind kind_;
    const Table* table_;
    std::vector<int> columns_;
};

/// To the second, in a form that spreadsheets take as a time and our readers read back.
[[nodiscard]] std::string clockCell(double minutes);
/// On a calendar, with its date.
[[nodiscard]] std::string timeCell(const Scenario& scenario, double minutes);

} // namespace routewright
