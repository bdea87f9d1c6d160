#include "studies/sweep.h"

#include "api/load_tables.h"
#include "api/solve_starting.h"
#include "check/audit.h"
#include "domain/names.h"
#include "domain/problems.h"
#include "domain/wording.h"
#include "io/text/checksum.h"
#include "io/text/files.h"
#include "studies/postponing.h"

#include <fmt/core.h>

#include <set>

namespace routewright::studies {
namespace {

constexpr int mostPoints = 10'000;

/// Raise it whenever a stored point would mean something else, so that it is solved again.
constexpr int pointVersion = 2;

std::string fileFor(const TableSet& tables, const SolveOptions& options, bool postpones) {
    const std::string terms =
        fmt::format("{} {} {} {} {} {} {}", pointVersion, options.method, options.policy, options.timeLimitSeconds,
                    options.iterations.value_or(-1), options.seed, postpones);
    return fmt::format("point-{}{}", checksumOf(projectText({tables}) + terms), projectEnding);
}

std::vector<std::string> figuresOf(const Point& point) {
    const Plan& plan = point.plan;
    const Audit audit = auditPlan(*point.scenario, plan);
    Distance distance;
    for (const RouteFigures& route : audit.routes) {
        distance += route.distance;
    }
    const auto countOf = [&](Outcome outcome) {
        return std::to_string(std::ranges::count(plan.unserved, outcome, &Leftover::outcome));
    };
    return {std::string(wordFor(plan.status)),
            numberText(point.objective, 4),
            plan.bound ? numberText(*plan.bound, 4) : "",
            std::to_string(plan.routes.size()),
            numberText(distance.value, 2),
            countOf(Outcome::Unserved),
            countOf(Outcome::Outsourced),
            countOf(Outcome::Declined),
            numberText(plan.seconds, 2),
            point.file,
            plan.boundNote};
}

} // namespace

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
    const auto isPossible = [&](int index) { return setupFor(valuesAt(index)).has_value(); };
    if (problems.empty() && std::ranges::none_of(std::views::iota(0, size()), isPossible)) {
        problems.push_back(setupFor(valuesAt(0)).error());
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

std::expected<Sweep::Setup, Problem> Sweep::setupFor(const std::vector<std::string>& values) const {
    Setup setup{scenario_, options_};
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
        const std::expected<Plan, Problems> plan = solve(*setup.scenario, setup.options, stop);
        if (!plan) {
            return std::unexpected(plan.error().front());
        }
        plain = KeptPlan{.tables = setup.scenario->tables, .plan = *plan};
        if (!stop.stop_requested()) {
            solved_[fileFor(setup.scenario->tables, setup.options, false)] = *plain;
        }
    }
    return setup.postpones ? withOrdersPostponed(*setup.scenario, plain->plan, [&] { return stop.stop_requested(); })
                           : *plain;
}

std::expected<std::optional<Point>, Problem> Sweep::solvePoint(int index, const std::stop_token& stop) {
    Point point{.values = valuesAt(index)};
    const std::expected<Setup, Problem> setup = setupFor(point.values);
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
    point.isReused = known.has_value();
    return point;
}

Table resultsTable(const std::vector<Axis>& axes, const std::vector<Point>& points) {
    std::vector<std::string> header;
    std::ranges::transform(axes, std::back_inserter(header), &Axis::key);
    header.insert(header.end(), {"status", "objective", "bound", "routes", "distance", "unserved", "outsourced",
                                 "declined", "seconds", "project", "note"});
    Table table("results.csv", header);
    for (const Point& point : points) {
        std::vector<std::string> cells = point.values;
        if (point.scenario) {
            std::ranges::move(figuresOf(point), std::back_inserter(cells));
        } else {
            cells.emplace_back(wordFor(Status::NoPlan));
            cells.resize(header.size() - 1);
            cells.push_back(point.obstacle);
        }
        table.addRow(std::move(cells));
    }
    return table;
}

} // namespace routewright::studies
