#include "search/worker_pool.h"

#include "search/division.h"
#include "search/trips.h"

#include <algorithm>
#include <future>
#include <ranges>
#include <utility>

namespace routewright::search {

WorkerPool::WorkerPool(const Instance& instance, const Budget& budget, const SearchOptions& options,
                       std::vector<std::unique_ptr<Worker>> workers, std::uint64_t seed)
    : instance_(&instance),
      budget_(&budget),
      options_(&options),
      workers_(std::move(workers)),
      activeCount_(options.threads),
      random_(seed) {}

std::int64_t WorkerPool::iterations() const {
    return std::ranges::max(workers_ | std::views::transform([](const auto& worker) { return worker->iterations(); }));
}

double WorkerPool::iterationsInBudget() const {
    return iterations() > 0 ? static_cast<double>(iterations()) / spent()
                            : Budget::nominalIterationsPerSecond / budget_->shareOf(1);
}

double WorkerPool::endOfRound(double limit) const {
    return std::min({spent() + budget_->shareOf(0.1), limit, 1.0});
}

void WorkerPool::callUpWorkers() {
    if (options_->threadsForRound) {
        activeCount_ = options_->threadsForRound();
    }
}

void WorkerPool::runOnActive(const std::function<void(int)>& work) {
    std::vector<std::future<void>> others;
    for (int index = 1; index < activeCount_; ++index) {
        others.push_back(std::async(std::launch::async, work, index));
    }
    work(0);
    std::ranges::for_each(others, &std::future<void>::get);
}

void WorkerPool::runRound(const std::function<void(Worker&)>& work) {
    const int before = activeCount_;
    callUpWorkers();
    for (int joining = before; joining < activeCount_; ++joining) {
        workers_[joining]->restartFrom(workers_.front()->current());
    }
    runOnActive([&](int index) { work(*workers_[index]); });
    const auto leads = [](const auto& a, const auto& b) { return a->best().score.beats(b->best().score); };
    offer((*std::ranges::min_element(workers_, leads))->best());
}

void WorkerPool::offer(const Assignment& candidate) {
    if (candidate.score.beats(best_.score)) {
        best_ = candidate;
        if (options_->onImprovement) {
            options_->onImprovement(best_);
        }
    }
}

void WorkerPool::restartAllFrom(const Assignment& assignment) {
    for (const auto& worker : workers_) {
        worker->restartFrom(assignment);
    }
}

void WorkerPool::restartAllFromBest() {
    if (const auto outside = options_->takeOutsideBest ? options_->takeOutsideBest() : std::nullopt) {
        restartAllFrom(*outside);
        completeAll();
    }
    restartAllFrom(best_);
}

void WorkerPool::anneal(const Cooling& cooling, Leniency leniency) {
    // Where there is time for several cycles, threads that stay apart give the recombination more to work with.
    double nextExchange = cooling.ends - cooling.begins > 0.4 ? 0.5 : 1;
    while (spent() < cooling.ends) {
        const double until = endOfRound(cooling.ends);
        runRound([&](Worker& worker) { worker.anneal(cooling, until, leniency); });
        if (activeCount_ > 1 && cooling.progress(until) >= nextExchange && until < cooling.ends) {
            shareLeader();
            nextExchange = cooling.progress(until) + 0.1;
        }
    }
}

int WorkerPool::regionCount() const {
    constexpr int leastRoutes = 5;
    constexpr int leastTasks = 150;
    const int most = std::min(best_.routeCount() / leastRoutes, static_cast<int>(instance_->tasks.size()) / leastTasks);
    return std::clamp(most, 1, activeCount_);
}

void WorkerPool::annealInRegions(const Cooling& cooling, Leniency leniency) {
    Assignment plan = workers_.front()->current();
    Assignment best;
    // These rounds are too short to report on each.
    for (double reportAt = endOfRound(cooling.ends); spent() < cooling.ends;) {
        RegionOutcome outcome = annealRegionsOf(plan, cooling, leniency);
        plan = std::move(outcome.current);
        if (outcome.best && outcome.best->score.beats(best.score)) {
            best = std::move(*outcome.best);
        }
        if (spent() >= reportAt) {
            offer(best);
            reportAt = endOfRound(cooling.ends);
        }
    }
    offer(best);
    restartAllFrom(plan);
}

RegionOutcome WorkerPool::annealRegionsOf(const Assignment& plan, const Cooling& cooling, Leniency leniency) {
    // Enough to outweigh the dividing, and few enough that no border stays for long.
    constexpr double iterationsPerTask = 40;
    callUpWorkers();
    const std::vector<Region> regions = divide(*instance_, plan, regionCount(), random_);
    const double tasks = static_cast<double>(instance_->tasks.size()) / static_cast<double>(regions.size());
    const double until =
        std::min(endOfRound(cooling.ends), spent() + (iterationsPerTask * tasks / iterationsInBudget()));
    std::vector<RegionOutcome> outcomes(activeCount_);
    runOnActive([&](int index) {
        const Region& region = regions[index % regions.size()];
        outcomes[index] = workers_[index]->routeWork()->annealRegion(
            region, plan.score.cost - costOf(*instance_, region), cooling, region.tasks.empty() ? 0 : until, leniency);
    });
    return merge(std::move(outcomes), regions.size());
}

void WorkerPool::shareLeader() {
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

void WorkerPool::collectRoutes() {
    for (const auto& worker : workers_) {
        if (RouteWork* work = worker->routeWork()) {
            pool_.takeFrom(work->pool());
        } else if (LinkedWork* linked = worker->linkedWork()) {
            pool_.takeFrom(linked->pool());
        }
    }
}

void WorkerPool::recombine(double until) {
    if (budget_->isOver() || (areRoutesLinked() && workers_.front()->linkedWork() == nullptr)) {
        return;
    }
    const bool hasTrips = std::ranges::any_of(best_.tours, [](const Tour& tour) { return !tour.reloads.empty(); });
    if (hasTrips) {
        recombineTrips(std::lerp(spent(), until, 0.7));
    }
    offer(recombined(pool_, best_, until));
}

std::function<bool()> WorkerPool::stopAt(double until) const {
    // A repeatable run leaves it to the node limit.
    return [this, until] { return budget_->isRepeatable() ? budget_->isOver() : spent() >= std::min(until, 1.0); };
}

Assignment WorkerPool::recombined(RoutePool& pool, Assignment best, double until) {
    const std::function<bool()> mustStop = stopAt(until);
    const double lastStart = std::lerp(spent(), until, 0.3);
    // A few good routes are quickly solved in full. Many hold better plans, but CBC may not find them. Where good
    // routes turn up in poor plans, only the whole pool will do.
    const bool takesAll = options_->schedule.recombinesWholePool || options_->tourCost;
    const size_t few = 500 + (3 * static_cast<size_t>(best.routeCount()));
    const LinkedWork* linked = workers_.front()->linkedWork();
    // An empty pool gains the best plan's routes, so its size must be able to grow.
    for (size_t size = takesAll ? std::max<size_t>(1, pool.size()) : few; !mustStop(); size *= 3) {
        if (auto better = linked != nullptr ? linked->recombine(pool, best, size, mustStop)
                                            : pool.recombine(*instance_, best, size, mustStop);
            better && better->score.beats(best.score)) {
            best = std::move(*better);
        }
        if (size >= pool.size() || (budget_->isRepeatable() ? size > few : spent() > lastStart)) {
            break;
        }
    }
    return best;
}

void WorkerPool::recombineTrips(double until) {
    Assignment trips{.score = best_.score};
    for (const Tour& tour : best_.tours) {
        trips.score.cost -= tour.cost;
        for (Tour& trip : tripsOf(*instance_, tour)) {
            trips.score.cost += trip.cost;
            trips.tours.push_back(std::move(trip));
        }
    }
    RoutePool pool = pool_.trips(*instance_);
    const Assignment chosen = recombined(pool, trips, std::lerp(spent(), until, 0.9));
    if (chosen.score.beats(trips.score)) {
        const auto costOf = std::bind_front(&RouteWork::costOf, workers_.front()->routeWork());
        restartAllFrom({chainTrips(*instance_, chosen.tours, costOf, [this] { return budget_->isOver(); })});
        completeAll();
    }
}

} // namespace routewright::search
