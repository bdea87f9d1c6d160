#include "routewright/load.h"

#include "addresses/located_rows.h"
#include "addresses/street_names.h"
#include "api/load_tables.h"
#include "api/models.h"
#include "domain/repeats.h"
#include "domain/vocabulary.h"
#include "io/scenario/build_scenario.h"
#include "io/table_files.h"
#include "roads/road_travel.h"

#include <algorithm>

namespace routewright {

namespace {

LoadResult load(const TableSet& tables, Problems earlier, bool takesRoads) {
    LoadResult result = buildScenario(tables, std::move(earlier));
    addresses::reportMatches(tables, result.problems);
    if (takesRoads && result.scenario && result.scenario->settings.roads.areUsed()) {
        auto onRoads = std::make_shared<Scenario>(*result.scenario);
        roads::putOnRoads(*onRoads, addresses::namesStreet, result.problems);
        result.scenario = hasErrors(result.problems) ? nullptr : onRoads;
    }
    if (result.scenario) {
        const Problems more = modelProblems(*result.scenario);
        result.problems.insert(result.problems.end(), more.begin(), more.end());
    }
    return result;
}

} // namespace

LoadResult loadTables(const TableSet& tables, const SettingOverrides& overrides, Problems earlier) {
    const std::optional<TableSet> located =
        addresses::withAddressesLocated(withSettings(tables, overrides, earlier), earlier);
    LoadResult result = located ? load(*located, std::move(earlier), true) : LoadResult{.problems = std::move(earlier)};
    result.problems = withRepeatsFolded(std::move(result.problems));
    return result;
}

std::string modelIn(const SettingOverrides& overrides) {
    const auto last =
        std::ranges::find_last_if(overrides, [](const auto& entry) { return matchKey(entry.first) == "model"; });
    return last.empty() ? "" : last.front().second;
}

LoadResult previewTables(const TableSet& tables, Problems earlier) {
    return load(tables, std::move(earlier), false);
}

LoadResult loadScenario(const std::filesystem::path& path, const SettingOverrides& overrides,
                        const ReadOptions& options) {
    Problems problems;
    const std::optional<TableSet> tables = readTables(path, problems, {options, modelIn(overrides)});
    return tables ? loadTables(*tables, overrides, std::move(problems)) : LoadResult{.problems = std::move(problems)};
}

} // namespace routewright
