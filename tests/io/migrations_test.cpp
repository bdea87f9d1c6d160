#include "api/load_tables.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "io/project_migrations.h"
#include "routewright/check.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// The files were written in their versions, and must never be changed. Each has an optimal plan.
Project stored(const std::string& name) {
    return readProject(sourcePath("tests/data/projects/" + name + ".routewright")).value_or(Project());
}

} // namespace

class MigrationsTest : public QObject {
    Q_OBJECT

private slots:
    void everyVersionKeepsItsMeaning_data() {
        QTest::addColumn<QString>("name");
        for (int version = 1; version <= projectVersion; ++version) {
            for (const std::string_view model : wordsFor<ModelKind>) {
                const QString name = QString("%1-%2").arg(QLatin1StringView(model)).arg(version);
                QTest::newRow(qPrintable(name)) << name;
            }
        }
    }

    /// A default that changes without a migration shows here, as another optimum or a broken plan.
    void everyVersionKeepsItsMeaning() {
        QFETCH(const QString, name);
        const Project old = stored(name.toStdString());
        QCOMPARE(old.plans.size(), 1U);
        QVERIFY(old.plans[0].tables == old.tables);
        const Project project = parseProject(projectText(old), "saved").value_or(Project());
        const auto scenario = loadTables(project.tables).scenario;
        const Plan& plan = project.plans.at(0).plan;
        QVERIFY(!plan.routes.empty() && check(*scenario, plan).violations.empty());
        QCOMPARE_LT(std::abs(solve(*scenario, {.method = "exact"}).value().objective - plan.objective), 0.01);
    }

    void writesDownTheDefaultsThatItReliedOn() {
        const TableSet haul = stored("longhaul-1").tables;
        QCOMPARE(settingText(haul, "max_work") + settingText(haul, "min_layover") + settingText(haul, "max_layover"),
                 "14:0010:0014:00");
        QCOMPARE(settingText(stored("consistent-1").tables, "waiting"), "forbidden");
        QCOMPARE(settingText(stored("dispatch-1").tables, "postponing"), "never");
        QCOMPARE(settingText(stored("dispatch-3").tables, "postponing"), "");
    }

    void takesNoColumnOfItsOwnForALaterRule() {
        Table drivers("drivers.csv", {"id", "max_stops"});
        migrateTable(1, TableKind::Drivers, drivers);
        QCOMPARE(drivers.meanings(), (std::vector<std::string>{"id", ""}));
        Table customers("customers.csv", {"id", "visits", "usual_driver"});
        migrateTable(1, TableKind::Customers, customers);
        QCOMPARE(customers.meanings(), (std::vector<std::string>{"id", "", ""}));
    }

    void keepsAPlanThatIgnoredAnotherModelsRules() {
        const Project project = stored("unused-rules-1");
        const KeptPlan& kept = project.plans.at(0);
        QVERIFY(check(*loadTables(kept.tables).scenario, kept.plan).violations.empty());

        // No discount is offered that was never asked for, and the limit holds from now on.
        const auto scenario = loadTables(project.tables).scenario;
        QVERIFY(!scenario->hasDiscounts());
        QCOMPARE(columnOf(*project.tables.find(TableKind::Customers), "max_flex"), "60|60|60");
        QCOMPARE(check(*scenario, kept.plan).violations.at(0).rule, "arrival_spread");
    }
};

QTEST_APPLESS_MAIN(MigrationsTest)
#include "migrations_test.moc"
