#include "search/diving/diving.h"

#include "search/keys.h"

#include <algorithm>
#include <atomic>

namespace routewright::search {
namespace {

void adopt(Worker& worker, const std::optional<Assignment>& laidOut) {
    if (!laidOut) {
        return;
    }
    worker.restartFrom(*laidOut);
    worker.complete();
    const Assignment plan = worker.current();
    for (const Tour& tour : plan.tours) {
        if (!tour.stops.empty()) {
            worker.routeWork()->pool().offer(routeKey(tour.type, tour.stops), tour.cost, plan.score.cost,
                                             [&] { return tour; });
        }
    }
}

} // namespace

Diving::Diving(const Instance& instance, const TourCost& tourCost, WorkerPool& workerPool, Random& seeds)
    : instance_(&instance), workerPool_(&workerPool) {
    while (pricers_.size() < workerPool.workers().size()) {
        pricers_.emplace_back(
            instance, tourCost, [&budget = workerPool.budget()] { return budget.isOver(); }, seeds.bits());
    }
}

bool Diving::isWorthwhile() const {
    constexpr int longestMeanRoute = 12;
    constexpr int mostTasksForAnnealingAlone = 40;
    const Assignment& best = workerPool_->best();
    return best.score.missing == 0 && std::ssize(instance_->tasks) > mostTasksForAnnealingAlone &&
           std::ssize(instance_->stops) <= longestMeanRoute * best.routeCount();
}

void Diving::diveUntil(double limit, Cooling polish) {
    constexpr int mostFruitlessDives = 24;
    const double tasks = std::min(static_cast<int>(instance_->tasks.size()), HeuristicPricer::mostTasks);
    const double polishing = 15 * tasks / workerPool_->iterationsInBudget();
    for (int fruitless = 0; fruitless < mostFruitlessDives && workerPool_->spent() < limit;) {
        const Score before = workerPool_->best().score;
        const double begins = workerPool_->spent();
        workerPool_->restartAllFromBest();
        workerPool_->runRound([&](Worker& worker) { adopt(worker, pricerOf(worker).layOut(workerPool_->best())); });
        polish.begins = workerPool_->spent();
        polish.ends = std::min(polish.begins + polishing, 1.0);
        workerPool_->anneal(polish, Leniency::Strict);
        refineUntil(limit);
        workerPool_->collectRoutes();
        workerPool_->recombine(workerPool_->spent() + (0.15 * (workerPool_->spent() - begins)));
        fruitless = workerPool_->best().score.beats(before) ? 0 : fruitless + 1;
    }
}

HeuristicPricer& Diving::pricerOf(const Worker& worker) {
    const auto workers = workerPool_->workers();
    return pricers_[std::ranges::find(workers, &worker, &std::unique_ptr<Worker>::get) - workers.begin()];
}

void Diving::refineUntil(double limit) {
    constexpr int triesInARound = 3;
    constexpr int tasksForATry = 30;
    const auto tasks = std::ssize(instance_->tasks);
    for (int fruitless = 0; fruitless * triesInARound * tasksForATry < tasks && workerPool_->spent() < limit;) {
        std::atomic<bool> isAnyBetter = false;
        workerPool_->runRound([&](Worker& worker) {
            for (int tries = 0; tries < triesInARound; ++tries) {
                const Assignment before = worker.current();
                adopt(worker, pricerOf(worker).refine(before));
                if (worker.current().score.beats(before.score)) {
                    isAnyBetter = true;
                } else {
                    worker.restartFrom(before);
                }
            }
        });
        fruitless = isAnyBetter ? 0 : fruitless + 1;
    }
}

} // namespace routewright::search
