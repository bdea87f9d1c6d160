#include "search/search.h"

#include "search/cost_scale.h"
#include "search/random.h"

#include <algorithm>
#include <future>
#include <ranges>
#include <utility>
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
};

constexpr Temperament smooth{1, 5, 150, 1.2};
// Annealing gets less far there, and good routes turn up in poor solutions: recombination does more of the work.
constexpr Temperament rugged{3, 0.7, 30, 100};
// A move shifts a customer on all days, so it does more, takes longer and has more at stake.
constexpr Temperament linked{5, 1, 100, 0};

/// Runs the workers in short rounds. They meet only between rounds, which is what makes a run repeatable.
class Coordinator {
public:
    Coordinator(const Instance& instance, const WorkerFactory& makeWorker, const Budget& budget,
                const SearchOptions& options)
        : instance_(&instance),
          budget_(&budget),
          options_(&options),
          tasks_(static_cast<double>(instance.tasks.size())) {
        Random seeds(options.seed);
        for (int thread = 0; thread < options.threads; ++thread) {
            workers_.push_back(makeWorker(budget, seeds.bits()));
        }
        areRoutesLinked_ = workers_.front()->routeWork() == nullptr;
        temperament_ = areRoutesLinked_ ? linked : temperament_;
    }

    Assignment run() && {
        if (options_->start) {
            restartAllFrom(*options_->start);
        }
        inParallel([](Worker& worker) { worker.complete(); });
        if (!areRoutesLinked_ && !std::ranges::all_of(instance_->tasks, &Task::required)) {
            inParallel([until = spent() + 0.2](Worker& worker) { worker.routeWork()->openPayingRoutes(until); });
        }
        typicalLeg_ = typicalLegCost(*instance_, best_) * temperament_.legScale;
        vehicleCountDominates_ = !areRoutesLinked_ && vehicleCountDominates(*instance_, best_);
        for (const auto& worker : workers_) {
            worker->setTypicalLegCost(typicalLeg_);
        }
        // A quick first cycle, so that an early stop has a good plan to keep.
        annealCycle(endOfCycle(spent() + 0.04, 100 * tasks_), firstHeat);
        if (nearlyFits() && !areRoutesLinked_) {
            squeeze(best_, std::numeric_limits<int>::max(), spent() + 0.15);
        }
        if (vehicleCountDominates_) {
            shrinkFleet(spent() + 0.4);
        }
        annealUntil(budget_->isRepeatable() ? 1 : 0.93);
        recombine(1);
        annealCycle(endOfCycle(1, 100 * tasks_), lastHeat);
        if (best_.score.missing > 0) {
            // An iteration retries only some leftovers, so room may have come free unnoticed.
            restartAllFrom(best_);
            inParallel([](Worker& worker) { worker.complete(); });
        }
        return std::move(best_);
    }

private:
    [[nodiscard]] std::int64_t iterations() const {
        return std::ranges::max(workers_ |
                                std::views::transform([](const auto& worker) { return worker->iterations(); }));
    }

    [[nodiscard]] double spent() const { return budget_->spent(iterations()); }

    /// On one thread, at the pace so far.
    [[nodiscard]] double iterationsInBudget() const {
        return iterations() > 0 ? static_cast<double>(iterations()) / spent()
                                : Budget::nominalIterationsPerSecond / budget_->shareOf(1);
    }

    [[nodiscard]] double endOfRound(double limit) const {
        return std::min({spent() + budget_->shareOf(0.1), limit, 1.0});
    }

    /// Where a cycle of about so many iterations ends, such that whole cycles fill the budget up to `limit`.
    [[nodiscard]] double endOfCycle(double limit, double wantedIterations) const {
        const double left = limit - spent();
        const double cycles = std::max(1.0, std::floor(left * iterationsInBudget() / wantedIterations));
        return std::min(limit - (left * (cycles - 1) / cycles), 1.0);
    }

    [[nodiscard]] bool nearlyFits() const {
        return best_.score.missing > 0 && best_.score.missing <= 10 + (tasks_ / 20);
    }

    [[nodiscard]] std::span<const std::unique_ptr<Worker>> active() const {
        return std::span(workers_).first(activeCount_);
    }

    template <class Work>
    void inParallel(Work work) {
        if (options_->threadsForRound) {
            const auto before = std::exchange(activeCount_, options_->threadsForRound());
            for (int joining = before; joining < activeCount_; ++joining) {
                workers_[joining]->restartFrom(workers_.front()->current());
            }
        }
        std::vector<std::future<void>> others;
        for (const auto& worker : active().subspan(1)) {
            others.push_back(std::async(std::launch::async, [&] { work(*worker); }));
        }
        work(*workers_.front());
        std::ranges::for_each(others, &std::future<void>::get);
        const auto leads = [](const auto& a, const auto& b) { return a->best().score.beats(b->best().score); };
        offer((*std::ranges::min_element(workers_, leads))->best());
    }

    void offer(const Assignment& candidate) {
        if (candidate.score.beats(best_.score)) {
            best_ = candidate;
            if (options_->onImprovement) {
                options_->onImprovement(best_);
            }
        }
    }

    void restartAllFrom(const Assignment& assignment) {
        for (const auto& worker : workers_) {
            worker->restartFrom(assignment);
        }
    }

