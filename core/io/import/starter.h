#pragma once

#include "domain/settings.h"
#include "domain/table.h"

/// For a planner who has little or nothing yet.
namespace routewright {

/// Its coordinates as typed, in the kind that the customers have.
[[nodiscard]] Table oneDepot(const TableSet& tables, std::string latitudeOrX, std::string longitudeOrY);

/// An empty capacity sets no limit.
[[nodiscard]] Table aFewVans(std::string count, std::string capacity);

/// A few rows that show the model's columns, and plan as they are.
[[nodiscard]] TableSet templateFor(ModelKind model);

} // namespace routewright
