#include "roads/conditions.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"
#include "roads/tag_values.h"

#include <array>
#include <ranges>
#include <utility>

namespace routewright::roads {
namespace {

/// -1 if it is none of them.
int indexAmong(std::string_view word, std::string_view words) {
    const std::vector<std::string_view> all = splitAtAny(words, " ");
    const auto found = std::ranges::find(all, word);
    return found == all.end() ? -1 : static_cast<int>(found - all.begin());
}

/// The part of the opening_hours syntax that road signs use: months, weekdays and times, each with ranges.
class SignedHours {
public:
    explicit SignedHours(std::string_view text) {
        const auto isOfWord = [](char letter) { return !std::string_view(" ,;-").contains(letter); };
        for (const auto run : text | std::views::chunk_by([&](char a, char b) { return isOfWord(a) && isOfWord(b); })) {
            take(std::string_view(run));
        }
        endRule();
    }

    [[nodiscard]] When whenFor(const RoadUser& user) const {
        bool mayHold = false;
        WeekMinutes surely;
        for (const Rule& rule : rules_) {
            mayHold = mayHold || ((rule.minutes & user.minutes).any() && (rule.months & user.months).any());
            surely |= rule.isSure && (user.months & ~rule.months).none() ? rule.minutes : WeekMinutes();
        }
        const bool isAlways = !hasExceptions_ && (user.minutes & ~surely).none();
        return !mayHold ? When::Never : isAlways ? When::Always : When::Sometimes;
    }

private:
    struct Rule {
        WeekMinutes minutes;
        Months months;
        bool isSure = true;
    };
    struct Draft {
        std::bitset<7> weekdays;
        Months months;
        std::vector<Duration> times; ///< In pairs.
        bool namesHolidays = false;
        bool isSure = true;
        bool isOff = false;
    };

    template <size_t Size>
    void addRange(std::bitset<Size>& set, int& last, int index) {
        for (int step = isRange_ && last >= 0 ? last : index; step != index;
             step = (step + 1) % static_cast<int>(Size)) {
            set.set(step);
        }
        set.set(last = index);
    }

    void take(std::string_view word) {
        const int weekday = indexAmong(word, "mo tu we th fr sa su");
        const int month = indexAmong(word, "jan feb mar apr may jun jul aug sep oct nov dec");
        if (word == ";" || ((weekday >= 0 || month >= 0) && (!draft_.times.empty() || draft_.isOff))) {
            endRule();
        }
        if (weekday >= 0) {
            addRange(draft_.weekdays, lastWeekday_, weekday);
        } else if (month >= 0) {
            addRange(draft_.months, lastMonth_, month);
        } else if (word.contains(':') && word.find_first_not_of("0123456789:") == std::string_view::npos) {
            draft_.times.emplace_back(secondsInTag(word) / 60);
        } else if (word == "ph") {
            draft_.namesHolidays = true;
        } else if (isAmong(word, "off closed")) {
            draft_.isOff = hasExceptions_ = true;
        } else if (word != " " && !isAmong(word, ", ; - 24/7")) {
            draft_.isSure = false;
        }
        // The day of the month may stand before the dash, and a year after it.
        isRange_ = word == "-" || (isRange_ && weekday < 0 && month < 0 && word != ",");
    }

    /// A plan's day is taken to be no public holiday.
    void endRule() {
        Draft draft = std::exchange(draft_, {});
        lastWeekday_ = lastMonth_ = -1;
        const bool isEmpty = draft.weekdays.none() && draft.months.none() && draft.times.empty() && draft.isSure;
        if (draft.isOff || (draft.namesHolidays && draft.weekdays.none()) || (isEmpty && !rules_.empty())) {
            return;
        }
        if (draft.times.empty() || draft.times.size() % 2 == 1) {
            draft.isSure = draft.isSure && draft.times.empty();
            draft.times = {Duration(), Duration(minutesPerDay)};
        }
        Rule& rule = rules_.emplace_back(WeekMinutes(), draft.months.any() ? draft.months : ~Months(), draft.isSure);
        for (int weekday = 0; weekday < 7; ++weekday) {
            for (size_t at = 0; at < draft.times.size() && (draft.weekdays[weekday] || draft.weekdays.none());
                 at += 2) {
                const auto [from, until] = std::pair(draft.times[at], draft.times[at + 1]);
                addMinutes(rule.minutes, weekday, {from, until > from ? until : until + Duration(minutesPerDay)});
            }
        }
    }

