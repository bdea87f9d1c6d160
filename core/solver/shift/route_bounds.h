#pragma once

#include "solver/shift/corridors.h"
#include "solver/shift/route_label.h"

namespace routewright::shift {

/// A route's calls, and what bounds the rest of it from each. Position i lies after i calls.
///
/// The cost of driving is worked out backwards, as a function of the charge and with no regard to time:
///
///     after[i](q) = min(direct + after[i + 1](q - direct's energy), hop to a recharger r within q + at[r])
///     at[r]       = min(hop on + after[i + 1](full - its energy), hop to a later recharger s + at[s])
///
/// A label's floor has all the energy ahead at the least price. For a quick answer, the costs here also have what each
/// recharger asks beyond that, as if time were no object. They are then a close estimate, but no bound.
class RouteBounds {
public:
    /// With so much charge, the rest may cost so little.
    struct Option {
        Energy need;
        Cost cost;
        // At the next recharger.
        Energy bought;
        Rate<Cost, Energy> surcharge;
    };

    /// The way from one place to the next.
    struct Passage {
        int from = 0;
        int to = 0;
        Hop direct;
        const Corridor* corridor = nullptr; ///< Null if no recharger is to be tried.
                                            // The least by any way.
        Duration driving;
        Energy energy;
        size_t call = 0; ///< That it leads up to, perhaps by way of the depot.
        bool endsAtReload = false;
        Cost visit;             ///< At its end.
        size_t firstNode = 0;   ///< In nodeOptions_.
        size_t firstOption = 0; ///< Those after its end, in options_...
        size_t endOption = 0;   ///< ...up to here.
    };

    /// What lies before and at one call, or the end.
    struct Stage {
        bool mayGoDirect = true;
        bool mayReload = false;
        Passage direct;
        Passage toDepot;
        Passage fromDepot;
        // The least from the position before it to the call.
        Duration driving;
        Energy energy;
        Duration service;
        // From the call's start through the end.
        Duration drivingOn;
        Duration workOn;
        Energy energyOn;
        Duration latest;       ///< Start that keeps all later windows.
        Duration latestIfFlat; ///< The same, where all the energy for them has to be charged first.
        Duration lastOpening;  ///< Of a window that does not come back each day.
        Duration lastBound;    ///< Before this, the last stint cannot end.
    };

    struct Route {
        int type = 0;
        std::span<const int> calls;
        const std::vector<bool>* isCutBefore = nullptr;
        bool choosesReloads = false;
        Corridors* corridors = nullptr; ///< Null if no recharger is to be tried.
        bool isWide = false;
        bool ignoresBattery = false;
    };

    /// Both must outlive it.
    explicit RouteBounds(const Formulation& formulation) : formulation_(&formulation) {}

    /// The terms must stay until the next.
    void lay(const Route& route, const Terms& terms);
    /// What layovers, delays and pay are known to come to at least.
    void setLeastTimeCost(Cost cost) { leastTimeCost_ = cost; }

    /// The last is that of the end.
    [[nodiscard]] const Stage& stage(size_t call) const { return stages_[call]; }
    [[nodiscard]] bool estimatesPrices() const { return estimatesPrices_; }
    [[nodiscard]] bool hasAllRechargers() const { return hasAllRechargers_; }

    /// Of driving and visits, from the start, from the end of a passage, or from one of its rechargers.
    [[nodiscard]] Cost costFromStart(const RouteLabel& label) const { return bestAfter(start_, label, {}).cost; }
    /// For a label that has yet to use so much to get there.
    [[nodiscard]] Option bestAfter(const Passage& passage, const RouteLabel& label, Energy used) const {
        return bestAfter(passage, label.battery.charge - used, label.reach() - used, surchargeOf(label.battery.price));
    }
    [[nodiscard]] Cost costFrom(const Passage& passage, size_t node, const RouteLabel& label, Energy used) const {
        const Option& option = nodeOptions_[passage.firstNode + node];
        return costOf(option, label.battery.charge - used, label.reach() - used, surchargeOf(label.battery.price));
    }

    /// Its time part is unlimited if the label cannot keep what is ahead. It has at least so far to go to that call.
    [[nodiscard]] Floor floorOf(const RouteLabel& label, size_t call, Duration driving, Energy energy) const;
    /// For one that has done all.
    [[nodiscard]] Floor finalFloorOf(const RouteLabel& label) const;

private:
    [[nodiscard]] Rate<Cost, Energy> surchargeOf(Rate<Cost, Energy> price) const {
        return {estimatesPrices_ ? std::max(0.0, price.value - leastPrice_.value) : 0};
    }
    /// For one who has that charge, and can have up to the reach at that surcharge.
    [[nodiscard]] Cost costOf(const Option& option, Energy charge, Energy reach, Rate<Cost, Energy> surcharge) const {
        if (!estimatesPrices_) {
            return option.cost;
        }
        const Energy most =
            option.surcharge.value > surcharge.value ? min(reach, option.need + option.bought) : option.need;
        const Energy own = max(charge, max(most, option.need));
        return option.cost + surcharge * (own - charge) - option.surcharge * min(own - option.need, option.bought);
    }
    [[nodiscard]] Option bestAfter(const Passage& passage, Energy charge, Energy reach,
                                   Rate<Cost, Energy> surcharge) const {
        Option best{.cost = Cost::unlimited()};
        for (size_t index = passage.firstOption; index < passage.endOption; ++index) {
            if (const Option& option = options_[index]; option.need <= reach + energyRounding) {
                if (!estimatesPrices_) {
                    return option;
                }
                if (const Cost cost = costOf(option, charge, reach, surcharge); cost < best.cost) {
                    best = option;
                    best.cost = cost;
                }
            }
        }
        return best;
    }

    [[nodiscard]] Passage passageBetween(const Route& route, int from, int to, size_t call);
    /// Adds to `offers_` the options at its start.
    void priceBackwards(Passage& passage);
    /// Keeps the offers that no other beats as the options after that passage, the cheapest first.
    void keepOffersFor(Passage& passage);
    void boundCosts();
    void boundTimes(const Route& route);
    [[nodiscard]] int layoversFor(const RouteLabel& label, Duration driving, Duration work) const;
    [[nodiscard]] bool mayBeInTime(const RouteLabel& label, size_t call, Duration driving, Energy energy) const;

    const Formulation* formulation_;
    const Terms* terms_ = nullptr;
    const Driver* driver_ = nullptr;
    int type_ = 0;
    bool isPaid_ = false;
    bool estimatesPrices_ = false;
    bool hasAllRechargers_ = true;
    Cost leastTimeCost_;
    Rate<Cost, Energy> leastPrice_;
    Rate<Duration, Energy> leastPace_;
    std::vector<Stage> stages_;
    Passage start_;
    std::vector<Option> options_;
    std::vector<Option> offers_;
    std::vector<Option> nodeOptions_; ///< On arrival.
};

} // namespace routewright::shift
