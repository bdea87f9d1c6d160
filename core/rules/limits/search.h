#pragma once

#include "search/rules.h"
#include "solver/formulation.h"

namespace routewright::solver {

class StopLimitRule {
public:
    using Summary = int;

    explicit StopLimitRule(const Formulation& formulation) : formulation_(&formulation) {}

    [[nodiscard]] bool isLimiting() const {
        return formulation_->scenario().hasDriver(
            [&](const Driver& driver) { return driver.maxStops < std::ssize(formulation_->instance().tasks); });
    }
    [[nodiscard]] static Summary start(int /*type*/) { return 0; }
    [[nodiscard]] Summary visit(int stop) const { return formulation_->instance().stops[stop].usage.deliveries; }
    [[nodiscard]] static Summary end(int /*type*/) { return 0; }
    [[nodiscard]] static Summary join(int /*type*/, Summary a, const search::Link& /*link*/, Summary b) {
        return a + b;
    }
    [[nodiscard]] double excess(int type, Summary route) const {
        return std::max(0, route - formulation_->driverOf(type).maxStops);
    }
    [[nodiscard]] double excessWith(int type, Summary route, Summary stop) const { return excess(type, route + stop); }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const Formulation* formulation_;
};

class DistanceLimitRule {
public:
    using Summary = Distance;

    explicit DistanceLimitRule(const Formulation& formulation) : formulation_(&formulation) {}

    [[nodiscard]] bool isLimiting() const {
        return formulation_->scenario().hasDriver([](const Driver& driver) { return driver.maxDistance.isLimited(); });
    }
    [[nodiscard]] bool readsLegs(int type) const { return formulation_->driverOf(type).maxDistance.isLimited(); }
    [[nodiscard]] static Summary start(int /*type*/) { return {}; }
    [[nodiscard]] static Summary visit(int /*stop*/) { return {}; }
    [[nodiscard]] static Summary end(int /*type*/) { return {}; }
    [[nodiscard]] static Summary join(int /*type*/, Summary a, const search::Link& link, Summary b) {
        return a + link.leg.distance + b;
    }
    [[nodiscard]] double excess(int type, Summary route) const {
        const double over = (route - formulation_->driverOf(type).maxDistance).value;
        return over > 1e-7 ? over : 0;
    }
    [[nodiscard]] double excessWith(int type, Summary route, Summary /*stop*/) const { return excess(type, route); }
    /// A leg to a stop nearby.
    [[nodiscard]] double typicalExcess() const {
        const std::vector<search::Stop>& stops = formulation_->instance().stops;
        Distance total;
        for (const search::Stop& stop : stops) {
            total += formulation_->typicalLegs()(stop.place, formulation_->placeNear(stop)).distance;
        }
        return total > Distance() ? total.value / static_cast<double>(stops.size()) : 1;
    }

private:
    const Formulation* formulation_;
};

} // namespace routewright::solver
