#include "domain/vocabulary.h"

#include "domain/names.h"

#include <algorithm>
#include <array>

namespace routewright {
namespace {

using enum ValueKind;
using enum ModelKind;

// clang-format off
constexpr auto customerColumns = std::to_array<ColumnInfo>({
    {"id", Text}, {"name", Text}, {"lat"}, {"lon"}, {"x"}, {"y"}, {"address_match", Text},
    {"demand"}, {"volume"}, {"collect"},
    {"service", Time}, {"earliest", Time}, {"latest", Time},
    {"skills", Text}, {"depots", Text}, {"revenue"}, {"required", Choice}, {"carrier_cost"},
    {"pickup_lat"}, {"pickup_lon"}, {"pickup_x"}, {"pickup_y"},
    {"pickup_service", Time}, {"pickup_earliest", Time}, {"pickup_latest", Time},
    {"day", Text},
    {"pin_driver", Text}, {"pin_position"}, {"pin_pickup_position"}, {"pin_closed", Choice},
    {"max_flex", Text, Flexible}, {"flex_price", Text, Flexible}, {"ordered_at", Time, Dispatch},
});

constexpr auto depotColumns = std::to_array<ColumnInfo>({
    {"id", Text}, {"name", Text}, {"lat"}, {"lon"}, {"x"}, {"y"}, {"address_match", Text},
    {"open", Time}, {"close", Time},
});

constexpr auto rechargerColumns = std::to_array<ColumnInfo>({
    {"id", Text}, {"name", Text}, {"lat"}, {"lon"}, {"x"}, {"y"}, {"address_match", Text}, {"power"},
});

constexpr auto driverColumns = std::to_array<ColumnInfo>({
    {"id", Text}, {"count"}, {"absent_units", Text}, {"depot", Text}, {"end_depot", Text}, {"returns", Choice},
    {"start_lat", Number, Crowd}, {"start_lon", Number, Crowd}, {"start_x", Number, Crowd}, {"start_y", Number, Crowd},
    {"capacity"}, {"volume_capacity"}, {"skills", Text},
    {"shift_start", Time}, {"shift_end", Time}, {"max_duration", Time}, {"days", Text},
    {"fixed_cost"}, {"cost_per_distance"}, {"cost_per_hour"}, {"cost_per_stop"},
    {"battery", Number, Longhaul}, {"consumption", Number, Longhaul}, {"back_at", Text, Dispatch},
});

constexpr auto settingsColumns = std::to_array<ColumnInfo>({{"key", Text}, {"value"}});
constexpr auto matrixColumns = std::to_array<ColumnInfo>({{"from", Text}, {"to", Text}, {"distance"}, {"duration", Time}});

constexpr auto settings = std::to_array<SettingInfo>({
    {"model", Choice, {}, wordsFor<ModelKind>},
    {"distance_unit", Choice, {}, wordsFor<DistanceUnit>},
    {"speed"}, {"detour_factor"},
    {"roads", Text}, {"road_profile", Choice, {}, wordsFor<RoadProfile>}, {"vehicle_weight"}, {"vehicle_height"},
    {"osrm", Text}, {"geocoder", Text},
    {"rounding", Choice, {}, wordsFor<Rounding>},
    {"waiting", Choice, {}, wordsFor<Waiting>},
    {"departure", Choice, {}, wordsFor<Departure>},
    {"late_cost_per_hour"},
    {"load_rule", Choice, {}, wordsFor<LoadRule>},
    {"max_leg"},
    {"max_work", Time, Longhaul}, {"min_layover", Time, Longhaul}, {"max_layover", Time, Longhaul},
    {"max_arrival_spread", Time, Consistent}, {"max_drivers_per_customer", Number, Consistent},
    {"max_route_novelty", Number, Consistent},
    {"first_wave", Time, Dispatch}, {"wave_interval", Time, Dispatch}, {"preparation", Time, Dispatch},
    {"max_delivery_time", Time, Dispatch}, {"third_party_weight", Number, Dispatch},
    {"postponing", Choice, Dispatch, wordsFor<Postponing>},
});
// clang-format on

} // namespace

std::span<const ColumnInfo> knownColumns(TableKind table) {
    switch (table) {
    case TableKind::Customers:
    case TableKind::History:
        return customerColumns;
    case TableKind::Depots:
        return depotColumns;
    case TableKind::Rechargers:
        return rechargerColumns;
    case TableKind::Drivers:
        return driverColumns;
    case TableKind::Settings:
        return settingsColumns;
    case TableKind::Matrix:
        return matrixColumns;
    }
    return {};
}

std::span<const SettingInfo> knownSettings() {
    return settings;
}

std::string matchKey(std::string_view name) {
    std::string key;
    for (const char letter : name) {
        if (!std::string_view(" \t\r\n_-").contains(letter)) {
            key += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        }
    }
    return key;
}

const SettingInfo* recogniseSetting(std::string_view key) {
    const std::string wanted = matchKey(key);
    const auto known = knownSettings();
    const auto found =
        std::ranges::find_if(known, [&](const SettingInfo& info) { return matchKey(info.key) == wanted; });
    return found == known.end() ? nullptr : &*found;
}

} // namespace routewright