    /// Looks for a complete solution with at most so many routes, until the share `limit` of the budget is spent.
    std::optional<Assignment> squeeze(const Assignment& from, int mostRoutes, double limit) {
        restartAllFrom(from);
        const std::int64_t giveUpAt = iterations() + static_cast<std::int64_t>(60 * tasks_ * tasks_);
        while (spent() < std::min(limit, 1.0) && iterations() < giveUpAt) {
            const double until = endOfRound(limit);
            inParallel([&](Worker& worker) { worker.routeWork()->squeeze(mostRoutes, until); });
            for (const auto& worker : active()) {
                if (Assignment current = worker->current(); current.score.missing == 0) {
                    return current;
                }
            }
        }
        return std::nullopt;
    }

    void shrinkFleet(double limit) {
        std::optional<Assignment> smallest = best_;
        while (smallest && smallest->score.missing == 0 && smallest->routeCount() > instance_->fewestRoutes) {
            smallest = squeeze(*smallest, smallest->routeCount() - 1, limit);
        }
    }

    /// A large problem gets one long cycle; a small one many, with their routes recombined now and then.
    void annealUntil(double limit) {
        constexpr int mostFruitlessCycles = 24;
        double recombinedAt = spent();
        for (int cycle = 0, fruitless = 0; fruitless < mostFruitlessCycles && spent() < limit; ++cycle) {
            const Score before = best_.score;
            const double ends = endOfCycle(limit, std::max(temperament_.cycleLength * tasks_ * tasks_, 4000.0));
            // With few iterations for each task, there is no time to recover from much heat.
            const double affordableHeat =
                (ends - spent()) * iterationsInBudget() / tasks_ / temperament_.iterationsPerHeat;
            annealCycle(ends, std::clamp(affordableHeat, 2 * lastHeat, cycle % 3 == 0 ? exploringHeat : refiningHeat));
            if (const double since = spent() - recombinedAt; since > budget_->shareOf(2) && spent() < limit) {
                recombine(spent() + (since * 0.15));
                recombinedAt = spent();
            }
            fruitless = best_.score.beats(before) ? 0 : fruitless + 1;
        }
    }

    /// One cooling from the best solution.
    void annealCycle(double ends, double heat) {
        Cooling cooling{spent(), ends, typicalLeg_ * heat, typicalLeg_ * lastHeat,
                        typicalLeg_ * temperament_.poolMargin};
        if (cooling.begins >= ends) {
            return;
        }
        if (const auto outside = options_->takeOutsideBest ? options_->takeOutsideBest() : std::nullopt) {
            restartAllFrom(*outside);
            inParallel([](Worker& worker) { worker.complete(); });
        }
        restartAllFrom(best_);
        // Some tasks fit only together, as on one-way roads, and can be placed only by way of breaking rules.
        if (nearlyFits() || (best_.score.missing > 0 && (areRoutesLinked_ || !instance_->legs->isAllDrivable()))) {
            anneal({cooling.begins, std::lerp(cooling.begins, ends, areRoutesLinked_ ? 0.6 : 0.3), cooling.hot,
                    cooling.cold, cooling.poolMargin},
                   Leniency::Soft);
            inParallel([](Worker& worker) { worker.complete(); });
            cooling.begins = spent();
            restartAllFrom(best_);
        }
        // Where a job or a vehicle is at stake, no penalty is high enough to keep the search from trading rules for it.
        const bool isAtStake = best_.score.missing > 0 || vehicleCountDominates_;
        // With few iterations for each task, the penalties would not settle in time.
        const bool isShort = options_->isRugged && (ends - cooling.begins) * iterationsInBudget() < 200 * tasks_;
        anneal(cooling, isAtStake || isShort ? Leniency::Strict : Leniency::Soft);
    }

    void anneal(const Cooling& cooling, Leniency leniency) {
        // Where there is time for several cycles, threads that stay apart give the recombination more to work with.
        double nextExchange = cooling.ends - cooling.begins > 0.4 ? 0.5 : 1;
        while (spent() < cooling.ends) {
            const double until = endOfRound(cooling.ends);
            inParallel([&](Worker& worker) { worker.anneal(cooling, until, leniency); });
            if (activeCount_ > 1 && cooling.progress(until) >= nextExchange && until < cooling.ends) {
                shareLeader();
                nextExchange = cooling.progress(until) + 0.1;
            }
        }
    }

    /// The worse half of the workers carry on from where the best one is.
    void shareLeader() {
        std::vector<std::pair<Assignment, Worker*>> field;
        for (const auto& worker : active()) {
            field.emplace_back(worker->current(), worker.get());
        }
        std::ranges::stable_sort(
            field, {}, [](const auto& entry) { return std::pair(entry.first.score.missing, entry.first.score.cost); });
        for (size_t rank = (field.size() + 1) / 2; rank < field.size(); ++rank) {
            field[rank].second->restartFrom(field.front().first);
        }
    }

    void recombine(double until) {
        if (budget_->isOver() || areRoutesLinked_) {
            return;
        }
        for (const auto& worker : workers_) {
            pool_.takeFrom(worker->routeWork()->pool());
        }
        // A repeatable run leaves it to the node limit.
        const auto mustStop = [&] {
            return budget_->isRepeatable() ? budget_->isOver() : spent() >= std::min(until, 1.0);
        };
        if (const std::optional<Assignment> better = pool_.recombine(*instance_, best_, mustStop)) {
            offer(*better);
        }
    }

    const Instance* instance_;
    const Budget* budget_;
    const SearchOptions* options_;
    double tasks_;
    Temperament temperament_ = options_->isRugged ? rugged : smooth;
    std::vector<std::unique_ptr<Worker>> workers_;
    int activeCount_ = options_->threads;
    Assignment best_;
    RoutePool pool_;
    Cost typicalLeg_;
    bool vehicleCountDominates_ = false;
    bool areRoutesLinked_ = false;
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
