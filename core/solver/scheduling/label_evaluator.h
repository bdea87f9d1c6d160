#pragma once

#include "search/route_evaluator.h"
#include "solver/scheduling/truck.h"

#include <memory>

namespace routewright::scheduling {

/// Of driving the legs as the search's table has them.
[[nodiscard]] Cost directCost(const Trucks& trucks, int type, std::span<const int> stops);

/// Tells the search what rechargers, layovers and lateness add to a route's direct legs.
///
/// It remembers the heads of the routes' beginnings and the tails of their ends, so a change is priced by its own stops
/// alone. Only where those labels are too hopeful, and the change still looks good, does it ask the scheduler.
class LabelEvaluator {
public:
    /// The trucks must outlive it.
    explicit LabelEvaluator(const Trucks& trucks);
    LabelEvaluator(const LabelEvaluator&) = delete;
    LabelEvaluator(LabelEvaluator&&) = delete;
    LabelEvaluator& operator=(const LabelEvaluator&) = delete;
    LabelEvaluator& operator=(LabelEvaluator&&) = delete;
    ~LabelEvaluator();

    [[nodiscard]] Cost evaluate(int type, std::span<const int> stops, search::ChangedRange changed, Cost ceiling) const;

    [[nodiscard]] Cost least(int type, Duration work) const {
        const Truck& truck = (*trucks_)[type];
        // Truck::fewestLayovers() with no lead, in one division: the search asks for it at every move.
        return truck.layoverCost * static_cast<int>(std::min((truck.asWork(work) - timeRounding) / truck.maxWork, 1e9));
    }

private:
    class Memory;

    const Trucks* trucks_;
    std::unique_ptr<Memory> memory_;
};

} // namespace routewright::scheduling
