#include "dispatch/proof/wave_proof.h"
#include "dispatch/search/annealer.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "tests/support/random_scenario.h"
#include "tests/support/random_waves.h"

#include <QTest>

#include <numeric>
#include <ranges>

using namespace routewright;
using namespace routewright::dispatch;
using namespace routewright::testing;

namespace {

constexpr double missingCost = 1e5;

/// Half are on a plane. The others are asymmetric, lack roads, and have detours that pay.
Wave randomWave(search::Random& random) {
    const int orders = random.between(1, 6);
    Wave wave{.steps = exact::Matrix<double>(orders + 1),
              .longestDelivery = random.chance(0.5) ? random.between(12, 40) : infinity,
              .interval = static_cast<double>(random.between(8, 15)),
              .waitWeight = random.chance(0.8) ? 1.0 : 0.0};
    const bool isPlanar = random.chance(0.5);
    std::vector<std::array<double, 3>> places;
    for (int index = 0; index <= orders; ++index) {
        places.push_back({15 * random.fraction(), 15 * random.fraction(), index < orders ? 1.0 * random.below(4) : 0});
    }
    for (int cell = 0; cell < (orders + 1) * (orders + 1); ++cell) {
        const auto [x, y, service] = places[cell / (orders + 1)];
        const auto [toX, toY, ignored] = places[cell % (orders + 1)];
        const double byRoad = random.chance(0.15) ? infinity : random.below(15);
        wave.steps(cell / (orders + 1), cell % (orders + 1)) =
            service + (isPlanar ? std::hypot(x - toX, y - toY) : byRoad);
    }
    for (int order = 0; order < orders; ++order) {
        wave.demands.push_back(random.below(4));
    }
    for (int vehicleType = random.between(1, 2); vehicleType > 0; --vehicleType) {
        wave.vehicleTypes.push_back({random.between(1, 3), random.chance(0.5) ? random.between(3, 8) : infinity,
                                     random.chance(0.3) ? random.between(20, 45) : infinity, 1 - wave.waitWeight});
    }
    if (random.chance(0.6)) {
        wave.vehicleTypes.push_back({orders, 6, infinity, random.chance(0.5) ? 10 : 0.5, false});
    }
    wave.mostRiders = random.chance(0.2) ? random.below(3) : wave.mostRiders;
    return wave;
}

/// Volumes, skills and windows, each in some of the waves.
Wave withFurtherLimits(Wave wave, search::Random& random) {
    const bool hasVolumes = random.chance(0.4);
    const double opening = random.chance(0.7) ? 0.5 : 0;
    const bool hasWindows = random.chance(0.8);
    for (int order = 0; order < wave.orderCount(); ++order) {
        const double opens = random.chance(opening) ? random.below(30) : 0;
        wave.bulks.resize(hasVolumes ? order + 1 : 0, {{1.0 * random.below(4)}});
        wave.windows.resize(hasWindows ? order + 1 : 0,
                            {opens, random.chance(0.5) ? opens + random.below(20) : infinity});
    }
    wave.mayWait = random.chance(0.75);
    for (VehicleType& vehicleType : wave.vehicleTypes) {
        vehicleType.room.amounts.front() = random.chance(0.7) ? random.between(2, 6) : infinity;
        vehicleType.barred.resize(random.chance(0.3) ? wave.orderCount() : 0);
        std::generate(vehicleType.barred.begin(), vehicleType.barred.end(), [&] { return random.chance(0.3); });
    }
    return wave;
}

Future randomFuture(search::Random& random, const Wave& wave) {
    Estimate estimate;
    std::vector<int> riders;
    for (int later = 1; later <= 4; ++later) {
        riders.push_back(random.between(2, 6));
        if (later == 1 || random.chance(0.8)) {
            RiderCurve& curve = estimate.curves[later] = {.fewest = 1, .staffings = {}};
            const double work = random.between(30, 200);
            for (int sent = 1; sent <= 6; ++sent) {
                curve.staffings.push_back({.cost = work / sent, .riders = {1.0 * sent, random.fraction() * sent}});
            }
        }
    }
    return {estimate, 0, riders, 150, wave.wavesMissed(wave.longestTrip())};
}

/// The cheapest order of every set of stops, for each vehicle type and number of waves missed.
std::map<std::tuple<unsigned, int, int>, double> everyTrip(const Wave& wave) {
    std::map<std::tuple<unsigned, int, int>, double> trips;
    for (unsigned set = 1; set < 1U << wave.orderCount(); ++set) {
        std::vector<int> stops;
        std::ranges::copy_if(std::views::iota(0, wave.orderCount()), std::back_inserter(stops),
                             [&](int order) { return ((set >> order) & 1U) != 0; });
        do {
            const TripFigures trip = wave.figuresOf(stops);
            for (int vehicleType = 0; vehicleType < std::ssize(wave.vehicleTypes); ++vehicleType) {
                if (wave.allows(wave.vehicleTypes[vehicleType], trip) &&
                    wave.vehicleTypes[vehicleType].takesAll(stops)) {
                    const int missed = static_cast<int>(std::max(0.0, std::ceil(trip.duration / wave.interval) - 1));
                    double& least = trips.try_emplace({set, vehicleType, missed}, infinity).first->second;
                    least = std::min(least, wave.costOf(wave.vehicleTypes[vehicleType], trip));
                }
            }
        } while (std::ranges::next_permutation(stops).found);
    }
    return trips;
}

/// The paper's F1 with all its routes, as one program on CBC.
double solveWholeModel(const Wave& wave, const Future& future) {
    lp::ProgramBuilder program;
    std::vector<int> absences(future.reach());
    std::ranges::generate(absences, [&] { return program.addVariable(); });
    lp::Sum cost = future.reach() > 0 ? future.writeTo(program, absences) : lp::Sum();
    std::vector<lp::Sum> visits(wave.orderCount());
    std::vector<lp::Sum> sent(wave.vehicleTypes.size());
    std::vector<lp::Sum> out(future.reach() + 1);
    for (const auto& [key, price] : everyTrip(wave)) {
        const auto [set, vehicleType, missed] = key;
        const int trip = program.addInteger(1);
        cost.push_back({trip, price});
        sent[vehicleType].push_back({trip, 1});
        for (int order = 0; order < wave.orderCount(); ++order) {
            visits[order].push_back({trip, 1.0 * ((set >> order) & 1U)});
        }
        for (int later = 0; later <= std::min(missed, future.reach()) && wave.vehicleTypes[vehicleType].isOwn;
             ++later) {
            out[later].push_back({trip, 1});
        }
    }
    for (lp::Sum& visit : visits) {
        cost.push_back({visit.emplace_back(program.addInteger(1), 1).index, missingCost});
        program.addConstraint(visit, {1, 1});
    }
    for (size_t vehicleType = 0; vehicleType < sent.size(); ++vehicleType) {
        program.addConstraint(sent[vehicleType], {.upper = 1.0 * wave.vehicleTypes[vehicleType].count});
    }
    program.addConstraint(out.front(), {.upper = 1.0 * wave.riderCount()});
    for (int lag = 0; lag < future.reach(); ++lag) {
        out[lag + 1].push_back({absences[lag], -1});
        program.addConstraint(out[lag + 1], {.upper = 0});
    }
    const lp::IntegerResult result = program.minimise(cost, 1e9, [] { return false; });
    return result.isExhaustive ? lp::valueOf(cost, result.values) : NAN;
}

/// Infinite if it breaks a limit.
double totalOf(const Wave& wave, Future& future, const Decision& decision) {
    std::vector<int> sent(wave.vehicleTypes.size());
    int own = 0;
    for (const dispatch::Trip& trip : decision) {
        const VehicleType& vehicleType = wave.vehicleTypes[trip.vehicleType];
        own += vehicleType.isOwn ? 1 : 0;
        if (++sent[trip.vehicleType] > vehicleType.count || own > wave.mostRiders ||
            !vehicleType.takesAll(trip.stops) || !wave.allows(vehicleType, wave.figuresOf(trip.stops))) {
            return infinity;
        }
    }
    const Score score = wave.scoreOf(decision);
    return (score.missing * missingCost) + score.cost + future.at(wave.absencesOf(decision, future.reach())).cost;
}

} // namespace

