#pragma once

#include "search/keys.h"
#include "search/local_search.h"
#include "search/sketch/sketch_link.h"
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
    RuleWorker(const Instance& instance, R rules, std::shared_ptr<const Outline> outline, const Budget& budget,
               std::uint64_t seed)
        : rules_(std::move(rules)),
          budget_(&budget),
          space_{.solution = Solution<R>(instance, rules_), .penalties = {}, .random = Random(seed)},
          triesFleetMixes_(hasSeveralTypesAtADepot(instance)) {
        space_.penalties.setScale(Cost(1), rules_.typicalExcess());
        if (outline) {
            sketch_.emplace(space_, std::move(outline));
        }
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
        commitQuietly();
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
        // Reading the clock would be a tenth of a sketch's time.
        const int batch = sketch_ ? 16 : 1;
        for (double spent = budget_->spent(iterations_); spent < until; spent = budget_->spent(iterations_)) {
            if (triesFleetMixes_ && !strict && iterations_ >= trialEnds_) {
                nextFleetTrial(cooling.progress(spent) < 0.8);
            }
            const Cost temperature = cooling.temperature(spent);
            const Cost poolMargin = cooling.progress(spent) > 0.2 ? cooling.poolMargin : -Cost::unlimited();
            for (const std::int64_t end = iterations_ + batch; iterations_ < end; ++iterations_) {
                iterate(temperature, strict, poolMargin);
            }
        }
    }

    RegionOutcome annealRegion(const Region& region, Cost elsewhere, const Cooling& cooling, double until,
                               Leniency leniency) override {
        Assignment bestOfWhole = std::exchange(best_, {});
        solution().loadRegion(region);
        noteLoad();
        commit();
        elsewhere_ = elsewhere;
        space_.penalties.setShare(static_cast<double>(region.tasks.size()) /
                                  static_cast<double>(space_.instance().tasks.size()));
        anneal(cooling, until, leniency);
        nextFleetTrial(false);
        elsewhere_.reset();
        space_.penalties.setShare(1);
        RegionOutcome outcome{current(), std::exchange(best_, std::move(bestOfWhole))};
        if (!outcome.best->score.beats(Assignment().score)) {
            outcome.best.reset();
        }
        return outcome;
    }

    void squeeze(int mostRoutes, double until) override {
        space_.penalties.setStrict(true);
        squeezer_.reduceTo(mostRoutes);
        noteLoad();
        for (; solution().totals().score.missing > 0 && budget_->spent(iterations_) < until; ++iterations_) {
            squeezer_.attempt(mostRoutes) ? commit() : solution().rollBack();
        }
    }

    void press(int mostRoutes, Cost typicalLeg, double until) override {
        space_.penalties.setStrict(false);
        if (solution().totals().routes > mostRoutes) {
            squeezer_.reduceTo(mostRoutes);
            noteLoad();
            // Low at first, so that the routes can get short before they have to fit.
            setTypicalLegCost(typicalLeg * 0.15);
            Recreate<R>(space_).insertAll(solution().omittedTasks(), {.mostRoutes = mostRoutes, .everywhere = true},
                                          [this] { return budget_->isOver(); });
            commit();
        }
        for (; solution().totals().score.missing == 0 && !keepsRules() && budget_->spent(iterations_) < until;
             ++iterations_) {
            const Cost allowance = drawAllowance(typicalLeg * 0.7);
            const Cost threshold = value() + allowance;
            if (sketch_ && sketch_->propose(nextSeed(), allowance, false, mostRoutes)) {
                passes(threshold, false) ? commit() : solution().rollBack();
            }
            space_.penalties.observe(solution().totals().breaches);
        }
    }

    [[nodiscard]] bool canPress() const override { return sketch_.has_value(); }
    [[nodiscard]] bool keepsRules() const override { return space_.solution.totals().keepsRules(); }

    void restartFrom(const Assignment& assignment) override {
        solution().loadWhole(assignment.tours);
        noteLoad();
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

    [[nodiscard]] Cost value() const { return space_.value(); }

    [[nodiscard]] bool isNewBest() const {
        return space_.solution.totals().keepsRules() && space_.solution.totals().score.beats(best_.score);
    }

    void noteLoad() {
        beforeTrial_.reset();
        if (sketch_) {
            sketch_->copyAll();
        }
    }

    int nextSeed() {
        Random& random = space_.random;
        // In a large problem, it would take too long to come back to a route that breaks a rule.
        if (!solution().brokenSlots().empty() && random.chance(0.3)) {
            const auto stops = solution().route(random.among(solution().brokenSlots())).stops();
            return stops[random.below(std::ssize(stops))].stop;
        }
        return random.among(solution().scope());
    }

    /// The solution's own operators know moves that a sketch does not, most of all for a mix of vehicles.
    bool sketchesNext() {
        return sketch_ && solution().totals().score.missing == 0 &&
               !space_.random.chance(triesFleetMixes_ ? 0.2 : 0.01);
    }

    /// How much worse a change may be.
    Cost drawAllowance(Cost temperature) { return -temperature * std::log(1 - space_.random.fraction()); }

    void iterate(Cost temperature, bool strict, Cost poolMargin) {
        const Cost allowance = drawAllowance(temperature);
        const Cost threshold = value() + allowance;
        const bool isSketched = sketchesNext();
        if (!isSketched) {
            const bool isComplete = solution().totals().score.missing == 0;
            reshaper_.reshape(nextSeed(), strict,
                              isComplete ? threshold + positivePart(poolMargin) : Cost::unlimited());
        }
        if (!isSketched || (sketch_ && sketch_->propose(nextSeed(), allowance, strict))) {
            // Run on every candidate, the descent costs more iterations than it saves.
            if (value() < threshold && space_.random.chance(isSketched ? 0.01 : 0.1)) {
                localSearch_.descendFrom(solution().movedTasks(), [this] { return budget_->isStopRequested(); });
            }
            if (value() < threshold + poolMargin) {
                poolTouchedRoutes();
            }
            passes(threshold, strict) ? commit() : solution().rollBack();
        }
        if (!strict) {
            space_.penalties.observe(solution().totals().breaches);
        }
    }

    bool passes(Cost threshold, bool strict) {
        const int missing = solution().totals().score.missing;
        const int missingBefore = solution().committedTotals().score.missing;
        const bool isGoodEnough = missing == missingBefore ? value() < threshold : missing < missingBefore;
        // A region has a best only since its round began, which is too easily beaten to earn a pass.
        return (isGoodEnough && (!strict || solution().totals().keepsRules())) || (!elsewhere_ && isNewBest());
    }

    void commitQuietly() {
        if (sketch_) {
            sketch_->copyTouched();
        }
        solution().commit();
    }

    void commit() {
        commitQuietly();
        if (isNewBest()) {
            solution().saveTo(best_);
        }
    }

    /// Another mix of vehicles looks bad until its routes have been reworked, so annealing alone rarely gets there.
    /// A trial forces such a change, and is undone if it is still worse some iterations later.
    void nextFleetTrial(bool beginsAnother) {
        if (const auto before = std::exchange(beforeTrial_, std::nullopt); before && before->score.cost < value()) {
            solution().reload(before->tours);
            noteLoad();
        }
        if (beginsAnother) {
            beforeTrial_ = current();
            trialEnds_ = iterations_ + (20 * std::ssize(space_.instance().tasks));
            reshaper_.changeFleetMix();
            solution().totals().score.missing == 0 ? commit() : solution().rollBack();
        }
    }

    void poolTouchedRoutes() {
        for (const int slot : solution().touchedSlots()) {
            const Route<R>& route = solution().route(slot);
            if (!route.isEmpty() && route.keepsRules()) {
                const auto key = routeKey(route.type(), route.stops() | std::views::transform(&Route<R>::Node::stop));
                pool_.offer(key, route.cost(), value() + elsewhere_.value_or(Cost()),
                            [&] { return solution().tour(slot); });
            }
        }
    }

    R rules_;
    const Budget* budget_;
    Workspace<R> space_;
    Reshaper<R> reshaper_{space_};
    Squeezer<R> squeezer_{space_, reshaper_};
    LocalSearch<R> localSearch_{space_};
    std::optional<SketchLink<R>> sketch_;
    Assignment best_;
    RoutePool pool_;
    std::int64_t iterations_ = 0;

    std::optional<Cost> elsewhere_; ///< Set while it works on a region.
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
