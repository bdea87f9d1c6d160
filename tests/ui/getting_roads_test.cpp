#include "tests/roads/mirror_server.h"
#include "tests/ui/editing_fixture.h"
#include "ui/window/preferences.h"

#include <QThreadPool>

using namespace routewright;
using namespace routewright::testing;
using Answer = LoopbackServer::Answer;
using Request = LoopbackServer::Request;

class GettingRoadsTest : public EditingFixture {
    Q_OBJECT

    const Csv inTown_{.depots = "id,lat,lon\nD,0,10\n", .customers = "id,lat,lon\nA,0,10.004\n"};
    std::unique_ptr<MirrorServer> server_;

    /// A ring of streets, and a road that leads east from it, to 10.3 and from there to 10.6.
    static QByteArray extract() {
        OsmFile map = OsmFile("D       A\n\n\n\nC       B").way("DABCD");
        map.addNode('E', {10.3, 0});
        map.addNode('F', {10.6, 0});
        return asPbf(map.way("AE").way("EF"));
    }

    void serve(MirrorServer::Quirk quirk = {}, const QString& name = "Ringland") {
        server_ = std::make_unique<MirrorServer>(extract(), std::move(quirk), name);
        preferences::setDownloadAddress(QString::fromStdString(server_->address()));
    }

    QString barText() { return find<QWidget>("roadsBar")->isVisible() ? find<QLabel>("roadsText")->text() : ""; }

    void askAndAccept() {
        press("proceedWithRoads");
        QTRY_VERIFY2(barText().contains("to download"), qPrintable(barText()));
        press("proceedWithRoads");
    }

    void moveTheStopTo(const std::string& longitude) {
        showTab("Tables");
        QAbstractItemModel* model = find<QTableView>("table")->model();
        for (int place = 0; place < model->columnCount(); ++place) {
            if (cell("table", 0, place) == column("lon")) {
                model->setData(model->index(0, place), QString::fromStdString(longitude));
            }
        }
        QTRY_COMPARE(column("lon").toDouble(), std::stod(longitude));
    }

private slots:
    void fetchesNothingUnaskedAndThenSetsTheRoadsInOneStep() {
        serve({}, "<b>Ringland");
        openSolved(inTown_);
        QCOMPARE(barText(), "Distances and times are straight-line estimates.");
        QVERIFY(server_->requests().isEmpty());
        const int steps = document().history().count();

        find<QAction>("getRoads")->trigger();
        QTRY_COMPARE(barText(), "<b>Ringland covers the stops: 0.1 MB to download from 127.0.0.1.");
        QCOMPARE(find<QLabel>("roadsText")->textFormat(), Qt::PlainText);
        QVERIFY(find<QLabel>("roadsDetail")->text().contains("OpenStreetMap") && server_->downloads().isEmpty());
        key(Qt::Key_Space);
        QTRY_VERIFY(barText().contains("Solve again"));
        QVERIFY(scenario().hasStreets() && document().isPlanOutdated());
        QVERIFY(
            scenario().settings.roads.extract.starts_with(scratch_.filePath("data/routewright/roads").toStdString()));
        QCOMPARE(document().history().count(), steps + 1);

        press("undo");
        QVERIFY(!scenario().hasStreets() && barText().contains("estimates"));
    }

    void showsOnlyWhereDistancesAreEstimatesAndCanBeHidden() {
        serve();
        openTables("plane", {});
        QVERIFY(barText().isEmpty() && !find<QAction>("getRoads")->isEnabled());
        Csv withMatrix = inTown_;
        withMatrix.matrix = "from,to,distance,duration\nD,A,1,2\nA,D,1,2\n";
        openTables("matrix", withMatrix);
        QVERIFY(scenario().hasMatrix() && barText().isEmpty());
        openTables("one", inTown_);
        press("dismissRoads");
        moveTheStopTo("10.005");
        QCOMPARE(barText(), "");
        openTables("other", inTown_);
        QVERIFY(barText().contains("estimates"));
    }

    void offersAgainForAStopBeyondTheKeptAreaWithoutASecondDownload() {
        serve();
        openTables("data", inTown_);
        askAndAccept();
        QTRY_VERIFY(barText().contains("are loaded"));
        // The road to the first is kept whole, and that to the second is not kept.
        for (const char* longitude : {"10.25", "10.55"}) {
            moveTheStopTo(longitude);
            QCOMPARE(barText(), "\"A\" lies beyond these roads.");
        }
        press("proceedWithRoads");
        QTRY_VERIFY(barText().contains("are loaded"));
        QVERIFY(document().problems().empty() && server_->downloads().size() == 1);
        solveToTheEnd();
        QVERIFY(plan().plan.unserved.empty() && barText().isEmpty());
    }

    void editsGoOnDuringADownloadWhichStopsAndResumes() {
        serve([downloads = 0](const Request& request, Answer& answer) mutable {
            if (MirrorServer::isDownload(request) && ++downloads <= 2) {
                answer.sentBytes = 100;
                answer.status = downloads == 2 ? 0 : answer.status;
            }
        });
        openTables("data", inTown_);
        askAndAccept();
        QTRY_COMPARE(server_->downloads().size(), 2);
        moveTheStopTo("10.005");
        QVERIFY(barText().startsWith("Downloading Ringland"));
        press("dismissRoads");
        QVERIFY(barText().contains("estimates"));
        press("proceedWithRoads");
        QTRY_VERIFY(find<QAction>("proceedWithRoads")->text().startsWith("Resume"));
        press("proceedWithRoads");
        QTRY_VERIFY(scenario().hasStreets());
        QVERIFY(server_->downloads().back().contains("Range: bytes=100-"));
    }

    void anotherScenarioDoesNotGetTheRoads() {
        serve([](const Request& request, Answer& answer) {
            answer.millisecondsToSend = MirrorServer::isDownload(request) ? 1000 : 0;
        });
        openTables("data", inTown_);
        askAndAccept();
        openTables("other", inTown_);
        QThreadPool::globalInstance()->waitForDone();
        QTest::qWait(100);
        QVERIFY(!scenario().hasStreets() && barText().contains("estimates") && !document().history().canUndo());
    }

    void aFailureHasItsRemedyAndTheAddressCanBeMended() {
        serve();
        const QString address = preferences::downloadAddress();
        preferences::setDownloadAddress(address + "/wrong");
        openTables("data", inTown_);
        press("proceedWithRoads");
        QTRY_COMPARE(barText(), "127.0.0.1 answers with HTTP status 404 for \"index-v1.json\".");
        QVERIFY(find<QLabel>("roadsDetail")->text().contains("Check the download address"));

        find<QAction>("changeDownloadAddress")->trigger();
        auto* field = find<QLineEdit>("downloadAddress");
        QTest::keyClicks(field, "mirror\r");
        QVERIFY(find<QLabel>("addressComplaint")->text().contains("no download address"));
        field->setText(address);
        QTest::keyClick(field, Qt::Key_Return);
        QCOMPARE(preferences::downloadAddress(), address);
        QCOMPARE(server_->requests().size(), 1);
        askAndAccept();
        QTRY_VERIFY(scenario().hasStreets());
    }
};

QTEST_MAIN(GettingRoadsTest)
#include "getting_roads_test.moc"
