#include "exact/dive.h"

#include "exact/column_generation.h"

#include <algorithm>

namespace routewright::exact {

void dive(Context& context, Master master, RouteSpace& space) {
    std::vector<int> served;
    const auto isOpen = [&](const Flow::Share& share) {
        return std::ranges::find_first_of(share.column->stops, served) == share.column->stops.end() &&
               share.column->isElementary();
    };
    while (true) {
        Flow flow = master.flow();
        context.offer(flow.rounded());
        std::erase_if(flow.shares, std::not_fn(isOpen));
        if (flow.shares.empty() || master.value() >= context.cutoff()) {
            return;
        }
        // Routes that are whole already come free. A plan of many routes takes several more a step, to end in about 15.
        std::ranges::stable_sort(flow.shares, std::greater(), &Flow::Share::value);
        int left = 1 + static_cast<int>(master.routeCount() / 15);
        for (const Flow::Share& share : flow.shares) {
            if (left > 0 && isOpen(share)) {
                master.fix(share.column);
                served.insert(served.end(), share.column->stops.begin(), share.column->stops.end());
                left -= share.value < 1 - 1e-6 ? 1 : 0;
            }
        }
        try {
            if (!generateColumns(context, master, space,
                                 {.mostEffort = Effort::Fair, .mostRounds = 10, .blockedStops = served})) {
                return;
            }
        } catch (const OutOfRoom&) {
            return;
        }
    }
}

} // namespace routewright::exact
