#include "ui/map/streets.h"

#include "domain/word_lists.h"
#include "maps/street_map.h"
#include "roads/router.h"

#include <QtConcurrentRun>

namespace routewright::ui {
namespace {

using maps::StreetKind;
using roads::Extract;

StreetKind kindOf(std::string_view highway) {
    highway = highway.ends_with("_link") ? "residential" : highway;
    if (isAmong(highway, "motorway trunk primary")) {
        return StreetKind::Main;
    }
    if (isAmong(highway, "secondary tertiary")) {
        return StreetKind::Through;
    }
    return isAmong(highway, "unclassified residential living_street road") ? StreetKind::Local : StreetKind::Path;
}

std::shared_ptr<const maps::StreetMap> streetMapOf(const std::shared_ptr<const Extract>& extract) {
    auto map = std::make_shared<maps::StreetMap>();
    const auto add = [&](StreetKind kind, const Extract::Way& way) {
        QPolygonF points;
        for (const int node : extract->nodesOf(way)) {
            points.append({extract->nodes[node].x, extract->nodes[node].y});
        }
        map->add(kind, points, QString::fromStdString(extract->names[way.name]));
    };
    for (const Extract::Way& road : extract->roads) {
        // Pavements would double each street.
        if (const std::string_view highway = extract->tagSets[road.tags]["highway"];
            !highway.empty() && !isAmong(highway, "footway steps platform corridor elevator proposed construction")) {
            add(kindOf(highway), road);
        }
    }
    for (const Extract::Way& shore : extract->shores) {
        const bool isLake = extract->nodesOf(shore).front() == extract->nodesOf(shore).back() &&
                            extract->tagSets[shore.tags]["natural"] == "water";
        add(isLake ? StreetKind::Water : StreetKind::Shore, shore);
    }
    return map;
}

} // namespace

void showStreets(maps::MapView& view, const Scenario& scenario) {
    static std::weak_ptr<const Extract> lastExtract;
    static maps::MapView::Streets last;
    if (!scenario.hasStreets()) {
        view.setStreets({});
        return;
    }
    if (const auto& extract = scenario.profiles.front().streets->extract();
        std::exchange(lastExtract, extract).lock() != extract) {
        last = QtConcurrent::run(streetMapOf, extract);
    }
    view.setStreets(last);
}

} // namespace routewright::ui
