#include "solver/proving/search_and_prove.h"

#include "solver/proving/core_sharing.h"
#include "solver/proving/effort.h"

#include <fmt/core.h>

#include <experimental/scope>
#include <future>

namespace routewright::proving {
namespace {

using namespace std::chrono_literals;

search::Budget budgetOf(const SolveRequest& request) {
    return search::Budget(request.start, request.options.timeLimitSeconds, request.options.iterations, request.stop)
        .withDeadline(request.deadline());
}

/// A huge plan takes long to build and check, so its reports are spaced out.
class ReportTimer {
public:
    explicit ReportTimer(const search::Instance& instance) : pausePerReport_(instance.stops.size() > 2000 ? 8 : 0) {}

    template <class Report>
    void runIfDue(Report report) {
        if (const Clock::time_point began = Clock::now(); began >= due_) {
            report();
            due_ = Clock::now() + (pausePerReport_ * (Clock::now() - began));
        }
    }

private:
    int pausePerReport_; ///< As a multiple of the time that it took.
    Clock::time_point due_;
};

Plan searchAlone(const SolveRequest& request, const Engines& engines, const std::string& note) {
    const SolveOptions& options = request.options;
    const auto planOf = [&](const search::Assignment& assignment) {
        Plan plan = engines.buildPlan(assignment);
        plan.foundBy = "search";
        plan.boundNote = note;
        return plan;
    };
    const search::Budget budget = budgetOf(request);
    search::SearchOptions searchOptions = searchOptionsFor(options, engines);
    ReportTimer timer(*engines.instance);
    if (request.progress) {
        searchOptions.onImprovement = [&](const search::Assignment& best) {
            if (!budget.deadline().isPast()) {
                timer.runIfDue([&] { request.progress(planOf(best)); });
            }
        };
    }
    return planOf(runSearch(*engines.instance, engines.workers, budget, searchOptions));
}

/// The search and the proof each have a thread of their own, and the caller's reports on both.
class JointSolve {
public:
    JointSolve(const SolveRequest& request, const Engines& engines)
        : request_(&request),
          engines_(&engines),
          insists_(request.options.method == "exact"),
          incumbent_(*engines.instance, engines.tourCost, engines.jointCost),
          cores_(request.options.threads) {}

    Plan run() && {
        const std::stop_callback onStop(request_->stop, [this] { stop_.request_stop(); });
        std::future<void> search;
        std::future<ProofEnd> proof;
        // Should the caller's callback throw, the threads must end before the futures can.
        const std::experimental::scope_exit atEnd([this] { stop_.request_stop(); });
        search = std::async(std::launch::async, [this] { runSearch(); });
        follow(search, [this] { return isTimeToProve(); });
        note_ = obstacle();
        if (note_.empty()) {
            cores_.beginProof();
            proof = std::async(std::launch::async, [this] { return runProof(); });
            follow(proof);
            conclude(proof.get());
        }
        follow(search);
        search.get();
        return plan(incumbent_.summary());
    }

private:
    [[nodiscard]] double seconds() const { return secondsSince(request_->start); }
    [[nodiscard]] double memoryLimit() const { return memoryLimitOf(request_->options); }

    [[nodiscard]] std::string memoryNote() const {
        return fmt::format("A proof would need more than the memory limit of {} MB.",
                           request_->options.memoryLimitMegabytes);
    }

    [[nodiscard]] bool isTimeToProve() const {
        // With an iteration limit, the proof starts from a search that has run to its end, so that both repeat.
        if (request_->options.iterations || incumbent_.version() == 0) {
            return false;
        }
        // Most first plans that leave jobs over are soon mended, and proving that they cannot be would be a waste.
        return incumbent_.isComplete() || seconds() > std::min(3.0, request_->options.timeLimitSeconds / 5);
    }

    /// Why no proof is to be tried, if so.
    [[nodiscard]] std::string obstacle() const {
        const Incumbent& parts = engines_->relaxation != nullptr ? *engines_->relaxation : incumbent_;
        if (!insists_ && secondsToBound(parts) > request_->options.timeLimitSeconds * engines_->proofsShare / 2) {
            return "Too large for a bound in this time, so all of it goes to the search.";
        }
        return bytesForProblems(parts) > memoryLimit() / 4 ? memoryNote() : "";
    }

    void runSearch() {
        const std::experimental::scope_exit atEnd([this] { cores_.endSearch(); });
        const SolveOptions& options = request_->options;
        SolveRequest own = *request_;
        own.stop = stop_.get_token();
        const auto offer = [this](const search::Assignment& best) { incumbent_.offerFromSearch(best); };
        search::SearchOptions searchOptions = searchOptionsFor(options, *engines_);
        searchOptions.onImprovement = offer;
        searchOptions.threadsForRound = [this] { return cores_.threadsForSearch(); };
        searchOptions.takeOutsideBest = [this] { return incumbent_.takeNewsForSearch(); };
        offer(search::runSearch(*engines_->instance, engines_->workers, budgetOf(own), searchOptions));
    }

