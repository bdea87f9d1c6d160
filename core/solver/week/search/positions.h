#pragma once

#include "search/random.h"
#include "solver/week/search/multi_day_solution.h"

namespace routewright::week {

/// An insertion position for a task in a route.
struct InsertionPosition {
    Cost cost; ///< With the penalties to expect.
    int pickupAfter = 0;
    int deliveryAfter = 0;
    TimeWindow start; ///< When the delivery can start there.
};

/// What a driver's other days are about to take on, along with the task at hand.
struct Company {
    std::vector<Duration> delays; ///< By day: what the later stops will be put back by. Zero if it takes on nothing.
    int size = 1;                 ///< The days that take something on.
};

/// How one round of insertions differs from the next.
struct InsertionParameters {
    double heed = 1;         ///< Scales the penalties for spread and novelty, which are only estimates.
    double eagerness = 1;    ///< Scales what an optional task is worth.
    double blink = 0;        ///< The chance of overlooking a position or a driver.
    bool everywhere = false; ///< Not only the drivers nearby.
    /// If set, what it costs to leave out any one task, required or not.
    std::optional<Cost> omission;
};

/// Prices a task's positions in a route. For the spread, the other days' starts act as windows on the route's stops.
class PositionFinder {
public:
    PositionFinder(const MultiDaySolution& solution, const WeekPenalties& penalties, search::Random& random);

    struct Glance {
        Cost cost; ///< No position is cheaper, unless it mends a breach.
        Duration delay;
    };

    /// By tariff and load alone.
    [[nodiscard]] Glance glance(int task, int slot) const;

    /// The positions below the ceiling.
    void list(int task, int slot, const Company& company, const InsertionParameters& parameters, Cost ceiling,
              std::vector<InsertionPosition>& positions);

    /// Of a minute's spread.
    [[nodiscard]] Cost spreadPrice() const { return penalties_->weight(spreadRule); }

private:
    using TimeProfile = solver::TimeProfile;

    /// A route's beginning, as the insertion leaves it.
    struct Head {
        int type = 0;
        RouteRules::Summary summary;
        TimeProfile timing;
        search::Usage used;
        int place = 0;
    };

    struct Question {
        const search::Task* task;
        int slot;
        const DayRoute* route;
        const Company* company;
        InsertionParameters parameters;
        Cost ceiling;
        Cost present; ///< The route's cost and penalties.
        double presentSpread = 0;
    };

    [[nodiscard]] TimeProfile profileAt(int stop, int driver, const Company* company) const;
    void profileRoute(Question& question);
    [[nodiscard]] Head headThrough(const Question& question, int index) const;
    [[nodiscard]] Head then(const Head& head, int stop, const TimeProfile& timing) const;
    void consider(const Question& question, const Head& head, InsertionPosition position,
                  std::vector<InsertionPosition>& positions);
    void listByRules(Question& question, std::vector<InsertionPosition>& positions);
    /// Adds the evaluator's cost. Where that is slow, only the most promising positions stay.
    void evaluate(const Question& question, std::vector<InsertionPosition>& positions);
    [[nodiscard]] Cost extraCost(const Question& question, const InsertionPosition& position);
    [[nodiscard]] Cost noveltyChange(const Question& question, int after) const;

    const MultiDaySolution* solution_;
    const Week* week_;
    const WeekPenalties* penalties_;
    search::Random* random_;
    solver::TimeRule timeRule_;
    std::vector<TimeProfile> before_;
    std::vector<TimeProfile> after_;
    TimeProfile own_;
    std::vector<int> sequence_;
};

} // namespace routewright::week
