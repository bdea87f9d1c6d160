#pragma once

#include "solver/formulation.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <vector>

namespace routewright::scheduling {

using solver::Formulation;

class ReachStore;
struct Itinerary;

using solver::timeRounding;
inline constexpr Energy energyRounding(1e-7);
inline constexpr Duration never = Duration::unlimited();

/// A call, or an end of the route, as one truck sees it.
struct Node {
    int place = 0;
    TimeWindow window;    ///< May not be missed.
    Duration due = never; ///< Later has a price.
    Duration service;
    Duration work;  ///< The service, where work counts.
    Energy reserve; ///< No way on from here takes less.
    int call = search::none;
    std::span<const solver::Ramp> delayCost{};
};

[[nodiscard]] inline Rate<Duration, Energy> paceOf(const Recharger& recharger) {
    return {1 / recharger.power.value};
}

/// What one vehicle type's timetables must keep, and what they cost.
struct Truck {
    Duration maxWork;
    Duration minLayover;
    Duration maxLayover;
    int mostLayovers = 0; ///< Between two nodes.
    bool mayWait = true;
    /// False where no route is long enough to need a layover. Work is then left at zero, so that more labels compare.
    bool countsWork = true;
    /// True where being early can cost a layover or break a rule.
    bool mindsWaiting = true;
    Duration lastOpening; ///< From then on no stop keeps it waiting.
    Duration maxDuration = never;

    Energy battery = Energy::unlimited();
    Rate<Energy, Distance> consumption;
    std::vector<Recharger> rechargers; ///< Those that it may use.
    /// The share by which a path must be quicker than a cheaper one to be kept. Above 0, nothing can be proven.
    double pathTolerance = 0;

    Mobility mobility;
    Tariff tariff;
    Cost layoverCost;
    bool pricesDelays = false;
    /// If set, a rule that no label knows may rule an itinerary out.
    std::function<bool(const Itinerary&)> accepts;

    Node start;
    Node end;
    std::vector<Node> nodes; ///< By the formulation's call.

    /// `toRecharger` is the distance from each call to the nearest of the usable ones.
    Truck(const Formulation& formulation, int type, std::span<const Recharger> usable,
          std::span<const Distance> toRecharger);

    /// From the start through the stops to the end.
    [[nodiscard]] std::vector<Node> nodesOf(std::span<const int> stops) const;

    [[nodiscard]] Duration asWork(Duration driving) const { return countsWork ? driving : Duration(); }

    /// The fewest layovers with which so much work can be done, by a truck that would be `lead` early without any.
    [[nodiscard]] int fewestLayovers(Duration work, Duration lead) const {
        if (work <= maxWork && lead <= Duration()) {
            return 0;
        }
        const Duration over = work - maxWork - timeRounding;
        const double toRest = over / maxWork;
        const double toPassTime = mayWait ? (over + lead) / (maxWork + maxLayover) : (lead - timeRounding) / maxLayover;
        constexpr double most = 1e9;
        return static_cast<int>(std::ceil(std::clamp(std::max(toRest, toPassTime), 0.0, most)));
    }

    /// On any route, to be able to start a service later than this is no use.
    [[nodiscard]] Duration lateEnough() const { return mindsWaiting ? lastOpening : -never; }

    [[nodiscard]] bool paysForLayovers() const {
        return mostLayovers > 0 && layoverCost > Cost() && (countsWork || mindsWaiting);
    }

    /// True if lateness is least when every stop is served as early as its own past allows.
    [[nodiscard]] bool hasPlainLateness() const { return !pricesDelays || (!mindsWaiting && !maxDuration.isLimited()); }

private:
    /// Under partial charging or legal hours, a truck serves only the proof. It then fills up at once, and nothing but
    /// its driving counts towards a layover.
    void relaxRulesOfTheShift(const Settings& settings, const Driver& driver);
};

/// The trucks of a formulation, by type.
class Trucks {
public:
    /// Gives the test for a type's itineraries, or an empty one.
    using Filters = std::function<std::function<bool(const Itinerary&)>(int type)>;

    /// The formulation must outlive it.
    explicit Trucks(const Formulation& formulation, const Filters& filterOf = {});

    [[nodiscard]] const Formulation& formulation() const { return *formulation_; }
    [[nodiscard]] const Truck& operator[](int type) const { return trucks_[type]; }
    [[nodiscard]] std::span<const Truck> all() const { return trucks_; }
    [[nodiscard]] int count() const { return static_cast<int>(trucks_.size()); }

    /// Rechargers are left out where the paths through them all would be too many to list.
    [[nodiscard]] size_t rechargersLeftOut() const;

    /// True if the paths are so many that only those that differ markedly are kept.
    [[nodiscard]] bool thinsPaths() const { return !trucks_.empty() && trucks_.front().pathTolerance > 0; }

    /// Safe across threads.
    [[nodiscard]] ReachStore& reaches() const { return *reaches_; }

private:
    const Formulation* formulation_;
    std::shared_ptr<ReachStore> reaches_;
    std::vector<Truck> trucks_;
};

} // namespace routewright::scheduling
