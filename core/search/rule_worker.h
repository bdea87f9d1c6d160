#pragma once

#include "search/annealer.h"
#include "search/appender.h"
#include "search/squeezer.h"
#include "search/worker.h"

#include <memory>
#include <optional>
#include <utility>

namespace routewright::search {

/// Runs each phase of a search on one thread, within the budget.
template <class R>
class RuleWorker final : public Worker, public RouteWork {
public:
    RuleWorker(const Instance& instance, R rules, std::shared_ptr<const Outline> outline, const Budget& budget,
               std::uint64_t seed)
        : rules_(std::move(rules)),
          budget_(&budget),
          space_{.solution = Solution<R>(instance, rules_),
                 .penalties = {},
                 .random = Random(seed),
                 .watchdog = Watchdog(budget.deadline())},
          annealer_(space_, ruinAndRecreate_, localSearch_, std::move(outline)),
          triesFleetMixes_(hasSeveralTypesAtADepot(instance)) {
        space_.penalties.setScale(Cost(1), rules_.typicalExcess());
    }

    void complete() override {
        space_.penalties.setStrict(true);
        const bool isFirst = !best().isFound();
        mend();
        annealer_.commitQuietly();
        // A first plan leaves some of the time to the search.
        Pace pace(budget_->deadline().after(isFirst ? 0.6 : 1), solution().omittedTasks().size());
        const bool isWhole = finishesInTime([&] {
            Recreate<R>(space_).insertAll(solution().omittedTasks(), {.everywhere = true},
                                          [&] { return isFirst ? pace.fallsBehind() : budget_->deadline().isPast(); });
        });
        const bool wasRough = std::exchange(isRough_, isFirst && (!isWhole || pace.hasFallenBehind()));
        if (isRough_) {
            // Routes through a thin sample of the tasks are a worse beginning than none.
            if (4 * solution().movedTasks().size() < 3 * solution().omittedTasks().size()) {
                solution().rollBack();
            }
            mend();
            annealer_.commitQuietly();
            Appender<R>(space_, budget_->deadline()).appendOmitted();
        } else {
            finishesInTime([&] {
                localSearch_.descendFrom(wasRough ? solution().tasks() : solution().movedTasks(),
                                         [this] { return budget_->isOver(); });
            });
        }
        // Rounding can put a route a hair over a limit that its insertion was priced within.
        mend();
        annealer_.commit();
    }

    [[nodiscard]] bool isRough() const override { return isRough_; }

    void openPayingRoutes(double until) override {
        space_.penalties.setStrict(true);
        for (int seed = 0; seed < std::ssize(space_.instance().tasks) && budget_->spent(iterations_) < until; ++seed) {
            const Task& task = space_.instance().tasks[seed];
            for (const int type : task.types) {
                if (!task.required && !solution().serves(seed) && solution().hasSpare(type)) {
                    const Score before = solution().totals().score;
                    if (!attempt([&] { ruinAndRecreate_.openRouteAround(seed, type); })) {
                        return;
                    }
                    annealer_.commitIf(solution().totals().keepsRules() && solution().totals().score.beats(before));
                    ++iterations_;
                }
            }
        }
    }

    void setTypicalLegCost(Cost cost) override { space_.penalties.setScale(cost, rules_.typicalExcess()); }

    void anneal(const Cooling& cooling, double until, Leniency leniency) override {
        const bool strict = leniency == Leniency::Strict;
        space_.penalties.setStrict(strict);
        // Reading the clock would be a tenth of a sketch's time.
        const int batch = annealer_.hasSketch() ? 16 : 1;
        attempt([&] {
            for (double spent = budget_->spent(iterations_); spent < until; spent = budget_->spent(iterations_)) {
                if (triesFleetMixes_ && !strict && iterations_ >= trialEnds_) {
                    nextFleetTrial(cooling.progress(spent) < 0.8);
                }
                const Cost temperature = cooling.temperature(spent);
                const Cost poolMargin = cooling.progress(spent) > 0.2 ? cooling.poolMargin : -Cost::unlimited();
                for (const std::int64_t end = iterations_ + batch; iterations_ < end; ++iterations_) {
                    annealer_.iterate(temperature, strict, poolMargin);
                }
            }
        });
    }

    RegionOutcome annealRegion(const Region& region, Cost elsewhere, const Cooling& cooling, double until,
                               Leniency leniency) override {
        annealer_.enterRegion(elsewhere);
        solution().loadRegion(region);
        noteLoad();
        annealer_.commit();
        space_.penalties.setShare(static_cast<double>(region.tasks.size()) /
                                  static_cast<double>(space_.instance().tasks.size()));
        anneal(cooling, until, leniency);
        nextFleetTrial(false);
        space_.penalties.setShare(1);
        return {current(), annealer_.leaveRegion()};
    }