class DispatchMethodsTest : public QObject {
    Q_OBJECT

private slots:
    void provesWhatTheWholeModelDoes_data() {
        QTest::addColumn<bool>("hasFuture");
        QTest::addColumn<bool>("hasFurtherLimits");
        QTest::newRow("one tree") << false << false;
        QTest::newRow("Benders") << true << false;
        QTest::newRow("one tree, further limits") << false << true;
        QTest::newRow("Benders, further limits") << true << true;
    }

    /// From no trips at all, or a greedy decision, so that no good one can hide a bad bound.
    void provesWhatTheWholeModelDoes() {
        QFETCH(bool, hasFuture);
        QFETCH(bool, hasFurtherLimits);
        int improved = 0;
        for (unsigned seed = 0; seed < 400; ++seed) {
            search::Random random(seed);
            const Wave wave = hasFurtherLimits ? withFurtherLimits(randomWave(random), random) : randomWave(random);
            Future future = hasFuture ? randomFuture(random, wave) : Future();
            const Annealer greedy(wave, future, seed);
            Incumbent incumbent;
            incumbent.offer(seed % 3 == 0 ? Decision() : greedy.best(),
                            seed % 3 == 0 ? Score{wave.orderCount(), future.at(std::vector<int>(future.reach())).cost}
                                          : greedy.bestScore());
            const Score first = incumbent.ruling().score;
            prove(wave, future, {.dives = seed % 4 == 0, .mostListedRoutes = seed % 2 == 0 ? 0U : 1000U}, incumbent);
            const Ruling ruling = incumbent.ruling();
            const double total = totalOf(wave, future, ruling.decision);
            const double optimum = solveWholeModel(wave, future);
            QVERIFY2(ruling.isProven() && std::abs(total - optimum) < 2e-3,
                     qPrintable(QString("seed %1: %2, not %3").arg(seed).arg(total, 0, 'f').arg(optimum, 0, 'f')));
            improved += ruling.score < first ? 1 : 0;
        }
        QVERIFY(improved > 150);
    }

