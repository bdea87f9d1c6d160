#include "dispatch/proof/wave_proof.h"

#include "dispatch/proof/absence_master.h"
#include "dispatch/proof/wave_problem.h"
#include "exact/column_generation.h"
#include "exact/first_master.h"
#include "exact/tree.h"

#include <set>

namespace routewright::dispatch {
namespace {

/// More than any decision costs, so that the fewest orders left over come first.
double omissionCostOf(const Wave& wave, Future& future) {
    const double tripWeight = std::ranges::max(wave.vehicleTypes, {}, &VehicleType::tripWeight).tripWeight;
    return 1 + (wave.orderCount() * wave.longestTrip() * (wave.waitWeight + tripWeight)) +
           future.at(std::vector(future.reach(), wave.riderCount())).cost;
}

/// Totals here count each order that is left over at the omission cost.
class WaveProof {
public:
    WaveProof(const Wave& wave, Future& future, const exact::Limits& limits, Incumbent& incumbent)
        : wave_(&wave),
          future_(&future),
          limits_(&limits),
          incumbent_(&incumbent),
          omissionCost_(incumbent.ruling().score.missing > 0 ? omissionCostOf(wave, future) : 0),
          routing_(wave, future.reach(), omissionCost_ > 0 ? std::optional(omissionCost_) : std::nullopt, limits) {}

    void growOneTree() {
        exact::Tree* growing = nullptr;
        const auto report = [&] { raiseBound(growing->isProven() ? infinity : growing->bound()); };
        exact::Tree tree(routing_.problem(), *limits_, bestColumns(), bestTotal(),
                         {[this](std::span<const exact::Column> routes) { offer(routes); }, report});
        growing = &tree;
        while (!tree.isFinished()) {
            tree.step();
            tree.learn(bestColumns(), bestTotal());
            if (tree.hasPricedBound() || tree.isProven()) {
                report();
            }
        }
    }

    void decompose() {
        const exact::Problem& problem = routing_.problem();
        exact::Master relaxation = exact::firstMaster(problem, exact::CostGrid(problem), bestColumns());
        relaxation.addColumns(bestColumns());
        exact::RouteSpace space(problem, *limits_);
        AbsenceMaster master(*future_, wave_->riderCount());
        std::set<std::vector<int>> relaxed;
        std::set<std::vector<int>> settled;
        std::vector<int> absences = wave_->absencesOf(incumbent_->ruling().decision, future_->reach());
        while (!settled.contains(absences)) {
            if (relaxed.insert(absences).second) {
                addSlopeCut(absences, relaxation, space, master);
            } else {
                settled.insert(absences);
                master.addLogicCut(absences, settle(absences));
            }
            const std::optional<AbsenceMaster::Choice> choice = master.solve(limits_->mustStop);
            if (!choice) {
                return;
            }
            const bool isProven = choice->bound >= bestTotal() - (1e-6 * (1 + incumbent_->ruling().score.cost));
            raiseBound(isProven ? infinity : choice->bound);
            if (isProven) {
                return;
            }
            absences = choice->absences;
        }
    }

private:
    [[nodiscard]] std::vector<exact::Column> bestColumns() const {
        return routing_.columnsOf(incumbent_->ruling().decision);
    }

    [[nodiscard]] double bestTotal() const {
        const Score score = incumbent_->ruling().score;
        return (score.missing * omissionCost_) + score.cost;
    }

    /// What this wave's routes must stay below, to improve on the incumbent with those absences.
    [[nodiscard]] double roomAt(const std::vector<int>& absences) const {
        return bestTotal() - future_->at(absences).cost;
    }

    void offer(std::span<const exact::Column> routes) {
        const Decision decision = routing_.decisionOf(routes);
        Score score = wave_->scoreOf(decision);
        score.cost += future_->at(wave_->absencesOf(decision, future_->reach())).cost;
        incumbent_->offer(decision, score);
    }

    void raiseBound(double total) {
        const int missing = incumbent_->ruling().score.missing;
        if (const double rest = total - (missing * omissionCost_); rest >= 0) {
            incumbent_->raiseBound(missing, rest);
        }
    }

    /// The relaxation keeps its routes from one choice to the next.
    void addSlopeCut(const std::vector<int>& absences, exact::Master& relaxation, exact::RouteSpace& space,
                     AbsenceMaster& master) {
        const size_t rowCount = relaxation.rows().size();
        relaxation.addRows(routing_.rulesFor(absences));
        exact::Context context(routing_.problem(), *limits_, [](std::span<const exact::Column> /*routes*/) {});
        // A little beyond what rules this choice out, so that the cut also reaches those around it.
        context.learn(bestColumns(),
                      std::max(roomAt(absences), 0.0) + (0.002 * wave_->scoreOf(incumbent_->ruling().decision).cost));
        const std::optional<exact::Certificate> certificate = generateColumns(context, relaxation, space, {});
        if (certificate && !certificate->duals.empty()) {
            master.addSlopeCut(absences, certificate->bound, std::span(certificate->duals).last(absences.size()));
            const std::vector<exact::Column> routes = relaxation.flow().rounded();
            if (routing_.problem().costOf(routes) < infinity) {
                offer(routes);
            }
        }
        relaxation.removeRowsIf([&, seen = size_t{0}](const exact::Row& /*row*/) mutable { return ++seen > rowCount; });
    }

    /// A bound on the routes' cost with at most those absences, high enough to rule the choice out.
    double settle(const std::vector<int>& absences) {
        exact::Problem limited = routing_.problem();
        std::ranges::move(routing_.rulesFor(absences), std::back_inserter(limited.rules));
        exact::Tree tree(limited, *limits_, bestColumns(), roomAt(absences),
                         {[this](std::span<const exact::Column> routes) { offer(routes); }, [] {}});
        while (!tree.isFinished()) {
            tree.step();
        }
        return tree.bound();
    }

    const Wave* wave_;
    Future* future_;
    const exact::Limits* limits_;
    Incumbent* incumbent_;
    double omissionCost_;
    WaveProblem routing_;
};

} // namespace

void prove(const Wave& wave, Future& future, const exact::Limits& limits, Incumbent& incumbent) {
    if (wave.vehicleTypes.empty() || wave.orderCount() == 0) {
        incumbent.raiseBound(wave.urgencyOfAll(), infinity);
        return;
    }
    try {
        WaveProof proof(wave, future, limits, incumbent);
        future.reach() == 0 ? proof.growOneTree() : proof.decompose();
    } catch (const exact::Interrupted&) {
        return;
    } catch (const exact::OutOfRoom&) {
        return;
    }
}

} // namespace routewright::dispatch
