#include "solver/week/search/week_worker.h"

#include "search/cost_scale.h"
#include "solver/week/search/mender.h"
#include "solver/week/search/pattern_inserter.h"
#include "solver/week/search/week_appender.h"
#include "solver/week/search/week_inserter.h"
#include "solver/week/search/week_pool.h"
#include "solver/week/search/week_ruin.h"

namespace routewright::week {
namespace {

using search::Assignment;

class WeekWorker final : public search::Worker {
public:
    WeekWorker(const Week& week, const search::Budget& budget, std::uint64_t seed)
        : week_(&week), budget_(&budget), random_(seed), solution_(week, budget.deadline()) {
        scalePenalties(search::typicalLegCost(week.instance(), {}));
    }

    void complete() override {
        penalties_.setStrict(true);
        const bool isFirst = best_.tours.empty();
        bool isWhole = false;
        attempt([&] {
            mend(solution_, retimer_, random_);
            solution_.commit();
            isWhole = insertOmitted(isFirst);
        });
        commit();
        isRough_ = isFirst && !isWhole;
        if (isRough_) {
            restartFrom({.tours = appendedWeek(*week_, solution_.rules(), budget_->deadline())});
        }
        if (!solution_.totals().keepsRules() || (isRough_ && best_.score.beats(solution_.totals().score))) {
            restartFrom(Assignment(best_));
        }
    }

    [[nodiscard]] bool isRough() const override { return isRough_; }

    void setTypicalLegCost(Cost cost) override { scalePenalties(cost); }

    void anneal(const search::Cooling& cooling, double until, search::Leniency leniency) override {
        const bool isStrict = leniency == search::Leniency::Strict;
        penalties_.setStrict(isStrict);
        attempt([&] {
            if (!isStrict && solution_.totals().score.missing > 0 && !oscillatesFrom_) {
                putBack(solution_.omittedTasks(), {.everywhere = true}, 1);
                solution_.commit();
                oscillatesFrom_ = iterations_ + patienceWithAllTasks();
            }
            for (double spent = budget_->spent(iterations_); spent < until; spent = budget_->spent(++iterations_)) {
                if (!isStrict && best_.score.missing > 0 && iterations_ >= oscillatesFrom_.value_or(iterations_ + 1)) {
                    oscillate();
                } else {
                    iterate(cooling.temperature(spent), isStrict,
                            pools_ && cooling.progress(spent) > 0.2 ? cooling.poolMargin : -Cost::unlimited());
                }
            }
        });
    }

    void restartFrom(const Assignment& assignment) override {
        for (const Tour& tour : solution_.assignment().tours) {
            solution_.assign(slotOf(tour), {});
        }
        for (const Tour& tour : assignment.tours) {
            solution_.assign(slotOf(tour), tour.stops);
            solution_.confine(slotOf(tour), tour.confinement());
        }
        dropExtraDrivers();
        if (!retimer_.solveAll()) {
            for (int sweep = 0; sweep < 4; ++sweep) {
                retimer_.fitTouched();
            }
        }
        commit();
        oscillatesFrom_.reset();
    }

    [[nodiscard]] Assignment current() const override {
        Assignment assignment = solution_.assignment();
        assignment.score.cost = value();
        return assignment;
    }

    [[nodiscard]] const Assignment& best() const override { return best_; }
    [[nodiscard]] std::int64_t iterations() const override { return iterations_; }
    [[nodiscard]] search::LinkedWork* linkedWork() override { return pools_ ? &pool_ : nullptr; }

private:
    [[nodiscard]] int slotOf(const Tour& tour) const {
        return solution_.slotOf(tour.driver, week_->instance().types[tour.type].day);
    }

    /// Undoes the change that the deadline comes in the middle of.
    template <class Work>
    void attempt(Work work) {
        if (!search::finishesInTime(work)) {
            solution_.rollBack();
        }
    }

    /// False if it gave up for lack of time. Only a first plan goes on once the budget is spent.
    bool insertOmitted(bool isFirst) {
        const auto forEachCustomer = [&](auto insert) {
            const auto customers = byCustomer({solution_.omittedTasks().begin(), solution_.omittedTasks().end()});
            Pace pace(budget_->deadline().after(0.5), customers.size());
            return std::ranges::all_of(customers, [&](const std::vector<int>& tasks) {
                const bool isInTime = isFirst ? !pace.fallsBehind() : !budget_->isOver();
                if (isInTime) {
                    insert(tasks);
                }
                return isInTime;
            });
        };
        constexpr InsertionParameters careful{.heed = 10, .everywhere = true};
        // Under a limit on novelty, no one route is allowed until it has others beside it.
        if (week_->limitsNovelty()) {
            const search::Score before = solution_.totals().score;
            if (!forEachCustomer([&](const std::vector<int>& tasks) { putBack(tasks, careful, 1); })) {
                solution_.rollBack();
                return false;
            }
            keepIfBetter(before);
        }
        return forEachCustomer([&](const std::vector<int>& tasks) {
            const search::Score before = solution_.totals().score;
            putBack(tasks, careful, 1);
            keepIfBetter(before);
        });
    }

