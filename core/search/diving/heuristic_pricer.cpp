#include "search/diving/heuristic_pricer.h"

#include "search/diving/region_program.h"

#include <algorithm>

namespace routewright::search {

template <class Solve>
std::optional<Assignment> HeuristicPricer::remake(const Assignment& plan, int size, Solve solve) {
    constexpr int mostRoutesKept = 200'000;
    if (columnPool_.size() > mostRoutesKept) {
        columnPool_.clear();
    }
    Region region = regionAround(*instance_, plan, random_.below(std::ssize(instance_->stops)), size);
    for (Tour& tour : region.tours) {
        tour.cost = (*tourCost_)(tour);
    }
    // One step of the local search on a longer route would take longer than a stop may.
    constexpr size_t longestRoute = 60;
    const auto isTooLong = [](const Tour& tour) { return tour.stops.size() > longestRoute; };
    if (region.tours.empty() || std::ranges::any_of(region.tours, isTooLong) ||
        !std::ranges::all_of(region.tours, &Cost::isLimited, &Tour::cost)) {
        return std::nullopt;
    }
    RegionProgram program(*instance_, region, columnPool_, random_, mustStop_);
    const std::optional<std::vector<Tour>> tours = program.generate(100) ? solve(program) : std::nullopt;
    if (!tours) {
        return std::nullopt;
    }
    Assignment remade{.tours = std::move(region.otherTours)};
    remade.tours.insert(remade.tours.end(), tours->begin(), tours->end());
    return remade;
}

std::optional<Assignment> HeuristicPricer::layOut(const Assignment& plan) {
    return remake(plan, mostTasks, [](RegionProgram& program) -> std::optional<std::vector<Tour>> {
        while (program.fixFullest()) {
            if (!program.generate(2)) {
                return std::nullopt;
            }
        }
        return std::vector(program.fixed().begin(), program.fixed().end());
    });
}

std::optional<Assignment> HeuristicPricer::refine(const Assignment& plan) {
    return remake(plan, random_.between(35, 75), [](RegionProgram& program) { return program.branch(); });
}

} // namespace routewright::search
