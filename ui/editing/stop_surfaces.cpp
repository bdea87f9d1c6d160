#include "ui/editing/stop_surfaces.h"

#include "maps/scene_layout.h"
#include "planning/plain_times.h"
#include "ui/document/revisions.h"
#include "ui/map/map_panel.h"
#include "ui/timeline/timeline.h"
#include "ui/widgets/row_list.h"

#include <QLineF>

#include <algorithm>

namespace routewright::ui {
namespace {

QRect edgeOf(QRect row) {
    return {row.topLeft(), QSize(4, row.height())};
}

class MapSurface : public StopSurface {
public:
    MapSurface(const Document& document, MapPanel& map) : document_(&document), map_(&map) {}

    [[nodiscard]] QWidget* widget() const override { return map_->view()->surface(); }
    [[nodiscard]] Subject subjectAt(QPointF point) const override {
        return map_->built().subjectOf(map_->view()->targetAt(point));
    }

    /// The nearest leg that is drawn, if the job could go with its route.
    [[nodiscard]] std::optional<Drop> dropAt(QPointF point, planning::Call call) const override {
        const ShownPlan& plan = *document_->plan();
        const Job& job = plan.scenario->jobs[call.job];
        double nearest = 40;
        std::pair found(-1, -1);
        QLineF foundLeg;
        for (int route = 0; route < std::ssize(map_->built().scene.routes); ++route) {
            const planning::Duty duty = dutyOf(plan, route);
            if (map_->built().scene.routes[route].points.empty() || !planning::mayGoWith(*plan.scenario, job, duty)) {
                continue;
            }
            const DrivenLine& line = plan.lines[route];
            for (int event = 1; event < std::ssize(line.pointOfEvent); ++event) {
                const std::span<const Position> way = line.wayTo(event);
                if (const double distance = pixelsFrom(way, point); distance < nearest) {
                    nearest = distance;
                    found = {route, event};
                    foundLeg = {pixelOf(way.front()), pixelOf(way.back())};
                }
            }
        }
        if (found.first < 0) {
            return std::nullopt;
        }
        const QPointF stop = map_->view()->pixelOf(pointOf(*plan.scenario, visitOf(*plan.scenario, call).place));
        return Drop{.destination = destinationOn(plan, found.first, found.second),
                    .line = QList{foundLeg.p1(), stop, foundLeg.p2()}};
    }

private:
    [[nodiscard]] QPointF pixelOf(Position position) const { return map_->view()->pixelOf(pointOf(position)); }

    [[nodiscard]] double pixelsFrom(std::span<const Position> way, QPointF point) const {
        double nearest = HUGE_VAL;
        for (size_t end = 1; end < way.size(); ++end) {
            nearest = std::min(nearest, maps::distanceTo({pixelOf(way[end - 1]), pixelOf(way[end])}, point));
        }
        return nearest;
    }

    const Document* document_;
    MapPanel* map_;
};

class TimelineSurface : public StopSurface {
public:
    TimelineSurface(const Document& document, Timeline& timeline) : document_(&document), timeline_(&timeline) {}

    [[nodiscard]] QWidget* widget() const override { return timeline_->viewport(); }
    [[nodiscard]] Subject subjectAt(QPointF point) const override { return timeline_->subjectAt(point); }

    [[nodiscard]] std::optional<Drop> dropAt(QPointF point, planning::Call /*call*/) const override {
        return timeline_->gapAt(point).transform([&](const Timeline::Gap& gap) {
            return Drop{destinationOn(*document_->plan(), gap.route, gap.next), gap.mark};
        });
    }

private:
    const Document* document_;
    Timeline* timeline_;
};

class ListSurface : public StopSurface {
public:
    using DropOnRow = std::function<std::optional<Drop>(int row, QRect box, double y)>;

    ListSurface(RowList& list, DropOnRow dropOnRow) : list_(&list), dropOnRow_(std::move(dropOnRow)) {}

    [[nodiscard]] QWidget* widget() const override { return list_->viewport(); }
    [[nodiscard]] Subject subjectAt(QPointF point) const override {
        return list_->subjectAt(list_->indexAt(point.toPoint()));
    }
    [[nodiscard]] bool actsOnPress() const override { return false; }

    [[nodiscard]] std::optional<Drop> dropAt(QPointF point, planning::Call /*call*/) const override {
        const int row = list_->rowAt(qRound(point.y()));
        return row < 0 ? std::nullopt
                       : dropOnRow_(row, {0, list_->rowViewportPosition(row), widget()->width(), list_->rowHeight(row)},
                                    point.y());
    }

private:
    RowList* list_;
    DropOnRow dropOnRow_;
};

} // namespace

std::unique_ptr<StopSurface> surfaceOf(const Document& document, MapPanel& map) {
    return std::make_unique<MapSurface>(document, map);
}

std::unique_ptr<StopSurface> surfaceOf(const Document& document, Timeline& timeline) {
    return std::make_unique<TimelineSurface>(document, timeline);
}

std::unique_ptr<StopSurface> surfaceOf(const Document& document, RowList& list, ListOf content) {
    return std::make_unique<ListSurface>(
        list, [&document, &list, content](int row, QRect box, double y) -> std::optional<Drop> {
            if (content == ListOf::Routes) {
                return Drop{destinationOn(*document.plan(), list.subjectAt(list.model()->index(row, 0)).route, -1),
                            edgeOf(box)};
            }
            if (content == ListOf::Jobs) {
                return std::nullopt;
            }
            const bool isAbove = y < box.center().y();
            return Drop{destinationOn(*document.plan(), document.selection().route, isAbove ? row : row + 1),
                        QRect(0, (isAbove ? box.top() : box.bottom()) - 1, box.width(), 2)};
        });
}

std::unique_ptr<StopSurface> surfaceOf(RowList& list, const std::vector<Destination>& destinations) {
    return std::make_unique<ListSurface>(list, [&destinations](int row, QRect box, double /*y*/) {
        return std::optional(Drop{destinations[row], edgeOf(box)});
    });
}

} // namespace routewright::ui
