#include "routewright/load.h"

#include "api/load_tables.h"
#include "io/scenario/build_scenario.h"
#include "io/table_files.h"
#include "models/model.h"

namespace routewright {

LoadResult loadTables(const TableSet& tables, const SettingOverrides& overrides, Problems earlier) {
    const TableSet changed = withSettings(tables, overrides, earlier);
    LoadResult result = buildScenario(changed, std::move(earlier));
    if (result.scenario) {
        const Problems more = modelProblems(*result.scenario);
        result.problems.insert(result.problems.end(), more.begin(), more.end());
    }
    return result;
}

LoadResult loadScenario(const std::filesystem::path& path, const SettingOverrides& overrides) {
    Problems problems;
    const std::optional<TableSet> tables = readTables(path, problems);
    return tables ? loadTables(*tables, overrides, std::move(problems)) : LoadResult{.problems = std::move(problems)};
}

} // namespace routewright
