#include "ui/summary/week_measures.h"

#include "check/week_figures.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace routewright::ui {
namespace {

enum Measure : quint8 { Spread, Faces, Novelty };

constexpr std::array measures{&Consistency::spread, &Consistency::faces, &Consistency::novelty};

QString valueText(int measure, double value) {
    if (measure == Spread) {
        return minutesText(value);
    }
    return measure == Faces ? amountText(value, 1) : noveltyText(value);
}

QString limitText(int measure, const ConsistencyLimits& limits) {
    const std::array isSet{limits.spread.isLimited(), limits.drivers < ConsistencyLimits::anyDrivers,
                           limits.novelty < 1};
    const std::array values{limits.spread.value, static_cast<double>(limits.drivers), limits.novelty};
    return isSet[measure] ? valueText(measure, values[measure]) : QStringLiteral("–");
}

} // namespace

WeekMeasures::WeekMeasures(Document& document, QWidget* parent)
    : QWidget(parent), document_(&document), grid_(new QGridLayout(this)), price_(makeLabel("")) {
    setObjectName(QStringLiteral("measures"));
    grid_->setContentsMargins(0, 4, 0, 0);
    grid_->setVerticalSpacing(1);
    grid_->setHorizontalSpacing(14);
    grid_->setColumnStretch(0, 1);
    for (int column = 1; const QString& heading : {tr("Worst"), tr("Mean"), tr("Limit")}) {
        grid_->addWidget(makeLabel("help", heading), 0, column, Qt::AlignRight);
        for (int row = 1; row <= std::ssize(measures); ++row) {
            grid_->addWidget(makeLabel(""), row, column, Qt::AlignRight);
        }
        ++column;
    }
    for (int measure = 0;
         const auto& [name, help] :
         {std::pair{tr("Arrival spread"),
                    tr("From a customer's earliest to latest time of day. Click for the worst case.")},
          {tr("Drivers seen"), tr("By one customer. Click for the worst case.")},
          {tr("Route novelty"),
           tr("A driver's distinct legs, as a share of all legs driven. Click for the worst case.")}}) {
        auto* link = new QPushButton(name);
        setRole(link, "inlineLink");
        link->setToolTip(help);
        link->setCursor(Qt::PointingHandCursor);
        connect(link, &QPushButton::clicked, this, [this, measure] { showWorstCase(measure); });
        grid_->addWidget(link, ++measure, 0, Qt::AlignLeft);
    }
    price_->setObjectName(QStringLiteral("price"));
    price_->setWordWrap(true);
    price_->setContentsMargins(0, 4, 0, 0);
    grid_->addWidget(price_, grid_->rowCount(), 0, 1, -1);
}

void WeekMeasures::showPlan(const ShownPlan& plan) {
    for (int measure = 0; measure < std::ssize(measures); ++measure) {
        const WeekMeasure& figures = plan.audit.consistency.*measures[measure];
        const auto cell = [&](int column) { return grid_->itemAtPosition(measure + 1, column)->widget(); };
        const auto textOf = [&](double value) {
            return figures.worstCase >= 0 ? valueText(measure, value) : QStringLiteral("–");
        };
        cell(0)->setEnabled(figures.worstCase >= 0);
        for (int column = 1; const QString& text : {textOf(figures.worst), textOf(figures.mean),
                                                    limitText(measure, plan.scenario->settings.consistency)}) {
            qobject_cast<QLabel*>(cell(column++))->setText(text);
        }
    }
    const std::optional<double> share = priceOfConsistency(plan.plan, plan.audit);
    price_->setVisible(share.has_value());
    const double price = plan.plan.objective - plan.plan.objectiveDaysAlone.value_or(0);
    price_->setText(tr("Consistency costs %1 (%2%) more than planning each day alone.")
                        .arg(plan.scenario->costsGiven ? moneyText(Cost(price)) : minutesText(price),
                             amountText(100 * share.value_or(0), 1)));
}

void WeekMeasures::showWorstCase(int measure) {
    const ShownPlan& plan = *document_->plan();
    const Consistency& week = plan.audit.consistency;
    const int worst = (week.*measures[measure]).worstCase;
    emit worstCaseShown();
    if (measure == Novelty) {
        document_->showWeekOf(worst);
        return;
    }
    const auto startOf = [&](const Delivery& call) { return plan.plan.routes[call.route].events[call.event].start; };
    document_->select({.row = std::ranges::max(week.customers[worst].calls, {}, startOf).job});
}

QString likenessOf(const ShownPlan& plan) {
    QString text = toQt(likenessText(*plan.scenario, plan.plan, plan.audit));
    if (const std::optional<LikenessPrice> price = priceOfLikeness(plan.plan, plan.audit)) {
        text += u' ' + WeekMeasures::tr("That costs %1 (%2%) more.")
                           .arg(plan.scenario->costsGiven ? moneyText(price->amount) : amountText(price->amount.value),
                                amountText(100 * price->share, 1));
    }
    return text;
}

} // namespace routewright::ui
