#include <routewright/export.h>
#include <routewright/solve.h>

#include <exception>
#include <iostream>
#include <span>

namespace {

bool report(const routewright::Problems& problems) {
    for (const routewright::Problem& problem : problems) {
        std::cerr << routewright::describe(problem) << '\n';
    }
    return !routewright::hasErrors(problems);
}

bool planADay(const char* tables, const char* outFolder) {
    const routewright::LoadResult loaded = routewright::loadScenario(tables);
    if (!report(loaded.problems)) {
        return false;
    }
    const auto plan = routewright::solve(*loaded.scenario, {.timeLimitSeconds = 2});
    if (!plan) {
        return report(plan.error());
    }
    std::cout << plan->routes.size() << " routes cost " << plan->objective << '\n';
    const auto written = routewright::exportPlan(*loaded.scenario, *plan, outFolder);
    return written || report({written.error()});
}

} // namespace

int main(int argc, char** argv) {
    try {
        const std::span arguments(argv, argc);
        if (arguments.size() != 3) {
            std::cerr << "Usage: plan-a-day SCENARIO OUT\n";
            return 2;
        }
        return planADay(arguments[1], arguments[2]) ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
