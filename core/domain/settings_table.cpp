#include "domain/settings_table.h"

#include "domain/headings.h"

namespace routewright {
namespace {

struct SettingsLayout {
    const Table* table;
    int key;
    int value;
};

std::optional<SettingsLayout> layoutOf(const TableSet& tables) {
    const Table* table = tables.find(TableKind::Settings);
    if (table == nullptr) {
        return std::nullopt;
    }
    const std::optional<int> key = findColumn(TableKind::Settings, *table, "key");
    const std::optional<int> value = findColumn(TableKind::Settings, *table, "value");
    return key && value ? std::optional(SettingsLayout{table, *key, *value}) : std::nullopt;
}

} // namespace

std::optional<int> findSettingRow(const TableSet& tables, std::string_view key) {
    const std::optional<SettingsLayout> layout = layoutOf(tables);
    for (int row = 0; layout && row < layout->table->rowCount(); ++row) {
        const auto cells = layout->table->row(row);
        if (matchKey(cells[layout->key]) == matchKey(key) && !cells[layout->value].empty()) {
            return row;
        }
    }
    return std::nullopt;
}

std::string settingText(const TableSet& tables, std::string_view key) {
    const std::optional<SettingsLayout> layout = layoutOf(tables);
    const std::optional<int> row = findSettingRow(tables, key);
    return layout && row ? layout->table->row(*row)[layout->value] : "";
}

void putSetting(TableSet& tables, const std::string& key, const std::string& value) {
    if (tables.find(TableKind::Settings) == nullptr) {
        tables.put(TableKind::Settings, Table("settings.csv", {"key", "value"}));
    }
    const std::optional<SettingsLayout> layout = layoutOf(tables);
    if (!layout) {
        return;
    }
    const Table& table = *layout->table;
    Table changed = table.withoutRows();
    bool found = false;
    for (int row = 0; row < table.rowCount(); ++row) {
        std::vector<std::string> cells(table.row(row).begin(), table.row(row).end());
        if (matchKey(cells[layout->key]) == matchKey(key)) {
            cells[layout->value] = value;
            found = true;
        }
        changed.addRow(std::move(cells), table.rowNumber(row));
    }
    if (!found) {
        std::vector<std::string> cells(table.header().size());
        cells[layout->key] = key;
        cells[layout->value] = value;
        changed.addRow(std::move(cells));
    }
    tables.put(TableKind::Settings, std::move(changed));
}

Problem settingProblem(const TableSet& tables, std::string_view key, std::string message, std::string remedy) {
    Problem problem{.message = std::move(message), .remedy = std::move(remedy)};
    const std::optional<SettingsLayout> layout = layoutOf(tables);
    if (const std::optional<int> row = findSettingRow(tables, key); layout && row) {
        problem.file = layout->table->file();
        problem.row = layout->table->rowNumber(*row);
        problem.column = layout->table->header()[layout->value];
    }
    return problem;
}

} // namespace routewright
