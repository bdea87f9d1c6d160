#pragma once

#include "models/consistent/search/berths.h"
#include "models/consistent/search/retimer.h"

namespace routewright::consistent {

/// Puts a customer's tasks on the routes of one driver, at times that suit each other.
class Placer {
public:
    /// Of more than so many, only those nearby are asked.
    static constexpr size_t fewDrivers = 8;

    Placer(Roster& roster, Retimer& retimer, const WeekPenalties& penalties, search::Random& random);

    /// The tasks are one customer's, and on no route. Those that do not pay or fit stay out.
    void place(std::span<const int> tasks, const Mood& mood);

private:
    struct Offer {
        Cost cost;
        int driver = none;
        std::vector<std::optional<Berth>> berths; ///< By task.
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

    Roster* roster_;
    const Week* week_;
    Retimer* retimer_;
    search::Random* random_;
    BerthFinder finder_;

    std::span<const int> tasks_;
    Mood mood_;
    search::IndexSet drivers_;
    std::vector<Candidate> candidates_;
    std::vector<BerthFinder::Glance> glances_;
    Company company_;
    std::vector<std::vector<Berth>> berths_; ///< By task.
    Offer trial_;
    Offer best_;
};

} // namespace routewright::consistent
