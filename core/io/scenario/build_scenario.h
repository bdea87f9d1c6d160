#pragma once

#include "domain/scenario.h"
#include "routewright/load.h"

namespace routewright {

/// Validates the tables. `earlier` are the problems met while reading them; they come back with the new ones, in the
/// order of file and row.
[[nodiscard]] LoadResult buildScenario(const TableSet& tables, Problems earlier = {});

/// Reports overrides that are not valid settings, and writes the others into the `settings` table.
[[nodiscard]] TableSet withSettings(TableSet tables, const SettingOverrides& overrides, Problems& problems);

} // namespace routewright
