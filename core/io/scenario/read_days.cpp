#include "io/scenario/read_days.h"

#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/text/day_patterns.h"
#include "io/text/days.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ranges>
#include <set>
#include <tuple>

namespace routewright {
namespace {

/// For one row.
constexpr size_t mostDaysToChooseFrom = 64;
constexpr size_t mostPatterns = 1000;

/// What a row says about its days. Rows that say the same share one.
struct Wish {
    int firstRow = 0;
    std::vector<DayLabels> patterns; ///< With visits, one of all the days to choose from.
    int visits = 0;
    bool isChoice = false;
    Recurrence recurrence; ///< A fixed day is its only pattern.
};

class DayReader {
public:
    DayReader(Sheet& sheet, Scenario& scenario) : sheet_(&sheet), scenario_(&scenario) {
        for (int row = 0; sheet.has("day_patterns") && row < sheet.rowCount() && !isRomance_; ++row) {
            isRomance_ = showsRomanceWeekdays(sheet.cell(row, "day_patterns").text());
        }
    }

    std::vector<RowDays> read() && {
        std::vector<int> wishOfRow(sheet_->rowCount());
        std::ranges::generate(wishOfRow, [this, row = 0] mutable { return wishOf(row++); });
        listDays();
        std::ranges::for_each(wishes_, [this](Wish& wish) { findPatterns(wish); });
        reportStrayDays();
        std::vector<RowDays> rows;
        for (const int index : wishOfRow) {
            const Wish& wish = wishes_[index];
            RowDays& own = rows.emplace_back(wish.recurrence.patterns.front().front());
            if (wish.isChoice) {
                own.recurrence = static_cast<int>(scenario_->recurrences.size());
                scenario_->recurrences.push_back(wish.recurrence);
            }
        }
        return rows;
    }

private:
    int wishOf(int row) {
        const Cell day = sheet_->cell(row, "day");
        const Cell patterns = sheet_->cell(row, "day_patterns");
        const Cell visits = sheet_->cell(row, "visits");
        const auto [known, isNew] =
            indices_.emplace(std::tuple(day.text(), patterns.text(), visits.text()), static_cast<int>(wishes_.size()));
        if (isNew) {
            Wish& wish = wishes_.emplace_back(row);
            if (!patterns.isBlank()) {
                readPatterns(day, patterns, visits, wish);
            } else if (!visits.isBlank()) {
                readVisits(day, visits, wish);
            }
            wish.isChoice = !wish.patterns.empty();
            wish.patterns.resize(std::max<size_t>(1, wish.patterns.size()), {std::string(day.text())});
        }
        return known->second;
    }

    void readPatterns(const Cell& day, const Cell& cell, const Cell& visits, Wish& wish) const {
        const auto patterns = dayPatternsIn(cell.text(), isRomance_);
        if (!patterns || patterns->empty() || std::ranges::any_of(*patterns, &DayLabels::empty)) {
            cell.fail(patterns ? fmt::format("{} lacks a day.", inQuotes(cell.text()))
                               : fmt::format("{} may mean all of these days, or one of them.", inQuotes(cell.text())),
                      "Join the days of one pattern by +, and separate the choices by |, as in Mon+Thu|Tue+Fri.");
            return;
        }
        const auto hasTheVisits = [&](const DayLabels& days) {
            return visitsIn(visits.text(), static_cast<int>(days.size())) == std::ssize(days);
        };
        if (!day.isBlank()) {
            day.fail("The job has both a day and patterns of days.", "Clear one of them.");
        } else if (!visits.isBlank() && !std::ranges::all_of(*patterns, hasTheVisits)) {
            visits.fail(fmt::format("{} is not the number of days in each of the patterns.", inQuotes(visits.text())),
                        "Clear one of them.");
        }
        wish.patterns = *patterns;
    }

    void readVisits(const Cell& day, const Cell& cell, Wish& wish) {
        const DayLabels days = day.isBlank() ? daysOfSetting(cell) : dayLabelsIn(day.text());
        const std::set<Day> distinct(days.begin(), days.end());
        wish.visits = visitsIn(cell.text(), static_cast<int>(distinct.size())).value_or(0);
        if (wish.visits == 0) {
            cell.fail(fmt::format("{} is no number of visits.", inQuotes(cell.text())),
                      "Enter 1 or more. For a visit less often than weekly, list the dates to choose from in day.");
        } else if (wish.visits > std::ssize(distinct)) {
            cell.fail(fmt::format("{} do not fit into {}.", counted(wish.visits, "visit"),
                                  counted(std::ssize(distinct), "day")),
                      fmt::format("List the days to choose from in {}, or lower the number.",
                                  day.isBlank() ? "the setting days" : sheet_->headingOf("day")));
        } else {
            wish.patterns = {days};
        }
    }

