#include "roads/profile.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"

#include <charconv>
#include <ranges>
#include <utility>

namespace routewright::roads {
namespace {

struct RoadClass {
    std::string_view names;
    std::array<double, 3> speeds; ///< By profile. Negative if it is closed unless a tag opens it to that vehicle.
};

// clang-format off
constexpr auto roadClasses = std::to_array<RoadClass>({
    {"motorway", {100, 80, 0}},      {"motorway_link", {50, 45, 0}},
    {"trunk", {80, 70, 16}},         {"trunk_link", {40, 35, 16}},
    {"primary", {60, 55, 16}},       {"secondary", {50, 45, 16}},
    {"tertiary", {40, 35, 16}},      {"primary_link secondary_link tertiary_link", {30, 25, 16}},
    {"unclassified", {30, 25, 16}},  {"residential road", {25, 20, 16}},
    {"living_street", {10, 10, 12}}, {"service", {15, 10, 14}},
    {"track", {-15, -10, 12}},       {"pedestrian", {-8, -8, -8}},
    {"cycleway", {0, 0, 16}},        {"path", {0, 0, 12}},
    {"footway bridleway", {0, 0, -8}},
});
// clang-format on

/// By profile. The most specific comes first, and counts.
constexpr std::array accessKeys{"goods motorcar motor_vehicle vehicle access",
                                "hgv motorcar motor_vehicle vehicle access", "bicycle vehicle access"};
constexpr std::array ownKeys{"motorcar", "hgv", "bicycle"};
constexpr std::array topSpeeds{130.0, 80.0, 16.0};

/// Junctions and traffic keep a vehicle below the limit.
constexpr double shareOfLimit = 0.8;
/// On a road for residents and deliveries only, so that it seldom pays as a short cut.
constexpr double localSpeed = 12;

enum class Permission : std::uint8_t { Unsaid, Open, Local, Closed };

std::vector<std::string_view> keysOf(const Vehicle& vehicle) {
    return splitAtAny(accessKeys.at(std::to_underlying(vehicle.profile)), " ");
}

Permission accessIn(std::string_view value) {
    const auto has = [values = splitAtAny(value, ";")](std::string_view words) {
        return std::ranges::any_of(values, [&](std::string_view one) { return isAmong(one, words); });
    };
    if (has("yes designated permissive official")) {
        return Permission::Open;
    }
    if (has("destination delivery customers dismount discouraged")) {
        return Permission::Local;
    }
    return value.empty() || value == "unknown" ? Permission::Unsaid : Permission::Closed;
}

/// `ending` as in ":forward". A plain `access` tag opens nothing that is closed by its kind.
Permission accessBy(const Tags& tags, const Vehicle& vehicle, bool isOpenByKind, std::string_view ending = {}) {
    for (const std::string_view key : keysOf(vehicle)) {
        const std::string_view directed = tags[std::string(key).append(ending)];
        const Permission access = accessIn(directed.empty() ? tags[key] : directed);
        if (access != Permission::Unsaid && (isOpenByKind || key != "access")) {
            return access;
        }
    }
    return isOpenByKind ? Permission::Open : Permission::Closed;
}

/// The number at the start, or 0, and what follows it.
std::pair<double, std::string_view> leadingNumber(std::string_view text) {
    double value = 0;
    const char* end = std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed).ptr;
    return {std::isfinite(value) ? value : 0, trimmed(text.substr(end - text.data()))};
}

/// In km/h; 0 if it names none.
double speedLimitIn(std::string_view text) {
    const auto [value, unit] = leadingNumber(text);
    if (text == "walk" || text.ends_with("living_street")) {
        return 8;
    }
    if (text.contains(":zone")) {
        return leadingNumber(text.substr(std::min(text.find_first_of("123456789"), text.size()))).first;
    }
    return text.ends_with(":urban") ? 50 : value * (unit.starts_with("mph") ? 1.609344 : 1);
}

/// In tonnes or metres, from "7.5", "3,5 t", "10 st", "8000 lbs", "12'6\"" and the like; 0 for none.
double sizeLimitIn(std::string_view text) {
    std::string plain(text);
    std::ranges::replace(plain, ',', '.');
    const auto [value, unit] = leadingNumber(plain);
    if (unit.starts_with('\'')) {
        return (value * 0.3048) + (leadingNumber(trimmed(unit.substr(1))).first * 0.0254);
    }
    for (const auto& [name, factor] : {std::pair{"kg", 1e-3}, {"lbs", 0.45359e-3}, {"st", 0.90718}, {"ft", 0.3048}}) {
        if (unit == name) {
            return value * factor;
        }
    }
    return value;
}

bool fits(const Tags& tags, const Vehicle& vehicle, std::string_view ending = {}) {
    const auto keeps = [&](const char* key, double size) {
        const std::string_view directed = tags[std::string(key).append(ending)];
        const double limit = sizeLimitIn(directed.empty() ? tags[key] : directed);
        return limit <= 0 || size <= limit;
    };
    const bool isTruck = vehicle.profile == RoadProfile::Truck;
    return keeps("maxweight", vehicle.tonnes) && keeps("maxweightrating", vehicle.tonnes) &&
           keeps("maxweightrating:hgv", isTruck ? vehicle.tonnes : 0) &&
           keeps("maxweight:hgv", isTruck ? vehicle.tonnes : 0) && keeps("maxheight", vehicle.metresHigh) &&
           keeps("maxheight:physical", vehicle.metresHigh);
}

/// Along the way, and against it.
std::array<bool, 2> directionsOf(const Tags& tags, const Vehicle& vehicle) {
    std::string_view oneway = tags["oneway"];
    for (const std::string key : {"cycleway", "cycleway:left", "cycleway:right"}) {
        const bool hasContraflow = tags[key].starts_with("opposite") || isAmong(tags[key + ":oneway"], "-1 no");
        oneway = hasContraflow && vehicle.profile == RoadProfile::Bicycle ? "no" : oneway;
    }
    for (const std::string_view key : keysOf(vehicle) | std::views::reverse) {
        const std::string_view own = tags[std::string("oneway:").append(key)];
        oneway = own.empty() ? oneway : own;
    }
    if (oneway.empty()) {
        return {true,
                tags["highway"] != "motorway" && tags["junction"] != "roundabout" && tags["junction"] != "circular"};
    }
    return {!isAmong(oneway, "-1 reverse reversible"), !isAmong(oneway, "yes true 1 reversible")};
}

double speedOn(const Tags& tags, const Vehicle& vehicle, double classSpeed, std::string_view ending) {
    const bool isBicycle = vehicle.profile == RoadProfile::Bicycle;
    const Permission access =
        accessBy(tags, vehicle, classSpeed > 0 && (!isBicycle || tags["motorroad"] != "yes"), ending);
    if (access == Permission::Closed || !fits(tags, vehicle, ending)) {
        return 0;
    }
    const std::string_view directed = tags[std::string("maxspeed").append(ending)];
    double limit = speedLimitIn(directed.empty() ? tags["maxspeed"] : directed);
    if (const double own = speedLimitIn(tags["maxspeed:hgv"]); own > 0 && vehicle.profile == RoadProfile::Truck) {
        limit = limit > 0 ? std::min(limit, own) : own;
    }
    const double top =
        isBicycle || classSpeed < 0 ? std::abs(classSpeed) : topSpeeds.at(std::to_underlying(vehicle.profile));
    const double speed = limit >= 1 ? std::min(limit * shareOfLimit, top) : std::abs(classSpeed);
    return access == Permission::Local ? std::min(speed, isBicycle ? localSpeed / 2 : localSpeed) : speed;
}

} // namespace

