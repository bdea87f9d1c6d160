#include "solver/proving/prover.h"

#include "exact/tree.h"

#include <algorithm>
#include <deque>

namespace routewright::proving {
namespace {

/// The search has a plan that the engine does not allow, as can happen at the very edge of a limit.
struct Disagreement : std::exception {};

/// One goal's tree for one part, kept in step with the incumbent. Where the problem has a relaxation, a tree on that
/// comes first: it gives a bound far sooner, and a proof too if the limits that it leaves out do not bind.
class Attempt {
public:
    Attempt(Incumbent& incumbent, int part, Goal goal, const CompleteProblem& completeProblem, const ProofTerms& terms)
        : incumbent_(&incumbent),
          index_(part),
          part_(&incumbent.parts()[part]),
          goal_(goal),
          terms_(&terms),
          problem_(problemWithoutVehicles(incumbent.instance(), *part_, goal, incumbent.best(part).score.missing)) {
        completeProblem(problem_, *part_, goal, terms.limits);
        if (problem_.depot() >= terms.fewestStopsToRelax) {
            relaxed_ = problem_.relaxed();
        }
        plantTree();
    }

    [[nodiscard]] const exact::Tree& tree() const { return *tree_; }

    /// A tree that leaves a rule out may have proven a plan that cannot be driven, which bounds the best but is not it.
    [[nodiscard]] bool isProven() const {
        return tree_->isProven() && bestKnown().cost <= (tree_->bestCost() * (1 + 1e-6)) + 1e-6;
    }

    void step() {
        const Known known = bestKnown();
        tree_->learn(known.routes, known.cost);
        if (!tree_->isFinished()) {
            tree_->step();
        }
        // The step may have shown the solver a cheaper way to drive the same routes.
        offer(known.routes);
        reportBound();
        if (relaxed_ && (tree_->isFinished() || tree_->hasBranched())) {
            // Once it has a plan that is too good to be true, it can prove nothing.
            const bool isMisled = tree_->bestCost() * (1 + 1e-12) < bestKnown().cost;
            if (isMisled || (tree_->isFinished() && !tree_->isProven())) {
                tree_.reset();
                relaxed_.reset();
                plantTree();
            }
        }
    }

private:
    struct Known {
        std::vector<exact::Column> routes; ///< As the tree's problem prices them.
        double cost;                       ///< In the real problem.
    };

    [[nodiscard]] const exact::Problem& treesProblem() const { return relaxed_ ? *relaxed_ : problem_; }

    void plantTree() {
        const Known known = bestKnown();
        tree_ = std::make_unique<exact::Tree>(
            treesProblem(), terms_->limits, known.routes, known.cost,
            exact::Tree::Callbacks{.onPlan = [this](std::span<const exact::Column> plan) { offer(plan); },
                                   .onBound = [this] { reportBound(); }});
        reportBound();
    }

    [[nodiscard]] Known bestKnown() const {
        const std::vector<search::Tour> tours = incumbent_->best(index_).tours;
        std::vector<exact::Column> routes = columnsOf(tours, problem_);
        const double cost = problem_.costOf(routes);
        return {relaxed_ ? columnsOf(tours, *relaxed_) : std::move(routes), cost};
    }

    [[nodiscard]] std::vector<exact::Column> columnsOf(std::span<const search::Tour> tours,
                                                       const exact::Problem& problem) const {
        std::vector<exact::Column> routes;
        for (const search::Tour& tour : tours) {
            routes.push_back(part_->columnOf(tour, problem));
        }
        if (problem.costOf(routes) == exact::infinity) {
            throw Disagreement();
        }
        return routes;
    }

    void offer(std::span<const exact::Column> plan) const {
        std::vector<search::Tour> tours;
        for (const exact::Column& column : plan) {
            if (problem_.column(column.vehicleType, column.stops).cost == exact::infinity) {
                return;
            }
            tours.push_back(part_->tourOf(column, problem_));
        }
        incumbent_->offerFromProof(index_, std::move(tours));
    }

    void reportBound() const {
        if (goal_ == Goal::LeastCost && (terms_->reportsAnyBound || tree_->hasPricedBound() || tree_->isProven())) {
            incumbent_->raiseBound(index_, Cost(tree_->bound()));
            if (terms_->onBound) {
                terms_->onBound();
            }
        }
    }

    Incumbent* incumbent_;
    int index_;
    const Part* part_;
    Goal goal_;
    const ProofTerms* terms_;
    exact::Problem problem_;
    std::optional<exact::Problem> relaxed_;
    std::unique_ptr<exact::Tree> tree_;
};

ProofEnd proveGoal(Incumbent& incumbent, Goal goal, const CompleteProblem& completeProblem, const ProofTerms& terms) {
    std::deque<Attempt> attempts;
    for (int part = 0; part < std::ssize(incumbent.parts()); ++part) {
        if (goal == Goal::LeastCost || incumbent.best(part).score.missing > 0) {
            attempts.emplace_back(incumbent, part, goal, completeProblem, terms);
        }
    }
    while (!std::ranges::all_of(attempts, &exact::Tree::isFinished, &Attempt::tree)) {
        for (Attempt& attempt : attempts) {
            terms.limits.poll();
            if (!attempt.tree().isFinished()) {
                attempt.step();
            }
        }
    }
    if (std::ranges::all_of(attempts, &Attempt::isProven)) {
        return ProofEnd::Proven;
    }
    return std::ranges::any_of(attempts, &exact::Tree::ranOutOfMemory, &Attempt::tree) ? ProofEnd::OutOfMemory
                                                                                       : ProofEnd::Inconclusive;
}

/// It is moot as soon as the search fits everything in.
ProofEnd proveFewestMissing(Incumbent& incumbent, const CompleteProblem& completeProblem, const ProofTerms& terms) {
    ProofTerms own = terms;
    own.limits.mustStop = [&] { return terms.limits.mustStop() || incumbent.isComplete(); };
    try {
        return proveGoal(incumbent, Goal::FewestMissing, completeProblem, own);
    } catch (const exact::Interrupted&) {
        return incumbent.isComplete() ? ProofEnd::Proven : ProofEnd::Stopped;
    }
}

} // namespace

ProofEnd prove(Incumbent& incumbent, const CompleteProblem& completeProblem, ProofTerms terms) {
    terms.limits.treeBytes /= std::max<size_t>(incumbent.parts().size(), 1);
    try {
        const ProofEnd end = proveFewestMissing(incumbent, completeProblem, terms);
        return end == ProofEnd::Proven ? proveGoal(incumbent, Goal::LeastCost, completeProblem, terms) : end;
    } catch (const exact::Interrupted&) {
        return ProofEnd::Stopped;
    } catch (const Disagreement&) {
        incumbent.withdrawBounds();
        return ProofEnd::Inconclusive;
    } catch (const std::bad_alloc&) {
        return ProofEnd::OutOfMemory;
    }
}

} // namespace routewright::proving
