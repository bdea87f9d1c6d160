#pragma once

#include "models/longhaul/scheduling/head.h"

#include <optional>
#include <vector>

namespace routewright::longhaul {

/// The choices on the way from one halt to the next.
struct Passage {
    std::vector<int> rechargers; ///< Among the truck's.
    Cost cost;                   ///< Of driving.
    Duration driving;
    Duration charging;
    int layovers = 0;
};

/// For a truck that has `used` so much when it sets out. The caller lists the rechargers.
[[nodiscard]] inline Passage passageOf(const Way& way, Energy used, int layovers) {
    return {.cost = way.cost, .driving = way.driving, .charging = way.charging + way.pace * used, .layovers = layovers};
}

/// A route with all its choices made but the times. Passage `i` leads from halt `i` to the next.
struct Itinerary {
    std::vector<Halt> halts;
    std::vector<Passage> passages;
};

struct Timetable {
    std::vector<Duration> starts; ///< By halt.
    std::vector<Duration> rests;  ///< By passage: its layovers together.
    std::vector<Duration> stays;  ///< By passage: at its last recharger, once the battery is full.
};

/// A timetable that serves each halt as early as the later ones allow. Its lateness is the least unless waiting is
/// allowed and counts as work, where one halt may have to be later for another to be earlier.
[[nodiscard]] Timetable earlyTimetable(const Truck& truck, const Itinerary& itinerary);

/// By linear programming: the least lateness, the least standing idle, the least of that at rechargers, then the
/// shortest and the earliest.
[[nodiscard]] Timetable bestTimetable(const Truck& truck, const Itinerary& itinerary);

/// That of bestTimetable(), found sooner.
[[nodiscard]] Cost leastLatenessCost(const Truck& truck, const Itinerary& itinerary);

/// Of driving and layovers.
[[nodiscard]] Cost travelCost(const Truck& truck, const Itinerary& itinerary);

[[nodiscard]] Cost latenessCost(const Truck& truck, const Itinerary& itinerary, const Timetable& timetable);

} // namespace routewright::longhaul
