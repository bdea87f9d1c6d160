#include "lp/benders/split.h"

#include <boost/pending/disjoint_sets.hpp>

#include <cmath>
#include <map>

namespace routewright::lp::benders {
namespace {

constexpr double negligible = 1e-9;
/// For a unit by which a row is broken. With it, a proposal that is not feasible tells about its costs too.
constexpr double penalty = 100;

enum class Role : std::uint8_t { Master, Hidden, Estimated };

bool isHidden(const Constraint& constraint, std::span<const Role> roles) {
    return std::ranges::any_of(constraint.entries, [&](Entry entry) { return roles[entry.index] != Role::Master; });
}

/// The master's variables are copies here, fixed at its values. Cuts are sums of rows weighted by their duals, so they
/// are valid however exact the duals are.
class LinearSubproblem final : public Subproblem {
public:
    LinearSubproblem(const ProgramBuilder& whole, std::vector<Role> roles, const Sum& objective)
        : whole_(whole),
          roles_(std::move(roles)),
          hidden_(hiddenPart()),
          cheapest_(hidden_.relaxation(objective)),
          nearest_(hidden_.relaxation()) {
        std::vector<Variable> slacks;
        for (int row = 0; row < std::ssize(hidden_.constraints()); ++row) {
            slacks.push_back({1, {{row, 1}}});
            slacks.push_back({1, {{row, -1}}});
        }
        nearest_.add(slacks);
        for (Variable& slack : slacks) {
            slack.cost = penalty;
        }
        cheapest_.add(slacks);
    }

    std::optional<Answer> examine(std::span<const double> values, const MustStop& mustStop) override {
        for (int variable = 0; variable < whole_.variableCount(); ++variable) {
            if (roles_[variable] == Role::Master) {
                cheapest_.setBounds(variable, {values[variable], values[variable]});
                nearest_.setBounds(variable, {values[variable], values[variable]});
            }
        }
        if (!nearest_.solve(mustStop) || !cheapest_.solve(mustStop)) {
            return std::nullopt;
        }
        const bool isFeasible = nearest_.objective() < 1e-6;
        // Where a row is worth more than its penalty, the true cost takes a higher one.
        for (double price = penalty; isFeasible && breaksRows() && price < 1e9;) {
            setPenalty(price *= 100);
            if (!cheapest_.solve(mustStop)) {
                return std::nullopt;
            }
        }
        Answer answer{.isFeasible = isFeasible, .values = {values.begin(), values.end()}};
        for (int variable = 0; answer.isFeasible && variable < whole_.variableCount(); ++variable) {
            answer.values[variable] =
                roles_[variable] == Role::Estimated ? cheapest_.values()[variable] : values[variable];
        }
        answer.cuts = cutsFrom(cheapest_.duals());
        if (!answer.isFeasible) {
            std::ranges::move(cutsFrom(nearest_.duals()), std::back_inserter(answer.cuts));
        }
        return answer;
    }

    /// The Lagrangian subproblem: the copies are free, and priced by the cut's own slopes. Only those with a slope are
    /// whole, or it would be as hard as the program itself.
    [[nodiscard]] Cut strengthened(const Cut& cut, const MustStop& mustStop) const override {
        std::vector<int> integers;
        for (const Entry entry : cut.sum) {
            integers.insert(integers.end(), whole_.isInteger(entry.index) ? 1 : 0, entry.index);
        }
        // Counted, not timed, so that a run repeats. What is proven by then still holds.
        int stepsLeft = 2000;
        const IntegerResult lowest =
            whole_.relaxation(cut.sum).solveMixed(integers, 1e100, [&] { return --stepsLeft < 0 || mustStop(); });
        const double least =
            lowest.isExhaustive && !lowest.values.empty() ? valueOf(cut.sum, lowest.values) : lowest.bound;
        return {cut.sum, std::max(cut.least, least - 1e-6)};
    }

private:
    [[nodiscard]] bool breaksRows() const {
        return std::ranges::any_of(cheapest_.values().subspan(roles_.size()),
                                   [](double slack) { return slack > 1e-6; });
    }

