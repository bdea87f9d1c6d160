#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright {
namespace {

struct TimeColumn {
    SheetDraft* draft;
    int index;
    const ColumnInfo* info;

    [[nodiscard]] std::string_view unit() const { return Heading(draft->table.meanings()[index]).remark; }
    [[nodiscard]] auto cells() const {
        return std::views::iota(0, draft->table.rowCount()) |
               std::views::transform([this](int row) -> const std::string& { return draft->table.cell(row, index); });
    }
    void setUnit(std::string_view unit) const { draft->table.setMeaning(index, meaningOf(info->name, unit)); }
};

std::vector<TimeColumn> columnsHolding(SheetDrafts& drafts, Holds holds) {
    std::vector<TimeColumn> columns;
    for (SheetDraft& draft : drafts | std::views::values) {
        for (int index = 0; const std::string& meaning : draft.table.meanings()) {
            const ColumnInfo* role = columnMeant(draft.kind, meaning);
            if (role != nullptr && role->holds == holds && (role->isRead() || role->use == ColumnUse::Layout) &&
                draft.kind != TableKind::Matrix) {
                columns.push_back({&draft, index, role});
            }
            ++index;
        }
    }
    return columns;
}

std::optional<double> bareFigureIn(std::string_view text) {
    const auto figure = parseNumber(text, DecimalMark::Point);
    return figure ? std::optional(*figure) : std::nullopt;
}

std::string exactClockText(double minutes) {
    const long long seconds = std::llround(minutes * 60);
    return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                       seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
}

/// Each date keeps the zone of its first time, so that a change to summer time moves nothing.
void takeOffZones(std::span<const TimeColumn> columns) {
    std::map<std::chrono::sys_days, Duration> zones;
    bool hasWarned = false;
    for (const TimeColumn& column : columns) {
        for (int row = 0; row < column.draft->table.rowCount(); ++row) {
            const std::string text = column.draft->table.cell(row, column.index);
            const ParsedTime time =
                text.size() > std::string_view("12:00").size() ? parseTime(text).value_or(ParsedTime()) : ParsedTime();
            if (!time.zone) {
                continue;
            }
            const std::chrono::sys_days date = time.date.value_or(std::chrono::sys_days());
            const double minutes = (time.minutes + zones.emplace(date, *time.zone).first->second - *time.zone).value;
            const double days = time.date ? std::floor(minutes / minutesPerDay) : 0;
            column.draft->table.setCell(row, column.index,
                                        (time.date ? dateText(date + std::chrono::days(std::lround(days))) + " " : "") +
                                            exactClockText(std::max(0.0, minutes - (days * minutesPerDay))));
            if (zones[date] == Duration() && !std::exchange(hasWarned, true)) {
                column.draft->report(Severity::Warning, row, column.index,
                                     fmt::format("{} is in UTC, so the plan's times are too.", inQuotes(text)),
                                     "Give shifts and opening hours in UTC as well, or export local times.");
            }
        }
    }
}

/// The times of day that the tables give as bare figures, which are all written in one way.
class BareTimes {
public:
    BareTimes(std::span<const TimeColumn> columns, bool isOnGlobe, bool hasLayovers) : isLongHaul_(hasLayovers) {
        for (const TimeColumn& column : columns) {
            const size_t before = figures_.size();
            std::ranges::for_each(column.cells(), [&](const std::string& text) { take(column, text); });
            if (figures_.size() > before) {
                columns_.push_back(column);
                isStandard_ = isStandard_ && (column.draft->isStandard(column.index) ||
                                              column.draft->sourceOf(column.index) == nullptr);
            }
        }
        isAbstract_ = !isOnGlobe && !hasClocks_;
    }

    [[nodiscard]] const std::vector<TimeColumn>& columns() const { return columns_; }

