#include "solver/cost_to_add.h"

#include "domain/scenario_index.h"
#include "search/insertions.h"

#include <chrono>
#include <cmath>

namespace routewright::solver {
namespace {

class Margins {
public:
    Margins(const Loader& loader, const search::Assignment& assignment, Deadline deadline)
        : loader_(&loader), deadline_(std::move(deadline)), tourOf_(instance().tasks.size(), none) {
        std::vector<int> inUse(instance().types.size());
        for (const Tour& tour : assignment.tours) {
            for (const int stop : tour.stops) {
                tourOf_[instance().stops[stop].task] = static_cast<int>(tours_.size());
            }
            if (!tour.stops.empty()) {
                tours_.push_back({tour.type, tour.stops, loader.costOf(tour)});
                ++inUse[tour.type];
            }
        }
        for (int type = 0; type < std::ssize(inUse); ++type) {
            if (inUse[type] < instance().types[type].count) {
                tours_.push_back({.type = type});
            }
        }
    }

    /// None if it fits nowhere, if its route cannot do without it, or if the time runs out.
    [[nodiscard]] std::optional<double> of(int task) const {
        const Cost margin = tourOf_[task] == none ? leastToInsert(task) : savedWithout(task, tours_[tourOf_[task]]);
        return std::isfinite(margin.value) ? std::optional(margin.value) : std::nullopt;
    }

private:
    [[nodiscard]] const search::Instance& instance() const { return loader_->formulation().instance(); }

    [[nodiscard]] Cost leastToInsert(int task) const {
        Cost least = Cost::unlimited();
        for (const Tour& tour : tours_) {
            const auto price = [&](const Tour& longer, search::ChangedRange /*changed*/) {
                least = min(least, loader_->costOf(longer) - tour.cost);
            };
            if (instance().allows(tour.type, task) &&
                !forEachInsertion(tour, instance().tasks[task], price, deadline_)) {
                return Cost::unlimited();
            }
        }
        return least;
    }

    [[nodiscard]] Cost savedWithout(int task, Tour tour) const {
        std::erase_if(tour.stops, [&](int stop) { return instance().stops[stop].task == task; });
        return tour.cost - (tour.stops.empty() ? Cost() : loader_->costOf(tour));
    }

    const Loader* loader_;
    Deadline deadline_;
    std::vector<Tour> tours_; ///< With an empty one for each type that has a vehicle to spare.
    std::vector<int> tourOf_; ///< By task.
};

} // namespace

void noteMargins(const Loader& loader, const search::Assignment& assignment, Plan& plan, Clock::time_point deadline) {
    const Scenario& scenario = loader.formulation().scenario();
    if (plan.unserved.empty() && std::ranges::all_of(scenario.jobs, &Job::required)) {
        return;
    }
    const Margins margins(loader, assignment, Deadline(deadline, 0, {}));
    const ScenarioIndex ids(scenario);
    const auto marginOf = [&](int job) {
        const int task = loader.formulation().taskOfJob(job);
        return task == none || Clock::now() > deadline ? std::nullopt : margins.of(task);
    };
    for (Route& route : plan.routes) {
        for (Event& event : route.events) {
            const std::optional<int> job =
                event.kind == EventKind::Deliver ? ids.job(event.at, route.day) : std::nullopt;
            event.costToAdd = job && !scenario.jobs[*job].required ? marginOf(*job) : std::nullopt;
        }
    }
    for (Leftover& leftover : plan.unserved) {
        leftover.costToAdd = ids.job(leftover.id, leftover.day).and_then(marginOf);
    }
}

} // namespace routewright::solver
