#include "io/exports/plan_maps.h"

#include "check/route_line.h"
#include "domain/names.h"
#include "domain/printable.h"
#include "domain/wording.h"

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

std::string gpxTrack(const std::string& title, const DrivenLine& line) {
    std::string text = " <trk>\n" + title + "  <trkseg>\n";
    for (const Position point : line.points) {
        text += fmt::format("   <trkpt lat=\"{}\" lon=\"{}\"/>\n", numberText(point.y, 7), numberText(point.x, 7));
    }
    return text + "  </trkseg>\n </trk>\n";
}

} // namespace

std::string toGeoJson(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Json features = Json::array();
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const Route& route = plan.routes[index];
        const RouteFigures& figures = audit.routes[index];
        Json line = Json::array();
        std::ranges::transform(lineOf(scenario, figures).points, std::back_inserter(line), coordinatesOf);
        for (size_t sequence = 0; sequence < route.events.size(); ++sequence) {
            const Event& event = route.events[sequence];
            features.push_back(feature("Point", coordinatesOf(positionOf(scenario, figures.events[sequence])),
                                       {{"kind", wordFor(event.kind)},
                                        {"id", event.at},
                                        {"name", nameAt(scenario, figures.events[sequence])},
                                        {"route", index + 1},
                                        {"sequence", sequence},
                                        {"start", clockText(Duration(event.start))},
                                        {"departure", clockText(Duration(event.end))}}));
        }
        features.push_back(feature("LineString", std::move(line),
                                   {{"kind", "route"},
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
        features.push_back(feature("Point", coordinatesOf(scenario.places[job.delivery.place].position),
                                   {{"kind", wordFor(leftover.outcome)},
                                    {"id", job.id},
                                    {"name", job.name},
                                    {"day", leftover.day},
                                    {"reason", leftover.reason}}));
    }
    const Json json{{"type", "FeatureCollection"}, {"features", std::move(features)}};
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
                                              clockText(Duration(route.events.front().start)), index + 1);
        tracks += scenario.streets ? gpxTrack(title, lineOf(scenario, figures)) : "";
        text += " <rte>\n" + title;
        for (size_t sequence = 0; sequence < route.events.size(); ++sequence) {
            // A layover's place on the straight line may be off any road.
            if (const Event& event = route.events[sequence]; event.kind != EventKind::Layover || scenario.streets) {
                const Position position = positionOf(scenario, figures.events[sequence]);
                const std::string name = nameAt(scenario, figures.events[sequence]);
                text += fmt::format("  <rtept lat=\"{}\" lon=\"{}\"><name>{}</name><desc>{} {}, {}</desc></rtept>\n",
                                    numberText(position.y, 7), numberText(position.x, 7),
                                    xmlText(name.empty() ? event.at : name), wordFor(event.kind), xmlText(event.at),
                                    clockText(Duration(event.start)));
            }
        }
        text += " </rte>\n";
    }
    return text + tracks + "</gpx>\n";
}

} // namespace routewright
