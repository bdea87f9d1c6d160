#include "ui/details/details_panel.h"

#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/row_list.h"

#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace routewright::ui {

DetailsPanel::DetailsPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      card_(makeLabel("card")),
      routes_(new RowList({{tr("Route")}, {tr("Jobs"), 4, true}, {tr("Distance"), 8, true}, {tr("Ends"), 5, true}})),
      stops_(new RowList({{{}, 2, true}, {tr("Stop")}, {tr("Time"), 5, true}, {tr("Load"), 5, true}})) {
    auto* back = new QPushButton(themedIcon(QStringLiteral("back"), &Theme::accent), tr("All routes"));
    setRole(back, "link");
    back_ = back;
    card_->setObjectName(QStringLiteral("card"));
    card_->setTextFormat(Qt::RichText);
    card_->setWordWrap(true);
    card_->setAlignment(Qt::AlignTop);
    card_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    routes_->setObjectName(QStringLiteral("routes"));
    routes_->setAccessibleName(tr("Routes"));
    routes_->setEmptyText(tr("Routes appear here."));
    stops_->setObjectName(QStringLiteral("stops"));
    stops_->setAccessibleName(tr("Stops"));

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 0, 10, 6);
    layout->setSpacing(4);
    layout->addWidget(back_, 0, Qt::AlignLeft);
    layout->addWidget(card_);
    for (RowList* list : {routes_, stops_}) {
        layout->addWidget(list, 1);
        connect(list, &RowList::chosen, document_, &Document::select);
        connect(list, &RowList::pointed, document_, &Document::setHover);
    }
    connect(routes_, &RowList::reached, document_, &Document::setHover);
    connect(stops_, &RowList::reached, document_, &Document::select);
    connect(back, &QPushButton::clicked, this, [this] { document_->select({}); });
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes != Document::Change::Hover) {
            refresh();
        }
    });
}

void DetailsPanel::refresh() {
    const Subject& selection = document_->selection();
    const bool showsStops = selection.route >= 0;
    const bool hadFocus = routes_->hasFocus() || stops_->hasFocus() || back_->hasFocus();
    RowList* shown = showsStops ? stops_ : routes_;
    showsStops ? listStops(selection.route) : listRoutes();
    shown->show();
    shown->showSubject(selection);
    if (hadFocus) {
        shown->setFocus();
    }
    (showsStops ? routes_ : stops_)->hide();
    back_->setVisible(showsStops);
    card_->setText(describeAsHtml(*document_, selection));
    card_->setVisible(!selection.isNothing());
}

void DetailsPanel::listRoutes() {
    std::vector<ListRow> rows;
    for (const int route : document_->shownRoutes()) {
        const ShownPlan& plan = *document_->plan();
        const RouteFigures& figures = plan.audit.routes[route];
        rows.push_back(
            {{routeTitle(plan, route), amountText(figures.deliveries), lengthText(*plan.scenario, figures.distance),
              toQt(clockText(Duration(plan.plan.routes[route].events.back().end)))},
             swatchOf(Theme::current().routeColour(plan, route)),
             Subject::ofRoute(route)});
    }
    routes_->setRows(std::move(rows));
}

void DetailsPanel::listStops(int route) {
    const ShownPlan& plan = *document_->plan();
    const std::vector<Event>& events = plan.plan.routes[route].events;
    std::vector<ListRow> rows;
    for (int index = 0; index < std::ssize(events); ++index) {
        const EventFigures& figures = plan.audit.routes[route].events[index];
        QString label = labelOf(events[index].at, nameAt(*plan.scenario, figures));
        if (events[index].kind == EventKind::Pickup) {
            label = tr("Pickup for %1").arg(label);
        } else if (!figures.job) {
            label = (index == 0 ? tr("Leave %1") : tr("End at %1")).arg(label);
        }
        rows.push_back({.cells = {figures.job ? QString::number(index) : QString(), label,
                                  toQt(clockText(Duration(events[index].start))), amountText(figures.load.value, 1)},
                        .subject = document_->subjectAt(route, index)});
    }
    stops_->setRows(std::move(rows));
}

void DetailsPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange && document_->scenario()) {
        refresh();
    }
    QWidget::changeEvent(event);
}

} // namespace routewright::ui
