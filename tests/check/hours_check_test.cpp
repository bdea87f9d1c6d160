#include "routewright/check.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// The rules that a log breaks. Each word is a letter and minutes: d drives, w waits, s serves, b is a break and l a
/// layover.
QString brokenBy(const QString& rule, const QString& log, const std::string& used = "") {
    Csv csv{.customers = "id,x,y,service\n",
            .drivers = "id,returns,hours_used,fixed_cost\ntruck,no," + used + ",0\n",
            .settings = "key,value\nlayovers,allowed\nhours_rule," + rule.toStdString() + "\n"};
    Route route{.driver = "truck", .events = {{EventKind::Start, "D"}}};
    int x = 0;
    double now = 0;
    for (const QString& word : log.split(' ')) {
        const int minutes = word.mid(1).toInt();
        const double start = std::exchange(now, now + minutes);
        x += word[0] == 'd' ? minutes : 0;
        if (const std::string id = "C" + std::to_string(route.events.size()); word[0] == 's') {
            csv.customers += id + "," + std::to_string(x) + ",0," + std::to_string(minutes) + "\n";
            route.events.push_back({EventKind::Deliver, id, start, now});
        } else if (word[0] == 'b' || word[0] == 'l') {
            route.events.push_back({word[0] == 'b' ? EventKind::Break : EventKind::Layover, "", start, now});
        }
    }
    return rulesBroken(csv, {.status = Status::Feasible, .routes = {route}});
}

QString brokenByStay(const Event& stay, double objective, const std::string& settings = "") {
    const Csv csv{.customers = "id,x,y\nA,100,0\n",
                  .drivers =
                      "id,returns,battery,consumption,start_charge,min_charge,charge_power,hours_rule,fixed_cost\n"
                      "ev,no,100,1,80%,10,60,us,0\n",
                  .settings = "key,value\n" + settings,
                  .rechargers = "id,x,y,power,price\nR,50,0,300,2\n"};
    const Route route{
        .driver = "ev",
        .events = {{EventKind::Start, "D"}, stay, {EventKind::Deliver, "A", stay.end + 50, stay.end + 50}}};
    return rulesBroken(csv, {.status = Status::Feasible, .objective = objective, .routes = {route}});
}

} // namespace

class HoursCheckTest : public QObject {
    Q_OBJECT

private slots:
    void eachLimitHoldsToTheMinute_data() {
        QTest::addColumn<QString>("kept");
        QTest::addColumn<QString>("broken");
        QTest::newRow("us: 8 h at the wheel") << "d480 s5" << "d481 s5";
        QTest::newRow("us: anything else is a break") << "d480 w10 s10 b10 d60 s5" << "d480 w10 s10 b9 d60 s5";
        QTest::newRow("us: in a row") << "d300 s30 d200 s5" << "d300 s20 d10 s20 d190 s5";
        QTest::newRow("us: 11 h of driving") << "d480 b30 d180 s5" << "d480 b30 d181 s5";
        QTest::newRow("us: no driving after 14 h") << "d300 s300 d240 s300" << "d300 s300 d241 s5";
        QTest::newRow("us: a layover renews") << "d480 l600 d480 s5" << "d480 b600 d480 s5";
        QTest::newRow("eu: 4.5 h at the wheel") << "d270 b45 d270 s5" << "d270 b44 d270 s5";
        QTest::newRow("eu: service is no break") << "d200 s45 d70 s5" << "d200 s45 d71 s5";
        QTest::newRow("eu: 15 and then 30") << "d100 b15 d170 b30 d200 s5" << "d100 b30 d170 b15 d200 s5";
        QTest::newRow("eu: a first part in a row") << "d200 b45 b15 d270 b30 d60 s5" << "d200 b60 d270 b30 d60 s5";
        QTest::newRow("eu: 9 h of driving") << "d270 b45 d270 s5" << "d270 b45 d270 b45 d1 s5";
        QTest::newRow("eu: 13 h up") << "d60 w700 s20" << "d60 w700 s21";
        QTest::newRow("eu: 6 h of work") << "d60 s300 b30 d10 s5" << "d60 s301 b30 d10 s5";
        QTest::newRow("eu: 30 min over 6 h") << "d60 s240 b15 d10 b15 s60" << "d60 s240 b15 d10 b14 s60";
        QTest::newRow("eu: 45 min over 9 h") << "d60 s240 b30 d10 s230" << "d60 s240 b30 d10 s231";
        QTest::newRow("eu: not before the first work") << "d5 b30 d55 s240 b15 s200" << "b30 d60 s240 b15 s200";
        QTest::newRow("eu: nor after the last")
            << "d60 s240 b15 s70 b15 d1 l660 d9 s5" << "d60 s240 b15 s70 b15 l660 d9 s5";
    }

    void eachLimitHoldsToTheMinute() {
        QFETCH(const QString, kept);
        QFETCH(const QString, broken);
        const QString rule = QString(QTest::currentDataTag()).left(2);
        QCOMPARE(brokenBy(rule, kept), "");
        QVERIFY2(brokenBy(rule, broken).startsWith("hours_rule"), qPrintable(brokenBy(rule, broken)));
    }

    void theWeekCountsWhatWasUsed() {
        QCOMPARE(brokenBy("us", "d60 b90 s30 d30 s200", "68:00"), "");
        QCOMPARE(brokenBy("us", "d60 w90 s30 d30 s200", "68:00"), "hours_rule");
        QCOMPARE(brokenBy("eu", "d60 s200", "55:00"), "");
        QCOMPARE(brokenBy("eu", "d61 s200", "55:00"), "hours_rule");
    }

    void theLawSetsALayoversLength() {
        QCOMPARE(brokenBy("us", "d60 l600 s5"), "");
        QCOMPARE(brokenBy("eu", "d60 l659 s5"), "layover");
        QCOMPARE(brokenBy("us", "d60 l1441 s5"), "layover");
    }

    void aStayTakesWhatItsTimeAndTheBatteryAllow() {
        const auto stay = [](double minutes, double energy) {
            return Event{.kind = EventKind::Break, .at = "R", .start = 50, .end = 50 + minutes, .energy = energy};
        };
        QCOMPARE(brokenByStay(stay(30, 30), 60), "");
        QCOMPARE(brokenByStay(stay(30, 30), 0), "objective");
        QCOMPARE(brokenByStay(stay(29, 30), 60), "recharge");
        QCOMPARE(brokenByStay(stay(30, 29), 58), "battery");
        QCOMPARE(brokenByStay(stay(90, 71), 142), "recharge");
        QCOMPARE(brokenByStay(stay(30, 30), 60, "charging,full\n"), "recharge");
        QCOMPARE(brokenByStay({EventKind::Recharge, "R", 50, 120}, 140, "charging,full\n"), "");
    }
};

QTEST_APPLESS_MAIN(HoursCheckTest)
#include "hours_check_test.moc"
