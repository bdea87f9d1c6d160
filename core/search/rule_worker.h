#pragma once

#include "search/keys.h"
#include "search/local_search.h"
#include "search/squeezer.h"
#include "search/worker.h"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

namespace routewright::search {

template <class R>
class RuleWorker final : public Worker, public RouteWork {
public:
    RuleWorker(const Instance& instance, R rules, const Budget& budget, std::uint64_t seed)
        : rules_(std::move(rules)),
          budget_(&budget),
          space_{.solution = Solution<R>(instance, rules_), .penalties = {}, .random = Random(seed)},
          triesFleetMixes_(hasSeveralTypesAtADepot(instance)) {
        space_.penalties.setScale(Cost(1), rules_.typicalExcess());
    }

    void complete() override {
        Recreate<R> recreate(space_);
        const auto mend = [&] {
            for (int slot = 0; slot < solution().slotCount(); ++slot) {
                recreate.dropUntilFeasible(slot);
            }
        };
        space_.penalties.setStrict(true);
        mend();
        solution().commit();
        recreate.insertAll(solution().omittedTasks(), {.everywhere = true},
                           [this] { return budget_->isStopRequested(); });
        localSearch_.descendFrom(solution().movedTasks(), [this] { return budget_->isOver(); });
        // Rounding can put a route a hair over a limit that its insertion was priced within.
        mend();
        commit();
    }

    void openPayingRoutes(double until) override {
        space_.penalties.setStrict(true);
        for (int seed = 0; seed < std::ssize(space_.instance().tasks) && budget_->spent(iterations_) < until; ++seed) {
            const Task& task = space_.instance().tasks[seed];
            for (const int type : task.types) {
                if (!task.required && !solution().serves(seed) && solution().hasSpare(type)) {
                    const Score before = solution().totals().score;
                    reshaper_.openRouteAround(seed, type);
                    solution().totals().keepsRules() && solution().totals().score.beats(before) ? commit()
                                                                                                : solution().rollBack();
                    ++iterations_;
                }
            }
        }
    }

    void setTypicalLegCost(Cost cost) override { space_.penalties.setScale(cost, rules_.typicalExcess()); }

    void anneal(const Cooling& cooling, double until, Leniency leniency) override {
        const bool strict = leniency == Leniency::Strict;
        space_.penalties.setStrict(strict);
        for (double spent = budget_->spent(iterations_); spent < until; spent = budget_->spent(++iterations_)) {
            if (triesFleetMixes_ && !strict && iterations_ >= trialEnds_) {
                nextFleetTrial(cooling.progress(spent) < 0.8);
            }
            iterate(cooling.temperature(spent), strict,
                    cooling.progress(spent) > 0.2 ? cooling.poolMargin : -Cost::unlimited());
        }
    }

    void squeeze(int mostRoutes, double until) override {
        space_.penalties.setStrict(true);
        squeezer_.reduceTo(mostRoutes);
        for (; solution().totals().score.missing > 0 && budget_->spent(iterations_) < until; ++iterations_) {
            squeezer_.attempt(mostRoutes) ? commit() : solution().rollBack();
        }
    }

    void restartFrom(const Assignment& assignment) override {
        solution().load(assignment.tours);
        beforeTrial_.reset();
    }

    [[nodiscard]] Assignment current() const override {
        Assignment assignment = space_.solution.assignment();
        assignment.score.cost = value();
        return assignment;
    }

    [[nodiscard]] const Assignment& best() const override { return best_; }
    [[nodiscard]] RouteWork* routeWork() override { return this; }
    [[nodiscard]] RoutePool& pool() override { return pool_; }
    [[nodiscard]] std::int64_t iterations() const override { return iterations_; }

private:
    Solution<R>& solution() { return space_.solution; }

    [[nodiscard]] Cost value() const {
        return space_.solution.totals().score.cost + space_.penalties(space_.solution.totals().excess);
    }

    [[nodiscard]] bool isNewBest() const {
        return space_.solution.totals().keepsRules() && space_.solution.totals().score.beats(best_.score);
    }

    void iterate(Cost temperature, bool strict, Cost poolMargin) {
        const Cost threshold = value() - temperature * std::log(1 - space_.random.fraction());
        const int missingBefore = solution().totals().score.missing;
        reshaper_.reshape(strict);
        // Run on every candidate, the descent costs more iterations than it saves.
        if (value() < threshold && space_.random.chance(0.1)) {
            localSearch_.descendFrom(solution().movedTasks(), [this] { return budget_->isStopRequested(); });
        }
        if (value() < threshold + poolMargin) {
            poolTouchedRoutes();
        }
        const int missing = solution().totals().score.missing;
        const bool passes = missing == missingBefore ? value() < threshold : missing < missingBefore;
        (passes && (!strict || solution().totals().keepsRules())) || isNewBest() ? commit() : solution().rollBack();
        if (!strict) {
            space_.penalties.observe(solution().totals().breaches);
        }
    }

    void commit() {
        solution().commit();
        if (isNewBest()) {
            solution().saveTo(best_);
        }
    }

    /// Another mix of vehicles looks bad until its routes have been reworked, so annealing alone rarely gets there.
    /// A trial forces such a change, and is undone if it is still worse some iterations later.
    void nextFleetTrial(bool beginsAnother) {
        if (const auto before = std::exchange(beforeTrial_, std::nullopt); before && before->score.cost < value()) {
            solution().load(before->tours);
        }
        if (beginsAnother) {
            beforeTrial_ = current();
            trialEnds_ = iterations_ + (6 * std::ssize(space_.instance().tasks));
            reshaper_.changeFleetMix();
            solution().totals().score.missing == 0 ? commit() : solution().rollBack();
        }
    }

    void poolTouchedRoutes() {
        for (const int slot : solution().touchedSlots()) {
            const Route<R>& route = solution().route(slot);
            if (!route.isEmpty() && route.keepsRules()) {
                const auto key = routeKey(route.type(), route.stops() | std::views::transform(&Route<R>::Node::stop));
                pool_.offer(key, route.cost(), value(), [&] { return solution().tour(slot); });
            }
        }
    }

    R rules_;
    const Budget* budget_;
    Workspace<R> space_;
    Reshaper<R> reshaper_{space_};
    Squeezer<R> squeezer_{space_, reshaper_};
    LocalSearch<R> localSearch_{space_};
    Assignment best_;
    RoutePool pool_;
    std::int64_t iterations_ = 0;
    bool triesFleetMixes_;
    std::optional<Assignment> beforeTrial_;
    std::int64_t trialEnds_ = 0;
};

/// Instantiates the engine for one combination of rules. It is slow to compile: give each a source file of its own.
template <class R>
WorkerFactory workersFor(const Instance& instance, R rules) {
    return [&instance, rules = std::move(rules)](const Budget& budget, std::uint64_t seed) {
        return std::make_unique<RuleWorker<R>>(instance, rules, budget, seed);
    };
}

} // namespace routewright::search
