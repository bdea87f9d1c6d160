#pragma once

#include "exact/labelling/knapsack.h"
#include "exact/matrix.h"
#include "rules/label_parts.h"
#include "solver/pricing/vehicle_layout.h"

#include <array>
#include <functional>
#include <optional>

namespace routewright::solver {

inline constexpr Load loadRounding(1e-7);

/// How a rule changes what vehicles do between two stops.
struct Driving {
    /// The least time from one place to another; none if there is no way. If not set, that of the direct leg.
    std::function<std::optional<Duration>(int from, int to)> leastTime;
    bool mindsWaiting = false; ///< Even where the settings allow it.
    bool mayWait = false;      ///< Even where they forbid it.
};

/// What one vehicle type's routes may do, by the vertices of its layout. A limit that no route can break is left out,
/// since it would only keep labels from dominating each other.
struct VehicleLimits {
    struct Pair {
        int pickup = 0;                  ///< The vertex. Its delivery is the next.
        std::vector<Duration> deliverBy; ///< At each vertex, the last start from which the delivery is reached in time.
        std::vector<Duration> pickedUpFrom; ///< The first start after the pickup.
    };

    int depot = 0;
    FurtherLabels further;
    exact::Matrix<std::uint8_t> hasArc;

    exact::Matrix<Duration> transit; ///< From the start of one service to the arrival at the next.
    std::vector<TimeWindow> windows; ///< Narrowed to what any route can reach. The depot's is for the end.
    TimeWindow departure;
    Duration firstMove;   ///< Leaving sooner only means waiting at the first stop. Progress counts from here.
    Duration lastOpening; ///< From then on no stop keeps a vehicle waiting.
    Duration maxDuration = Duration::unlimited();
    std::vector<Duration> fromStart; ///< The least work, where the duration is limited.
    std::vector<Duration> toEnd;
    bool mayWait = true;
    std::vector<std::span<const Ramp>> delayCosts;
    bool pricesDelays = false;
    bool limitsDelays = true; ///< Each that has a price.

    std::array<std::vector<LoadProfile>, 2> loads; ///< The weight and the volume.
    std::array<Load, 2> capacities{Load::unlimited(), Load::unlimited()};

    std::vector<Pair> pairs;
    std::vector<int> pairAt;       ///< Index into `pairs`, or none.
    std::vector<int> pairChangeAt; ///< 1 at a pickup, and -1 at its delivery.

    /// Labels advance by time, or else by the tally: whichever ends routes sooner.
    bool advancesByTime = false;
    Tally tally;

    /// The tally in whole units, where there are pairs and every job takes up a good part of it.
    std::optional<exact::Knapsack> knapsack;
    Load knapsackUnit;

    /// `poll` is called between the longer steps, and may throw.
    VehicleLimits(const Formulation& formulation, const VehicleLayout& layout, const std::function<void()>& poll,
                  const Driving& driving = {});

    /// True if the tally and the earliest time say all about a path.
    [[nodiscard]] bool isPlain() const;

    /// Without the limits that cost many labels and seldom decide much. None if there are no such.
    [[nodiscard]] std::optional<VehicleLimits> relaxed() const;

    [[nodiscard]] const exact::Knapsack* knapsackOrNull() const { return knapsack ? &*knapsack : nullptr; }

    /// Of the knapsack, in so much room. Rounding errs on the side of more.
    [[nodiscard]] int unitsIn(Load room) const {
        return static_cast<int>(((room + loadRounding) / knapsackUnit) + 1e-6);
    }

    [[nodiscard]] double limit() const {
        return advancesByTime ? (windows[depot].latest - firstMove).value : tally.limit.value;
    }
    [[nodiscard]] double span(int from, int to) const {
        return advancesByTime ? transit(from, to).value : tally.amounts[to].value;
    }
    [[nodiscard]] double forwardProgress(Duration earliest, Load sum) const {
        return advancesByTime ? positivePart(earliest - firstMove).value : sum.value;
    }
    [[nodiscard]] double backwardProgress(Duration latest, Load sum) const {
        return advancesByTime ? (windows[depot].latest - latest).value : sum.value;
    }
};

} // namespace routewright::solver
