#include "tests/ui/editing_fixture.h"
#include "ui/roads/speed_chart.h"
#include "ui/roads/traffic_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>

using namespace routewright;
using namespace routewright::testing;

class TrafficViewsTest : public EditingFixture {
    Q_OBJECT

    /// An hour away at the usual speed.
    const Csv morning_{.customers = "id,x,y,day,zone\nA,60,0,Mon,Centre\n",
                       .drivers = "id,returns,shift_start\nvan,no,8:00\n",
                       .settings = "key,value\ndeparture,shift_start\n"};

    double arrival() { return document().plan()->plan.routes.at(0).events.back().start; }

    void confirm() {
        find<ui::TrafficDialog>()->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        QTRY_VERIFY(window_->findChild<ui::TrafficDialog*>() == nullptr);
    }

    QString rows(std::string_view column) { return columnOf(*scenario().tables.find(TableKind::Traffic), column); }

private slots:
    void aDrawnRushHourRetimesThePlanAsOneStep() {
        openSolved(morning_);
        find<QPushButton>("traffic")->click();
        auto* chart = find<ui::SpeedChart>();
        QTest::mousePress(chart, Qt::LeftButton, {}, chart->pointAt(425, 0.5).toPoint());
        QTest::mouseMove(chart, chart->pointAt(650, 0.5).toPoint());
        QTest::mouseRelease(chart, Qt::LeftButton, {}, chart->pointAt(650, 0.5).toPoint());
        QCOMPARE(find<QLabel>("reading")->text(), "At 10:30, 50% of the usual speed: a drive of 10 minutes takes 20.");
        confirm();
        QCOMPARE(arrival(), 10 * 60);
        document().history().undo();
        QCOMPARE(arrival(), 9 * 60);
        document().history().redo();
        find<QPushButton>("traffic")->click();
        find<QPushButton>("none")->click();
        QTRY_VERIFY(!scenario().traffic);
        QCOMPARE(arrival(), 9 * 60);
    }

    void theKeysGiveAZoneAndTheWorkingDaysTheirOwnSpeeds() {
        Csv csv = morning_;
        csv.traffic = "from_time,speed_factor\n0:00,1\n";
        openSolved(csv);
        find<QPushButton>("traffic")->click();
        auto* chart = find<ui::SpeedChart>();
        find<QComboBox>("trafficDays")->setCurrentText("Mon-Fri");
        QTest::keyClick(chart, Qt::Key_Down);
        find<QComboBox>("zone")->setCurrentText("Centre");
        QTest::keyClick(chart, Qt::Key_Down);
        QTest::keyClick(chart, Qt::Key_Right, Qt::ShiftModifier);
        confirm();
        QCOMPARE(rows("from_time"), "0:00|0:00|8:00|8:30|0:00|8:00|9:00");
        QCOMPARE(rows("speed_factor"), "1|1|0.95|1|1|0.9|1");
        QVERIFY(rows("days").startsWith("Sat|Sun|Mon-Fri"));
        QCOMPARE(arrival(), (9 * 60) + 6);
    }

    void theCurveIsFittedToAFileOrSaysWhatIsWrongWithIt() {
        openSolved(morning_);
        find<QPushButton>("traffic")->click();
        std::string log = "arrival,departure,actual_arrival,actual_departure\n";
        for (int hour = 1; hour < 12; ++hour) {
            log += QString("%1:00,%1:00,%2:00,%2:00\n").arg(hour).arg(2 * hour).toStdString();
        }
        const QTemporaryDir folder;
        const QString file = folder.filePath("stops.csv");
        writeFile(file.toStdString(), log + "<b>,,,\n");
        find<ui::TrafficDialog>()->fitTo({file});
        const QLabel* message = find<ui::TrafficDialog>()->findChild<QLabel*>("message");
        QTRY_VERIFY2(message->text().startsWith("stops.csv, row 13, arrival: \"<b>\""), qPrintable(message->text()));
        writeFile(file.toStdString(), log);
        find<ui::TrafficDialog>()->fitTo({file});
        QTRY_VERIFY(message->text().startsWith("Fitted to 10 legs."));
        confirm();
        QCOMPARE(arrival(), 10 * 60);
    }
};

QTEST_MAIN(TrafficViewsTest)
#include "traffic_views_test.moc"
