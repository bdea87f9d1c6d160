#include "ui/summary/flexibility_gains.h"

#include "check/flexible_figures.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <QLabel>
#include <QVBoxLayout>

namespace routewright::ui {
namespace {

QString operatorText(const OperatorGain& gain) {
    if (gain.moreServed > 0) {
        return tr("You serve %1.").arg(countText(gain.moreServed, tr("more job"), tr("more jobs")));
    }
    if (!gain.saving || gain.saving->value < 0.005) {
        return {};
    }
    return gain.fewerRoutes > 0
               ? tr("You save %1, with %2.")
                     .arg(moneyText(*gain.saving), countText(gain.fewerRoutes, tr("route fewer"), tr("routes fewer")))
               : tr("You save %1.").arg(moneyText(*gain.saving));
}

QString customersText(const ShownPlan& plan) {
    int paid = 0;
    Cost fees;
    bool areFeesKnown = true;
    for (const OfferMade& made : offersOf(*plan.scenario, plan.audit)) {
        if (made.offer.discount > Cost()) {
            ++paid;
            fees += plan.scenario->jobs[made.job].revenue;
            areFeesKnown = areFeesKnown && made.shareOfFee;
        }
    }
    if (paid == 0) {
        return tr("No discount is needed.");
    }
    const Cost discounts = plan.audit.costs.discounts;
    const QString text = countText(paid, tr("customer saves"), tr("customers save")) + u' ' + moneyText(discounts);
    return areFeesKnown ? tr("%1, %2% of their fees.").arg(text, amountText(100 * (discounts / fees), 0)) : text + u'.';
}

QString baselineText(const RigidPlan& rigid) {
    QStringList figures{moneyText(Cost(rigid.objective)), countText(rigid.routes, tr("route"), tr("routes"))};
    if (rigid.unserved > 0) {
        figures << tr("%1 left over").arg(countText(rigid.unserved, tr("job"), tr("jobs")));
    }
    return (rigid.isProven ? tr("Without flexibility: %1 (proven best).") : tr("Without flexibility: %1 (best found)."))
        .arg(figures.join(QStringLiteral(", ")));
}

} // namespace

FlexibilityGains::FlexibilityGains(QWidget* parent)
    : QWidget(parent), operator_(makeLabel("good")), customers_(makeLabel("")), baseline_(makeLabel("help")) {
    setObjectName(QStringLiteral("gains"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSpacing(2);
    for (QLabel* label : {operator_, customers_, baseline_}) {
        label->setWordWrap(true);
        layout->addWidget(label);
    }
}

void FlexibilityGains::showPlan(const ShownPlan& plan) {
    operator_->setText(operatorGainOf(plan.plan).transform(operatorText).value_or(QString()));
    customers_->setText(customersText(plan));
    baseline_->setText(plan.plan.withoutFlexibility.transform(baselineText).value_or(QString()));
    for (QLabel* label : {operator_, baseline_}) {
        label->setVisible(!label->text().isEmpty());
    }
}

} // namespace routewright::ui
