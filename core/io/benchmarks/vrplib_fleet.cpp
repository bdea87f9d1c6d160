#include "io/benchmarks/vrplib_fleet.h"

#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace routewright::benchmarks {
namespace {

constexpr std::string_view capacitySection = "CAPACITY_SECTION";
constexpr std::string_view depotSection = "VEHICLES_DEPOT_SECTION";
constexpr std::string_view fixedCostSection = "VEHICLES_FIXED_COST_SECTION";
constexpr std::string_view distanceCostSection = "VEHICLES_UNIT_DISTANCE_COST_SECTION";
constexpr std::string_view allowedSection = "VEHICLES_ALLOWED_CLIENTS_SECTION";

constexpr std::string_view reloadSection = "VEHICLES_RELOAD_DEPOT_SECTION";

/// Every vehicle must reload at the one depot, since no other kind of fleet has been published.
void expectPlainReloads(const KeywordFile& keywords, const std::set<int>& depots) {
    const int count = keywords.has(reloadSection) ? keywords.entry("VEHICLES").head.whole(0) : 0;
    for (int number = 1; number <= count; ++number) {
        const Line& line = keywords.numberedLine(reloadSection, number, count, "VEHICLES");
        line.expectWords(2);
        if (depots != std::set{line.whole(1)}) {
            throw FormatError(line.number, "A vehicle can reload only where there is one depot, and only at that.");
        }
    }
}

void expectAtMostOne(const KeywordFile& keywords, std::string_view one, std::string_view other) {
    if (keywords.has(one) && keywords.has(other)) {
        throw FormatError(keywords.entry(other).head.number, fmt::format("{} and {} cannot both be kept.", one, other));
    }
}

/// What all vehicles share.
std::string maxDurationIn(const KeywordFile& keywords) {
    return keywords.numberOrBlank(keywords.has("DISTANCE") ? "DISTANCE" : "VEHICLES_MAX_DURATION");
}

} // namespace

VrplibFleet::VrplibFleet(const KeywordFile& keywords, const std::set<int>& depots, int dimension)
    : keywords_(&keywords) {
    expectPlainReloads(keywords, depots);
    expectAtMostOne(keywords, "CAPACITY", capacitySection);
    expectAtMostOne(keywords, "DISTANCE", "VEHICLES_MAX_DURATION");
    if ((keywords.has("VEHICLES") || isListedIn(keywords)) && depots.size() > 1 && !keywords.has(depotSection)) {
        throw FormatError(keywords.entry("VEHICLES").head.number,
                          fmt::format("The file does not say which depot each vehicle has, in a {}.", depotSection));
    }
    if (isListedIn(keywords)) {
        readTypes(depots, dimension);
        deriveSkills(depots, dimension);
        return;
    }
    const int freeFleet = keywords.has("CAPACITY") || keywords.has("DEPOT_SECTION") ? dimension - 1 : 1;
    for (const int depot : depots) {
        types_.push_back({.vehicle = {depot, keywords.numberOrBlank("CAPACITY"), maxDurationIn(keywords)},
                          .id = depots.size() == 1 ? "vehicle" : fmt::format("vehicle-{}", depot),
                          .count = keywords.has("VEHICLES") ? keywords.entry("VEHICLES").head.whole(0) : freeFleet});
    }
}

bool VrplibFleet::isListedIn(const KeywordFile& keywords) {
    return std::ranges::any_of(
        std::array{capacitySection, depotSection, fixedCostSection, distanceCostSection, allowedSection},
        [&](std::string_view section) { return keywords.has(section); });
}

void VrplibFleet::readTypes(const std::set<int>& depots, int dimension) {
    const int count = keywords_->entry("VEHICLES").head.whole(0);
    std::map<Vehicle, size_t> indices;
    for (int number = 1; number <= count; ++number) {
        const auto [found, isNew] = indices.emplace(vehicleNumbered(number, count, depots, dimension), types_.size());
        if (isNew) {
            types_.push_back({.vehicle = found->first, .id = fmt::format("vehicle-{}", types_.size() + 1)});
        }
        ++types_[found->second].count;
    }
}

