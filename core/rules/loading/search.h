#pragma once

#include "solver/plan_builder.h"
#include "solver/route_evaluator.h"

#include <boost/dynamic_bitset.hpp>

namespace routewright::solver {

using search::none;
using search::Tour;

/// Chooses where, and between which stops, an occasional driver loads. A tour lists only its stops, so whatever changes
/// them may also change the depot. Safe across threads.
class Loader {
public:
    /// The formulation must outlive it.
    explicit Loader(const Formulation& formulation);

    [[nodiscard]] const Formulation& formulation() const { return *formulation_; }

    /// What the cheapest loading and lateness add to the direct legs. For an occasional driver it is unlimited if there
    /// is no way below the ceiling. It leaves a van's limits, and loads that only fall, to the search's rules.
    [[nodiscard]] Cost surchargeOf(int type, std::span<const int> stops, Cost ceiling) const {
        return formulation_->driverOf(type).isOccasional() ? cheapestLoading(type, stops, ceiling).surcharge
                                                           : judge_.scheduler()(type, stops);
    }

    /// Unlimited if the tour breaks any limit.
    [[nodiscard]] Cost costOf(const Tour& tour) const;

    /// The tour must keep its limits.
    [[nodiscard]] Trip tripOf(const Tour& tour) const;

private:
    struct Loading {
        Cost surcharge = Cost::unlimited();
        Distance detour; ///< Decides among equally cheap ones.
        int depot = none;
        int stopsBefore = 0;
    };

    [[nodiscard]] Loading cheapestLoading(int type, std::span<const int> stops, Cost ceiling) const;
    /// Each with the cost of its detour alone.
    void listLoadings(std::vector<Loading>& loadings, int type, std::span<const int> stops, Cost ceiling) const;
    void listCalls(std::vector<int>& calls, std::span<const int> stops, const Loading& loading) const;

    const Formulation* formulation_;
    TourJudge judge_;
    std::vector<boost::dynamic_bitset<>> stock_; ///< By stop: the depots that would do.
    bool mayDetourPay_;                          ///< So that a driver may call at a depot and load nothing.
};

} // namespace routewright::solver
