#include "ui/details/details_panel.h"

#include "ui/details/plan_rows.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTabBar>
#include <QVBoxLayout>

namespace routewright::ui {
namespace {

enum Tab : quint8 { Routes, Outsourced, Rechargers, Outside };

} // namespace

DetailsPanel::DetailsPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      card_(makeLabel("card")),
      tabs_(new QTabBar),
      routes_(new RowList({{tr("Route")}, {tr("Jobs"), 4, true}, {tr("Distance"), 7, true}, {tr("Ends"), 5, true}})),
      outsourced_(new RowList({{tr("Shipment")}, {tr("Carrier"), 7, true}, {tr("To add"), 7, true}})),
      outside_(new RowList({{tr("Job")}, {{}, 8}, {tr("Earns"), 5, true}, {tr("To add"), 6, true}})),
      rechargers_(
          new RowList({{tr("Recharger")}, {tr("Visits"), 5, true}, {tr("kWh"), 5, true}, {tr("Hours"), 5, true}})),
      stops_(new RowList({{{}, 2, true}, {tr("Stop")}, {tr("Time"), 5, true}, {tr("Load"), 6, true}})) {
    auto* back = new QPushButton(themedIcon(QStringLiteral("back"), &Theme::accent), tr("All routes"));
    setRole(back, "link");
    back_ = back;
    card_->setObjectName(QStringLiteral("card"));
    card_->setTextFormat(Qt::RichText);
    card_->setWordWrap(true);
    card_->setAlignment(Qt::AlignTop);
    card_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    tabs_->setObjectName(QStringLiteral("lists"));
    tabs_->setDrawBase(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setElideMode(Qt::ElideRight);
    for (const QString& title : {tr("Routes"), tr("By carrier"), tr("Rechargers"), tr("Outside jobs")}) {
        tabs_->addTab(title);
    }
    routes_->setTextElideMode(Qt::ElideMiddle);
    routes_->setEmptyText(tr("Routes appear here."));
    outsourced_->setEmptyText(tr("Nothing goes by carrier."));
    outside_->setEmptyText(tr("No job is optional."));

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 0, 10, 6);
    layout->setSpacing(4);
    layout->addWidget(back_, 0, Qt::AlignLeft);
    layout->addWidget(card_);
    layout->addWidget(tabs_);
    for (const auto& [list, name, title] : {std::tuple{routes_, "routes", tr("Routes")},
                                            {outsourced_, "outsourced", tr("By carrier")},
                                            {rechargers_, "rechargers", tr("Rechargers")},
                                            {outside_, "outside", tr("Outside jobs")},
                                            {stops_, "stops", tr("Stops")}}) {
        list->setObjectName(QLatin1StringView(name));
        list->setAccessibleName(title);
        layout->addWidget(list, 1);
        connect(list, &RowList::chosen, document_, &Document::select);
        connect(list, &RowList::pointed, document_, &Document::setHover);
        // To select a route would replace the list under the arrow keys.
        connect(list, &RowList::reached, document_, list == routes_ ? &Document::setHover : &Document::select);
    }
    connect(back, &QPushButton::clicked, this, [this] { document_->select({}); });
    connect(tabs_, &QTabBar::currentChanged, this, &DetailsPanel::refresh);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes != Document::Change::Hover) {
            refresh();
        }
    });
}

RowList* DetailsPanel::fillList() {
    const auto filled = [](RowList* list, std::vector<ListRow> rows) {
        list->setRows(std::move(rows));
        return list;
    };
    if (const int route = document_->selection().route; route >= 0) {
        return filled(stops_, stopRows(*document_, route));
    }
    switch (tabs_->isHidden() ? Routes : tabs_->currentIndex()) {
    case Outsourced:
        return filled(outsourced_, outsourcedRows(*document_));
    case Rechargers:
        return filled(rechargers_, rechargerRows(*document_));
    case Outside:
        return filled(outside_, outsideRows(*document_));
    default:
        return filled(routes_, routeRows(*document_));
    }
}

bool DetailsPanel::offerTabs(const Scenario& scenario) {
    const QSignalBlocker blocker(tabs_);
    bool hasAny = false;
    for (const auto& [tab, isOffered] : {std::pair{Outsourced, showsCarrier(scenario)},
                                         {Rechargers, scenario.hasBatteries() && !scenario.rechargers.empty()},
                                         {Outside, showsCrowd(scenario)}}) {
        if (tabs_->isTabVisible(tab) != isOffered) {
            tabs_->setCurrentIndex(Routes);
            tabs_->setTabVisible(tab, isOffered);
        }
        hasAny = hasAny || isOffered;
    }
    return hasAny;
}

void DetailsPanel::refresh() {
    const Subject& selection = document_->selection();
    const std::array lists{routes_, outsourced_, rechargers_, outside_, stops_};
    const bool hadFocus = back_->hasFocus() || std::ranges::any_of(lists, &QWidget::hasFocus);
    tabs_->setVisible(document_->plan() && offerTabs(*document_->plan()->scenario) && selection.route < 0);
    const QString lateTime =
        document_->plan() ? shortTimeText(*document_->plan()->scenario, (23 * minutesPerHour)) : QString();
    const int timeWidth = fontMetrics().horizontalAdvance(lateTime + u'0') + 12;
    routes_->setColumnWidth(3, timeWidth);
    stops_->setColumnWidth(2, timeWidth);
    RowList* shown = fillList();
    shown->show();
    shown->showSubject(selection);
    if (hadFocus) {
        shown->setFocus();
    }
    for (RowList* list : lists) {
        list->setVisible(list == shown);
    }
    back_->setVisible(shown == stops_);
    const auto group = std::ssize(document_->group());
    card_->setText(group > 0 ? tr("<b>%1 selected</b><br>Drag them together, or right-click.")
                                   .arg(amountText(static_cast<double>(group)))
                             : describeAsHtml(*document_, selection));
    card_->setVisible(group > 0 || !selection.isNothing());
}

void DetailsPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && document_->scenario()) {
        refresh();
    }
    QWidget::changeEvent(event);
}

} // namespace routewright::ui
