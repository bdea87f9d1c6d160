#pragma once

#include "domain/scenario.h"
#include "routewright/problem.h"

namespace routewright::roads {

using NamesStreet = bool (*)(std::string_view address, std::string_view street);

/// Gives the scenario the streets and the legs that its settings ask for, and names the places that no road reaches.
/// A matrix of the user's wins over OSRM, and OSRM over the extract.
void putOnRoads(Scenario& scenario, NamesStreet namesStreet, Problems& problems);

} // namespace routewright::roads
