#pragma once

#include "lp/linear_program.h"
#include "rules/loading/search.h"
#include "rules/search_parts.h"
#include "solver/plan_builder.h"

namespace routewright::scheduling {
class ScheduleBook;
class Trucks;
struct Itinerary;
struct Schedule;
} // namespace routewright::scheduling

namespace routewright::solver {

/// All that needs a whole route: its times, the choice of depot, recharges, layovers, lateness and discounts. The
/// search, the proofs, the plan builder, costs to add and hand edits all go by it. Safe across threads.
///
/// The parts nest. An occasional driver's choice of depot tries each loading on a scheduler, which is the plain one, or
/// else the one that labels time, work and energy.
class RouteEvaluator {
public:
    /// The formulation must outlive it. Once `isOver`, it settles for any itinerary.
    explicit RouteEvaluator(const Formulation& formulation, lp::MustStop isOver = {});
    RouteEvaluator(const RouteEvaluator&) = delete;
    RouteEvaluator(RouteEvaluator&&) = delete;
    RouteEvaluator& operator=(const RouteEvaluator&) = delete;
    RouteEvaluator& operator=(RouteEvaluator&&) = delete;
    ~RouteEvaluator();

    [[nodiscard]] const Formulation& formulation() const { return *formulation_; }
    /// Null unless the formulation is timed by labels.
    [[nodiscard]] scheduling::ScheduleBook* book() const { return book_.get(); }

    /// Unlimited if the tour breaks any rule.
    [[nodiscard]] Cost costOf(const search::Tour& tour) const;
    /// The tariff on the table's legs, and the rules' own costs. Unlimited if the tour breaks a rule that no choice of
    /// the evaluator's can mend.
    [[nodiscard]] Cost directCostOf(const search::Tour& tour) const;
    /// The tour must keep its rules. It has no events if there was no time to find a way to drive it.
    [[nodiscard]] Trip tripOf(const search::Tour& tour) const;
    [[nodiscard]] Plan planOf(const search::Assignment& assignment) const;

    /// What the rules that cost money charge.
    [[nodiscard]] Cost ruleCostOf(int type, std::span<const int> stops) const;
    /// With labels: as ScheduleBook::steadyScheduleOf(), with the loading chosen. Null if there is no way.
    [[nodiscard]] std::shared_ptr<const scheduling::Schedule> steadyScheduleOf(int type,
                                                                               std::span<const int> stops) const;

    /// One thread's quick version, which leaves the rules' summaries to its caller. Null if every route costs just its
    /// tariff. It must not outlive this one.
    [[nodiscard]] std::unique_ptr<search::RouteEvaluator> forSearch() const;

private:
    class Quick;

    [[nodiscard]] bool canDrive(int type, std::span<const int> calls) const;
    [[nodiscard]] bool canCarry(int type, std::span<const int> calls) const;
    /// The further rules' costs, or unlimited if one is broken. `legTo` gives the leg to each call, and to the end.
    [[nodiscard]] Cost furtherCostOf(int type, std::span<const int> calls, const auto& legTo) const;
    [[nodiscard]] Cost furtherCostOf(int type, std::span<const int> calls) const;
    [[nodiscard]] bool keepsFurtherRules(int type, const scheduling::Itinerary& itinerary) const;
    /// Tries each loading that the rules allow. `byLabels` prices its calls, where they are timed so.
    [[nodiscard]] DepotChoice::Loading cheapestLoading(int type, std::span<const int> stops, Cost ceiling,
                                                       const auto& byLabels) const;
    [[nodiscard]] DepotChoice::Loading carefulLoading(const search::Tour& tour) const;
    [[nodiscard]] search::Tour withLoading(const search::Tour& tour, const DepotChoice::Loading& loading) const;

    const Formulation* formulation_;
    PlainScheduler scheduler_;
    DepotChoice depots_;
    std::array<LoadData, 2> loads_;
    FurtherRules::After<> further_;
    std::vector<std::uint8_t> readsLegs_; ///< By type.
    bool limitsTime_;
    bool limitsLoads_;
    bool mayLoadsRise_;
    std::unique_ptr<scheduling::Trucks> trucks_;
    std::unique_ptr<scheduling::ScheduleBook> book_;
};

} // namespace routewright::solver
