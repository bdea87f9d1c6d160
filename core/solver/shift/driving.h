#pragma once

#include "solver/scheduling/path_finder.h"
#include "solver/shift/route_label.h"

#include <functional>

namespace routewright::shift {

/// Takes a label from one place to the next, by each choice of rechargers, layovers and breaks.
class Driving {
public:
    using Arrive = std::function<void(const RouteLabel&)>;

    /// All must outlive it. There are trucks wherever there are batteries.
    Driving(const Formulation& formulation, int type, const scheduling::Trucks* trucks);

    /// Before each route. Only so many ways by rechargers are tried on a leg.
    void begin(const Terms& terms, size_t mostPaths);

    /// `opens` is the last time at which the target could keep the vehicle waiting. Ways by rechargers that would bring
    /// the
    /// label to the ceiling are not tried.
    void drive(const RouteLabel& label, int from, int to, Duration opens, Cost ceiling,
               const std::function<void(const RouteLabel&, int)>& arrive);

    /// None if the vehicle may not drive it.
    [[nodiscard]] std::optional<Leg> legOf(int from, int to) const;

private:
    /// The places are those of the rechargers, and last the target.
    void follow(RouteLabel label, int from, std::span<const int> places, Duration opens, const Arrive& arrive) const;
    void driveWithLayovers(const RouteLabel& label, Duration driving, Duration opens, const Arrive& arrive) const;
    void takeLayover(RouteLabel& label, bool hasArrived) const;

    const Formulation* formulation_;
    const Settings* settings_;
    const Driver* driver_;
    const LegTable* legs_;
    const scheduling::Truck* truck_ = nullptr;
    std::optional<scheduling::PathFinder> finder_;
    bool isTableTrue_; ///< The formulation's legs are not shortened by way of other places.
    const Terms* terms_ = nullptr;
    size_t mostPaths_ = 0;
};

} // namespace routewright::shift
