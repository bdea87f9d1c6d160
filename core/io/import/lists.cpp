#include "domain/wording.h"
#include "io/import/limits.h"
#include "io/import/steps.h"
#include "io/text/days.h"
#include "io/text/marks.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <algorithm>
#include <ranges>
#include <set>

namespace routewright {
namespace {

using Items = std::vector<std::string>;

auto cellsOf(const Table& table, int column) {
    return std::views::iota(0, table.rowCount()) |
           std::views::transform([&table, column](int row) -> const std::string& { return table.cell(row, column); });
}

/// Without the brackets and quotes that a program leaves round a list.
Items skillsIn(std::string_view text, bool usesBars) {
    const bool isBracketed = text.starts_with('[') && text.ends_with(']');
    const std::vector<std::string_view> items = splitAtAny(text, isBracketed ? "[]'\",;|" : (usesBars ? "|" : ",;"));
    return {items.begin(), items.end()};
}

/// What a column of crosses adds to the rows that have one. Empty for a column of lists.
std::string itemOfCrosses(const SheetDraft& draft, int column) {
    const std::string_view remark = Heading(draft.table.meanings()[column]).remark;
    const auto cells = cellsOf(draft.table, column);
    const bool areCrosses =
        std::ranges::all_of(cells, [](const std::string& text) { return text.empty() || yesOrNoIn(text); });
    const bool hasWords =
        std::ranges::any_of(cells, [](const std::string& text) { return text.size() > 1 && !isAllDigits(text); });
    if (!areCrosses || isAmong(remark, "dmy mdy") || (remark.empty() && !(hasWords && draft.isAnswered(column)))) {
        return {};
    }
    return std::string(remark.empty() ? draft.table.header()[column] : remark);
}

std::map<std::string_view, Items> itemsByCell(const SheetDraft& draft, int column, std::string_view name,
                                              const std::string& crossed) {
    const bool usesBars =
        std::ranges::any_of(cellsOf(draft.table, column), [](const std::string& text) { return text.contains('|'); });
    std::map<std::string_view, Items> known;
    std::ranges::for_each(cellsOf(draft.table, column), [&](const std::string& text) { known.try_emplace(text); });
    const bool isRomance = name != "skills" && std::ranges::any_of(known | std::views::keys, showsRomanceWeekdays);
    for (auto& [text, items] : known) {
        if (!crossed.empty()) {
            items = yesOrNoIn(text) == true ? Items{crossed} : Items();
        } else if (!text.empty()) {
            items = name == "skills" ? skillsIn(text, usesBars) : dayLabelsIn(text, isRomance);
        }
    }
    return known;
}

/// Returns where the lists are.
std::optional<int> joinColumns(SheetDraft& draft, std::string_view name) {
    const std::vector<int> columns = draft.findAll(name);
    // Two headed alike are refused by the reader.
    if (columns.empty() || std::ranges::count_if(columns, [&](int column) { return draft.isStandard(column); }) > 1) {
        return std::nullopt;
    }
    std::vector<Items> lists(draft.table.rowCount());
    bool hasCrosses = false;
    for (const int column : columns) {
        const std::string crossed = itemOfCrosses(draft, column);
        std::map<std::string_view, Items> known = itemsByCell(draft, column, name, crossed);
        for (int row = 0; row < draft.table.rowCount(); ++row) {
            std::ranges::copy(known[draft.table.cell(row, column)], std::back_inserter(lists[row]));
        }
        hasCrosses = hasCrosses || !crossed.empty();
    }
    if (hasCrosses || columns.size() > 1) {
        std::ranges::for_each(columns, [&](int column) { draft.table.setMeaning(column, ""); });
    }
    const int target = draft.columnFor(name);
    for (int row = 0; row < draft.table.rowCount(); ++row) {
        // A driver with no cross works on no day, which a blank would turn into all.
        draft.table.setCell(row, target,
                            hasCrosses && name == "days" && lists[row].empty() ? "none" : joined(lists[row], "|"));
    }
    return target;
}

/// Beside dates or weekdays, "TBC" or "Mon or Tue" would be planned as a day of its own.
void refuseStrayDays(SheetDraft& jobs, int column) {
    std::map<std::string_view, bool> isDay;
    std::ranges::for_each(cellsOf(jobs.table, column), [&](const std::string& text) { isDay.try_emplace(text); });
    for (auto& [text, verdict] : isDay) {
        verdict = !text.empty() && std::ranges::all_of(splitAtAny(text, "|"), [](std::string_view item) {
            return parseDate(item) || !weekdaysIn(item).empty();
        });
    }
    const bool hasDays = std::ranges::contains(isDay | std::views::values, true);
    for (int row = 0; hasDays && row < jobs.table.rowCount(); ++row) {
        if (const std::string& text = jobs.table.cell(row, column); !text.empty() && !isDay[text]) {
            jobs.report(Severity::Error, row, column, inQuotes(text) + " is neither a date nor a weekday.",
                        "Write one day, or a list such as Mon, Thu for a visit on each.");
        }
    }
}

void giveEachDayARow(SheetDraft& jobs, int column) {
    // Beside a number of visits, the list is of the days to choose from.
    const auto isChoice = [&, visits = jobs.find("visits"), patterns = jobs.find("day_patterns")](int row) {
        return !jobs.text(row, visits).empty() || !jobs.text(row, patterns).empty();
    };
    long long further = 0;
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        further += isChoice(row) ? 0 : std::ranges::count(jobs.table.cell(row, column), '|');
    }
    if (further == 0) {
        return;
    }
    if (const std::optional<Problem> refusal = limitReached(jobs.table, jobs.kind, further)) {
        jobs.report(Severity::Error, -1, column, "With a job for each of these days: " + refusal->message,
                    refusal->remedy);
        return;
    }
    Table visits = jobs.table.withoutRows();
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        std::vector<std::string_view> days = splitAtAny(jobs.table.cell(row, column), isChoice(row) ? "" : "|");
        days.resize(std::max<size_t>(1, days.size()));
        for (const std::string_view day : days) {
            std::vector<std::string> cells(jobs.table.row(row).begin(), jobs.table.row(row).end());
            cells[column] = day;
            visits.addRow(std::move(cells), jobs.table.rowNumber(row));
        }
    }
    jobs.report(Severity::Note, -1, column, "A list of days is read as a visit on each.",
                "For one visit, leave one day.");
    jobs.table = std::move(visits);
}

} // namespace

