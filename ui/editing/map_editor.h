#pragma once

#include "ui/document/loader.h"

#include <QPolygonF>

class QAction;
class QActionGroup;
class QContextMenuEvent;
class QMouseEvent;

namespace routewright::ui {

class MapPanel;
class PlanActions;

/// The map's tools: the lasso, and moving and adding places.
class MapEditor : public QObject {
    Q_OBJECT

public:
    MapEditor(Document& document, Loader& loader, PlanActions& actions, MapPanel& map);

    [[nodiscard]] QAction* moveTool() const { return move_; }

    void putToolAway();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Gesture : quint8 { None, Lasso, Move, Add };

    QAction* addTool(const QString& name, const QString& title);
    bool press(const QMouseEvent& event);
    void drag(QPointF point);
    void finish(QPointF point);
    void cancel();
    void selectWithin(const QPolygonF& area);
    void moveBy(QPointF pixels);
    void showMenu(const QContextMenuEvent& event);
    [[nodiscard]] Position positionAt(QPointF pixel) const;

    Document* document_;
    Loader* loader_;
    PlanActions* actions_;
    MapPanel* map_;
    QActionGroup* tools_;
    QAction* lasso_;
    QAction* move_;
    QAction* add_;
    Gesture gesture_ = Gesture::None;
    QPolygonF trail_;
    Subject held_;
};

} // namespace routewright::ui
