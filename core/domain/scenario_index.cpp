#include "domain/scenario_index.h"

namespace routewright {
namespace {

template <class Key>
std::optional<int> lookUp(const std::map<Key, int>& indices, const Key& key) {
    const auto found = indices.find(key);
    return found == indices.end() ? std::nullopt : std::optional(found->second);
}

} // namespace

ScenarioIndex::ScenarioIndex(const Scenario& scenario) {
    for (int depot = 0; depot < std::ssize(scenario.depots); ++depot) {
        depots_[scenario.depots[depot].id] = depot;
    }
    for (int recharger = 0; recharger < std::ssize(scenario.rechargers); ++recharger) {
        rechargers_[scenario.rechargers[recharger].id] = recharger;
    }
    for (int driver = 0; driver < std::ssize(scenario.drivers); ++driver) {
        drivers_[scenario.drivers[driver].id] = driver;
    }
    for (int day = 0; day < std::ssize(scenario.days); ++day) {
        days_[scenario.days[day]] = day;
    }
    for (int job = 0; job < std::ssize(scenario.jobs); ++job) {
        jobs_[{scenario.jobs[job].id, scenario.days[scenario.jobs[job].day]}] = job;
    }
}

std::optional<int> ScenarioIndex::depot(std::string_view id) const {
    return lookUp(depots_, id);
}

std::optional<int> ScenarioIndex::recharger(std::string_view id) const {
    return lookUp(rechargers_, id);
}

std::optional<int> ScenarioIndex::driver(std::string_view id) const {
    return lookUp(drivers_, id);
}

std::optional<int> ScenarioIndex::day(std::string_view label) const {
    return lookUp(days_, label);
}

std::optional<int> ScenarioIndex::job(std::string_view id, std::string_view day) const {
    return lookUp(jobs_, {id, day});
}

} // namespace routewright
