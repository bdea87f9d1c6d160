#include "io/import/starter.h"
#include "io/table_files.h"
#include "io/workbook/isolation.h"
#include "io/workbook/workbook.h"
#include "routewright/export.h"
#include "tests/support/fingerprint.h"
#include "tests/support/scenarios.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

using namespace routewright;
using namespace routewright::testing;

namespace {

LoadResult fixture(const std::string& name) {
    return loadScenario(sourcePath("tests/data/workbooks/" + name));
}

QByteArray bytesOf(const std::filesystem::path& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

Csv awkwardTexts() {
    return {.depots = "id,lat,lon\nD,50.85,4.35\n",
            .customers = "id,name,lat,lon,demand,note\n007,=1+1,50.63,5.57,1.234,_x000D_\n"
                         "1.50,\"<b>A & \"\"B\"\"\nC\",51.05,3.72,0.5,+32 2\n1e3,@x,51,4,99,-4.25\n",
            .drivers = "id,capacity\nvan,10\n"};
}

} // namespace

class WorkbookTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    std::filesystem::path folder_ = scratch_.path().toStdString();

private slots:
    void survivesACrashInFreeXl() {
        QVERIFY(!workbook::inIsolation([]() -> std::string { std::abort(); }));
        QCOMPARE(workbook::inIsolation([] { return std::string(200'000, 'x'); }).value_or("").size(), 200'000);
        const LoadResult loaded = loadScenario(sourcePath("tests/data/overruns-freexl.xls"));
        QVERIFY(!loaded.scenario && loaded.problems.at(0).message.contains("damaged"));
    }

    void readsEachFormatLikeTheCleanTables() {
        const auto expected =
            scenarioOf({.depots = "id,lat,lon,open\nD,50.85,4.35,6:00\n",
                        .customers = "id,name,lat,lon,demand,service,earliest,latest,day,required\n"
                                     "007,\"Liège\nquai 2\",50.63,5.57,1.234,15,8:30,13:00,2026-03-04,yes\n"
                                     "8,=1+1,51.05,3.72,0.5,,22:00,26:00,2026-03-13,no\n",
                        .drivers = "id,count,capacity\nvan,2,3500\n"});
        for (const std::string name : {"planner.xlsx", "planner.ods", "planner.xls"}) {
            const LoadResult loaded = fixture(name);
            QCOMPARE(placesOf(loaded.problems), "");
            QCOMPARE(fingerprintOf(*loaded.scenario), fingerprintOf(*expected));
            QVERIFY(placesOf(loaded.problems, Severity::Warning)
                        .contains(QString::fromStdString(name) + ", sheet Kunden:5:Bis"));
        }
    }

    void refusesWhatItCannotReadRightly() {
        QCOMPARE(placesOf(fixture("uncalculated.xlsx").problems), "uncalculated.xlsx, sheet Kunden:4:Gewicht (kg)");
        QVERIFY(fixture("oversized.ods").problems.front().message.contains("more than 200 MB"));
        for (const char* name : {"planner.xlsx", "planner.ods", "planner.xls"}) {
            writeFile(folder_ / name, std::string_view(bytesOf(sourcePath("tests/data/workbooks") / name).left(1500)));
            const LoadResult loaded = loadScenario(folder_ / name);
            QVERIFY(!loaded.scenario && loaded.problems.front().message.starts_with("The workbook cannot be read."));
        }
    }

    void readsBackItsOwnWorkbookCellForCell() {
        const auto scenario = scenarioOf(awkwardTexts());
        QVERIFY(writeTables(scenario->tables, folder_ / "own.xlsx"));
        QVERIFY(!writeTables(scenario->tables, folder_ / "own.xlsx"));
        const auto back = loadScenario(folder_ / "own.xlsx").scenario;
        const Table& customers = *scenario->tables.find(TableKind::Customers);
        for (const std::string& heading : customers.header()) {
            QCOMPARE(columnOf(*back->tables.find(TableKind::Customers), heading), columnOf(customers, heading));
        }
    }

    void writesWhatXmlForbidsSoThatReadersOpenIt() {
        const std::string name = "a\uFFFF\uFFFE\x01_x0041\x02_xFFFF_]]>\u0085b";
        const auto scenario = scenarioOf({.depots = "id,lat,lon\nD,50,4\n",
                                          .customers = "id,name,lat,lon\nA," + name + ",51,4\n",
                                          .drivers = "id\nv\xFFn\n"});
        const std::filesystem::path out = folder_ / "forbidden";
        QVERIFY(exportPlan(*scenario, solved(*scenario, 10), out, {.formats = {"xlsx", "gpx"}}));
        Problems problems;
        QCOMPARE(readWorkbook(out / "plan.xlsx", problems).value_or(std::vector<Grid>()).at(0).rows.at(2).cells.at(7),
                 name);
        QXmlStreamReader gpx(bytesOf(out / "plan.gpx"));
        while (!gpx.atEnd()) {
            gpx.readNext();
        }
        QVERIFY2(!gpx.hasError(), qPrintable(gpx.errorString()));
    }

    void offersATemplateThatPlansForEachModel() {
        for (int model = 0; model < 6; ++model) {
            const std::filesystem::path file = folder_ / ("template" + std::to_string(model) + ".xlsx");
            QVERIFY(writeTables(templateFor(static_cast<ModelKind>(model)), file));
            const LoadResult loaded = loadScenario(file);
            QCOMPARE(placesOf(loaded.problems) + placesOf(loaded.problems, Severity::Warning), "");
            QCOMPARE(static_cast<int>(loaded.scenario->settings.model), model);
            const Plan plan = solved(*loaded.scenario, 200);
            QVERIFY(plan.status != Status::Partial && !plan.routes.empty());
        }
    }

    void exportsEachFormatWithTextAsText() {
        const auto scenario = scenarioOf(awkwardTexts());
        const Plan plan = solved(*scenario);
        const std::filesystem::path out = folder_ / "out";
        QVERIFY(exportPlan(*scenario, plan, out, {{"csv", "xlsx", "geojson", "gpx"}, ';', ','}));
        const QByteArray stops = bytesOf(out / "stops.csv");
        QVERIFY(stops.startsWith("\xEF\xBB\xBFroute;driver;") && stops.contains(";007;'=1+1;\"50,63\";"));
        QVERIFY(stops.contains(";1.50;"));

        Problems problems;
        const std::vector<Grid> sheets = readWorkbook(out / "plan.xlsx", problems).value_or(std::vector<Grid>());
        QCOMPARE(sheets.size(), 3U);
        QVERIFY(std::ranges::any_of(sheets.front().rows, [](const Grid::Row& row) { return row.cells[7] == "=1+1"; }));

        const QJsonArray features = QJsonDocument::fromJson(bytesOf(out / "plan.geojson"))["features"].toArray();
        QCOMPARE(features.size(), 6);
        QCOMPARE(features.last()["geometry"]["coordinates"].toArray(), (QJsonArray{4, 51}));
        QCOMPARE(features.last()["properties"]["kind"].toString(), "unserved");

        QStringList names;
        QXmlStreamReader gpx(bytesOf(out / "plan.gpx"));
        while (!gpx.atEnd()) {
            names << (gpx.readNext() == QXmlStreamReader::StartElement && gpx.name() == u"name" ? gpx.readElementText()
                                                                                                : "");
        }
        QVERIFY(!gpx.hasError() && names.contains("<b>A & \"B\" C") && names.contains("=1+1"));
        QVERIFY(!exportPlan(*scenarioOf({}), solved(*scenarioOf({})), out, {.formats = {"gpx"}}));
    }
};

QTEST_APPLESS_MAIN(WorkbookTest)
#include "workbook_test.moc"
