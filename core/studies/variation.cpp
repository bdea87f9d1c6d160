#include "studies/variation.h"

#include "domain/headings.h"
#include "domain/settings_table.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/table_editor.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"
#include "io/text/times.h"
#include "io/text/unit_book.h"
#include "studies/electrification.h"
#include "studies/siting.h"
#include "studies/strictness.h"
#include "studies/thinning.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace routewright::studies {
namespace {

using Result = std::expected<TableSet, Problem>;

std::unexpected<Problem> refusal(std::string message, std::string remedy) {
    return std::unexpected(Problem{.message = std::move(message), .remedy = std::move(remedy)});
}

/// Of "x1.5" or "150%".
std::optional<double> factorIn(std::string_view value) {
    const bool isPercentage = value.ends_with('%');
    if (!isPercentage && !value.starts_with('x')) {
        return std::nullopt;
    }
    const auto number =
        parseNumber(isPercentage ? value.substr(0, value.size() - 1) : value.substr(1), DecimalMark::Point);
    return number && *number >= 0 ? std::optional(*number / (isPercentage ? 100 : 1)) : std::nullopt;
}

/// Each figure of a list, with its unit. None if one is no figure.
std::optional<std::string> scaled(const TableEditor& editor, std::string_view cell, double factor, bool isTime) {
    std::vector<std::string> items;
    for (const std::string_view item : splitAtAny(cell, "|")) {
        const Amount amount(item);
        const auto time = parseTime(item);
        const std::optional<double> number = editor.numberIn(amount.number);
        if (const std::optional<double> plain = editor.numberIn(item)) {
            items.push_back(editor.numberCell(*plain * factor));
        } else if (time && !time->date && (isTime || item.contains(':'))) {
            items.push_back(editor.numberCell(time->minutes.value * factor) + " min");
        } else if (number && UnitBook::knows(amount.unit)) {
            items.push_back(editor.numberCell(*number * factor) + " " + amount.unit);
        } else {
            return std::nullopt;
        }
    }
    return joined(items, "|");
}

Result withSetting(const Scenario& scenario, const SettingInfo& setting, const std::string& value) {
    TableSet tables = scenario.tables;
    std::optional<std::string> text = value == "none" && setting.key != "rounding" ? "" : value;
    if (const std::optional<double> factor = factorIn(value)) {
        text = scaled(TableEditor(tables, TableKind::Settings), settingText(tables, setting.key), *factor,
                      setting.measure == Measure::Time);
        if (text.value_or("").empty()) {
            return refusal(fmt::format("The scenario gives {} no figure to multiply.", setting.key),
                           "Give the values themselves.");
        }
    }
    putSetting(tables, std::string(setting.key), text.value_or(""));
    return tables;
}

/// TABLE[ROWS].COLUMN, of which only the column is needed.
struct Cells {
    TableKind kind = TableKind::Customers;
    std::string_view rows;
    const ColumnInfo* column = nullptr;
};

std::expected<Cells, Problem> cellsNamed(std::string_view key) {
    const size_t dot = key.rfind('.');
    const std::string_view column = dot == std::string_view::npos ? key : key.substr(dot + 1);
    std::string_view table = dot == std::string_view::npos ? "" : key.substr(0, dot);
    std::string_view rows;
    if (const size_t opens = table.find('['); opens != std::string_view::npos && table.ends_with(']')) {
        rows = table.substr(opens + 1, table.size() - opens - 2);
        table = table.substr(0, opens);
    }
    std::vector<Cells> found;
    for (const TableKind kind : {TableKind::Customers, TableKind::Depots, TableKind::Rechargers, TableKind::Drivers}) {
        const ColumnInfo* role = Heading(column).remark.empty() ? columnMeant(kind, column) : nullptr;
        if ((table.empty() || table == nameOf(kind)) && role != nullptr && role->isRead()) {
            found.push_back({kind, rows, role});
        }
    }
    if (found.size() == 1) {
        return found.front();
    }
    return refusal(fmt::format(fmt::runtime(found.empty() ? "There is no setting or column {}."
                                                          : "Several tables have a column {}."),
                               inQuotes(key)),
                   "Name a setting, a column as in drivers.count or drivers[Van].count, or one of depots, rechargers, "
                   "sites, electric, history, stock, method, policy and postpone.");
}

bool isChosen(const Scenario& scenario, const TableEditor& editor, const Cells& cells, int row) {
    if (cells.rows.empty() || editor.text(row, "id") == cells.rows) {
        return true;
    }
    const Driver* driver = cells.kind == TableKind::Drivers ? &scenario.drivers[row] : nullptr;
    return driver != nullptr && (cells.rows == (driver->isOccasional() ? "occasional" : "own") ||
                                 cells.rows == (driver->isElectric() ? "electric" : "diesel"));
}

Result withCells(const Scenario& scenario, const Cells& cells, const std::string& value) {
    TableEditor editor(scenario.tables, cells.kind);
    const std::string_view name = cells.column->name;
    const std::optional<double> factor = factorIn(value);
    int changed = 0;
    // Rounded as a running sum, so that half of many single drivers are not all of them.
    double drivers = 0;
    for (int row = 0; row < editor.table().rowCount(); ++row) {
        if (!isChosen(scenario, editor, cells, row) || (factor && name != "count" && editor.text(row, name).empty())) {
            continue;
        }
        ++changed;
        std::optional<std::string> text = value == "none" ? "" : value;
        if (factor && name == "count") {
            const double before = std::exchange(drivers, drivers + (*factor * scenario.drivers[row].count));
            text = std::to_string(std::llround(drivers) - std::llround(before));
        } else if (factor) {
            text = scaled(editor, editor.text(row, name), *factor,
                          cells.column->kind() == ValueKind::Time || name == "max_flex");
        }
        if (!text) {
            return std::unexpected(Problem{Severity::Error, editor.table().file(), editor.table().rowNumber(row),
                                           std::string(name), "This is no figure to multiply.",
                                           "Give the values themselves."});
        }
        editor.set(row, name, std::move(*text));
    }
    if (changed == 0) {
        return refusal(fmt::format("No row of the {} has a {} to vary{}.", nameOf(cells.kind), name,
                                   cells.rows.empty() ? "" : " among " + inQuotes(cells.rows)),
                       "Fill in the column, or vary another.");
    }
    return std::move(editor).finish();
}

Result electrified(const Scenario& scenario, const std::string& value) {
    const double share = factorIn(value).value_or(-1);
    if (share < 0 || share > 1) {
        return refusal(fmt::format("electric cannot be {}.", inQuotes(value)), "Give a share from 0% to 100%.");
    }
    if (std::ranges::none_of(scenario.drivers, &Driver::isElectric) ||
        !scenario.hasDriver([](const Driver& driver) { return !driver.isElectric(); })) {
        return refusal("To replace diesel trucks by electric ones takes a row of each.",
                       "Add a driver with a battery, and one without. The electric row's count may be 0.");
    }
    return withElectricShare(scenario, share);
}

/// Which are the best takes plans to find, so here all stand for them.
Result sited(const Scenario& scenario, const std::string& value) {
    const std::optional<Sites> sites = sitesNamed(scenario, bestCountIn(value) ? "all" : value);
    if (!sites || scenario.rechargers.empty()) {
        return refusal(fmt::format("{} names no candidate for a recharger.", inQuotes(value)),
                       "Give none, all, best 3, or ids with | between them. If some rechargers have 0 plugs, only "
                       "those are candidates.");
    }
    return withSites(scenario, *sites);
}

Result thinned(const Scenario& scenario, const std::string& key, const std::string& value) {
    const auto sites = key == "rechargers" ? std::ssize(scenario.rechargers) : std::ssize(scenario.depots);
    const auto all = static_cast<double>(key == "history" ? std::ssize(scenario.history) : sites);
    const std::optional<double> factor = factorIn(value);
    const double least = key == "depots" || key == "stock" ? 1 : 0;
    const double wanted = factor ? std::max(least, std::round(*factor * all)) : parseNumber(value).value_or(-1);
    if (wanted < least || wanted > all || wanted != std::floor(wanted)) {
        return refusal(fmt::format("{} cannot be {}.", key, inQuotes(value)),
                       fmt::format("Give a whole number from {} to {}, or a share as in 50%.", least, all));
    }
    const auto count = static_cast<int>(wanted);
    if (key == "depots" || key == "stock") {
        return key == "stock" ? withStockAt(scenario, count) : withDepots(scenario, count);
    }
    return key == "history" ? withHistory(scenario, count) : withRechargers(scenario, count);
}

} // namespace

