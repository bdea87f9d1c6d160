#include "lp/linear_program.h"

#include <QTest>

using namespace routewright::lp;

namespace {

bool never() {
    return false;
}

/// Three pairs at half each cost 3; the best whole choice is a pair and a single, at 4.5.
LinearProgram oddCycle() {
    LinearProgram program;
    program.add(std::vector(3, Constraint{.bounds = {1, 1}}));
    program.add(std::vector<Variable>{
        {2, {{0, 1}, {1, 1}}}, {2, {{1, 1}, {2, 1}}}, {2, {{0, 1}, {2, 1}}}, {3, {{0, 1}}}, {2.5, {{1, 1}}}});
    return program;
}

} // namespace

class LinearProgramTest : public QObject {
    Q_OBJECT

private slots:
    void followsChangesAndLeavesItsCopiesAlone() {
        LinearProgram program = oddCycle();
        QVERIFY(program.solve(never));
        QCOMPARE(program.objective(), 3);
        QCOMPARE(program.duals()[1], 1);

        LinearProgram cut = program;
        cut.add(std::vector<Constraint>{{{.upper = 1}, {{0, 1}, {1, 1}, {2, 1}}}});
        QVERIFY(cut.solve(never) && !cut.isSlack(3));
        QCOMPARE(cut.objective(), 4.5);
        cut.removeConstraints(std::vector{3});
        cut.removeVariables(std::vector{0, 4});
        QVERIFY(cut.solve(never));
        QCOMPARE(cut.objective(), 5);
        QCOMPARE(program.values()[0], 0.5);
    }

    void provesAWholeOptimumOrThatThereIsNone() {
        const IntegerResult found = oddCycle().solveInteger(100, 100, never);
        QVERIFY(found.isExhaustive && found.values == std::vector<double>({0, 0, 1, 0, 1}));
        const IntegerResult none = oddCycle().solveInteger(4.49, 100, never);
        QVERIFY(none.isExhaustive && none.values.empty());
    }

    void provesNothingOnceStopped() {
        int polls = 0;
        QVERIFY(oddCycle().solveInteger(100, 100, [&] { return ++polls < 0; }).isExhaustive);
        QVERIFY(polls > 1);
        for (int stopAt = 1; stopAt <= polls; ++stopAt) {
            int asked = 0;
            QVERIFY(!oddCycle().solveInteger(100, 100, [&] { return ++asked == stopAt; }).isExhaustive);
        }
    }
};

QTEST_APPLESS_MAIN(LinearProgramTest)
#include "linear_program_test.moc"
