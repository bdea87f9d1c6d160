#include "dispatch/dispatch.h"

#include "dispatch/learning/learner.h"
#include "dispatch/replay.h"
#include "dispatch/search/haste.h"
#include "dispatch/side_by_side.h"
#include "domain/names.h"
#include "domain/waves.h"
#include "domain/wording.h"
#include "search/keys.h"

#include <fmt/core.h>

#include <atomic>
#include <ranges>

namespace routewright::dispatch {
namespace {

/// Seconds past the limit or a stop, in which a wave still gets a greedy decision. After them it is decided in haste.
constexpr double grace = 0.1;

/// Seconds that are kept back for each order, to decide it in haste and check the plan.
constexpr double reserveForAnOrder = 1e-5;

class Run {
public:
    explicit Run(const SolveRequest& request)
        : request_(&request),
          policy_(fromWord<Policy>(request.options.policy).value_or(Policy::Lookahead)),
          deadline_(request.options.timeLimitSeconds -
                    (reserveForAnOrder * static_cast<double>(request.scenario->jobs.size()))) {
        const Scenario& scenario = *request.scenario;
        std::vector<std::vector<int>> jobs(scenario.days.size());
        for (int job = 0; job < std::ssize(scenario.jobs); ++job) {
            jobs[scenario.jobs[job].day].push_back(job);
        }
        for (int day = 0; day < std::ssize(jobs); ++day) {
            // The next day counts on its riders.
            Duration curfew = Duration::unlimited();
            for (const int job : day + 1 < std::ssize(scenario.dayStarts) ? jobs[day + 1] : std::vector<int>()) {
                curfew = min(curfew, scenario.dayStarts[day + 1] - scenario.dayStarts[day] +
                                         ownDepartureOf(scenario.settings.waves, scenario.jobs[job]));
            }
            Replay& replay = days_.emplace_back(scenario, day, jobs[day], curfew);
            const int hasOrders = replay.advance(false) ? 1 : 0;
            waveCount_ += hasOrders + replay.wavesAhead();
        }
    }

    Plan run() && {
        const std::stop_callback onStop(request_->stop, [this] { stop_.request_stop(); });
        const std::stop_callback onAnyStop(stop_.get_token(),
                                           [this] { deadline_ = std::min(deadline_.load(), elapsed()); });
        if (policy_ == Policy::Lookahead || policy_ == Policy::Adaptive) {
            learnFromHistory();
        }
        Plan plan = days_.size() == 1 && waveCount_ == 1 ? decideOnlyWave() : replayDays();
        plan.dispatch = {std::string(wordFor(policy_)),
                         estimate_.days,
                         learningSeconds_,
                         decidedWaves_,
                         provenWaves_,
                         waveSeconds_ / std::max(1, decidedWaves_.load())};
        return plan;
    }

private:
    [[nodiscard]] double elapsed() const { return secondsSince(request_->start); }
    [[nodiscard]] bool isInHaste() const { return elapsed() > std::max(deadline_.load(), 0.0) + grace; }

