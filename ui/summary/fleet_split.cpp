#include "ui/summary/fleet_split.h"

#include "check/crowd_figures.h"
#include "check/haul_figures.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <QGridLayout>
#include <QLabel>

#include <ranges>

namespace routewright::ui {
namespace {

constexpr int mostRows = 6;
constexpr int mostColumns = 5;

/// A column for each fleet, since they are fewer than their figures.
QList<QStringList> haulierCells(const ShownPlan& plan) {
    const Scenario& scenario = *plan.scenario;
    QList<QStringList> cells{{{}},           {tr("Cost")},     {tr("Shipments")}, {tr("Distance")},
                             {tr("Energy")}, {tr("Emissions")}};
    const QStringList names{tr("Electric"), tr("Diesel"), tr("Carrier")};
    const QString unknown = QStringLiteral("–");
    const std::array shares = sharesOf(scenario, plan.plan, plan.audit);
    for (int fleet = 0; fleet < (showsCarrier(scenario) ? 3 : 2); ++fleet) {
        const HaulierShare& share = shares.at(fleet);
        const QStringList own{names[fleet],
                              amountText(share.cost.value, 0),
                              amountText(share.shipments),
                              fleet == std::to_underlying(Haulier::Carrier) ? unknown
                                                                            : lengthText(scenario, share.distance),
                              share.energy > Energy() ? tr("%1 kWh").arg(amountText(share.energy.value, 0)) : unknown,
                              share.co2.transform(co2Text).value_or(unknown)};
        for (auto [row, cell] : std::views::zip(cells, own)) {
            row << cell;
        }
    }
    cells.remove(5, scenario.hasCo2() ? 0 : 1);
    cells.remove(4, scenario.hasBatteries() ? 0 : 1);
    return cells;
}

QList<QStringList> crowdCells(const ShownPlan& plan) {
    QList<QStringList> cells{{{}, tr("Routes"), tr("Jobs"), tr("Distance"), tr("Cost")}};
    const QStringList names{tr("Vans"), tr("Occasional")};
    for (int row = 0; const FleetShare& share : fleetSharesOf(*plan.scenario, plan.audit)) {
        cells.append({names[row++], amountText(share.routes), amountText(share.jobs),
                      lengthText(*plan.scenario, share.distance),
                      share.cost.value < 100 ? moneyText(share.cost) : amountText(share.cost.value, 0)});
    }
    return cells;
}

} // namespace

FleetSplit::FleetSplit(QWidget* parent) : QWidget(parent), grid_(new QGridLayout(this)), saving_(makeLabel("good")) {
    setObjectName(QStringLiteral("fleets"));
    grid_->setContentsMargins(0, 4, 0, 0);
    grid_->setVerticalSpacing(1);
    for (int row = 0; row < mostRows; ++row) {
        for (int column = 0; column < mostColumns; ++column) {
            grid_->addWidget(makeLabel(row == 0 ? "help" : ""), row, column,
                             column == 0 ? Qt::AlignLeft : Qt::AlignRight);
        }
    }
    saving_->setObjectName(QStringLiteral("saving"));
    saving_->setWordWrap(true);
    saving_->setContentsMargins(0, 4, 0, 0);
    saving_->setToolTip(
        tr("They fill one vehicle after another with the nearest jobs, the largest or the cheapest first."));
    grid_->addWidget(saving_, mostRows, 0, 1, -1);
}

bool FleetSplit::appliesTo(const ShownPlan& plan) {
    return showsHaul(*plan.scenario) || showsCrowd(*plan.scenario) || plan.scenario->hasCo2();
}

void FleetSplit::showPlan(const ShownPlan& plan) {
    const QList<QStringList> cells = showsCrowd(*plan.scenario) ? crowdCells(plan) : haulierCells(plan);
    for (int row = 0; row < mostRows; ++row) {
        for (int column = 0; column < mostColumns; ++column) {
            auto* label = qobject_cast<QLabel*>(grid_->itemAtPosition(row, column)->widget());
            label->setText(cells.value(row).value(column));
            label->setVisible(column < cells.value(row).size());
        }
    }
    const std::optional<Saving> saving = savingOverRules(plan.plan, plan.audit);
    saving_->setVisible(saving.has_value());
    if (saving) {
        saving_->setText(tr("Saves %1 on the rules of thumb, which cost %2% more before revenue.")
                             .arg(moneyText(saving->amount), amountText(100 * saving->share, 0)));
    }
}

} // namespace routewright::ui
