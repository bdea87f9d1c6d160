#include "models/consistent/phases.h"

#include "models/consistent/search/week_worker.h"
#include "models/consistent/week_plan.h"
#include "models/standard/workers.h"
#include "search/search.h"

namespace routewright::consistent {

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
        return {Clock::now(), secondsLeft(), iterations, std::move(stop)};
    }
    // A small week needs little of a long time limit, which it may have for the sake of a proof.
    const double plenty = 1e-3 * std::pow(static_cast<double>(instance.tasks.size()), 2);
    return {Clock::now(),
            std::min(share * std::min(options.timeLimitSeconds, 2 + plenty), secondsLeft()),
            {},
            std::move(stop)};
}

search::Assignment Phases::planDaysAlone(const Formulation& formulation, double share) const {
    return runSearch(formulation.instance(), standard::leanestWorkers(formulation),
                     budget(formulation.instance(), share, request_->stop),
                     {.threads = request_->options.threads, .seed = request_->options.seed});
}

search::Assignment Phases::fitIn(const Week& week, std::optional<search::Assignment> start, int mostMissing,
                                 double share, const ProgressCallback& progress) const {
    std::stop_source done;
    const std::stop_callback onStop(request_->stop, [&] { done.request_stop(); });
    const auto onImprovement = [&](const search::Assignment& best) {
        if (progress) {
            progress(planOf(week, best));
        }
        if (best.score.missing <= mostMissing) {
            done.request_stop();
        }
    };
    return runSearch(week.instance(), workers(week), budget(week.instance(), share, done.get_token()),
                     {.threads = request_->options.threads,
                      .seed = request_->options.seed,
                      .start = std::move(start),
                      .onImprovement = onImprovement});
}

} // namespace routewright::consistent
