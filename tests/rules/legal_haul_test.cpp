#include "check/audit.h"
#include "domain/wording.h"
#include "io/exports/plan_json.h"
#include "io/exports/plan_tables.h"
#include "routewright/export.h"
#include "tests/support/scenarios.h"

#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

const std::string haul = "key,value\nmodel,longhaul\nhours_rule,us\n";

/// Each event of that kind, as "id time".
QStringList timesOf(const Scenario& scenario, const Plan& plan, EventKind kind) {
    QStringList times;
    for (const Event& event : plan.routes | std::views::transform(&Route::events) | std::views::join) {
        if (event.kind == kind) {
            times << QString::fromStdString(event.at + " " + timeText(scenario, Duration(event.start)));
        }
    }
    return times;
}

QString chargesOf(const Plan& plan) {
    QStringList charges;
    for (const Event& event : plan.routes.at(0).events) {
        if (event.energy) {
            charges << QString::fromStdString(event.at + " " + numberText(*event.energy));
        }
    }
    return charges.join(", ");
}

QString refusalOf(const Csv& csv) {
    return placesOf(load(csv).problems);
}

} // namespace

class LegalHaulTest : public QObject {
    Q_OBJECT

private slots:
    void theLawOfTheFirstDepotIsTheDefault() {
        const auto ruleAt = [](const std::string& longitude, const std::string& settings) {
            return scenarioOf({.depots = "id,lat,lon\nD,40," + longitude + "\n",
                               .customers = "id,lat,lon\nA,41," + longitude + "\n",
                               .settings = "key,value\n" + settings})
                ->drivers[0]
                .hoursRule;
        };
        QCOMPARE(ruleAt("-90", "model,longhaul\n"), HoursRule::Us);
        QCOMPARE(ruleAt("-9", "model,longhaul\n"), HoursRule::Eu);
        QCOMPARE(ruleAt("-90", "model,longhaul\nmax_work,14:00\n"), HoursRule::None);
        QCOMPARE(ruleAt("-90", "model,standard\n"), HoursRule::None);
    }

    void whatIsAmbiguousOrDoesNotCombineIsRefused() {
        QCOMPARE(refusalOf({.drivers = "id,hours_used\nT,41\n", .settings = haul}), "drivers.csv:2:hours_used");
        QCOMPARE(refusalOf({.drivers = "id,hours_used (h)\nT,41\n", .settings = haul}), "");
        QCOMPARE(refusalOf({.drivers = "id,hours_used\nT,41:00\n"}), "drivers.csv:2:hours_used");
        QCOMPARE(refusalOf({.drivers = "id,hours_rule\nT,uk\n"}), "drivers.csv:2:hours_rule");
        QCOMPARE(refusalOf({.drivers = "id,battery,consumption,start_charge\nT,500,1,0.8\n"}),
                 "drivers.csv:2:start_charge");
        QCOMPARE(refusalOf({.drivers = "id,battery,consumption,start_charge\nT,500,1,120%\n"}),
                 "drivers.csv:2:start_charge");
        for (const char* setting : {"max_work,14:00\n", "waiting,forbidden\n", "max_layover,9:00\n"}) {
            QVERIFY2(hasErrors(load({.settings = haul + setting}).problems), setting);
        }
    }

    void chargesPricesAndEmissionsAreReadAsPeopleWriteThem() {
        const auto scenario =
            scenarioOf({.drivers = "id,battery,consumption,Start SoC (%),Reserve,CO2 (g/km)\nT,500,1,80,10 %,900\n",
                        .settings = "key,value\ndistance_unit,mi\n",
                        .rechargers = "id,x,y,power,Price (ct/kWh)\nR,1,1,50,48\n"});
        QCOMPARE(scenario->drivers[0].startCharge.value, 400);
        QCOMPARE(scenario->drivers[0].minCharge.value, 50);
        QCOMPARE(scenario->drivers[0].co2PerDistance.value_or(0), 0.9 * 1.609344);
        QCOMPARE(scenario->rechargers[0].price.value, 0.48);
    }