    /// "hhmm", "hhmmss", "h.mm", a unit of time, or empty for minutes. None if they may be hhmm or minutes.
    [[nodiscard]] std::optional<std::string_view> form() const {
        if (figures_.empty()) {
            return "";
        }
        const auto [least, most] = std::ranges::minmax(figures_);
        if (all(isHhmmss) && least >= 10'000 && hasSixDigits_ && !isAbstract_ && !isLongHaul_) {
            return "hhmmss";
        }
        if (hasLeadingZero_ && all(isHhmm)) {
            return "hhmm";
        }
        if (isAbstract_ && (isStandard_ || most <= 2400 || !all(isRoundSeconds))) {
            return !isStandard_ && all(isQuarterHour) && !all(isRoundMinutes) && least >= 400 ? "hhmm" : "";
        }
        if (least >= 3600 && most <= 2 * 86'400 && (!isStandard_ || (!isLongHaul_ && all(isRoundSeconds)))) {
            return "s";
        }
        if (most <= 1 && least < 1) {
            return "d";
        }
        if (most <= 24 && most >= 5 && (hasStart_ || !isStandard_)) {
            return showsMinutesAsDecimals() ? "h.mm" : "h";
        }
        return all(isHhmm) && least >= 100 && !(isLongHaul_ && isStandard_) ? hhmmOrMinutes(most) : "";
    }

private:
    static bool isHhmm(double value) {
        return value == std::floor(value) && std::fmod(value, 100) < 60 && value <= 2400;
    }
    static bool isHhmmss(double value) {
        return isHhmm(std::floor(value / 100)) && (std::fmod(value, 100) == 0 || std::fmod(value, 100) == 59);
    }
    static bool isQuarterHour(double value) {
        return isHhmm(value) && (std::fmod(std::fmod(value, 100), 15) == 0 || std::fmod(value, 100) == 59);
    }
    static bool isRoundMinutes(double value) { return std::fmod(value, 15) == 0 || value == minutesPerDay - 1; }
    static bool isRoundSeconds(double value) { return std::fmod(value, 60) == 0 || value == 86'399; }

    void take(const TimeColumn& column, const std::string& text) {
        const std::optional<double> figure = bareFigureIn(text);
        if (figure && *figure > 0 && column.unit().empty()) {
            figures_.push_back(*figure);
            hasLeadingZero_ = hasLeadingZero_ || (text.size() == 4 && text.starts_with('0') && isAllDigits(text));
            hasSixDigits_ = hasSixDigits_ || (text.size() == 6 && isAllDigits(text));
            hasStart_ =
                hasStart_ || column.info->name.ends_with("earliest") || isAmong(column.info->name, "open shift_start");
        } else if (!figure && !text.empty()) {
            hasClocks_ = true;
            if (const auto time = parseTime(column.draft->kind == TableKind::Customers ? "" : text)) {
                hours_.push_back(time->minutes.value);
            }
        }
    }

    [[nodiscard]] bool all(bool (*holds)(double)) const { return std::ranges::all_of(figures_, holds); }

    /// 8.30 is half past eight where no figure could be 8.5 or 8.75.
    [[nodiscard]] bool showsMinutesAsDecimals() const {
        const auto hundredths =
            figures_ | std::views::transform([](double value) { return std::lround(value * 100) % 100; });
        return std::ranges::all_of(hundredths, [](long part) { return part < 60; }) &&
               std::ranges::any_of(hundredths, [](long part) { return part % 25 != 0; });
    }

    [[nodiscard]] std::optional<std::string_view> hhmmOrMinutes(double most) const {
        const bool passesMidnight = most > minutesPerDay;
        if (!all(isRoundMinutes)) {
            return passesMidnight || !isStandard_ || (all(isQuarterHour) && hasStart_) ? "hhmm" : "";
        }
        if (!all(isQuarterHour) || passesMidnight) {
            return all(isQuarterHour) ? "hhmm" : "";
        }
        // 900 and 1200 are round either way, so the working hours decide.
        const auto fitsHours = [&](auto minutesOf) {
            return hours_.size() < 2 || std::ranges::all_of(
                                            figures_,
                                            [&](double value) {
                                                return minutesOf(value) >= std::ranges::min(hours_) &&
                                                       minutesOf(value) <= std::ranges::max(hours_);
                                            });
        };
        const bool fitsAsClock =
            fitsHours([](double value) { return (60 * std::floor(value / 100)) + std::fmod(value, 100); });
        if (fitsAsClock != fitsHours(std::identity())) {
            return fitsAsClock ? "hhmm" : "";
        }
        return isStandard_ ? std::optional<std::string_view>("") : std::nullopt;
    }

    std::vector<TimeColumn> columns_;
    std::vector<double> figures_; ///< Those above zero.
    std::vector<double> hours_;   ///< Of shifts and depots, where they are clock times.
    bool isLongHaul_;
    bool isStandard_ = true;  ///< Their headings are, under which a bare figure is minutes unless it cannot be.
    bool isAbstract_ = false; ///< On a plane, and without any clock time.
    bool hasClocks_ = false;
    bool hasLeadingZero_ = false;
    bool hasSixDigits_ = false;
    bool hasStart_ = false;
};

void rewriteAsClocks(const TimeColumn& column) {
    const double scale = column.unit() == "h.mm" ? 100 : 1;
    const long long seconds = column.unit() == "hhmmss" ? 100 : 1;
    for (int row = 0; row < column.draft->table.rowCount(); ++row) {
        if (const std::optional<double> figure = bareFigureIn(column.draft->table.cell(row, column.index))) {
            const long long digits = std::llround(*figure * scale) / seconds;
            column.draft->table.setCell(row, column.index, fmt::format("{}:{:02}", digits / 100, digits % 100));
        }
    }
    column.setUnit("");
}

std::string_view describedForm(std::string_view form) {
    if (form == "s" || form == "d") {
        return form == "s" ? "seconds after midnight" : "fractions of a day";
    }
    return form == "h" ? "hours" : "hours and minutes";
}

/// 03:00 under "Service (mm:ss)".
void addHoursToMinutes(const TimeColumn& column) {
    const std::string heading = lowerCase(column.draft->table.header()[column.index]);
    for (int row = 0; heading.contains("mm:ss") && !heading.contains("h:mm") && row < column.draft->table.rowCount();
         ++row) {
        const std::string& text = column.draft->table.cell(row, column.index);
        if (const auto time = parseTime(text); time && std::ranges::count(text, ':') == 1) {
            column.draft->table.setCell(row, column.index,
                                        exactClockText(time->minutes.value / minutesPerHour) +
                                            (std::fmod(time->minutes.value, 60) == 0 ? ":00" : ""));
        }
    }
}

/// Those above zero.
std::vector<double> bareFiguresIn(const TimeColumn& column) {
    std::vector<double> figures;
    for (const std::string& text : column.cells()) {
        if (const std::optional<double> figure = bareFigureIn(text); figure && *figure > 0) {
            figures.push_back(*figure);
        }
    }
    return figures;
}

/// Under a standard name a bare duration is minutes, except beside windows in seconds.
void settleDuration(const TimeColumn& column, bool isBesideSeconds, bool mayAsk) {
    const std::vector<double> figures = bareFiguresIn(column);
    if (figures.empty() || !column.unit().empty() || column.draft->isAnswered(column.index)) {
        return;
    }
    const auto [least, most] = std::ranges::minmax(figures);
    const bool areHours =
        most <= 4 && std::ranges::any_of(figures, [](double value) { return value != std::floor(value); });
    const bool isOfRoute = column.info->name == "max_duration";
    const bool isGuessed = mayAsk && !column.draft->isStandard(column.index);
    const std::string heading = column.draft->quotedHeading(column.index);
    // No day's route lasts 60 hours, but 9999 may stand for no limit.
    const bool areQuarterHours = mayAsk && most <= 86'400 &&
                                 std::ranges::all_of(figures, [](double value) { return std::fmod(value, 900) == 0; });
    if (isOfRoute ? least >= 3600 && (isBesideSeconds || areQuarterHours) : isBesideSeconds && least >= 60) {
        column.setUnit("s");
    } else if ((isGuessed && isOfRoute && most <= 24) ||
               (mayAsk && most <= 14 && isAmong(column.info->name, "overtime_after break_after"))) {
        column.setUnit("h");
    } else if (isGuessed && !isOfRoute && ((least >= 60 && most >= 300) || areHours)) {
        column.draft->ask(column.index,
                          fmt::format("{} has {}, which is likelier {} than minutes.", heading, numberText(most),
                                      areHours ? "hours" : "seconds"),
                          meaningOf(column.info->name, areHours ? "h" : "s"));
    }
}

} // namespace

void makeClocksPlain(SheetDrafts& drafts, bool hasLayovers) {
    const std::vector<TimeColumn> columns = columnsHolding(drafts, Holds::TimeOfDay);
    takeOffZones(columns);
    // A fleet's sheet alone has no places to tell.
    const bool isOnGlobe = (!drafts.contains(TableKind::Customers) && !drafts.contains(TableKind::Depots)) ||
                           std::ranges::any_of(drafts | std::views::values, [](const SheetDraft& draft) {
                               return draft.has("lat") || (!draft.has("x") && !draft.placeColumns().empty());
                           });
    const BareTimes bare(columns, isOnGlobe, hasLayovers);
    const std::optional<std::string_view> form = bare.form();
    for (const TimeColumn& column : bare.columns()) {
        const std::string heading = column.draft->quotedHeading(column.index);
        if (!form) {
            column.draft->ask(column.index,
                              fmt::format("{} may be clock times (hhmm) or minutes after midnight (min).", heading),
                              meaningOf(column.info->name, "hhmm"));
        } else if (!form->empty()) {
            column.setUnit(*form);
            column.draft->report(
                Severity::Note, -1, column.index, fmt::format("Its figures are read as {}.", describedForm(*form)),
                fmt::format("If they are minutes, head it {} (min).", column.draft->table.header()[column.index]));
        }
    }
    for (const TimeColumn& column : columns) {
        if (isAmong(column.unit(), "hhmm hhmmss h.mm")) {
            rewriteAsClocks(column);
        }
    }
    const bool isBesideSeconds = std::ranges::contains(columns, "s", &TimeColumn::unit);
    // The drivers' come first, because a route in seconds tells how the visits are timed.
    const std::vector<TimeColumn> spans = columnsHolding(drafts, Holds::Span);
    for (const TimeColumn& column : spans | std::views::reverse) {
        addHoursToMinutes(column);
        const bool followsRoute =
            !column.draft->isStandard(column.index) && std::ranges::contains(spans, "s", &TimeColumn::unit);
        settleDuration(column, isBesideSeconds || followsRoute, isOnGlobe && !hasLayovers);
    }
}

} // namespace routewright