    void learnFromHistory() {
        Learned learned;
        if (!request_->scenario->history.empty()) {
            learned = learn(*request_, deadline_ * (waveCount_ == 1 ? 0.8 : 0.5));
            learningSeconds_ = elapsed();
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

    /// None once the time is up.
    [[nodiscard]] std::optional<Call> callOf(const Replay& day) const {
        return day.call([this] { return isInHaste(); });
    }

    /// The further waves that this one's orders are likely to need, going by a decision in haste.
    [[nodiscard]] static double wavesForBacklog(const Replay& day, const Wave& wave) {
        const Decision decision = decideInHaste(day.orders(), wave);
        size_t served = 0;
        for (const Trip& trip : decision) {
            served += trip.stops.size();
        }
        return std::min<double>(day.backlogAfter(decision) / std::max(1.0, static_cast<double>(served)), horizon);
    }

    /// The time that is left goes in equal shares to this wave, to its backlog and to so many other waves.
    void decideWave(const Replay& day, const Situation& situation, double others, int threads, Incumbent& incumbent) {
        const SolveOptions& options = request_->options;
        const double waves = 1 + wavesForBacklog(day, situation.wave) + others;
        const Effort effort{.options = {.method = options.method,
                                        .timeLimitSeconds = (deadline_ - elapsed()) / waves,
                                        .iterations = options.iterations,
                                        .threads = threads,
                                        .seed = options.seed + search::scatter(situation.number),
                                        .memoryLimitMegabytes = std::max(1, options.memoryLimitMegabytes / workers())},
                            .start = Clock::now(),
                            .stop = stop_.get_token(),
                            .isOnlyWave = waveCount_ == 1 && decidedWaves_ == 0};
        decide(policy_, situation, estimate_, effort, incumbent);
        provenWaves_ += incumbent.ruling().isProven() ? 1 : 0;
        waveSeconds_ += secondsSince(effort.start);
        ++decidedWaves_;
    }

    static void hurryThroughWave(Replay& day) {
        const Call call = day.outline();
        day.carryOut(call, decideInHaste(day.orders(), call.situation.wave));
    }

    /// From the wave that the day has come to. `others` counts the waves that this thread has to do after the day.
    void replay(Replay& day, int threads, const std::function<double()>& others) {
        for (bool hasOrders = day.orders().count() > 0; hasOrders; hasOrders = day.advance(isInHaste())) {
            if (const std::optional<Call> call = callOf(day)) {
                Incumbent incumbent;
                decideWave(day, call->situation, day.wavesAhead() + others(), threads, incumbent);
                day.carryOut(*call, incumbent.ruling().decision);
            } else {
                hurryThroughWave(day);
                ++decidedWaves_;
                ++hastyWaves_;
            }
        }
    }

    [[nodiscard]] int workers() const { return std::min(request_->options.threads, static_cast<int>(days_.size())); }

    Plan replayDays() {
        const auto dayCount = static_cast<int>(days_.size());
        std::atomic<int> daysWaiting = dayCount;
        const auto replayDay = [&](int index) {
            --daysWaiting;
            replay(days_[index], request_->options.threads / workers(), [&] {
                const int turnsToCome = (daysWaiting + workers() - 1) / workers();
                return turnsToCome * static_cast<double>(waveCount_) / dayCount;
            });
        };
        const auto report = [this] {
            if (const int decided = decidedWaves_; request_->options.onActivity) {
                request_->options.onActivity(
                    fmt::format("Deciding waves: {} of {}", decided, std::max(decided, waveCount_)));
            }
        };
        runSideBySide(dayCount, workers(), replayDay, report, stop_);
        return planOf(days_);
    }

    /// Later waves have only the orders that it postpones.
    Plan decideOnlyWave() {
        Replay& day = days_.front();
        const std::optional<Call> call = callOf(day);
        if (!call) {
            return replayDays();
        }
        const Situation& situation = call->situation;
        // Otherwise the policy's costs are not the plan's.
        const bool minimisesObjective =
            policy_ != Policy::MinTravel && futureOf(policy_, situation, estimate_).reach() == 0;
        const auto isBounded = [&](const Ruling& ruling) {
            return minimisesObjective && ruling.bound && day.gainsNothingByPostponing(situation.wave, ruling.decision);
        };
        Incumbent incumbent;
        Ruling reported;
        const auto report = [&] {
            const Ruling ruling = incumbent.ruling();
            if (request_->progress && (ruling.score != reported.score || ruling.bound != reported.bound)) {
                Replay sketch = day;
                sketch.carryOut(*call, (reported = ruling).decision);
                while (sketch.advance(true)) {
                    hurryThroughWave(sketch);
                }
                const Plan plan = planOf({&sketch, 1});
                request_->progress(isBounded(ruling) ? withBound(plan, ruling) : plan);
            }
        };
        runSideBySide(
            1, 1, [&](int /*only*/) { decideWave(day, situation, 0, request_->options.threads, incumbent); }, report,
            stop_);
        const Ruling ruling = incumbent.ruling();
        const bool hasBound = isBounded(ruling);
        if (minimisesObjective && !hasBound && request_->options.method != "search") {
            notes_.emplace_back(whyNoBound(ruling));
        }
        day.carryOut(*call, ruling.decision);
        day.advance(isInHaste());
        const Plan plan = replayDays();
        return hasBound ? withBound(plan, ruling) : plan;
    }

    [[nodiscard]] std::string_view whyNoBound(const Ruling& ruling) const {
        if (ruling.bound) {
            return "There is no bound, as not every order goes with the first wave, and a later one may take some.";
        }
        return request_->options.method == "auto" && request_->options.iterations
                   ? "A run that is limited by iterations only searches, so that it repeats exactly."
                   : "There was too little time or memory to find a bound.";
    }

    /// The plan may cost more than the ruling, by the minutes that its orders waited for a rider to be there at all.
    [[nodiscard]] static Plan withBound(Plan plan, const Ruling& ruling) {
        plan.bound = plan.objective - (ruling.isProven() ? 0 : ruling.score.cost - ruling.bound.value_or(0));
        if (plan.status == Status::Partial) {
            plan.boundNote += fmt::format("{}No plan serves more of the orders.", plan.boundNote.empty() ? "" : " ");
        } else if (ruling.isProven()) {
            plan.status = Status::Optimal;
        }
        return plan;
    }

    [[nodiscard]] Plan planOf(std::span<const Replay> days) const {
        std::vector<std::string> notes = notes_;
        if (hastyWaves_ > 0) {
            notes.push_back(fmt::format("The time was up before {} could be searched, so {} routes are rough.",
                                        counted(hastyWaves_, "wave"), hastyWaves_ == 1 ? "its" : "their"));
        }
        Plan plan{.model = std::string(wordFor(ModelKind::Dispatch)), .boundNote = joined(notes, " ")};
        for (const Replay& day : days) {
            day.addTo(plan);
        }
        plan.status = plan.unserved.empty() ? Status::Feasible : Status::Partial;
        return plan;
    }

    const SolveRequest* request_;
    Policy policy_;
    std::atomic<double> deadline_; ///< In seconds from the start. A stop brings it forward.
    std::vector<Replay> days_;     ///< Each at its first wave, until it is replayed.
    int waveCount_ = 0;            ///< Those with new orders.
    Estimate estimate_;
    double learningSeconds_ = 0;
    std::vector<std::string> notes_;
    std::stop_source stop_;
    std::atomic<int> decidedWaves_ = 0;
    std::atomic<int> provenWaves_ = 0;
    std::atomic<int> hastyWaves_ = 0;
    std::atomic<double> waveSeconds_ = 0;
};

} // namespace

Plan solve(const SolveRequest& request) {
    return Run(request).run();
}

} // namespace routewright::dispatch
