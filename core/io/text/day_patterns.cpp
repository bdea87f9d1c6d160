#include "io/text/day_patterns.h"

#include "domain/word_lists.h"
#include "io/text/days.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <algorithm>
#include <array>
#include <iterator>

namespace routewright {
namespace {

/// With a bar for each "or".
std::string withChoicesMarked(std::string_view text) {
    std::string marked;
    for (const std::string_view word : splitAtAny(text, " ")) {
        marked.append(isAmong(lowerCase(word), "or oder ou o of") ? "|" : word).push_back(' ');
    }
    return marked;
}

/// Lists the patterns in which no gap is longer than the limit.
class PatternLister {
public:
    PatternLister(const std::vector<int>& days, int cycle, int visits, int longestGap, size_t most)
        : days_(&days), cycle_(cycle), visits_(visits), longestGap_(longestGap), most_(most) {}

    std::vector<std::vector<int>> run() && {
        for (int first = 0; first < std::ssize(*days_); ++first) {
            tabulateFrom(first);
            extendBy(first);
        }
        return std::move(patterns_);
    }

private:
    [[nodiscard]] bool mayFollow(int index, int next) const {
        return next < std::ssize(*days_) && (*days_)[next] - (*days_)[index] <= longestGap_;
    }

    /// fewest[i] = 0 if the gap round to the first day is short enough, else 1 + min of fewest[j] over the j in reach.
    void tabulateFrom(int first) {
        fewestAfter_.assign(days_->size(), visits_);
        for (auto index = static_cast<int>(days_->size()) - 1; index >= first; --index) {
            fewestAfter_[index] = (*days_)[first] + cycle_ - (*days_)[index] <= longestGap_ ? 0 : visits_;
            for (int next = index + 1; mayFollow(index, next); ++next) {
                fewestAfter_[index] = std::min(fewestAfter_[index], 1 + fewestAfter_[next]);
            }
        }
    }

    void extendBy(int index) { // NOLINT(misc-no-recursion): no deeper than a pattern is long.
        const auto wanted = visits_ - std::ssize(chosen_) - 1;
        if (patterns_.size() > most_ || wanted < fewestAfter_[index] || wanted >= std::ssize(*days_) - index) {
            return;
        }
        chosen_.push_back(index);
        if (wanted == 0) {
            patterns_.push_back(chosen_);
        }
        for (int next = index + 1; wanted > 0 && mayFollow(index, next); ++next) {
            extendBy(next);
        }
        chosen_.pop_back();
    }

    const std::vector<int>* days_;
    int cycle_;
    int visits_;
    int longestGap_;
    size_t most_;
    std::vector<int> fewestAfter_; ///< By day: the further visits that a pattern needs.
    std::vector<int> chosen_;
    std::vector<std::vector<int>> patterns_;
};

} // namespace

DayLabels daysOfPattern(std::string_view text, bool isRomance) {
    DayLabels days;
    for (const std::string_view part : splitAtAny(text, "+&")) {
        const std::vector<std::string_view> numbers = splitAtAny(part, "/ ");
        const auto isSmall = [](std::string_view item) { return isAllDigits(item) && item.size() <= 2; };
        if (std::ranges::all_of(numbers, isSmall)) {
            days.insert(days.end(), numbers.begin(), numbers.end());
        } else {
            std::ranges::move(dayLabelsIn(part, isRomance), std::back_inserter(days));
        }
    }
    return days;
}

std::optional<std::vector<DayLabels>> dayPatternsIn(std::string_view text, bool isRomance) {
    const std::string marked = withChoicesMarked(text);
    const bool namesChoices = marked.find_first_of("|;") != std::string::npos;
    const bool namesPatterns = marked.find_first_of("+&") != std::string::npos;
    std::vector<DayLabels> patterns;
    for (const std::string_view choice : splitAtAny(marked, namesChoices ? "|;" : (namesPatterns ? ",/" : ""))) {
        patterns.push_back(daysOfPattern(choice, isRomance));
    }
    const bool isList = marked.find_first_of(",/") != std::string::npos && !parseDate(trimmed(marked));
    return isList && !namesChoices && !namesPatterns ? std::nullopt : std::optional(patterns);
}

std::string_view valueOn(std::string_view byDay, std::string_view day) {
    for (const std::string_view item : splitAtAny(byDay, "|")) {
        if (const size_t sign = item.find('='); isByDay(item) && Day(trimmed(item.substr(0, sign))) == Day(day)) {
            return trimmed(item.substr(sign + 1));
        }
    }
    return {};
}

std::optional<int> visitsIn(std::string_view text, int dayCount) {
    static constexpr std::array<std::string_view, 5> counts{"once one einmal une", "twice two zweimal deux",
                                                            "thrice three dreimal trois", "four viermal quatre",
                                                            "five funfmal cinq"};
    if (isAmong(foldedName(text), "daily everyday quotidien taglich diario giornaliero dagelijks")) {
        return dayCount;
    }
    const size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    std::optional<int> count =
        digits > 0 && digits < 6 ? std::optional(std::stoi(std::string(text.substr(0, digits)))) : std::nullopt;
    std::string_view rest = count ? text.substr(digits) : text;
    rest = count && isAmong(rest, ".0 .00 ,0 ,00") ? "" : rest;
    bool isWeekly = false;
    for (const std::string_view typed : splitAtAny(rest, " /-")) {
        const std::string word = foldedName(typed);
        const auto* named = std::ranges::find_if(counts, [&](std::string_view own) { return isAmong(word, own); });
        if (named != counts.end() && !count) {
            count = static_cast<int>(named - counts.begin()) + 1;
        } else if (isAmong(word, "weekly wochentlich hebdomadaire semanal settimanale wekelijks")) {
            isWeekly = true;
        } else if (!word.empty() && !isAmong(word, "x time times visit visits day days mal fois veces volte keer a "
                                                   "per pro par por week wk w woche semaine semana settimana")) {
            return std::nullopt;
        }
    }
    // "7 days" may be the time between two visits.
    const bool isSpan = isAmong(foldedName(rest), "day days week wk w woche semaine") && !rest.contains('/');
    return isSpan ? std::nullopt : count.or_else([&] { return isWeekly ? std::optional(1) : std::nullopt; });
}

std::vector<std::vector<int>> evenPatterns(const std::vector<int>& days, int cycle, int visits, size_t most) {
    std::vector<std::vector<int>> patterns;
    for (int gap = (cycle + visits - 1) / visits; patterns.empty() && gap <= cycle; ++gap) {
        patterns = PatternLister(days, cycle, visits, gap, most).run();
    }
    return patterns;
}

} // namespace routewright