    DayLabels daysOfSetting(const Cell& visits) {
        const std::string setting = settingText(scenario_->tables, "days");
        if (setting.empty() && !std::exchange(hasAssumedDays_, true)) {
            visits.warn("No days are named to choose from, so the visits fall on Monday to Friday.",
                        "For other days, list them in the setting days, or for one customer in the column day.");
        }
        return dayLabelsIn(setting.empty() ? "Mon-Fri" : setting, showsRomanceWeekdays(setting));
    }

    void listDays() {
        std::map<Day, std::string_view> labels;
        for (const std::string& label :
             wishes_ | std::views::transform(&Wish::patterns) | std::views::join | std::views::join) {
            labels.emplace(Day(label), label);
        }
        const Day* before = nullptr;
        Duration start;
        for (const auto& [day, label] : labels) {
            start += Duration(before != nullptr ? minutesPerDay * static_cast<double>(before->daysUntil(day)) : 0);
            before = &day;
            scenario_->dayStarts.push_back(start);
            days_[day] = static_cast<int>(scenario_->days.size());
            scenario_->days.emplace_back(label);
        }
    }

    [[nodiscard]] Cell cellOf(const Wish& wish) const {
        return sheet_->cell(wish.firstRow, wish.visits > 0 ? "visits" : "day_patterns");
    }

    void findPatterns(Wish& wish) const {
        std::set<std::vector<int>> patterns;
        std::set<int> all;
        for (const DayLabels& labels : wish.patterns) {
            std::set<int> days;
            std::ranges::for_each(labels, [&](const std::string& label) { days.insert(days_.at(Day(label))); });
            patterns.emplace(days.begin(), days.end());
            all.insert(days.begin(), days.end());
        }
        wish.recurrence.patterns.assign(patterns.begin(), patterns.end());
        if (wish.isChoice && wish.visits > 0 && all.size() <= mostDaysToChooseFrom) {
            wish.recurrence.patterns = spreadOver(*patterns.begin(), wish.visits);
        }
        if (all.size() > mostDaysToChooseFrom || wish.recurrence.patterns.size() > mostPatterns) {
            cellOf(wish).fail(fmt::format("A job may choose among at most {} days and {} patterns.",
                                          mostDaysToChooseFrom, mostPatterns),
                              "Give fewer days, or list the patterns that will do in day_patterns.");
            wish.recurrence.patterns = {{*all.begin()}};
        }
    }

    /// The cycle is of whole weeks, so a weekend counts as a gap.
    [[nodiscard]] std::vector<std::vector<int>> spreadOver(const std::vector<int>& days, int visits) const {
        constexpr int week = 7;
        // Days that lie years apart are no cycle, and would take long to go through.
        constexpr double longestGap = 366;
        std::vector<int> offsets{0};
        for (const auto [earlier, later] : days | std::views::pairwise) {
            const double gap = (scenario_->dayStarts[later] - scenario_->dayStarts[earlier]).value / minutesPerDay;
            offsets.push_back(offsets.back() + static_cast<int>(std::min(gap, longestGap)));
        }
        std::vector<std::vector<int>> patterns =
            evenPatterns(offsets, ((offsets.back() / week) + 1) * week, visits, mostPatterns);
        for (int& index : patterns | std::views::join) {
            index = days[index];
        }
        return patterns;
    }

    /// A slip such as "Mno", or weekdays beside dates, would be planned as days of their own.
    void reportStrayDays() const {
        const auto isNamed = [](const std::string& label) { return !label.empty(); };
        const auto first = std::ranges::find_if(scenario_->days, isNamed);
        const bool isMixed = first != scenario_->days.end() && !Day(*first).isOfAKindWith(Day(scenario_->days.back()));
        for (const Wish& wish : wishes_) {
            const std::string& label = wish.patterns.front().front();
            if (label.empty() && first != scenario_->days.end() && !scenario_->firstDate) {
                sheet_->cell(wish.firstRow, "day")
                    .warn("Other jobs have a day; those without are planned as one more day.", "Fill in the day.");
            }

            if (wish.isChoice && isMixed) {
                cellOf(wish).fail(fmt::format("The days are not all of one kind: {}.",
                                              joined(scenario_->days | std::views::filter(isNamed) |
                                                     std::views::take(12) | std::views::transform(inQuotes))),
                                  "Check their spelling, and use only weekdays, only dates or only numbers.");
                return;
            }
        }
    }

    Sheet* sheet_;
    Scenario* scenario_;
    bool isRomance_ = false;
    bool hasAssumedDays_ = false;
    std::map<std::tuple<std::string_view, std::string_view, std::string_view>, int> indices_;
    std::vector<Wish> wishes_;
    std::map<Day, int> days_;
};

} // namespace

std::vector<RowDays> readDays(Sheet& customers, Scenario& scenario) {
    return DayReader(customers, scenario).read();
}

} // namespace routewright
