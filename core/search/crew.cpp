#include "search/crew.h"

#include <algorithm>
#include <future>
#include <ranges>
#include <utility>

namespace routewright::search {

Crew::Crew(const Instance& instance, const Budget& budget, const SearchOptions& options,
           std::vector<std::unique_ptr<Worker>> workers)
    : instance_(&instance),
      budget_(&budget),
      options_(&options),
      workers_(std::move(workers)),
      activeCount_(options.threads) {}

std::int64_t Crew::iterations() const {
    return std::ranges::max(workers_ | std::views::transform([](const auto& worker) { return worker->iterations(); }));
}

double Crew::iterationsInBudget() const {
    return iterations() > 0 ? static_cast<double>(iterations()) / spent()
                            : Budget::nominalIterationsPerSecond / budget_->shareOf(1);
}

double Crew::endOfRound(double limit) const {
    return std::min({spent() + budget_->shareOf(0.1), limit, 1.0});
}

void Crew::runRound(const std::function<void(Worker&)>& work) {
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

void Crew::offer(const Assignment& candidate) {
    if (candidate.score.beats(best_.score)) {
        best_ = candidate;
        if (options_->onImprovement) {
            options_->onImprovement(best_);
        }
    }
}

void Crew::restartAllFrom(const Assignment& assignment) {
    for (const auto& worker : workers_) {
        worker->restartFrom(assignment);
    }
}

void Crew::restartAllFromBest() {
    if (const auto outside = options_->takeOutsideBest ? options_->takeOutsideBest() : std::nullopt) {
        restartAllFrom(*outside);
        completeAll();
    }
    restartAllFrom(best_);
}

void Crew::anneal(const Cooling& cooling, Leniency leniency) {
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

void Crew::shareLeader() {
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

void Crew::recombine(double until) {
    if (budget_->isOver() || areRoutesLinked()) {
        return;
    }
    for (const auto& worker : workers_) {
        pool_.takeFrom(worker->routeWork()->pool());
    }
    // A repeatable run leaves it to the node limit.
    const auto mustStop = [&] { return budget_->isRepeatable() ? budget_->isOver() : spent() >= std::min(until, 1.0); };
    if (const std::optional<Assignment> better = pool_.recombine(*instance_, best_, mustStop)) {
        offer(*better);
    }
}

} // namespace routewright::search
