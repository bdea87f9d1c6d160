#include "solver/usable_rechargers.h"

namespace routewright::solver {
namespace {

/// The share of the rechargers that the furthest-going truck can drive to from a typical stop.
double shareInReach(const Formulation& formulation) {
    const Scenario& scenario = formulation.scenario();
    Distance range;
    for (const Driver& driver : scenario.drivers) {
        if (driver.count > 0 && driver.isElectric()) {
            range = max(range, driver.consumption.value > 0 ? Distance(driver.battery.value / driver.consumption.value)
                                                            : Distance::unlimited());
        }
    }
    const std::vector<search::Stop>& stops = formulation.instance().stops;
    double inReach = 0;
    double tried = 0;
    for (size_t stop = 0; stop < stops.size(); stop += 1 + (stops.size() / 100)) {
        for (const Recharger& recharger : scenario.rechargers) {
            inReach += formulation.typicalLegs()(stops[stop].place, recharger.place).distance <=
                               min(range, scenario.settings.maxLeg)
                           ? 1
                           : 0;
            ++tried;
        }
    }
    return inReach / std::max(tried, 1.0);
}

} // namespace

/// The paths grow with the square of the rechargers in reach. Where there are too many, half are those nearest to some
/// stops, and then each is the one that lies furthest from all chosen ones that are as powerful.
std::vector<Recharger> usableRechargers(const Formulation& formulation) {
    constexpr double mostInReach = 24;
    constexpr double alwaysUsable = 50;
    constexpr double mostUsable = 400;
    const auto count =
        static_cast<size_t>(std::clamp(mostInReach / shareInReach(formulation), alwaysUsable, mostUsable));
    std::vector<Recharger> left = formulation.scenario().rechargers;
    std::erase_if(left, [](const Recharger& recharger) { return recharger.plugs == 0; });
    if (left.size() <= count) {
        return left;
    }
    std::vector<Recharger> chosen;
    std::vector nearest(formulation.scenario().places.size(), Distance::unlimited());
    const auto choose = [&](auto recharger) {
        const Recharger& added = chosen.emplace_back(*recharger);
        left.erase(recharger);
        for (const Recharger& other : left) {
            if (added.power.value >= other.power.value) {
                nearest[other.place] =
                    min(nearest[other.place], formulation.typicalLegs()(added.place, other.place).distance);
            }
        }
    };
    const std::vector<search::Stop>& stops = formulation.instance().stops;
    for (size_t stop = 0; stop < stops.size(); stop += 1 + (2 * stops.size() / count)) {
        choose(std::ranges::min_element(left, {}, [&](const Recharger& recharger) {
            return formulation.typicalLegs()(stops[stop].place, recharger.place).distance;
        }));
    }
    while (chosen.size() < count) {
        choose(std::ranges::max_element(left, {}, [&](const Recharger& other) { return nearest[other.place]; }));
    }
    return chosen;
}

} // namespace routewright::solver