    void searchKeepsTheLimitsAndNearlyAlwaysFindsTheOptimum() {
        int optimal = 0;
        for (unsigned seed = 1000; seed < 1400; ++seed) {
            search::Random random(seed);
            const Wave wave = seed < 1200 ? randomWave(random) : withFurtherLimits(randomWave(random), random);
            Future future = seed % 2 == 0 ? randomFuture(random, wave) : Future();
            Annealer annealer(wave, future, seed);
            annealer.anneal(1, [](std::int64_t done) { return static_cast<double>(done) / 3000; });
            const double total = totalOf(wave, future, annealer.best());
            const Score score = annealer.bestScore();
            QVERIFY(std::abs(total - (score.missing * missingCost) - score.cost) < 1e-6);
            optimal += total < solveWholeModel(wave, future) + 1e-4 ? 1 : 0;
        }
        QVERIFY2(optimal >= 380, qPrintable(QString::number(optimal)));
    }

    /// A bound must hold against every plan that postpones no more than it has to.
    void boundsOnlyWhatBruteForceConfirms() {
        int bounded = 0;
        int partial = 0;
        int postponing = 0;
        for (int seed = 0; seed < randomCases(300); ++seed) {
            const auto scenario = scenarioOf(randomWaves(seed, 4, 1));
            const Plan plan = solve(*scenario, {.method = "exact", .iterations = 0, .threads = 1}).value_or(Plan{});
            const Optimum optimum = exhaustiveWaves(*scenario, 4);
            if (plan.bound) {
                QCOMPARE(faultOf("exact", seed, valueOf(plan), optimum), "");
                QCOMPARE(plan.bound, plan.objective);
                ++bounded;
                partial += plan.unserved.empty() ? 0 : 1;
            } else {
                QVERIFY2(scenario->settings.waves.postponing != Postponing::Never, qPrintable(QString::number(seed)));
                ++postponing;
            }
        }
        QVERIFY(bounded > 150 && partial > 30 && postponing > 20);
    }

    void reachesAndProvesTheKnownOptima() {
        for (const std::string name : {"1", "2", "3", "4", "5", "6", "limits-1", "limits-2", "limits-3"}) {
            const std::filesystem::path folder = sourcePath("tests/data/dispatch-" + name);
            const auto scenario = loadScenario(folder).scenario;
            const Verdict known = check(*scenario, readPlan(folder / "plan.json").value_or(Plan{}));
            QVERIFY(known.violations.empty());
            const Plan proven = solve(*scenario, {.method = "exact", .iterations = 0}).value_or(Plan{});
            QVERIFY(proven.status == Status::Optimal && std::abs(proven.objective - known.objective) < 0.01);
            QVERIFY(std::abs(solved(*scenario, 10'000).objective - known.objective) < 0.01);
        }
    }
};

QTEST_APPLESS_MAIN(DispatchMethodsTest)
#include "dispatch_methods_test.moc"
