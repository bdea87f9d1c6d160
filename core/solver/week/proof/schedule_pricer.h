#pragma once

#include "exact/pricer.h"
#include "solver/week/proof/arranger.h"
#include "solver/week/proof/schedule_list.h"

namespace routewright::week {

/// Prices one vehicle type's schedules for the exact engine, to which each is a route through its tasks' vertices. Only
/// one that seems to price out is put in order, which may show it to be dearer.
class SchedulePricer final : public exact::Pricer {
public:
    /// `shares` are the arcs' costs, by the vertex that they enter. All but the list must outlive it.
    SchedulePricer(const Week& week, const TaskOrder& order, const VehicleType& vehicleType, ScheduleList list,
                   std::span<const double> shares, Arranger& arranger)
        : week_(&week),
          order_(&order),
          vehicleType_(&vehicleType),
          list_(std::move(list)),
          shares_(shares),
          arranger_(&arranger) {}

    /// By day.
    [[nodiscard]] std::vector<Round> roundsOf(std::span<const int> vertices) const;

    [[nodiscard]] bool hasSurcharge() const override { return true; }
    [[nodiscard]] double surcharge(std::span<const int> stops, int depot) const override;
    [[nodiscard]] exact::Priced price(const exact::Pricing& pricing, exact::Effort effort,
                                      int mostPaths) const override;
    [[nodiscard]] exact::Graph fixArcs(const exact::Pricing& pricing, double /*gap*/) const override {
        return *pricing.graph;
    }
    void enumerate(const exact::Pricing& pricing, const exact::Enumeration& enumeration) const override;

private:
    struct Match {
        double reducedCost;
        ScheduleList::Entry* entry;
    };

    /// By the costs as far as they are known.
    [[nodiscard]] std::vector<Match> below(const exact::Pricing& pricing, double ceiling) const;

    /// Raises the entry's cost. Returns its vertices if it is still below the ceiling.
    [[nodiscard]] std::optional<exact::PricedPath> confirm(const Match& match, double ceiling) const;

    const Week* week_;
    const TaskOrder* order_;
    const VehicleType* vehicleType_;
    mutable ScheduleList list_;
    std::span<const double> shares_;
    Arranger* arranger_;
};

} // namespace routewright::week
