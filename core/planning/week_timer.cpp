#include "planning/week_timer.h"

#include "solver/plan_builder.h"
#include "solver/week/timetabler.h"

namespace routewright::planning {

struct WeekTimer::Model {
    solver::Formulation formulation;
    week::Week week;
    solver::Scheduler scheduler;

    explicit Model(const Scenario& scenario)
        : formulation(scenario), week(formulation, scenario.settings.consistency), scheduler(formulation) {}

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
        const bool isInTime = tour.type != search::none && scheduler.keepsTimeRule(tour.type, tour.stops);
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
    solver::Timetable times;
    for (int index = 0; index < std::ssize(tours); ++index) {
        timetabler.read(index, views[index], times);
        *targets[index] = eventsOf(model_->formulation, tours[index], times);
    }
}

} // namespace routewright::planning
