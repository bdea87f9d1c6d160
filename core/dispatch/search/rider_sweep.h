#pragma once

#include "dispatch/estimate.h"
#include "dispatch/wave.h"

#include <functional>

namespace routewright::dispatch {

/// Solves the wave by search for all its riders, and then for ever fewer, each time from the decision before. It ends
/// where more orders would be left over, or `visit` returns false. The same wave always gives the same decisions.
/// False if it had to stop first.
bool sweepRiders(const Wave& wave, const std::function<bool()>& mustStop,
                 const std::function<bool(int riders, const Decision&)>& visit);

[[nodiscard]] Staffing staffingOf(const Wave& wave, const Decision& decision);

} // namespace routewright::dispatch
