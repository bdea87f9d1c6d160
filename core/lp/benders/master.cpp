#include "lp/benders/master.h"

#include <cmath>

namespace routewright::lp::benders {
namespace {

constexpr int mostFractionalIterations = 30;
constexpr double leastViolation = 1e-7;

class Master {
public:
    Master(ProgramBuilder program, const Sum& objective, Subproblem& subproblem, const Terms& terms)
        : program_(std::move(program)), objective_(&objective), subproblem_(&subproblem), terms_(&terms) {}

    IntegerResult run() && {
        if (terms_->variant == Variant::Dual) {
            for (int round = 0; round < mostFractionalIterations && iterateFractional(); ++round) {
            }
        }
        while (iterateWhole()) {
        }
        return std::move(result_);
    }

private:
    /// True if it added a cut.
    bool iterateFractional() {
        LinearProgram relaxation = program_.relaxation(*objective_);
        if (!relaxation.solve(terms_->mustStop)) {
            return false;
        }
        result_.bound = std::max(result_.bound, relaxation.objective());
        std::optional<Answer> answer = subproblem_->examine(relaxation.values(), terms_->mustStop);
        if (!answer) {
            return false;
        }
        for (Cut& cut : answer->cuts) {
            if (terms_->mustStop()) {
                return false;
            }
            cut = subproblem_->strengthened(cut, terms_->mustStop);
        }
        report(true);
        return addViolated(answer->cuts, relaxation.values());
    }

    /// True if another iteration may bring more.
    bool iterateWhole() {
        IntegerResult proposal = program_.minimise(*objective_, upper_ ? target() : terms_->cutoff, terms_->mustStop);
        if (!proposal.isExhaustive) {
            result_.bound = std::min(std::max(result_.bound, proposal.bound), upper_.value_or(infinity));
            return false;
        }
        if (proposal.values.empty()) {
            return conclude();
        }
        for (int variable = 0; variable < program_.variableCount(); ++variable) {
            double& value = proposal.values[variable];
            value = program_.isInteger(variable) ? std::round(value) : value;
        }
        result_.bound = std::max(result_.bound, valueOf(*objective_, proposal.values));
        const std::optional<Answer> answer = subproblem_->examine(proposal.values, terms_->mustStop);
        if (!answer) {
            return false;
        }
        if (const double cost = valueOf(*objective_, answer->values);
            answer->isFeasible && cost < upper_.value_or(infinity)) {
            upper_ = cost;
            result_.values = answer->values;
        }
        if (upper_ && result_.bound >= target()) {
            return conclude();
        }
        report(false);
        return addViolated(answer->cuts, proposal.values);
    }

    /// What a solution must be below to count as better. The gap is relative to max(1, |upper|), which is never 0 or
    /// negative.
    [[nodiscard]] double target() const {
        const double upper = upper_.value_or(infinity);
        return std::min(terms_->cutoff, upper - (1e-7 * std::max(1.0, std::abs(upper))));
    }

    bool conclude() {
        result_.isExhaustive = true;
        if (upper_ && *upper_ < terms_->cutoff) {
            result_.bound = *upper_;
            report(false);
        } else {
            result_.values.clear();
        }
        return false;
    }

    bool addViolated(std::span<const Cut> cuts, std::span<const double> values) {
        bool isAnyViolated = false;
        for (const Cut& cut : cuts) {
            if (const Cut tight = tightened(cut); tight.violationAt(values) > leastViolation) {
                program_.addConstraint(tight.sum, {.lower = tight.least});
                isAnyViolated = true;
            }
        }
        return isAnyViolated;
    }

    /// No binary needs a larger weight than would satisfy the cut on its own. This takes the big numbers out, and
    /// changes nothing for whole solutions.
    [[nodiscard]] Cut tightened(Cut cut) const {
        double shortfall = cut.least;
        for (const auto [variable, weight] : cut.sum) {
            shortfall -= weight * (weight > 0 ? program_.bounds()[variable].lower : program_.bounds()[variable].upper);
        }
        for (auto& [variable, weight] : cut.sum) {
            const bool isBinary = program_.isInteger(variable) && program_.bounds()[variable].upper == 1;
            if (isBinary && shortfall > 0 && std::abs(weight) > shortfall) {
                cut.least += weight < 0 ? -weight - shortfall : 0;
                weight = std::copysign(shortfall, weight);
            }
        }
        // So that the solver's tolerance cannot hide a cut whose weights are all small.
        const double scale = shortfall > leastViolation && shortfall < 1 ? 1 / std::max(shortfall, 1e-4) : 1;
        return {cut.sum * scale, cut.least * scale};
    }

    void report(bool isFractional) const {
        if (terms_->onIteration) {
            terms_->onIteration({result_.bound, upper_, isFractional});
        }
    }

    ProgramBuilder program_;
    const Sum* objective_;
    Subproblem* subproblem_;
    const Terms* terms_;
    IntegerResult result_;
    std::optional<double> upper_;
};

} // namespace

IntegerResult minimise(ProgramBuilder master, const Sum& objective, Subproblem& subproblem, const Terms& terms) {
    return Master(std::move(master), objective, subproblem, terms).run();
}

} // namespace routewright::lp::benders
