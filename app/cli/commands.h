#pragma once

#include "domain/settings.h"
#include "papers/consistent/generate.h"
#include "papers/crowd/generate.h"
#include "papers/dispatch/generate.h"
#include "papers/flexible/generate.h"
#include "papers/longhaul/generate.h"
#include "routewright/export.h"
#include "routewright/solve.h"

#include <cstdint>
#include <string>
#include <vector>

/// One file a command. They know nothing of the argument parser, which is slow to compile.
namespace routewright::cli {

enum class ExitStatus : std::uint8_t { Success, Incomplete, BadInput };

struct ScenarioArguments {
    std::string path;
    std::string model;
    std::vector<std::string> settings; ///< KEY=VALUE
    std::vector<std::string> depot;    ///< Its two coordinates, if given.
    std::string vans;
    std::string capacity;
    std::vector<std::string> maps;    ///< HEADING=COLUMN
    std::vector<std::string> ignored; ///< Headings.
    std::string encoding;
};

struct SolveArguments {
    ScenarioArguments scenario;
    SolveOptions options;
    std::string outFolder;
    ExportOptions exports;
    bool json = false;
    std::string from; ///< A plan to start from.
    std::string like; ///< The plan of an earlier week.
    std::optional<int> mostMoves;
    bool keepsOrder = false;
};

struct SweepArguments {
    ScenarioArguments scenario;
    SolveOptions options;
    std::vector<std::string> axes; ///< KEY=A,B,C
    std::string study;
    std::string outFolder;
};

struct WaveArguments {
    SolveArguments solve;
    std::string day;
    std::string time;
    std::vector<std::string> returns; ///< DRIVER=TIME|TIME...
    std::vector<std::string> waiting; ///< The ids of orders that earlier waves postponed.
};

struct CheckArguments {
    ScenarioArguments scenario;
    std::string planFile;
    std::string like;
};

struct ConvertArguments {
    ScenarioArguments scenario;
    std::string out;
};

struct RoadsArguments {
    ScenarioArguments scenario;
    std::string out;
    std::optional<std::string> address;
    std::filesystem::path cacheFolder;
    bool acceptsAnySize = false;
};

struct TrafficArguments {
    std::vector<std::string> files;
    std::string out;
};

struct TemplateArguments {
    std::string model;
    std::string out;
};

struct GenerateArguments {
    ModelKind model = ModelKind::Longhaul;
    longhaul::Recipe longhaul;
    consistent::Recipe consistent;
    crowd::Recipe crowd;
    flexible::Recipe flexible;
    dispatch::Recipe dispatch;
    std::string outFolder;
};

[[nodiscard]] ExitStatus runSolve(const SolveArguments& arguments);
[[nodiscard]] ExitStatus runSweep(const SweepArguments& arguments);
[[nodiscard]] ExitStatus runWave(const WaveArguments& arguments);
[[nodiscard]] ExitStatus runCheck(const CheckArguments& arguments);
[[nodiscard]] ExitStatus runConvert(const ConvertArguments& arguments);
[[nodiscard]] ExitStatus runRoads(const RoadsArguments& arguments);
[[nodiscard]] ExitStatus runTraffic(const TrafficArguments& arguments);
[[nodiscard]] ExitStatus runTemplate(const TemplateArguments& arguments);
[[nodiscard]] ExitStatus runColumns();
[[nodiscard]] ExitStatus runGenerate(const GenerateArguments& arguments);

} // namespace routewright::cli
