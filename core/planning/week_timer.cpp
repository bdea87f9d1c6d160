#include "planning/week_timer.h"

#include "solver/week/timetabler.h"

#include <boost/pending/disjoint_sets.hpp>

#include <map>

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

    /// As indices. No two groups share a customer.
    [[nodiscard]] std::map<size_t, std::vector<size_t>> linkedGroupsOf(std::span<const search::Tour> tours) const {
        boost::disjoint_sets_with_storage<> sets(tours.size());
        std::map<int, size_t> firstTourBySite;
        for (size_t index = 0; index < tours.size(); ++index) {
            for (const int stop : tours[index].stops) {
                if (week.isRegular(stop)) {
                    sets.union_set(index, firstTourBySite.emplace(week.siteOf(stop), index).first->second);
                }
            }
        }
        std::map<size_t, std::vector<size_t>> groups;
        for (size_t index = 0; index < tours.size(); ++index) {
            groups[sets.find_set(index)].push_back(index);
        }
        return groups;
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
    week::Timetabler timetabler(model_->week);
    for (const auto& [root, group] : model_->linkedGroupsOf(tours)) {
        std::vector<week::TourView> views;
        for (const size_t index : group) {
            views.push_back(week::viewOf(tours[index]));
        }
        if (!timetabler.solveSnugly(views)) {
            continue;
        }
        timetabler.trimWaiting(views);
        for (int place = 0; const size_t index : group) {
            *targets[index] = timetabler.tripOf(place++, tours[index]).events;
        }
    }
}

} // namespace routewright::planning
