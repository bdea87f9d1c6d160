#include "solver/scheduling/leftovers.h"

#include "domain/scenario_index.h"
#include "rules/load/search.h"
#include "search/insertions.h"
#include "solver/scheduling/label_evaluator.h"

#include <set>

namespace routewright::scheduling {
namespace {

using search::none;
using search::Task;
using search::Tour;

class InsertionPricer {
public:
    InsertionPricer(ScheduleBook& book, const search::Assignment& assignment, const lp::MustStop& mustStop)
        : book_(&book),
          mustStop_(&mustStop),
          formulation_(&book.trucks().formulation()),
          evaluator_(book.trucks()),
          loads_{solver::LoadData(*formulation_, solver::Measure::Weight),
                 solver::LoadData(*formulation_, solver::Measure::Volume)},
          tourOf_(instance().stops.size(), none),
          inUse_(instance().types.size()) {
        for (const Tour& tour : assignment.tours) {
            for (const int stop : tour.stops) {
                tourOf_[stop] = static_cast<int>(tours_.size());
            }
            if (!tour.stops.empty()) {
                tours_.push_back({tour.type, tour.stops, book.tourCost(tour)});
                ++inUse_[tour.type];
            }
        }
    }

    /// Unlimited if it fits nowhere.
    [[nodiscard]] Cost costToAdd(int index) const {
        const Task& task = instance().tasks[index];
        Cost least = Cost::unlimited();
        for (const int type : task.types) {
            if (isSpare(type) && !(*mustStop_)()) {
                const Tour tour = alone(task, type);
                least =
                    min(least, standingCost(*formulation_, tour) + book_->costOf(type, tour.stops, Care::Quick).known);
            }
        }
        for (const int near : toursNear(task)) {
            if (instance().allows(tours_[near].type, index)) {
                least = cheapestInto(tours_[near], task, least);
            }
        }
        return least;
    }

    /// For a task that fits nowhere.
    [[nodiscard]] Cause causeOf(const Task& task) const {
        bool mayBePossible = book_->trucks().rechargersLeftOut() > 0 || book_->trucks().thinsPaths();
        for (const int type : task.types) {
            if ((*mustStop_)()) {
                return Cause::Unknown;
            }
            const auto [least, known] =
                book_->costOf(type, alone(task, type).stops, Care::Fair, Cost::unlimited(), *mustStop_);
            if (known.isLimited() && !isSpare(type)) {
                return Cause::CrowdedOut;
            }
            mayBePossible = mayBePossible || least.isLimited();
        }
        return mayBePossible ? Cause::Unknown : Cause::ImpossibleAlone;
    }

private:
    [[nodiscard]] const search::Instance& instance() const { return formulation_->instance(); }

    [[nodiscard]] bool isSpare(int type) const { return inUse_[type] < instance().types[type].count; }

    [[nodiscard]] static Tour alone(const Task& task, int type) {
        return {type, task.isPair() ? std::vector{task.pickup, task.delivery} : std::vector{task.delivery}};
    }

    /// All, unless they are very many.
    [[nodiscard]] std::set<int> toursNear(const Task& task) const {
        constexpr int few = 60;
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

    [[nodiscard]] bool holds(const Tour& tour) const {
        return formulation_->keepsLocks(tour.stops) && std::ranges::all_of(loads_, [&](const solver::LoadData& loads) {
                   solver::LoadProfile whole;
                   for (const int stop : tour.stops) {
                       whole = solver::PeakLoadRule::join(whole, {}, loads.profile(stop));
                   }
                   return loads.excessOf(tour.type, whole.peak) == 0;
               });
    }

    [[nodiscard]] Cost cheapestInto(const Tour& tour, const Task& task, Cost least) const {
        forEachInsertion(tour, task, [&](const Tour& longer, search::ChangedRange changed) {
            if (holds(longer) && !(*mustStop_)()) {
                const Cost added = standingCost(*formulation_, longer) +
                                   directCost(book_->trucks(), longer.type, longer.stops) - tour.cost;
                least = min(least, added + evaluator_.evaluate(longer.type, longer.stops, changed, least - added));
            }
        });
        return least;
    }

    ScheduleBook* book_;
    const lp::MustStop* mustStop_;
    const Formulation* formulation_;
    LabelEvaluator evaluator_;
    std::array<solver::LoadData, 2> loads_;
    std::vector<Tour> tours_;
    std::vector<int> tourOf_;
    std::vector<int> inUse_;
};

} // namespace

void evaluateLeftovers(ScheduleBook& book, const search::Assignment& assignment, Plan& plan,
                       const lp::MustStop& mustStop) {
    const Formulation& formulation = book.trucks().formulation();
    const std::vector<Task>& tasks = formulation.instance().tasks;
    const InsertionPricer pricer(book, assignment, mustStop);
    const ScenarioIndex ids(formulation.scenario());
    for (Leftover& leftover : plan.unserved) {
        const int task = formulation.taskOfJob(ids.job(leftover.id, leftover.day).value_or(0));
        const Cost cost = task == none ? Cost::unlimited() : pricer.costToAdd(task);
        if (mustStop()) {
            break;
        }
        if (cost.isLimited()) {
            leftover.costToAdd = cost.value;
        } else {
            leftover.cause = task == none ? Cause::ImpossibleAlone : pricer.causeOf(tasks[task]);
        }
    }
}

} // namespace routewright::scheduling