    ProofEnd runProof() {
        const std::experimental::scope_exit atEnd([this] { cores_.endProof(); });
        const auto mustStop = [this] {
            cores_.awaitProofsTurn();
            return stop_.stop_requested() || isProofRetired_ || seconds() >= request_->options.timeLimitSeconds;
        };
        // The last quarter holds the problems.
        const ProofTerms terms{.limits = {.mustStop = mustStop,
                                          .hasSpareCore = [this] { return cores_.hasSpareForProof(); },
                                          .labelBytes = static_cast<size_t>(memoryLimit() / 2),
                                          .treeBytes = static_cast<size_t>(memoryLimit() / 5)},
                               .reportsAnyBound = insists_};
        return engines_->ownProof ? engines_->ownProof(incumbent_, terms)
                                  : prove(incumbent_, engines_->completeProblem, terms);
    }

    /// Reports changes, a few times a second, until the work is done or `isEnough` says so.
    template <class Result>
    void follow(const std::future<Result>& work, const std::function<bool()>& isEnough = {}) {
        while (work.wait_for(isEnough ? 2ms : 20ms) != std::future_status::ready && !(isEnough && isEnough())) {
            if (seconds() >= nextReport_ && incumbent_.version() > 0 && !request_->deadline().isPast()) {
                nextReport_ = seconds() + 0.1;
                reports_.runIfDue([this] { review(); });
            }
        }
    }

    void review() {
        const int version = incumbent_.version();
        const Incumbent::Summary summary = incumbent_.summary();
        if (std::exchange(reportedVersion_, version) != version && request_->progress) {
            request_->progress(plan(summary));
        }
        // Where no proof is in sight, a search that is still improving makes better use of the core.
        const bool isClose = summary.gap && *summary.gap < summary.best.score.cost * 0.01;
        const double patience = request_->options.timeLimitSeconds * engines_->proofsShare * (summary.gap ? 0.5 : 0.7);
        if (!insists_ && !isClose && !cores_.hasSearchEnded() && seconds() > patience) {
            isProofRetired_ = true;
        }
    }

    void conclude(ProofEnd end) {
        const Incumbent::Summary summary = incumbent_.summary();
        if (end == ProofEnd::Proven && !engines_->searchBreaksTies) {
            stop_.request_stop();
        } else if (end == ProofEnd::OutOfMemory) {
            note_ = memoryNote();
        } else if (end == ProofEnd::Inconclusive) {
            note_ = engines_->inconclusiveNote;
        } else if (!summary.gap) {
            note_ = summary.best.score.missing > 0 ? "There was no time to prove that the jobs left over cannot fit."
                                                   : "There was no time to find a bound.";
        } else if (*summary.gap > summary.best.score.cost * 0.25) {
            note_ = "There was no time to find a close bound.";
        }
    }

    [[nodiscard]] Plan plan(const Incumbent::Summary& summary) const {
        Plan plan = engines_->buildPlan(summary.best);
        plan.foundBy = summary.isFromProof ? "exact" : "search";
        plan.boundNote = note_;
        noteGap(plan, summary.gap);
        return plan;
    }

    const SolveRequest* request_;
    const Engines* engines_;
    bool insists_;
    Incumbent incumbent_;
    CoreSharing cores_;
    std::stop_source stop_;
    std::atomic<bool> isProofRetired_ = false;
    int reportedVersion_ = 0;
    double nextReport_ = 0;
    ReportTimer reports_{*engines_->instance};
    std::string note_;
};

} // namespace

search::SearchOptions searchOptionsFor(const SolveOptions& options, const Engines& engines) {
    return {.threads = options.threads,
            .seed = options.seed,
            .schedule = engines.schedule,
            .tourCost = engines.dives ? engines.tourCost : nullptr,
            .start = engines.start};
}

search::Assignment completed(const SolveRequest& request, const Engines& engines, const search::Assignment& start) {
    const search::Budget noTime = search::Budget(request.start, 0, {}, {}).withDeadline(request.deadline());
    const std::unique_ptr<search::Worker> worker = engines.workers(noTime, request.options.seed);
    worker->restartFrom(start);
    worker->complete();
    return worker->best();
}

void noteGap(Plan& plan, std::optional<Cost> gap) {
    if (!gap) {
        return;
    }
    plan.bound = plan.objective - gap->value;
    if (plan.status == Status::Partial) {
        plan.boundNote = "No plan serves more of the required jobs.";
    } else if (*gap == Cost()) {
        plan.status = Status::Optimal;
    }
}

Plan searchAndProve(const SolveRequest& request, const Engines& engines) {
    const SolveOptions& options = request.options;
    if (options.method == "search") {
        return searchAlone(request, engines, "");
    }
    if (options.method == "auto" && options.iterations) {
        return searchAlone(request, engines,
                           "A run that is limited by iterations only searches, so that it repeats exactly.");
    }
    return engines.obstacle.empty() ? JointSolve(request, engines).run()
                                    : searchAlone(request, engines, engines.obstacle);
}

} // namespace routewright::proving
