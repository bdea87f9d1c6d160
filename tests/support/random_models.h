#pragma once

#include "domain/settings.h"
#include "tests/support/scenarios.h"

namespace routewright::testing {

/// A small seeded scenario of that model.
[[nodiscard]] Csv randomOf(ModelKind model, unsigned seed, int jobs);

/// For a QtTest `_data` function: a row for each model, with its number in the column "model".
void addRowPerModel();

} // namespace routewright::testing
