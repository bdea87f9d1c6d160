#include "search/search.h"

#include "search/cost_scale.h"
#include "search/diving/diving.h"
#include "search/fleet_shrinker.h"
#include "search/parameters.h"
#include "search/random.h"
#include "search/worker_pool.h"

#include <algorithm>
#include <vector>

namespace routewright::search {
namespace {

/// Beyond it, a plan keeps its rules so seldom everywhere at once that prices do worse than a ban.
constexpr int mostTasksForPenalties = 1500;
/// Beyond it, CBC gets nowhere in the time.
constexpr int mostTasksToRecombine = 3000;

std::vector<std::unique_ptr<Worker>> makeWorkers(const WorkerFactory& makeWorker, const Budget& budget, int count,
                                                 Random& seeds) {
    std::vector<std::unique_ptr<Worker>> workers;
    while (std::ssize(workers) < count) {
        workers.push_back(makeWorker(budget, seeds.bits()));
    }
    return workers;
}

/// Shares the budget among the phases of a search.
class Coordinator {
public:
    Coordinator(const Instance& instance, const WorkerFactory& makeWorker, const Budget& budget,
                const SearchOptions& options)
        : instance_(&instance),
          budget_(&budget),
          options_(&options),
          tasks_(static_cast<double>(instance.tasks.size())),
          seeds_(options.seed),
          workerPool_(instance, budget, options, makeWorkers(makeWorker, budget, options.threads, seeds_),
                      ~options.seed) {}

    Assignment run() && {
        if (options_->start) {
            workerPool_.restartAllFrom(*options_->start);
        }
        workerPool_.completeAll();
        if (std::ranges::any_of(workerPool_.active(), &Worker::isRough) && !isPastDeadline()) {
            workerPool_.completeAll();
        }
        if (!isPastDeadline()) {
            improve();
        }
        if (workerPool_.best().score.missing > 0 && !isPastDeadline()) {
            // An iteration retries only some leftovers, so room may have come free unnoticed.
            workerPool_.restartAllFrom(workerPool_.best());
            workerPool_.completeAll();
        }
        return workerPool_.best();
    }

private:
    [[nodiscard]] double spent() const { return workerPool_.spent(); }
    [[nodiscard]] bool isPastDeadline() const { return budget_->deadline().isPast(); }

    void improve() {
        if (!workerPool_.areRoutesLinked() && !std::ranges::all_of(instance_->tasks, &Task::required)) {
            workerPool_.runRound(
                [until = spent() + 0.2](Worker& worker) { worker.routeWork()->openPayingRoutes(until); });
        }
        typicalLeg_ = typicalLegCost(*instance_, workerPool_.best()) * schedule_.legScale;
        vehicleCountDominates_ = vehicleShare() > 0.6;
        scalePenalties();
        // A quick first cycle, so that an early stop has a good plan to keep.
        annealCycle(endOfCycle(spent() + 0.04, 100 * tasks_), firstHeat);
        // The longer the legs must be, the sooner a plan freezes.
        schedule_.lastHeat *= schedule_.hasCheapIterations ? stretchOfLegs(*instance_, workerPool_.best()) : 1;
        if (nearlyFits() && !workerPool_.areRoutesLinked()) {
            shrinker().fitAll(spent() + 0.15);
        }
        vehicleCountDominates_ = vehicleShare() > 0.6;
        if (vehicleShare() > 0.25) {
            shrinkFleet(spent() + 0.4);
            scalePenalties();
        }
        const double mainPhaseEnds = budget_->isRepeatable() || !recombines() ? 1 : 0.93;
        if (options_->tourCost) {
            if (Diving diving(*instance_, options_->tourCost, workerPool_, seeds_); diving.isWorthwhile()) {
                diving.diveUntil(mainPhaseEnds, coolingOf(0, firstHeat));
            }
        }
        annealUntil(mainPhaseEnds);
        recombine(1);
        annealCycle(endOfCycle(1, schedule_.polishLength * tasks_), schedule_.lastHeat * schedule_.polishHeat);
    }

