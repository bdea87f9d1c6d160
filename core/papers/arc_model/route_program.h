#pragma once

#include "papers/arc_model/arc_method.h"
#include "rules/load/search.h"

#include <map>

namespace routewright::solver {

/// A binary variable for each driver, day and arc, with times and loads tied to them by big numbers.
///
/// Its nodes are the stops, and then a loading for each occasional driver and depot.
class RouteProgram : public proving::ArcProgram {
public:
    /// One driver's day.
    struct Shift {
        int type = 0;
        /// Among alike drivers. They can be numbered by their first tasks, so the nth has none before the nth.
        int rank = 0;
        int driver = search::none; ///< As in a Tour.
        int count = 1;             ///< Of drivers who share its arcs.
    };

    /// The formulation must outlive it.
    RouteProgram(const Formulation& formulation, std::span<const Shift> shifts);

    [[nodiscard]] bool isBuilt() const override { return isBuilt_; }
    [[nodiscard]] std::vector<search::Tour> toursOf(std::span<const double> values) const override;

protected:
    /// Between two nodes; none stands for the route's start or end.
    using Arc = std::pair<int, int>;

    struct Duty {
        int driver = 0;
        int type = 0;
        int count = 1;
        std::vector<int> nodes; ///< Those that it may call at.
        std::map<Arc, int> arcs;
        std::map<int, lp::Sum> entries; ///< By node, or none.
    };

    [[nodiscard]] static lp::Sum one(int variable) { return {{variable, 1}}; }

    [[nodiscard]] std::span<const Duty> duties() const { return duties_; }
    [[nodiscard]] const lp::Sum& served(int node) const { return nodes_[node].served; }
    [[nodiscard]] const lp::Sum& startAt(int node) const { return nodes_[node].start; }
    [[nodiscard]] double horizon() const { return horizon_; }
    /// From this one on, the variables are times and lateness.
    [[nodiscard]] int firstTimeVariable() const { return firstTimeVariable_; }

    /// The sum is at least `least` if `isOn` is 1. It is never lower than that by more than `reach`.
    void requireIf(const lp::Sum& isOn, const lp::Sum& sum, double least, double reach);
    /// The same with the sum at most `most`.
    void capIf(const lp::Sum& isOn, const lp::Sum& sum, double most, double reach) {
        requireIf(isOn, lp::operator*(sum, -1), -most, reach);
    }

private:
    struct Node {
        int call = 0;
        int day = 0;
        lp::Sum served;
        lp::Sum start;
        lp::Sum position;
    };

    void listDuties(std::span<const Shift> shifts);
    [[nodiscard]] bool isLoading(int node) const {
        return node != search::none && formulation_->isLoading(nodes_[node].call);
    }
    [[nodiscard]] bool mayWait() const { return formulation_->scenario().settings.waiting == Waiting::Allowed; }
    [[nodiscard]] std::pair<int, int> placesOf(int type, Arc arc) const;
    [[nodiscard]] lp::Bounds startBoundsAt(int node) const;
    [[nodiscard]] bool isPossible(int type, Arc arc) const;
    [[nodiscard]] double transitOf(int type, Arc arc) const;
    void addArcs(Duty& duty);
    void addFlow(Duty& duty);
    void addUses();
    void addCover();
    void addOrder();
    void addReturnTrips();
    void addLatePaths();
    void addStock(const Duty& duty, double positions);
    void addTimes();
    void addReach();
    void addShift(const Duty& duty);
    void addLoads(int kind);
    void addCapacity(const Duty& duty, int kind, std::span<const lp::Sum> loads, double total);

    const Formulation* formulation_;
    std::vector<Node> nodes_;
    std::vector<Duty> duties_;
    std::map<Arc, lp::Sum> uses_; ///< Between two nodes, by any driver.
    double horizon_ = 0;
    int firstTimeVariable_ = 0;
    bool isBuilt_ = false;
};

/// Every vehicle, where it does not matter who drives which. Alike ones share their arcs if no rule needs to follow
/// one of them along its route.
[[nodiscard]] std::vector<RouteProgram::Shift> shiftsOf(const Formulation& formulation);

} // namespace routewright::solver
