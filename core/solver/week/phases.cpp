#include "solver/week/phases.h"

#include "search/search.h"
#include "solver/week/search/week_worker.h"
#include "solver/week/week_plan.h"

namespace routewright::week {

using search::Budget;

double Phases::secondsLeft() const {
    return request_->options.timeLimitSeconds - secondsSince(request_->start);
}

bool Phases::isOver() const {
    return secondsLeft() <= 0 || request_->stop.stop_requested();
}

Budget Phases::budget(const search::Instance& instance, double share, std::stop_token stop) const {
    const SolveOptions& options = request_->options;
    if (options.iterations) {
        const auto iterations = static_cast<std::int64_t>(share * static_cast<double>(*options.iterations));
        return Budget(Clock::now(), secondsLeft(), iterations, std::move(stop)).withDeadline(request_->deadline());
    }
    // A small week needs little of a long time limit, which it may have for the sake of a proof.
    const double plenty = 1e-3 * std::pow(static_cast<double>(instance.tasks.size()), 2);
    const double seconds = std::min(share * std::min(options.timeLimitSeconds, 2 + plenty), secondsLeft());
    return Budget(Clock::now(), seconds, {}, std::move(stop)).withDeadline(request_->deadline());
}

search::Assignment Phases::planDaysAlone(const proving::Engines& days, double share) const {
    // It is only for comparison, so a slow first plan must not take the week's own time.
    const Deadline deadline = request_->deadline().after(3 * share);
    return runSearch(*days.instance, days.workers, budget(*days.instance, share, request_->stop).withDeadline(deadline),
                     {.threads = request_->options.threads, .seed = request_->options.seed, .schedule = days.schedule});
}

search::Assignment Phases::anneal(const Week& week, std::optional<search::Assignment> start, double share) const {
    return runSearch(week.instance(), workers(week), budget(week.instance(), share, request_->stop),
                     {.threads = request_->options.threads,
                      .seed = request_->options.seed,
                      .schedule = scheduleFor(week),
                      .start = std::move(start)});
}

search::Assignment Phases::fitIn(const Week& week, std::optional<search::Assignment> start, search::Urgency mostMissing,
                                 double share, const ProgressCallback& progress) const {
    std::stop_source done;
    const std::stop_callback onStop(request_->stop, [&] { done.request_stop(); });
    const auto onImprovement = [&](const search::Assignment& best) {
        if (progress && !request_->deadline().isPast()) {
            Plan plan = planOf(week, best);
            plan.foundBy = "search";
            progress(plan);
        }
        if (best.score.missing <= mostMissing) {
            done.request_stop();
        }
    };
    return runSearch(week.instance(), workers(week), budget(week.instance(), share, done.get_token()),
                     {.threads = request_->options.threads,
                      .seed = request_->options.seed,
                      .schedule = scheduleFor(week),
                      .start = std::move(start),
                      .onImprovement = onImprovement});
}

} // namespace routewright::week
