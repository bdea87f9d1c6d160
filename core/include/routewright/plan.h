#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace routewright {

enum class EventKind : std::uint8_t { Start, Load, Pickup, Deliver, Recharge, Layover, End, Break, Reload };

/// A pause may fall anywhere on a leg, or be at a recharger.
[[nodiscard]] constexpr bool isPause(EventKind kind) {
    return kind == EventKind::Layover || kind == EventKind::Break;
}

/// Times are minutes from the midnight that begins the route's day, or on a calendar the scenario's first date.
struct Event {
    EventKind kind = EventKind::Start;
    std::string
        at; ///< The id of a depot, customer or recharger, or at home the driver's; empty for a pause on the road.
    double start = 0;
    double end = 0;
    /// What the route would save without the job. Only in a final plan, at the delivery of an optional job.
    std::optional<double> costToAdd;
    /// The discount offered for each hour of delay. Only at a delivery that uses flexibility.
    std::optional<double> offeredRate;
    /// The kWh taken at a recharger. A recharge without it fills the battery, and a pause takes none.
    std::optional<double> energy;
    /// Only at a delivery whose row names one. It lets a later week with other ids be planned like this one.
    std::string customer;

    [[nodiscard]] bool isOnTheRoad() const { return isPause(kind) && at.empty(); }
};

struct Route {
    std::string driver;
    int unit = 1;    ///< Which of the row's `count` drivers, from 1.
    std::string day; ///< Empty if the scenario has no days.
    std::vector<Event> events;
};

enum class Outcome : std::uint8_t { Outsourced, Declined, Unserved };

enum class Cause : std::uint8_t {
    Unknown,
    Cost,            ///< Serving the job would cost more than it gains.
    CrowdedOut,      ///< A driver could do it alone, but not beside the other jobs.
    ImpossibleAlone, ///< No driver could do it even as their only job.
    Consistency,     ///< It would fit, but for the limits on how far the days may differ.
};

/// A job that is on no route.
struct Leftover {
    std::string id;
    std::string day; ///< Empty if the plan was to choose its days.
    Outcome outcome = Outcome::Unserved;
    Cause cause = Cause::Unknown;
    std::string reason;
    std::string remedy;
    /// The least that adding it to a route, or giving it one, would cost. Only in a final plan whose days stand alone,
    /// and only if it fits somewhere.
    std::optional<double> costToAdd;
};

enum class Status : std::uint8_t { Optimal, Feasible, Partial, Infeasible, NoPlan };

/// The best plan found in which no customer gives any flexibility.
struct RigidPlan {
    double objective = 0;
    int routes = 0;
    int unserved = 0; ///< Required jobs.
    bool isProven = false;
};

/// What a decomposition had proven and found after one iteration.
struct IterationBounds {
    double lower = 0;
    std::optional<double> upper;
    double seconds = 0;        ///< Since the solve began.
    bool isFractional = false; ///< Its master was a linear program.
};

/// How a `dispatch` plan came about.
struct DispatchRun {
    std::string policy;  ///< The one that was followed, which without history may not be the one asked for.
    int historyDays = 0; ///< That it had learned from.
    double learningSeconds = 0;
    int waves = 0;             ///< With orders, on all days.
    int provenWaves = 0;       ///< Those proven best by the policy's own measure.
    double secondsPerWave = 0; ///< On average.
};

/// A stop that a re-plan took from the driver who was to keep it.
struct Reassignment {
    std::string id;
    std::string day;
    std::string from; ///< The driver, as in "van #2".
    std::string to;   ///< Empty if the job is now on no route.
    std::string reason;
};

enum class ChangeKind : std::uint8_t { Driver, Day, Time };

/// A customer who gets another driver, day or time than the usual.
struct Change {
    std::string id;
    ChangeKind kind = ChangeKind::Driver;
    std::string usual; ///< As in "van #2", "Mon+Thu" or "9:30".
    std::string planned;
};

/// Refers to its scenario by id alone, so it can be stored and checked later.
struct Plan {
    std::string model;
    Status status = Status::NoPlan;
    double objective = 0;        ///< Cost less revenue.
    std::optional<double> bound; ///< Proven: no plan that leaves as little over has a lower objective.
    double seconds = 0;
    std::vector<Route> routes;
    std::vector<Leftover> unserved;
    std::string boundNote; ///< For a person: why there is no bound, or what else was proven. May be empty.
    /// The best objective found with each day planned alone. Only in `consistent` or under limits on consistency, and
    /// only if both serve as many required jobs.
    std::optional<double> objectiveDaysAlone;
    /// That of the method "rules". Only in a `crowd` plan, and only if both serve as many required jobs.
    std::optional<double> objectiveByRules;
    /// Only where there are discounts, and only if there was time to look for it.
    std::optional<RigidPlan> withoutFlexibility;
    /// Only in a final plan of the methods "gbd" and "bdd".
    std::vector<IterationBounds> boundsByIteration;
    /// Only in a final `dispatch` plan.
    std::optional<DispatchRun> dispatch;
    /// The method whose routes these are, which may be "search" where another was asked for. Empty if no solve found
    /// them.
    std::string foundBy;
    /// Only in a re-plan that keeps stops with their drivers.
    std::vector<Reassignment> reassigned;
    /// Only in a solved plan, for the customers who have a usual driver, days or time.
    std::vector<Change> changes;
    /// The best objective found with nothing usual to keep. Only in a final plan, and only if both serve as many
    /// required jobs.
    std::optional<double> objectiveWithoutUsual;
};

} // namespace routewright
