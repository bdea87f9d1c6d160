#pragma once

#include "solver/week/search/positions.h"
#include "solver/week/search/retimer.h"

namespace routewright::week {

/// Puts a customer's tasks on the routes of one driver, at times that suit each other.
class WeekInserter {
public:
    /// Where there are more drivers than this, only those nearby are asked.
    static constexpr size_t fewDrivers = 8;

    WeekInserter(MultiDaySolution& solution, Retimer& retimer, const WeekPenalties& penalties, search::Random& random);

    /// The tasks are one customer's, and on no route. Those that do not pay or fit stay out.
    void place(std::span<const int> tasks, const InsertionParameters& parameters);

private:
    struct Offer {
        Cost cost;
        int driver = none;
        std::vector<std::optional<InsertionPosition>> positions; ///< By task.
    };

    struct Candidate {
        Cost least;
        int driver;
        size_t firstGlance;
    };

    [[nodiscard]] Cost omissionCost(int task) const;
    [[nodiscard]] bool maySend(int driver, int task) const;
    void gatherDrivers();
    void rankDrivers();
    void price(const Candidate& candidate);
    void tryAround(std::optional<Duration> centre, int driver);
    void apply();

    MultiDaySolution* solution_;
    const Week* week_;
    Retimer* retimer_;
    search::Random* random_;
    PositionFinder finder_;

    std::span<const int> tasks_;
    InsertionParameters parameters_;
    search::IndexSet drivers_;
    std::vector<Candidate> candidates_;
    std::vector<PositionFinder::Glance> glances_;
    Company company_;
    std::vector<std::vector<InsertionPosition>> positions_; ///< By task.
    Offer trial_;
    Offer best_;
};

} // namespace routewright::week
