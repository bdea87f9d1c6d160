#pragma once

#include "check/audit.h"

/// What a dispatch plan comes to, beyond its trips.
namespace routewright {

struct WaveFigures {
    int day = 0;
    int number = 0; ///< From 0, at first_wave.
    int orders = 0;
    int unserved = 0;
    int available = 0; ///< Own riders who are on duty and back by the departure.
    int stillOut = 0;  ///< Own riders who are on duty and not.
    int sent = 0;      ///< Of those available.
    int hired = 0;     ///< Third-party trips.
    Costs costs;
    Duration longestDelivery;
};

/// Those with orders, by day and time. The plan must have passed its check.
[[nodiscard]] std::vector<WaveFigures> wavesOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// Of several waves together.
struct DeliveryFigures {
    std::vector<double> minutes; ///< From leaving to arriving, for each order that is served, rising.
    int trips = 0;
    int hired = 0;
    Costs costs;

    [[nodiscard]] double mean() const;
    /// The least time within which that share of the orders arrives.
    [[nodiscard]] double within(double share) const;
};

/// On that day, or with none on all.
[[nodiscard]] DeliveryFigures deliveriesOf(const Scenario& scenario, const Plan& plan, const Audit& audit,
                                           std::optional<int> day = std::nullopt);

} // namespace routewright
