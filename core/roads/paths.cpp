#include "roads/paths.h"

#include "roads/osrm.h"
#include "roads/router.h"
#include "travel/longitudes.h"
#include "travel/travel.h"

namespace routewright::roads {

std::vector<Position> pathBetween(const Scenario& scenario, int profile, int from, int to) {
    const Position start = scenario.places[from].position;
    const Position end = scenario.places[to].position;
    std::vector<Position> path;
    if (const Profile& own = scenario.profiles[profile]; start != end && legBetween(scenario, {profile}, from, to)) {
        path = own.server ? own.server->pathBetween(start, end) : path;
        if (own.streets && path.empty()) {
            path = own.streets->pathBetween({start, scenario.places[from].street}, {end, scenario.places[to].street});
        }
    }
    path.insert(path.begin(), start);
    path.push_back(end);
    return path;
}

void askForPaths(const Scenario& scenario, int profile, std::span<const int> places) {
    if (const auto& server = scenario.profiles[profile].server) {
        std::vector<Position> stops(places.size());
        std::ranges::transform(places, stops.begin(), [&](int place) { return scenario.places[place].position; });
        stops.erase(std::ranges::unique(stops).begin(), stops.end());
        server->askForPaths(stops);
    }
}

PointOnPath pointAlong(const Scenario& scenario, std::span<const Position> path, double share) {
    std::vector<double> driven{0};
    for (size_t next = 1; next < path.size(); ++next) {
        driven.push_back(driven.back() + straightDistance(scenario, path[next - 1], path[next]).value);
    }
    const double wanted = share * driven.back();
    const auto next =
        static_cast<size_t>(std::lower_bound(driven.begin() + 1, driven.end() - 1, wanted) - driven.begin());
    const double length = driven[next] - driven[next - 1];
    const double along = length > 0 ? (wanted - driven[next - 1]) / length : 0;
    const Position from = path[next - 1];
    const Position to = path[next];
    return {scenario.planar ? Position{std::lerp(from.x, to.x, along), std::lerp(from.y, to.y, along)}
                            : between(from, to, along),
            next};
}

} // namespace routewright::roads
