#pragma once

#include "search/rules.h"
#include "solver/formulation.h"

#include <cstdint>
#include <vector>

namespace routewright::solver {

/// What a stretch of stops does to the load.
struct LoadProfile {
    Load fromDepot; ///< On board from the start until it is delivered.
    Load change;    ///< Picked up and collected, less what was picked up and is delivered.
    Load peak;      ///< The most of the stretch's own goods on board at once.

    [[nodiscard]] LoadProfile then(const LoadProfile& next) const {
        return {fromDepot + next.fromDepot, change + next.change, max(peak + next.fromDepot, next.peak + change)};
    }
    /// For a route's beginning, on reaching the depot: the goods for later stops weigh on none of the earlier ones.
    void load() { peak = change + fromDepot; }
};

[[nodiscard]] LoadProfile loadProfileAt(const Formulation& formulation, int stop, int kind);

/// The stops' loads and the vehicles' limits in one measure.
class LoadData {
public:
    LoadData(const Formulation& formulation, int kind);

    /// False if no route can ever be over its limit.
    [[nodiscard]] bool isLimiting() const;

    /// True if loads only fall along a route, so that their sum says all.
    [[nodiscard]] bool onlyFalls() const;

    [[nodiscard]] const LoadProfile& profile(int stop) const { return profiles_[stop]; }
    [[nodiscard]] double typicalExcess() const;

    [[nodiscard]] double excessOf(int type, Load load) const {
        constexpr double tolerance = 1e-7;
        const double over = (load - limits_[type]).value;
        return over > tolerance ? over : 0;
    }

private:
    std::vector<LoadProfile> profiles_;
    std::vector<Load> limits_;
};

/// The capacity where all goods are on board at the start.
class TotalLoadRule {
public:
    using Summary = Load;

    explicit TotalLoadRule(LoadData data) : data_(std::move(data)) {}

    [[nodiscard]] static Summary start(int /*type*/) { return {}; }
    [[nodiscard]] Summary visit(int stop) const { return data_.profile(stop).fromDepot; }
    [[nodiscard]] static Summary end(int /*type*/) { return {}; }
    [[nodiscard]] static Summary join(int /*type*/, Summary a, const search::Link& /*link*/, Summary b) {
        return a + b;
    }
    [[nodiscard]] double excess(int type, Summary route) const { return data_.excessOf(type, route); }
    [[nodiscard]] double excessWith(int type, Summary route, Summary stop) const { return excess(type, route + stop); }
    [[nodiscard]] double typicalExcess() const { return data_.typicalExcess(); }
    [[nodiscard]] bool isLimiting() const { return data_.isLimiting(); }

private:
    LoadData data_;
};

/// The capacity after every stop, with collections and pickups.
class PeakLoadRule {
public:
    using Summary = LoadProfile;

    explicit PeakLoadRule(LoadData data) : data_(std::move(data)) {}

    [[nodiscard]] static Summary start(int /*type*/) { return {}; }
    [[nodiscard]] const Summary& visit(int stop) const { return data_.profile(stop); }
    [[nodiscard]] static Summary end(int /*type*/) { return {}; }

    [[nodiscard]] static Summary join(int /*type*/, const Summary& a, const search::Link& /*link*/, const Summary& b) {
        return a.then(b);
    }

    [[nodiscard]] double excess(int type, const Summary& route) const { return data_.excessOf(type, route.peak); }

    [[nodiscard]] double excessWith(int type, const Summary& route, const Summary& stop) const {
        return data_.excessOf(type, max(route.peak, max(route.fromDepot + stop.fromDepot, route.change + stop.change)));
    }

    [[nodiscard]] double typicalExcess() const { return data_.typicalExcess(); }
    [[nodiscard]] bool isLimiting() const { return data_.isLimiting(); }

private:
    LoadData data_;
};

} // namespace routewright::solver
