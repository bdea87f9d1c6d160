#include "exact/master.h"

#include <algorithm>
#include <cmath>

namespace routewright::exact {
namespace {

constexpr double negligible = 1e-7;

/// The indices, from `offset` on, of the items that are removed.
template <class Item>
std::vector<int> removeFrom(std::vector<Item>& items, int offset, const std::function<bool(int)>& isUnwanted) {
    std::vector<int> removed;
    std::vector<Item> kept;
    for (int index = 0; index < std::ssize(items); ++index) {
        isUnwanted(index) ? removed.push_back(offset + index) : kept.push_back(items[index]);
    }
    items = std::move(kept);
    return removed;
}

} // namespace

Master::Master(const Problem& problem, double unit, double penalty, Duals centre)
    : problem_(&problem), unit_(unit), penalty_(penalty), centre_(std::move(centre)) {
    program_.add(std::vector(problem.tasks.size(), lp::Constraint{.bounds = {1, 1}}));
    std::vector<lp::Variable> variables(standIn() + 1);
    for (int task = 0; task < problem.taskCount(); ++task) {
        variables[task] = {problem.tasks[task].omissionCost.value_or(0) / unit_, {{task, 1}}};
        variables.back().entries.push_back({task, 1});
    }
    program_.add(variables);
    applyPenalty();

    std::vector<Row> rows = problem.rules;
    for (int vehicleType = 0; vehicleType < std::ssize(problem.vehicleTypes); ++vehicleType) {
        if (problem.vehicleTypes[vehicleType].count < problem.taskCount()) {
            rows.push_back(exact::routeCount(vehicleType, problem.vertexCount()));
            rows.back().bounds.upper = problem.vehicleTypes[vehicleType].count;
        }
    }
    addRows(std::move(rows));
}

void Master::addRows(std::vector<Row> rows) {
    std::vector<lp::Constraint> constraints;
    for (Row& row : rows) {
        lp::Constraint constraint{row.bounds, row.omissions};
        if (const double needed = std::clamp(0.0, row.bounds.lower, row.bounds.upper); needed != 0) {
            constraint.entries.push_back({standIn(), needed});
        }
        for (int column = 0; column < columnCount(); ++column) {
            if (const double weight = row.weightOf(*columns_[column]); weight != 0) {
                constraint.entries.push_back({variableOf(column), weight});
            }
        }
        constraints.push_back(std::move(constraint));
        rows_.push_back(std::make_shared<const Row>(std::move(row)));
        centre_.push_back(0);
    }
    program_.add(constraints);
}

void Master::addColumns(std::vector<Column> columns) {
    std::vector<lp::Variable> variables;
    for (Column& column : columns) {
        lp::Variable variable{.cost = column.cost / unit_};
        for (const int stop : column.stops) {
            if (const std::optional<int> task = problem_->taskServedAt(stop)) {
                const auto earlier = std::ranges::find(variable.entries, *task, &lp::Entry::index);
                (earlier == variable.entries.end() ? variable.entries.emplace_back(*task, 0) : *earlier).value += 1;
            }
        }
        for (int row = 0; row < std::ssize(rows_); ++row) {
            if (const double weight = rows_[row]->weightOf(column); weight != 0) {
                variable.entries.push_back({problem_->taskCount() + row, weight});
            }
        }
        variables.push_back(std::move(variable));
        columns_.push_back(std::make_shared<const Column>(std::move(column)));
    }
    program_.add(variables);
}

void Master::removeRows(const std::function<bool(int)>& isUnwanted) {
    const std::vector<int> removed = removeFrom(rows_, problem_->taskCount(), isUnwanted);
    removeFrom(centre_, 0, [&](int index) { return std::ranges::binary_search(removed, index); });
    program_.removeConstraints(removed);
}

void Master::removeColumns(const std::function<bool(int)>& isUnwanted) {
    program_.removeVariables(removeFrom(columns_, variableOf(0), isUnwanted));
}

void Master::removeRowsIf(const std::function<bool(const Row&)>& isUnwanted) {
    removeRows([&](int row) { return isUnwanted(*rows_[row]); });
}

void Master::removeColumnsIf(const std::function<bool(const Column&)>& isUnwanted) {
    removeColumns([&](int column) { return isUnwanted(*columns_[column]); });
}

void Master::removeSlackCuts() {
    removeRows(
        [&](int row) { return rows_[row]->kind != Row::Kind::Rule && program_.isSlack(problem_->taskCount() + row); });
}

void Master::keepCheapestColumns(int count) {
    if (count >= columnCount()) {
        return;
    }
    const std::span<const double> costs = program_.reducedCosts().subspan(variableOf(0));
    const std::span<const double> values = program_.values().subspan(variableOf(0));
    std::vector<double> ranked(costs.begin(), costs.end());
    std::ranges::nth_element(ranked, ranked.begin() + count);
    removeColumns(
        [&](int column) { return costs[column] > std::max(ranked[count], negligible) && values[column] < negligible; });
}

void Master::fix(const ColumnPtr& column) {
    program_.setBounds(variableOf(static_cast<int>(std::ranges::find(columns_, column) - columns_.begin())),
                       {.lower = 1});
}

bool Master::solve(const Limits& limits, int mostIterations) {
    const bool isOptimal = program_.solve(limits.mustStop, mostIterations);
    limits.poll();
    return isOptimal;
}

bool Master::isPenalised(int variable) const {
    return variable == standIn() || !problem_->tasks[variable].omissionCost;
}

bool Master::paysPenalty() const {
    for (int variable = 0; variable <= standIn(); ++variable) {
        if (isPenalised(variable) && program_.values()[variable] > negligible) {
            return true;
        }
    }
    return false;
}

void Master::applyPenalty() {
    for (int variable = 0; variable <= standIn(); ++variable) {
        if (isPenalised(variable)) {
            program_.setCost(variable, penalty_ / unit_ * (variable == standIn() ? problem_->taskCount() + 1 : 1));
        }
    }
}

bool Master::raisePenalty() {
    penalty_ *= 8;
    applyPenalty();
    return penalty_ / unit_ < 1e10;
}

double Master::routeCount() const {
    return std::ranges::fold_left(program_.values().subspan(variableOf(0)), 0.0, std::plus());
}

Flow Master::flow() const {
    const std::span<const double> values = program_.values();
    Flow flow{.omissions = {values.begin(), values.begin() + standIn()},
              .arcs = Matrix<double>(problem_->vertexCount())};
    for (int column = 0; column < columnCount(); ++column) {
        if (const double value = values[variableOf(column)]; value > negligible) {
            flow.shares.push_back({columns_[column], value});
            forEachArc(columns_[column]->stops, problem_->depot(),
                       [&](int from, int to) { flow.arcs(from, to) += value; });
        }
    }
    return flow;
}

Duals Master::duals() const {
    Duals duals(program_.duals().begin(), program_.duals().end());
    for (double& dual : duals) {
        dual *= unit_;
    }
    for (size_t row = 0; row < rows_.size(); ++row) {
        const lp::Bounds bounds = rows_[row]->bounds;
        double& dual = duals[problem_->tasks.size() + row];
        if (std::abs(dual) < 1e-10 * unit_ || (dual > 0 ? bounds.lower == -infinity : bounds.upper == infinity)) {
            dual = 0;
        }
    }
    return duals;
}

double Master::dualValue(const Duals& duals) const {
    std::vector<double> omissionCredits(duals.begin(), duals.begin() + problem_->taskCount());
    double value = std::ranges::fold_left(omissionCredits, 0.0, std::plus());
    for (size_t row = 0; row < rows_.size(); ++row) {
        if (const double dual = duals[problem_->tasks.size() + row]; dual != 0) {
            value += dual * (dual > 0 ? rows_[row]->bounds.lower : rows_[row]->bounds.upper);
            for (const auto [task, weight] : rows_[row]->omissions) {
                omissionCredits[task] += dual * weight;
            }
        }
    }
    for (int task = 0; task < problem_->taskCount(); ++task) {
        value += std::min(0.0, problem_->tasks[task].omissionCost.value_or(infinity) - omissionCredits[task]);
    }
    // Under a high penalty, large duals cancel, and their rounding must not count towards a bound.
    for (const double dual : duals) {
        value -= 4e-15 * std::abs(dual);
    }
    return value;
}

double Master::reducedCost(const Column& column, const Duals& duals) const {
    double cost = column.cost;
    for (const int stop : column.stops) {
        if (const std::optional<int> task = problem_->taskServedAt(stop)) {
            cost -= duals[*task];
        }
    }
    for (size_t row = 0; row < rows_.size(); ++row) {
        if (const double dual = duals[problem_->tasks.size() + row]; dual != 0) {
            cost -= dual * rows_[row]->weightOf(column);
        }
    }
    return cost;
}

Master::Choice Master::chooseAmong(std::vector<Column> columns, double cutoff, double resolution,
                                   const Limits& limits) const {
    constexpr int mostNodes = 200;
    // CBC's word is taken without a certificate, so its absolute tolerances must lie far below the resolution.
    Master whole = *this;
    whole.unit_ = 1e4 * resolution;
    if (cutoff / whole.unit_ > 1e7) {
        return {};
    }
    whole.removeColumns([](int /*column*/) { return true; });
    std::erase_if(columns, [&](const Column& column) { return column.cost >= cutoff; });
    whole.addColumns(std::move(columns));
    // The penalties stay as a way out, priced above the cutoff, so that CBC starts from a feasible program.
    whole.penalty_ = 2 * cutoff + whole.unit_;
    whole.applyPenalty();
    for (int task = 0; task < problem_->taskCount(); ++task) {
        whole.program_.setCost(task, std::min(problem_->tasks[task].omissionCost.value_or(infinity), whole.penalty_) /
                                         whole.unit_);
    }
    for (int variable = 0; variable < whole.variableOf(whole.columnCount()); ++variable) {
        whole.program_.setBounds(variable, {0, 1});
    }
    const lp::IntegerResult result = whole.program_.solveInteger(cutoff / whole.unit_, mostNodes, limits.mustStop);
    Choice choice{.isExhaustive = result.isExhaustive};
    if (!result.values.empty()) {
        std::vector<Column>& routes = choice.routes.emplace();
        for (int column = 0; column < whole.columnCount(); ++column) {
            if (result.values[variableOf(column)] > 0.5) {
                routes.push_back(*whole.columns_[column]);
            }
        }
    }
    return choice;
}

} // namespace routewright::exact
