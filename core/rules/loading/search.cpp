#include "rules/loading/search.h"

#include "travel/travel.h"

#include <algorithm>
#include <utility>

namespace routewright::solver {

Loader::Loader(const Formulation& formulation)
    : formulation_(&formulation),
      judge_(formulation),
      mayDetourPay_(!detoursNeverPay(formulation.scenario()) || !formulation.legs().isAllDrivable() ||
                    formulation.scenario().settings.waiting == Waiting::Forbidden) {
    for (int stop = 0; stop < std::ssize(formulation.instance().stops); ++stop) {
        boost::dynamic_bitset<>& depots = stock_.emplace_back();
        for (int depot = 0; depot < std::ssize(formulation.scenario().depots); ++depot) {
            depots.push_back(!formulation.isFromDepot(stop) || formulation.jobAt(stop).isStockedAt(depot));
        }
    }
}

Cost Loader::costOf(const Tour& tour) const {
    if (!formulation_->driverOf(tour.type).isOccasional()) {
        return judge_.costOf(tour);
    }
    // Where loads may rise, they depend on the loading.
    if (!judge_.mayServe(tour) || (!judge_.mayLoadsRise() && !judge_.canCarry(tour.type, tour.stops))) {
        return Cost::unlimited();
    }
    return tariffCost(*formulation_, tour) + surchargeOf(tour.type, tour.stops, Cost::unlimited());
}

Trip Loader::tripOf(const Tour& tour) const {
    Tour whole = tour;
    if (formulation_->driverOf(tour.type).isOccasional()) {
        listCalls(whole.stops, tour.stops, cheapestLoading(tour.type, tour.stops, Cost::unlimited()));
    }
    return tripOf(*formulation_, judge_.scheduler(), whole);
}

Loader::Loading Loader::cheapestLoading(int type, std::span<const int> stops, Cost ceiling) const {
    thread_local std::vector<Loading> loadings;
    thread_local std::vector<int> calls;
    listLoadings(loadings, type, stops, ceiling);
    Loading best;
    while (!loadings.empty()) {
        const auto next = std::ranges::min_element(loadings, {}, [](const Loading& loading) {
            return std::pair(loading.surcharge.value, loading.detour.value);
        });
        Loading loading = *next;
        loadings.erase(next);
        if (loading.surcharge >= ceiling) {
            break;
        }
        listCalls(calls, stops, loading);
        if (judge_.canDrive(type, calls) && (!judge_.mayLoadsRise() || judge_.canCarry(type, calls))) {
            loading.surcharge += judge_.scheduler()(type, calls);
            best = loading.surcharge < ceiling ? loading : best;
            ceiling = min(ceiling, loading.surcharge);
        }
    }
    return best;
}

void Loader::listLoadings(std::vector<Loading>& loadings, int type, std::span<const int> stops, Cost ceiling) const {
    loadings.clear();
    const auto first = std::ranges::find_if(stops, [&](int stop) { return formulation_->isFromDepot(stop); });
    if (first == stops.end()) {
        loadings.push_back({.surcharge = Cost()});
        if (!mayDetourPay_) {
            return;
        }
    }
    thread_local boost::dynamic_bitset<> depots;
    depots = stock_[stops.front()];
    for (const int stop : std::span(first, stops.end())) {
        depots &= stock_[stop];
    }
    const Driver& driver = formulation_->driverOf(type);
    const LegTable& legs = formulation_->legs();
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

void Loader::listCalls(std::vector<int>& calls, std::span<const int> stops, const Loading& loading) const {
    calls.assign(stops.begin(), stops.end());
    if (loading.depot != none) {
        calls.insert(calls.begin() + loading.stopsBefore, formulation_->loadingAt(loading.depot));
    }
}

} // namespace routewright::solver