    /// A start may come from looser limits.
    void dropExtraDrivers() {
        for (int task = 0; task < std::ssize(week_->instance().tasks); ++task) {
            const int stop = week_->instance().tasks[task].delivery;
            if (solution_.isServed(stop) && !solution_.mayVisit(solution_.spot(stop).driver, stop)) {
                solution_.remove(task);
            }
        }
    }

    void scalePenalties(Cost typicalLeg) {
        WeekExcess typical = widened(solution_.rules().typicalExcess());
        typical[spreadRule] = 4 * solver::TimeRule(week_->formulation()).typicalExcess();
        typical[noveltyRule] = 12;
        penalties_.setScale(typicalLeg, typical);
        typicalLeg_ = typicalLeg;
    }

    [[nodiscard]] Cost value() const { return solution_.totals().score.cost + penalties_(solution_.totals().excess); }

    [[nodiscard]] bool isNewBest() const {
        return solution_.totals().keepsRules() && solution_.totals().score.beats(best_.score);
    }

    /// The customers come in an order that is picked at random. One task stands for all its alternatives.
    [[nodiscard]] std::vector<std::vector<int>> byCustomer(std::vector<int> tasks) {
        week_->instance().insertionOrder.arrange(tasks, random_);
        std::vector<std::vector<int>> groups;
        grouped_.clear();
        for (const int task : tasks) {
            if (const int alternatives = week_->instance().tasks[task].alternatives; alternatives != none) {
                groups.insert(groups.end(), grouped_.insert(alternatives) ? 1 : 0, {task});
                continue;
            }
            int& group = groupOfSite_[week_->siteOf(week_->instance().tasks[task].delivery)];
            const auto isOfTheDay = [&](int other) {
                return week_->instance().tasks[other].day == week_->instance().tasks[task].day;
            };
            // A group has one task a day at most.
            if (group == none || std::ranges::any_of(groups[group], isOfTheDay)) {
                group = static_cast<int>(groups.size());
                groups.emplace_back();
            }
            groups[group].push_back(task);
        }
        for (const std::vector<int>& group : groups) {
            groupOfSite_[week_->siteOf(week_->instance().tasks[group.front()].delivery)] = none;
        }
        return groups;
    }

    /// `togetherness` is the chance that a customer's tasks go to one driver at once.
    void putBack(std::span<const int> tasks, InsertionParameters parameters, double togetherness) {
        solution_.account();
        for (const std::vector<int>& group : byCustomer({tasks.begin(), tasks.end()})) {
            if (const int alternatives = week_->instance().tasks[group.front()].alternatives; alternatives != none) {
                placePattern(alternatives, parameters, random_.chance(togetherness));
            } else {
                placeGroup(group, parameters, group.size() > 1 && random_.chance(togetherness));
            }
        }
        dropFragments(solution_, retimer_);
    }

    /// The nearest drivers may all lack a skill.
    [[nodiscard]] bool looksFurtherFor(int task, const InsertionParameters& parameters) const {
        return solution_.isOmitted(task) && week_->instance().tasks[task].required && !parameters.everywhere &&
               solution_.busyDrivers().size() > WeekInserter::fewDrivers;
    }

    void placeGroup(std::span<const int> group, const InsertionParameters& parameters, bool isTogether) {
        if (isTogether) {
            inserter_.place(group, parameters);
        }
        for (const int& task : group) {
            if (solution_.isOmitted(task) &&
                (!isTogether || week_->instance().tasks[task].required || week_->limits().drivers > 1)) {
                inserter_.place({&task, 1}, parameters);
            }
            if (looksFurtherFor(task, parameters)) {
                inserter_.place({&task, 1}, {.heed = parameters.heed, .everywhere = true});
            }
        }
    }

    void placePattern(int alternatives, const InsertionParameters& parameters, bool isTogether) {
        const int task = week_->instance().alternatives[alternatives].tasks.front();
        const Option wish = ruin_.wishOf(alternatives);
        patternInserter_.place(alternatives, wish, isTogether, parameters);
        if (wish != 0) {
            patternInserter_.place(alternatives, 0, isTogether, parameters);
        }
        if (looksFurtherFor(task, parameters)) {
            patternInserter_.place(alternatives, 0, isTogether, {.heed = parameters.heed, .everywhere = true});
        }
    }

    /// Only exact times show whether routes that are cheap enough can keep the spread.
    void retimeIfPromising(Cost threshold) {
        const MultiDaySolution::Totals& totals = solution_.totals();
        WeekExcess others = totals.excess;
        others[spreadRule] = 0;
        const bool mayGain = totals.breaches[spreadRule] > 0 || totals.lateness > Cost(1e-9);
        if (week_->isRigid() || !mayGain || totals.score.cost - totals.lateness + penalties_(others) >= threshold) {
            return;
        }
        if (!retimer_.solveTouched()) {
            retimer_.fitTouched();
        }
        solution_.account();
    }