    void setPenalty(double price) {
        for (int slack = 0; slack < 2 * std::ssize(hidden_.constraints()); ++slack) {
            cheapest_.setCost(whole_.variableCount() + slack, price);
        }
    }

    [[nodiscard]] ProgramBuilder hiddenPart() const {
        ProgramBuilder part;
        for (const Bounds& bounds : whole_.bounds()) {
            part.addVariable(bounds);
        }
        for (const Constraint& constraint : whole_.constraints()) {
            if (isHidden(constraint, roles_)) {
                part.addConstraint(constraint.entries, constraint.bounds);
            }
        }
        return part;
    }

    /// One cut for each group of rows that shares no hidden variable with another. Together they imply the single cut.
    [[nodiscard]] std::vector<Cut> cutsFrom(std::span<const double> duals) const {
        boost::disjoint_sets_with_storage<> groups(roles_.size());
        std::vector<std::pair<int, Cut>> weighted;
        for (size_t row = 0; row < duals.size(); ++row) {
            const auto& [bounds, entries] = hidden_.constraints()[row];
            const double side = duals[row] > 0 ? bounds.lower : bounds.upper;
            if (std::abs(duals[row]) < negligible || std::isinf(side)) {
                continue;
            }
            const auto isOwn = [&](Entry entry) { return roles_[entry.index] != Role::Master; };
            const int anchor = std::ranges::find_if(entries, isOwn)->index;
            for (const Entry entry : entries) {
                groups.union_set(anchor, isOwn(entry) ? entry.index : anchor);
            }
            weighted.emplace_back(anchor, Cut{entries * duals[row], side * duals[row]});
        }
        std::map<size_t, Cut> totals;
        for (const auto& [anchor, row] : weighted) {
            Cut& total = totals[groups.find_set(anchor)];
            total.sum += row.sum;
            total.least += row.least;
        }
        std::vector<Cut> cuts;
        for (const auto& [group, total] : totals) {
            cuts.push_back(withoutHidden(total));
        }
        return cuts;
    }

    /// Each gives way to the most that it could add.
    [[nodiscard]] Cut withoutHidden(const Cut& row) const {
        Cut cut{.least = row.least};
        for (const auto [variable, weight] : merged(row.sum)) {
            const Bounds bounds = whole_.bounds()[variable];
            const double most = weight * (weight > 0 ? bounds.upper : bounds.lower);
            const bool isIdle = std::abs(weight) < negligible || (roles_[variable] == Role::Estimated && weight < 0);
            if (roles_[variable] == Role::Hidden || (isIdle && std::isfinite(most))) {
                cut.least -= most;
            } else {
                cut.sum.push_back({variable, weight});
            }
        }
        return cut;
    }

    ProgramBuilder whole_;
    std::vector<Role> roles_;
    ProgramBuilder hidden_;
    LinearProgram cheapest_; ///< With penalties.
    LinearProgram nearest_;  ///< To being feasible, by the sum of the rows' violations.
};

} // namespace

Split split(const ProgramBuilder& whole, int firstHidden, const Sum& objective) {
    Split parts;
    std::vector<Role> roles;
    for (int variable = 0; variable < whole.variableCount(); ++variable) {
        roles.push_back(variable < firstHidden || whole.isInteger(variable) ? Role::Master : Role::Hidden);
        if (whole.isInteger(variable)) {
            parts.master.addInteger(whole.bounds()[variable].upper);
        } else {
            parts.master.addVariable(roles.back() == Role::Master ? whole.bounds()[variable] : Bounds{0, infinity});
        }
    }
    for (const Entry entry : objective) {
        roles[entry.index] = roles[entry.index] == Role::Master ? Role::Master : Role::Estimated;
    }
    for (const Constraint& constraint : whole.constraints()) {
        if (!isHidden(constraint, roles)) {
            parts.master.addConstraint(constraint.entries, constraint.bounds);
        }
    }
    parts.subproblem = std::make_unique<LinearSubproblem>(whole, std::move(roles), objective);
    return parts;
}

} // namespace routewright::lp::benders
