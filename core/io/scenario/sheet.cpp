#include "io/scenario/sheet.h"

#include "domain/address_columns.h"
#include "domain/synonyms.h"
#include "domain/wording.h"

#include <fmt/core.h>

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
    const std::vector<ColumnRole> roles = rolesOf(kind, table);
    const AddressColumns address(kind, table);
    hasAddresses_ = !address.areAbsent();
    const bool isLocated = hasAddresses_ && findColumn(kind, table, "address_match");
    std::vector<std::string> ownColumns;
    std::vector<std::string> guesses;
    for (int column = 0; column < table.columnCount(); ++column) {
        const std::string& heading = table.header()[column];
        const ColumnInfo* known = roles[column].info;
        if (known == nullptr && isLocated && address.includes(column)) {
            continue;
        }
        if (known == nullptr) {
            ownColumns.push_back(inQuotes(heading));
        } else if (const auto [first, isNew] = columns_.emplace(known->name, column); !isNew) {
            report(Severity::Error, heading,
                   fmt::format("There are two columns for {}: this one and {}.", known->name,
                               inQuotes(table.header()[first->second])),
                   fmt::format("Head just the one that counts {}.", known->name));
        } else {
            scales_[column] = scaleOf(*known, heading);
        }
        if (known != nullptr && roles[column].isGuessed) {
            guesses.push_back(fmt::format("{} as {}", inQuotes(heading), known->name));
        }
    }
    if (kind == TableKind::Matrix && !has("to")) {
        std::ranges::fill(scales_, Scale{Measure::Distance});
    } else if (!ownColumns.empty()) {
        report(Severity::Note, {}, fmt::format("Kept, but not used in planning: {}.", firstOf(ownColumns)),
               "If one is meant to count, give it its standard name.");
    }
    if (!guesses.empty()) {
        report(Severity::Note, {}, fmt::format("Read {}.", firstOf(guesses)),
               "If a guess is wrong, rename that column.");
    }
    inferDecimalMark(roles);
}

Sheet::Scale Sheet::scaleOf(const ColumnInfo& known, const std::string& heading) {
    Scale scale{measureOf(known.name)};
    std::string unit(Heading(heading).remark);
    if (scale.measure == Measure::MoneyPerDistance && !unit.contains('/')) {
        // As in "Cost per mile (€)".
        const std::string name = foldedName(heading);
        const std::string_view basis = name.contains("km") ? "/km" : "";
        unit = (UnitBook::knows(unit) && !isAmong(matchKey(unit), "km mi miles") ? unit : "") +
               std::string(name.contains("permi") ? "/mi" : basis);
    }
    // Other remarks, such as "optional" or "hh:mm", say nothing of the figures.
    if (scale.measure != Measure::None && UnitBook::knows(unit)) {
        const std::expected<double, std::string> factor = reading_->units.factorOf(scale.measure, unit);
        scale.factor = factor.value_or(1);
        if (!factor) {
            report(Severity::Error, heading, factor.error(), "Correct the unit in the heading, or leave it out.");
        }
    }
    return scale;
}

Sheet::Scale Sheet::scaleAt(int row, int column) const {
    const auto key = kind_ == TableKind::Settings ? columns_.find("key") : columns_.end();
    const SettingInfo* setting = key != columns_.end() ? recogniseSetting(table_->row(row)[key->second]) : nullptr;
    return setting != nullptr ? Scale{measureOf(setting->key)} : scales_[column];
}

void Sheet::inferDecimalMark(std::span<const ColumnRole> roles) {
    bool showsPoint = false;
    bool showsComma = false;
    for (int column = 0; column < table_->columnCount(); ++column) {
        const ColumnInfo* known = roles[column].info;
        const bool holdsNumbers =
            known != nullptr ? known->kind != ValueKind::Text : kind_ == TableKind::Matrix && column > 0;
        // A coordinate is never in the thousands, so its 50,842 settles the matter.
        const bool holdsDegrees = known != nullptr && (known->name.ends_with("lat") || known->name.ends_with("lon"));
        for (int row = 0; holdsNumbers && row < rowCount(); ++row) {
            if (const std::string& text = table_->row(row)[column]; text.find_first_of(".,") != std::string::npos) {
                const std::string number = Amount(text).number;
                const std::optional<DecimalMark> shown = decimalMarkShownBy(number);
                const bool isDegrees = holdsDegrees && parseNumber(number, DecimalMark::Point);
                showsPoint = showsPoint || shown == DecimalMark::Point || (isDegrees && number.contains('.'));
                showsComma = showsComma || shown == DecimalMark::Comma || (isDegrees && number.contains(','));
            }
        }
    }
    if (showsPoint != showsComma) {
        decimalMark_ = showsPoint ? DecimalMark::Point : DecimalMark::Comma;
    } else if (showsPoint || table_->isSemicolonSeparated()) {
        decimalMark_ = DecimalMark::Unknown;
    }
}

bool Sheet::require(std::string_view column) {
    if (!has(column)) {
        report(Severity::Error, column, "The column is missing.", fmt::format("Add a column headed {}.", column));
    }
    return has(column);
}

Cell Sheet::cell(int row, std::string_view column) {
    const auto found = columns_.find(column);
    return {*this, row, found == columns_.end() ? std::nullopt : std::optional(found->second), column};
}

TimeWindow Sheet::window(int row, std::string_view earliest, std::string_view latest) {
    const Cell from = cell(row, earliest);
    const Cell until = cell(row, latest);
    TimeWindow window{from.timeOfDay().value_or(Duration()), until.timeOfDay().value_or(Duration::unlimited())};
    // Any longer, and the two are more likely swapped.
    constexpr Duration longestNight(minutesPerDay / 2);
    const Duration nextDay = window.latest + Duration(minutesPerDay);
    if (window.latest < window.earliest && window.earliest < Duration(minutesPerDay) &&
        nextDay - window.earliest <= longestNight && !parseNumber(until.text(), decimalMark_)) {
        window.latest = nextDay;
        if (!std::exchange(hasPassedMidnight_, true)) {
            until.warn(fmt::format("{} to {} is read as running over midnight, and so is any like it.", from.text(),
                                   until.text()),
                       fmt::format("Write {} to say so, or swap the two.", clockText(nextDay)));
        }
    } else if (window.latest < window.earliest) {
        until.fail(fmt::format("The window ends ({}) before it starts ({}).", until.text(), from.text()),
                   fmt::format("Swap them, or write {} for that time on the next day.", clockText(nextDay)));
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
