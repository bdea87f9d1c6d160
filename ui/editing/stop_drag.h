#pragma once

#include "ui/document/loader.h"
#include "ui/editing/move_preview.h"
#include "ui/editing/stop_surfaces.h"

#include <QTimer>

class QContextMenuEvent;
class QLabel;
class QMouseEvent;

namespace routewright::ui {

class PlanActions;

/// Drags stops within and between the views, and shows what a drop would cost and break. It also gives the views their
/// context menu. The drag never leaves the window, so it does without the desktop's drag and drop.
class StopDrag : public QObject {
    Q_OBJECT

public:
    /// While a stop is dragged, a list of its destinations covers `covered`.
    StopDrag(Document& document, Loader& loader, PlanActions& actions, MapPanel& map, QWidget& covered,
             QWidget* workspace);

    void addSurface(std::unique_ptr<StopSurface> surface);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool press(const StopSurface& surface, const QMouseEvent& event);
    bool followMouse(QEvent& event);
    void showMenu(const StopSurface& surface, const QContextMenuEvent& event);
    void begin();
    void hover();
    void showTip(const QString& effect);
    void scrollAtEdge();
    void release();
    void end();
    [[nodiscard]] const StopSurface* surfaceUnderPointer() const;
    [[nodiscard]] bool changesNothing(const Destination& destination) const;

    Document* document_;
    Loader* loader_;
    PlanActions* actions_;
    MapPanel* map_;
    QWidget* covered_;
    RowList* list_;
    QLabel* tip_;
    QWidget* mark_;
    std::vector<Destination> destinations_;
    std::vector<std::unique_ptr<StopSurface>> surfaces_;
    MovePreview preview_;
    QTimer scroller_;

    const StopSurface* origin_ = nullptr; ///< Set from a press on a stop until the release.
    Subject held_;
    std::vector<planning::Call> calls_; ///< Empty until the pointer has moved far enough. The held one is first.
    QPointF pressedAt_;
    QPointF pointer_; ///< On the screen, as is pressedAt_.
    std::optional<Destination> destination_;
    QString effect_;
};

} // namespace routewright::ui
