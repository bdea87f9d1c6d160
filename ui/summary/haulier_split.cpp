#include "ui/summary/haulier_split.h"

#include "check/haul_figures.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <QGridLayout>
#include <QLabel>

namespace routewright::ui {

HaulierSplit::HaulierSplit(QWidget* parent) : QWidget(parent), grid_(new QGridLayout(this)) {
    setObjectName(QStringLiteral("hauliers"));
    grid_->setContentsMargins(0, 4, 0, 0);
    grid_->setVerticalSpacing(1);
    const QStringList headings{{}, tr("Cost"), tr("Distance"), tr("Shipments")};
    const QStringList names{{}, tr("Electric"), tr("Diesel"), tr("Carrier")};
    for (int row = 0; row < names.size(); ++row) {
        for (int column = 0; column < headings.size(); ++column) {
            QLabel* label =
                row == 0 ? makeLabel("help", headings[column]) : makeLabel("", column == 0 ? names[row] : QString());
            grid_->addWidget(label, row, column, column == 0 ? Qt::AlignLeft : Qt::AlignRight);
        }
    }
}

void HaulierSplit::showPlan(const ShownPlan& plan) {
    for (int row = 1; const HaulierShare& share : sharesOf(*plan.scenario, plan.plan, plan.audit)) {
        const bool isCarrier = row - 1 == std::to_underlying(Haulier::Carrier);
        for (int column = 1;
             const QString& text : {amountText(share.cost.value, 0),
                                    isCarrier ? QStringLiteral("–") : lengthText(*plan.scenario, share.distance),
                                    amountText(share.shipments)}) {
            qobject_cast<QLabel*>(grid_->itemAtPosition(row, column++)->widget())->setText(text);
        }
        ++row;
    }
}

} // namespace routewright::ui
