#include "lp/linear_program.h"

#include "lp/stoppers.h"

#include <CbcModel.hpp>
#include <ClpSimplex.hpp>
#include <OsiClpSolverInterface.hpp>

#include <algorithm>
#include <numeric>

namespace routewright::lp {
namespace {

struct Packed {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> indices;
    std::vector<double> values;

    void append(std::span<const Entry> entries) {
        for (const Entry& entry : entries) {
            indices.push_back(entry.index);
            values.push_back(entry.value);
        }
        starts.push_back(static_cast<CoinBigIndex>(indices.size()));
    }
};

double finite(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

} // namespace

LinearProgram::LinearProgram() : simplex_(std::make_unique<ClpSimplex>()) {
    simplex_->setLogLevel(0);
    simplex_->scaling(0);
}

LinearProgram::LinearProgram(const LinearProgram& other)
    : simplex_(std::make_unique<ClpSimplex>(*other.simplex_)), isPrimalFeasible_(other.isPrimalFeasible_) {}

LinearProgram::LinearProgram(LinearProgram&& other) noexcept = default;
LinearProgram::~LinearProgram() = default;

void LinearProgram::add(std::span<const Constraint> constraints) {
    Packed packed;
    std::vector<double> lower;
    std::vector<double> upper;
    for (const Constraint& constraint : constraints) {
        packed.append(constraint.entries);
        lower.push_back(finite(constraint.bounds.lower));
        upper.push_back(finite(constraint.bounds.upper));
    }
    if (!constraints.empty()) {
        simplex_->addRows(static_cast<int>(constraints.size()), lower.data(), upper.data(), packed.starts.data(),
                          packed.indices.data(), packed.values.data());
        isPrimalFeasible_ = false;
    }
}

void LinearProgram::add(std::span<const Variable> variables) {
    Packed packed;
    std::vector<double> costs;
    for (const Variable& variable : variables) {
        packed.append(variable.entries);
        costs.push_back(variable.cost);
    }
    if (!variables.empty()) {
        simplex_->addColumns(static_cast<int>(variables.size()), nullptr, nullptr, costs.data(), packed.starts.data(),
                             packed.indices.data(), packed.values.data());
    }
}

void LinearProgram::removeConstraints(std::span<const int> indices) {
    simplex_->deleteRows(static_cast<int>(indices.size()), indices.data());
}

void LinearProgram::removeVariables(std::span<const int> indices) {
    simplex_->deleteColumns(static_cast<int>(indices.size()), indices.data());
}

void LinearProgram::setCost(int variable, double cost) {
    simplex_->setObjectiveCoefficient(variable, cost);
}

void LinearProgram::setBounds(int variable, Bounds bounds) {
    simplex_->setColumnBounds(variable, finite(bounds.lower), finite(bounds.upper));
    isPrimalFeasible_ = false;
}

bool LinearProgram::solve(const MustStop& mustStop, int mostIterations) {
    const SimplexStopper stopper(mustStop);
    simplex_->passInEventHandler(&stopper);
    simplex_->setMaximumIterations(mostIterations);
    // Partitioning is so degenerate that the simplex stalls unless costs and bounds are perturbed.
    simplex_->setPerturbation(50);
    isPrimalFeasible_ ? simplex_->primal() : simplex_->dual();
    if (!simplex_->isProvenOptimal() && mostIterations == anyIterations && !mustStop()) {
        simplex_->allSlackBasis(true);
        simplex_->primal();
    }
    const ClpEventHandler idle;
    simplex_->passInEventHandler(&idle);
    isPrimalFeasible_ = simplex_->isProvenOptimal();
    return isPrimalFeasible_;
}

IntegerResult LinearProgram::solveInteger(double cutoff, int mostNodes, const MustStop& mustStop) const {
    std::vector<int> all(simplex_->numberColumns());
    std::iota(all.begin(), all.end(), 0);
    return branchAndBound(all, cutoff, mustStop, [&](CbcModel& model) {
        model.setMaximumNodes(mostNodes);
        model.setNumberStrong(0);
        model.setNumberBeforeTrust(0);
    });
}

IntegerResult LinearProgram::solveMixed(std::span<const int> integers, double cutoff, const MustStop& mustStop) const {
    return branchAndBound(integers, cutoff, mustStop, [](CbcModel& model) {
        model.setIntegerTolerance(1e-8);
        model.setNumberStrong(10);
        model.setNumberBeforeTrust(4);
    });
}

IntegerResult LinearProgram::branchAndBound(std::span<const int> integers, double cutoff, const MustStop& mustStop,
                                            const std::function<void(CbcModel&)>& configure) const {
    // CBC can take an interrupted simplex for an infeasible node, so after any stop it has proven nothing.
    bool wasStopped = false;
    const MustStop latched = [&] { return wasStopped = wasStopped || mustStop(); };
    ClpSimplex copy(*simplex_);
    copy.setMaximumIterations(anyIterations);
    OsiClpSolverInterface solver(&copy);
    solver.messageHandler()->setLogLevel(0);
    const SimplexStopper simplexStopper(latched);
    solver.getModelPtr()->passInEventHandler(&simplexStopper);
    for (const int variable : integers) {
        solver.setInteger(variable);
    }
    // Not initialSolve(), which installs a process-wide handler for Ctrl-C.
    solver.resolve();
    if (wasStopped || !solver.isProvenOptimal()) {
        return {.isExhaustive = !wasStopped && solver.isProvenPrimalInfeasible()};
    }

    IntegerResult result{.bound = solver.getObjValue()};
    CbcModel model(solver);
    model.setLogLevel(0);
    const MustStop atNode = [&] {
        result.bound = wasStopped ? result.bound : std::max(result.bound, model.getBestPossibleObjValue());
        return latched();
    };
    const TreeStopper treeStopper(atNode);
    model.passInEventHandler(&treeStopper);
    model.setCutoff(cutoff);
    model.setCutoffIncrement(1e-7);
    configure(model);
    model.branchAndBound();
    result.isExhaustive = !wasStopped && model.status() == 0;
    if (const double* best = model.bestSolution()) {
        result.values.assign(best, best + solver.getNumCols());
    }
    return result;
}

double LinearProgram::objective() const {
    return simplex_->objectiveValue();
}

int LinearProgram::iterations() const {
    return simplex_->numberIterations();
}

std::span<const double> LinearProgram::values() const {
    return {simplex_->getColSolution(), static_cast<size_t>(simplex_->numberColumns())};
}

std::span<const double> LinearProgram::reducedCosts() const {
    return {simplex_->getReducedCost(), static_cast<size_t>(simplex_->numberColumns())};
}

std::span<const double> LinearProgram::duals() const {
    return {simplex_->getRowPrice(), static_cast<size_t>(simplex_->numberRows())};
}

bool LinearProgram::isSlack(int constraint) const {
    return simplex_->getRowStatus(constraint) == ClpSimplex::basic;
}

size_t LinearProgram::bytes() const {
    const auto lines = static_cast<size_t>(simplex_->numberRows()) + static_cast<size_t>(simplex_->numberColumns());
    return 100'000 + (200 * lines) + (24 * static_cast<size_t>(simplex_->getNumElements()));
}

} // namespace routewright::lp
