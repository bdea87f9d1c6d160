#pragma once

#include "routewright/load.h"

#include <QString>

namespace routewright::ui {

/// One of the samples built into the program, by its resource folder.
[[nodiscard]] LoadResult loadSample(const QString& folder);

} // namespace routewright::ui
