#include "ui/editing/stop_drag.h"

#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/editing/plan_actions.h"
#include "ui/map/map_panel.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/row_list.h"

#include <QApplication>
#include <QLabel>
#include <QMouseEvent>
#include <QScrollBar>
#include <QToolTip>

namespace routewright::ui {

using planning::Call;

StopDrag::StopDrag(Document& document, Loader& loader, PlanActions& actions, MapPanel& map, QWidget& covered,
                   QWidget* workspace)
    : QObject(workspace),
      document_(&document),
      loader_(&loader),
      actions_(&actions),
      map_(&map),
      covered_(&covered),
      list_(new RowList({{tr("Drop it here for the best place with")}}, covered.parentWidget())),
      tip_(makeLabel("tip")),
      mark_(new QWidget(&covered)) {
    list_->setObjectName(QStringLiteral("destinations"));
    list_->setFocusPolicy(Qt::NoFocus);
    tip_->setObjectName(QStringLiteral("dropTip"));
    tip_->setParent(&covered);
    tip_->setTextFormat(Qt::RichText);
    tip_->setWordWrap(true);
    setRole(mark_, "dropMark");
    for (QWidget* overlay : std::initializer_list<QWidget*>{list_, tip_, mark_}) {
        overlay->setAttribute(Qt::WA_TransparentForMouseEvents, overlay != list_);
        overlay->hide();
    }
    addSurface(surfaceOf(*list_, destinations_));
    addSurface(surfaceOf(document, map));

    scroller_.setInterval(40);
    connect(&scroller_, &QTimer::timeout, this, &StopDrag::scrollAtEdge);
    connect(&preview_, &MovePreview::answered, this, &StopDrag::showTip);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (origin_ != nullptr && (changes.testFlag(Document::Change::Data) || !document_->plan())) {
            end();
        }
    });
}

void StopDrag::addSurface(std::unique_ptr<StopSurface> surface) {
    surface->widget()->installEventFilter(this);
    surfaces_.push_back(std::move(surface));
}

bool StopDrag::eventFilter(QObject* watched, QEvent* event) {
    if (origin_ != nullptr) {
        return watched->isWidgetType() && followMouse(*event);
    }
    if (event->type() != QEvent::MouseButtonPress && event->type() != QEvent::ContextMenu) {
        return false;
    }
    const auto surface = std::ranges::find(surfaces_, watched, &StopSurface::widget);
    if (surface != surfaces_.end() && event->type() == QEvent::ContextMenu) {
        showMenu(**surface, *static_cast<QContextMenuEvent*>(event));
        return true;
    }
    return surface != surfaces_.end() && press(**surface, *static_cast<QMouseEvent*>(event));
}

void StopDrag::showMenu(const StopSurface& surface, const QContextMenuEvent& event) {
    const Subject subject = surface.subjectAt(event.pos());
    if (!subject.isNothing() && !document_->isInGroup(subject)) {
        document_->select(subject);
    }
    actions_->popUp(event.globalPos());
}

bool StopDrag::press(const StopSurface& surface, const QMouseEvent& event) {
    held_ = surface.subjectAt(event.position());
    if (event.button() != Qt::LeftButton || !document_->plan() || !held_.isJob()) {
        return false;
    }
    origin_ = &surface;
    pressedAt_ = event.globalPosition();
    // For Escape, wherever the focus is.
    QCoreApplication::instance()->installEventFilter(this);
    return surface.actsOnPress();
}

bool StopDrag::followMouse(QEvent& event) {
    switch (event.type()) {
    case QEvent::MouseMove:
        pointer_ = static_cast<QMouseEvent&>(event).globalPosition();
        if (calls_.empty() && (pointer_ - pressedAt_).manhattanLength() >= QApplication::startDragDistance()) {
            begin();
        }
        hover();
        return true;
    case QEvent::MouseButtonRelease: {
        const bool isClickOnList = calls_.empty() && !origin_->actsOnPress();
        release();
        return !isClickOnList;
    }
    case QEvent::ShortcutOverride:
        event.accept();
        return true;
    case QEvent::KeyPress:
        if (static_cast<QKeyEvent&>(event).key() == Qt::Key_Escape) {
            end();
        }
        return true;
    case QEvent::WindowDeactivate:
        end();
        return false;
    default:
        return false;
    }
}

void StopDrag::begin() {
    calls_ = {{held_.row, held_.isPickup}};
    for (const Subject& other : document_->isInGroup(held_) ? document_->group() : std::vector<Subject>()) {
        if (other.isJob() && other.row != held_.row) {
            calls_.push_back({other.row});
        }
    }
    destinations_ = destinationsFor(*document_->plan(), held_.row);
    std::vector<ListRow> rows;
    for (const Destination& destination : destinations_) {
        rows.push_back({{destination.title}, destination.decoration});
    }
    list_->setRows(std::move(rows));
    list_->setGeometry(covered_->geometry());
    list_->scrollToTop();
    list_->raise();
    list_->show();
    tip_->setParent(covered_->window());
    QToolTip::hideText();
    QApplication::setOverrideCursor(Qt::ClosedHandCursor);
    scroller_.start();
}

