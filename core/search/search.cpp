#include "search/search.h"

#include "search/breeding/generations.h"
#include "search/cost_scale.h"
#include "search/crew.h"
#include "search/random.h"

#include <algorithm>
#include <vector>

namespace routewright::search {
namespace {

// Temperatures, in typical legs.
constexpr double exploringHeat = 2;
constexpr double refiningHeat = 0.6;
constexpr double firstHeat = 0.2;
constexpr double lastHeat = 0.05;

struct Temperament {
    double legScale;          ///< Of the typical leg.
    double cycleLength;       ///< Iterations, for the square of the number of tasks.
    double iterationsPerHeat; ///< For each task, to recover from one typical leg of it.
    double poolMargin;        ///< In typical legs.
    bool wanders = false;     ///< Each thread's next cycle begins where its last one ended, not at the best.
};

constexpr Temperament smooth{1, 5, 150, 1.2};
// Annealing gets less far there, and good routes turn up in poor solutions: recombination does more of the work.
constexpr Temperament rugged{3, 0.7, 30, 100};
// A move shifts a customer on all days, so it does more, takes longer and has more at stake.
constexpr Temperament linked{5, 1, 100, 0};
// Narrow windows freeze a plan while it is still hot, and it settles quickly, so many short, hot cycles do best.
// Begun at the best plan, they would mostly fall back into it. The first gains most from not being: a failed try with
// one route fewer has left the routes tightly packed.
constexpr Temperament booked{9, 1, 330, 1, true};
constexpr int mostTasksForShortCycles = 200;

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
          crew_(instance, budget, options, makeWorkers(makeWorker, budget, options.threads, seeds_)) {
        temperament_ = instance.hasAppointments && tasks_ <= mostTasksForShortCycles ? booked : temperament_;
        temperament_ = crew_.areRoutesLinked() ? linked : temperament_;
    }

    Assignment run() && {
        if (options_->start) {
            crew_.restartAllFrom(*options_->start);
        }
        crew_.completeAll();
        if (!crew_.areRoutesLinked() && !std::ranges::all_of(instance_->tasks, &Task::required)) {
            crew_.runRound([until = spent() + 0.2](Worker& worker) { worker.routeWork()->openPayingRoutes(until); });
        }
        typicalLeg_ = typicalLegCost(*instance_, crew_.best()) * temperament_.legScale;
        vehicleCountDominates_ = vehicleShare() > 0.6;
        for (const auto& worker : crew_.workers()) {
            worker->setTypicalLegCost(typicalLeg_);
        }
        // A quick first cycle, so that an early stop has a good plan to keep.
        annealCycle(endOfCycle(spent() + 0.04, 100 * tasks_), firstHeat);
        if (nearlyFits() && !crew_.areRoutesLinked()) {
            squeeze(crew_.best(), std::numeric_limits<int>::max(), spent() + 0.15);
        }
        vehicleCountDominates_ = vehicleShare() > 0.6;
        if (vehicleShare() > 0.25) {
            shrinkFleet(spent() + 0.4);
        }
        const double mainPhaseEnds = budget_->isRepeatable() ? 1 : 0.93;
        if (options_->tourCost) {
            if (Generations generations(*instance_, options_->tourCost, crew_, seeds_); generations.areWorthwhile()) {
                generations.breedUntil(mainPhaseEnds, coolingOf(0, firstHeat));
            }
        }
        annealUntil(mainPhaseEnds);
        crew_.recombine(1);
        annealCycle(endOfCycle(1, 100 * tasks_), lastHeat);
        if (crew_.best().score.missing > 0) {
            // An iteration retries only some leftovers, so room may have come free unnoticed.
            crew_.restartAllFrom(crew_.best());
            crew_.completeAll();
        }
        return crew_.best();
    }

private:
    [[nodiscard]] double spent() const { return crew_.spent(); }

    /// Where a cycle of about so many iterations ends, such that whole cycles fill the budget up to `limit`.
    [[nodiscard]] double endOfCycle(double limit, double wantedIterations) const {
        const double left = limit - spent();
        const double cycles = std::max(1.0, std::floor(left * crew_.iterationsInBudget() / wantedIterations));
        return std::min(limit - (left * (cycles - 1) / cycles), 1.0);
    }

    [[nodiscard]] double vehicleShare() const {
        return crew_.areRoutesLinked() ? 0 : shareOfVehicles(*instance_, crew_.best());
    }

    [[nodiscard]] bool nearlyFits() const {
        return crew_.best().score.missing > 0 && crew_.best().score.missing <= 10 + (tasks_ / 20);
    }

