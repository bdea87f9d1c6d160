#pragma once

#include "search/sketch/crossing.h"
#include "search/sketch/sketch_inserter.h"
#include "search/strings.h"

#include <span>
#include <vector>

namespace routewright::search {

/// Ruins and recreates a sketch. Nearly every try is turned down, and here that costs a fraction of what it would on
/// the solution itself.
class Sketcher {
public:
    struct Terms {
        int seed;
        Strings strings;
        SketchPrices prices;
        double allowance; ///< A try that adds more is given up.
        int mostRoutes;
        const IndexSet* omitted;
    };

    Sketcher(const Outline& outline, Random& random);

    [[nodiscard]] Sketch& sketch() { return sketch_; }

    /// True if the sketch now holds a change within the allowance. Roll it back either way.
    bool tryAround(const Terms& terms);

    /// The tasks that the last try took off a route, or offered one.
    [[nodiscard]] std::span<const int> movedTasks() const { return waiting_; }

private:
    void ruin(const Terms& terms);
    void removeStringsAround(int seed, const Strings& strings);
    bool crossRoutesAt(int seed);
    int removeRoutesAround(int seed, int most);
    void remove(int slot, int from, int until);
    void addOmittedAround(int seed, const IndexSet& omitted);

    void openRoutes(int count);
    [[nodiscard]] bool recreate(double allowance);

    const Outline* outline_;
    Random* random_;
    Sketch sketch_;
    Crossing crossing_;
    SketchInserter inserter_;

    std::vector<int> waiting_;
    double omissions_ = 0; ///< The change in their cost, without the tasks that still wait.
};

} // namespace routewright::search
