#include "domain/wording.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

Driver driverOf(const std::string& headings, const std::string& cells) {
    return scenarioOf({.drivers = "id," + headings + "\nv," + cells + "\n"})->drivers[0];
}

Job jobOf(const std::string& headings, const std::string& cells) {
    return scenarioOf({.depots = "id,lat,lon\nD,50,4\n",
                       .customers = "id,lat,lon," + headings + "\nA,50.1,4.1," + cells + "\n"})
        ->jobs[0];
}

QString openingHoursOf(const Job& job) {
    return QString::fromStdString(windowsText({}, {.windows = job.delivery.openTimes()}));
}

QString breaksOf(const Driver& driver) {
    QStringList all;
    for (const Break& own : driver.breaks) {
        all << QString("%1 in %2-%3").arg(own.length.value).arg(own.window.earliest.value).arg(own.window.latest.value);
    }
    return all.join(", ");
}

QString errorOf(const Csv& csv) {
    const Problems problems = load(csv).problems;
    const auto error = std::ranges::find(problems, Severity::Error, &Problem::severity);
    return error == problems.end() ? QString() : QString::fromStdString(error->message + " " + error->remedy);
}

} // namespace

/// The rules of a delivery day, under the headings and in the forms that people type.
class ShiftHeadingsTest : public QObject {
    Q_OBJECT

private slots:
    void openingHours() {
        const QString meant = openingHoursOf(jobOf("windows", "8:00-12:00|14:00-17:00"));
        for (const auto& [headings, cells] : {std::pair{"Opening hours", "8-12 & 2-5"},
                                              {"Opening hours", "\"8:00-12:00, 2:00-5:00\""},
                                              {"Window 1,Window 2", "8-12,14-17"},
                                              {"From 1 (h),To 1 (h),From 2 (h),To 2 (h)", "8,12,14,17"},
                                              {"window,closed_window", "8-17,12-14"}}) {
            QCOMPARE(openingHoursOf(jobOf(headings, cells)), meant);
        }
        QCOMPARE(jobOf("Opening hours", "9-5").delivery.openTimes().back().latest.value, 17 * 60);
        QCOMPARE(jobOf("Opening hours", "22-5").delivery.openTimes().back().latest.value, 29 * 60);
        QVERIFY(errorOf({.customers = "id,x,y,Mittagspause\nA,1,1,12:00-14:00\n"}).contains("=closed_window"));
    }

    void furtherLoads() {
        for (const auto& [load, room] : {std::pair<std::string, std::string>{"demand_crates", "Capacity Crates"},
                                         {"Demand Crates", "capacity_crates"},
                                         {"Demand Crates", "Capacity Crates"},
                                         {"Pallets", "Pallet places"}}) {
            const auto scenario = scenarioOf({.customers = "id,x,y,demand," + load + "\nA,1,1,5,2\n",
                                              .drivers = "id,capacity," + room + "\nv,9,3\n"});
            QCOMPARE(scenario->furtherLoads.size(), 1U);
            QCOMPARE(scenario->jobs[0].demandOf(firstFurtherKind).value, 2);
            QCOMPARE(scenario->drivers[0].capacityOf(firstFurtherKind).value, 3);
        }
    }

    void breaks() {
        QCOMPARE(breaksOf(driverOf("Lunch break", "12:00-12:30")), "30 in 720-720");
        QCOMPARE(breaksOf(driverOf("Break length,Break window", "30,11:30-13:30")), "30 in 690-810");
        QCOMPARE(breaksOf(driverOf("Break 1,Break 2", "9:30-9:45,12:00-12:30")), "15 in 570-570, 30 in 720-720");
        QCOMPARE(breaksOf(driverOf("Frühstückspause,Mittagspause", "9:30-9:45,12:00-12:30")),
                 "15 in 570-570, 30 in 720-720");
        QVERIFY(errorOf({.drivers = "id,Lunch window\nv,11:00-14:00\n"}).contains("no column gives its length"));
        QVERIFY(errorOf({.drivers = "id,Lunch break\nv,12:00\n"}).contains("not how long"));
        QVERIFY(errorOf({.drivers = "id,Break\nv,30 min after 4.5 h\n"}).contains("--ignore"));
    }

    void trips() {
        for (const char* heading : {"Max trips", "Trips per day", "Touren pro Tag", "Nombre de tours", "Max ritten"}) {
            QCOMPARE(driverOf(heading, "2").maxTrips, 2);
        }
        QCOMPARE(driverOf("Reloads", "1").maxTrips, 2);
        QVERIFY(driverOf("Reload", "yes").maxTrips > 9);
        for (const std::string heading :
             {"Reload", "Beladezeit", "Nachladezeit", "Tempo di ricarico", "Herlaadtijd", "Turnaround (min)"}) {
            QCOMPARE(driverOf("Max trips," + heading, "2,20").reloadTime.value, 20);
        }
    }

    void pay() {
        const auto scenario = scenarioOf({.depots = "id,lat,lon\nD,50,4\n",
                                          .customers = "id,lat,lon\nA,50.1,4.1\n",
                                          .drivers = "id,Overtime after,Pauze,Pauze na\nv,8,30,4.5\n"});
        QCOMPARE(scenario->drivers[0].dutyPay.overtimeAfter.value, 480);
        QCOMPARE(scenario->drivers[0].breakAfter.value, 270);
        for (const char* heading : {"Hourly wage", "Stundenlohn", "Uurloon"}) {
            QCOMPARE(hourly(driverOf(heading, "30").dutyPay.perMinute), 30);
        }
        for (const std::string heading : {"Overtime pay", "Überstundenzuschlag"}) {
            QCOMPARE(hourly(driverOf("Overtime after (h)," + heading, "8,12").dutyPay.overtimeRate), 12);
        }
    }

    void releasesAndSetups() {
        for (const char* heading : {"Goods ready", "Ware bereit ab"}) {
            QCOMPARE(jobOf(heading, "11:00").release.value, 660);
        }
        for (const std::string heading : {"Ready at", "Prêt à", "Gereed om"}) {
            QVERIFY2(errorOf({.customers = "id,x,y," + heading + "\nA,1,1,11:00\n"}).contains("=release"),
                     heading.c_str());
        }
        QCOMPARE(jobOf("Ready time,Due time", "11:00,12:00").delivery.window.earliest.value, 660);
        for (const char* heading : {"Parking time", "Parkeertijd", "Aparcamiento (min)"}) {
            QCOMPARE(jobOf(heading, "5").delivery.setup.value, 5);
        }
    }

    void aHeadingMaySayThatOneIsTheMostUrgent() {
        const auto scenario = scenarioOf({.customers = "id,x,y,Priority (1=highest)\nA,1,1,1\nB,1,1,5\n"});
        QCOMPARE_GT(scenario->jobs[0].priority, scenario->jobs[1].priority);
    }
};

QTEST_APPLESS_MAIN(ShiftHeadingsTest)
#include "shift_headings_test.moc"
