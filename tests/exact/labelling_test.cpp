#include "exact/pricer.h"
#include "search/random.h"
#include "solver/pricing/exact_problem.h"
#include "tests/support/random_scenario.h"
#include "travel/travel.h"

#include <QTest>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/r_c_shortest_paths.hpp>

#include <set>

using namespace routewright;
using namespace routewright::exact;
using namespace routewright::testing;

namespace {

struct Consumed {
    double cost = 0;
    double load = 0;
    double time = 0;
    unsigned remembered = 0;
    unsigned oddSubsets = 0;

    friend auto operator<=>(const Consumed&, const Consumed&) = default;
};

/// One pricing problem with random duals, on the first vehicle type of a scenario.
class Example {
public:
    explicit Example(unsigned seed)
        : scenario_(scenarioOf(randomDeliveries(seed, 9))),
          formulation_(*scenario_),
          random_(seed),
          problem_(makeProblem()),
          ng_(problem_, random_.between(1, 9)),
          subsets_(problem_.vertexCount()),
          reducedCosts_(problem_.vehicleTypes.front().costs) {
        for (int to = 0; to < problem_.vertexCount(); ++to) {
            const double dual = 28 * random_.fraction();
            for (int from = 0; from < problem_.vertexCount(); ++from) {
                reducedCosts_(from, to) -= dual + random_.fraction();
                if (reducedCosts_(from, to) < infinity) {
                    graph_.push_back({static_cast<std::uint16_t>(from), static_cast<std::uint16_t>(to)});
                }
            }
        }
        for (int count = random_.between(0, 5); count > 0; --count) {
            std::vector stops{0, 1, 2, 3, 4, 5, 6, 7, 8};
            random_.shuffle(stops);
            rows_.push_back({.kind = Row::Kind::Subset,
                             .subset = {stops[0], stops[1], stops[2]},
                             .memory = setOf(std::span(stops).first(random_.between(3, 9)), problem_.vertexCount())});
            subsets_.add(rows_.back(), penalty);
        }
    }

    [[nodiscard]] const Pricer& pricer() const { return *problem_.vehicleTypes.front().pricer; }
    [[nodiscard]] const exact::Problem& problem() const { return problem_; }

    [[nodiscard]] Pricing pricing(double middle) const {
        return {&graph_, reducedCosts_, &ng_, &subsets_, middle, 1'000'000, size_t{1} << 30U, &limits_};
    }

    [[nodiscard]] double reducedCostOf(const std::vector<int>& stops) const {
        double cost = pricer().surcharge(stops, problem_.depot());
        forEachArc(stops, problem_.depot(), [&](int from, int to) { cost += reducedCosts_(from, to); });
        for (const Row& row : rows_) {
            cost += penalty * row.weightOf({.stops = stops});
        }
        return cost;
    }

    /// By Boost.Graph, from the scenario's own loads and windows.
    [[nodiscard]] double referenceOptimum() const {
        using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                            boost::property<boost::edge_index_t, size_t>>;
        const int source = problem_.depot();
        const int sink = source + 1;
        Graph graph(sink + 1);
        for (const Arc& arc : graph_) {
            add_edge(arc.from, arc.to == source ? sink : arc.to, num_edges(graph), graph);
        }
        const auto extend = [&](const Graph& /*graph*/, Consumed& next, const Consumed& path,
                                Graph::edge_descriptor edge) {
            next = path;
            return step(next, static_cast<int>(boost::source(edge, graph)),
                        std::min(static_cast<int>(target(edge, graph)), source));
        };
        const auto dominates = [](const Consumed& a, const Consumed& b) {
            return a.cost <= b.cost && a.load <= b.load && a.time <= b.time && (a.remembered & ~b.remembered) == 0 &&
                   (a.oddSubsets & ~b.oddSubsets) == 0;
        };
        std::vector<std::vector<Graph::edge_descriptor>> paths;
        std::vector<Consumed> ends;
        boost::r_c_shortest_paths(graph, get(boost::vertex_index, graph), get(boost::edge_index, graph), source, sink,
                                  paths, ends, Consumed{}, extend, dominates);
        return ends.empty() ? 0 : std::min(0.0, std::ranges::min(ends).cost);
    }

private:
    static constexpr double penalty = 7;

    [[nodiscard]] exact::Problem makeProblem() const {
        const proving::Part part = proving::independentParts(formulation_.instance()).front();
        exact::Problem problem = problemWithoutVehicles(formulation_.instance(), part, proving::Goal::LeastCost, 0);
        solver::exactProblems(formulation_)(problem, part, proving::Goal::LeastCost, limits_);
        return problem;
    }

