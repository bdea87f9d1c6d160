#include "api/load_tables.h"
#include "io/table_files.h"
#include "tests/support/sheets.h"
#include "travel/travel.h"

#include <QTemporaryDir>
#include <QTest>

using namespace routewright;
using namespace routewright::testing;

namespace {

constexpr const char* brussels = "id,lat,lon\nD,50.85,4.35\n";

} // namespace

/// A planner's own distances and times, as squares or lists and in any unit.
class MatrixShapesTest : public QObject {
    Q_OBJECT

private slots:
    void aFullMatrixNeedsNoPositions() {
        const auto scenario = scenarioOf(
            {.depots = "id\nD\n", .customers = "id\nA\nB\n", .matrix = ",D,A,B\nD,0,3,4\nA,3,-,5\nB,4,5,0\n"});
        QCOMPARE(solved(*scenario).objective, 12);
        const Position a = scenario->places[1].position;
        const Position b = scenario->places[2].position;
        QCOMPARE(std::hypot(a.x - b.x, a.y - b.y), 5);
    }

    void holdsAMatrixAgainstThePositions() {
        const auto outcomeOf = [](const std::string& matrix) {
            const Interpretation read =
                interpreted({.depots = brussels, .customers = "id,lat,lon\nA,50.88,4.7\n", .matrix = matrix});
            return read.questions.empty() ? placesOf(read.problems).toStdString() : read.questions.front().guess;
        };
        const std::string header = "from,to,distance,duration\n";
        QCOMPARE(outcomeOf(header + "D,A,30,35\nA,D,30,35\n"), "");
        QCOMPARE(outcomeOf(header + "D,A,30000,35\n"), "distance (m)");
        QCOMPARE(outcomeOf(header + "D,A,18,35\n"), "distance (mi)");
        QCOMPARE(outcomeOf(header + "D,A,30,2100\n"), "duration (s)");
        QCOMPARE(outcomeOf(header + "D,A,30,0.6\n"), "duration (h)");
        QCOMPARE(outcomeOf(header + "D,A,0,0\nA,D,0,0\n"), "matrix.csv:0:");
        const Csv square{
            .depots = brussels, .customers = "id,lat,lon\nA,50.88,4.7\n", .matrix = ",D,A\nD,0,2100\nA,2100,0\n"};
        QCOMPARE(outcomeOf(square.matrix), "duration (s)");
        const auto timed = loadWith(square, {{"matrix:Column A", "duration (s)"}}).scenario;
        QCOMPARE(legBetween(*timed, {}, 0, 1).value_or(Leg()).duration.value, 35);
    }

    void readsDrivingTimesFromASecondSquare() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        const auto legBack = [&] {
            Problems problems;
            const auto scenario = loadTables(readTables(path, problems).value_or(TableSet())).scenario;
            const Leg leg = scenario ? legBetween(*scenario, {}, 1, 0).value_or(Leg()) : Leg();
            return hasErrors(problems) ? placesOf(problems)
                                       : QString("%1 km, %2 min").arg(leg.distance.value).arg(leg.duration.value);
        };
        writeFile(path / "depots.csv", "id,x,y\nD,0,0\n");
        writeFile(path / "customers.csv", "id,x,y\nA,3,0\n");
        writeFile(path / "drivers.csv", "id\nvan\n");
        writeFile(path / "opening times.csv", "id,open\nA,\"8:00\n");
        writeFile(path / "times (s).csv", ",A,D\nA,0,1200\nD,600,0\n");
        QVERIFY2(legBack().endsWith(" 20 min"), qPrintable(legBack()));
        writeFile(path / "distances.csv", ",D,A\nD,0,4\nA,5,0\nSource: our logbook\n");
        QCOMPARE(legBack(), "5 km, 20 min");
        writeFile(path / "times (s).csv", "A,D\n0,1200\n600,0\n");
        QCOMPARE(legBack(), "times (s).csv:0:");
        writeFile(path / "times (s).csv", ",D,B\nD,0,1\nB,1,0\n");
        QCOMPARE(legBack(), "times (s).csv:0:");
        writeFile(path / "times, old.csv", ",A,D\nA,0,1\nD,1,0\n");
        QCOMPARE(legBack(), "times (s).csv:0: times, old.csv:0:");
    }
};

QTEST_APPLESS_MAIN(MatrixShapesTest)
#include "matrix_shapes_test.moc"
