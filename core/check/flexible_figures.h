#pragma once

#include "check/audit.h"

/// What a flexible plan comes to, beyond its routes.
namespace routewright {

struct OfferMade {
    int route = 0;
    int event = 0;
    int job = 0;
    Duration delay;
    Offer offer;
    std::optional<double> shareOfFee; ///< None if the job has no revenue.

    /// What the customer is better off by.
    [[nodiscard]] Cost gain() const { return positivePart(offer.discount - offer.inconvenience); }
};

/// In the order of the routes.
[[nodiscard]] std::vector<OfferMade> offersOf(const Scenario& scenario, const Audit& audit);

/// Against the plan without flexibility.
struct OperatorGain {
    std::optional<Cost> saving; ///< After the discounts. Only if both plans serve as many required jobs.
    int fewerRoutes = 0;
    int moreServed = 0; ///< Required jobs.
};

[[nodiscard]] std::optional<OperatorGain> operatorGainOf(const Plan& plan);

} // namespace routewright
