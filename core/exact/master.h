#pragma once

#include "exact/limits.h"
#include "exact/problem.h"

#include <functional>
#include <optional>

namespace routewright::exact {

/// One for each task, and then one for each of the master's other rows.
using Duals = std::vector<double>;

/// The linear program over the routes known so far. Copy it to try something out.
///
/// It is always feasible: at a penalty, it may leave out any task, or make up for every row at once.
class Master {
public:
    /// `centre` is a guess at the tasks' duals.
    Master(const Problem& problem, double unit, double penalty, Duals centre);

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] std::span<const RowPtr> rows() const { return rows_; }
    [[nodiscard]] int columnCount() const { return static_cast<int>(columns_.size()); }
    [[nodiscard]] size_t bytes() const { return program_.bytes(); }

    void addRows(std::vector<Row> rows);
    void addColumns(std::vector<Column> columns);
    void removeRowsIf(const std::function<bool(const Row&)>& isUnwanted);
    void removeColumnsIf(const std::function<bool(const Column&)>& isUnwanted);

    // These two go by the last solve.
    void removeSlackCuts();
    void keepCheapestColumns(int count);

    /// Forces a column of the last flow into the solution.
    void fix(const ColumnPtr& column);

    /// True if it reached an optimum.
    bool solve(const Limits& limits, int mostIterations = lp::LinearProgram::anyIterations);

    // Of the last solve.
    [[nodiscard]] double value() const { return program_.objective() * unit_; }
    [[nodiscard]] bool madeProgress() const { return program_.iterations() > 0; }
    [[nodiscard]] bool paysPenalty() const;
    [[nodiscard]] double routeCount() const;
    [[nodiscard]] Flow flow() const;
    /// Each has the sign that its row allows, whatever the simplex's tolerances left.
    [[nodiscard]] Duals duals() const;

    /// False if the simplex would not cope with more.
    bool raisePenalty();

    /// Any plan that keeps the rows costs at least this plus the reduced costs of its routes. It holds for any duals of
    /// the right signs, so no bound depends on how well the program was solved.
    [[nodiscard]] double dualValue(const Duals& duals) const;
    [[nodiscard]] double reducedCost(const Column& column, const Duals& duals) const;

    /// The best duals so far, which smoothing leans towards. They follow the rows as those come and go.
    [[nodiscard]] Duals& centre() { return centre_; }

    struct Choice {
        std::optional<std::vector<Column>> routes;
        bool isExhaustive = false;
    };

    /// The best plan below the cutoff from these routes alone, by CBC, telling apart costs that differ by `resolution`.
    [[nodiscard]] Choice chooseAmong(std::vector<Column> columns, double cutoff, double resolution,
                                     const Limits& limits) const;

private:
    // The variables are the tasks' omissions, the stand-in for all rows, and then the columns.
    [[nodiscard]] int standIn() const { return problem_->taskCount(); }
    [[nodiscard]] int variableOf(int column) const { return standIn() + 1 + column; }
    [[nodiscard]] bool isPenalised(int variable) const;
    void applyPenalty();
    void removeRows(const std::function<bool(int)>& isUnwanted);
    void removeColumns(const std::function<bool(int)>& isUnwanted);

    const Problem* problem_;
    double unit_;
    double penalty_;
    lp::LinearProgram program_;
    std::vector<RowPtr> rows_;
    std::vector<ColumnPtr> columns_;
    Duals centre_;
};

} // namespace routewright::exact
