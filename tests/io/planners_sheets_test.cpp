#include "api/load_tables.h"
#include "domain/wording.h"
#include "io/import/answers.h"
#include "io/import/starter.h"
#include "io/table_files.h"
#include "io/text/days.h"
#include "tests/support/fingerprint.h"
#include "tests/support/scenarios.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

using Figures = std::map<QString, double>;

/// Where a figure is not what was meant. One that the owner did not give must be the default.
QStringList differences(const QString& row, const QJsonObject& meant, const Figures& read, const Figures& defaults) {
    QStringList found;
    for (const auto& [key, value] : read) {
        const auto usual = defaults.find(key);
        const double wanted = meant[key].toDouble(usual != defaults.end() ? usual->second : value);
        if (value != wanted && !(std::abs(value - wanted) < 1e-4)) {
            found << QString("%1 %2 is %3, not %4").arg(row, key).arg(value).arg(wanted);
        }
    }
    return found;
}

Figures figuresOf(const Scenario& scenario, const Job& job) {
    const Position door = scenario.places[job.delivery.place].position;
    const std::vector<TimeWindow> open = job.delivery.openTimes();
    const Visit pickup = job.pickup.value_or(Visit());
    const Position shop = job.pickup ? scenario.places[pickup.place].position : Position();
    return {{"lat", door.y},
            {"lon", door.x},
            {"demand", job.demand.value},
            {"volume", job.volume.value},
            {"collect", job.collect.value},
            {"service", job.delivery.service.value},
            {"earliest", open.front().earliest.value},
            {"latest", open.front().latest.value},
            {"next_earliest", open.size() > 1 ? open[1].earliest.value : 0},
            {"next_latest", open.size() > 1 ? open[1].latest.value : 0},
            {"further load", job.furtherLoads.empty() ? 0 : job.demandOf(2).value},
            {"priority", job.priority},
            {"pickup_lat", shop.y},
            {"pickup_lon", shop.x},
            {"pickup_earliest", pickup.window.earliest.value},
            {"pickup_latest", pickup.window.latest.value},
            {"required", job.required ? 1 : 0},
            {"revenue", job.revenue.value},
            {"skill count", job.skills.size()}};
}

Figures figuresOf(const Driver& driver, bool hasCosts) {
    const Break rest = driver.breaks.empty() ? Break() : driver.breaks.front();
    return {{"count", driver.count},
            {"further capacity", driver.furtherCapacities.empty() ? 0 : driver.capacityOf(2).value},
            {"break_duration", rest.length.value},
            {"break_earliest", rest.window.earliest.value},
            {"break_latest", rest.window.latest.value},
            {"capacity", driver.capacity.value},
            {"volume_capacity", driver.volumeCapacity.value},
            {"shift_start", driver.shift.earliest.value},
            {"shift_end", driver.shift.latest.value},
            {"max_duration", driver.maxDuration.value},
            {"max_stops", driver.maxStops},
            {"max_distance", driver.maxDistance.value},
            {"fixed_cost", driver.tariff.fixed.value},
            {"cost_per_distance", hasCosts ? driver.tariff.perDistance.value : 0},
            {"cost_per_hour", hourly(driver.tariff.perMinute)},
            {"skill count", driver.skills.size()}};
}

QJsonObject rowOf(const QJsonArray& rows, int index) {
    QJsonObject row = rows[index].toObject();
    row["skill count"] = row["skills"].toArray().size();
    return row;
}

