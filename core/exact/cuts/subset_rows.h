#pragma once

#include "exact/problem.h"

namespace routewright::exact {

/// Up to `most` violated subset-row cuts on three or five tasks, each remembering just enough to be violated. After
/// Pecin, Pessoa, Poggi and Uchoa, "Improved Branch-Cut-and-Price for Capacitated Vehicle Routing".
[[nodiscard]] std::vector<Row> findSubsetRows(const Problem& problem, const Flow& flow, int most);

} // namespace routewright::exact
