#pragma once

#include "travel/leg_table.h"

#include <cmath>
#include <cstdint>
#include <vector>

namespace routewright {

/// Legs in single precision, in a form that suits vector instructions. They steer a search, and never price a plan.
class RoughLegs {
public:
    enum class Metric : std::uint8_t { Plane, Globe, Matrix };

    /// Straight lines between points stand for legs. With a matrix, `x` is the place's number instead.
    struct Point {
        float x = 0;
        float y = 0;
        float z = 0;
    };

    struct Leg {
        float distance = 0;
        float duration = 0;
    };

    /// Between the place of a row and that of a column. Holding both ways saves a cache miss.
    struct Cell {
        Leg there;
        Leg back;
    };

    /// Turns the straight line between two points into a distance.
    struct Ruler {
        float bulge = 0;   ///< Of the arc over a chord, for each square of its length.
        float rounder = 0; ///< Added before a length is cut to whole steps.
        float step = 0;    ///< 0 if lengths are not rounded.
        float pace = 0;    ///< Minutes for each unit of distance.
    };

    /// False where a matrix is too large to be held once more.
    [[nodiscard]] static bool canHold(const Scenario& scenario);

    RoughLegs(const Scenario& scenario, const LegTable& legs);

    [[nodiscard]] Metric metric() const { return metric_; }
    [[nodiscard]] const Ruler& ruler() const { return ruler_; }
    [[nodiscard]] Point pointOf(int place) const { return points_[place]; }
    [[nodiscard]] const Cell* rowOf(Point point) const {
        return &cells_[static_cast<size_t>(point.x) * points_.size()];
    }

    [[nodiscard]] Leg operator()(Point from, Point to) const {
        if (metric_ == Metric::Matrix) {
            return rowOf(from)[static_cast<int>(to.x)].there;
        }
        const Point way{to.x - from.x, to.y - from.y, to.z - from.z};
        const float square = (way.x * way.x) + (way.y * way.y) + (way.z * way.z);
        float distance = std::sqrt(square) * (1 + (ruler_.bulge * square));
        if (ruler_.step > 0) {
            distance = static_cast<float>(static_cast<int>(distance + ruler_.rounder)) * ruler_.step;
        }
        return {distance, distance * ruler_.pace};
    }

private:
    void storeCells(const LegTable& legs);
    void storePoints(const Scenario& scenario);

    Metric metric_;
    Ruler ruler_;
    std::vector<Point> points_;
    std::vector<Cell> cells_;
};

} // namespace routewright
