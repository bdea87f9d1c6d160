#include "models/consistent/search/week_worker.h"

#include "models/consistent/search/mender.h"
#include "models/consistent/search/placer.h"
#include "models/consistent/search/shaker.h"
#include "search/cost_scale.h"

namespace routewright::consistent {
namespace {

using search::Assignment;

class WeekWorker final : public search::Worker {
public:
    WeekWorker(const Week& week, const search::Budget& budget, std::uint64_t seed)
        : week_(&week), budget_(&budget), random_(seed), roster_(week) {
        scalePenalties(search::typicalLegCost(week.instance(), {}));
    }

    void complete() override {
        penalties_.setStrict(true);
        mend(roster_, retimer_, random_);
        roster_.commit();
        // Under a limit on novelty, no one route is allowed until it has others beside it.
        if (week_->limitsNovelty() && (best_.tours.empty() || !budget_->isOver())) {
            const search::Score before = roster_.totals().score;
            putBack(roster_.omittedTasks(), {.heed = 10, .everywhere = true}, 1);
            keepIfBetter(before);
        }
        const std::vector<int> omitted(roster_.omittedTasks().begin(), roster_.omittedTasks().end());
        for (const std::vector<int>& tasks : byCustomer(omitted)) {
            // After the time is up, only a first plan is worth the wait.
            if (best_.tours.empty() ? budget_->isStopRequested() : budget_->isOver()) {
                break;
            }
            const search::Score before = roster_.totals().score;
            putBack(tasks, {.heed = 10, .everywhere = true}, 1);
            keepIfBetter(before);
        }
        commit();
    }

    void setTypicalLegCost(Cost cost) override { scalePenalties(cost); }

    void anneal(const search::Cooling& cooling, double until, search::Leniency leniency) override {
        const bool isStrict = leniency == search::Leniency::Strict;
        penalties_.setStrict(isStrict);
        if (!isStrict && roster_.totals().score.missing > 0 && !std::exchange(hasForcedAllIn_, true)) {
            putBack(roster_.omittedTasks(), {.everywhere = true}, 1);
            roster_.commit();
        }
        for (double spent = budget_->spent(iterations_); spent < until; spent = budget_->spent(++iterations_)) {
            iterate(cooling.temperature(spent), isStrict);
        }
    }

    void restartFrom(const Assignment& assignment) override {
        for (const Tour& tour : roster_.assignment().tours) {
            roster_.assign(slotOf(tour), {});
        }
        for (const Tour& tour : assignment.tours) {
            roster_.assign(slotOf(tour), tour.stops);
        }
        dropExtraDrivers();
        if (!retimer_.solveAll()) {
            for (int sweep = 0; sweep < 4; ++sweep) {
                retimer_.fitTouched();
            }
        }
        commit();
        hasForcedAllIn_ = false;
    }

    [[nodiscard]] Assignment current() const override {
        Assignment assignment = roster_.assignment();
        assignment.score.cost = value();
        return assignment;
    }

    [[nodiscard]] const Assignment& best() const override { return best_; }
    [[nodiscard]] std::int64_t iterations() const override { return iterations_; }

private:
    [[nodiscard]] int slotOf(const Tour& tour) const {
        return roster_.slotOf(tour.driver, week_->instance().types[tour.type].day);
    }

    /// A start may come from looser limits.
    void dropExtraDrivers() {
        for (int task = 0; task < std::ssize(week_->instance().tasks); ++task) {
            const int stop = week_->instance().tasks[task].delivery;
            if (roster_.isServed(stop) && !roster_.mayVisit(roster_.spot(stop).driver, stop)) {
                roster_.remove(task);
            }
        }
    }

    void scalePenalties(Cost typicalLeg) {
        WeekExcess typical = widened(roster_.rules().typicalExcess());
        typical[spreadRule] = 4 * standard::TimeRule(week_->formulation()).typicalExcess();
        typical[noveltyRule] = 12;
        penalties_.setScale(typicalLeg, typical);
    }

    [[nodiscard]] Cost value() const { return roster_.totals().score.cost + penalties_(roster_.totals().excess); }

    [[nodiscard]] bool isNewBest() const {
        return roster_.totals().keepsRules() && roster_.totals().score.beats(best_.score);
    }

