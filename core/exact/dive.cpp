#include "exact/dive.h"

#include "exact/column_generation.h"

#include <algorithm>
#include <cmath>

namespace routewright::exact {
namespace {

/// Fixes the routes that are whole already, and so many others. Adds their stops to `served`, and is false if none.
bool fixFullest(Master& master, std::vector<Flow::Share> shares, int count, std::vector<int>& served) {
    std::ranges::stable_sort(shares, {}, [](const Flow::Share& share) {
        return std::pair(-std::round(share.value * 1e6), share.column->cost);
    });
    const size_t servedBefore = served.size();
    for (const auto& [column, value] : shares) {
        if (count > 0 && column->isElementary() &&
            std::ranges::find_first_of(column->stops, served) == column->stops.end()) {
            master.fix(column);
            served.insert(served.end(), column->stops.begin(), column->stops.end());
            count -= value < 1 - 1e-6 ? 1 : 0;
        }
    }
    return served.size() > servedBefore;
}

} // namespace

void dive(Context& context, Master master, RouteSpace& space, Pace pace) {
    const bool isPatient = pace == Pace::Patient;
    GenerationTerms terms = isPatient ? GenerationTerms{.mostEffort = Effort::Thorough}
                                      : GenerationTerms{.mostEffort = Effort::Fair, .mostRounds = 10};
    std::vector<int> served;
    try {
        do {
            const Flow flow = master.flow();
            context.offer(flow.rounded());
            if (master.value() >= context.cutoff()) {
                return;
            }
            if (isPatient && space.forbidCycles(flow)) {
                space.prune(master);
                continue;
            }
            const int count = 1 + (isPatient ? 0 : static_cast<int>(master.routeCount() / 15));
            if (!fixFullest(master, flow.shares, count, served)) {
                return;
            }
            terms.blockedStops = served;
        } while (generateColumns(context, master, space, terms));
    } catch (const OutOfRoom&) {
        return;
    }
}

} // namespace routewright::exact
