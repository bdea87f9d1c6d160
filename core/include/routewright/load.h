#pragma once

#include "routewright/problem.h"

#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace routewright {

/// Validated and immutable, so any number of solves may share one.
struct Scenario;

/// Keys and values as in the `settings` table, which they take precedence over.
using SettingOverrides = std::vector<std::pair<std::string, std::string>>;

struct LoadResult {
    /// Null if the data has errors. Set if only the chosen model objects to it; solve() then refuses.
    std::shared_ptr<const Scenario> scenario;
    Problems problems;
};

/// Reads a folder of tables, a workbook, a project or a public benchmark file, and lists all its problems.
[[nodiscard]] LoadResult loadScenario(const std::filesystem::path& path, const SettingOverrides& overrides = {});

} // namespace routewright
