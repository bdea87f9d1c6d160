#pragma once

#include "domain/table.h"
#include "routewright/plan.h"
#include "routewright/problem.h"

#include <expected>
#include <filesystem>
#include <functional>

namespace routewright {

inline constexpr std::string_view projectEnding = ".routewright";

enum class PlanOrigin : std::uint8_t {
    Solved,
    Edited,
    Carried, ///< Over a change in the data, with new times.
    Loaded,
};

struct KeptPlan {
    std::string name;
    TableSet tables; ///< Those that it was made for, which the project's may since have left behind.
    Plan plan;
    PlanOrigin origin = PlanOrigin::Solved;
};

/// A what-if study, as far as it has been solved.
struct KeptStudy {
    struct Axis {
        std::string key;
        std::vector<std::string> values;
    };
    struct Point {
        std::optional<KeptPlan> solved;
        double objective = 0;
        std::string obstacle; ///< Why it has no plan.
    };

    TableSet tables; ///< Those that it varies.
    std::vector<Axis> axes;
    std::string method;
    std::string policy;
    double secondsEach = 0;
    std::vector<Point> points; ///< The last axis varies fastest.
};

struct Project {
    TableSet tables;
    std::vector<KeptPlan> plans; ///< One that is shown and not kept has no name.
    bool showsLastPlan = true;
    std::vector<KeptStudy> studies;
};

using TablesChange = std::function<void(TableSet&)>;

/// Changes every set of tables in it, and then those of its plans and studies. Sets that were shared stay so.
void changeTables(Project& project, const TablesChange& ofAll, const TablesChange& ofPlans = {});

/// By its ending.
[[nodiscard]] bool isProject(const std::filesystem::path& file);

[[nodiscard]] std::string projectText(const Project& project);

/// Refuses a newer version, and a file that is damaged in any way.
[[nodiscard]] std::expected<Project, Problem> parseProject(std::string_view text, const std::string& file);
[[nodiscard]] std::expected<Project, Problem> readProject(const std::filesystem::path& file);

/// The file is the old one or the new one, whole, whenever the program dies.
[[nodiscard]] std::expected<void, Problem> writeProject(const std::filesystem::path& file, const Project& project);

} // namespace routewright
