
#include "api/load_tables.h"
#include "api/models.h"
#include "io/table_editor.h"
#include "routewright/check.h"
#include "search/random.h"
#include "tests/support/random_models.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <fmt/format.h>

#include <condition_variable>
#include <random>
#include <thread>

using namespace routewright;
using namespace routewright::testing;

namespace {

constexpr double tolerance = 1e-3;

int missingIn(const Plan& plan) {
    return static_cast<int>(std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome));
}

bool hasRoutesToJudge(const Plan& plan) {
    return plan.status != Status::NoPlan && plan.status != Status::Infeasible;
}

/// All that a solve reported, with its result last. It is stopped from another thread after the delay, if any.
std::vector<Plan> plansOf(const Scenario& scenario, const SolveOptions& options,
                          std::optional<std::chrono::microseconds> delay) {
    std::stop_source stop;
    const std::jthread timer([&](const std::stop_token& isDone) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any().wait_for(lock, isDone, delay.value_or(std::chrono::hours(1)),
                                               [] { return false; });
        stop.request_stop();
    });
    std::vector<Plan> plans;
    const auto last = solve(scenario, options, stop.get_token(), [&](const Plan& plan) { plans.push_back(plan); });
    if (!last) {
        throw std::runtime_error(describe(last.error().front()));
    }
    plans.push_back(*last);
    return plans;
}

/// Empty if all the plans pass the checker, and no bound is above a plan that serves as many required jobs.
std::string faultAmong(const Scenario& scenario, const std::vector<Plan>& plans) {
    for (const Plan& plan : plans | std::views::filter(hasRoutesToJudge)) {
        if (const Verdict verdict = check(scenario, plan); !verdict.violations.empty()) {
            return verdict.violations.front().message;
        }
        for (const Plan& proof : plans) {
            if (proof.status == Status::Infeasible && missingIn(plan) == 0) {
                return "A complete plan exists where none was said to.";
            }
            if (proof.bound && (missingIn(plan) < missingIn(proof) ||
                                (missingIn(plan) == missingIn(proof) && *proof.bound > plan.objective + tolerance))) {
                return fmt::format("A plan for {} with {} missing beats the bound {} with {}.", plan.objective,
                                   missingIn(plan), *proof.bound, missingIn(proof));
            }
        }
    }
    return {};
}

/// `fixedRows` at the top stay, with the header.
std::string shuffled(const std::string& table, search::Random& random, int fixedRows = 0) {
    QStringList lines = QString::fromStdString(table).split('\n', Qt::SkipEmptyParts);
    std::ranges::shuffle(lines | std::views::drop(1 + fixedRows), std::mt19937_64(random.bits()));
    return lines.isEmpty() ? "" : lines.join('\n').toStdString() + '\n';
}

struct Cell {
    TableKind table;
    const char* column;
    const char* text;
};

TableSet withColumnsFilled(TableSet tables, std::span<const Cell> cells) {
    for (const Cell& cell : cells) {
        TableEditor editor(tables, cell.table);
        for (int row = 0; row < editor.table().rowCount(); ++row) {
            editor.set(row, cell.column, cell.text);
        }
        tables = std::move(editor).finish();
    }
    return tables;
}

/// A limit that no job fits into. `needs` alone is harmless.
struct Limit {
    Cell needs;
    std::vector<Cell> bars;
};

std::vector<Limit> physicalLimits() {
    using enum TableKind;
    return {{{Customers, "demand", "1"}, {{Drivers, "capacity", "0.5"}}},
            {{Customers, "volume", "1"}, {{Drivers, "volume_capacity", "0.5"}}},
            {{Customers, "service", "2"}, {{Drivers, "max_duration", "1"}}},
            {{Customers, "service", "2"}, {{Drivers, "shift_start", "0"}, {Drivers, "shift_end", "1"}}},
            {{Drivers, "skills", "van"}, {{Customers, "skills", "crane"}}},
            {{Customers, "y", "0.5"}, {{Drivers, "battery", "0.01"}, {Drivers, "consumption", "1"}}}};
}

/// Whether one of the scenario's own drivers goes out. Nothing, if the model refuses the scenario.
std::optional<bool> sendsADriver(const TableSet& tables) {
    const LoadResult loaded = loadTables(tables);
    const auto plan =
        loaded.scenario ? solve(*loaded.scenario, {.iterations = 100, .threads = 1}) : std::unexpected(loaded.problems);
    if (!plan) {
        return std::nullopt;
    }
    return std::ranges::any_of(plan->routes, [&](const Route& route) {
        return !std::ranges::find(loaded.scenario->drivers, route.driver, &Driver::id)->isThirdParty;
    });
}

} // namespace

