#pragma once

#include "solver/week/search/positions.h"
#include "solver/week/search/retimer.h"

namespace routewright::week {

/// Puts a customer's tasks on the routes of one driver, at times that suit each other.
class WeekInserter {
public:
    /// Where there are more drivers than this, only those nearby are asked.
    static constexpr size_t fewDrivers = 8;

    struct Offer {
        Cost cost;
        int driver = none; ///< None if the tasks are best left out.
        std::vector<int> tasks;
        std::vector<std::optional<InsertionPosition>> positions; ///< By task.
    };

    WeekInserter(MultiDaySolution& solution, Retimer& retimer, const WeekPenalties& penalties, search::Random& random);

    /// The tasks are one customer's, and on no route. Those that do not pay or fit stay out.
    void place(std::span<const int> tasks, const InsertionParameters& parameters);

    /// The best below the ceiling for all the tasks of one of the options, whose bits stand for `tasks`. It lasts
    /// until the next question.
    const Offer& quote(std::span<const int> tasks, std::span<const Option> options, Cost ceiling,
                       const InsertionParameters& parameters);
    /// Its routes must be as they were.
    void accept(const Offer& offer);

    [[nodiscard]] static Cost omissionCost(const search::Task& task, const InsertionParameters& parameters);

private:
    struct Candidate {
        Cost least;
        int driver;
        size_t firstGlance;
        Option option; ///< Without options, all the tasks.
    };

    void seek();
    [[nodiscard]] Cost omissionCost(int task) const;
    [[nodiscard]] bool maySend(int driver, int task) const;
    void gatherDrivers();
    void gatherIdleDrivers();
    void rankDrivers();
    void choose(const Candidate& candidate);
    void price(const Candidate& candidate);
    void tryAround(std::optional<Duration> centre, int driver);

    MultiDaySolution* solution_;
    const Week* week_;
    Retimer* retimer_;
    search::Random* random_;
    PositionFinder finder_;

    std::span<const int> allTasks_;
    std::span<const Option> options_;
    InsertionParameters parameters_;
    search::IndexSet drivers_;
    std::vector<Candidate> candidates_;
    std::vector<PositionFinder::Glance> allGlances_;

    // Of the candidate at hand.
    std::vector<int> tasks_;
    std::vector<PositionFinder::Glance> glances_;
    Company company_;
    std::vector<std::vector<InsertionPosition>> positions_; ///< By task.
    Offer trial_;
    Offer best_;
};

} // namespace routewright::week
