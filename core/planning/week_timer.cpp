#include "planning/week_timer.h"

#include "solver/week/timetabler.h"

namespace routewright::planning {

struct WeekTimer::Model {
    solver::Formulation formulation;
    solver::RouteEvaluator evaluator{formulation};
    week::Week week{evaluator, formulation.scenario().settings.consistency};

    explicit Model(const Scenario& scenario) : formulation(scenario) {}

    [[nodiscard]] std::optional<search::Tour> tourOf(const Entry& route) const {
        search::Tour tour{.type = formulation.typeOf(route.duty.row, route.duty.unit, route.duty.day)};
        for (const Call call : route.calls) {
            const int task = formulation.taskOfJob(call.job);
            if (task == search::none) {
                return std::nullopt;
            }
            const search::Task& details = formulation.instance().tasks[task];
            tour.stops.push_back(call.isPickup ? details.pickup : details.delivery);
        }
        const bool isInTime = tour.type != search::none && week::Timetabler(week).solve(week::viewsOf({&tour, 1}));
        return isInTime ? std::optional(tour) : std::nullopt;
    }
};

WeekTimer::WeekTimer(const Scenario& scenario) : scenario_(&scenario) {}

WeekTimer::~WeekTimer() = default;

void WeekTimer::retime(std::span<const Entry> routes) const {
    if (!model_) {
        model_ = std::make_unique<Model>(*scenario_);
    }
    std::vector<search::Tour> tours;
    std::vector<std::vector<Event>*> targets;
    for (const Entry& route : routes) {
        if (std::optional<search::Tour> tour = model_->tourOf(route)) {
            tours.push_back(std::move(*tour));
            targets.push_back(route.events);
        }
    }
    const std::vector<week::TourView> views = week::viewsOf(tours);
    week::Timetabler timetabler(model_->week);
    if (!timetabler.solveSnugly(views)) {
        return;
    }
    timetabler.trimWaiting(views);
    for (int index = 0; index < std::ssize(tours); ++index) {
        *targets[index] = timetabler.tripOf(index, tours[index]).events;
    }
}

} // namespace routewright::planning
