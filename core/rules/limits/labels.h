#pragma once

#include "solver/pricing/vehicle_layout.h"

namespace routewright::solver {

/// The stops and the distance of a path. Both only add up, so the two directions are alike.
class RouteLimitLabels {
public:
    struct State {
        int stops = 0;
        Distance distance;
    };

    RouteLimitLabels(const Formulation& /*formulation*/, const VehicleLayout& layout) : legs_(layout.legs) {
        int allowed = 0;
        for (int vertex = 0; vertex <= layout.depot(); ++vertex) {
            const bool isStop = vertex < layout.depot() && layout.vertices[vertex].isAllowed;
            vertices_.push_back(
                {layout.origin(vertex), layout.target(vertex), isStop ? layout.vertices[vertex].usage.deliveries : 0});
            allowed += vertices_.back().stops;
        }
        // A limit that is not counted lets more labels compare. The table lacks an occasional driver's way to a depot.
        countsStops_ = layout.driver->maxStops < allowed;
        countsDistance_ = layout.driver->maxDistance.isLimited() && !layout.driver->isOccasional();
        limit_ = {layout.driver->maxStops, layout.driver->maxDistance + Distance(1e-7)};
    }

    /// The stops also give capacity cuts, and may be what orders the labels.
    [[nodiscard]] static Tally tallyOf(const VehicleLayout& layout) {
        Tally tally{.limit =
                        layout.driver->maxStops < layout.depot() ? Load(layout.driver->maxStops) : Load::unlimited()};
        for (const VehicleLayout::Vertex& vertex : layout.vertices) {
            tally.amounts.emplace_back(vertex.usage.deliveries);
        }
        tally.amounts.emplace_back();
        return tally;
    }

    [[nodiscard]] bool isLimiting() const { return countsStops_ || countsDistance_; }
    bool append(State& path, int from, int to) const {
        path.stops += countsStops_ ? vertices_[to].stops : 0;
        path.distance += countsDistance_ ? (*legs_)(vertices_[from].origin, vertices_[to].target).distance : Distance();
        return path.stops <= limit_.stops && path.distance <= limit_.distance;
    }
    bool prepend(State& path, int from, int to) const { return append(path, from, to); }
    [[nodiscard]] bool joins(const State& head, int from, int to, const State& tail) const {
        State whole{head.stops + tail.stops, head.distance + tail.distance};
        return append(whole, from, to);
    }
    [[nodiscard]] static bool dominates(const State& a, const State& b) {
        return a.stops <= b.stops && a.distance <= b.distance;
    }

private:
    struct Vertex {
        int origin;
        int target;
        int stops;
    };

    const LegTable* legs_;
    std::vector<Vertex> vertices_;
    State limit_;
    bool countsStops_;
    bool countsDistance_;
};

} // namespace routewright::solver
