#pragma once

#include "search/random.h"
#include "search/sketch/sketch.h"

#include <array>
#include <optional>
#include <vector>

namespace routewright::search {

/// Cuts two routes and joins their pieces the other way round, which moving a few stops at a time would never do.
/// With an empty route for the second, it splits the first.
class Crossing {
public:
    Crossing(const Outline& outline, Sketch& sketch, Random& random)
        : outline_(&outline), sketch_(&sketch), random_(&random) {}

    /// The most promising of a few crossings beside the seed, whether it keeps the rules or not. No route may have
    /// been touched. Returns the nodes before both joints.
    std::optional<std::array<Location, 2>> crossAt(int seed);

private:
    /// A route, parted after an index.
    struct Cut {
        const SketchRoute* route;
        Location location; ///< Without a slot for a new route.
        float headLoad;
    };

    struct Choice {
        Cut first;
        Cut second;
        bool joinsHeads; ///< And tails, one of each in reverse.
        float estimate;
    };

    [[nodiscard]] Cut cutAfter(int slot, int index) const;
    [[nodiscard]] std::optional<Choice> draw(Location own, int seed);
    [[nodiscard]] float estimate(const Choice& choice) const;
    [[nodiscard]] float linkCost(const SketchRoute& from, int fromIndex, const SketchRoute& to, int toIndex) const;
    std::array<Location, 2> apply(const Choice& choice);

    const Outline* outline_;
    Sketch* sketch_;
    Random* random_;
    std::array<std::vector<int>, 2> stops_;
};

} // namespace routewright::search
