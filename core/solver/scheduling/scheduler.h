#pragma once

#include "solver/scheduling/course.h"
#include "solver/scheduling/schedule.h"

#include <functional>

namespace routewright::scheduling {

class BestSchedule;

/// For a given order of stops, chooses the rechargers and the layovers. Not for several threads at once.
///
/// A backward pass finds each node's tails, which are completion bounds. Forward, layer i + 1 holds the undominated
/// extensions of layer i by each move whose promise is below the ceiling:
///   cost' = cost + path.cost + layovers * layoverCost + lateness at earliest',  promise' = cost' + leastRest(head')
/// The last layer gives a bound and the moves that reach it. Where lateness is plain, that is the answer. Otherwise one
/// stop may have to be late for another's sake, and all moves that may be cheaper are tried depth first.
class Scheduler {
public:
    /// The trucks must outlive it.
    explicit Scheduler(const Trucks& trucks);

    /// The best schedule that this much care finds below the ceiling. Loads are not checked.
    [[nodiscard]] Schedule operator()(int type, std::span<const int> stops, Care care, Cost ceiling = Cost::unlimited(),
                                      const std::function<bool()>& mustStop = {});

    [[nodiscard]] const Trucks& trucks() const { return *trucks_; }
    [[nodiscard]] PathFinder& paths(int type) { return finders_[type]; }

private:
    struct Label {
        Cost cost;
        Cost promise; ///< With the least that the rest costs.
        int layovers = 0;
        int recharges = 0;
        ForwardLabel head;
        int parent = 0;
        Move move;
    };

    struct Pass {
        Care care;
        Cost ceiling;
        /// Counts on no service being later than it is due, or than it must be. It finds good moves, but no bound.
        bool keepsDueTimes = false;
        bool isExhaustive = false;
    };

    /// Appends the label's extensions that may end below the ceiling. `rank` is its place in layer `index`.
    void appendSuccessors(std::vector<Label>& labels, size_t index, const Label& label, int rank, const Pass& pass);
    /// Fills the layer with undominated candidates, best promise first: `width` for each count of layovers, modulo 4.
    void keepUnbeaten(BestSchedule& bestSchedule, size_t index, size_t width);

    /// Runs all passes of one level of care. Returns a bound, which is unlimited if nothing better is left to find.
    Cost tryWith(BestSchedule& bestSchedule, Care care);
    /// One forward pass, which offers the last layer's moves. Returns a bound, which is the ceiling at most.
    Cost tryUnbeaten(BestSchedule& bestSchedule, Pass pass);
    /// Repeats tryUnbeaten() under ever higher ceilings until a label reaches the end.
    Cost tryCheapest(BestSchedule& bestSchedule, Care care, bool keepsDueTimes);
    /// Depth first, without dominance, which does not hold where a later stop can make an earlier one late.
    void tryAll(BestSchedule& bestSchedule, size_t index, const Label& label);

    const Trucks* trucks_;
    std::vector<PathFinder> finders_;
    Course course_;
    std::vector<std::vector<Label>> layers_;
    std::vector<Label> candidates_;
    std::vector<std::pair<Cost, int>> order_;
    Cost leastLeftOut_; ///< The least cost that the pass at hand has not ruled out.
    std::vector<Move> moves_;
};

} // namespace routewright::scheduling