    bool step(Consumed& path, int from, int to) const {
        path.cost += reducedCosts_(from, to);
        if (to == problem_.depot()) {
            return true;
        }
        const Job& job = scenario_->jobs[to];
        const int origin =
            from == problem_.depot() ? scenario_->depots.front().place : scenario_->jobs[from].delivery.place;
        const double start =
            std::max(path.time + legBetween(*scenario_, {}, origin, job.delivery.place).value_or(Leg{}).duration.value,
                     job.delivery.window.earliest.value);
        path.time = start + job.delivery.service.value;
        path.load += job.demand.value;
        const bool repeats = ((path.remembered >> to) & 1U) != 0;
        unsigned around = 0;
        for (const int stop : ng_.of(to)) {
            around |= 1U << stop;
        }
        path.remembered = (path.remembered & around) | (1U << to);
        for (size_t row = 0; row < rows_.size(); ++row) {
            path.oddSubsets &= rows_[row].memory[to] != 0 ? ~0U : ~(1U << row);
            if (std::ranges::contains(rows_[row].subset, to)) {
                path.cost += penalty * ((path.oddSubsets >> row) & 1U);
                path.oddSubsets ^= 1U << row;
            }
        }
        return !repeats && start <= job.delivery.window.latest.value &&
               path.load <= scenario_->drivers.front().capacity.value;
    }

    std::shared_ptr<const Scenario> scenario_;
    solver::Formulation formulation_;
    search::Random random_;
    Limits limits_;
    exact::Problem problem_;
    NgSets ng_;
    SubsetPrices subsets_;
    Matrix<double> reducedCosts_;
    Graph graph_;
    std::vector<Row> rows_;
};

/// Calls `visit` with every elementary route that the vehicle type can drive.
void forEachRoute(const Example& example, std::vector<int>& stops, const std::function<void()>& visit) {
    for (int stop = 0; stop < example.problem().depot(); ++stop) {
        if (!std::ranges::contains(stops, stop)) {
            stops.push_back(stop);
            if (example.reducedCostOf(stops) < infinity) {
                visit();
                forEachRoute(example, stops, visit);
            }
            stops.pop_back();
        }
    }
}

} // namespace

class LabellingTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithBoostGraphWhereverTheDirectionsMeet() {
        int negative = 0;
        for (int seed = 0; seed < randomCases(60); ++seed) {
            const Example example(seed);
            const double reference = example.referenceOptimum();
            negative += reference < 0 ? 1 : 0;
            for (const double middle : {0.05, 0.3, 0.5, 0.8, 1.0}) {
                const Priced priced = example.pricer().price(example.pricing(middle), Effort::Exact, 5);
                QCOMPARE(priced.paths.empty() ? 0 : priced.paths.front().reducedCost, reference);
            }
        }
        QVERIFY(negative > 40);
    }

    void reportsTrueReducedCostsAtEveryEffort() {
        for (unsigned seed = 0; seed < 30; ++seed) {
            const Example example(seed);
            for (const Effort effort : {Effort::Quick, Effort::Thorough, Effort::Exact}) {
                for (const PricedPath& path : example.pricer().price(example.pricing(0.5), effort, 20).paths) {
                    QVERIFY(std::abs(path.reducedCost - example.reducedCostOf(path.stops)) < 1e-9);
                }
            }
        }
    }

    void losesNoRouteBelowTheGapToFixingAndEnumeration() {
        size_t dropped = 0;
        for (unsigned seed = 0; seed < 20; ++seed) {
            const Example example(seed);
            const double gap = example.referenceOptimum() + 25;
            Pricing pricing = example.pricing(0.5);
            const Graph fixed = example.pricer().fixArcs(pricing, gap);
            dropped += pricing.graph->size() - fixed.size();
            pricing.graph = &fixed;

            // With a signature for each arc, no route may stand in for another.
            Enumeration enumeration{.gap = gap,
                                    .signatures = Matrix<std::uint64_t>(10),
                                    .mostLabels = 1'000'000,
                                    .costs = &pricing.reducedCosts};
            search::Random random(seed);
            for (const Arc& arc : fixed) {
                enumeration.signatures(arc.from, arc.to) = random.bits();
            }
            std::set<std::vector<int>> listed;
            enumeration.onRoute = [&](std::span<const int> stops, double /*cost*/) {
                listed.emplace(stops.begin(), stops.end());
            };
            example.pricer().enumerate(pricing, enumeration);

            std::set<std::vector<int>> expected;
            std::vector<int> stops;
            forEachRoute(example, stops, [&] {
                if (example.reducedCostOf(stops) < gap) {
                    expected.insert(stops);
                }
            });
            QVERIFY(listed == expected);
        }
        QVERIFY(dropped > 200);
    }
};

QTEST_APPLESS_MAIN(LabellingTest)
#include "labelling_test.moc"
