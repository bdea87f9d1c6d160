#pragma once

#include "io/project_file.h"
#include "routewright/solve.h"
#include "studies/siting.h"
#include "studies/variation.h"

#include <map>

namespace routewright::studies {

/// One combination of values, and what came of it.
struct Point {
    std::vector<std::string> values;          ///< By axis.
    std::shared_ptr<const Scenario> scenario; ///< Null if there is no plan.
    Plan plan;
    double objective = 0; ///< The plan's, with the minutes that postponed orders wait.
    std::string file;     ///< Its project, within the sweep's folder.
    bool isReused = false;
    std::string obstacle; ///< Why there is no plan.
    // Of the plan, once it is measured.
    Distance distance;
    double electricShare = 0; ///< Of all jobs.
    std::optional<double> co2;

    void measure();
};

/// Solves a scenario once for each combination of values.
class Sweep {
public:
    /// With a folder, each finished point is kept there as a project, and one with the same data and options is reused.
    Sweep(std::shared_ptr<const Scenario> scenario, std::vector<Axis> axes, SolveOptions options,
          std::filesystem::path folder = {});

    /// What is wrong with the axes or the options, such that nothing should be solved.
    [[nodiscard]] Problems problems() const;
    [[nodiscard]] int size() const;
    /// The last axis varies fastest.
    [[nodiscard]] std::vector<std::string> valuesAt(int index) const;
    /// None if the solve was stopped, and an error if the folder cannot be written.
    [[nodiscard]] std::expected<std::optional<Point>, Problem> solvePoint(int index, const std::stop_token& stop);

private:
    struct Setup {
        std::shared_ptr<const Scenario> scenario;
        SolveOptions options;
        bool postpones = false;
        std::optional<Plan> from; ///< Where the search begins.
        bool fallsBack = false;   ///< To that plan, if it finds none as good.
    };

    [[nodiscard]] std::expected<Setup, Problem> setupFor(const std::vector<std::string>& values,
                                                         const std::shared_ptr<const Scenario>& base) const;
    /// The same for values whose meaning takes other plans to find. None if that was stopped.
    [[nodiscard]] std::optional<std::expected<Setup, Problem>> plannedSetupFor(std::vector<std::string> values,
                                                                               const std::stop_token& stop);
    /// The best plan among the points with stricter limits on consistency, which it solves first.
    [[nodiscard]] std::optional<Plan> bestStricterPlan(const std::vector<std::string>& values, const Setup& setup,
                                                       const std::stop_token& stop);
    [[nodiscard]] std::optional<Plan> planFor(const std::expected<Setup, Problem>& setup, const std::stop_token& stop);
    [[nodiscard]] std::optional<KeptPlan> recall(const std::string& file) const;
    [[nodiscard]] std::expected<KeptPlan, Problem> solveAfresh(const Setup& setup, const std::stop_token& stop);

    std::shared_ptr<const Scenario> scenario_;
    std::vector<Axis> axes_;
    SolveOptions options_;
    std::filesystem::path folder_;
    std::map<std::string, KeptPlan> solved_; ///< By file name.
};

} // namespace routewright::studies
