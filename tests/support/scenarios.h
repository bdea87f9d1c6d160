#pragma once

#include "domain/scenario.h"
#include "routewright/solve.h"

#include <QString>

#include <filesystem>
#include <memory>
#include <string>

namespace routewright::testing {

/// A scenario's tables as CSV text. An empty one is left out.
struct Csv {
    std::string depots = "id,x,y\nD,0,0\n";
    std::string customers = "id,x,y\nA,10,0\n";
    std::string drivers = "id\nvan\n";
    std::string settings;
    std::string matrix;
    std::string rechargers;
    std::string history;
    std::string traffic;
};

[[nodiscard]] LoadResult load(const Csv& csv);

/// Throws, with the problems, if there are errors.
[[nodiscard]] std::shared_ptr<const Scenario> scenarioOf(const Csv& csv);

/// A short, repeatable solve. Throws if it is refused.
[[nodiscard]] Plan solved(const Scenario& scenario, int iterations = 1500, int threads = 1, std::uint64_t seed = 1);

/// The checker's words for them, separated by spaces.
[[nodiscard]] QString rulesBroken(const Csv& csv, const Plan& checked);

/// "file:row:column" of each problem of that severity, separated by spaces.
[[nodiscard]] QString placesOf(const Problems& problems, Severity severity = Severity::Error);

/// The ids of a route's events, separated by spaces; a pickup has a plus.
[[nodiscard]] QString orderOf(const Route& route);

/// The cells of one column, separated by bars.
[[nodiscard]] QString columnOf(const Table& table, std::string_view heading);

[[nodiscard]] Table readCsv(const std::filesystem::path& file);
void writeFile(const std::filesystem::path& file, std::string_view bytes);
void writeFolder(const std::filesystem::path& folder, const Csv& csv);

/// A path in the source tree.
[[nodiscard]] std::filesystem::path sourcePath(std::string_view relative);

} // namespace routewright::testing