    std::vector<Rule> rules_;
    Draft draft_;
    int lastWeekday_ = -1;
    int lastMonth_ = -1;
    bool isRange_ = false;
    bool hasExceptions_ = false;
};

/// As in "weight>7.5".
When whenBySize(std::string_view condition, const Vehicle& vehicle) {
    const size_t at = condition.find_first_of("<>=");
    const size_t end = std::min(condition.find_first_not_of("<>=", at), condition.size());
    const std::string_view relation = condition.substr(at, end - at);
    std::string_view property = trimmed(condition.substr(0, at));
    property.remove_prefix(property.starts_with("max") ? 3 : 0);
    const int index = indexAmong(property, "weight weightrating gcweight axleload height width length");
    const std::array sizes{vehicle.tonnes,     vehicle.tonnes,     vehicle.tonnes,    axleTonnesOf(vehicle),
                           vehicle.metresHigh, vehicle.metresWide, vehicle.metresLong};
    const std::optional<double> limit = (index < 4 ? tonnesInTag : metresInTag)(condition.substr(end));
    if (index < 0 || !limit) {
        return When::Sometimes;
    }
    const double size = sizes.at(index);
    return relation.contains(size < *limit ? '<' : size > *limit ? '>' : '=') ? When::Always : When::Never;
}

void judge(Clause& clause, std::string_view condition, const RoadUser& user) {
    const std::vector<std::string_view> words = splitAtAny(condition, ",; ");
    const auto isPurpose = [](std::string_view word) {
        return isAmong(word, "delivery deliveries destination customers loading");
    };
    const auto isOthers = [](std::string_view word) {
        return isAmong(word, "agricultural forestry emergency psv bus taxi disabled private permit residents hazmat "
                             "trailer caravan");
    };
    if (std::ranges::any_of(words, isPurpose)) {
        clause.isForCalls = true;
    } else if (std::ranges::all_of(words, isOthers)) {
        clause.when = When::Never;
    } else if (condition.find_first_of("<>=") != std::string_view::npos) {
        clause.when = std::min(clause.when, whenBySize(condition, user.vehicle));
    } else {
        clause.when = std::min(clause.when, SignedHours(condition).whenFor(user));
    }
}

} // namespace

std::vector<Clause> clausesIn(std::string_view tag, const RoadUser& user) {
    std::vector<Clause> clauses;
    while (!tag.empty()) {
        const size_t at = std::min(tag.find('@'), tag.size());
        // A condition may hold semicolons too, so it ends at the last one before the next value.
        const size_t next = tag.find('@', std::min(at + 1, tag.size()));
        const size_t last = next == std::string_view::npos ? next : tag.rfind(';', next);
        const size_t end = last > at ? std::min(last, tag.size()) : tag.size();
        Clause clause{trimmed(tag.substr(0, at)), at + 1 < end ? When::Always : When::Sometimes};
        std::string conditions = lowerCase(tag.substr(at, end - at));
        std::ranges::replace_if(conditions, [](char letter) { return std::string_view("@()").contains(letter); }, ' ');
        for (const auto part : conditions | std::views::split(std::string_view(" and "))) {
            if (const std::string_view condition = trimmed(std::string_view(part)); !condition.empty()) {
                judge(clause, condition, user);
            }
        }
        clauses.insert(clauses.end(), clause.when == When::Never ? 0 : 1, clause);
        tag.remove_prefix(std::min(end + 1, tag.size()));
    }
    return clauses;
}

} // namespace routewright::roads
