#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

std::optional<Duration> minutesAt(const SheetDraft& drivers, int row, std::optional<int> column) {
    const auto time = parseTime(drivers.text(row, column));
    return time ? std::optional(time->minutes) : std::nullopt;
}

bool anyRow(const SheetDraft& drivers, auto holds) {
    return std::ranges::any_of(std::views::iota(0, drivers.table.rowCount()), holds);
}

void askWhatIsMissing(SheetDraft& drivers, std::span<const int> columns, std::string_view finding) {
    std::ranges::for_each(columns, [&](int column) { drivers.table.setMeaning(column, ""); });
    drivers.ask(columns.front(), drivers.quotedHeading(columns.front()) + std::string(finding), "");
}

/// Of two lists. False if a span lacks an end, or has no length.
bool addSpans(std::string_view firsts, std::string_view lasts, std::vector<std::string>& starts,
              std::vector<std::string>& lengths) {
    const std::vector<std::string_view> froms = splitAtAny(firsts, "|");
    const std::vector<std::string_view> untils = splitAtAny(lasts, "|");
    for (const auto [start, end] : std::views::zip(froms, untils)) {
        const auto from = parseTime(start);
        const auto until = parseTime(end);
        if (!from || !until || from->minutes == until->minutes) {
            return false;
        }
        starts.emplace_back(start);
        const Duration length = until->minutes - from->minutes;
        lengths.push_back(durationText(length + Duration(length < Duration() ? minutesPerDay : 0)));
    }
    return froms.size() == untils.size();
}

/// Each pair of times is a break from the one until the other.
void takeSpansAsBreaks(SheetDraft& drivers, const std::vector<int>& firsts, const std::vector<int>& lasts) {
    constexpr Duration longestBreak(120);
    for (const auto [first, last] : std::views::zip(firsts, lasts)) {
        const auto isWindow = [&](int row) {
            return minutesAt(drivers, row, last) >
                   minutesAt(drivers, row, first).value_or(Duration::unlimited()) + longestBreak;
        };
        if (anyRow(drivers, isWindow)) {
            std::vector<int> all = firsts;
            all.insert(all.end(), lasts.begin(), lasts.end());
            askWhatIsMissing(
                drivers, all,
                " seems to be the window for a break, but no column gives its length. Add break_duration.");
            return;
        }
    }
    const int target = drivers.columnFor("break_duration");
    for (int row = 0; row < drivers.table.rowCount(); ++row) {
        std::vector<std::string> starts;
        std::vector<std::string> lengths;
        for (const auto [first, last] : std::views::zip(firsts, lasts)) {
            if (!addSpans(drivers.text(row, first), drivers.text(row, last), starts, lengths)) {
                drivers.report(Severity::Error, row, first, "The break has no length.",
                               "Give its start and its end, as in 12:00-12:30.");
            }
        }
        drivers.table.setCell(row, target, joined(lengths, "|"));
        drivers.table.setCell(row, firsts.front(), joined(starts, "|"));
        drivers.table.setCell(row, lasts.front(), joined(starts, "|"));
    }
    for (const auto [first, last] : std::views::zip(firsts, lasts) | std::views::drop(1)) {
        drivers.table.setMeaning(first, "");
        drivers.table.setMeaning(last, "");
    }
}

/// A start alone is the time of the break, and so is a span that is just as long as the break.
void fixStarts(SheetDraft& drivers, int length, int earliest) {
    const bool hasLatest = drivers.has("break_latest");
    const int latest = drivers.columnFor("break_latest");
    for (int row = 0; row < drivers.table.rowCount(); ++row) {
        const std::optional<Duration> from = minutesAt(drivers, row, earliest);
        if (!hasLatest ||
            (from && minutesAt(drivers, row, latest) == *from + minutesAt(drivers, row, length).value_or(Duration()))) {
            drivers.table.setCell(row, latest, drivers.table.cell(row, earliest));
        }
    }
}

} // namespace

void completeBreaks(SheetDraft& drivers) {
    constexpr Duration soonestLunch(240);
    const std::optional<int> length = drivers.find("break_duration");
    const std::vector<int> firsts = drivers.findAll("break_earliest");
    const std::vector<int> lasts = drivers.findAll("break_latest");
    const auto isAbove = [&](Duration least) {
        return anyRow(drivers, [&](int row) { return minutesAt(drivers, row, length) > least; });
    };
    if (length && firsts.empty() && lasts.empty()) {
        if (!drivers.has("break_after") && !drivers.isStandard(*length) && !drivers.isAnswered(*length) &&
            isAbove({})) {
            askWhatIsMissing(
                drivers, std::array{*length},
                isAbove(soonestLunch)
                    ? " seems to be when a break starts, but not how long it is. Write it as 12:00-12:30."
                    : " is the length of a break, but no column says when it is due. Add break_window or break_after.");
        }
    } else if (firsts.empty() || drivers.isStandard(lasts.empty() ? firsts.front() : lasts.front())) {
        return;
    } else if (!length && firsts.size() == lasts.size()) {
        takeSpansAsBreaks(drivers, firsts, lasts);
    } else if (length && firsts.size() > 1) {
        askWhatIsMissing(drivers, std::array{firsts.back(), lasts.back()},
                         " is a second break, but there is only one length. Write the breaks as lists.");
    } else if (length) {
        fixStarts(drivers, *length, firsts.front());
    }
}

void countTrips(SheetDraft& drivers) {
    const std::optional<int> reloads = drivers.find("max_reloads");
    if (!reloads) {
        return;
    }
    if (drivers.has("max_trips")) {
        drivers.ask(*reloads, drivers.quotedHeading(*reloads) + " counts reloads, and another column the trips.", "");
        return;
    }
    const int trips = drivers.columnFor("max_trips");
    for (int row = 0; row < drivers.table.rowCount(); ++row) {
        const std::string text = drivers.table.cell(row, *reloads);
        const auto count = parseNumber(text, DecimalMark::Point);
        drivers.table.setCell(row, trips, count ? numberText(*count + 1) : text);
    }
}

} // namespace routewright
