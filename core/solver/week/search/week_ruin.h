#pragma once

#include "search/random.h"
#include "solver/week/search/multi_day_solution.h"

namespace routewright::week {

/// Makes a random change to a solution, which may take tasks off their routes. The routes still need their times.
class WeekRuin {
public:
    WeekRuin(MultiDaySolution& solution, search::Random& random)
        : solution_(&solution), week_(&solution.week()), random_(&random) {}

    void ruin();

    /// The tasks to put back: those taken off, and some that were on no route.
    [[nodiscard]] std::span<const int> waiting() const { return waiting_.items(); }

    /// The pattern that those alternatives are to get; 0 for any.
    [[nodiscard]] Option wishOf(int alternatives) const;

private:
    void remove(int stop);
    /// One of the customer's, and where the plan chooses days one that is served, if any is.
    [[nodiscard]] int anyTwin(int stop);
    void chooseString(int stop, double longest);
    [[nodiscard]] int alternativesAt(int stop) const { return week_->instance().taskOf(stop).alternatives; }
    /// None if the stop's customer cannot be served then.
    [[nodiscard]] int taskOn(int stop, int day) const;
    void exchangePatterns(int seed);
    void exchangeDays(int seed);
    void sendStringTo(int stop, int day);
    void wish(int stop, Option option);
    void removeCustomer(int stop);
    void removeStrings(int seed, bool acrossDays);
    void removeString(int stop, double longest, bool acrossDays);
    void removeWeek(int driver);
    void reverse(int seed);
    void reverse(int slot, int first, int last);
    void exchangeDrivers(int seed);
    void exchangeTails(int seed);
    /// Keeps the stops that the driver may serve. The others wait.
    void hand(int slot, std::vector<int> stops);
    [[nodiscard]] int otherDriver(int seed);
    void recallOmitted(int seed);

    MultiDaySolution* solution_;
    const Week* week_;
    search::Random* random_;
    search::IndexSet waiting_;
    search::IndexSet ruined_;
    std::vector<int> chosen_;
    std::vector<std::pair<int, Option>> wishes_;
};

} // namespace routewright::week
