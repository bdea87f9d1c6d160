#include "domain/scenario_index.h"

namespace routewright {

std::optional<int> ScenarioIndex::lookUp(const Indices& indices, std::string_view key) {
    const auto found = indices.find(key);
    return found == indices.end() ? std::nullopt : std::optional(found->second);
}

ScenarioIndex::ScenarioIndex(const Scenario& scenario) : jobsByDay_(scenario.days.size()) {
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
        jobsByDay_[day].reserve(scenario.jobs.size() / scenario.days.size());
    }
    for (int job = 0; job < std::ssize(scenario.jobs); ++job) {
        jobsByDay_[scenario.jobs[job].day][scenario.jobs[job].id] = job;
    }
    for (const Recurrence& recurrence : scenario.recurrences) {
        recurrences_[scenario.jobs[recurrence.jobs.front()].id] = recurrence.jobs.front();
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
    return lookUp(days_, day).and_then([&](int index) { return lookUp(jobsByDay_[index], id); }).or_else([&] {
        return day.empty() ? lookUp(recurrences_, id) : std::nullopt;
    });
}

} // namespace routewright
