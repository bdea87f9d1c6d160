#include "solver/cost_to_add.h"

#include "domain/scenario_index.h"
#include "search/insertions.h"
#include "solver/scheduling/schedule_book.h"
#include "solver/warm_start.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace routewright::solver {
namespace {

using search::none;
using search::Tour;

class Margins {
public:
    Margins(const RouteEvaluator& evaluator, std::vector<Tour> tours, const Deadline& deadline)
        : evaluator_(&evaluator),
          quick_(evaluator.forSearch()),
          deadline_(&deadline),
          tours_(std::move(tours)),
          tourOf_(instance().stops.size(), none),
          inUse_(instance().types.size()) {
        for (int index = 0; index < std::ssize(tours_) && !deadline.isPast(); ++index) {
            Tour& tour = tours_[index];
            // They would stand in the wrong places once a stop is added.
            tour.reloads.clear();
            tour.cost = evaluator.costOf(tour);
            ++inUse_[tour.type];
            for (const int stop : tour.stops) {
                tourOf_[stop] = index;
            }
        }
    }

    /// None if it fits nowhere, if its route cannot do without it, or if the time runs out.
    [[nodiscard]] std::optional<double> of(int task) const {
        if (task == none || deadline_->isPast()) {
            return std::nullopt;
        }
        const int own = tourOf_[instance().tasks[task].delivery];
        const Cost margin = own == none ? leastToInsert(task) : savedWithout(task, tours_[own]);
        return std::isfinite(margin.value) && !deadline_->isPast() ? std::optional(margin.value) : std::nullopt;
    }

    /// For a task that fits nowhere. The checker's reasons cannot see what recharges, layovers and breaks rule out.
    [[nodiscard]] Cause causeOf(const search::Task& task) const {
        scheduling::ScheduleBook* book = evaluator_->book();
        std::vector<int> stops;
        std::ranges::copy(task.stops(), std::back_inserter(stops));
        bool mayBePossible = book != nullptr && (book->trucks().rechargersLeftOut() > 0 || book->trucks().thinsPaths());
        for (const int type : task.types) {
            if (deadline_->isPast()) {
                return Cause::Unknown;
            }
            // The book's bound knows neither a loading, nor a further rule, nor the shift's.
            const bool hasBound = !evaluator_->formulation().hasShiftRules() &&
                                  !evaluator_->formulation().driverOf(type).isOccasional() &&
                                  !book->trucks()[type].accepts;
            const Cost own = hasBound ? Cost() : evaluator_->costOf({type, stops});
            const auto [least, known] = hasBound ? book->costOf(type, stops, scheduling::Care::Fair, Cost::unlimited(),
                                                                [this] { return deadline_->isPast(); })
                                                 : scheduling::ScheduleBook::Range{own, own};
            if (known.isLimited() && !isSpare(type)) {
                return Cause::CrowdedOut;
            }
            mayBePossible = mayBePossible || least.isLimited();
        }
        return mayBePossible ? Cause::Unknown : Cause::ImpossibleAlone;
    }

private:
    [[nodiscard]] const search::Instance& instance() const { return evaluator_->formulation().instance(); }
    [[nodiscard]] bool isSpare(int type) const { return inUse_[type] < instance().types[type].count; }

    /// At the ceiling or above, it need not be exact.
    [[nodiscard]] Cost costOf(const Tour& tour, search::ChangedRange changed, Cost ceiling) const {
        const Cost direct = evaluator_->directCostOf(tour);
        const bool needsMore = quick_ && direct < ceiling && !deadline_->isPast();
        return needsMore ? direct + quick_->cost(tour.type, tour.stops, changed, ceiling - direct) : direct;
    }

    /// All, unless they are very many.
    [[nodiscard]] std::set<int> toursNear(const search::Task& task) const {
        constexpr int few = 100;
        std::set<int> tours;
        for (int tour = 0; std::ssize(tours_) <= few && tour < std::ssize(tours_); ++tour) {
            tours.insert(tour);
        }
        for (const int stop : instance().stops[task.delivery].neighbours) {
            tours.insert(tourOf_[stop]);
        }
        tours.erase(none);
        return tours;
    }

    [[nodiscard]] Cost leastToInsert(int index) const {
        const search::Task& task = instance().tasks[index];
        Cost least = Cost::unlimited();
        const auto tryInto = [&](const Tour& tour) {
            const auto price = [&](const Tour& longer, search::ChangedRange changed) {
                least = min(least, costOf(longer, changed, least + tour.cost) - tour.cost);
            };
            if (instance().allows(tour.type, index)) {
                forEachInsertion(tour, task, price, *deadline_);
            }
        };
        for (const int type : task.types) {
            if (isSpare(type)) {
                tryInto({.type = type});
            }
        }
        for (const int near : toursNear(task)) {
            tryInto(tours_[near]);
        }
        return least;
    }

    [[nodiscard]] Cost savedWithout(int task, Tour tour) const {
        std::erase_if(tour.stops, [&](int stop) { return instance().stops[stop].task == task; });
        const search::ChangedRange all{0, static_cast<int>(tour.stops.size())};
        return tour.cost - (tour.stops.empty() ? Cost() : costOf(tour, all, Cost::unlimited()));
    }

    const RouteEvaluator* evaluator_;
    std::unique_ptr<search::RouteEvaluator> quick_;
    const Deadline* deadline_;
    std::vector<Tour> tours_;
    std::vector<int> tourOf_; ///< By stop.
    std::vector<int> inUse_;
};

} // namespace

void noteCostsToAdd(const RouteEvaluator& evaluator, Plan& plan, const Deadline& deadline) {
    const Formulation& formulation = evaluator.formulation();
    const Scenario& scenario = formulation.scenario();
    if (plan.unserved.empty() && std::ranges::all_of(scenario.jobs, &Job::required)) {
        return;
    }
    const Margins margins(evaluator, startFrom(formulation, &plan).value_or(search::Assignment()).tours, deadline);
    const ScenarioIndex ids(scenario);
    for (Leftover& leftover : plan.unserved) {
        const int task = formulation.taskOfJob(ids.job(leftover.id, leftover.day).value_or(0));
        leftover.costToAdd = margins.of(task);
        if (!leftover.costToAdd && (evaluator.book() != nullptr || formulation.hasShiftRules()) && !deadline.isPast()) {
            leftover.cause =
                task == none ? Cause::ImpossibleAlone : margins.causeOf(formulation.instance().tasks[task]);
        }
    }
    for (Route& route : plan.routes) {
        for (Event& event : route.events) {
            const std::optional<int> job =
                event.kind == EventKind::Deliver ? ids.job(event.at, route.day) : std::nullopt;
            event.costToAdd =
                job && !scenario.jobs[*job].required ? margins.of(formulation.taskOfJob(*job)) : std::nullopt;
        }
    }
}

} // namespace routewright::solver