    /// Where a cycle of about so many iterations ends, such that whole cycles fill the budget up to `limit`.
    [[nodiscard]] double endOfCycle(double limit, double wantedIterations) const {
        const double left = limit - spent();
        const double cycles = std::max(1.0, std::floor(left * workerPool_.iterationsInBudget() / wantedIterations));
        return std::min(limit - (left * (cycles - 1) / cycles), 1.0);
    }

    [[nodiscard]] int regionCount() const { return schedule_.hasCheapIterations ? workerPool_.regionCount() : 1; }
    [[nodiscard]] bool recombines() const { return tasks_ <= mostTasksToRecombine; }

    /// Where a job or a vehicle is at stake, no penalty is high enough to keep the search from trading rules for it.
    [[nodiscard]] bool isMuchAtStake() const { return workerPool_.best().score.missing > 0 || vehicleCountDominates_; }

    void recombine(double until) {
        if (recombines()) {
            workerPool_.recombine(until);
        }
    }

    [[nodiscard]] double vehicleShare() const {
        return workerPool_.areRoutesLinked() ? 0 : shareOfVehicles(*instance_, workerPool_.best());
    }

    [[nodiscard]] bool nearlyFits() const {
        return workerPool_.best().score.missing > 0 &&
               instance_->countOf(workerPool_.best().score.missing) <= 10 + (tasks_ / 20);
    }

    [[nodiscard]] FleetShrinker shrinker() { return {*instance_, workerPool_, typicalLeg_, vehicleCountDominates_}; }

    void scalePenalties() {
        for (const auto& worker : workerPool_.workers()) {
            worker->setTypicalLegCost(typicalLeg_);
        }
    }

    /// Where a vehicle costs many legs, annealing does not empty a route. If the plan is dearer without one, it is
    /// annealed before it is judged.
    void shrinkFleet(double limit) {
        constexpr int mostTries = 3;
        for (int tries = 0; tries < mostTries && workerPool_.best().score.missing == 0 &&
                            workerPool_.best().routeCount() > instance_->fewestRoutes;) {
            const int wanted = workerPool_.best().routeCount() - 1;
            const std::optional<Assignment> fewer = shrinker().dropRoute(limit);
            if (!fewer) {
                return;
            }
            if (workerPool_.best().routeCount() > wanted) {
                workerPool_.restartAllFrom(*fewer);
                workerPool_.anneal(
                    coolingOf(std::min(spent() + std::min(0.1, 50 * tasks_ / workerPool_.iterationsInBudget()), 1.0),
                              firstHeat),
                    Leniency::Soft);
            }
            tries = workerPool_.best().routeCount() > wanted ? tries + 1 : 0;
            vehicleCountDominates_ = vehicleShare() > 0.6;
        }
    }

    /// A large problem gets one long cycle; a small one many, with their routes recombined now and then.
    void annealUntil(double limit) {
        const double mostFruitlessCycles = std::max(24.0, schedule_.fruitlessCycles * tasks_);
        double recombinedAt = spent();
        for (int cycle = 0, fruitless = 0; fruitless < mostFruitlessCycles && spent() < limit; ++cycle) {
            const Score before = workerPool_.best().score;
            runCycle(cycle, limit);
            if (const double since = spent() - recombinedAt;
                since > budget_->shareOf(schedule_.secondsPerRecombination) && spent() < limit) {
                recombine(spent() + (since * schedule_.recombiningShare));
                recombinedAt = spent();
            }
            fruitless = workerPool_.best().score.beats(before) ? 0 : fruitless + 1;
        }
    }

