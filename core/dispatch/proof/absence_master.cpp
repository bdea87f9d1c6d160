#include "dispatch/proof/absence_master.h"

#include <cmath>

namespace routewright::dispatch {

AbsenceMaster::AbsenceMaster(const Future& future, int riders) : riders_(riders), routeCost_(program_.addVariable()) {
    for (int lag = 0; lag < future.reach(); ++lag) {
        absences_.push_back(program_.addInteger(riders));
        if (lag > 0) {
            program_.addConstraint({{absences_[lag - 1], 1}, {absences_[lag], -1}}, {.lower = 0});
        }
    }
    objective_ = future.writeTo(program_, absences_);
    objective_.push_back({routeCost_, 1});
}

void AbsenceMaster::addSlopeCut(std::span<const int> absences, double cost, std::span<const double> slopes) {
    lp::Sum sum{{routeCost_, 1}};
    for (size_t lag = 0; lag < absences_.size(); ++lag) {
        sum.push_back({absences_[lag], -slopes[lag]});
        cost -= slopes[lag] * absences[lag];
    }
    program_.addConstraint(sum, {.lower = cost});
}

void AbsenceMaster::addLogicCut(std::span<const int> absences, double cost) {
    lp::Sum sum{{routeCost_, 1}};
    for (size_t lag = 0; lag < absences_.size(); ++lag) {
        if (absences[lag] < riders_) {
            const int allowsMore = program_.addInteger(1);
            program_.addConstraint({{absences_[lag], 1}, {allowsMore, -(absences[lag] + 1.0)}}, {.lower = 0});
            sum.push_back({allowsMore, cost});
        }
    }
    program_.addConstraint(sum, {.lower = cost});
}

std::optional<AbsenceMaster::Choice> AbsenceMaster::solve(const lp::MustStop& mustStop) const {
    const lp::IntegerResult result = program_.minimise(objective_, 1e30, mustStop);
    if (!result.isExhaustive || result.values.empty()) {
        return std::nullopt;
    }
    Choice choice{.routeCost = result.values[routeCost_], .bound = lp::valueOf(objective_, result.values)};
    for (const int variable : absences_) {
        choice.absences.push_back(static_cast<int>(std::lround(result.values[variable])));
    }
    return choice;
}

} // namespace routewright::dispatch
