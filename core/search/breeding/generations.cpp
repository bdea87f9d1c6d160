#include "search/breeding/generations.h"

#include "search/keys.h"

#include <algorithm>
#include <atomic>

namespace routewright::search {
namespace {

void adopt(Worker& worker, const std::optional<Assignment>& bred) {
    if (!bred) {
        return;
    }
    worker.restartFrom(*bred);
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

Generations::Generations(const Instance& instance, const TourCost& tourCost, Crew& crew, Random& seeds)
    : instance_(&instance), crew_(&crew) {
    while (breeders_.size() < crew.workers().size()) {
        breeders_.emplace_back(instance, tourCost, [&budget = crew.budget()] { return budget.isOver(); }, seeds.bits());
    }
}

bool Generations::areWorthwhile() const {
    constexpr int longestMeanRoute = 12;
    constexpr int mostTasksForAnnealingAlone = 40;
    const Assignment& best = crew_->best();
    return best.score.missing == 0 && std::ssize(instance_->tasks) > mostTasksForAnnealingAlone &&
           std::ssize(instance_->stops) <= longestMeanRoute * best.routeCount();
}

void Generations::breedUntil(double limit, Cooling polish) {
    constexpr int mostFruitlessGenerations = 24;
    const double tasks = std::min(static_cast<int>(instance_->tasks.size()), Breeder::mostTasks);
    const double polishing = 15 * tasks / crew_->iterationsInBudget();
    for (int fruitless = 0; fruitless < mostFruitlessGenerations && crew_->spent() < limit;) {
        const Score before = crew_->best().score;
        const double begins = crew_->spent();
        crew_->restartAllFromBest();
        crew_->runRound([&](Worker& worker) { adopt(worker, breederOf(worker).layOut(crew_->best())); });
        polish.begins = crew_->spent();
        polish.ends = std::min(polish.begins + polishing, 1.0);
        crew_->anneal(polish, Leniency::Strict);
        refineUntil(limit);
        crew_->collectRoutes();
        crew_->recombine(crew_->spent() + (0.15 * (crew_->spent() - begins)));
        fruitless = crew_->best().score.beats(before) ? 0 : fruitless + 1;
    }
}

Breeder& Generations::breederOf(const Worker& worker) {
    const auto workers = crew_->workers();
    return breeders_[std::ranges::find(workers, &worker, &std::unique_ptr<Worker>::get) - workers.begin()];
}

void Generations::refineUntil(double limit) {
    constexpr int triesInARound = 3;
    constexpr int tasksForATry = 30;
    const auto tasks = std::ssize(instance_->tasks);
    for (int fruitless = 0; fruitless * triesInARound * tasksForATry < tasks && crew_->spent() < limit;) {
        std::atomic<bool> isAnyBetter = false;
        crew_->runRound([&](Worker& worker) {
            for (int tries = 0; tries < triesInARound; ++tries) {
                const Assignment before = worker.current();
                adopt(worker, breederOf(worker).refine(before));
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
