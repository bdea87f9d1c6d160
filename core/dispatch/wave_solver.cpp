#include "dispatch/wave_solver.h"

#include "dispatch/proof/wave_proof.h"
#include "dispatch/search/annealer.h"
#include "search/keys.h"

#include <atomic>
#include <cmath>
#include <experimental/scope>
#include <future>

namespace routewright::dispatch {
namespace {

constexpr double firstIterationsPerOrder = 300;

class WaveSolver {
public:
    WaveSolver(const Wave& wave, const Future& future, const Effort& effort, Incumbent& incumbent)
        : wave_(&wave), future_(&future), effort_(&effort), options_(&effort.options), incumbent_(&incumbent) {}

    void run() && {
        Future future = *future_;
        if (options_->iterations) {
            searchRepeatably();
            proveUntil(1, future);
            return;
        }
        runRound(future, nextRound_++, std::lerp(effort_->spent(), 1, isProofWanted() ? 0.4 : 1));
        std::vector<std::future<void>> helpers;
        const std::experimental::scope_fail onFailure([this] { isOver_ = true; });
        for (int thread = 1; thread < options_->threads; ++thread) {
            helpers.push_back(std::async(std::launch::async, [this] { searchOn(); }));
        }
        // Alone, a proof that is not insisted on leaves the search some time.
        proveUntil(options_->method == "auto" && helpers.empty() && effort_->isOnlyWave ? 0.6 : 1, future);
        isOver_ = incumbent_->ruling().isProven();
        searchOn();
        std::ranges::for_each(helpers, &std::future<void>::get);
    }

private:
    [[nodiscard]] bool isProofWanted() const {
        const double orders = wave_->orderCount();
        const double fleets = static_cast<double>(wave_->vehicleTypes.size()) * (future_->reach() + 1);
        const bool fitsInMemory = 48 * orders * orders * (fleets + 5) < bytes() / 4;
        // The first bound takes about so long, where trips are short.
        const bool isAffordable = 1e-5 * orders * orders * fleets < options_->timeLimitSeconds;
        return fitsInMemory &&
               (options_->method == "exact" || (options_->method == "auto" && !options_->iterations && isAffordable));
    }

    [[nodiscard]] double bytes() const { return options_->memoryLimitMegabytes * double{1 << 20}; }

    void proveUntil(double share, Future& future) {
        if (isProofWanted() && effort_->spent() < share) {
            prove(*wave_, future,
                  {.mustStop = [&] { return effort_->spent() >= share; },
                   .hasSpareCore = [this] { return options_->threads > 1 + searching_; },
                   .labelBytes = static_cast<size_t>(bytes() / 2),
                   .treeBytes = static_cast<size_t>(bytes() / 5)},
                  *incumbent_);
        }
    }

    /// One round for each thread, taken in their order.
    void searchRepeatably() {
        std::vector<std::future<Ruling>> rounds;
        for (int round = 0; round < options_->threads; ++round) {
            rounds.push_back(std::async(std::launch::async, [this, round] {
                Future future = *future_;
                Annealer annealer(*wave_, future, seedOf(round));
                annealer.anneal(1, [&](std::int64_t done) {
                    const auto iterations = static_cast<double>(options_->iterations.value_or(0));
                    return std::max(iterations > 0 ? static_cast<double>(done) / iterations : 1,
                                    (2 * effort_->spent()) - 1);
                });
                return Ruling{annealer.best(), annealer.bestScore()};
            }));
        }
        for (std::future<Ruling>& round : rounds) {
            const Ruling found = round.get();
            incumbent_->offer(found.decision, found.score);
        }
    }

    /// Rounds grow longer. Their number is such that a small wave ends long before its time does.
    void searchOn() {
        const int rounds = effort_->isOnlyWave ? 12 + (wave_->orderCount() / 2) : 4;
        Future future = *future_;
        ++searching_;
        for (int round = nextRound_++; round < rounds && !isOver_ && effort_->spent() < 1; round = nextRound_++) {
            runRound(future, round, 1);
        }
        --searching_;
    }

    /// Every third warms the best decision up again, and the others start afresh.
    void runRound(Future& future, int round, double untilSpent) {
        const bool goesOn = round % 3 == 2;
        const double iterations = firstIterationsPerOrder * wave_->orderCount() * (1 + round);
        const double from = effort_->spent();
        Annealer annealer(*wave_, future, seedOf(round), goesOn ? incumbent_->ruling().decision : Decision());
        Score offered{wave_->urgencyOfAll() + 1};
        const auto offer = [&] {
            if (annealer.bestScore() < offered) {
                incumbent_->offer(annealer.best(), offered = annealer.bestScore());
            }
        };
        annealer.anneal(goesOn ? 0.2 : 1, [&](std::int64_t done) {
            offer();
            const double spent = effort_->spent();
            return isOver_ || spent >= untilSpent
                       ? 1
                       : std::max(static_cast<double>(done) / iterations, (spent - from) / (untilSpent - from));
        });
        offer();
    }

    [[nodiscard]] std::uint64_t seedOf(int round) const { return search::scatter(options_->seed) + round; }

    const Wave* wave_;
    const Future* future_;
    const Effort* effort_;
    const SolveOptions* options_;
    Incumbent* incumbent_;
    std::atomic<int> nextRound_ = 0;
    std::atomic<int> searching_ = 0;
    std::atomic<bool> isOver_ = false;
};

} // namespace

void solveWave(const Wave& wave, const Future& future, const Effort& effort, Incumbent& incumbent) {
    WaveSolver(wave, future, effort, incumbent).run();
}

} // namespace routewright::dispatch
