#include "io/merging/imported_days.h"

#include "domain/wording.h"
#include "io/text/days.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

using Labels = std::map<Day, std::string>;

/// Each row's day in its first spelling.
std::vector<std::string> labelsOf(Sheet& sheet, Labels& days) {
    std::map<std::string_view, std::string> spellings;
    std::vector<std::string> labels;
    for (int row = 0; row < sheet.rowCount(); ++row) {
        const std::string_view text = sheet.cell(row, "day").text();
        const auto [entry, isNew] = spellings.try_emplace(text);
        if (isNew) {
            entry->second = days.emplace(Day(text), text).first->second;
        }
        labels.push_back(entry->second);
    }
    return labels;
}

/// A weekday and a date that falls on it.
std::vector<Day> coveringDays(const Day& day, const Labels& days) {
    std::vector<Day> found;
    std::ranges::copy_if(days | std::views::keys, std::back_inserter(found),
                         [&](const Day& other) { return day.covers(other) || other.covers(day); });
    return found;
}

} // namespace

ImportedDays::ImportedDays(Sheet& open, Sheet& imported, const std::string& usualDay) : file_(imported.table().file()) {
    Labels openDays;
    Labels importedDays;
    open_ = labelsOf(open, openDays);
    imported_ = labelsOf(imported, importedDays);
    std::ranges::copy(openDays | std::views::values, std::back_inserter(openDays_));
    const bool isOneDay = openDays_.size() == 1;
    std::map<std::string, std::string> meant;
    for (const auto& [day, label] : importedDays) {
        std::string& own = meant[label] = label;
        if (const auto same = openDays.find(day); same != openDays.end()) {
            own = same->second;
        } else if (label.empty()) {
            own = isOneDay ? openDays_.front() : usualDay;
            if (!isOneDay && !own.empty()) {
                guesses_.push_back(fmt::format("New jobs without a day go to {}.", inQuotes(own)));
            }
        } else if (isOneDay && openDays_.front().empty() && importedDays.size() == 1) {
            own.clear();
            guesses_.push_back(fmt::format("The open jobs have no day, so {} is taken to be theirs.", inQuotes(label)));
        } else if (const std::vector<Day> near = coveringDays(day, openDays);
                   near.size() == 1 && coveringDays(near.front(), importedDays).size() == 1) {
            own = openDays.at(near.front());
            guesses_.push_back(fmt::format("{} is taken to be the open day {}.", inQuotes(label), inQuotes(own)));
        }
    }
    for (std::string& label : imported_) {
        label = meant.at(label);
    }
}

Problems ImportedDays::remarks(const std::map<std::string, int>& added) const {
    Problems problems;
    for (const std::string& guess : guesses_) {
        problems.push_back({.severity = Severity::Note,
                            .file = file_,
                            .message = guess,
                            .remedy = "If that is wrong, give both tables a day column with the same labels."});
    }
    if (added.contains("") && !std::ranges::contains(openDays_, "")) {
        problems.push_back({.file = file_,
                            .message = "Several days are open, and new jobs do not say which is theirs.",
                            .remedy = "Fill in a day column, or show that day in the window before you import."});
    }
    int jobs = 0;
    std::vector<std::string> newDays;
    for (const auto& [label, count] : added) {
        if (!label.empty() && !std::ranges::contains(openDays_, label)) {
            jobs += count;
            newDays.push_back(label);
        }
    }
    if (jobs > 0) {
        problems.push_back(
            {.severity = Severity::Warning,
             .file = file_,
             .message = fmt::format("This adds {} on {}: {}.", counted(jobs, "job"),
                                    newDays.size() == 1 ? "a new day" : "new days",
                                    newDays.size() <= 3 ? joined(newDays) : newDays.front() + " and others"),
             .remedy = "To plan them alone, choose Replace. For an open day, correct their day."});
    }
    return problems;
}

} // namespace routewright
