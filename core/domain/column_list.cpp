#include "domain/column_list.h"

#include "domain/columns.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright {

std::string columnListOf(TableKind kind) {
    std::string list = "| Column | Meaning |\n|---|---|\n";
    const auto isListed = [](const ColumnInfo* column) { return column->use != ColumnUse::Unplanned; };
    // A column without a text of its own shares that of the one before.
    const auto shares = [](const ColumnInfo* /*before*/, const ColumnInfo* column) { return column->help.empty(); };
    const auto quoted = [](const ColumnInfo* column) { return fmt::format("`{}`", column->name); };
    for (auto group : columnsOf(kind) | std::views::filter(isListed) | std::views::chunk_by(shares)) {
        const ColumnInfo& first = *group.front();
        list += fmt::format("| {} | {}{} |\n", joined(group | std::views::transform(quoted)), first.help,
                            first.preset == ModelKind::Dispatch ? " Only in `dispatch`." : "");
    }
    return list;
}

} // namespace routewright
