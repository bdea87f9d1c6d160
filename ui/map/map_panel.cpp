#include "ui/map/map_panel.h"

#include "ui/document/descriptions.h"
#include "ui/map/day_player.h"
#include "ui/map/moment_scene.h"
#include "ui/map/streets.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QAbstractItemView>
#include <QAction>
#include <QComboBox>
#include <QEvent>
#include <QGridLayout>
#include <QToolButton>
#include <QToolTip>

namespace routewright::ui {

using Change = Document::Change;

MapPanel::MapPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      view_(new maps::MapView(this)),
      days_(new QComboBox(this)),
      drivers_(new QComboBox(this)),
      buttons_(new QVBoxLayout) {
    setMinimumSize(320, 200);
    addControls();
    view_->setDark(Theme::current().isDark);
    connect(document_, &Document::changed, this, &MapPanel::follow);
    connect(document_, &Document::momentChanged, this, &MapPanel::rebuildScene);
    connect(days_, &QComboBox::activated, this, [this] { document_->setDay(days_->currentData().toInt()); });
    connect(drivers_, &QComboBox::activated, this, [this](int index) { document_->showWeekOf(index - 1); });
    connect(view_, &maps::MapView::clicked, this,
            [this](maps::MapTarget target) { document_->select(built_.subjectOf(target)); });
    connect(view_, &maps::MapView::pointed, this, [this](maps::MapTarget target, QPointF point) {
        document_->setHover(built_.subjectOf(target));
        QToolTip::showText(view_->mapToGlobal(point.toPoint() + QPoint(8, 4)),
                           describeAsHtml(*document_, document_->hover()), view_);
    });
}

void MapPanel::addControls() {
    buttons_->setContentsMargins(10, 10, 10, 10);
    buttons_->setSpacing(4);
    const auto addButton = [&](const QString& icon, const QString& text, auto slot) {
        auto* action = new QAction(themedIcon(icon), text, this);
        connect(action, &QAction::triggered, view_, slot);
        buttons_->addWidget(makeButton("floating", action));
    };
    addButton(QStringLiteral("plus"), tr("Zoom in"), [this] { view_->zoomBy(1.6); });
    addButton(QStringLiteral("zoom-out"), tr("Zoom out"), [this] { view_->zoomBy(1 / 1.6); });
    addButton(QStringLiteral("fit"), tr("Show everything"), [this] { view_->fit(); });

    auto* chooser = new QHBoxLayout;
    chooser->setContentsMargins(10, 10, 10, 10);
    for (const auto& [box, name, title] : {std::tuple{days_, "days", tr("Day")}, {drivers_, "weeks", tr("Driver")}}) {
        chooser->addWidget(box);
        box->setObjectName(QLatin1StringView(name));
        box->setAccessibleName(title);
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        box->hide();
    }

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->setRowStretch(0, 1);
    layout->addWidget(view_, 0, 0);
    layout->addWidget(new DayPlayer(*document_), 1, 0);
    layout->addLayout(buttons_, 0, 0, Qt::AlignTop | Qt::AlignRight);
    layout->addLayout(chooser, 0, 0, Qt::AlignTop | Qt::AlignLeft);
}

void MapPanel::addTool(QAction* action) {
    buttons_->addWidget(makeButton("floating", action));
}

void MapPanel::addBar(QWidget* bar) {
    layout()->addWidget(bar);
}

void MapPanel::follow(Document::Changes changes) {
    if (changes.testFlag(Change::Opened)) {
        // The camera is fitted to all days, so that it need not move from one to the next.
        view_->setScene(buildScene(*document_->scenario(), nullptr, Document::allDays, Theme::current()).scene);
        view_->fit();
    }
    if (changes.testFlag(Change::Data)) {
        listDays();
        showStreets(*view_, *document_->scenario());
    }
    if (changes.testAnyFlags(Change::Data | Change::Plan | Change::Day)) {
        days_->setCurrentIndex(days_->findData(document_->day()));
        listDrivers();
        rebuildScene();
    } else if (changes.testFlag(Change::Selection) &&
               (document_->moment() || showsGroup_ || !document_->group().empty())) {
        rebuildScene();
    }
    if (changes.testFlag(Change::Selection)) {
        const maps::MapTarget target = built_.targetOf(document_->selection());
        view_->setSelection(target);
        if (!changes.testFlag(Change::Plan)) {
            view_->reveal(target);
        }
    }
    if (changes.testFlag(Change::Hover)) {
        view_->setHover(built_.targetOf(document_->hover()));
    }
}

void MapPanel::listDays() {
    const std::vector<std::string>& days = document_->scenario()->days;
    days_->clear();
    days_->addItem(tr("All days"), Document::allDays);
    for (int day = 0; day < std::ssize(days); ++day) {
        days_->addItem(days[day].empty() ? tr("No day") : tr("Day: %1").arg(toQt(days[day])), day);
    }
    days_->setVisible(days.size() > 1);
}

void MapPanel::listDrivers() {
    const ShownPlanPtr& plan = document_->plan();
    QStringList titles{tr("All drivers")};
    for (int driver = 0; plan && driver < std::ssize(plan->audit.consistency.drivers); ++driver) {
        titles << tr("%1, all days").arg(driverTitle(*plan, driver).left(40));
    }
    // In place, so that an open list stays open while a plan improves.
    for (int index = 0; index < titles.size(); ++index) {
        index < drivers_->count() ? drivers_->setItemText(index, titles[index]) : drivers_->addItem(titles[index]);
    }
    while (drivers_->count() > titles.size()) {
        drivers_->removeItem(drivers_->count() - 1);
    }
    if (!drivers_->view()->isVisible()) {
        drivers_->setCurrentIndex(document_->shownDriver() + 1);
    }
    drivers_->setVisible(plan && plan->scenario->days.size() > 1 && !plan->isDispatch());
}

void MapPanel::rebuildScene() {
    if (const std::optional<double> moment = document_->moment()) {
        built_ = buildMoment(*document_->plan(), std::max(document_->day(), 0), *moment, document_->selection(),
                             Theme::current());
    } else {
        built_ = buildScene(*document_->scenario(), document_->plan().get(), document_->day(), Theme::current(),
                            document_->shownDriver());
    }
    showsGroup_ = !document_->group().empty();
    built_.ring(document_->group());
    view_->setScene(built_.scene);
    view_->setInMiles(document_->scenario()->settings.distanceUnit == DistanceUnit::Mile);
    view_->setSelection(built_.targetOf(document_->selection()));
}

void MapPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        view_->setDark(Theme::current().isDark);
        if (document_->scenario()) {
            rebuildScene();
        }
    }
    QWidget::changeEvent(event);
}

} // namespace routewright::ui
