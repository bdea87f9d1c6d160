#pragma once

#include "domain/table.h"
#include "routewright/problem.h"

#include <optional>

namespace routewright {

struct TrafficFit {
    Table table; ///< A row for each hour at which the speed changes, and for each zone that was driven in enough.
    int legs = 0;
    int leftOut = 0; ///< Legs with a pause, or with times that no traffic explains.
    // The mean error of a leg in minutes, at the usual speed and at the fitted ones.
    double errorBefore = 0;
    double errorAfter = 0;

    [[nodiscard]] std::string summary() const;
};

/// From tables with a row for each stop, route by route: the planned `arrival` and `departure`, and `actual_arrival`
/// and `actual_departure`. None if there is an error.
[[nodiscard]] std::optional<TrafficFit> fitTraffic(std::span<const Table> days, Problems& problems);

/// The same from the files of such tables.
[[nodiscard]] std::optional<TrafficFit> fitTrafficToFiles(std::span<const std::string> files, Problems& problems);

} // namespace routewright