std::expected<Axis, Problem> parseAxis(std::string_view text) {
    const size_t sign = std::min(text.rfind('='), text.size());
    const std::vector<std::string_view> values = splitAtAny(text.substr(std::min(sign + 1, text.size())), ",");
    if (trimmed(text.substr(0, sign)).empty() || values.empty()) {
        return refusal(fmt::format("{} names nothing to vary, or no values.", inQuotes(text)),
                       "Write it as in speed=40,50,60.");
    }
    return Axis{std::string(trimmed(text.substr(0, sign))), {values.begin(), values.end()}};
}

std::string textOf(const Axis& axis) {
    return axis.key + "=" + joined(axis.values, ",");
}

bool isAboutTheSolve(std::string_view key) {
    return isAmong(key, "method policy postpone");
}

Result varied(const Scenario& scenario, const std::string& key, const std::string& value) {
    if (key == "postpone" && (scenario.settings.model != ModelKind::Dispatch || !isAmong(value, "yes no"))) {
        return refusal("Only the dispatch model can postpone orders, by yes or no.", "Write postpone=no,yes.");
    }
    if (isAboutTheSolve(key) || value == "same") {
        return scenario.tables;
    }
    if (key == electricKey || key == sitesKey) {
        return key == sitesKey ? sited(scenario, value) : electrified(scenario, value);
    }
    if (key == consistencyKey) {
        return withConsistency(scenario, value);
    }
    if (isAmong(key, "depots rechargers history stock")) {
        return thinned(scenario, key, value);
    }
    if (const SettingInfo* setting = recogniseSetting(key)) {
        return withSetting(scenario, *setting, value);
    }
    return cellsNamed(key).and_then([&](const Cells& cells) { return withCells(scenario, cells, value); });
}

} // namespace routewright::studies
