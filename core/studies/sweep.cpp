#include "studies/sweep.h"

#include "api/load_tables.h"
#include "api/solve_starting.h"
#include "check/audit.h"
#include "check/haul_figures.h"
#include "domain/names.h"
#include "domain/problems.h"
#include "domain/wording.h"
#include "io/text/checksum.h"
#include "io/text/files.h"
#include "studies/electrification.h"
#include "studies/postponing.h"
#include "studies/strictness.h"

#include <fmt/core.h>

#include <set>

namespace routewright::studies {
namespace {

constexpr int mostPoints = 10'000;

/// Raise it whenever a stored point would mean something else, so that it is solved again.
constexpr int pointVersion = 3;

std::string fileFor(const TableSet& tables, const SolveOptions& options, bool postpones) {
    const std::string terms =
        fmt::format("{} {} {} {} {} {} {}", pointVersion, options.method, options.policy, options.timeLimitSeconds,
                    options.iterations.value_or(-1), options.seed, postpones);
    return fmt::format("point-{}{}", checksumOf(projectText({tables}) + terms), projectEnding);
}

/// The other values stay out of it, so that all points replace the same trucks.
std::vector<std::string> valuesForDiesels(const std::vector<Axis>& axes) {
    std::vector<std::string> values;
    for (const Axis& axis : axes) {
        const std::string other = isAboutTheSolve(axis.key) ? axis.values.front() : "same";
        values.push_back(axis.key == electricKey ? "0%" : other);
    }
    return values;
}

} // namespace

void Point::measure() {
    const std::array shares = sharesOf(*scenario, plan, auditPlan(*scenario, plan));
    const auto& [electric, diesel, carrier] = shares;
    distance = electric.distance + diesel.distance;
    const auto leftOver = std::ssize(plan.unserved) - carrier.shipments;
    electricShare =
        electric.shipments /
        std::max(1.0, static_cast<double>(electric.shipments + diesel.shipments + carrier.shipments + leftOver));
    co2 = electric.co2 || diesel.co2 ? std::optional(electric.co2.value_or(0) + diesel.co2.value_or(0)) : std::nullopt;
}

Sweep::Sweep(std::shared_ptr<const Scenario> scenario, std::vector<Axis> axes, SolveOptions options,
             std::filesystem::path folder)
    : scenario_(std::move(scenario)),
      axes_(std::move(axes)),
      options_(std::move(options)),
      folder_(std::move(folder)) {}

Problems Sweep::problems() const {
    if (size() > mostPoints) {
        return {
            {.message = fmt::format("That makes more than {} solves.", mostPoints), .remedy = "Give fewer values."}};
    }
    Problems problems;
    std::set<std::string> keys;
    for (const Axis& axis : axes_) {
        if (!keys.insert(axis.key).second) {
            problems.push_back({.message = fmt::format("{} is varied twice.", inQuotes(axis.key)),
                                .remedy = "List all its values at once."});
        }
        for (const std::string& value : axis.values) {
            if (const auto tables = varied(*scenario_, axis.key, value); !tables) {
                problems.push_back(tables.error());
                break;
            }
        }
    }
    // Some points may well be impossible, such as one without drivers. If all are, the request is at fault.
    const auto isPossible = [&](int index) { return setupFor(valuesAt(index), scenario_).has_value(); };
    if (problems.empty() && std::ranges::none_of(std::views::iota(0, size()), isPossible)) {
        problems.push_back(setupFor(valuesAt(0), scenario_).error());
    }
    return problems;
}

int Sweep::size() const {
    size_t points = 1;
    for (const Axis& axis : axes_) {
        points = std::min<size_t>(points * axis.values.size(), mostPoints + 1);
    }
    return static_cast<int>(points);
}

std::vector<std::string> Sweep::valuesAt(int index) const {
    std::vector<std::string> values;
    for (const Axis& axis : axes_ | std::views::reverse) {
        const auto count = static_cast<int>(axis.values.size());
        values.insert(values.begin(), axis.values[index % count]);
        index /= count;
    }
    return values;
}

std::expected<Sweep::Setup, Problem> Sweep::setupFor(const std::vector<std::string>& values,
                                                     const std::shared_ptr<const Scenario>& base) const {
    Setup setup{base, options_};
    for (size_t axis = 0; axis < axes_.size(); ++axis) {
        const std::string& key = axes_[axis].key;
        setup.options.method = key == "method" ? values[axis] : setup.options.method;
        setup.options.policy = key == "policy" ? values[axis] : setup.options.policy;
        setup.postpones = key == "postpone" ? values[axis] == "yes" : setup.postpones;
        const std::expected<TableSet, Problem> tables = varied(*setup.scenario, key, values[axis]);
        if (!tables) {
            return std::unexpected(tables.error());
        }
        const LoadResult loaded = loadTables(*tables);
        if (!loaded.scenario) {
            return std::unexpected(firstErrorIn(loaded.problems));
        }
        setup.scenario = loaded.scenario;
    }
    if (const Problems problems = obstaclesToSolving(*setup.scenario, setup.options); !problems.empty()) {
        return std::unexpected(problems.front());
    }
    return setup;
}

std::optional<Plan> Sweep::planFor(const std::expected<Setup, Problem>& setup, const std::stop_token& stop) {
    const std::expected<KeptPlan, Problem> kept =
        setup.and_then([&](const Setup& own) { return solveAfresh(own, stop); });
    return kept && !stop.stop_requested() ? std::optional(kept->plan) : std::nullopt;
}

std::optional<Plan> Sweep::bestStricterPlan(const std::vector<std::string>& values, const Setup& setup,
                                            const std::stop_token& stop) {
    const auto differsOnlyInLimits = [&](const std::vector<std::string>& others) {
        return others != values && std::ranges::all_of(std::views::iota(0UZ, axes_.size()), [&](size_t axis) {
                   return others[axis] == values[axis] || isLimitOnConsistency(axes_[axis].key);
               });
    };
    std::optional<Plan> best;
    const bool hasLimits = std::ranges::any_of(axes_, isLimitOnConsistency, &Axis::key);
    for (int index = 0; hasLimits && index < size() && !stop.stop_requested(); ++index) {
        const std::vector<std::string> others = valuesAt(index);
        const auto own = differsOnlyInLimits(others) ? setupFor(others, scenario_) : std::unexpected(Problem());
        if (!own || !isStricter(own->scenario->settings.consistency, setup.scenario->settings.consistency)) {
            continue;
        }
        // With a folder, that also keeps the point for a later run.
        const std::optional<Point> point = solvePoint(index, stop).value_or(std::nullopt);
        if (point && point->scenario && (!best || isBetter(point->plan, *best)) &&
            check(*setup.scenario, point->plan).violations.empty()) {
            best = point->plan;
        }
    }
    return best;
}

std::optional<std::expected<Sweep::Setup, Problem>> Sweep::plannedSetupFor(std::vector<std::string> values,
                                                                           const std::stop_token& stop) {
    const auto axisOf = [&](std::string_view key) {
        return static_cast<size_t>(std::ranges::find(axes_, key, &Axis::key) - axes_.begin());
    };
    std::shared_ptr<const Scenario> base = scenario_;
    std::optional<Plan> diesel;
    if (axisOf(electricKey) < axes_.size()) {
        diesel = planFor(setupFor(valuesForDiesels(axes_), base), stop);
        const auto inUse =
            diesel && !diesel->routes.empty() ? loadTables(withDieselsOf(*base, *diesel)).scenario : nullptr;
        base = inUse ? inUse : base;
    }
    const size_t axis = axisOf(sitesKey);
    if (axis == axes_.size() || values[axis] == "same") {
        std::expected<Setup, Problem> setup = setupFor(values, base);
        // Or points with the same diesels would differ by the luck of the search.
        if (setup && diesel && check(*setup->scenario, *diesel).violations.empty()) {
            setup->from = diesel;
        } else if (setup && base == scenario_ && !recall(fileFor(setup->scenario->tables, setup->options, false))) {
            setup->from = bestStricterPlan(values, *setup, stop);
            setup->fallsBack = setup->from.has_value();
        }
        return stop.stop_requested() ? std::nullopt : std::optional(setup);
    }
    const std::string wanted = values[axis];
    // A search that begins at the plan with fewer sites can only do better with more.
    const auto setupWith = [&](const Sites& built, const std::optional<Sites>& fewer) {
        values[axis] = valueFor(*base, fewer.value_or(Sites()));
        std::optional<Plan> from = built.empty() ? std::nullopt : planFor(setupFor(values, base), stop);
        values[axis] = valueFor(*base, built);
        return setupFor(values, base).transform([&](Setup setup) {
            setup.from = std::move(from);
            return setup;
        });
    };
    const std::optional<int> count = bestCountIn(wanted);
    const std::optional<Sites> built = count ? bestSites(*base, *count,
                                                         [&](const Sites& own, const std::optional<Sites>& fewer) {
                                                             return planFor(setupWith(own, fewer), stop);
                                                         })
                                             : sitesNamed(*base, wanted);
    const std::expected<Setup, Problem> setup =
        built ? setupWith(*built, std::nullopt)
              : std::unexpected(Problem{.message = "One of the plans that it builds on is missing."});
    return stop.stop_requested() ? std::nullopt : std::optional(setup);
}

std::optional<KeptPlan> Sweep::recall(const std::string& file) const {
    if (const auto found = solved_.find(file); found != solved_.end()) {
        return found->second;
    }
    const Project project = folder_.empty() ? Project() : readProject(folder_ / file).value_or(Project());
    const auto scenario = project.plans.empty() ? nullptr : loadTables(project.plans.back().tables).scenario;
    // Someone may have opened the point, changed it and saved it.
    const bool isUntouched =
        scenario && project.plans.back().name == file && check(*scenario, project.plans.back().plan).violations.empty();
    return isUntouched ? std::optional(project.plans.back()) : std::nullopt;
}

std::expected<KeptPlan, Problem> Sweep::solveAfresh(const Setup& setup, const std::stop_token& stop) {
    // From the very plan of the point without postponing, so that the two differ by that alone.
    std::optional<KeptPlan> plain = recall(fileFor(setup.scenario->tables, setup.options, false));
    if (!plain) {
        const std::expected<Plan, Problems> plan =
            solveStartingAt(setup.from ? &*setup.from : nullptr, *setup.scenario, setup.options, stop, {});
        if (!plan) {
            return std::unexpected(plan.error().front());
        }
        plain = KeptPlan{.tables = setup.scenario->tables,
                         .plan = setup.from && setup.fallsBack
                                     ? checkedAndExplained(*setup.scenario, betterOf(*plan, *setup.from))
                                     : *plan};
        if (!stop.stop_requested()) {
            solved_[fileFor(setup.scenario->tables, setup.options, false)] = *plain;
        }
    }
    return setup.postpones ? withOrdersPostponed(*setup.scenario, plain->plan, [&] { return stop.stop_requested(); })
                           : *plain;
}

std::expected<std::optional<Point>, Problem> Sweep::solvePoint(int index, const std::stop_token& stop) {
    Point point{.values = valuesAt(index)};
    const std::optional<std::expected<Setup, Problem>> planned = plannedSetupFor(point.values, stop);
    if (!planned) {
        return std::nullopt;
    }
    const std::expected<Setup, Problem>& setup = *planned;
    if (!setup) {
        point.obstacle = describe(setup.error());
        return point;
    }
    const std::filesystem::path usual = fileFor(setup->scenario->tables, setup->options, setup->postpones);
    std::string file = usual;
    std::optional<KeptPlan> known = recall(file);
    // A point that someone has changed is their work, so the new one goes beside it.
    for (int copy = 2; !known && !folder_.empty() && isTaken(folder_ / file); ++copy) {
        file = fmt::format("{}-{}{}", usual.stem().string(), copy, projectEnding);
        known = recall(file);
    }
    std::expected<KeptPlan, Problem> kept = known ? *known : solveAfresh(*setup, stop);
    if (!kept) {
        point.obstacle = describe(kept.error());
        return point;
    }
    if (!known && stop.stop_requested()) {
        return std::nullopt;
    }
    if (!folder_.empty() && !isTaken(folder_ / file)) {
        kept->name = file;
        if (const auto written = writeProject(folder_ / file, {kept->tables, {*kept}}); !written) {
            return std::unexpected(written.error());
        }
    }
    point.scenario = setup->postpones ? loadTables(kept->tables).scenario : setup->scenario;
    point.plan = std::move(kept->plan);
    point.objective = point.plan.objective;
    point.file = folder_.empty() ? "" : file;
    point.isReused = known && !solved_.contains(file);
    point.measure();
    return point;
}

} // namespace routewright::studies
