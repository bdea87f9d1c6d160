#include "lp/binary_program.h"

#include <QTest>

#include <algorithm>

using namespace routewright::lp;

namespace {

/// Three pairs at half each cost 3 in the relaxation; the best whole choice is a pair and a single, at 4.5.
BinaryProgram oddCycle() {
    return {.rows = {{1, 1}, {1, 1}, {1, 1}},
            .columns = {{2, {0, 1}}, {2, {1, 2}}, {2, {0, 2}}, {3, {0}}, {2.5, {1}}, {3, {2}}},
            .knownColumns = {3, 4, 5}};
}

std::vector<int> chosenBelow(double cutoff, bool stop = false) {
    std::vector<int> chosen =
        searchBelow(oddCycle(), {cutoff, 100, 100, [stop] { return stop; }}).value_or(std::vector<int>());
    std::ranges::sort(chosen);
    return chosen;
}

} // namespace

class BinaryProgramTest : public QObject {
    Q_OBJECT

private slots:
    void branchesToTheBestWholeChoice() { QCOMPARE(chosenBelow(8.5), (std::vector{2, 4})); }

    void findsNothingAtTheCutoff() {
        QVERIFY(chosenBelow(4.5).empty());
        QVERIFY(!chosenBelow(4.51).empty());
    }

    void givesUpWhenToldTo() { QVERIFY(chosenBelow(8.5, true).empty()); }
};

QTEST_APPLESS_MAIN(BinaryProgramTest)
#include "binary_program_test.moc"
