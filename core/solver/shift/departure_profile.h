#pragma once

#include "solver/shift/itinerary.h"

namespace routewright::shift {

/// In traffic, the time and the cost at each step of a route as functions of its departure. Both are straight between
/// their breakpoints, so one of those is the best departure. That is the idea of Dabia, Ropke, van Woensel and de Kok,
/// "Branch and price for the time-dependent vehicle routing problem with time windows".
///
/// It is exact for a route without pauses and discounts, until it has as many points as it may. From then on it only
/// follows those that it has.
class DepartureProfile {
public:
    struct Point {
        Duration leaves;
        Duration now;
        Cost cost; ///< Of delays, of traffic and at the end of pay.
    };

    static constexpr size_t pointsIfQuick = 24;
    static constexpr size_t pointsWithCare = 600;

    /// The departures that keep the windows and max_duration: the cheapest first, then the first to end, and then the
    /// last to leave. They last until the next call.
    [[nodiscard]] std::span<const Point> departuresOf(const Formulation& formulation, int type,
                                                      std::span<const Step> steps, size_t mostPoints);

private:
    /// True if it has left late departures to the last resort.
    bool begin(std::span<const Step> steps, bool isLastResort);
    void follow(const Formulation& formulation, int type, std::span<const Step> steps);
    /// Makes a breakpoint where that quantity, straight between the points, passes the value.
    void splitWhere(const auto& quantityOf, Duration value);
    void splitAt(Duration now);
    /// `pauses` float on the way.
    void drive(const Way& way, std::span<const Step> pauses);
    void confine(TimeWindow window, bool mayWait);
    void finish(const Formulation& formulation, int type);

    std::vector<Point> points_; ///< Their departures rise, and so their times never fall.
    size_t mostPoints_ = 0;
    bool isExact_ = true;
    Rate<Cost, Duration> perMinute_;
};

} // namespace routewright::shift
