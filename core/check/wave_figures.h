#pragma once

#include "check/audit.h"

/// What a dispatch plan comes to, beyond its trips.
namespace routewright {

/// From the departure of the order's own wave to the start of that event, its service. On a trip that leaves too early,
/// from then.
[[nodiscard]] Duration deliveryTimeOf(const WaveRules& rules, const Job& job, const Route& route, int event);

struct WaveFigures {
    int day = 0;
    int number = 0;    ///< From 0, at first_wave.
    int orders = 0;    ///< Whose own wave it is.
    int unserved = 0;  ///< Of those.
    int postponed = 0; ///< Of those, the ones that leave with a later wave.
    int delivered = 0; ///< On this wave's trips, with the orders that waited for it.
    int available = 0; ///< Own riders who are on duty and back by the departure.
    int stillOut = 0;  ///< Own riders who are on duty and not.
    int sent = 0;      ///< Of those available.
    int hired = 0;     ///< Third-party trips.
    Costs costs;       ///< Of its trips.
    Duration longestDelivery;
};

/// Those with orders or trips, by day and time. The plan must have passed its check.
[[nodiscard]] std::vector<WaveFigures> wavesOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// Of several waves together.
struct DeliveryFigures {
    std::vector<double> minutes; ///< The delivery time of each order that is served, rising.
    int postponed = 0;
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
