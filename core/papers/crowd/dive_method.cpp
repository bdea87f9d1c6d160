#include "papers/crowd/dive_method.h"

#include "exact/column_generation.h"
#include "exact/dive.h"
#include "exact/first_master.h"
#include "search/diving/heuristic_pricer.h"
#include "solver/proving/effort.h"

namespace routewright::proving {
namespace {

class Diver {
public:
    Diver(const SolveRequest& request, const Engines& engines)
        : request_(&request),
          engines_(&engines),
          budget_(request.start, request.options.timeLimitSeconds, {}, request.stop),
          limits_{.mustStop = [this] { return budget_.isOver(); },
                  .hasSpareCore = [this] { return request_->options.threads > 1; },
                  .labelBytes = static_cast<size_t>(memoryLimitOf(request.options) / 2)},
          incumbent_(*engines.instance, engines.tourCost) {}

    Plan run(const search::Assignment& start) && {
        incumbent_.offerFromSearch(start);
        start_ = incumbent_.summary().best.score;
        report();
        diveHeuristically();
        note_ = bytesForProblems(incumbent_) > memoryLimitOf(request_->options) / 4
                    ? "A dive would need more than the memory limit, so its routes were priced by local search."
                    : engines_->obstacle;
        std::vector<std::optional<Cost>> bounds(incumbent_.parts().size());
        try {
            for (int part = 0; note_.empty() && part < std::ssize(bounds); ++part) {
                diveInto(part, bounds[part]);
            }
        } catch (const exact::Interrupted&) {
            note_ = "There was no time to finish the dive by labelling.";
        } catch (const exact::OutOfRoom&) {
            note_ = "The dive by labelling reached the memory limit.";
        }
        for (int part = 0; part < std::ssize(bounds); ++part) {
            // The master serves every required job, so it says nothing about a plan that does not.
            if (const std::optional<Cost> bound = bounds[part]; bound && incumbent_.isComplete()) {
                incumbent_.raiseBound(part, *bound);
            }
        }
        return plan();
    }

private:
    /// Labelling may take all the time, so the same dive is first made with routes from a local search.
    void diveHeuristically() {
        const search::Instance& instance = *engines_->instance;
        search::HeuristicPricer pricer(instance, engines_->tourCost, limits_.mustStop, request_->options.seed);
        const auto tasks = static_cast<int>(instance.tasks.size());
        const int regions = tasks <= search::HeuristicPricer::mostTasks
                                ? std::min(tasks, 1)
                                : 3 * tasks / search::HeuristicPricer::mostTasks;
        for (int region = 0; region < regions && !budget_.isOver(); ++region) {
            if (const std::optional<search::Assignment> laidOut = pricer.layOut(incumbent_.summary().best)) {
                incumbent_.offerFromSearch(completed(*request_, *engines_, *laidOut));
                report();
            }
        }
    }

    void diveInto(int index, std::optional<Cost>& bound) {
        const Part& part = incumbent_.parts()[index];
        exact::Problem problem = problemWithoutVehicles(incumbent_.instance(), part, Goal::LeastCost, 0);
        engines_->completeProblem(problem, part, Goal::LeastCost, limits_);
        std::vector<exact::Column> routes;
        for (const search::Tour& tour : incumbent_.best(index).tours) {
            routes.push_back(part.columnOf(tour, problem));
        }
        std::erase_if(routes, [](const exact::Column& route) { return route.cost == exact::infinity; });
        exact::Context context(problem, limits_, [&](std::span<const exact::Column> plan) {
            std::vector<search::Tour> tours;
            for (const exact::Column& column : plan) {
                tours.push_back(part.tourOf(column, problem));
            }
            incumbent_.offerFromProof(index, std::move(tours));
            report();
        });
        exact::Master master = firstMaster(problem, context.grid(), routes);
        master.addColumns(std::move(routes));
        exact::RouteSpace space(problem, limits_);
        exact::Master priced = master;
        const bool isPriced = priceRoot(context, priced, space, bound);
        exact::Master& root = isPriced ? priced : master;
        // Pricing short of exact never raises the penalty, and a dive must not find it cheaper to drop a job.
        root.raisePenalty();
        if (generateColumns(context, root, space, {.mostEffort = exact::Effort::Quick})) {
            dive(context, root, space, exact::Pace::Patient);
        }
    }

    /// False if the labels outgrow the memory, or the required jobs cannot all be served.
    static bool priceRoot(const exact::Context& context, exact::Master& master, exact::RouteSpace& space,
                          std::optional<Cost>& bound) {
        try {
            const auto onBound = [&](double value) { bound = Cost(context.grid().roundedUp(value)); };
            return generateColumns(context, master, space, {.onBound = onBound}).has_value();
        } catch (const exact::OutOfRoom&) {
            return false;
        }
    }

    [[nodiscard]] Plan plan() const {
        const Incumbent::Summary summary = incumbent_.summary();
        Plan plan = engines_->buildPlan(summary.best);
        plan.foundBy = summary.best.score.beats(start_) ? "dive" : "";
        plan.boundNote = note_;
        noteGap(plan, summary.gap);
        return plan;
    }

    void report() const {
        if (request_->progress) {
            request_->progress(plan());
        }
    }

    const SolveRequest* request_;
    const Engines* engines_;
    search::Budget budget_;
    exact::Limits limits_;
    Incumbent incumbent_;
    search::Score start_;
    std::string note_;
};

} // namespace

Plan solveByDive(const SolveRequest& request, const Engines& engines, const search::Assignment& start) {
    return Diver(request, engines).run(start);
}

} // namespace routewright::proving
