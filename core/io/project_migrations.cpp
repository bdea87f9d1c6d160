#include "io/project_migrations.h"

#include "domain/headings.h"
#include "domain/settings_table.h"
#include "domain/vocabulary.h"
#include "io/scenario/calendar.h"
#include "io/version_1_headings.h"

#include <array>
#include <ranges>

namespace routewright {
namespace {

bool isOfModel(const TableSet& tables, std::string_view model) {
    return matchKey(settingText(tables, "model")) == model;
}

void writeDefault(TableSet& tables, const std::string& key, const std::string& value) {
    if (!findSettingRow(tables, key)) {
        putSetting(tables, key, value);
    }
}

void keepOrdersWithTheirWaves(TableSet& tables) {
    if (isOfModel(tables, "dispatch")) {
        writeDefault(tables, "postponing", "never");
    }
}

/// The columns stay, as the user's own.
void setFlexibilityAside(TableSet& tables) {
    for (const std::string_view name : {"max_flex", "flex_price"}) {
        const Table* customers = tables.find(TableKind::Customers);
        const auto column = customers != nullptr ? findColumn(TableKind::Customers, *customers, name) : std::nullopt;
        if (column && customers->isFilled(*column) && !isOfModel(tables, "flexible") &&
            !isOfModel(tables, "dispatch")) {
            Table changed = *customers;
            changed.setMeaning(*column, std::string(ignoredMeaning));
            tables.put(TableKind::Customers, std::move(changed));
        }
    }
}

/// Up to version 3, a model chose the rules. Only `flexible` offered discounts, and `longhaul` had these hours.
void writeDownWhatTheModelMeant(TableSet& tables) {
    if (isOfModel(tables, "longhaul")) {
        for (const auto& [key, value] :
             {std::pair{"max_work", "14:00"}, {"min_layover", "10:00"}, {"max_layover", "14:00"}}) {
            writeDefault(tables, key, value);
        }
    } else if (isOfModel(tables, "consistent")) {
        writeDefault(tables, "waiting", "forbidden");
    }
    // Beside a price for lateness, max_flex is a limit, and must hold from now on.
    if (!findSettingRow(tables, "late_cost_per_hour")) {
        setFlexibilityAside(tables);
    }
}

/// A kept plan is judged by the rules that it was made under. The project's own limits stay, and hold from now on.
void dropWhatThePlanIgnored(TableSet& tables) {
    setFlexibilityAside(tables);
    for (const char* key : {"max_arrival_spread", "max_drivers_per_customer", "max_route_novelty"}) {
        if (findSettingRow(tables, key) && !isOfModel(tables, "consistent")) {
            putSetting(tables, key, "");
        }
    }
}

/// Up to version 4, layovers meant the paper's rule.
void writeDownMaxWork(TableSet& tables) {
    if (isOfModel(tables, "longhaul") || allowsLayovers(tables)) {
        writeDefault(tables, "max_work", "14:00");
    }
}

struct Migration {
    void (*table)(TableKind kind, Table& table) = nullptr;
    void (*tables)(TableSet& tables) = nullptr;
    void (*tablesOfAPlan)(TableSet& tables) = nullptr; ///< After `tables`.
};

/// The first leads from version 1 to 2.
constexpr std::array<Migration, projectVersion - 1> migrations{{
    {.tables = keepOrdersWithTheirWaves},
    {.table = giveVersion1Meanings},
    {.tables = writeDownWhatTheModelMeant, .tablesOfAPlan = dropWhatThePlanIgnored},
    {.tables = writeDownMaxWork},
}};

} // namespace

void migrateTable(int version, TableKind kind, Table& table) {
    for (const Migration& step : migrations | std::views::drop(version - 1)) {
        if (step.table != nullptr) {
            step.table(kind, table);
        }
    }
}

void migrateProject(int version, Project& project) {
    for (const Migration& step : migrations | std::views::drop(version - 1)) {
        if (step.tables != nullptr) {
            changeTables(project, step.tables, step.tablesOfAPlan);
        }
    }
}

} // namespace routewright
