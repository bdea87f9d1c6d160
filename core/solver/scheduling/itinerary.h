#pragma once

#include "solver/scheduling/forward_label.h"

#include <optional>
#include <vector>

namespace routewright::scheduling {

/// The choices on the way from one node to the next.
struct Passage {
    std::vector<int> rechargers; ///< Among the truck's.
    Cost cost;                   ///< Of driving.
    Duration driving;
    Duration charging;
    int layovers = 0;
};

/// For a truck that has `used` so much when it sets out. The caller lists the rechargers.
[[nodiscard]] inline Passage passageOf(const RechargingPath& path, Energy used, int layovers) {
    return {
        .cost = path.cost, .driving = path.driving, .charging = path.charging + path.pace * used, .layovers = layovers};
}

/// A route with all its choices made but the times. Passage `i` leads from node `i` to the next.
struct Itinerary {
    std::vector<Node> nodes;
    std::vector<Passage> passages;
};

struct Timetable {
    std::vector<Duration> starts; ///< By node.
    std::vector<Duration> rests;  ///< By passage: its layovers together.
    std::vector<Duration> stays;  ///< By passage: at its last recharger, once the battery is full.
};

/// A timetable that serves each node as early as the later ones allow. Its lateness is the least unless waiting is
/// allowed and counts as work, where one node may have to be later for another to be earlier.
[[nodiscard]] Timetable earlyTimetable(const Truck& truck, const Itinerary& itinerary);

/// By linear programming: the least lateness, the least standing idle, the least of that at rechargers, then the
/// shortest and the earliest.
[[nodiscard]] Timetable bestTimetable(const Truck& truck, const Itinerary& itinerary);

/// The lateness of bestTimetable(), found sooner.
[[nodiscard]] Cost leastLatenessCost(const Truck& truck, const Itinerary& itinerary);

/// From the passage's first node, by its rechargers, to its second.
[[nodiscard]] std::vector<int> placesOf(const Truck& truck, const Itinerary& itinerary, size_t passage);

/// Of driving and layovers.
[[nodiscard]] Cost travelCost(const Truck& truck, const Itinerary& itinerary);

[[nodiscard]] Cost latenessCost(const Truck& truck, const Itinerary& itinerary, const Timetable& timetable);

} // namespace routewright::scheduling
