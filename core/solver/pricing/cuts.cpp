#include "solver/pricing/cuts.h"

#include "exact/cuts/set_cuts.h"

#include <algorithm>

namespace routewright::solver {
namespace {

/// By the earliest start at each last stop of each subset. It goes by windows alone, and allows waiting.
bool mayVisitInARow(const VehicleLimits& limits, std::span<const int> stops) {
    const size_t count = stops.size();
    std::vector earliest((size_t{1} << count) * count, Duration::unlimited());
    for (size_t first = 0; first < count; ++first) {
        earliest[((size_t{1} << first) * count) + first] = limits.windows[stops[first]].earliest;
    }
    for (size_t state = 0; state < earliest.size(); ++state) {
        const size_t visited = state / count;
        const int from = stops[state % count];
        for (size_t next = 0; earliest[state].isLimited() && next < count; ++next) {
            const TimeWindow window = limits.windows[stops[next]];
            const Duration start = max(earliest[state] + limits.transit(from, stops[next]), window.earliest);
            if (((visited >> next) & 1U) == 0 && limits.hasArc(from, stops[next]) != 0 &&
                start <= window.latest + timeRounding) {
                Duration& known = earliest[((visited | (size_t{1} << next)) * count) + next];
                known = min(known, start);
            }
        }
    }
    return std::ranges::any_of(std::span(earliest).last(count), &Duration::isLimited);
}

} // namespace

void addCapacityCuts(exact::Problem& problem, const Formulation& formulation, const proving::Part& part) {
    std::vector<Tally> tallies = VehicleLayout(formulation, part, part.types.front()).tallies();
    for (const int type : part.types) {
        const std::vector<Tally> own = VehicleLayout(formulation, part, type).tallies();
        for (size_t index = 0; index < tallies.size(); ++index) {
            tallies[index].limit = max(tallies[index].limit, own[index].limit);
        }
    }
    for (const auto& [amounts, limit] : tallies) {
        std::vector<double> sizes(problem.vertexCount());
        std::ranges::transform(amounts, sizes.begin(), &Load::value);
        if (const double total = std::ranges::fold_left(sizes, 0.0, std::plus()); total > limit.value) {
            problem.separators.push_back(
                exact::capacityCuts(problem.taskOfStop, std::move(sizes), (limit + loadRounding).value));
        }
    }
}

void addTwoPathCuts(exact::Problem& problem, LimitsByType vehicleTypes) {
    const auto hasDeadlines = [](const auto& vehicleType) {
        return std::ranges::any_of(vehicleType->windows, &Duration::isLimited, &TimeWindow::latest);
    };
    if (std::ranges::all_of(vehicleTypes, hasDeadlines)) {
        problem.separators.push_back(exact::twoPathCuts(
            problem.taskOfStop, [vehicleTypes = std::move(vehicleTypes)](std::span<const int> stops) {
                return std::ranges::any_of(
                    vehicleTypes, [&](const auto& vehicleType) { return mayVisitInARow(*vehicleType, stops); });
            }));
    }
}

} // namespace routewright::solver
