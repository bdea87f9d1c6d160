#include "check/territories.h"

#include "travel/longitudes.h"

#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/geometries/multi_point.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <boost/geometry/geometries/ring.hpp>

#include <map>

namespace routewright {

std::vector<Position> territoryOf(const Scenario& scenario, const Audit& audit, const DriverWeek& driver) {
    using Point = boost::geometry::model::d2::point_xy<double>;
    // East is counted from the start, so that the 180th meridian is no seam.
    const double origin = scenario.places[scenario.drivers[driver.row].startPlace].position.x;
    std::map<std::pair<double, double>, Position> positions;
    boost::geometry::model::multi_point<Point> points;
    for (const int route : driver.routes) {
        for (const EventFigures& event : audit.routes[route].events) {
            if (const Position position = scenario.places[event.place].position; event.job) {
                const double east = scenario.planar ? position.x : degreesEast(origin, position.x);
                positions.emplace(std::pair(east, position.y), position);
                points.emplace_back(east, position.y);
            }
        }
    }
    boost::geometry::model::ring<Point> hull;
    boost::geometry::convex_hull(points, hull);
    std::vector<Position> corners;
    for (const Point& corner : hull) {
        corners.push_back(positions.at({corner.x(), corner.y()}));
    }
    return corners;
}

} // namespace routewright
