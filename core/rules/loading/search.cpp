#include "rules/loading/search.h"

#include "travel/travel.h"

#include <algorithm>

namespace routewright::solver {

DepotChoice::DepotChoice(const Formulation& formulation)
    : formulation_(&formulation),

      mayDetourPay_(!detoursNeverPay(formulation.scenario()) || !formulation.areAllLegsDrivable() ||
                    formulation.scenario().settings.waiting == Waiting::Forbidden) {
    const bool isNeeded = formulation.scenario().hasOccasionalDrivers();
    for (int stop = 0; isNeeded && stop < std::ssize(formulation.instance().stops); ++stop) {
        boost::dynamic_bitset<>& depots = stock_.emplace_back();
        for (int depot = 0; depot < std::ssize(formulation.scenario().depots); ++depot) {
            depots.push_back(!formulation.isFromDepot(stop) || formulation.jobAt(stop).isStockedAt(depot));
        }
        isAllStocked_ = isAllStocked_ && depots.all();
    }
}

void DepotChoice::listLoadings(std::vector<Loading>& loadings, int type, std::span<const int> stops,
                               Cost ceiling) const {
    loadings.clear();
    const auto first = std::ranges::find_if(stops, [&](int stop) { return formulation_->isFromDepot(stop); });
    if (first == stops.end()) {
        loadings.push_back({.extraCost = Cost()});
        if (!mayDetourPay_) {
            return;
        }
    }
    thread_local boost::dynamic_bitset<> common;
    if (!isAllStocked_) {
        common = stock_[stops.front()];
        for (const int stop : std::span(first, stops.end())) {
            common &= stock_[stop];
        }
    }
    const boost::dynamic_bitset<>& depots = isAllStocked_ ? stock_.front() : common;
    const Driver& driver = formulation_->driverOf(type);
    const LegTable& legs = formulation_->legsOf(type);
    const auto lastChance = std::min(first - stops.begin(), std::ssize(stops) - (driver.endPlace ? 0 : 1));
    for (int before = 0; before <= lastChance; ++before) {
        const int from = before == 0 ? driver.startPlace : formulation_->visitAt(stops[before - 1]).place;
        const int to = before == std::ssize(stops) ? formulation_->instance().types[type].endPlace
                                                   : formulation_->visitAt(stops[before]).place;
        const Leg direct = legs(from, to);
        for (size_t depot = depots.find_first(); depot != boost::dynamic_bitset<>::npos;
             depot = depots.find_next(depot)) {
            const int place = formulation_->scenario().depots[depot].place;
            const Leg in = legs(from, place);
            const Leg out = legs(place, to);
            const Leg detour{in.distance + out.distance - direct.distance,
                             in.duration + out.duration - direct.duration};
            if (const Cost cost = search::travelCost(driver.tariff, detour); cost < ceiling) {
                loadings.push_back({cost, detour.distance, static_cast<int>(depot), before});
            }
        }
    }
}

void DepotChoice::Loading::listCalls(std::vector<int>& calls, const Formulation& formulation,
                                     std::span<const int> stops) const {
    calls.assign(stops.begin(), stops.end());
    if (depot != search::none) {
        calls.insert(calls.begin() + stopsBefore, formulation.loadingAt(depot));
    }
}

} // namespace routewright::solver
