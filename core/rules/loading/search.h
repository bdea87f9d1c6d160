#pragma once

#include "rules/load/search.h"

#include <boost/dynamic_bitset.hpp>

namespace routewright::solver {

/// An occasional driver's peak load depends on the loading, so only what is loaded there, and what is left at the end,
/// count. The evaluator sees to the rest.
class LateLoadRule : public PeakLoadRule {
public:
    LateLoadRule(const Formulation& formulation, int kind)
        : PeakLoadRule(LoadData(formulation, kind)), formulation_(&formulation) {}

    [[nodiscard]] double excess(int type, const Summary& route) const {
        return PeakLoadRule::excess(type, relaxed(type, route));
    }
    [[nodiscard]] double excessWith(int type, const Summary& route, const Summary& stop) const {
        return PeakLoadRule::excessWith(type, relaxed(type, route), stop);
    }

private:
    [[nodiscard]] Summary relaxed(int type, Summary route) const {
        route.peak = formulation_->driverOf(type).isOccasional() ? max(route.fromDepot, route.change) : route.peak;
        return route;
    }

    const Formulation* formulation_;
};

/// Chooses where, and between which stops, an occasional driver loads. A tour lists only its stops, so whatever changes
/// them may also change the depot. Safe across threads.
class DepotChoice {
public:
    struct Loading {
        Cost extraCost = Cost::unlimited(); ///< Beyond the direct legs.
        Distance detour;                    ///< Decides among equally cheap ones.
        int depot = search::none;
        int stopsBefore = 0;

        void listCalls(std::vector<int>& calls, const Formulation& formulation, std::span<const int> stops) const;
    };

    /// The formulation must outlive it.
    explicit DepotChoice(const Formulation& formulation);

    /// `extraCostOf` is given the calls with one loading, and a ceiling, and says what they cost beyond their legs.
    /// The result's cost is unlimited if there is no way below the ceiling.
    [[nodiscard]] Loading cheapest(int type, std::span<const int> stops, Cost ceiling, const auto& extraCostOf) const {
        thread_local std::vector<Loading> loadings;
        thread_local std::vector<int> calls;
        listLoadings(loadings, type, stops, ceiling);
        Loading best;
        while (!loadings.empty()) {
            const auto next = std::ranges::min_element(loadings, {}, [](const Loading& loading) {
                return std::pair(loading.extraCost.value, loading.detour.value);
            });
            Loading loading = *next;
            loadings.erase(next);
            if (loading.extraCost >= ceiling) {
                break;
            }
            loading.listCalls(calls, *formulation_, stops);
            loading.extraCost += extraCostOf(calls, ceiling - loading.extraCost);
            best = loading.extraCost < ceiling ? loading : best;
            ceiling = min(ceiling, loading.extraCost);
        }
        return best;
    }

private:
    /// Each with the cost of its detour alone.
    void listLoadings(std::vector<Loading>& loadings, int type, std::span<const int> stops, Cost ceiling) const;

    const Formulation* formulation_;
    std::vector<boost::dynamic_bitset<>> stock_; ///< By stop: the depots that would do.
    bool isAllStocked_ = true;
    bool mayDetourPay_; ///< So that a driver may call at a depot and load nothing.
};

} // namespace routewright::solver