    /// Looks for a complete solution with at most so many routes, until the share `limit` of the budget is spent.
    std::optional<Assignment> squeeze(const Assignment& from, int mostRoutes, double limit) {
        crew_.restartAllFrom(from);
        const std::int64_t giveUpAt = crew_.iterations() + static_cast<std::int64_t>(60 * tasks_ * tasks_);
        const std::int64_t mustBeNearAt = crew_.iterations() + static_cast<std::int64_t>(40 * tasks_);
        bool wasNear = mostRoutes >= from.routeCount() || vehicleCountDominates_;
        while (spent() < std::min(limit, 1.0) && crew_.iterations() < (wasNear ? giveUpAt : mustBeNearAt)) {
            const double until = crew_.endOfRound(limit);
            crew_.runRound([&](Worker& worker) { worker.routeWork()->squeeze(mostRoutes, until); });
            for (const auto& worker : crew_.active()) {
                Assignment current = worker->current();
                if (current.score.missing == 0) {
                    return current;
                }
                wasNear = wasNear || current.score.missing <= 3 + (tasks_ / 30);
            }
        }
        return std::nullopt;
    }

    /// Where a vehicle costs many legs, annealing does not empty a route. If the plan is dearer without one, it is
    /// annealed before it is judged.
    void shrinkFleet(double limit) {
        constexpr int mostTries = 3;
        for (int tries = 0; tries < mostTries && crew_.best().score.missing == 0 &&
                            crew_.best().routeCount() > instance_->fewestRoutes;) {
            const int wanted = crew_.best().routeCount() - 1;
            const std::optional<Assignment> fewer = squeeze(crew_.best(), wanted, limit);
            if (!fewer) {
                return;
            }
            if (crew_.best().routeCount() > wanted) {
                crew_.restartAllFrom(*fewer);
                crew_.anneal(coolingOf(std::min(spent() + std::min(0.1, 50 * tasks_ / crew_.iterationsInBudget()), 1.0),
                                       firstHeat),
                             Leniency::Soft);
            }
            tries = crew_.best().routeCount() > wanted ? tries + 1 : 0;
            vehicleCountDominates_ = vehicleShare() > 0.6;
        }
    }

    /// A large problem gets one long cycle; a small one many, with their routes recombined now and then.
    void annealUntil(double limit) {
        constexpr int mostFruitlessCycles = 24;
        double recombinedAt = spent();
        for (int cycle = 0, fruitless = 0; fruitless < mostFruitlessCycles && spent() < limit; ++cycle) {
            const Score before = crew_.best().score;
            const double ends = endOfCycle(limit, std::max(temperament_.cycleLength * tasks_ * tasks_, 4000.0));
            // With few iterations for each task, there is no time to recover from much heat.
            const double affordableHeat =
                (ends - spent()) * crew_.iterationsInBudget() / tasks_ / temperament_.iterationsPerHeat;
            annealCycle(ends, std::clamp(affordableHeat, 2 * lastHeat, cycle % 3 == 0 ? exploringHeat : refiningHeat),
                        temperament_.wanders && before.missing == 0);
            if (const double since = spent() - recombinedAt; since > budget_->shareOf(2) && spent() < limit) {
                crew_.recombine(spent() + (since * 0.15));
                recombinedAt = spent();
            }
            fruitless = crew_.best().score.beats(before) ? 0 : fruitless + 1;
        }
    }

    [[nodiscard]] Cooling coolingOf(double ends, double heat) const {
        return {spent(), ends, typicalLeg_ * heat, typicalLeg_ * lastHeat, typicalLeg_ * temperament_.poolMargin};
    }

    /// One cooling from the best solution, unless each thread `goesOn` from its own.
    void annealCycle(double ends, double heat, bool goesOn = false) {
        Cooling cooling = coolingOf(ends, heat);
        if (cooling.begins >= ends) {
            return;
        }
        if (!goesOn) {
            crew_.restartAllFromBest();
        }
        // Some tasks fit only together, as on one-way roads, and can be placed only by way of breaking rules.
        if (nearlyFits() ||
            (crew_.best().score.missing > 0 && (crew_.areRoutesLinked() || !instance_->legs->isAllDrivable()))) {
            crew_.anneal({cooling.begins, std::lerp(cooling.begins, ends, crew_.areRoutesLinked() ? 0.6 : 0.3),
                          cooling.hot, cooling.cold, cooling.poolMargin},
                         Leniency::Soft);
            crew_.completeAll();
            cooling.begins = spent();
            crew_.restartAllFrom(crew_.best());
        }
        // Where a job or a vehicle is at stake, no penalty is high enough to keep the search from trading rules for it.
        const bool isAtStake = crew_.best().score.missing > 0 || vehicleCountDominates_;
        // With few iterations for each task, the penalties would not settle in time.
        const bool isShort = options_->isRugged && (ends - cooling.begins) * crew_.iterationsInBudget() < 200 * tasks_;
        crew_.anneal(cooling, isAtStake || isShort ? Leniency::Strict : Leniency::Soft);
    }

    const Instance* instance_;
    const Budget* budget_;
    const SearchOptions* options_;
    double tasks_;
    Temperament temperament_ = options_->isRugged ? rugged : smooth;
    Random seeds_;
    Crew crew_;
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
