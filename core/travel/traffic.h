#pragma once

#include "domain/scenario.h"
#include "travel/speed_curve.h"

#include <cstdint>

namespace routewright {

/// Speeds by the hour. A leg's duration from legBetween() is that at its zone's top speed, so whatever leaves traffic
/// out is a relaxation. The curves' factors are shares of that speed.
struct Traffic {
    /// 0 for a place or a leg that has no rows of its own.
    using Zone = std::uint8_t;
    static constexpr int mostZones = 250;
    static constexpr Zone unsaid = 255;

    std::vector<Zone> zonesOfPlaces;
    /// By profile, and row by row as in its matrix. Empty where that has no zones.
    std::vector<std::vector<Zone>> zonesOfLegs;
    std::vector<double> topFactors; ///< By zone. On straight lines, all are the same.
    /// By day and zone. Parts of a scenario share them.
    std::vector<std::shared_ptr<const std::vector<SpeedCurve>>> curves;

    [[nodiscard]] Zone zoneOf(int profile, int from, int to) const {
        const std::vector<Zone>& legs = zonesOfLegs[profile];
        const Zone own = legs.empty() ? unsaid : legs[(from * zonesOfPlaces.size()) + to];
        return own != unsaid ? own : zonesOfPlaces[to];
    }
    [[nodiscard]] const SpeedCurve& curveOf(int day, int profile, int from, int to) const {
        return (*curves[day])[zoneOf(profile, from, to)];
    }
};

/// The leg on that day, if it takes so long at the least.
[[nodiscard]] inline Way wayOf(const Scenario& scenario, int day, Mobility mobility, int from, int to, Duration least) {
    const bool isTimed = scenario.traffic != nullptr && least > Duration();
    return {least, isTimed ? &scenario.traffic->curveOf(day, mobility.profile, from, to) : nullptr};
}

} // namespace routewright
