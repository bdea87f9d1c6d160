#include "solver/week/search/pattern_inserter.h"

#include <array>
#include <bit>

namespace routewright::week {

void PatternInserter::place(int alternatives, Option wanted, bool together, const InsertionParameters& parameters) {
    const std::span<const int> tasks = week_->instance().alternatives[alternatives].tasks;
    if (!solution_->isOmitted(tasks.front())) {
        return;
    }
    listOptions(alternatives, wanted);
    if (options_.empty()) {
        return;
    }
    const Cost ceiling = WeekInserter::omissionCost(week_->instance().tasks[tasks.front()], parameters);
    if (together) {
        inserter_->accept(inserter_->quote(tasks, options_, ceiling, parameters));
    }
    if (!together || (solution_->isOmitted(tasks.front()) && week_->limits().drivers > 1)) {
        placeDayByDay(tasks, ceiling, parameters);
    }
}

void PatternInserter::listOptions(int alternatives, Option wanted) {
    constexpr std::ptrdiff_t mostWeighed = 24;
    const Option served = solution_->servedOf(alternatives);
    options_.clear();
    for (const Option option : week_->instance().alternatives[alternatives].options) {
        if ((option & served) == served && (wanted == 0 || option == wanted)) {
            options_.push_back(option & ~served);
        }
    }
    while (std::ssize(options_) > mostWeighed) {
        std::swap(options_[random_->below(std::ssize(options_))], options_.back());
        options_.pop_back();
    }
}

/// A pattern costs the sum of its days' cheapest insertions.
void PatternInserter::placeDayByDay(std::span<const int> tasks, Cost ceiling, const InsertionParameters& parameters) {
    constexpr std::array<Option, 1> alone{1};
    offers_.resize(std::max(offers_.size(), tasks.size()));
    Option quoted = 0;
    Option best = 0;
    // Of equals, the first would always win, and fill the first day.
    std::ranges::rotate(options_, options_.begin() + random_->below(std::ssize(options_)));
    for (const Option option : options_) {
        Cost cost;
        for (Option rest = option; rest != 0 && cost < ceiling; rest &= rest - 1) {
            const auto index = static_cast<size_t>(std::countr_zero(rest));
            if (((quoted >> index) & 1U) == 0) {
                quoted |= Option{1} << index;
                offers_[index] = inserter_->quote(tasks.subspan(index, 1), alone, ceiling, parameters);
            }
            cost += offers_[index].driver != none ? offers_[index].cost : Cost::unlimited();
        }
        best = cost < ceiling ? option : best;
        ceiling = min(ceiling, cost);
    }
    for (Option rest = best; rest != 0; rest &= rest - 1) {
        const auto index = static_cast<size_t>(std::countr_zero(rest));
        // Under a limit, each visit narrows the choice for the next.
        const bool isStale = rest != best && week_->hasLimits();
        const Cost omission = WeekInserter::omissionCost(week_->instance().tasks[tasks[index]], parameters);
        inserter_->accept(isStale ? inserter_->quote(tasks.subspan(index, 1), alone, omission, parameters)
                                  : offers_[index]);
    }
}

} // namespace routewright::week
