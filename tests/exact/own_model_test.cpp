#include "exact/labelling/labelling_pricer.h"
#include "exact/tree.h"
#include "search/random.h"

#include <QTest>

#include <numeric>

using namespace routewright::exact;

namespace {

constexpr int stopCount = 7;
constexpr int depot = stopCount;
constexpr int mostStops = 4;

/// The travelling repairmen: a route costs the sum of its arrival times, and nothing on its arcs.
struct Repairman {
    struct Forward {
        int stops = 0;
        double time = 0;
    };

    struct Backward {
        int stops = 0; ///< After this one. Each waits for every leg before it.
    };

    Matrix<double> minutes;

    [[nodiscard]] static Forward start() { return {}; }
    [[nodiscard]] static Backward end() { return {}; }

    double extend(Forward& path, int from, int to) const {
        path.time += minutes(from, to);
        return ++path.stops <= mostStops ? path.time : infinity;
    }

    double extend(Backward& path, int to, int from) const {
        path.stops += to == depot ? 0 : 1;
        return path.stops < mostStops ? path.stops * minutes(from, to) : infinity;
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        const int waiting = to == depot ? 0 : tail.stops + 1;
        return head.stops + waiting <= mostStops ? waiting * (head.time + minutes(from, to)) : infinity;
    }

    /// Being later is no bar, only a cost for each stop to come.
    [[nodiscard]] static double dominanceGap(const Forward& a, const Forward& b) {
        return a.stops <= b.stops ? std::max(0.0, a.time - b.time) * (mostStops - b.stops) : infinity;
    }

    [[nodiscard]] static double dominanceGap(const Backward& a, const Backward& b) {
        return a.stops <= b.stops ? 0 : infinity;
    }
    [[nodiscard]] static double progress(const Forward& path) { return path.stops; }
    [[nodiscard]] static double progress(const Backward& path) { return path.stops; }
    [[nodiscard]] static double span(int /*from*/, int to) { return to == depot ? 0 : 1; }
    [[nodiscard]] static double limit() { return mostStops; }
    [[nodiscard]] static bool hasSurcharge() { return true; }
    [[nodiscard]] static bool isTwoWay() { return true; }
};

/// Two repairmen, with a rule of the model's own: at most one leg may cross from the first three stops to the others.
Problem repairProblem(const Matrix<double>& minutes) {
    Problem problem;
    for (int stop = 0; stop < stopCount; ++stop) {
        problem.taskOfStop.push_back(stop);
        problem.tasks.push_back({stop, 500});
        problem.neighbours.push_back({(stop + 1) % stopCount});
    }
    problem.vehicleTypes.push_back(
        {2, Matrix<double>(depot + 1), std::make_shared<LabellingPricer<Repairman>>(Repairman{minutes})});
    problem.rules.push_back(
        {.bounds = {.upper = 1},
         .arcs = {{setOf(std::array{0, 1, 2}, depot + 1), setOf(std::array{3, 4, 5, 6}, depot + 1)}}});
    return problem;
}

double bruteForce(const Matrix<double>& minutes) {
    std::array<int, stopCount> order{};
    std::iota(order.begin(), order.end(), 0);
    double best = infinity;
    do {
        double cost = 0;
        double time = 0;
        int crossings = 0;
        for (int position = 0; position < stopCount; ++position) {
            const int from = position % mostStops == 0 ? depot : order[position - 1];
            time = (from == depot ? 0 : time) + minutes(from, order[position]);
            cost += time;
            crossings += from < 3 && order[position] >= 3 ? 1 : 0;
        }
        best = crossings <= 1 ? std::min(best, cost) : best;
    } while (std::ranges::next_permutation(order).found);
    return best;
}

} // namespace

class OwnModelTest : public QObject {
    Q_OBJECT

private slots:
    void provesAModelWithItsOwnResourcesRuleAndBranching() {
        int askedToBranch = 0;
        for (unsigned seed = 0; seed < 200; ++seed) {
            routewright::search::Random random(seed);
            Matrix<double> minutes(depot + 1);
            for (int cell = 0; cell < (depot + 1) * (depot + 1); ++cell) {
                minutes(cell / (depot + 1), cell % (depot + 1)) = 1 + (20 * random.fraction());
            }
            Problem problem = repairProblem(minutes);
            problem.branchings = [&](const Flow& /*flow*/) {
                ++askedToBranch;
                return std::vector{entriesInto(std::array{0, 1, 2}, depot + 1)};
            };
            const Limits limits{.separatesCuts = seed % 5 == 0, .mostListedRoutes = seed % 2 == 0 ? 0U : 1000U};
            double found = infinity;
            Tree tree(problem, limits, {}, problem.costOf({}),
                      {[&](std::span<const Column> routes) { found = problem.costOf(routes); }, [] {}});
            while (!tree.isFinished()) {
                tree.step();
            }
            QVERIFY(tree.isProven());
            QCOMPARE(found, bruteForce(minutes));
        }
        QVERIFY(askedToBranch > 5);
    }
};

QTEST_APPLESS_MAIN(OwnModelTest)
#include "own_model_test.moc"
