#pragma once

#include "domain/scenario.h"
#include "maps/map_view.h"

namespace routewright::ui {

/// Makes the scenario's extract, or none, the view's base map. A new one shows once it is ready.
void showStreets(maps::MapView& view, const Scenario& scenario);

} // namespace routewright::ui
