#include "exact/cost_grid.h"

#include "exact/pricer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace routewright::exact {
namespace {

/// Of a step; far above the rounding in a sum of costs.
constexpr double noise = 1e-3;

double commonStep(const Problem& problem) {
    constexpr double finest = 1e-3;
    long long divisor = 0;
    const auto divides = [&](double cost) {
        if (cost == infinity) {
            return true;
        }
        const double count = cost / finest;
        if (count > 1e11 || std::abs(count - std::round(count)) > 1e-7) {
            return false;
        }
        divisor = std::gcd(divisor, std::llround(count));
        return true;
    };
    const bool hasStep =
        std::ranges::all_of(problem.tasks, [&](const Task& task) { return divides(task.omissionCost.value_or(0)); }) &&
        std::ranges::all_of(problem.vehicleTypes, [&](const VehicleType& vehicleType) {
            return !vehicleType.pricer->hasSurcharge() && std::ranges::all_of(vehicleType.costs.cells(), divides);
        });
    return hasStep ? static_cast<double>(divisor) * finest : 0;
}

} // namespace

CostGrid::CostGrid(const Problem& problem) : step(commonStep(problem)), leastShares(problem.tasks.size()) {
    const Matrix<double> costs = problem.leastCosts();
    std::vector<double> typical;
    for (int stop = 0; stop < problem.depot(); ++stop) {
        double entry = infinity;
        for (int from = 0; from < problem.vertexCount(); ++from) {
            entry = std::min(entry, costs(from, stop));
        }
        leastShares[problem.taskOfStop[stop]] += entry;
        const double outward = costs(problem.depot(), stop);
        leastDeparture = std::min(leastDeparture, outward);
        if (const double own = (entry < infinity ? entry : 0) + (outward < infinity ? outward / 10 : 0); own > 0) {
            typical.push_back(own);
        }
    }
    for (int task = 0; task < problem.taskCount(); ++task) {
        leastShares[task] = std::min(leastShares[task], problem.tasks[task].omissionCost.value_or(infinity));
    }
    // Not the mean, which one prohibitive price would decide.
    std::ranges::sort(typical);
    unit = typical.empty() ? 1 : typical[typical.size() / 3] / 4;
}

double CostGrid::roundedUp(double bound) const {
    return step > 0 ? std::ceil((bound / step) - noise) * step : bound;
}

Cutoff CostGrid::cutoffFor(double cost, double routesCost) const {
    const double tolerance = (4e-7 * routesCost) + (1e-13 * cost) + 1e-9;
    return step * (1 - noise) > tolerance ? Cutoff{cost - (step * (1 - noise)), step * noise}
                                          : Cutoff{cost - tolerance, tolerance};
}

} // namespace routewright::exact
