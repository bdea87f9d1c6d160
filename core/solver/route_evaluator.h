#pragma once

#include "lp/linear_program.h"
#include "rules/loading/search.h"
#include "rules/search_parts.h"
#include "solver/plan_builder.h"

namespace routewright::scheduling {
class ScheduleBook;
class Trucks;
struct Itinerary;
} // namespace routewright::scheduling

namespace routewright::shift {
class ScheduleBook;
class ShiftRule;
struct Schedule;
} // namespace routewright::shift

namespace routewright::solver {

class PlugBookings;

/// All that needs a whole route: its times, the choice of depot, recharges, layovers, lateness and discounts. The
/// search, the proofs, the plan builder, costs to add and hand edits all go by it. Safe across threads.
///
/// The parts nest. An occasional driver's choice of depot tries each loading on a scheduler. That is the shift's where
/// there are rules that only it knows, else the one that labels time, work and energy, else the plain one.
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
    /// Null unless the formulation has shift rules, or is a week with detours.
    [[nodiscard]] shift::ScheduleBook* shifts() const { return shifts_.get(); }
    /// By the shift's scheduler, with the loading chosen. Null if there is no way.
    [[nodiscard]] std::shared_ptr<const shift::Schedule> scheduleOf(int type, std::span<const int> calls,
                                                                    search::Confinement confinement = {}) const;
    /// Notes where the tour is best reloaded.
    void placeReloads(search::Tour& tour) const;

    /// One thread's quick version, which leaves the rules' summaries to its caller, and chooses the reloads. Null if
    /// every route costs just its tariff. It must not outlive this one.
    [[nodiscard]] std::unique_ptr<search::RouteEvaluator> forSearch() const;
    /// The same for a search that keeps this rule, and has reloads among its stops. Null if the rule says all.
    [[nodiscard]] std::unique_ptr<search::RouteEvaluator> forSearchWith(const shift::ShiftRule& rule) const;

private:
    class Quick;
    class QuickShift;

    [[nodiscard]] Trip tripBy(const shift::Schedule& schedule, const search::Tour& tour) const;
    [[nodiscard]] Trip bookedTripOf(const search::Tour& tour, PlugBookings& bookings) const;
    [[nodiscard]] bool canDrive(int type, std::span<const int> calls) const;
    [[nodiscard]] bool canCarry(int type, std::span<const int> calls) const;
    /// The further rules' costs, or unlimited if one is broken. `legTo` gives the leg to each call, and to the end.
    [[nodiscard]] Cost furtherCostOf(int type, std::span<const int> calls, const auto& legTo) const;
    [[nodiscard]] Cost furtherCostOf(int type, std::span<const int> calls) const;
    [[nodiscard]] bool keepsFurtherRules(int type, const scheduling::Itinerary& itinerary) const;
    /// Tries each loading that the rules allow. `byLabels` prices its calls, unless the plain scheduler does.
    [[nodiscard]] DepotChoice::Loading
    cheapestLoading(int type, std::span<const int> stops, Cost ceiling,
                    const std::function<Cost(std::span<const int>, Cost)>& byLabels) const;
    [[nodiscard]] DepotChoice::Loading carefulLoading(const search::Tour& tour) const;
    [[nodiscard]] search::Tour withLoading(const search::Tour& tour, const DepotChoice::Loading& loading) const;

    const Formulation* formulation_;
    PlainScheduler scheduler_;
    DepotChoice depots_;
    std::vector<LoadData> loads_;
    FurtherRules::After<> further_;
    std::vector<std::uint8_t> readsLegs_; ///< By type.
    bool limitsTime_;
    bool limitsLoads_;
    bool mayLoadsRise_;
    std::unique_ptr<scheduling::Trucks> trucks_;
    std::unique_ptr<scheduling::ScheduleBook> book_;
    std::unique_ptr<shift::ScheduleBook> shifts_;
};

} // namespace routewright::solver