const StopSurface* StopDrag::surfaceUnderPointer() const {
    const auto found = std::ranges::find_if(surfaces_, [&](const std::unique_ptr<StopSurface>& surface) {
        const QWidget* widget = surface->widget();
        return widget->isVisible() && widget->rect().contains(widget->mapFromGlobal(pointer_).toPoint());
    });
    return found != surfaces_.end() ? found->get() : nullptr;
}

bool StopDrag::changesNothing(const Destination& destination) const {
    const ShownPlan& plan = *document_->plan();
    const int route = plan.jobs[held_.row].route;
    for (int event = 0; route >= 0 && calls_.size() == 1 && event < std::ssize(plan.plan.routes[route].events);
         ++event) {
        if (const Subject here = document_->subjectAt(route, event);
            here.isJob() && Call{here.row, here.isPickup} == calls_.front()) {
            return destination.isSameAs(destinationOn(plan, route, event)) ||
                   destination.isSameAs(destinationOn(plan, route, event + 1));
        }
    }
    return false;
}

void StopDrag::hover() {
    if (calls_.empty()) {
        return;
    }
    const StopSurface* surface = surfaceUnderPointer();
    std::optional<Drop> drop =
        surface != nullptr ? surface->dropAt(surface->widget()->mapFromGlobal(pointer_), calls_.front()) : std::nullopt;
    if (drop && changesNothing(drop->destination)) {
        drop.reset();
    }
    // Several stops have no order among themselves.
    if (drop && calls_.size() > 1) {
        drop->destination.target = {.duty = drop->destination.target.duty,
                                    .isOfWeek = drop->destination.target.isOfWeek};
    }
    map_->view()->setSketch({drop ? drop->line : QPolygonF()});
    if (drop && mark_->parentWidget() != surface->widget() && !drop->mark.isEmpty()) {
        mark_->setParent(surface->widget());
    }
    mark_->setGeometry(drop ? drop->mark : QRect());
    mark_->setVisible(drop && !drop->mark.isEmpty());
    if (!drop) {
        destination_.reset();
        preview_.forget();
        effect_.clear();
    } else if (!destination_ || !destination_->isSameAs(drop->destination)) {
        destination_ = drop->destination;
        preview_.ask(document_->work(), sending(calls_, drop->destination));
        effect_ = QStringLiteral("<div>…</div>");
    }
    showTip(effect_);
}

void StopDrag::showTip(const QString& effect) {
    effect_ = effect;
    const Job& job = document_->scenario()->jobs[held_.row];
    const QString what = calls_.size() > 1 ? tr("%1 jobs").arg(calls_.size()) : labelOf(job.id, job.name);
    const QString title = destination_ ? QStringLiteral("%1 → %2").arg(what, destination_->title) : what;
    tip_->setText(QStringLiteral("<b>%1</b>%2").arg(title.toHtmlEscaped(), effect_));
    constexpr int width = 290;
    tip_->resize(width, tip_->heightForWidth(width));
    const QWidget* window = tip_->parentWidget();
    QPoint at = window->mapFromGlobal(pointer_).toPoint();
    // Beside the drivers, who must stay readable.
    const bool isOverList = list_->rect().contains(list_->mapFromGlobal(pointer_).toPoint());
    at.setX(isOverList ? list_->mapTo(window, QPoint()).x() : at.x());
    tip_->move(!isOverList && at.x() + width + 18 < window->width() ? at.x() + 18 : at.x() - width - 18,
               at.y() + tip_->height() + 18 < window->height() ? at.y() + 18 : at.y() - tip_->height() - 18);
    tip_->raise();
    tip_->show();
}

void StopDrag::scrollAtEdge() {
    const StopSurface* surface = surfaceUnderPointer();
    const auto* area =
        surface != nullptr ? qobject_cast<QAbstractScrollArea*>(surface->widget()->parentWidget()) : nullptr;
    if (area == nullptr) {
        return;
    }
    constexpr int edge = 10;
    const double y = area->viewport()->mapFromGlobal(pointer_).y();
    if (y < edge || y > area->viewport()->height() - edge) {
        area->verticalScrollBar()->setValue(area->verticalScrollBar()->value() + (y < edge ? -edge : edge));
        hover();
    }
}

void StopDrag::release() {
    const bool selects = calls_.empty() && origin_->actsOnPress();
    if (destination_) {
        loader_->edit(tr("Move a stop"), sending(calls_, *destination_), {},
                      [this, calls = calls_, day = destination_->target.duty.day] {
                          // Its new route comes to the front, with any rule that it breaks.
                          if (calls.size() == 1) {
                              const std::optional<int> visit =
                                  document_->plan() && document_->plan()->jobs[calls[0].job].isIdle()
                                      ? document_->scenario()->jobOn(calls[0].job, day)
                                      : std::nullopt;
                              document_->select({.row = visit.value_or(calls[0].job), .isPickup = calls[0].isPickup});
                          }
                      });
    }
    end();
    if (selects) {
        document_->select(held_);
    }
}

void StopDrag::end() {
    QCoreApplication::instance()->removeEventFilter(this);
    if (!calls_.empty()) {
        QApplication::restoreOverrideCursor();
    }
    origin_ = nullptr;
    calls_.clear();
    destination_.reset();
    effect_.clear();
    preview_.forget();
    scroller_.stop();
    map_->view()->setSketch({});
    list_->hide();
    tip_->hide();
    mark_->hide();
}

} // namespace routewright::ui
