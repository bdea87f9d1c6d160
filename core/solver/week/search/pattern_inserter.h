#pragma once

#include "solver/week/search/week_inserter.h"

namespace routewright::week {

/// Chooses a customer's days along with the places on the routes, after the pattern improvement of Vidal, Crainic,
/// Gendreau, Lahrichi and Rei, "A hybrid genetic algorithm for multidepot and periodic vehicle routing problems".
class PatternInserter {
public:
    PatternInserter(MultiDaySolution& solution, WeekInserter& inserter, search::Random& random)
        : solution_(&solution), week_(&solution.week()), inserter_(&inserter), random_(&random) {}

    /// Completes the visits that are on routes to the cheapest pattern, or to the `wanted` one if that is not 0. If
    /// they go `together`, one driver takes them all. It may leave a fragment.
    void place(int alternatives, Option wanted, bool together, const InsertionParameters& parameters);

private:
    /// The tasks that each pattern still lacks.
    void listOptions(int alternatives, Option wanted);
    void placeDayByDay(std::span<const int> tasks, Cost ceiling, const InsertionParameters& parameters);

    MultiDaySolution* solution_;
    const Week* week_;
    WeekInserter* inserter_;
    search::Random* random_;
    std::vector<Option> options_;
    std::vector<WeekInserter::Offer> offers_; ///< By task.
};

} // namespace routewright::week
