#include "models/dispatch/dispatch.h"

#include "domain/names.h"
#include "domain/wording.h"
#include "models/dispatch/learning/learner.h"
#include "models/dispatch/replay.h"
#include "models/dispatch/side_by_side.h"
#include "search/keys.h"

#include <fmt/core.h>

#include <atomic>

namespace routewright::dispatch {
namespace {

class Run {
public:
    explicit Run(const SolveRequest& request)
        : request_(&request), policy_(fromWord<Policy>(request.options.policy).value_or(Policy::Lookahead)) {
        for (int day = 0; day < std::ssize(request.scenario->days); ++day) {
            waveCount_ += days_.emplace_back(*request.scenario, day).wavesLeft();
        }
    }

    Plan run() && {
        const std::stop_callback onStop(request_->stop, [this] { stop_.request_stop(); });
        if (policy_ == Policy::Lookahead || policy_ == Policy::Adaptive) {
            learnFromHistory();
        }
        Plan plan = waveCount_ == 1 ? decideOnlyWave() : replayDays();
        plan.dispatch = {std::string(wordFor(policy_)), estimate_.days, learningSeconds_, waveCount_, provenWaves_,
                         waveSeconds_ / waveCount_};
        return plan;
    }

private:
    void learnFromHistory() {
        Learned learned;
        if (!request_->scenario->history.empty()) {
            learned = learn(*request_, request_->options.timeLimitSeconds * (waveCount_ == 1 ? 0.8 : 0.5));
            learningSeconds_ = secondsSince(request_->start);
        }
        estimate_ = std::move(learned.estimate);
        const bool isCutShort = estimate_.days < learned.daysWanted;
        if (estimate_.days == 0) {
            notes_.push_back(fmt::format("{}, so {} falls back to myopic.",
                                         isCutShort ? "There was no time to learn from history" : "There is no history",
                                         wordFor(std::exchange(policy_, Policy::Myopic))));
        } else if (isCutShort) {
            notes_.push_back(
                fmt::format("There was time to learn from {} of {} past days.", estimate_.days, learned.daysWanted));
        }
        if (isCutShort && learned.isKept && !request_->options.cacheFolder.empty()) {
            notes_.emplace_back("The next solve goes on learning from there.");
        }
        if (!learned.isKept) {
            notes_.push_back(
                fmt::format("What was learned cannot be kept in {}.", request_->options.cacheFolder.string()));
        }
    }

    /// The time that is left goes in equal shares to so many waves.
    void decideWave(const Situation& situation, double waves, int threads, Incumbent& incumbent) {
        const SolveOptions& options = request_->options;
        const Effort effort{
            .options = {.method = options.method,
                        .timeLimitSeconds = (options.timeLimitSeconds - secondsSince(request_->start)) / waves,
                        .iterations = options.iterations,
                        .threads = threads,
                        .seed = options.seed + search::scatter(situation.number),
                        .memoryLimitMegabytes = std::max(1, options.memoryLimitMegabytes / workers())},
            .start = Clock::now(),
            .stop = stop_.get_token(),
            .isOnlyWave = waveCount_ == 1};
        decide(policy_, situation, estimate_, effort, incumbent);
        provenWaves_ += incumbent.ruling().isProven() ? 1 : 0;
        waveSeconds_ += secondsSince(effort.start);
        ++decidedWaves_;
    }

    [[nodiscard]] int workers() const { return std::min(request_->options.threads, static_cast<int>(days_.size())); }

    Plan replayDays() {
        const auto dayCount = static_cast<int>(days_.size());
        std::atomic<int> daysWaiting = dayCount;
        const auto replay = [&](int index) {
            --daysWaiting;
            for (Replay& day = days_[index]; day.wavesLeft() > 0;) {
                const int turnsToCome = (daysWaiting + workers() - 1) / workers();
                const Situation situation = day.situation();
                Incumbent incumbent;
                decideWave(situation, day.wavesLeft() + (turnsToCome * static_cast<double>(waveCount_) / dayCount),
                           request_->options.threads / workers(), incumbent);
                day.carryOut(situation.wave, incumbent.ruling().decision);
            }
        };
        const auto report = [this] {
            if (request_->options.onActivity) {
                request_->options.onActivity(fmt::format("Deciding waves: {} of {}", decidedWaves_.load(), waveCount_));
            }
        };
        runSideBySide(dayCount, workers(), replay, report, stop_);
        return planOf(days_);
    }

    Plan decideOnlyWave() {
        const Situation situation = days_.front().situation();
        // Otherwise the policy's costs are not the plan's.
        const bool minimisesObjective =
            policy_ != Policy::MinTravel && futureOf(policy_, situation, estimate_).reach() == 0;
        const auto planFor = [&](const Ruling& ruling) {
            std::vector<Replay> day = days_;
            day.front().carryOut(situation.wave, ruling.decision);
            Plan plan = planOf(day);
            if (minimisesObjective && ruling.bound) {
                noteBound(plan, ruling.isProven() ? plan.objective : std::min(plan.objective, *ruling.bound));
            }
            return plan;
        };
        Incumbent incumbent;
        Ruling reported;
        const auto report = [&] {
            const Ruling ruling = incumbent.ruling();
            if (request_->progress && (ruling.score != reported.score || ruling.bound != reported.bound)) {
                request_->progress(planFor(reported = ruling));
            }
        };
        runSideBySide(
            1, 1, [&](int /*only*/) { decideWave(situation, 1, request_->options.threads, incumbent); }, report, stop_);
        const SolveOptions& options = request_->options;
        if (minimisesObjective && !incumbent.ruling().bound && options.method != "search") {
            notes_.emplace_back(options.method == "auto" && options.iterations
                                    ? "A run that is limited by iterations only searches, so that it repeats exactly."
                                    : "There was too little time or memory to find a bound.");
        }
        return planFor(incumbent.ruling());
    }

    static void noteBound(Plan& plan, double bound) {
        plan.bound = bound;
        if (plan.status == Status::Partial) {
            plan.boundNote += fmt::format("{}No plan serves more of the orders.", plan.boundNote.empty() ? "" : " ");
        } else if (bound >= plan.objective) {
            plan.status = Status::Optimal;
        }
    }

    [[nodiscard]] Plan planOf(std::span<const Replay> days) const {
        Plan plan{.model = std::string(wordFor(ModelKind::Dispatch)), .boundNote = joined(notes_, " ")};
        for (const Replay& day : days) {
            day.addTo(plan);
        }
        plan.status = plan.unserved.empty() ? Status::Feasible : Status::Partial;
        return plan;
    }

    const SolveRequest* request_;
    Policy policy_;
    std::vector<Replay> days_;
    int waveCount_ = 0;
    Estimate estimate_;
    double learningSeconds_ = 0;
    std::vector<std::string> notes_;
    std::stop_source stop_;
    std::atomic<int> decidedWaves_ = 0;
    std::atomic<int> provenWaves_ = 0;
    std::atomic<double> waveSeconds_ = 0;
};

} // namespace

Plan solve(const SolveRequest& request) {
    return Run(request).run();
}

} // namespace routewright::dispatch