    void aTruckBuysWhereItIsCheapAndNoMoreThanItNeeds() {
        const auto planAt = [](const std::string& prices) {
            return solved(*scenarioOf({.customers = "id,x,y\nA,240,0\n",
                                       .drivers = "id,returns,battery,consumption\nev,no,100,1\n",
                                       .rechargers = "id,x,y,power,price\n" + prices}));
        };
        QCOMPARE(chargesOf(planAt("R,90,0,60,1\nS,160,0,60,2\n")), "R 90, S 50");
        QCOMPARE(chargesOf(planAt("R,90,0,60,2\nS,160,0,60,1\n")), "R 60, S 80");
    }

    void aDeadlineSplitsTheChargeBetweenCheapAndQuick() {
        // The slow one alone would take 90 minutes, and each kWh moved to the quick one saves 0.75 of them.
        const Plan plan = solved(*scenarioOf({.customers = "id,x,y,latest\nA,240,0,335\n",
                                              .drivers = "id,returns,battery,consumption\nev,no,100,1\n",
                                              .rechargers = "id,x,y,power,price\nR,90,0,60,1\nS,160,0,240,2\n"}));
        QCOMPARE(chargesOf(plan), "R 80, S 60");
    }

    void aTruckChargesWhileItsDriverSleeps() {
        const Plan plan =
            solved(*scenarioOf({.customers = "id,x,y,latest\nA,900,0,25:00\n",
                                .drivers = "id,returns,battery,consumption,layover_cost\nev,no,500,1,70\n",
                                .settings = haul,
                                .rechargers = "id,x,y,power\nR,450,0,50\n"}));
        const Event& night = plan.routes.at(0).events.at(1);
        QVERIFY(night.kind == EventKind::Layover && night.at == "R" && night.energy == 400);
        QCOMPARE(plan.objective, 70);
        QCOMPARE(parsePlan(toJson(plan), {}).value().routes.at(0).events.at(1).energy, 400);
    }

    void nobodyWaitsOutANightOnDuty() {
        Csv csv{.customers = "id,x,y,earliest,latest\nA,60,0,16:00,16:00\nB,120,0,32:00,32:00\n",
                .drivers = "id,returns,fixed_cost\nT,no,100\n",
                .settings = haul};
        const auto scenario = scenarioOf(csv);
        const Plan plan = solved(*scenario);
        const Event& night = plan.routes.at(0).events.at(2);
        QVERIFY(night.kind == EventKind::Break && night.start == 17 * 60 && night.end == 32 * 60);
        QCOMPARE(plan.objective, 100);
        csv.drivers = "id,returns\nT,no\n";
        QCOMPARE(solved(*scenarioOf(csv)).routes.at(0).events.at(2).kind, EventKind::Layover);
    }

    void vansTakeTurnsAtOnePlug() {
        const Csv csv{.customers = "id,x,y,demand\nA,150,1,1\nB,150,-1,1\n",
                      .drivers = "id,count,capacity,returns,battery,consumption\nev,2,1,no,100,1\n",
                      .rechargers = "id,x,y,power,plugs\nR,80,0,60,1\n"};
        Plan plan = solved(*scenarioOf(csv));
        QVERIFY(plan.unserved.empty());
        std::ranges::sort(plan.routes, {}, [](const Route& route) { return route.events.at(1).start; });
        QCOMPARE(plan.routes.at(1).events.at(1).start, plan.routes.at(0).events.at(1).end);
        for (Event& event : plan.routes.at(1).events) {
            event.start -= 10;
            event.end -= 10;
        }
        QVERIFY(rulesBroken(csv, plan).contains("plugs"));
    }

