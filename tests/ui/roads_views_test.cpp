#include "io/project_file.h"
#include "tests/roads/loopback_server.h"
#include "tests/support/osm_file.h"
#include "tests/ui/editing_fixture.h"
#include "ui/document/projects.h"
#include "ui/map/map_panel.h"
#include "ui/map/moment_scene.h"

#include <fmt/core.h>

using namespace routewright;
using namespace routewright::testing;

class RoadsViewsTest : public EditingFixture {
    Q_OBJECT

    OsmFile ring_ = OsmFile("D       A\n\n\n\nC       B")
                        .way("DABCD", "oneway=yes|maxspeed=75|name=Ring")
                        .tag('B', "addr:street=Ring|addr:housenumber=2");

    QString ringFile() { return QString::fromStdString(ring_.write(scratch_.filePath("ring.osm").toStdString())); }

    Csv acrossTheRing(const std::string& settings) {
        return {.depots = "id,lat,lon\nD,0,10\n",
                .customers = fmt::format("id,lat,lon,ordered_at\nB,{:.7f},{:.7f},0\n", ring_['B'].y, ring_['B'].x),
                .settings = "key,value\n" + settings};
    }

    std::string lettersOn(const QPolygonF& line) {
        std::vector<Position> points;
        std::ranges::transform(line, std::back_inserter(points),
                               [](QPointF point) { return Position{point.x(), point.y()}; });
        return ring_.lettersOn(points);
    }

private slots:
    void choosesAnExtractAndDrawsRoutesAlongIt() {
        openTables("data", acrossTheRing(""));
        QVERIFY(find<QLineEdit>("speed")->isVisible() && !find<QComboBox>("road_profile")->isVisible());
        const QPoint street = find<maps::MapView>()->pixelOf({ring_['A'].x, ring_['B'].y / 2}).toPoint();
        const QColor land = find<QQuickWidget>()->grabFramebuffer().pixelColor(street);
        find<QAction>("chooseRoads")->trigger();
        pickFile(ringFile());
        QTRY_VERIFY(scenario().hasStreets());
        QTRY_COMPARE_NE(find<QQuickWidget>()->grabFramebuffer().pixelColor(street), land);
        QVERIFY(!find<QLineEdit>("speed")->isVisible() && find<QComboBox>("road_profile")->isVisible());
        activate();
        solveToTheEnd();
        QCOMPARE(lettersOn(find<MapPanel>()->built().scene.routes.at(0).points), "DABCD");
    }

    void ridersFollowTheStreets() {
        openSolved(acrossTheRing("model,dispatch\nroads," + ringFile().toStdString()));
        const maps::MapScene scene = buildMoment(plan(), 0, 0.8, {}, Theme::current()).scene;
        QCOMPARE(lettersOn({scene.markers.back().position}), "A");
        QCOMPARE(lettersOn(scene.routes.at(0).points), "AB");
    }

    void reviewsTheSamplesDoubtfulAddresses() {
        openSample("helsinki-streets");
        QVERIFY(find<QLabel>("doubt")->text().contains("1 of 2") && cell("problems", 0, 1).contains("Aleksanterinktu"));
        press("confirmDoubt");
        QTRY_COMPARE(document().selection().row, 59);
        press("moveDoubt");
        const QPoint from = pixelOfJob(59);
        lift(map(), from);
        dropOn(map(), from + QPoint(-20, 0));
        QVERIFY(column("address_match").endsWith("|checked|checked") && !find<QLabel>("doubt")->isVisible());
        press("undo");
        QVERIFY(find<QLabel>("doubt")->isVisible());
    }

    void importsASheetOfAddresses() {
        writeFile(scratch_.filePath("orders.csv").toStdString(), "id,address\nA,Ring 2\n");
        window_->open(scratch_.filePath("orders.csv"));
        QTRY_VERIFY(find<QPushButton>("lookUp") != nullptr);
        QVERIFY(!find<QPushButton>("import")->isEnabled());
        QTest::mouseClick(find<QPushButton>("lookUp"), Qt::LeftButton);
        pickFile(ringFile());
        QTRY_VERIFY(find<QPushButton>("import") != nullptr && find<QPushButton>("import")->isEnabled());
        QTest::mouseClick(find<QPushButton>("import"), Qt::LeftButton);
        QTRY_VERIFY(document().scenario() && scenario().hasStreets());
        QCOMPARE(column("address_match"), "house: Ring 2");
    }

    void showsProgressAndStops() {
        const LoopbackServer silent([](const QUrl& /*url*/) { return LoopbackServer::Answer{0}; });
        openTables("data", acrossTheRing(""));
        QTest::keyClicks(find<QLineEdit>("osrm"), QString::fromStdString(silent.address()));
        QTest::keyClick(find<QLineEdit>("osrm"), Qt::Key_Return);
        QTRY_VERIFY(find<QPushButton>("stopLoading")->isVisible());
        QCOMPARE(find<QLabel>("loadingStep")->text(), "Asking OSRM…");
        QTest::mouseClick(find<QPushButton>("stopLoading"), Qt::LeftButton);
        QTRY_VERIFY(!find<QPushButton>("stopLoading")->isVisible());
        QVERIFY(!scenario().hasMatrix() && !document().history().canUndo());
    }

    void aProjectWhoseExtractIsGoneStillOpens() {
        openSolved(acrossTheRing("roads," + ringFile().toStdString()));
        const Project project = projectOf({document().work(), {}});
        QCOMPARE(contentsOf(project, "").work.plan->origin, PlanOrigin::Solved);
        QVERIFY(QFile::remove(scratch_.filePath("ring.osm")));
        const Work work = contentsOf(project, "").work;
        QVERIFY(work.plan && work.plan->origin == PlanOrigin::Carried && work.plan->routeCount() == 1);
        QVERIFY(placesOf(work.loaded.problems, Severity::Warning).startsWith("settings.csv:2:value"));
    }
};

QTEST_MAIN(RoadsViewsTest)
#include "roads_views_test.moc"
