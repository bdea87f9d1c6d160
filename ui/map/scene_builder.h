#pragma once

#include "maps/map_scene.h"
#include "ui/document/shown_plan.h"
#include "ui/document/subject.h"

namespace routewright::ui {

struct Theme;

/// A scenario and its plan as the map draws them, and the way between markers and subjects.
struct BuiltScene {
    maps::MapScene scene;
    std::vector<Subject> subjects; ///< One for each marker.

    void add(maps::Marker marker, Subject subject);
    void ring(std::span<const Subject> rows);

    [[nodiscard]] maps::MapTarget targetOf(const Subject& subject) const;
    [[nodiscard]] Subject subjectOf(maps::MapTarget target) const;
};

[[nodiscard]] inline QPointF pointOf(Position position) {
    return {position.x, position.y};
}
[[nodiscard]] QPointF pointOf(const Scenario& scenario, int place);
[[nodiscard]] QPolygonF polygonOf(std::span<const Position> points);

/// `plan` may be null, and `day` negative for all days. With one of the audit's `driver`s, only that week shows.
[[nodiscard]] BuiltScene buildScene(const Scenario& scenario, const ShownPlan* plan, int day, const Theme& theme,
                                    int driver = -1);

} // namespace routewright::ui