    /// The customers come in an order that is picked at random.
    [[nodiscard]] std::vector<std::vector<int>> byCustomer(std::vector<int> tasks) {
        week_->instance().insertionOrder.arrange(tasks, random_);
        std::vector<std::vector<int>> groups;
        for (const int task : tasks) {
            int& group = groupOfSite_[week_->siteOf(week_->instance().tasks[task].delivery)];
            if (group == none) {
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
    void putBack(std::span<const int> tasks, Mood mood, double togetherness) {
        roster_.account();
        for (const std::vector<int>& group : byCustomer({tasks.begin(), tasks.end()})) {
            const bool isTogether = group.size() > 1 && random_.chance(togetherness);
            if (isTogether) {
                placer_.place(group, mood);
            }
            for (const int& task : group) {
                const search::Task& details = week_->instance().tasks[task];
                if (!roster_.isServed(details.delivery) &&
                    (!isTogether || details.required || week_->limits().drivers > 1)) {
                    placer_.place({&task, 1}, mood);
                }
                // The nearest drivers may all lack a skill.
                if (!roster_.isServed(details.delivery) && details.required && !mood.everywhere &&
                    roster_.busyDrivers().size() > Placer::fewDrivers) {
                    placer_.place({&task, 1}, {.heed = mood.heed, .everywhere = true});
                }
            }
        }
        roster_.account();
    }

    /// Only exact times show whether routes that are cheap enough can keep the spread.
    void retimeIfPromising(Cost threshold) {
        const Roster::Totals& totals = roster_.totals();
        WeekExcess others = totals.excess;
        others[spreadRule] = 0;
        const bool mayGain = totals.breaches[spreadRule] > 0 || totals.lateness > Cost(1e-9);
        if (week_->isRigid() || !mayGain || totals.score.cost - totals.lateness + penalties_(others) >= threshold) {
            return;
        }
        if (!retimer_.solveTouched()) {
            retimer_.fitTouched();
        }
        roster_.account();
    }

    void keepIfBetter(search::Score before) {
        retimeIfPromising(Cost::unlimited());
        mend(roster_, retimer_, random_);
        roster_.totals().score.beats(before) ? roster_.commit() : roster_.rollBack();
    }

    void iterate(Cost temperature, bool isStrict) {
        const Cost threshold = value() - temperature * std::log(1 - random_.fraction());
        const int missingBefore = roster_.totals().score.missing;
        shaker_.shake();
        retimer_.fitTouched();
        const double togetherness = week_->limits().drivers == 1 ? 1 : random_.below(3) / 2.0;
        const double heed = std::array{0.0, 0.1, 0.4, 0.4, 1.0, 1.0}[random_.below(6)] * (isStrict ? 10 : 1);
        // A far cluster of optional jobs may pay where no one of them does.
        putBack(
            shaker_.waiting(),
            {.heed = heed, .eagerness = random_.chance(0.2) ? 4.0 : 1.0, .blink = random_.chance(0.05) ? 0.4 : 0.01},
            togetherness);
        retimeIfPromising(roster_.totals().score.missing < missingBefore ? Cost::unlimited() : threshold);
        if (isStrict && roster_.totals().score.missing <= missingBefore) {
            mend(roster_, retimer_, random_);
        }
        const int missing = roster_.totals().score.missing;
        const bool passes = missing == missingBefore ? value() < threshold : missing < missingBefore;
        passes || isNewBest() ? commit() : roster_.rollBack();
        if (!isStrict) {
            penalties_.observe(roster_.totals().breaches);
        }
    }

    void commit() {
        roster_.commit();
        if (isNewBest()) {
            best_ = roster_.assignment();
        }
    }

    const Week* week_;
    const search::Budget* budget_;
    search::Random random_;
    WeekPenalties penalties_;
    Roster roster_;
    Retimer retimer_{roster_};
    Placer placer_{roster_, retimer_, penalties_, random_};
    Shaker shaker_{roster_, random_};

    std::vector<int> groupOfSite_ = std::vector(week_->siteCount(), none);
    Assignment best_;
    std::int64_t iterations_ = 0;
    bool hasForcedAllIn_ = false;
};

} // namespace

search::WorkerFactory workers(const Week& week) {
    return [&week](const search::Budget& budget, std::uint64_t seed) {
        return std::make_unique<WeekWorker>(week, budget, seed);
    };
}

} // namespace routewright::consistent
