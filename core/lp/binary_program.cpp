#include "lp/binary_program.h"

#include "lp/stoppers.h"

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>

#include <algorithm>
#include <cmath>
#include <span>

namespace routewright::lp {
namespace {

/// The linear relaxation over some of the columns.
class Relaxation {
public:
    Relaxation(const BinaryProgram& program, const SearchLimits& limits)
        : program_(&program), isLoaded_(program.columns.size()), reducedCosts_(program.columns.size()) {
        solver_.messageHandler()->setLogLevel(0);
        solver_.getModelPtr()->setLogLevel(0);
        for (const Range& row : program.rows) {
            solver_.addRow(0, nullptr, nullptr, row.lower, row.upper);
        }
        const SimplexStopper stopper(limits.mustStop);
        solver_.getModelPtr()->passInEventHandler(&stopper);
    }

    [[nodiscard]] OsiClpSolverInterface& solver() { return solver_; }

    void add(std::span<const int> columns) {
        std::vector<CoinBigIndex> starts{0};
        std::vector<int> rows;
        std::vector<double> costs;
        for (const int index : columns) {
            const Column& column = program_->columns[index];
            rows.insert(rows.end(), column.rows.begin(), column.rows.end());
            starts.push_back(static_cast<CoinBigIndex>(rows.size()));
            costs.push_back(column.cost);
            isLoaded_[index] = true;
        }
        const std::vector<double> ones(rows.size(), 1);
        solver_.addCols(static_cast<int>(costs.size()), starts.data(), rows.data(), ones.data(), nullptr, nullptr,
                        costs.data());
    }

    /// Over all columns, bringing in only those that price out: a pool has far more than the simplex needs.
    bool solveBySifting() {
        const size_t batch = std::max<size_t>(300, program_->rows.size());
        add(program_->knownColumns);
        // Partitioning is so degenerate that the primal simplex stalls unless costs and bounds are perturbed.
        ClpSimplex& simplex = *solver_.getModelPtr();
        simplex.setPerturbation(50);
        for (int status = simplex.dual(); status == 0; status = simplex.primal()) {
            simplex.setPerturbation(50);
            price();
            const std::vector<int> entering = cheapestBelow(-1e-6, batch, true);
            if (entering.empty()) {
                return true;
            }
            add(entering);
        }
        return false;
    }

    /// Up to `most` columns with a reduced cost below `ceiling`.
    [[nodiscard]] std::vector<int> cheapestBelow(double ceiling, size_t most, bool onlyNew) const {
        std::vector<int> columns;
        for (int column = 0; column < std::ssize(reducedCosts_); ++column) {
            if (reducedCosts_[column] < ceiling && !(onlyNew && isLoaded_[column])) {
                columns.push_back(column);
            }
        }
        if (columns.size() > most) {
            std::ranges::nth_element(columns, columns.begin() + static_cast<std::ptrdiff_t>(most), {},
                                     [&](int column) { return reducedCosts_[column]; });
            columns.resize(most);
        }
        return columns;
    }

private:
    void price() {
        const double* duals = solver_.getModelPtr()->dualRowSolution();
        for (size_t index = 0; index < reducedCosts_.size(); ++index) {
            reducedCosts_[index] = program_->columns[index].cost;
            for (const int row : program_->columns[index].rows) {
                reducedCosts_[index] -= duals[row];
            }
        }
    }

    const BinaryProgram* program_;
    OsiClpSolverInterface solver_;
    std::vector<bool> isLoaded_;
    std::vector<double> reducedCosts_;
};

/// Gives each row that is to be branched on an integer variable for its count. Returns all variables' priorities.
std::vector<int> addCountVariables(OsiClpSolverInterface& solver, const BinaryProgram& program) {
    std::vector<int> priorities(solver.getNumCols(), 2);
    for (int row = 0; row < std::ssize(program.rows); ++row) {
        if (const Range& range = program.rows[row]; range.branchFirst) {
            const double minusOne = -1;
            solver.addCol(1, &row, &minusOne, range.lower, range.upper, 0);
            solver.setInteger(solver.getNumCols() - 1);
            solver.setRowBounds(row, 0, 0);
            priorities.push_back(1);
        }
    }
    return priorities;
}

/// An interrupted simplex can pass for a solved one inside the tree, so no answer is taken on trust.
bool isValid(const BinaryProgram& program, const std::vector<int>& chosen, double cutoff) {
    std::vector<double> counts(program.rows.size());
    double cost = 0;
    for (const int column : chosen) {
        cost += program.columns[column].cost;
        for (const int row : program.columns[column].rows) {
            ++counts[row];
        }
    }
    return cost < cutoff && std::ranges::equal(
                                counts, program.rows,
                                [](double count, Range range) { return count >= range.lower && count <= range.upper; });
}

} // namespace

std::optional<std::vector<int>> searchBelow(const BinaryProgram& program, const SearchLimits& limits) {
    if (program.columns.empty()) {
        return std::nullopt;
    }
    const double cutoff = limits.cutoff - 1e-6 - (1e-9 * std::abs(limits.cutoff));
    Relaxation whole(program, limits);
    if (!whole.solveBySifting()) {
        return std::nullopt;
    }
    // A column whose reduced cost exceeds the gap cannot be in a choice below the cutoff.
    const double gap = cutoff - whole.solver().getModelPtr()->objectiveValue();
    const std::vector<int> kept = whole.cheapestBelow(gap, limits.mostColumns, false);
    if (gap <= 0 || kept.empty()) {
        return std::nullopt;
    }
    Relaxation promising(program, limits);
    promising.add(kept);
    OsiClpSolverInterface& solver = promising.solver();
    for (int column = 0; column < solver.getNumCols(); ++column) {
        solver.setColUpper(column, 1);
        solver.setInteger(column);
    }
    const std::vector<int> priorities = addCountVariables(solver, program);
    // Not initialSolve(), which installs a process-wide handler for Ctrl-C.
    solver.resolve();
    if (!solver.isProvenOptimal()) {
        return std::nullopt;
    }

    CbcModel model(solver);
    model.setLogLevel(0);
    const TreeStopper treeStopper(limits.mustStop);
    model.passInEventHandler(&treeStopper);
    model.passInPriorities(priorities.data(), false);
    model.setCutoff(cutoff);
    model.setMaximumNodes(limits.mostNodes);
    model.setNumberStrong(0);
    model.setNumberBeforeTrust(0);
    model.branchAndBound();
    if (model.bestSolution() == nullptr) {
        return std::nullopt;
    }
    std::vector<int> chosen;
    for (size_t column = 0; column < kept.size(); ++column) {
        if (model.bestSolution()[column] > 0.5) {
            chosen.push_back(kept[column]);
        }
    }
    return isValid(program, chosen, limits.cutoff) ? std::optional(chosen) : std::nullopt;
}

} // namespace routewright::lp