VrplibFleet::Vehicle VrplibFleet::vehicleNumbered(int number, int count, const std::set<int>& depots,
                                                  int dimension) const {
    const auto valueLine = [&](std::string_view section) -> const Line& {
        const Line& line = keywords_->numberedLine(section, number, count, "VEHICLES");
        line.expectWords(2);
        return line;
    };
    // The heterogeneous set has its costs in hundredths, to keep them whole.
    const double costScale = keywords_->type() == "HFVRP" ? 100 : 1;
    const auto cost = [&](std::string_view section, const char* absent) {
        return keywords_->has(section) ? fmt::format("{:.15g}", valueLine(section).value(1) / costScale) : absent;
    };
    Vehicle vehicle{.depot = keywords_->has(depotSection) ? valueLine(depotSection).whole(1) : *depots.begin(),
                    .capacity = keywords_->has(capacitySection) ? valueLine(capacitySection).digits(1)
                                                                : keywords_->numberOrBlank("CAPACITY"),
                    .maxDuration = maxDurationIn(*keywords_),
                    .fixedCost = cost(fixedCostSection, ""),
                    .distanceCost = cost(distanceCostSection, keywords_->has(fixedCostSection) ? "1" : "")};
    if (!depots.contains(vehicle.depot)) {
        throw FormatError(valueLine(depotSection).number, fmt::format("Node {} is no depot.", vehicle.depot));
    }
    if (keywords_->has(allowedSection)) {
        const Line& line = keywords_->numberedLine(allowedSection, number, count, "VEHICLES");
        for (size_t word = 1; word < line.words.size(); ++word) {
            vehicle.allowedNodes.insert(nodeAt(line, word, dimension));
        }
    }
    return vehicle;
}

/// Nodes that the same types may visit share a skill, which just those types have.
void VrplibFleet::deriveSkills(const std::set<int>& depots, int dimension) {
    if (!keywords_->has(allowedSection)) {
        return;
    }
    std::vector<std::vector<size_t>> visitors(dimension + 1);
    for (size_t type = 0; type < types_.size(); ++type) {
        for (const int node : types_[type].vehicle.allowedNodes) {
            visitors[node].push_back(type);
        }
    }
    std::map<std::vector<size_t>, std::string> names;
    for (int node = 1; node <= dimension; ++node) {
        if (depots.contains(node) || visitors[node].size() == types_.size()) {
            continue;
        }
        const auto [found, isNew] = names.emplace(visitors[node], fmt::format("site-{}", names.size() + 1));
        skills_[node] = found->second;
        for (const size_t type : isNew ? visitors[node] : std::vector<size_t>()) {
            types_[type].skills.push_back(found->second);
        }
    }
}

std::string VrplibFleet::skillOf(int node) const {
    return skills_.contains(node) ? skills_.at(node) : "";
}

Table VrplibFleet::drivers(const std::string& file) const {
    const bool isOpen = keywords_->type().contains("OVRP");
    const bool hasCosts = keywords_->has(fixedCostSection) || keywords_->has(distanceCostSection);
    const auto withOptional = [&](std::vector<std::string> cells, std::array<std::string, 5> more) {
        const std::array isWanted{hasCosts, hasCosts, keywords_->has(allowedSection), isOpen,
                                  keywords_->has(reloadSection)};
        for (size_t index = 0; index < more.size(); ++index) {
            if (isWanted[index]) {
                cells.push_back(std::move(more[index]));
            }
        }
        return cells;
    };
    Table table(file, withOptional({"id", "count", "depot", "capacity", "max_duration"},
                                   {"fixed_cost", "cost_per_distance", "skills", "returns", "max_trips"}));
    for (const auto& [vehicle, id, count, skills] : types_) {
        table.addRow(withOptional(
            {id, std::to_string(count), std::to_string(vehicle.depot), vehicle.capacity, vehicle.maxDuration},
            {vehicle.fixedCost, vehicle.distanceCost, joined(skills, "|"), "no", "yes"}));
    }
    return table;
}

} // namespace routewright::benchmarks
