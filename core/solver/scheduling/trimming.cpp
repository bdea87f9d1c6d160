#include "solver/scheduling/trimming.h"

#include "solver/scheduling/charging_network.h"

namespace routewright::scheduling {
namespace {

/// None if a leg cannot be driven.
std::optional<RechargingPath> pathBy(const ChargingNetwork& network, int from, std::span<const int> rechargers,
                                     int to) {
    static constexpr Refill unlisted;
    RechargingPath path;
    for (const int recharger : rechargers) {
        const int place = network.truck().rechargers[recharger].place;
        const std::optional<RechargingPath> leg = network.direct(std::exchange(from, place), place);
        if (!leg) {
            return std::nullopt;
        }
        path = network.chargedAt(path, {recharger, *leg});
        path.last = &unlisted;
    }
    if (rechargers.empty()) {
        return network.direct(from, to);
    }
    return network.lastLeg(rechargers.back(), to).transform([&](const RechargingPath& leg) {
        return finished(path, leg);
    });
}

/// Works the passages out anew from their rechargers and layovers. False if they break a limit.
bool redrive(const ChargingNetwork& network, Itinerary& itinerary) {
    ForwardLabel head = headAtStart(network.truck());
    for (size_t index = 0; index < itinerary.passages.size(); ++index) {
        Passage& passage = itinerary.passages[index];
        const Node& from = itinerary.nodes[index];
        const Node& to = itinerary.nodes[index + 1];
        const std::optional<RechargingPath> path = pathBy(network, from.place, passage.rechargers, to.place);
        if (!path) {
            return false;
        }
        Passage anew = passageOf(*path, head.used, passage.layovers);
        anew.rechargers = std::move(passage.rechargers);
        passage = std::move(anew);
        bool arrives = false;
        driveWhile(network.truck(), head, from, *path, to, [&](int layovers, const ForwardLabel& next) {
            arrives = layovers == passage.layovers;
            head = next;
            return layovers < passage.layovers;
        });
        if (!arrives) {
            return false;
        }
    }
    return true;
}

class Trimmer {
public:
    Trimmer(const Scenario& scenario, const Truck& truck, Itinerary itinerary)
        : network_(scenario, truck), best_(std::move(itinerary)) {}

    /// One event can make another needless, as a slow recharge does a layover, so it goes round until none is.
    Itinerary run() && {
        for (bool hasDropped = true; std::exchange(hasDropped, false);) {
            for (size_t index = 0; index < best_.passages.size(); ++index) {
                while (dropsOneOn(index)) {
                    hasDropped = true;
                }
            }
        }
        return std::move(best_);
    }

private:
    [[nodiscard]] Cost costOf(const Itinerary& itinerary) const {
        const Truck& truck = network_.truck();
        const Cost lateness = latenessCost(truck, itinerary, earlyTimetable(truck, itinerary));
        const bool mayBeLess = lateness > Cost() && !truck.hasPlainLateness() && truck.mayWait && truck.countsWork;
        return travelCost(truck, itinerary) +
               (mayBeLess ? min(lateness, leastLatenessCost(truck, itinerary)) : lateness);
    }

    bool adopts(Itinerary leaner) {
        if (const Truck& truck = network_.truck();
            !redrive(network_, leaner) || (truck.accepts && !truck.accepts(leaner))) {
            return false;
        }
        cost_ = cost_.isLimited() ? cost_ : costOf(best_);
        const bool isNoDearer = costOf(leaner) <= cost_ * (1 + 1e-12) + Cost(1e-9);
        if (isNoDearer) {
            best_ = std::move(leaner);
        }
        return isNoDearer;
    }

    bool dropsOneOn(size_t index) {
        for (int call = 0; call < std::ssize(best_.passages[index].rechargers); ++call) {
            Itinerary leaner = best_;
            std::vector<int>& rechargers = leaner.passages[index].rechargers;
            rechargers.erase(rechargers.begin() + call);
            if (adopts(std::move(leaner))) {
                return true;
            }
        }
        if (best_.passages[index].layovers == 0) {
            return false;
        }
        Itinerary leaner = best_;
        --leaner.passages[index].layovers;
        return adopts(std::move(leaner));
    }

    ChargingNetwork network_;
    Itinerary best_;
    Cost cost_ = Cost::unlimited(); ///< Before any trimming, once it is needed.
};

} // namespace

Itinerary withoutIdleEvents(const Scenario& scenario, const Truck& truck, Itinerary itinerary) {
    return Trimmer(scenario, truck, std::move(itinerary)).run();
}

} // namespace routewright::scheduling
