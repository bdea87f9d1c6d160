// The operators assert that each move costs what it was priced at; here those assertions are on in every build.
#undef NDEBUG

#include "rules/legs/search.h"
#include "rules/load/search.h"
#include "search/fleet_moves.h"
#include "search/local_search.h"
#include "search/recreate.h"
#include "search/ruin.h"
#include "solver/route_evaluator.h"
#include "tests/support/random_scenario.h"

#include <QTest>

using namespace routewright;
using namespace routewright::search;
using namespace routewright::solver;

namespace {

/// A rule that costs money and needs the vehicle type: pay for the time out, with each type at a pace of its own. The
/// pay for waiting falls when a stop is added.
struct PaidTimeRule : TimeRule {
    using TimeRule::TimeRule;

    [[nodiscard]] static bool isLimiting() { return true; }
    [[nodiscard]] static Summary join(int type, const Summary& a, const Link& link, const Summary& b) {
        return a.then(link.leg.duration * (1 + (0.2 * type)), b);
    }
    [[nodiscard]] static Cost cost(int /*type*/, const Summary& route) { return Cost(0.5 * route.duration.value); }
};

/// Not among the instantiations that the library compiled without assertions.
using AllRules = Rules<Binding::RunTime, RoadRule, PaidTimeRule, PeakLoadRule>;
static_assert(CostsMoney<PaidTimeRule>);

bool isSame(const Assignment& a, const Assignment& b) {
    const auto used = std::views::filter([](const Tour& tour) { return !tour.stops.empty(); });
    return std::ranges::equal(a.tours | used, b.tours | used,
                              [](const Tour& x, const Tour& y) { return x.type == y.type && x.stops == y.stops; });
}

/// What was kept up to date piece by piece must equal what is worked out afresh.
bool isConsistent(const Solution<AllRules>& solution) {
    Solution<AllRules> fresh(solution.instance(), solution.rules());
    fresh.reload(solution.assignment().tours);
    const auto& [kept, recomputed] = std::tie(solution.totals(), fresh.totals());
    const auto isLocated = [&](int stop) {
        const Location at = solution.locate(stop);
        return at.slot == none ? fresh.locate(stop).slot == none : solution.route(at.slot)[at.index].stop == stop;
    };
    return agree(kept.score.cost, recomputed.score.cost) && kept.score.missing == recomputed.score.missing &&
           kept.breaches == recomputed.breaches && kept.routes == recomputed.routes &&
           std::ranges::is_permutation(solution.omittedTasks(), fresh.omittedTasks()) &&
           std::ranges::all_of(std::views::iota(0, static_cast<int>(solution.instance().stops.size())), isLocated);
}

void perturb(Workspace<AllRules>& space) {
    Ruin ruin(space);
    const int seed = space.random.below(std::ssize(space.instance().stops));
    ruin.removeRoutesAround(seed, space.random.below(2));
    ruin.removeStringsAround(seed);
    if (!space.solution.omittedTasks().empty()) {
        ruin.addOmittedAround(seed, 8);
    }
    Recreate recreate(space);
    if (!ruin.waiting().empty()) {
        const int task = space.random.among(ruin.waiting());
        recreate.openRouteWith(task, space.random.among(space.instance().tasks[task].types));
    }
    recreate.insertAll(ruin.waiting(), {.speculative = space.random.chance(0.5)}, [] { return false; });
    FleetMoves(space).improveTouched();
    LocalSearch(space).descendFrom(space.solution.movedTasks(), [] { return false; });
}

} // namespace

class MovesTest : public QObject {
    Q_OBJECT

private slots:
    void pricesCommitsAndRollsBackExactly() {
        for (unsigned seed = 0; seed < 60; ++seed) {
            const auto scenario = testing::scenarioOf(testing::randomScenario(seed, 25));
            const Formulation formulation(*scenario);
            const solver::RouteEvaluator evaluator(formulation);
            const AllRules rules{RoadRule(formulation), PaidTimeRule(formulation),
                                 PeakLoadRule(LoadData(formulation, weightKind)), evaluator.forSearch()};
            Workspace<AllRules> space{
                .solution = Solution(formulation.instance(), rules), .penalties = {}, .random = Random(seed)};
            space.penalties.setScale(Cost(3), rules.typicalExcess());
            Assignment saved;
            for (int step = 0; step < 60; ++step) {
                const Assignment before = space.solution.assignment();
                perturb(space);
                if (space.random.chance(0.5)) {
                    space.solution.rollBack();
                    QVERIFY(isSame(space.solution.assignment(), before));
                } else if (space.random.chance(0.3)) {
                    space.solution.reload(before.tours);
                } else {
                    space.solution.commit();
                    space.solution.saveTo(saved);
                    QVERIFY(isSame(saved, space.solution.assignment()));
                }
                QVERIFY(isConsistent(space.solution));
            }
        }
    }
};

QTEST_APPLESS_MAIN(MovesTest)
#include "moves_test.moc"
