#pragma once

#include "exact/labelling/resources.h"
#include "rules/release/search.h"
#include "rules/reloads/search.h"
#include "solver/pricing/full_resources.h"
#include "solver/shift/terms.h"

namespace routewright::solver {

/// What the labels of one vehicle type share.
struct ShiftGraph {
    const Formulation* formulation;
    const TripLoadData* loads;
    int type;
    shift::Terms terms;
    std::vector<int> stops; ///< By vertex.
    exact::Matrix<double> arcCosts;
    double weight; ///< Of costs.
    bool hasReleases;
    Duration lastOpening; ///< From then on nothing keeps the vehicle waiting.
};

/// The rules of a shift. A forward label chooses on each arc whether to reload, which breaks to take and which window
/// to use. It rides on one of a relaxation, which has each stop's windows as one, no breaks and the room of all trips
/// at once. That alone goes backward, so routes come from the forward direction.
///
/// An arc costs the cheaper of the direct way and that by the depot, with the hourly pay for it. The rest is charged as
/// it arises. Delays are priced at their earliest times, which is a lower bound where a later departure may pay.
class ShiftResources {
public:
    struct Forward {
        FullResources::Forward relaxed;
        shift::TripLabel times;
        TripLoads loads;
        Distance distance;
        Cost paid; ///< For the time so far.
        int trips = 1;
    };

    using Backward = FullResources::Backward;
    using Show = std::function<void(exact::Choice, Forward&&, double)>;

    ShiftResources(std::shared_ptr<const VehicleLimits> relaxed, std::shared_ptr<const ShiftGraph> graph)
        : relaxed_(std::move(relaxed)), graph_(std::move(graph)) {}

    [[nodiscard]] Forward start() const {
        return {.relaxed = relaxed_.start(), .loads = TripLoads(graph_->loads->kindCount())};
    }
    [[nodiscard]] Backward end() const { return relaxed_.end(); }

    void forEachChoice(const Forward& path, int from, int to, const Show& show) const;
    void choose(Forward& path, int from, int to, exact::Choice choice) const;
    double extend(Backward& path, int to, int from) const { return relaxed_.extend(path, to, from); }
    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const;

    [[nodiscard]] double dominanceGap(const Forward& a, const Forward& b) const;
    [[nodiscard]] double dominanceGap(const Backward& a, const Backward& b) const {
        return relaxed_.dominanceGap(a, b);
    }

    [[nodiscard]] static exact::OpenPairs openPairsOf(const Forward& path) { return path.relaxed.cargo.open; }
    [[nodiscard]] static exact::OpenPairs openPairsOf(const Backward& path) { return path.cargo.open; }
    [[nodiscard]] double progress(const Forward& path) const { return relaxed_.progress(path.relaxed); }
    [[nodiscard]] double progress(const Backward& path) const { return relaxed_.progress(path); }
    [[nodiscard]] double span(int from, int to) const { return relaxed_.span(from, to); }
    [[nodiscard]] double limit() const { return relaxed_.limit(); }
    [[nodiscard]] static bool hasSurcharge() { return true; }
    [[nodiscard]] static bool isTwoWay() { return false; }

private:
    using Arrive = std::function<void(Forward&, Cost)>;

    [[nodiscard]] int depot() const { return static_cast<int>(graph_->stops.size()); }
    /// Shows the path at its vertex, and each with the cost of the arc's driving and delay.
    void forEachWay(const Forward& path, int from, int to, const Arrive& arrive) const;
    void driveTo(const Forward& path, int origin, int to, Cost spent, const Arrive& arrive) const;
    /// Notes the pay in the path, and returns what it and the rest come to beyond the arc's cost.
    [[nodiscard]] double settle(Forward& path, int from, int to, Cost spent) const;

    FullResources relaxed_;
    std::shared_ptr<const ShiftGraph> graph_;
};

} // namespace routewright::solver
