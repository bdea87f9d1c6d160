#pragma once

#include "domain/vocabulary.h"

#include <vector>

/// What the headings of a planner's table stand for.
namespace routewright {

/// "Weight (kg)" as its name and what it adds in brackets.
struct Heading {
    std::string_view name;
    std::string_view remark;

    explicit Heading(std::string_view text);
};

/// In lower case, without accents, and with nothing but letters and digits.
[[nodiscard]] std::string foldedName(std::string_view name);

struct ColumnRole {
    const ColumnInfo* info = nullptr; ///< Null for a column of the user's own.
    bool isGuessed = false;           ///< From a synonym.
};

/// By that heading alone.
[[nodiscard]] ColumnRole roleOf(TableKind kind, std::string_view heading);

/// One for each column. A standard name wins over a synonym, and of two synonyms for a text the first does. Two for a
/// figure both keep the role, which the reader then refuses.
[[nodiscard]] std::vector<ColumnRole> rolesOf(TableKind kind, const Table& table);

/// Where the table has that column, however it spells it.
[[nodiscard]] std::optional<int> findColumn(TableKind kind, const Table& table, std::string_view name);

/// The table that a file or a sheet of that name holds, and whether the name is its standard one.
[[nodiscard]] std::optional<std::pair<TableKind, bool>> tableNamed(std::string_view name);

} // namespace routewright
