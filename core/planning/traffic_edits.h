#pragma once

#include "domain/scenario.h"

#include <map>

namespace routewright::planning {

/// The rows of the traffic table that have one zone and the same days.
struct TrafficCurve {
    std::string zone;
    std::string days;
    std::map<double, double> factors{{0, 1}}; ///< By the minute from which each holds.

    [[nodiscard]] bool isFor(std::string_view zoneName, std::string_view dayList) const;
    [[nodiscard]] double factorAt(double minute) const;
    /// The changes before and after stay as they are.
    void set(double from, double until, double factor);

    friend bool operator==(const TrafficCurve&, const TrafficCurve&) = default;
};

/// In the table's order. The table must be one that loads.
[[nodiscard]] std::vector<TrafficCurve> curvesIn(const Table& traffic);

/// Without any, the table has no rows, and there is no traffic.
[[nodiscard]] Table tableOf(std::span<const TrafficCurve> curves);

/// A morning and an evening peak to start from. They are no measurement.
[[nodiscard]] std::map<double, double> usualRushHours();

/// As the customers, depots and rechargers spell them, each once.
[[nodiscard]] std::vector<std::string> zonesIn(const TableSet& tables);

} // namespace routewright::planning