    void squeeze(int mostRoutes, double until) override {
        space_.penalties.setStrict(true);
        squeezer_.reduceTo(mostRoutes);
        noteLoad();
        attempt([&] {
            for (; solution().totals().score.missing > 0 && budget_->spent(iterations_) < until; ++iterations_) {
                annealer_.commitIf(squeezer_.attempt(mostRoutes));
            }
        });
    }

    void press(int mostRoutes, Cost typicalLeg, double until) override {
        space_.penalties.setStrict(false);
        if (solution().totals().routes > mostRoutes) {
            squeezer_.reduceTo(mostRoutes);
            noteLoad();
            // Low at first, so that the routes can get short before they have to fit.
            setTypicalLegCost(typicalLeg * 0.15);
            attempt([&] {
                Recreate<R>(space_).insertAll(solution().omittedTasks(), {.mostRoutes = mostRoutes, .everywhere = true},
                                              [this] { return budget_->isOver(); });
            });
            annealer_.commit();
        }
        for (; solution().totals().score.missing == 0 && !keepsRules() && budget_->spent(iterations_) < until;
             ++iterations_) {
            annealer_.iterateWithin(mostRoutes, typicalLeg * 0.7);
        }
    }

    [[nodiscard]] Cost costOf(int type, std::span<const int> calls) const override {
        Route<R> route(space_.instance(), rules_, type);
        route.assign(type, calls);
        return route.keepsRules() ? route.cost() : Cost::unlimited();
    }

    [[nodiscard]] bool canPress() const override { return annealer_.hasSketch(); }
    [[nodiscard]] bool keepsRules() const override { return space_.solution.totals().keepsRules(); }

    void restartFrom(const Assignment& assignment) override {
        solution().loadWhole(assignment.tours);
        noteLoad();
    }

    [[nodiscard]] Assignment current() const override {
        Assignment assignment = space_.solution.assignment();
        assignment.score.cost = space_.value();
        return assignment;
    }

    [[nodiscard]] const Assignment& best() const override { return annealer_.best(); }
    [[nodiscard]] RouteWork* routeWork() override { return this; }
    [[nodiscard]] RoutePool& pool() override { return annealer_.pool(); }
    [[nodiscard]] std::int64_t iterations() const override { return iterations_; }

private:
    Solution<R>& solution() { return space_.solution; }

    /// False if the deadline came in the middle of a change, which is then undone.
    template <class Work>
    bool attempt(Work work) {
        const bool isDone = finishesInTime(work);
        if (!isDone) {
            solution().rollBack();
        }
        return isDone;
    }

    /// Drops tasks until every rule is kept: whole routes, once there is no time to choose.
    void mend() {
        Recreate<R> recreate(space_);
        for (int slot = 0; slot < solution().slotCount(); ++slot) {
            if (!finishesInTime([&] { recreate.dropUntilFeasible(slot); })) {
                ruinAndRecreate_.removeRoute(slot);
            }
        }
    }

    void noteLoad() {
        beforeTrial_.reset();
        annealer_.noteLoad();
    }

    /// Another mix of vehicles looks bad until its routes have been reworked, so annealing alone rarely gets there.
    /// A trial forces such a change, and is undone if it is still worse some iterations later.
    void nextFleetTrial(bool beginsAnother) {
        if (const auto before = std::exchange(beforeTrial_, std::nullopt);
            before && before->score.cost < space_.value()) {
            solution().reload(before->tours);
            noteLoad();
        }
        if (beginsAnother) {
            beforeTrial_ = current();
            trialEnds_ = iterations_ + (20 * std::ssize(space_.instance().tasks));
            ruinAndRecreate_.changeFleetMix();
            annealer_.commitIf(solution().totals().score.missing == 0);
        }
    }

    R rules_;
    const Budget* budget_;
    Workspace<R> space_;
    RuinAndRecreate<R> ruinAndRecreate_{space_};
    Squeezer<R> squeezer_{space_, ruinAndRecreate_};
    LocalSearch<R> localSearch_{space_};
    Annealer<R> annealer_;
    std::int64_t iterations_ = 0;
    bool isRough_ = false;

    bool triesFleetMixes_;
    std::optional<Assignment> beforeTrial_;
    std::int64_t trialEnds_ = 0;
};

/// Instantiates the engine for one combination of rules. It is slow to compile: give each a source file of its own.
template <class R>
WorkerFactory workersFor(const Instance& instance, R rules, std::shared_ptr<const Outline> outline = {}) {
    return
        [&instance, rules = std::move(rules), outline = std::move(outline)](const Budget& budget, std::uint64_t seed) {
            return std::make_unique<RuleWorker<R>>(instance, rules, outline, budget, seed);
        };
}

} // namespace routewright::search
