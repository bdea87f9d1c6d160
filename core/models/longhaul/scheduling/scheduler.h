#pragma once

#include "models/longhaul/scheduling/course.h"
#include "models/longhaul/scheduling/schedule.h"

#include <functional>

namespace routewright::longhaul {

class DetourSearch;

/// For a given order of stops, chooses the rechargers and the layovers. Not for several threads at once.
///
/// Loose heads, halt by halt, give a bound and the outline that reaches it. Where no detour is needed and lateness is
/// plain, that is the answer. Otherwise a DetourSearch tries this outline, and then all others that may be cheaper.
class Scheduler {
public:
    /// The trucks must outlive it.
    explicit Scheduler(const Trucks& trucks);

    /// It looks only below the ceiling. Loads are not its concern.
    [[nodiscard]] Schedule operator()(int type, std::span<const int> stops, Care care, Cost ceiling = Cost::unlimited(),
                                      const std::function<bool()>& mustStop = {});

    [[nodiscard]] const Trucks& trucks() const { return *trucks_; }
    [[nodiscard]] WayFinder& ways(int type) { return finders_[type]; }

private:
    struct Label {
        Cost cost;
        Cost promise; ///< With the least that the rest costs.
        int layovers = 0;
        int recharges = 0;
        LooseHead head;
        int parent = 0;
        Move move;
    };

    struct Pass {
        Care care;
        Cost ceiling;
        bool mayLengthen = true;
        bool isExhaustive = false;
    };

    /// Those on from the label that may end below the ceiling.
    void appendSuccessors(std::vector<Label>& labels, size_t index, const Label& label, int rank, const Pass& pass);
    void keepUnbeaten(size_t index, size_t width);

    /// Tries the outlines of the unbeaten labels. Returns a bound, which is the ceiling at most.
    Cost tryBestOutlines(DetourSearch& search, Pass pass);
    /// Likewise, under ever higher ceilings until there is an outline.
    Cost tryCheapestOutlines(DetourSearch& search, Care care);
    void tryAllOutlines(DetourSearch& search, size_t index, const Label& label);

    const Trucks* trucks_;
    std::vector<WayFinder> finders_;
    Course course_;
    std::vector<std::vector<Label>> layers_;
    std::vector<Label> candidates_;
    std::vector<std::pair<Cost, int>> order_;
    Cost leastLeftOut_; ///< In the pass at hand.
    std::vector<Move> outline_;
};

} // namespace routewright::longhaul
