#pragma once

#include "studies/sweep.h"

namespace routewright::studies {

/// What one point of a study of sites has built, and what that gains on the point with none.
struct SiteResult {
    int point = 0;
    Sites sites; ///< For one of the best few, in the order in which the points added them.
    Gain gain;
};

/// The candidates alone, the best first, and the sets of them in the order of their points.
struct SiteRanking {
    std::vector<SiteResult> alone;
    std::vector<SiteResult> together;
};

/// None unless the study varies only the sites, and has begun with none of them.
[[nodiscard]] std::optional<SiteRanking> siteRankingOf(const Scenario& base, const std::vector<Axis>& axes,
                                                       const std::vector<Point>& points);

/// A row for each point.
[[nodiscard]] Table resultsTable(const Scenario& base, const std::vector<Axis>& axes, const std::vector<Point>& points);

} // namespace routewright::studies
