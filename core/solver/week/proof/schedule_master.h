#pragma once

#include "solver/week/proof/arranger.h"
#include "solver/week/proof/target.h"

namespace routewright::week {

/// The paper's R2 and reduced F2, on the exact engine. A schedule keeps its driver's novelty and the spread among its
/// own calls; the master limits each customer's drivers. With one driver for each customer that is the whole problem,
/// and otherwise a relaxation.
///
/// True if it found all that the target looks for. The best plan must be complete. `shares` are by task, as in
/// DayRelaxation. Throws OutOfRoom if the schedules are too many.
[[nodiscard]] bool settleBySchedules(const Week& week, std::span<const DayList> days, std::span<const double> shares,
                                     Target& target, Arranger& arranger, const exact::Limits& limits);

} // namespace routewright::week