/// Random scenarios of every model, by every method. ROUTEWRIGHT_RANDOM_CASES makes it a long soak.
class SoakTest : public QObject {
    Q_OBJECT

private slots:
    void plansAndBoundsAgreeWheneverSolvesStop_data() { addRowPerModel(); }

    void plansAndBoundsAgreeWheneverSolvesStop() {
        QFETCH(const int, model);
        const auto kind = static_cast<ModelKind>(model);
        int bounds = 0;
        for (int seed = 0; seed < randomCases(8); ++seed) {
            search::Random random(seed);
            const auto scenario = scenarioOf(randomOf(kind, 7000 + seed, random.between(3, 12)));
            std::vector<Plan> plans;
            for (const std::string_view method : methodsOf(kind)) {
                const SolveOptions options{.method = std::string(method),
                                           .timeLimitSeconds = 0.2,
                                           .threads = random.between(1, 3),
                                           .seed = random.bits()};
                // From before the first plan to late in a proof.
                const std::chrono::microseconds delay(std::llround(std::pow(10, 1 + (4 * random.fraction()))));
                std::ranges::move(plansOf(*scenario, options, delay), std::back_inserter(plans));
                std::ranges::move(plansOf(*scenario, options, std::nullopt), std::back_inserter(plans));
            }
            const std::string fault = faultAmong(*scenario, plans);
            QVERIFY2(fault.empty(), fmt::format("seed {}: {}", seed, fault).c_str());
            bounds +=
                static_cast<int>(std::ranges::count_if(plans, [](const Plan& plan) { return plan.bound.has_value(); }));
        }
        QVERIFY(bounds > 0);
    }

    void ignoresNoPhysicalLimit_data() { addRowPerModel(); }

    void ignoresNoPhysicalLimit() {
        QFETCH(const int, model);
        for (const Limit& limit : physicalLimits()) {
            int controls = 0;
            for (int seed = 0; seed < randomCases(8); ++seed) {
                Csv csv = randomOf(static_cast<ModelKind>(model), 8000 + seed, 5);
                csv.matrix.clear();
                const TableSet free = withColumnsFilled(scenarioOf(csv)->tables, std::span(&limit.needs, 1));
                controls += sendsADriver(free).value_or(false) ? 1 : 0;
                const TableSet limited = withColumnsFilled(free, limit.bars);
                QVERIFY2(!sendsADriver(limited).value_or(false),
                         fmt::format("seed {}: {}", seed, limit.bars.back().column).c_str());
            }
            QVERIFY2(controls > 0, limit.bars.back().column);
        }
    }

    void provesTheSameOptimumInAnyRowOrder_data() { addRowPerModel(); }

    void provesTheSameOptimumInAnyRowOrder() {
        QFETCH(const int, model);
        const auto kind = static_cast<ModelKind>(model);
        const SolveOptions options{.method = "exact", .timeLimitSeconds = 5, .threads = 2};
        int compared = 0;
        for (int seed = 0; seed < randomCases(12); ++seed) {
            Csv csv = randomOf(kind, 9000 + seed, 6);
            const Plan before = plansOf(*scenarioOf(csv), options, std::nullopt).back();
            search::Random random(seed);
            for (std::string* table : {&csv.depots, &csv.customers, &csv.rechargers, &csv.matrix}) {
                *table = shuffled(*table, random);
            }
            // Hired riders carry what the first row does.
            csv.drivers = shuffled(csv.drivers, random, kind == ModelKind::Dispatch ? 1 : 0);
            const Plan after = plansOf(*scenarioOf(csv), options, std::nullopt).back();
            if (before.bound >= before.objective - tolerance && after.bound >= after.objective - tolerance) {
                QVERIFY2(missingIn(before) == missingIn(after) &&
                             std::abs(before.objective - after.objective) < 2 * tolerance,
                         fmt::format("seed {}: {} against {}", seed, before.objective, after.objective).c_str());
                ++compared;
            }
        }
        QVERIFY(compared > 0);
    }
};

QTEST_APPLESS_MAIN(SoakTest)
#include "soak_test.moc"
