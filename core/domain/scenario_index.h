#pragma once

#include "domain/scenario.h"

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace routewright {

/// Turns the ids in a plan into a scenario's indices. The scenario must outlive it.
class ScenarioIndex {
public:
    explicit ScenarioIndex(const Scenario& scenario);

    [[nodiscard]] std::optional<int> depot(std::string_view id) const;
    [[nodiscard]] std::optional<int> recharger(std::string_view id) const;
    [[nodiscard]] std::optional<int> driver(std::string_view id) const;
    [[nodiscard]] std::optional<int> day(std::string_view label) const;
    /// Without a day, a recurrence is found as its first job.
    [[nodiscard]] std::optional<int> job(std::string_view id, std::string_view day) const;

private:
    using Indices = std::unordered_map<std::string_view, int>;

    [[nodiscard]] static std::optional<int> lookUp(const Indices& indices, std::string_view key);

    Indices depots_;
    Indices rechargers_;
    Indices drivers_;
    Indices days_;
    std::vector<Indices> jobsByDay_;
    Indices recurrences_;
};

} // namespace routewright
