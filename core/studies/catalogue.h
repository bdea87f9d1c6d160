#pragma once

#include "studies/variation.h"

namespace routewright::studies {

struct Study {
    std::string_view name;
    std::string_view title;
    std::vector<Axis> axes;
};

/// The ready-made studies for the scenario's model that its data allows, its paper's first.
[[nodiscard]] std::vector<Study> studiesFor(const Scenario& scenario);

} // namespace routewright::studies
