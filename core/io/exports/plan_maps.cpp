#include "io/exports/plan_maps.h"

#include "check/route_line.h"
#include "domain/names.h"
#include "domain/printable.h"
#include "domain/wording.h"
#include "travel/longitudes.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace routewright {
namespace {

using Json = nlohmann::ordered_json;

Json coordinatesOf(Position position) {
    return {position.x, position.y};
}

Json feature(const char* type, Json coordinates, Json properties) {
    return {{"type", "Feature"},
            {"geometry", {{"type", type}, {"coordinates", std::move(coordinates)}}},
            {"properties", std::move(properties)}};
}

/// Cut where it crosses the 180th meridian, by RFC 7946, 3.1.9.
Json lineFeature(std::span<const Position> line, Json properties) {
    Json parts = Json::array();
    for (const std::vector<Position>& part : cutAtAntimeridian(line)) {
        std::ranges::transform(part, std::back_inserter(parts.emplace_back(Json::array())), coordinatesOf);
    }
    return parts.size() == 1 ? feature("LineString", std::move(parts.front()), std::move(properties))
                             : feature("MultiLineString", std::move(parts), std::move(properties));
}

/// XML 1.0 has no way to write most control characters, nor U+FFFE and U+FFFF.
std::string xmlText(std::string_view text) {
    return respelled(
        text,
        [](char32_t code) {
            return code < ' ' || code == 0xFFFE || code == 0xFFFF || std::u32string_view(U"&<>").contains(code);
        },
        [](char32_t code) -> std::string {
            if (const size_t special = std::u32string_view(U"&<>").find(code); special != std::u32string_view::npos) {
                return std::array{"&amp;", "&lt;", "&gt;"}.at(special);
            }
            return code < ' ' ? " " : "\uFFFD";
        });
}

/// GPX has a longitude of -180, but none of 180.
std::string gpxPosition(Position position) {
    return fmt::format(R"(lat="{}" lon="{}")", numberText(position.y, 7),
                       numberText(std::min(position.x, 179.9999999), 7));
}

std::string gpxTrack(const std::string& title, const DrivenLine& line) {
    std::string text = " <trk>\n" + title;
    for (const std::vector<Position>& part : cutAtAntimeridian(line.points)) {
        text += "  <trkseg>\n";
        for (const Position point : part) {
            text += fmt::format("   <trkpt {}/>\n", gpxPosition(point));
        }
        text += "  </trkseg>\n";
    }
    return text + " </trk>\n";
}

} // namespace

std::string toGeoJson(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Json features = Json::array();
    std::vector<std::vector<Position>> drawn;
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const Route& route = plan.routes[index];
        const RouteFigures& figures = audit.routes[index];
        const std::vector<Position>& line = drawn.emplace_back(lineOf(scenario, figures).points);
        for (size_t sequence = 0; sequence < route.events.size(); ++sequence) {
            const Event& event = route.events[sequence];
            features.push_back(feature("Point", coordinatesOf(positionOf(scenario, figures.events[sequence])),
                                       {{"kind", wordFor(event.kind)},
                                        {"id", event.at},
                                        {"name", nameAt(scenario, figures.events[sequence])},
                                        {"route", index + 1},
                                        {"sequence", sequence},
                                        {"start", timeText(scenario, Duration(event.start))},
                                        {"departure", timeText(scenario, Duration(event.end))}}));
        }
        features.push_back(lineFeature(line, {{"kind", "route"},
                                              {"route", index + 1},
                                              {"driver", route.driver},
                                              {"unit", route.unit},
                                              {"day", route.day},
                                              {"stops", figures.deliveries},
                                              {"distance", figures.distance.value},
                                              {"cost", figures.costs.spent().value}}));
    }
    for (size_t index = 0; index < plan.unserved.size(); ++index) {
        const Leftover& leftover = plan.unserved[index];
        const Job& job = scenario.jobs[audit.leftoverJobs[index]];
        const Position position = scenario.places[job.delivery.place].position;
        drawn.push_back({position});
        features.push_back(feature("Point", coordinatesOf(position),
                                   {{"kind", wordFor(leftover.outcome)},
                                    {"id", job.id},
                                    {"name", job.name},
                                    {"day", leftover.day},
                                    {"reason", leftover.reason}}));
    }
    const auto [west, south, east, north] = boundsOf(drawn);
    const Json json{
        {"type", "FeatureCollection"}, {"bbox", {west, south, east, north}}, {"features", std::move(features)}};
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string toGpx(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                       "<gpx version=\"1.1\" creator=\"Routewright\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n";
    std::string tracks;
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const Route& route = plan.routes[index];
        const RouteFigures& figures = audit.routes[index];
        const std::string title = fmt::format("  <name>{}{}, {}</name>\n  <number>{}</number>\n",
                                              xmlText(driverLabel(scenario.drivers[figures.driver], route.unit)),
                                              route.day.empty() ? "" : ", " + xmlText(route.day),
                                              timeText(scenario, Duration(route.events.front().start)), index + 1);
        tracks += scenario.hasPaths() ? gpxTrack(title, lineOf(scenario, figures)) : "";
        text += " <rte>\n" + title;
        for (size_t sequence = 0; sequence < route.events.size(); ++sequence) {
            // A pause's place on the straight line may be off any road.
            if (const Event& event = route.events[sequence]; !event.isOnTheRoad() || scenario.hasPaths()) {
                const Position position = positionOf(scenario, figures.events[sequence]);
                const std::string name = nameAt(scenario, figures.events[sequence]);
                text += fmt::format("  <rtept {}><name>{}</name><desc>{} {}, {}</desc></rtept>\n",
                                    gpxPosition(position), xmlText(name.empty() ? event.at : name), wordFor(event.kind),
                                    xmlText(event.at), timeText(scenario, Duration(event.start)));
            }
        }
        text += " </rte>\n";
    }
    return text + tracks + "</gpx>\n";
}

} // namespace routewright
