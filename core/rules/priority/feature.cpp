#include "io/text/marks.h"
#include "io/text/strings.h"
#include "rules/definition.h"

#include <cmath>
#include <ranges>
#include <set>

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto priorityColumns = std::to_array<ColumnInfo>({
    {"priority", jobs, Anything, M::None, Limit, "the priority", "priority; job type",
     "0 to 100. Of the required jobs left over, the sum of priorities is least. `low` is 0, `normal` 5, `high` 50 "
     "and `urgent` 100."},
});
// clang-format on

constexpr int lowPriority = 0;
constexpr int normalPriority = 5;
constexpr int highPriority = 50;
constexpr int topPriority = 100;

std::optional<int> priorityNamed(std::string_view text) {
    constexpr auto levels = std::to_array<std::pair<std::string_view, int>>({
        {"low l c  niedrig gering basse faible baja baixa bassa laag", lowPriority},
        {"normal medium standard regular m n b  mittel normale moyenne media normaal gemiddeld", normalPriority},
        {"high important h a  hoch wichtig haute elevee alta hoog", highPriority},
        {"urgent critical highest veryhigh express rush vip dringend eilig urgente critique spoed", topPriority},
    });
    // As in "1 - High", where the figure only ranks the words.
    std::string word = foldedName(text);
    std::erase_if(word, isDigit);
    const auto level = std::ranges::find_if(levels, [&](const auto& own) { return isAmong(word, own.first); });
    if (level != levels.end()) {
        return level->second;
    }
    return parseNumber(text) ? std::nullopt
                             : yesOrNoIn(text).transform([](bool isSo) { return isSo ? highPriority : lowPriority; });
}

int readPriority(const Cell& cell) {
    const auto figure = parseNumber(cell.text());
    if (figure && *figure >= 0 && *figure <= topPriority && *figure == std::floor(*figure)) {
        return static_cast<int>(*figure);
    }
    const std::optional<int> named = priorityNamed(cell.text());
    if (!named) {
        cell.fail(fmt::format("{} is no priority.", inQuotes(cell.text())),
                  "Write a whole number from 0 to 100, where more goes first, or low, normal, high or urgent.");
    }
    return named.value_or(0);
}

/// As "Priority (1 = highest)" does.
bool saysOneIsFirst(std::string_view heading) {
    const std::string folded = foldedName(heading);
    return std::ranges::any_of(
        splitAtAny("high top first most urg hoch hoog haut alt max", " "), [&](std::string_view word) {
            return folded.contains("1" + std::string(word)) || folded.contains("1is" + std::string(word));
        });
}

void readPriorities(const OpenSheets& sheets, Scenario& scenario) {
    Sheet& sheet = *sheets.customers;
    const auto rows = std::views::iota(0, sheet.has("priority") ? sheet.rowCount() : 0);
    const auto cellOf = [&](int row) { return sheet.cell(row, "priority"); };
    // Where some are called low, the rest are not.
    const bool isBlankNormal = std::ranges::any_of(rows, [&](int row) {
        return !yesOrNoIn(cellOf(row).text()) && priorityNamed(cellOf(row).text()) == lowPriority;
    });
    // C is the last of A, B and C, but critical beside L, M and H.
    const bool hasInitials =
        std::ranges::any_of(rows, [&](int row) { return isAmong(foldedName(cellOf(row).text()), "l m n h"); });
    const int blank = isBlankNormal ? normalPriority : 0;
    std::set<int> figures;
    for (const int row : rows) {
        const Cell cell = cellOf(row);
        const bool isCritical = hasInitials && foldedName(cell.text()) == "c";
        scenario.jobs[row].priority = cell.isBlank() ? blank : (isCritical ? topPriority : readPriority(cell));
        figures.insert(scenario.jobs[row].priority);
    }
    if (figures.size() < 2) {
        return;
    }
    const std::string heading = sheet.table().header()[findColumn(sheet.kind(), sheet.table(), "priority").value_or(0)];
    if (saysOneIsFirst(heading)) {
        for (const int row :
             rows | std::views::filter([&](int own) { return parseNumber(cellOf(own).text()).value_or(0) > 0; })) {
            scenario.jobs[row].priority = *figures.rbegin() + 1 - scenario.jobs[row].priority;
        }
    } else if (constexpr int lastRank = 5; *figures.begin() == 1 && *figures.rbegin() <= lastRank) {
        sheet.report(Severity::Warning, heading,
                     fmt::format("A higher priority goes first, so {} goes before 1.", *figures.rbegin()),
                     "If 1 is the most urgent, head the column Priority (1=highest).");
    }
}

bool hasUnlikePriorities(const Scenario& scenario) {
    return scenario.hasJob([&](const Job& job) { return job.priority != scenario.jobs.front().priority; });
}

} // namespace

// A priority makes no plan invalid, so there is nothing to check.
constinit const Feature priority{.title = "priorities",
                                 .columns = priorityColumns,
                                 .finishReading = readPriorities,
                                 .isUsed = hasUnlikePriorities,
                                 .proof = Proof::Exact};

} // namespace routewright::rules
