#pragma once

#include "lp/linear_program.h"

#include <algorithm>

namespace routewright::lp {

/// Entries by variable.
using Sum = std::vector<Entry>;

inline Sum& operator+=(Sum& sum, const Sum& more) {
    sum.insert(sum.end(), more.begin(), more.end());
    return sum;
}

[[nodiscard]] inline Sum operator*(Sum sum, double factor) {
    for (Entry& entry : sum) {
        entry.value *= factor;
    }
    return sum;
}

[[nodiscard]] inline Sum operator+(Sum sum, const Sum& more) {
    sum += more;
    return sum;
}

[[nodiscard]] inline Sum operator-(Sum sum, const Sum& less) {
    return std::move(sum) + (less * -1);
}

/// With each variable once, in order, and none at 0.
[[nodiscard]] Sum merged(const Sum& sum);

[[nodiscard]] double valueOf(const Sum& sum, std::span<const double> values);

/// A program that is written down once, a variable and a constraint at a time.
class ProgramBuilder {
public:
    /// Returns its index.
    int addVariable(Bounds bounds = {0, infinity});
    int addInteger(double most);

    /// A variable may come up several times in the sum.
    void addConstraint(const Sum& sum, Bounds bounds);

    [[nodiscard]] int variableCount() const { return static_cast<int>(bounds_.size()); }
    [[nodiscard]] std::span<const Bounds> bounds() const { return bounds_; }
    [[nodiscard]] std::span<const Constraint> constraints() const { return constraints_; }
    [[nodiscard]] bool isInteger(int variable) const { return std::ranges::binary_search(integers_, variable); }

    /// With no regard to integers, and not yet solved.
    [[nodiscard]] LinearProgram relaxation(const Sum& objective = {}) const;

    /// Each objective among the optima of those before it, with no regard to integers. Empty if there is no solution.
    [[nodiscard]] std::vector<double> minimiseInTurn(const std::vector<Sum>& objectives) const;

    /// On CBC.
    [[nodiscard]] IntegerResult minimise(const Sum& objective, double cutoff, const MustStop& mustStop) const;

private:
    std::vector<Bounds> bounds_;
    std::vector<int> integers_;
    std::vector<Constraint> constraints_;
};

} // namespace routewright::lp