QStringList misreadings(const Scenario& scenario, const QJsonObject& meant) {
    const QJsonArray jobs = meant["jobs"].toArray();
    const QJsonArray drivers = meant["drivers"].toArray();
    const QJsonArray depots = meant["depots"].toArray();
    if (jobs.size() != std::ssize(scenario.jobs) ||
        (!drivers.isEmpty() && drivers.size() != std::ssize(scenario.drivers)) ||
        depots.size() > std::ssize(scenario.depots)) {
        return {QString("%1 jobs and %2 drivers").arg(scenario.jobs.size()).arg(scenario.drivers.size())};
    }
    Figures ofJob = figuresOf(scenario, Job());
    std::erase_if(ofJob, [](const auto& entry) { return entry.first == "lat" || entry.first == "lon"; });
    // A date that all windows share needs no day.
    const bool isOneDay = scenario.days.front().empty() && std::ranges::all_of(jobs, [&](const auto& job) {
                              return job.toObject()["day"] == jobs.first()["day"];
                          });
    QStringList found;
    for (int index = 0; index < jobs.size(); ++index) {
        const Job& job = scenario.jobs[index];
        const QJsonObject row = rowOf(jobs, index);
        const QString id = QString::fromStdString(job.id);
        found << differences(id, row, figuresOf(scenario, job), ofJob);
        if (row["id"].toString(id) != id ||
            (!isOneDay && Day(row["day"].toString().toStdString()) != Day(scenario.days[job.day]))) {
            found << QString("%1 is on '%2', not %3 on '%4'")
                         .arg(id, scenario.days[job.day].c_str(), row["id"].toString(), row["day"].toString());
        }
    }
    for (int index = 0; index < drivers.size(); ++index) {
        found << differences("driver", rowOf(drivers, index), figuresOf(scenario.drivers[index], scenario.costsGiven),
                             figuresOf(Driver(), true));
    }
    for (int index = 0; index < depots.size(); ++index) {
        const Depot& depot = scenario.depots[index];
        const Position place = scenario.places[depot.place].position;
        found << differences("depot", rowOf(depots, index),
                             {{"lat", place.y},
                              {"lon", place.x},
                              {"open", depot.hours.earliest.value},
                              {"close", depot.hours.latest.value}},
                             {{"open", 0}, {"close", INFINITY}});
    }
    return found;
}

/// With a depot and vans where the sheets have none.
LoadResult completed(TableSet tables, const Problems& problems) {
    if (tables.find(TableKind::Drivers) == nullptr) {
        tables.put(TableKind::Drivers, aFewVans(tables, "1", ""));
    }
    if (tables.find(TableKind::Depots) == nullptr) {
        tables.put(TableKind::Depots, oneDepot(tables, "48", "5"));
    }
    return loadTables(tables, {}, problems);
}

} // namespace

/// Sheets in the shapes that other planners, shops and ERPs write, with invented data. Each meant.json is
/// model-labelled: what the sheet's owner means, under "beyond" the headings of limits that cannot be planned, and
/// under "doubtful" those that are asked about with the right suggestion.
class PlannersSheetsTest : public QObject {
    Q_OBJECT

private slots:
    void readsWhatTheOwnerMeans_data() {
        QTest::addColumn<QString>("folder");
        const QFileInfoList folders =
            QDir(sourcePath("tests/data/sheets")).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot);
        QVERIFY(folders.size() >= 20);
        for (const QFileInfo& folder : folders) {
            QTest::newRow(qPrintable(folder.fileName())) << folder.filePath();
        }
    }

    void readsWhatTheOwnerMeans() {
        QFETCH(const QString, folder);
        QFile file(folder + "/meant.json");
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QJsonObject meant = QJsonDocument::fromJson(file.readAll()).object();
        Problems problems;
        TableRequest request;
        const QStringList doubtful = meant["doubtful"].toVariant().toStringList();
        QStringList asked;
        for (const Question& question :
             interpretTables(folder.toStdString(), problems).value_or(Interpretation()).questions) {
            asked << QString::fromStdString(question.heading);
            const bool takesGuess = question.guess.ends_with("window") || doubtful.contains(asked.back());
            request.options.answers.push_back(
                answerFor(question.table, question.heading, takesGuess ? question.guess : ""));
        }
        QStringList beyond = meant["beyond"].toVariant().toStringList() + doubtful;
        for (QStringList* list : {&asked, &beyond}) {
            list->sort();
            list->removeDuplicates();
        }
        QCOMPARE(asked.join('|'), beyond.join('|'));

        const TableSet tables = readTables(folder.toStdString(), problems, request).value_or(TableSet());
        const LoadResult loaded = completed(tables, problems);
        QCOMPARE(placesOf(loaded.problems), "");
        const QStringList wrong = misreadings(*loaded.scenario, meant);
        QVERIFY2(wrong.isEmpty(), qPrintable(wrong.mid(0, 5).join("; ")));

        // What is converted needs no answers again.
        for (const char* name : {"tables", "tables.xlsx"}) {
            const QTemporaryDir scratch;
            QVERIFY(writeTables(loaded.scenario->tables, scratch.filePath(name).toStdString()));
            const LoadResult again = loadScenario(scratch.filePath(name).toStdString());
            QCOMPARE(placesOf(again.problems), "");
            QCOMPARE(fingerprintOf(*again.scenario), fingerprintOf(*loaded.scenario));
        }
    }
};

QTEST_APPLESS_MAIN(PlannersSheetsTest)
#include "planners_sheets_test.moc"
