#include "papers/flexible/single_level.h"

namespace routewright::flexible {
namespace {

using lp::Sum;

/// One piece of the inconvenience. Prices are by the hour and delays in minutes, which keeps both near 1.
struct Line {
    double slope = 0;
    double intercept = 0;

    [[nodiscard]] double at(double delay) const { return (slope * delay) + intercept; }
};

std::vector<Line> linesOf(std::span<const FlexStep> steps) {
    std::vector<Line> lines;
    double begins = 0;
    for (const FlexStep& step : steps) {
        const double reached = lines.empty() ? 0 : lines.back().at(begins);
        lines.push_back({hourly(step.price), reached - (hourly(step.price) * begins)});
        begins = step.upTo.value;
    }
    return lines;
}

} // namespace

SingleLevelModel::SingleLevelModel(const solver::Formulation& formulation)
    : RouteProgram(formulation, solver::shiftsOf(formulation)) {
    for (const search::Task& task : formulation.instance().tasks) {
        if (const Job& job = formulation.jobAt(task.delivery); isBuilt() && !job.flexSteps.empty()) {
            addCustomer(task.delivery, job);
        }
    }
}

std::pair<Sum, Sum> SingleLevelModel::addMultiplier(double most, const Sum& slack, double offset, double reach) {
    const Sum multiplier = one(program.addVariable({0, most}));
    const Sum isActive = one(program.addInteger(1));
    program.addConstraint(multiplier - (isActive * most), {.upper = 0});
    capIf(isActive, slack, -offset, reach);
    return {multiplier, isActive};
}

void SingleLevelModel::addCustomer(int stop, const Job& job) {
    const std::vector<Line> lines = linesOf(job.flexSteps);
    const double longest = job.flexSteps.back().upTo.value;
    // No rate above the last price buys anything more, which bounds both multipliers of the delay's range.
    const double highestRate = lines.back().slope;
    const double worst = lines.back().at(longest);
    const Sum delay = one(program.addVariable({0, longest}));
    const Sum inconvenience = one(program.addVariable({0, worst}));
    const Sum rate = one(program.addVariable({0, highestRate}));
    program.addConstraint(startAt(stop) - delay, {.upper = job.delivery.window.latest.value});

    const Sum atLongest = addMultiplier(highestRate, delay * -1, longest, longest).first;
    const Sum atNone = addMultiplier(highestRate, delay, 0, longest).first;
    Sum stationarity = atLongest - atNone - rate;
    // By strong duality, this is the rate times the delay.
    Sum payment = inconvenience + (atLongest * longest);
    Sum weights;
    Sum activeLines;
    for (const Line& line : lines) {
        const Sum above = inconvenience - (delay * line.slope);
        program.addConstraint(above, {.lower = line.intercept});
        // A convex curve is furthest above one of its lines at an end.
        const auto [weight, isActive] =
            addMultiplier(1, above, -line.intercept, std::max(-line.intercept, worst - line.at(longest)));
        stationarity += weight * line.slope;
        payment += weight * -line.intercept;
        weights += weight;
        activeLines += isActive;
    }
    program.addConstraint(weights, {1, 1});
    program.addConstraint(stationarity, {0, 0});
    // Where two lines meet, the operator offers the lower price, so one is enough.
    program.addConstraint(activeLines, {1, 1});

    const Sum discount = one(program.addVariable());
    program.addConstraint(discount - payment, {.lower = 0});
    cost += discount * (1 / minutesPerHour);
}

} // namespace routewright::flexible
