#include "io/recognition/load_kinds.h"
#include "io/recognition/recognise.h"

#include <algorithm>
#include <map>
#include <ranges>

namespace routewright {
namespace {

/// Each is held against each of the other table.
constexpr size_t mostColumns = 100;

using Items = std::set<std::string>;

/// Of the open columns of text, by their places.
std::map<int, Items> listsIn(Evidence& table) {
    std::map<int, Items> lists;
    for (const Clues& clues : table.columns()) {
        if (clues.mayMatter() && clues.values.fit(Holds::Text) && lists.size() < mostColumns) {
            lists[clues.index] = itemsOf(table.draft().table, clues.index);
        }
    }
    return lists;
}

bool meet(const Items& first, const Items& second) {
    return std::ranges::any_of(first, [&](const std::string& item) { return second.contains(item); });
}

/// Where one table has skills, the other's are the column with the same values.
void settleOtherSkills(Evidence& table, const Evidence& other) {
    const std::optional<int> known = other.draft().find("skills");
    if (!known || table.draft().has("skills")) {
        return;
    }
    const Items skills = itemsOf(other.draft().table, *known);
    for (const auto& [index, items] : listsIn(table)) {
        if (meet(items, skills) && !table.draft().has("skills")) {
            table.settle(table.columns()[index], "skills");
        }
    }
}

/// A "Rider" who is none of the drivers is a passenger.
void giveUpUnknownDrivers(Evidence& jobs, const Evidence& drivers) {
    const Table& fleet = drivers.draft().table;
    for (Clues& clues : jobs.columns()) {
        if (clues.mayMatter() && clues.best() != nullptr && clues.best()->column->name == "pin_driver") {
            const Items named = itemsOf(jobs.draft().table, clues.index);
            if (std::ranges::none_of(std::views::iota(0, fleet.columnCount()),
                                     [&](int column) { return meet(itemsOf(fleet, column), named); })) {
                jobs.settle(clues, "");
            }
        }
    }
}

bool areHeadedAlike(const Clues& own, const Clues& other) {
    const auto textsOf = [](const Clues& clues) {
        return clues.heading.words | std::views::transform(&HeadingWords::Word::text);
    };
    return (own.hasHeading && std::ranges::equal(textsOf(own), textsOf(other))) || own.sharesUnknownWord(other) ||
           std::ranges::any_of(std::array{"cold", "lift", "hazard"},
                               [&](const char* sense) { return own.heading.has(sense) && other.heading.has(sense); });
}

class Pairer {
public:
    Pairer(Evidence& jobs, Evidence& drivers)
        : jobs_(&jobs), drivers_(&drivers), needs_(listsIn(jobs)), offers_(listsIn(drivers)) {}

    void pair(Clues& own, Clues& other) {
        const bool areAlike = areHeadedAlike(own, other);
        if (areAlike && !own.heading.has("load weight quantity") && own.values.fit(Holds::YesOrNo) &&
            other.values.fit(Holds::YesOrNo)) {
            const std::string meaning = meaningOf("skills", Heading(jobs_->draft().table.header()[own.index]).name);
            jobs_->settleAs(own, meaning);
            drivers_->settleAs(other, meaning);
        } else if (areAlike && own.values.are({Look::Number}) && other.values.are({Look::Number})) {
            const std::string name = furtherLoadName(own);
            ask(own, other, "be a further load", name.empty() ? "" : "demand_" + name,
                name.empty() ? "" : "capacity_" + name);
        } else if (needs_.contains(own.index) && offers_.contains(other.index)) {
            pairLists(own, other, areAlike);
        }
    }

private:
    void pairLists(Clues& own, Clues& other, bool areAlike) {
        const Items& needs = needs_.at(own.index);
        const Items& offers = offers_.at(other.index);
        const bool areOffered = std::ranges::includes(offers, needs);
        if (areOffered && (own.heading.has("required") || (areAlike && own.heading.has("type tags")))) {
            jobs_->settle(own, "skills");
            drivers_->settle(other, "skills");
            return;
        }
        // What every order and every vehicle has tells none apart.
        const bool isEverywhere =
            own.values.areAllSame() && other.values.areAllSame() && other.values.filledShare() == 1;
        if (!isEverywhere && (areOffered || (areAlike && meet(needs, offers)))) {
            ask(own, other, "say who can serve whom", "skills", "skills");
        }
    }

    void ask(Clues& own, Clues& other, std::string_view finding, const std::string& guess,
             const std::string& othersGuess) {
        const std::string consequence = std::string(", so it may ").append(finding).append(".");
        jobs_->ask(own, "goes with the drivers' " + drivers_->quoted(other) + consequence, guess);
        drivers_->ask(other, "goes with the customers' " + jobs_->quoted(own) + consequence, othersGuess);
    }

    Evidence* jobs_;
    Evidence* drivers_;
    std::map<int, Items> needs_;
    std::map<int, Items> offers_;
};

} // namespace

void settleSharedColumns(Evidence& jobs, Evidence& drivers) {
    giveUpUnknownDrivers(jobs, drivers);
    settleOtherSkills(jobs, drivers);
    settleOtherSkills(drivers, jobs);
    const auto mayPair = [](const Clues& clues) {
        const bool isLabel = clues.heading.has(
            "name description street city postcode state country price cost date available status depot");
        return clues.mayMatter() && (!isLabel || clues.heading.has("hazard")) &&
               (!clues.heading.has("number") || !clues.values.are({Look::Number}));
    };
    Pairer pairer(jobs, drivers);
    for (Clues& other : drivers.columns() | std::views::take(mostColumns)) {
        for (Clues& own : jobs.columns()) {
            if (mayPair(other) && mayPair(own)) {
                pairer.pair(own, other);
            }
        }
    }
}

} // namespace routewright
