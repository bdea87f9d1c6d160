#include "ui/editing/map_editor.h"

#include "planning/duty.h"
#include "planning/place_edits.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/editing/plan_actions.h"
#include "ui/map/map_panel.h"
#include "ui/theme/theme.h"

#include <QActionGroup>
#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>

#include <cmath>
#include <set>

namespace routewright::ui {
namespace {

/// None for a driver who starts at a depot.
std::optional<int> placeOf(const Scenario& scenario, const Subject& subject) {
    switch (subject.table) {
    case TableKind::Customers:
        return planning::visitOf(scenario, {subject.row, subject.isPickup}).place;
    case TableKind::Depots:
        return scenario.depots[subject.row].place;
    case TableKind::Rechargers:
        return scenario.rechargers[subject.row].place;
    default:
        return scenario.drivers[subject.row].isOccasional() ? std::optional(scenario.drivers[subject.row].startPlace)
                                                            : std::nullopt;
    }
}

} // namespace

MapEditor::MapEditor(Document& document, Loader& loader, PlanActions& actions, MapPanel& map)
    : QObject(&map),
      document_(&document),
      loader_(&loader),
      actions_(&actions),
      map_(&map),
      tools_(new QActionGroup(this)),
      lasso_(addTool(QStringLiteral("lasso"), tr("Lasso: draw around places to select them (or hold Shift)"))),
      move_(addTool(QStringLiteral("move"), tr("Move a place: drag it to where it is"))),
      add_(addTool(QStringLiteral("add"), tr("Add a customer by clicking. Right-click for a depot or a recharger."))) {
    tools_->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    map.view()->surface()->installEventFilter(this);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data) && gesture_ == Gesture::Move) {
            cancel();
        }
        if (changes.testFlag(Document::Change::Opened)) {
            putToolAway();
        }
    });
}

void MapEditor::putToolAway() {
    if (QAction* tool = tools_->checkedAction()) {
        tool->setChecked(false);
    }
}

QAction* MapEditor::addTool(const QString& name, const QString& title) {
    QAction* tool = tools_->addAction(themedIcon(name), title);
    tool->setObjectName(name + QStringLiteral("Tool"));
    tool->setCheckable(true);
    map_->addTool(tool);
    connect(tool, &QAction::toggled, this, [this](bool isOn) {
        isOn ? map_->view()->setCursor(Qt::CrossCursor) : map_->view()->unsetCursor();
        map_->view()->setFocus();
    });
    return tool;
}

bool MapEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isBusy = gesture_ != Gesture::None;
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        return press(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseMove:
        if (isBusy) {
            drag(static_cast<QMouseEvent*>(event)->position());
        }
        return isBusy;
    case QEvent::MouseButtonRelease:
        if (isBusy) {
            finish(static_cast<QMouseEvent*>(event)->position());
        }
        return isBusy;
    case QEvent::ContextMenu:
        showMenu(*static_cast<QContextMenuEvent*>(event));
        return true;
    case QEvent::ShortcutOverride:
        if (static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape ||
            (!isBusy && tools_->checkedAction() == nullptr)) {
            return false;
        }
        isBusy ? cancel() : putToolAway();
        event->accept();
        return true;
    default:
        return false;
    }
}

bool MapEditor::press(const QMouseEvent& event) {
    if (event.button() != Qt::LeftButton) {
        return false;
    }
    held_ = map_->built().subjectOf(map_->view()->targetAt(event.position()));
    if (lasso_->isChecked() || event.modifiers().testFlag(Qt::ShiftModifier)) {
        gesture_ = Gesture::Lasso;
    } else if (move_->isChecked() && held_.row >= 0) {
        gesture_ = Gesture::Move;
    } else if (add_->isChecked()) {
        gesture_ = Gesture::Add;
    }
    trail_ = QList{event.position()};
    return gesture_ != Gesture::None;
}

void MapEditor::drag(QPointF point) {
    QToolTip::hideText();
    trail_.resize(gesture_ == Gesture::Lasso ? trail_.size() : 1);
    trail_ << point;
    map_->view()->setSketch({gesture_ == Gesture::Add ? QPolygonF() : trail_, gesture_ == Gesture::Lasso});
}

