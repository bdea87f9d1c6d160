#include "solver/week/search/week_ruin.h"

#include <ranges>

// The moves that give customers other days, which a cheapest insertion of one after the other would undo.
namespace routewright::week {

Option WeekRuin::wishOf(int alternatives) const {
    const auto found = std::ranges::find(wishes_, alternatives, &std::pair<int, Option>::first);
    return found != wishes_.end() ? found->second : 0;
}

int WeekRuin::taskOn(int stop, int day) const {
    if (alternativesAt(stop) == none) {
        return none;
    }
    const std::vector<int>& tasks = week_->instance().alternatives[alternativesAt(stop)].tasks;
    const auto found = std::ranges::find(tasks, day, [&](int task) { return week_->instance().tasks[task].day; });
    return found != tasks.end() ? *found : none;
}

void WeekRuin::wish(int stop, Option option) {
    wishes_.emplace_back(alternativesAt(stop), option);
    removeCustomer(stop);
}

/// The seed and a neighbour take each other's days.
void WeekRuin::exchangePatterns(int seed) {
    // The other's days, if they are a pattern of the stop's, and not its present one.
    const auto daysOf = [&](int other, int stop) -> Option {
        const search::Alternatives& own = week_->instance().alternatives[alternativesAt(stop)];
        Option option = 0;
        for (const int twin : week_->twinsOf(other)) {
            const int task = solution_->isServed(twin) ? taskOn(stop, week_->dayOf(twin)) : none;
            option |= task != none ? week_->bitOf(task) : 0;
        }
        const bool isNew = option != solution_->servedOf(alternativesAt(stop));
        return isNew && std::ranges::binary_search(own.options, option) ? option : 0;
    };
    for (const int other : week_->instance().stops[seed].neighbours | std::views::take(30)) {
        const Option own = alternativesAt(other) != none ? daysOf(other, seed) : 0;
        if (const Option theirs = own != 0 ? daysOf(seed, other) : 0; theirs != 0 && random_->chance(0.5)) {
            wish(seed, own);
            wish(other, theirs);
            break;
        }
    }
    if (wishes_.empty() || random_->chance(0.5)) {
        removeStrings(seed, true);
    }
}

/// A string of the seed's route goes to another day, and mostly one that is nearby on that day comes in its place.
void WeekRuin::exchangeDays(int seed) {
    const int day = week_->dayOf(seed);
    const search::Task& there =
        week_->instance().tasks[random_->among(week_->instance().alternatives[alternativesAt(seed)].tasks)];
    if (!solution_->isServed(there.delivery)) {
        const std::vector<int>& neighbours = week_->instance().stops[there.delivery].neighbours;
        const auto near = std::ranges::find_if(neighbours, [&](int stop) { return solution_->isServed(stop); });
        sendStringTo(seed, there.day);
        if (near != neighbours.end() && solution_->isServed(*near) && random_->chance(0.7)) {
            sendStringTo(*near, day);
        }
    }
    if (wishes_.empty()) {
        removeStrings(seed, true);
    }
}

void WeekRuin::sendStringTo(int stop, int day) {
    constexpr double longestString = 15;
    chooseString(stop, longestString);
    for (const int chosen : chosen_) {
        const int task = solution_->isServed(chosen) ? taskOn(chosen, day) : none;
        if (task == none) {
            continue;
        }
        const Option here = week_->bitOf(week_->instance().stops[chosen].task);
        Option picked = 0;
        for (int count = 0; const Option option : week_->instance().alternatives[alternativesAt(chosen)].options) {
            const bool fits = (option & week_->bitOf(task)) != 0 && (option & here) == 0;
            picked = fits && random_->below(++count) == 0 ? option : picked;
        }
        if (picked != 0) {
            wish(chosen, picked);
        }
    }
}

} // namespace routewright::week
