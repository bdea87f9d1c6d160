#pragma once

#include "domain/deadline.h"
#include "planning/route_timer.h"

#include <map>
#include <memory>

namespace routewright {
class ScenarioIndex;
}

namespace routewright::planning {

class WeekTimer;

/// The duty on which a route of a well-formed plan is driven.
[[nodiscard]] Duty dutyOf(const Scenario& scenario, const Route& route, int row, int day);

/// A plan that is being changed by hand: who makes which calls, in what order. All else follows. It may break rules.
class Draft {
public:
    enum class Times : std::uint8_t {
        Keep, ///< The plan is well formed for this very scenario.
        Redo, ///< It may be any plan. What the scenario does not know is dropped, and new jobs are left over.
    };

    /// The scenario must outlive it.
    Draft(const Scenario& scenario, const Plan& plan, Times times);

    [[nodiscard]] const Scenario& scenario() const { return *scenario_; }
    /// Those with a route.
    [[nodiscard]] std::vector<Duty> duties() const;
    /// For each row, one driver who is at work and free then, if there is one.
    [[nodiscard]] std::vector<Duty> idleDuties(int day, int wave) const;
    [[nodiscard]] std::span<const Call> callsOf(const Duty& duty) const;
    [[nodiscard]] Cost costOf(const Duty& duty) const;
    /// True if a route ends after midnight, and so may be in the way of another day's.
    [[nodiscard]] bool hasOvernightRoute() const;
    /// None for a job on no route.
    [[nodiscard]] std::optional<Duty> dutyOf(int job) const { return jobs_[job].duty; }
    [[nodiscard]] Outcome outcomeOf(int job) const { return jobs_[scenario_->rowOf(job)].leftover.outcome; }
    /// Those on which the job's row is served, rising.
    [[nodiscard]] std::vector<int> daysOf(int job) const;
    /// True if it is on a route, or its row has a whole pattern.
    [[nodiscard]] bool isPlaced(int job) const;

    /// Takes the jobs off their routes. If they go `toCarrier`, they must have one.
    void remove(std::span<const int> jobs, bool toCarrier = false);
    /// The calls' jobs must be of the duty's day, and on no other route. None that is on this one may be missing.
    void assign(const Duty& duty, std::vector<Call> calls);
    /// Takes jobs off routes until no rule is broken. Past the deadline, it takes off all of a route's at once.
    void mend(const Deadline& deadline = {});
    [[nodiscard]] bool keepsRules() const;

    /// Well formed, with the checker's objective and no bound.
    [[nodiscard]] Plan plan() const;

private:
    struct Round {
        std::vector<Call> calls;
        std::vector<Event> events;
    };
    struct Whereabouts {
        std::optional<Duty> duty;
        Leftover leftover;
    };

    void readRoute(const ScenarioIndex& ids, const Route& route, bool isDispatchPlan);
    void redoTimes();
    void leave(int job, Outcome outcome, std::string reason);

    const Scenario* scenario_;
    std::map<Duty, Round> rounds_;
    std::vector<Whereabouts> jobs_;
    std::shared_ptr<const WeekTimer> weekTimer_; ///< Only where the spread is limited.
};

/// The plan's routes under other data, with new times. A leftover that no driver can do says why.
[[nodiscard]] Plan carriedOver(const Scenario& scenario, const Plan& plan);

} // namespace routewright::planning