    void keepIfBetter(search::Score before) {
        retimeIfPromising(Cost::unlimited());
        mend(solution_, retimer_, random_);
        solution_.totals().score.beats(before) ? solution_.commit() : solution_.rollBack();
    }

    double drawEagerness() {
        // An insertion's price leaves out the lateness that the spread then forces on the customer's other days.
        if (week_->limitsSpread() && week_->formulation().pricesDelays() && random_.chance(0.1)) {
            return 0;
        }
        // A far cluster of optional jobs may pay where no one of them does.
        return random_.chance(0.2) ? 4 : 1;
    }

    void iterate(Cost temperature, bool isStrict, Cost poolMargin) {
        const Cost threshold = value() - temperature * std::log(1 - random_.fraction());
        const search::Urgency missingBefore = solution_.totals().score.missing;
        ruin_.ruin();
        retimer_.fitTouched();
        const double togetherness =
            week_->limits().drivers == 1 ? 1 : (week_->hasLimits() ? random_.below(3) / 2.0 : 0);
        const double heed = std::array{0.0, 0.1, 0.4, 0.4, 1.0, 1.0}[random_.below(6)] * (isStrict ? 10 : 1);
        const double eagerness = drawEagerness();
        putBack(ruin_.waiting(), {.heed = heed, .eagerness = eagerness, .blink = random_.chance(0.05) ? 0.4 : 0.01},
                togetherness);
        retimeIfPromising(solution_.totals().score.missing < missingBefore ? Cost::unlimited() : threshold);
        if (isStrict && solution_.totals().score.missing <= missingBefore) {
            mend(solution_, retimer_, random_);
        }
        const search::Urgency missing = solution_.totals().score.missing;
        if (missing == 0 && value() < threshold + poolMargin) {
            pool_.takeTouched(solution_, value());
        }
        const bool passes = missing == missingBefore ? value() < threshold : missing < missingBefore;
        passes || isNewBest() ? commit() : solution_.rollBack();
        if (!isStrict) {
            penalties_.observe(solution_.totals().breaches);
        }
    }

    /// In iterations. A large week needs them all to find out whether every task fits.
    [[nodiscard]] std::int64_t patienceWithAllTasks() const {
        const auto tasks = std::ssize(week_->instance().tasks);
        return tasks * tasks * (tasks + 30) / 60;
    }

    /// Strategic oscillation, for tasks that fit only together, as under a limit on novelty or on one-way roads, where
    /// not all can be served. A task that is left out has a price, which swings from far above a breach's to far below.
    void oscillate() {
        constexpr int iterationsAtOnePrice = 12;
        if (iterations_ % iterationsAtOnePrice == 0 || omissionPrice_ == Cost()) {
            scalePenalties(typicalLeg_);
            omissionPrice_ = typicalLeg_ * (0.3 * std::pow(300, random_.fraction()));
        }
        const auto priced = [&] {
            return value() + omissionPrice_ * static_cast<double>(solution_.omittedTasks().size());
        };
        const Cost threshold = priced() - omissionPrice_ * (0.4 * std::log(1 - random_.fraction()));
        ruin_.ruin();
        retimer_.fitTouched();
        std::vector<int> tasks;
        std::ranges::copy_if(ruin_.waiting(), std::back_inserter(tasks), [&](int) { return !random_.chance(0.1); });
        putBack(tasks, {.heed = random_.fraction(), .blink = 0.15, .omission = omissionPrice_}, 0.5);
        retimeIfPromising(solution_.totals().score.missing < best_.score.missing ? Cost::unlimited() : Cost());
        priced() < threshold || isNewBest() ? commit() : solution_.rollBack();
    }

    void commit() {
        solution_.commit();
        if (isNewBest()) {
            best_ = solution_.assignment();
        }
    }

    const Week* week_;
    const search::Budget* budget_;
    search::Random random_;
    WeekPenalties penalties_;
    MultiDaySolution solution_;
    Retimer retimer_{solution_, random_};
    WeekInserter inserter_{solution_, retimer_, penalties_, random_};
    PatternInserter patternInserter_{solution_, inserter_, random_};
    WeekRuin ruin_{solution_, random_};
    WeekPool pool_{*week_};
    bool pools_ = WeekPool::suits(*week_);

    std::vector<int> groupOfSite_ = std::vector(week_->siteCount(), none);
    search::IndexSet grouped_;
    Assignment best_;
    std::int64_t iterations_ = 0;
    Cost typicalLeg_;
    std::optional<std::int64_t> oscillatesFrom_; ///< An iteration. Set once all tasks have been forced in.
    Cost omissionPrice_;
    bool isRough_ = false;
};

} // namespace

search::AnnealingSchedule scheduleFor(const Week& week) {
    return week.hasLimits() ? search::multiDaySchedule : search::periodicSchedule;
}

search::WorkerFactory workers(const Week& week) {
    return [&week](const search::Budget& budget, std::uint64_t seed) {
        return std::make_unique<WeekWorker>(week, budget, seed);
    };
}

} // namespace routewright::week
