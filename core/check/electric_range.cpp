#include "check/electric_range.h"

#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {

ElectricRange::ElectricRange(const Scenario& scenario, const Driver& driver)
    : scenario_(&scenario),
      mobility_(driver.mobility),
      range_((driver.battery - driver.minCharge).value / driver.consumption.value),
      outbound_(basesFrom(driver.startPlace, true)),
      inbound_(basesFrom(driver.endPlace, false)) {}

Distance ElectricRange::distance(std::optional<int> from, std::optional<int> to) const {
    return from && to ? legBetween(*scenario_, mobility_, *from, *to).value_or(Leg{Distance::unlimited(), {}}).distance
                      : Distance();
}

/// Prim's algorithm, whose tree holds the paths with the shortest longest leg.
std::vector<ElectricRange::Base> ElectricRange::basesFrom(std::optional<int> terminal, bool outbound) const {
    std::vector<Base> bases{{terminal, {}}};
    for (const Recharger& recharger : scenario_->rechargers) {
        bases.push_back({recharger.place, Distance::unlimited()});
    }
    for (auto settled = bases.begin(); settled != bases.end(); ++settled) {
        std::iter_swap(settled, std::ranges::min_element(settled, bases.end(), {}, &Base::needed));
        for (auto other = settled + 1; other != bases.end(); ++other) {
            const Distance leg =
                outbound ? distance(settled->place, other->place) : distance(other->place, settled->place);
            other->needed = min(other->needed, max(settled->needed, leg));
        }
    }
    return bases;
}

Distance ElectricRange::neededFor(int place) const {
    // Both lists rise in what they need, so each base widens the choice for one more range.
    Distance least = Distance::unlimited();
    Distance there = Distance::unlimited();
    Distance away = Distance::unlimited();
    auto out = outbound_.begin();
    auto in = inbound_.begin();
    while (least > range_ && (out != outbound_.end() || in != inbound_.end())) {
        const bool isOut = in == inbound_.end() || (out != outbound_.end() && out->needed < in->needed);
        const Base& base = isOut ? *out++ : *in++;
        there = isOut ? min(there, distance(base.place, place)) : there;
        away = isOut ? away : min(away, distance(place, base.place));
        least = min(least, max(base.needed, there + away));
    }
    return least;
}

Distance ElectricRange::shortfall(const Job& job) const {
    const Distance needed = max(neededFor(job.delivery.place), job.pickup ? neededFor(job.pickup->place) : Distance());
    return needed.isLimited() && needed > range_ * (1 + 1e-9) ? needed - range_ : Distance();
}

ElectricFleet::ElectricFleet(const Scenario& scenario) : scenario_(&scenario), ranges_(scenario.drivers.size()) {
    for (size_t row = 0; row < ranges_.size(); ++row) {
        if (const Driver& driver = scenario.drivers[row];
            driver.count > 0 && driver.isElectric() && driver.consumption.value > 0) {
            ranges_[row].emplace(scenario, driver);
        }
    }
}

std::optional<ElectricFleet::Shortfall> ElectricFleet::shortfallOf(int driver, const Job& job) const {
    const std::optional<ElectricRange>& range = ranges_[driver];
    const Distance missing = range ? range->shortfall(job) : Distance();
    return range && missing > Distance()
               ? std::optional(Shortfall{&scenario_->drivers[driver], missing, range->range()})
               : std::nullopt;
}

std::optional<ElectricFleet::Shortfall> ElectricFleet::shortfall(const Job& job) const {
    std::optional<Shortfall> nearest;
    for (int driver = 0; driver < std::ssize(ranges_); ++driver) {
        const std::optional<Shortfall> own = shortfallOf(driver, job);
        if (ranges_[driver] && !own) {
            return std::nullopt;
        }
        nearest = own && (!nearest || own->missing < nearest->missing) ? own : nearest;
    }
    return nearest;
}

std::string describe(const ElectricFleet::Shortfall& shortfall, DistanceUnit unit) {
    return fmt::format("is out of electric range by {}: the longest stretch without a recharger is {}, and {} goes {}.",
                       distanceText(shortfall.missing, unit), distanceText(shortfall.range + shortfall.missing, unit),
                       inQuotes(shortfall.driver->id), distanceText(shortfall.range, unit));
}

} // namespace routewright