void makeListsPlain(SheetDraft& draft) {
    joinColumns(draft, "skills");
    joinColumns(draft, "days");
    if (const std::optional<int> day = draft.kind == TableKind::Customers ? joinColumns(draft, "day") : std::nullopt) {
        giveEachDayARow(draft, *day);
        if (!draft.isStandard(*day)) {
            refuseStrayDays(draft, *day);
        }
    }
}

void spellSkillsAlike(SheetDrafts& drafts) {
    SheetDraft* jobs = draftOf(drafts, TableKind::Customers);
    const SheetDraft* drivers = draftOf(drafts, TableKind::Drivers);
    const std::optional<int> needed = jobs != nullptr ? jobs->find("skills") : std::nullopt;
    const std::optional<int> offered = drivers != nullptr ? drivers->find("skills") : std::nullopt;
    if (!needed || !offered) {
        return;
    }
    std::set<std::string_view> known;
    std::map<std::string, std::string_view> spellings;
    for (const std::string& text : cellsOf(drivers->table, *offered)) {
        for (const std::string_view skill : splitAtAny(text, "|")) {
            known.insert(skill);
            spellings.emplace(foldedName(skill), skill);
        }
    }
    for (int row = 0; row < jobs->table.rowCount(); ++row) {
        std::vector<std::string_view> skills = splitAtAny(jobs->table.cell(row, *needed), "|");
        for (std::string_view& skill : skills) {
            // C+E is the licence CE, but C+ is more than C.
            const auto alike =
                known.contains(skill) || skill.ends_with('+') ? spellings.end() : spellings.find(foldedName(skill));
            skill = alike != spellings.end() && !alike->first.empty() ? alike->second : skill;
        }
        jobs->table.setCell(row, *needed, joined(skills, "|"));
    }
}

} // namespace routewright