std::array<double, 2> speedsOn(const Tags& way, const Vehicle& vehicle) {
    const auto* found =
        std::ranges::find_if(roadClasses, [&](const RoadClass& kind) { return isAmong(way["highway"], kind.names); });
    const double speed = found == roadClasses.end() ? 0 : found->speeds.at(std::to_underlying(vehicle.profile));
    if (speed == 0 || way["area"] == "yes") {
        return {};
    }
    const auto [along, against] = directionsOf(way, vehicle);
    return {along ? speedOn(way, vehicle, speed, ":forward") : 0,
            against ? speedOn(way, vehicle, speed, ":backward") : 0};
}

bool mayPass(const Tags& node, const Vehicle& vehicle) {
    const std::string_view barrier = node["barrier"];
    const bool stopsAll = isAmong(barrier, "wall fence stile turnstile full-height_turnstile kissing_gate");
    const bool stopsMotors =
        isAmong(barrier, "bollard block cycle_barrier chain jersey_barrier planter bus_trap sump_buster");
    const bool isOpenByKind = !stopsAll && (!stopsMotors || vehicle.profile == RoadProfile::Bicycle);
    return accessBy(node, vehicle, isOpenByKind) != Permission::Closed && fits(node, vehicle);
}

TurnRule turnRuleOf(const Tags& relation, const Vehicle& vehicle) {
    const std::string own = ownKeys.at(std::to_underlying(vehicle.profile));
    if (std::ranges::any_of(splitAtAny(relation["except"], ";"), [&](std::string_view kind) {
            return kind == own || kind == "vehicle" || (kind == "motor_vehicle" && own != "bicycle");
        })) {
        return TurnRule::None;
    }
    // One that holds at certain hours is always kept, since legs do not depend on the time.
    for (const std::string& key : {"restriction:" + own, "restriction:" + own + ":conditional",
                                   std::string("restriction"), std::string("restriction:conditional")}) {
        if (const std::string_view value = relation[key];
            (value.starts_with("no_") || value.starts_with("only_")) && !value.contains("on_red")) {
            return value.starts_with("no_") ? TurnRule::Forbidden : TurnRule::Only;
        }
    }
    return TurnRule::None;
}

int secondsToTurnBack(const Vehicle& vehicle) {
    return std::array{30, 120, 5}.at(std::to_underlying(vehicle.profile));
}

} // namespace routewright::roads
