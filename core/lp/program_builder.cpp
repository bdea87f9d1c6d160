#include "lp/program_builder.h"

#include <map>

namespace routewright::lp {

Sum merged(const Sum& sum) {
    std::map<int, double> byVariable;
    for (const auto [variable, value] : sum) {
        byVariable[variable] += value;
    }
    Sum entries;
    for (const auto [variable, value] : byVariable) {
        if (value != 0) {
            entries.push_back({variable, value});
        }
    }
    return entries;
}

double valueOf(const Sum& sum, std::span<const double> values) {
    double total = 0;
    for (const auto [variable, weight] : sum) {
        total += weight * values[variable];
    }
    return total;
}

int ProgramBuilder::addVariable(Bounds bounds) {
    bounds_.push_back(bounds);
    return variableCount() - 1;
}

int ProgramBuilder::addInteger(double most) {
    return integers_.emplace_back(addVariable({0, most}));
}

void ProgramBuilder::addConstraint(const Sum& sum, Bounds bounds) {
    constraints_.push_back({bounds, merged(sum)});
}

LinearProgram ProgramBuilder::relaxation(const Sum& objective) const {
    LinearProgram program;
    program.add(std::vector<Variable>(bounds_.size()));
    for (int variable = 0; variable < variableCount(); ++variable) {
        program.setBounds(variable, bounds_[variable]);
    }
    for (const auto [variable, cost] : merged(objective)) {
        program.setCost(variable, cost);
    }
    program.add(constraints_);
    return program;
}

std::vector<double> ProgramBuilder::minimiseInTurn(const std::vector<Sum>& objectives) const {
    LinearProgram solver = relaxation();
    std::vector<double> values;
    for (const Sum& objective : objectives) {
        const Sum costs = merged(objective);
        for (const auto [variable, cost] : costs) {
            solver.setCost(variable, cost);
        }
        if (!solver.solve([] { return false; })) {
            break;
        }
        values.assign(solver.values().begin(), solver.values().end());
        solver.add(std::vector{Constraint{{.upper = solver.objective()}, costs}});
        for (const Entry& entry : costs) {
            solver.setCost(entry.index, 0);
        }
    }
    return values;
}

IntegerResult ProgramBuilder::minimise(const Sum& objective, double cutoff, const MustStop& mustStop) const {
    return relaxation(objective).solveMixed(integers_, cutoff, mustStop);
}

} // namespace routewright::lp
