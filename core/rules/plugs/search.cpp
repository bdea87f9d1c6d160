#include "rules/plugs/search.h"

#include <utility>

namespace routewright::solver {

std::vector<TimeWindow> PlugBookings::freeTimes(const Recharger& recharger, int day) const {
    std::vector<TimeWindow> free(recharger.plugs > 0 ? 1 : 0, {-Duration::unlimited()});
    const auto found = changes_.find(recharger.id);
    if (found == changes_.end() || free.empty()) {
        return free;
    }
    for (int vehicles = 0; const auto [time, more] : found->second) {
        const bool wasFull = std::exchange(vehicles, vehicles + more) >= recharger.plugs;
        if (wasFull && vehicles < recharger.plugs) {
            free.push_back({time - scenario_->dayStarts[day]});
        } else if (!wasFull && vehicles >= recharger.plugs) {
            free.back().latest = time - scenario_->dayStarts[day];
        }
    }
    return free;
}

bool PlugBookings::haveRoomFor(std::span<const Event> events, int day) const {
    return std::ranges::all_of(events, [&](const Event& event) {
        const auto recharger = event.energy ? std::ranges::find(scenario_->rechargers, event.at, &Recharger::id)
                                            : scenario_->rechargers.end();
        return recharger == scenario_->rechargers.end() ||
               (recharger->plugs > 0 &&
                liesWithin({Duration(event.start), Duration(event.end)}, freeTimes(*recharger, day), Duration(1e-4)));
    });
}

void PlugBookings::book(std::span<const Event> events, int day) {
    for (const Event& event : events) {
        if (event.energy) {
            ++changes_[event.at][scenario_->dayStarts[day] + Duration(event.start)];
            --changes_[event.at][scenario_->dayStarts[day] + Duration(event.end)];
        }
    }
}

} // namespace routewright::solver