void MapEditor::finish(QPointF point) {
    const Gesture gesture = gesture_;
    const QPolygonF trail = trail_ << point;
    const QSizeF extent = trail.boundingRect().size();
    const bool isClick = extent.width() + extent.height() < 4;
    cancel();
    // A tool that stayed on would take the next drag, which is meant for a stop.
    if (gesture == Gesture::Add || !isClick) {
        putToolAway();
    }
    if (gesture == Gesture::Add) {
        actions_->addRow(TableKind::Customers, positionAt(point));
    } else if (isClick) {
        document_->select(held_);
    } else if (gesture == Gesture::Move) {
        moveBy(point - trail.front());
    } else {
        selectWithin(trail);
    }
}

void MapEditor::cancel() {
    gesture_ = Gesture::None;
    map_->view()->setSketch({});
}

/// The jobs alone if there are any, since a depot among them is seldom meant.
void MapEditor::selectWithin(const QPolygonF& area) {
    const BuiltScene& built = map_->built();
    const QRectF bounds = area.boundingRect();
    std::set<std::pair<TableKind, int>> rows;
    for (size_t marker = 0; marker < built.subjects.size(); ++marker) {
        const Subject& subject = built.subjects[marker];
        const QPointF pixel = map_->view()->pixelOf(built.scene.markers[marker].position);
        if (subject.row >= 0 && subject.event < 0 && bounds.contains(pixel) &&
            area.containsPoint(pixel, Qt::WindingFill)) {
            rows.emplace(subject.table, subject.row);
        }
    }
    std::vector<Subject> group;
    for (const auto& [table, row] : rows) {
        if (table == TableKind::Customers || rows.begin()->first != TableKind::Customers) {
            group.push_back({table, row});
        }
    }
    document_->selectGroup(std::move(group));
}

void MapEditor::moveBy(QPointF pixels) {
    const Scenario& scenario = *document_->scenario();
    std::vector<planning::PlaceMove> moves;
    for (const Subject& subject : document_->isInGroup(held_) ? document_->group() : std::vector{held_}) {
        if (const std::optional<int> place = placeOf(scenario, subject)) {
            moves.push_back({subject.table, subject.row, subject.isPickup,
                             positionAt(map_->view()->pixelOf(pointOf(scenario, *place)) + pixels)});
        }
    }
    loader_->edit(tr("Move a place"), [moves](const Work& work) {
        return withTables(work, withPlacesMoved(*work.loaded.scenario, moves));
    });
}

void MapEditor::showMenu(const QContextMenuEvent& event) {
    const Subject subject = map_->built().subjectOf(map_->view()->targetAt(event.pos()));
    if (!subject.isNothing() && !document_->isInGroup(subject)) {
        document_->select(subject);
    }
    qDeleteAll(findChildren<QAction*>(Qt::FindDirectChildrenOnly));
    QList<QAction*> own;
    for (const auto& [kind, title] : {std::pair{TableKind::Customers, tr("Add a &customer here")},
                                      {TableKind::Depots, tr("Add a dep&ot here")},
                                      {TableKind::Rechargers, tr("Add a &recharger here")}}) {
        if (subject.row < 0 && (kind != TableKind::Rechargers || showsHaul(*document_->scenario()))) {
            connect(own.emplace_back(new QAction(title, this)), &QAction::triggered, this,
                    [this, kind, position = positionAt(event.pos())] { actions_->addRow(kind, position); });
        }
    }
    QToolTip::hideText();
    actions_->popUp(event.globalPos(), own);
}

/// With no more decimals than a pixel can tell apart.
Position MapEditor::positionAt(QPointF pixel) const {
    const QPointF position = map_->view()->positionAt(pixel);
    const double perPixel = std::abs(map_->view()->positionAt(pixel + QPointF(0, 1)).y() - position.y());
    const double step = std::pow(10, std::floor(std::log10(std::max(perPixel, 1e-6))));
    return {std::round(position.x() / step) * step, std::round(position.y() / step) * step};
}

} // namespace routewright::ui
