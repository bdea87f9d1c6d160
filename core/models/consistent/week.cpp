#include "models/consistent/week.h"

#include <algorithm>
#include <map>
#include <ranges>
#include <utility>

namespace routewright::consistent {

Week::Week(const Formulation& formulation, ConsistencyLimits limits)
    : formulation_(&formulation), limits_(limits), tasksByDay_(dayCount()) {
    for (const search::Task& task : instance().tasks) {
        tasksByDay_[task.day].push_back(static_cast<int>(ranks_.size()));
        ranks_.push_back(static_cast<int>(tasksByDay_[task.day].size()) - 1);
    }
    addSites();
    addDrivers();
    size_t mostCalls = 0;
    for (int stop = 0; stop < std::ssize(sites_); ++stop) {
        mostCalls = std::max(mostCalls, isRegular(stop) ? twinsOf(stop).size() : 1);
    }
    if (mostCalls <= 1) {
        limits_.spread = Duration::unlimited();
    }
    if (std::cmp_less_equal(std::min(mostCalls, drivers_.size()), limits_.drivers)) {
        limits_.drivers = ConsistencyLimits::anyDrivers;
    }
}

void Week::addSites() {
    std::map<int, int> sitesByPlace;
    for (int stop = 0; stop < std::ssize(instance().stops); ++stop) {
        const auto [found, isNew] = sitesByPlace.emplace(instance().stops[stop].place, siteCount());
        stopsBySite_.resize(sitesByPlace.size());
        stopsBySite_[found->second].push_back(stop);
        sites_.push_back(found->second);
    }
    for (std::vector<int>& stops : stopsBySite_) {
        std::ranges::sort(stops, {}, [&](int stop) { return dayOf(stop); });
    }
    for (int stop = 0; stop < std::ssize(sites_); ++stop) {
        isRegular_.push_back(twinsOf(stop).size() > 1 && !formulation_->isPickup(stop) ? 1 : 0);
    }
}

void Week::addDrivers() {
    const std::span<const standard::Team> teams = formulation_->teams();
    std::vector typesByTeam(teams.size(), std::vector(dayCount(), none));
    for (int type = 0; type < std::ssize(instance().types); ++type) {
        for (const int team : formulation_->teamsOf(type)) {
            typesByTeam[team][instance().types[type].day] = type;
        }
    }
    std::map<std::vector<int>, std::vector<int>> teamsByTypes;
    for (int team = 0; team < std::ssize(teams); ++team) {
        if (std::ranges::max(typesByTeam[team]) != none) {
            teamsByTypes[typesByTeam[team]].push_back(team);
        }
    }
    for (const auto& [types, crewTeams] : teamsByTypes) {
        Crew crew{.typeByDay = types, .firstDriver = static_cast<int>(drivers_.size())};
        for (const int team : crewTeams) {
            // No plan needs more drivers than it has jobs.
            for (const int unit : teams[team].units | std::views::take(std::ssize(instance().tasks) - crew.size)) {
                drivers_.push_back({static_cast<int>(crews_.size()), teams[team].row, unit});
                ++crew.size;
            }
        }
        crews_.push_back(std::move(crew));
    }
}

std::vector<std::int64_t> Week::legsOf(int type, std::span<const int> stops) const {
    const search::VehicleType& vehicle = instance().types[type];
    const std::int64_t places = formulation_->legs().anywhere();
    std::vector<std::int64_t> legs;
    int from = vehicle.startPlace;
    for (const int stop : stops) {
        const int to = instance().stops[stop].place;
        legs.push_back((std::exchange(from, to) * places) + to);
    }
    if (!stops.empty() && vehicle.endPlace != places) {
        legs.push_back((from * places) + vehicle.endPlace);
    }
    return legs;
}

} // namespace routewright::consistent
