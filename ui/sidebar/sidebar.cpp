#include "ui/sidebar/sidebar.h"

#include "ui/document/descriptions.h"
#include "ui/roads/traffic_dialog.h"
#include "ui/sidebar/method_chooser.h"
#include "ui/sidebar/policy_chooser.h"
#include "ui/sidebar/settings_form.h"
#include "ui/tables/table_model.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/row_list.h"

#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>
#include <ranges>

namespace routewright::ui {
namespace {

std::vector<ListRow> countsOf(const Scenario& scenario) {
    std::vector<ListRow> rows;
    for (const TableKind kind : shownTables) {
        const Table* table = scenario.tables.find(kind);
        double count = table != nullptr ? table->rowCount() : 0;
        if (kind == TableKind::Drivers) {
            count = std::ranges::fold_left(scenario.drivers, 0.0, [](double sum, const Driver& driver) {
                return sum + (driver.isThirdParty ? 0 : driver.presentCount());
            });
        }
        rows.push_back(
            {{titleOf(kind), amountText(count)}, themedIcon(toQt(nameOf(kind)), &Theme::muted), {.table = kind}});
    }
    return rows;
}

} // namespace

Sidebar::Sidebar(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent) : QScrollArea(parent) {
    auto* counts = new RowList({{.heading = tr("Table")}, {.heading = tr("Rows"), .characters = 6, .isFigure = true}});
    counts->setObjectName(QStringLiteral("counts"));
    counts->setAccessibleName(tr("Data"));
    counts->horizontalHeader()->hide();
    counts->setFixedHeight(static_cast<int>(shownTables.size()) * counts->verticalHeader()->defaultSectionSize());
    connect(counts, &RowList::chosen, this, [this, counts](const Subject& subject) {
        counts->clearSelection();
        emit tableChosen(subject.table);
    });
    auto* policy = new PolicyChooser(runner);
    auto* live = new QPushButton(tr("Decide a wave live…"));
    live->setObjectName(QStringLiteral("live"));
    connect(live, &QPushButton::clicked, this, &Sidebar::liveWanted);
    auto* traffic = new QPushButton;
    traffic->setObjectName(QStringLiteral("traffic"));
    connect(traffic, &QPushButton::clicked, this, [this, &document, &loader] {
        auto* dialog = new TrafficDialog(document, loader, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    });
    connect(&document, &Document::changed, counts,
            [counts, policy, live, traffic, &document](Document::Changes changes) {
                if (changes.testFlag(Document::Change::Data)) {
                    counts->setRows(countsOf(*document.scenario()));
                    const bool isDispatch = document.scenario()->settings.model == ModelKind::Dispatch;
                    policy->setVisible(isDispatch);
                    live->setVisible(isDispatch && !hasErrors(document.problems()));
                    const bool hasTraffic = document.scenario()->traffic != nullptr;
                    traffic->setText(hasTraffic ? tr("Edit the traffic…") : tr("Add rush hours…"));
                    traffic->setVisible(!isDispatch || hasTraffic);
                }
            });

    auto* content = new QWidget;
    setRole(content, "panel");
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins(12, 12, 12, 12);
    layout->addWidget(makeLabel("heading", tr("DATA")));
    layout->addWidget(counts);
    layout->addWidget(live);
    layout->addWidget(traffic);
    layout->addSpacing(8);
    layout->addWidget(makeLabel("heading", tr("SETTINGS")));
    layout->addWidget(policy);
    layout->addWidget(new SettingsForm(document, loader));
    layout->addSpacing(8);
    layout->addWidget(makeLabel("heading", tr("ADVANCED")));
    layout->addWidget(new MethodChooser(document, runner));
    layout->addStretch();
    setWidget(content);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(190);
}

} // namespace routewright::ui
