#include "io/scenario/sheet.h"

#include "domain/address_columns.h"
#include "domain/load_columns.h"
#include "domain/wording.h"
#include "io/scenario/decimal_style.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

namespace routewright {
namespace {

std::string firstOf(const std::vector<std::string>& items) {
    constexpr size_t mostShown = 50;
    return joined(items | std::views::take(mostShown)) +
           (items.size() > mostShown ? fmt::format(" and {} more", items.size() - mostShown) : "");
}

} // namespace

Sheet::Sheet(const Table& table, TableKind kind, Reading& reading)
    : table_(&table), kind_(kind), reading_(&reading), scales_(table.columnCount()) {
    const AddressColumns address(table);
    hasAddresses_ = !address.areAbsent();
    decimalMark_ = DecimalStyle(kind, table).mark();
    if (isSquareMatrix(kind, table)) {
        const ColumnInfo* corner = columnMeant(kind, table.meanings().front());
        const ColumnInfo& cells =
            corner != nullptr && corner->name == "duration" ? *corner : *columnNamed(kind, "distance");
        columns_.emplace(cells.name, 0);
        std::ranges::fill(scales_, scaleOf(cells, 0));
        return;
    }
    const std::vector<const ColumnInfo*> roles = rolesOf(kind, table);
    for (int column = 0; column < table.columnCount(); ++column) {
        if (roles[column] == nullptr) {
            continue;
        }
        if (const auto [first, isNew] = columns_.emplace(roles[column]->name, column); !isNew) {
            report(Severity::Error, table.header()[column],
                   fmt::format("There are two columns for {}: this one and {}.", roles[column]->name,
                               inQuotes(table.header()[first->second])),
                   fmt::format("Head just the one that counts {}.", roles[column]->name));
        }
        scales_[column] = scaleOf(*roles[column], column);
    }
    listColumns(roles, address);
}

void Sheet::listColumns(std::span<const ColumnInfo* const> roles, const AddressColumns& address) {
    std::vector<std::string> own;
    std::vector<std::string> ignored;
    std::vector<std::string> guesses;
    for (int column = 0; column < table_->columnCount(); ++column) {
        const std::string& heading = table_->header()[column];
        const std::string& meaning = table_->meanings()[column];
        const ColumnInfo* meant = columnMeant(kind_, meaning);
        const bool isLayout = meant != nullptr && meant->use == ColumnUse::Layout;
        if (roles[column] != nullptr && columnMeant(kind_, heading) != roles[column]) {
            guesses.push_back(fmt::format("{} as {}", inQuotes(heading), meaning));
        } else if (roles[column] == nullptr && meaning != usedMeaning && !isLayout && table_->isFilled(column) &&
                   (!address.includes(column) || !has("address_match"))) {
            (meaning == ignoredMeaning ? ignored : own).push_back(inQuotes(heading));
        }
    }
    if (!own.empty()) {
        report(Severity::Note, {}, fmt::format("Kept, but not used in planning: {}.", firstOf(own)),
               "If one is meant to count, say what it is in the import's preview, or with --map.");
    }
    if (!ignored.empty()) {
        report(Severity::Warning, {}, fmt::format("Planned without {}, as you chose.", firstOf(ignored)),
               "Check the routes against them yourself.");
    }
    if (!guesses.empty()) {
        report(Severity::Note, {}, fmt::format("Read {}.", firstOf(guesses)),
               "If one is wrong, correct it in the import's preview, or with --map or --ignore.");
    }
}

Sheet::Scale Sheet::scaleOf(const ColumnInfo& known, int column) {
    Scale scale{.measure = known.measure, .furtherLoad = loadNameOf(known)};
    scale.isPercent = table_->header()[column].contains('%');
    scale.isStated = scale.isPercent;
    // Other remarks, such as "optional" or "hh:mm", say nothing of the figures.
    if (const std::string_view unit = Heading(table_->meanings()[column]).remark;
        scale.measure != Measure::None && UnitBook::knows(unit)) {
        const std::expected<double, std::string> factor =
            reading_->units.factorOf(scale.measure, unit, scale.furtherLoad);
        scale.factor = factor.value_or(1);
        scale.isStated = true;
        if (!factor) {
            report(Severity::Error, table_->header()[column], factor.error(),
                   "Correct the unit in the heading, or leave it out.");
        }
    }
    return scale;
}

Sheet::Scale Sheet::scaleAt(int row, int column) const {
    const auto key = kind_ == TableKind::Settings ? columns_.find("key") : columns_.end();
    const SettingInfo* setting = key != columns_.end() ? recogniseSetting(table_->row(row)[key->second]) : nullptr;
    return setting != nullptr ? Scale{setting->measure} : scales_[column];
}

std::string Sheet::headingOf(std::string_view column) const {
    return routewright::headingOf(kind_, table_, column);
}

bool Sheet::require(std::string_view column) {
    if (!has(column)) {
        report(Severity::Error, column, "The column is missing.",
               fmt::format("Add a column headed {0}, or say which one it is: in the import's preview, or with --map "
                           "'HEADING={0}'.",
                           column));
    }
    return has(column);
}

Cell Sheet::cell(int row, std::string_view column) {
    const auto found = columns_.find(column);
    return {*this, row, found == columns_.end() ? std::nullopt : std::optional(found->second), column};
}

std::optional<Duration> Sheet::midnightOf(std::optional<std::chrono::sys_days> date) const {
    if (!date || !reading_->firstDate) {
        return std::nullopt;
    }
    return Duration(minutesPerDay * static_cast<double>((*date - *reading_->firstDate).count()));
}

std::optional<Duration> Sheet::startOfDay(int row) {
    return reading_->firstDate ? midnightOf(parseDate(cell(row, "day").text())) : std::nullopt;
}

TimeWindow Sheet::window(const Cell& from, const Cell& until) {
    TimeWindow window{from.timeOfDay().value_or(Duration()), until.timeOfDay().value_or(Duration::unlimited())};
    Duration midnight;
    // On a calendar, an end without a date has that of the other.
    if (reading_->firstDate) {
        const Duration day = startOfDay(from.row()).value_or(Duration());
        midnight = midnightOf(from.date().or_else([&] { return until.date(); })).value_or(day);
        window.earliest += from.isBlank() || from.date() ? Duration() : midnight - day;
        window.latest += until.date() ? Duration() : midnight - day;
    }
    // Any longer, and the two are more likely swapped.
    constexpr Duration longestNight(minutesPerDay / 2);
    const Duration nextDay = window.latest + Duration(minutesPerDay);
    if (window.latest < window.earliest && window.earliest < midnight + Duration(minutesPerDay) &&
        nextDay - window.earliest <= longestNight && !parseNumber(until.text(), decimalMark_)) {
        window.latest = nextDay;
        if (!std::exchange(hasPassedMidnight_, true)) {
            until.warn(fmt::format("{} to {} is read as running over midnight, and so is any like it.", from.text(),
                                   until.text()),
                       fmt::format("Write {} to say so, or swap the two.", clockText(nextDay - midnight)));
        }
    } else if (window.latest < window.earliest) {
        until.fail(fmt::format("The window ends ({}) before it starts ({}).", until.text(), from.text()),
                   fmt::format("Swap them, or write {} for that time on the next day.", clockText(nextDay - midnight)));
    } else if (expectsClockTimes_ && window.latest.value <= 24 && parseNumber(until.text(), decimalMark_)) {
        until.warn(fmt::format("{} is read as minutes after midnight.", inQuotes(until.text())),
                   "For a time of day, write hours and minutes, as in 17:00.");
        expectsClockTimes_ = false;
    }
    return window;
}

void Sheet::report(Severity severity, std::string_view column, std::string message, std::string remedy) {
    reading_->problems.push_back({severity, table_->file(), column.empty() ? 0 : table_->headerNumber(),
                                  std::string(column), std::move(message), std::move(remedy)});
}

} // namespace routewright
