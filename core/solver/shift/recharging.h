#pragma once

#include "solver/shift/driving.h"

namespace routewright::shift {

/// Takes a label through a stay at a recharger.
class Recharging {
public:
    /// All must outlive it.
    Recharging(const Formulation& formulation, int type, const Terms& terms, const Driving& driving);

    struct Site {
        const Recharger* recharger;
        TimeWindow free{-Duration::unlimited()}; ///< The stay must lie within it.
        bool isThorough = false;
    };

    /// Settles what it takes at the recharger before, and shows it after each kind of stay.
    void stay(const RouteLabel& arrived, const Site& site, const Show& show) const;

private:
    struct Stay {
        Duration starts; ///< At the earliest.
        Duration shortest;
        Duration longest;
        bool isLayover = false;
    };

    void chooseStay(const RouteLabel& label, const Site& site, const Show& show) const;
    /// For a label at the end of the stay at its shortest.
    void open(RouteLabel& label, const Site& site, const Stay& stay, const Show& show) const;

    const Scenario* scenario_;
    const Driver* driver_;
    const Terms* terms_;
    const Driving* driving_;
    bool mayChargeInPauses_;
};

} // namespace routewright::shift
