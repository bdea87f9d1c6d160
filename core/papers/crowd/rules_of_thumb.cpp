#include "papers/crowd/rules_of_thumb.h"

#include "search/insertions.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace routewright::crowd {
namespace {

using search::Task;
using search::Tour;

class Filler {
public:
    Filler(const solver::RouteEvaluator& evaluator, const Deadline& deadline)
        : evaluator_(&evaluator), deadline_(&deadline), isServed_(instance().tasks.size()) {}

    RulesResult run(std::span<const int> types) && {
        RulesResult result;
        std::vector<Tour>& tours = result.assignment.tours;
        for (const int type : types) {
            tours.insert(tours.end(), instance().types[type].count, Tour{.type = type});
        }
        for (const bool required : {true, false}) {
            for (size_t index = 0; index < tours.size(); ++index) {
                // What one empty vehicle cannot take, neither can its twin.
                const bool isFutile =
                    index > 0 && tours[index - 1].type == tours[index].type && tours[index - 1].stops.empty();
                result.isFinished = result.isFinished && (isFutile || fill(tours[index], required));
            }
        }
        std::erase_if(tours, [](const Tour& tour) { return tour.stops.empty(); });
        result.assignment.score = scoreOf(tours);
        return result;
    }

private:
    struct Candidate {
        Distance gap; ///< From the nearest place on the route.
        int task = 0;
    };

    [[nodiscard]] const search::Instance& instance() const { return evaluator_->formulation().instance(); }

    /// False if it had to stop.
    bool fill(Tour& tour, bool required) {
        std::vector<Candidate> candidates;
        for (int task = 0; task < std::ssize(isServed_); ++task) {
            if (!isServed_[task] && instance().allows(tour.type, task) && instance().tasks[task].required == required) {
                candidates.push_back({Distance::unlimited(), task});
            }
        }
        std::vector<Candidate> declined;
        for (bool isChanged = true; !candidates.empty();) {
            if (isChanged) {
                rank(candidates, tour);
            }
            const int task = candidates.back().task;
            isChanged = insert(tour, task, required ? Cost::unlimited() : instance().tasks[task].omissionCost);
            isServed_[task] = isChanged;
            if (deadline_->isPast()) {
                return false;
            }
            if (!isChanged && !required) {
                declined.push_back(candidates.back());
            }
            candidates.pop_back();
            if (isChanged) {
                // What did not pay may do so on the longer route.
                std::ranges::move(std::exchange(declined, {}), std::back_inserter(candidates));
            }
        }
        return true;
    }

    /// The nearest last.
    void rank(std::vector<Candidate>& candidates, const Tour& tour) const {
        for (auto& [gap, index] : candidates) {
            const Task& task = instance().tasks[index];
            const int place = instance().stops[task.isPair() ? task.pickup : task.delivery].place;
            gap = (*instance().typicalLegs)(instance().types[tour.type].startPlace, place).distance;
            for (const int stop : tour.stops) {
                gap = min(gap, (*instance().typicalLegs)(instance().stops[stop].place, place).distance);
            }
        }
        std::ranges::sort(candidates, std::greater(),
                          [](const Candidate& candidate) { return std::pair(candidate.gap.value, candidate.task); });
    }

    /// At the cheapest place, if that adds less than `worth`.
    bool insert(Tour& tour, int task, Cost worth) const {
        Tour best{.cost = tour.cost + worth};
        forEachInsertion(
            tour, instance().tasks[task],
            [&](const Tour& longer, search::ChangedRange /*changed*/) {
                if (const Cost cost = evaluator_->costOf(longer); cost < best.cost) {
                    best = {longer.type, longer.stops, cost};
                }
            },
            *deadline_);
        tour = best.stops.empty() ? tour : best;
        return !best.stops.empty();
    }

    [[nodiscard]] search::Score scoreOf(std::span<const Tour> tours) const {
        search::Score score;
        for (const Tour& tour : tours) {
            score.cost += tour.cost;
        }
        for (size_t task = 0; task < isServed_.size(); ++task) {
            score.missing += isServed_[task] ? 0 : instance().tasks[task].weightIfMissing();
            score.cost += isServed_[task] ? Cost() : instance().tasks[task].omissionCost;
        }
        return score;
    }

    const solver::RouteEvaluator* evaluator_;
    const Deadline* deadline_;
    std::vector<bool> isServed_;
};

} // namespace

RulesResult planByRulesOfThumb(const solver::RouteEvaluator& evaluator, const Deadline& deadline) {
    const solver::Formulation& formulation = evaluator.formulation();
    const auto planInOrder = [&](bool isCapacityFirst) {
        std::vector<int> types(formulation.instance().types.size());
        std::iota(types.begin(), types.end(), 0);
        std::ranges::stable_sort(types, {}, [&](int type) {
            const Driver& driver = formulation.driverOf(type);
            const Leg unit{Distance(1), formulation.typicalLegs().pace() * Distance(1)};
            const double cost = search::travelCost(driver.tariff, unit).value;
            return isCapacityFirst ? std::pair(-driver.capacity.value, cost) : std::pair(cost, -driver.capacity.value);
        });
        return Filler(evaluator, deadline).run(types);
    };
    RulesResult byCapacity = planInOrder(true);
    RulesResult byCost = planInOrder(false);
    byCapacity.isFinished = byCost.isFinished;
    return byCost.assignment.score.beats(byCapacity.assignment.score) ? std::move(byCost) : std::move(byCapacity);
}

} // namespace routewright::crowd
