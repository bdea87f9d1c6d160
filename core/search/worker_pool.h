#pragma once

#include "search/random.h"
#include "search/search.h"

#include <span>
#include <vector>

namespace routewright::search {

/// Runs the workers in short rounds, and keeps their best solution. They meet only between rounds, which is what makes
/// a run repeatable. Moments are shares of the budget.
class WorkerPool {
public:
    /// The instance, the budget and the options must outlive it.
    WorkerPool(const Instance& instance, const Budget& budget, const SearchOptions& options,
               std::vector<std::unique_ptr<Worker>> workers, std::uint64_t seed);

    [[nodiscard]] const Budget& budget() const { return *budget_; }
    [[nodiscard]] const Assignment& best() const { return best_; }
    [[nodiscard]] std::span<const std::unique_ptr<Worker>> workers() const { return workers_; }
    /// The workers that took part in the last round.
    [[nodiscard]] std::span<const std::unique_ptr<Worker>> active() const { return workers().first(activeCount_); }
    [[nodiscard]] bool areRoutesLinked() const { return workers_.front()->routeWork() == nullptr; }

    [[nodiscard]] std::int64_t iterations() const;
    [[nodiscard]] double spent() const { return budget_->spent(iterations()); }
    /// On one thread, at the pace so far.
    [[nodiscard]] double iterationsInBudget() const;
    [[nodiscard]] double endOfRound(double limit) const;

    void runRound(const std::function<void(Worker&)>& work);
    void completeAll() { runRound(&Worker::complete); }
    void restartAllFrom(const Assignment& assignment);
    /// From the best solution, which may have been found outside the search.
    void restartAllFromBest();

    void anneal(const Cooling& cooling, Leniency leniency);

    /// Into how many regions the threads can divide the best plan, and lose little at the borders.
    [[nodiscard]] int regionCount() const;

    /// As anneal(), but all threads work on one plan, which is divided anew for each round.
    void annealInRegions(const Cooling& cooling, Leniency leniency);
    /// After each cooling.
    void collectRoutes();

    /// Chooses the best set among the routes that were collected.
    void recombine(double until);

private:
    void offer(const Assignment& candidate);
    [[nodiscard]] std::function<bool()> stopAt(double until) const;
    /// The best that the pool holds, or else the incumbent.
    [[nodiscard]] Assignment recombined(RoutePool& pool, Assignment best, double until);
    /// Chooses among the pooled routes' trips as if each had a vehicle, and then puts them on the vehicles that there
    /// are.
    void recombineTrips(double until);
    void callUpWorkers();
    void runOnActive(const std::function<void(int)>& work);
    [[nodiscard]] RegionOutcome annealRegionsOf(const Assignment& plan, const Cooling& cooling, Leniency leniency);
    /// The worse half of the workers carry on from where the best one is.
    void shareLeader();

    const Instance* instance_;
    const Budget* budget_;
    const SearchOptions* options_;
    std::vector<std::unique_ptr<Worker>> workers_;
    int activeCount_;
    Assignment best_;
    RoutePool pool_;
    Random random_;
};

} // namespace routewright::search
