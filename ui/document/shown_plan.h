#pragma once

#include "check/route_line.h"
#include "check/wave_figures.h"
#include "io/project_file.h"

#include <memory>
#include <vector>

namespace routewright::ui {

/// A well-formed plan with all that the views need of it. Only a solved one is sure to keep the rules. Immutable, and
/// made off the window's thread.
struct ShownPlan {
    struct Whereabouts {
        int route = -1;
        int event = -1;    ///< The delivery.
        int leftover = -1; ///< Index into Plan::unserved, for a job on no route.

        /// The plan has chosen other days for its row.
        [[nodiscard]] bool isIdle() const { return route < 0 && leftover < 0; }
    };

    std::shared_ptr<const Scenario> scenario; ///< The one that was solved, whatever the settings are by now.
    Plan plan;
    Audit audit;
    std::vector<Whereabouts> jobs;
    std::vector<int> colours; ///< For each route, an index into the theme's route colours.
    Cost largestDiscount;
    std::vector<WaveFigures> waves; ///< Only in `dispatch`.
    std::vector<DrivenLine> lines;  ///< For each route.
    PlanOrigin origin;
    bool hasOffers = scenario->settings.model == ModelKind::Flexible || scenario->hasDiscounts();

    /// The drivers of `before`, if it is a change to that, keep their colours. An interim plan waits for no server.
    ShownPlan(std::shared_ptr<const Scenario> solved, Plan checked, PlanOrigin source = PlanOrigin::Solved,
              const ShownPlan* before = nullptr, bool isInterim = false);

    [[nodiscard]] int routeCount() const { return static_cast<int>(plan.routes.size()); }
    [[nodiscard]] bool isFlexible() const { return hasOffers; }
    [[nodiscard]] bool isDispatch() const { return scenario->settings.model == ModelKind::Dispatch; }
    /// From 1, counting pickups and deliveries alone.
    [[nodiscard]] int stopNumber(int route, int event) const;
    /// The job itself unless it is idle. Else its row's visit on that day, or the first.
    [[nodiscard]] int visitFor(int job, int day = -1) const;
    /// Whether the job is on a route or not. None where the plan does not say.
    [[nodiscard]] std::optional<double> costToAdd(int job) const;
    /// The first that the route, or one of its events, breaks. Null if none.
    [[nodiscard]] const Violation* violationAt(int route, std::optional<int> event = {}) const;
    [[nodiscard]] int countOf(Outcome outcome) const;
};

using ShownPlanPtr = std::shared_ptr<const ShownPlan>;

inline constexpr int routeColourCount = 9;

} // namespace routewright::ui
