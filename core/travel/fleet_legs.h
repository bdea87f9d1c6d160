#pragma once

#include "travel/leg_table.h"

#include <map>

namespace routewright {

/// A table of legs for each mobility among the drivers. Those of one profile share their memory.
///
/// Where a vehicle may or must go by way of a third place, a leg reads as the least that it can take, so that it never
/// overstates. The scenario must outlive it.
class FleetLegs {
public:
    FleetLegs(const Scenario& scenario, const Deadline& deadline);

    /// That of a driver with a count above 0.
    [[nodiscard]] const LegTable& of(Mobility mobility) const { return tables_.at(mobility); }
    /// That of most vehicles, for what is near and what is usual.
    [[nodiscard]] const LegTable& typical() const { return of(typical_); }
    [[nodiscard]] bool areAllDrivable() const { return areAllDrivable_; }

private:
    std::map<Mobility, LegTable> tables_;
    Mobility typical_;
    bool areAllDrivable_ = true;
};

} // namespace routewright