    void undatedHoursHoldOnEveryDayOfACalendar() {
        const auto scenario = scenarioOf({.depots = "id,x,y,open,close\nD,0,0,6:00,20:00\n",
                                          .customers = "id,x,y,service,earliest,latest\n"
                                                       "A,400,0,60,2027-01-12 13:00,13:00\nB,600,0,60,7:00,7:00\n",
                                          .drivers = "id,shift_start\nT,2027-01-12 5:00\n",
                                          .settings = haul});
        const Plan plan = solved(*scenario);
        QCOMPARE(timesOf(*scenario, plan, EventKind::Deliver),
                 (QStringList{"A Tue 12 Jan 13:00", "B Wed 13 Jan 07:00"}));
        const Audit audit = auditPlan(*scenario, plan);
        QVERIFY(columnOf(stopsTable(*scenario, plan, audit), "start").contains("2027-01-13 07:00:00"));
        const Table log = logTable(*scenario, plan, audit);
        double minutes = 0;
        for (const QString& cell : columnOf(log, "duration").split('|')) {
            minutes += cell.toDouble();
        }
        QCOMPARE(minutes, 2 * minutesPerDay);
        QVERIFY(columnOf(log, "status").startsWith("off_duty|driving|on_duty"));
    }

    void anAppointmentMayNameItsMonthButIsNoSerialNumber() {
        const auto withTime = [](const std::string& time) {
            return Csv{.customers = "id,x,y,earliest\nA,1,0,2027-10-11 0:00\nB,2,0,\"" + time + "\"\n",
                       .settings = haul};
        };
        for (const char* time : {"12 Oct 2027 08:00", "October 12, 2027 8:00 AM", "12-Oct-27 8:00"}) {
            QCOMPARE(scenarioOf(withTime(time))->jobs[1].delivery.window.earliest.value, 32 * 60);
        }
        QCOMPARE(refusalOf(withTime("46672.33333")), "customers.csv:3:earliest");
    }

    void oneTruckComesBackForEachDate() {
        const auto scenario =
            scenarioOf({.customers = "id,x,y,demand,day,earliest,latest\n"
                                     "A,100,0,1,2027-01-11,9:00,9:00\nA,100,0,1,2027-01-13,10:00,10:00\n",
                        .drivers = "id,capacity\nT,1\n",
                        .settings = haul});
        const Plan plan = solved(*scenario);
        QCOMPARE(timesOf(*scenario, plan, EventKind::Deliver),
                 (QStringList{"A@2027-01-11 Mon 11 Jan 09:00", "A@2027-01-13 Wed 13 Jan 10:00"}));
        QCOMPARE(timesOf(*scenario, plan, EventKind::Reload).size(), 1);
    }

    void aDailyShiftEndsTheWorkEachEvening() {
        Csv csv{.customers = "id,x,y,earliest,latest\nA,600,0,2027-01-11 0:00,2027-01-15 0:00\n",
                .drivers = "id,returns,shift_start,shift_end\nT,no,8:00,15:00\n",
                .settings = haul};
        const auto scenario = scenarioOf(csv);
        const Plan plan = solved(*scenario);
        QCOMPARE(timesOf(*scenario, plan, EventKind::Deliver), QStringList{"A Tue 12 Jan 11:00"});
        csv.drivers = "id,returns,shift_start,shift_end\nT,no,8:00,14:00\n";
        QCOMPARE(rulesBroken(csv, plan), "shift");
    }

    void aDriversDaysBoundTheRoute() {
        Csv csv{.customers = "id,x,y,day\nA,10,0,2027-01-11\nB,10,0,2027-01-14\n",
                .drivers = "id,days\nT,Mon|Tue\n",
                .settings = haul};
        QCOMPARE(solved(*scenarioOf(csv)).unserved.at(0).id, "B");
        csv.drivers = "id,days\nT,Mon|Thu\n";
        QCOMPARE(refusalOf(csv), "drivers.csv:2:days");
    }

    void aLeftoverNamesTheHoursThatItLacks() {
        const auto reasonFor = [](const std::string& drivers, const std::string& settings) {
            const Csv csv{.customers = "id,x,y\nA,300,0\n", .drivers = drivers, .settings = settings};
            return QString::fromStdString(solved(*scenarioOf(csv)).unserved.at(0).reason);
        };
        QVERIFY(
            reasonFor("id,hours_rule\nT,eu\n", "").contains("10 h of driving, and hours_rule leaves \"T\" 9 h a day"));
        QVERIFY(reasonFor("id,hours_used\nT,65:00\n", haul).contains("5 h this week"));
    }
};

QTEST_APPLESS_MAIN(LegalHaulTest)
#include "legal_haul_test.moc"