    /// Every third explores, and the others refine the best plan.
    void runCycle(int cycle, double limit) {
        const double length =
            std::max(schedule_.cycleLength * tasks_ * tasks_ / regionCount(), schedule_.shortestCycle);
        const double ends = endOfCycle(limit, length);
        // With few iterations for each task, there is no time to recover from much heat.
        const double iterationsPerTask = (ends - spent()) * workerPool_.iterationsInBudget() * regionCount() / tasks_;
        const auto affordable = [&](double heat) {
            return std::clamp(iterationsPerTask / schedule_.iterationsPerHeat, 2 * schedule_.lastHeat, heat);
        };
        // Heat alone seldom changes a plan's broad shape, such as its mix of vehicles.
        const bool isDue = cycle > 0 && cycle % schedule_.cyclesPerFreshStart == 0;
        const bool leavesTimeToRefine = schedule_.cyclesPerFreshStart > 1 || ends < 0.75;
        if (schedule_.hasCheapIterations && isDue && leavesTimeToRefine && !isMuchAtStake()) {
            workerPool_.restartAllFrom({});
            workerPool_.completeAll();
            annealCycle(ends, affordable(freshHeat), true);
        } else {
            annealCycle(ends, affordable(cycle % 3 == 0 ? schedule_.exploringHeat : refiningHeat),
                        schedule_.wanders && workerPool_.best().score.missing == 0);
        }
    }

    [[nodiscard]] Cooling coolingOf(double ends, double heat) const {
        return {spent(), ends, typicalLeg_ * heat, typicalLeg_ * schedule_.lastHeat,
                recombines() ? typicalLeg_ * schedule_.poolMargin : -Cost::unlimited()};
    }

    /// One cooling from the best solution, unless each thread `goesOn` from its own.
    void annealCycle(double ends, double heat, bool goesOn = false) {
        Cooling cooling = coolingOf(ends, heat);
        if (cooling.begins >= ends) {
            return;
        }
        if (!goesOn) {
            workerPool_.restartAllFromBest();
        }
        // Some tasks fit only together, as on one-way roads, and can be placed only by way of breaking rules.
        if (nearlyFits() || (workerPool_.best().score.missing > 0 &&
                             (workerPool_.areRoutesLinked() ||
                              !std::ranges::all_of(instance_->types, &LegTable::isAllDrivable, &VehicleType::legs)))) {
            workerPool_.anneal({cooling.begins,
                                std::lerp(cooling.begins, ends, workerPool_.areRoutesLinked() ? 0.6 : 0.3), cooling.hot,
                                cooling.cold, cooling.poolMargin},
                               Leniency::Soft);
            workerPool_.completeAll();
            cooling.begins = spent();
            workerPool_.restartAllFrom(workerPool_.best());
        }
        // With few iterations for each task, the penalties would not settle in time.
        const bool settlesSlowly = schedule_.settlesSlowly || (schedule_.hasCheapIterations && tasks_ > 100);
        const bool isShort = settlesSlowly && (ends - cooling.begins) * workerPool_.iterationsInBudget() < 200 * tasks_;
        const bool isHuge = schedule_.hasCheapIterations && tasks_ > mostTasksForPenalties;
        const Leniency leniency = isMuchAtStake() || isShort || isHuge ? Leniency::Strict : Leniency::Soft;
        regionCount() > 1 ? workerPool_.annealInRegions(cooling, leniency) : workerPool_.anneal(cooling, leniency);
        workerPool_.collectRoutes();
    }

    const Instance* instance_;
    const Budget* budget_;
    const SearchOptions* options_;
    double tasks_;
    AnnealingSchedule schedule_ = options_->schedule;
    Random seeds_;
    WorkerPool workerPool_;
    Cost typicalLeg_;

    bool vehicleCountDominates_ = false;
};

} // namespace

Assignment runSearch(const Instance& instance, const WorkerFactory& makeWorker, const Budget& budget,
                     const SearchOptions& options) {
    if (instance.tasks.empty()) {
        return {.score = {}};
    }
    return Coordinator(instance, makeWorker, budget, options).run();
}

} // namespace routewright::search
