#pragma once

#include "domain/scenario.h"

#include <map>
#include <optional>
#include <string_view>
#include <utility>

namespace routewright {

/// Turns the ids in a plan into a scenario's indices. The scenario must outlive it.
class ScenarioIndex {
public:
    explicit ScenarioIndex(const Scenario& scenario);

    [[nodiscard]] std::optional<int> depot(std::string_view id) const;
    [[nodiscard]] std::optional<int> recharger(std::string_view id) const;
    [[nodiscard]] std::optional<int> driver(std::string_view id) const;
    [[nodiscard]] std::optional<int> day(std::string_view label) const;
    [[nodiscard]] std::optional<int> job(std::string_view id, std::string_view day) const;

private:
    std::map<std::string_view, int> depots_;
    std::map<std::string_view, int> rechargers_;
    std::map<std::string_view, int> drivers_;
    std::map<std::string_view, int> days_;
    std::map<std::pair<std::string_view, std::string_view>, int> jobs_;
};

} // namespace routewright
