#include "roads/profile.h"

#include "domain/word_lists.h"
#include "io/text/checksum.h"
#include "roads/conditions.h"
#include "roads/tag_values.h"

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

constexpr std::array topSpeeds{130.0, 80.0, 16.0};
/// Junctions and traffic keep a vehicle below the limit.
constexpr double shareOfLimit = 0.8;
constexpr double walkingSpeed = 5;
/// Of one without a duration, with the time to board.
constexpr double ferrySpeed = 10;

bool isTagged(const Tags& tags, std::string_view key) {
    return !tags[key].empty() && tags[key] != "no";
}

/// Along the way, and against it.
std::array<bool, 2> directionsOf(const Tags& tags, const RoadUser& user) {
    const auto directionsIn = [](std::string_view value) {
        return std::array{!isAmong(value, "-1 reverse reversible"), !isAmong(value, "yes true 1 reversible")};
    };
    std::array directions{true, tags["highway"] != "motorway" && !isAmong(tags["junction"], "roundabout circular")};
    for (const std::string_view mode : modesOf(user.vehicle.profile)) {
        const std::string key = mode == "access" ? "oneway" : "oneway:" + std::string(mode);
        for (const std::string lane : {"cycleway", "cycleway:left", "cycleway:right", "cycleway:both"}) {
            if (mode == "bicycle" && (tags[lane].starts_with("opposite") || isAmong(tags[lane + ":oneway"], "-1 no"))) {
                directions = {true, true};
            }
        }
        directions = tags[key].empty() ? directions : directionsIn(tags[key]);
        for (const auto& [value, when, isForCalls] : clausesIn(tags[key + ":conditional"], user)) {
            const std::array own = directionsIn(value);
            directions = when == When::Always && !isForCalls
                             ? own
                             : std::array{directions[0] && own[0], directions[1] && own[1]};
        }
    }
    return directions;
}

double speedOn(const Tags& tags, const RoadUser& user, double classSpeed, std::string_view ending) {
    const RoadProfile profile = user.vehicle.profile;
    if (profile == RoadProfile::Bicycle && tags["bicycle"] == "dismount") {
        return walkingSpeed;
    }
    const std::string_view directed = tags[std::string("maxspeed").append(ending)];
    double limit = speedLimitIn(directed.empty() ? tags["maxspeed"] : directed);
    const auto lowerTo = [&](double own) { limit = own > 0 && (limit == 0 || own < limit) ? own : limit; };
    lowerTo(profile == RoadProfile::Truck ? speedLimitIn(tags["maxspeed:hgv"]) : 0);
    for (const Clause& clause : clausesIn(tags["maxspeed:conditional"], user)) {
        lowerTo(clause.when == When::Always ? speedLimitIn(clause.value) : 0);
    }
    const bool keepsToClass = profile == RoadProfile::Bicycle || classSpeed < 0;
    const double top = keepsToClass ? std::abs(classSpeed) : topSpeeds.at(std::to_underlying(profile));
    return limit >= 1 ? std::min(limit * shareOfLimit, top) : std::abs(classSpeed);
}

Permission permissionByKind(const Tags& way, const Vehicle& vehicle, double classSpeed) {
    const bool isBicycle = vehicle.profile == RoadProfile::Bicycle;
    if (way["highway"].empty()) {
        // A ferry that names only walkers and cyclists takes no others.
        const bool isForWalkers = way["ferry"].empty() ? isTagged(way, "foot") || isTagged(way, "bicycle")
                                                       : isAmong(way["ferry"], "footway path cycleway pedestrian");
        return isForWalkers && !isBicycle ? Permission::Closed : Permission::Open;
    }
    if (classSpeed < 0 || (isBicycle ? way["motorroad"] == "yes" : way["service"] == "emergency_access")) {
        return Permission::Closed;
    }
    return !isBicycle && isAmong(way["service"], "driveway parking_aisle drive-through") ? Permission::Local
                                                                                         : Permission::Open;
}

Frontage frontageOf(const Tags& way, Permission permission) {
    const std::string_view highway = way["highway"];
    const bool isInTunnel = isTagged(way, "tunnel") && way["tunnel"] != "building_passage";
    if (highway.empty() || isAmong(highway, "motorway motorway_link") || way["motorroad"] == "yes" || isInTunnel ||
        isTagged(way, "bridge")) {
        return Frontage::None;
    }
    if (permission == Permission::Private) {
        return Frontage::Private;
    }
    return highway == "service" ? Frontage::Service : Frontage::Street;
}

WayRule wayRuleOf(const Tags& way, const RoadUser& user) {
    const auto* found =
        std::ranges::find_if(roadClasses, [&](const RoadClass& kind) { return isAmong(way["highway"], kind.names); });
    WayRule rule{.isFerry = way["highway"].empty() && isAmong(way["route"], "ferry shuttle_train")};
    const double ofClass = found == roadClasses.end() ? 0 : found->speeds.at(std::to_underlying(user.vehicle.profile));
    const double speed = rule.isFerry ? ferrySpeed : ofClass;
    if (speed == 0 || way["area"] == "yes" || way["impassable"] == "yes" || way["status"] == "impassable" ||
        way["smoothness"] == "impassable") {
        return {};
    }
    const std::array directions = directionsOf(way, user);
    const Permission byKind = permissionByKind(way, user.vehicle, speed);
    Permission widest = Permission::Closed;
    for (size_t side = 0; const std::string_view ending : {":forward", ":backward"}) {
        const Permission permission =
            directions.at(side) ? permissionOn(way, user, byKind, ending) : Permission::Closed;
        if (permission != Permission::Closed) {
            rule.speeds.at(side) = static_cast<float>(rule.isFerry ? speed : speedOn(way, user, speed, ending));
            rule.isLocal.at(side) = permission != Permission::Open;
        }
        widest = std::min(widest, permission);
        ++side;
    }
    rule.crossingSeconds = rule.isFerry ? static_cast<float>(secondsInTag(way["duration"])) : 0;
    rule.frontage = frontageOf(way, widest);
    return widest == Permission::Closed ? WayRule() : rule;
}

} // namespace

RoadRules::RoadRules(const Extract& extract, const RoadUser& user)
    : ways(extract.tagSets.size()),
      nodes(extract.tagSets.size()),
      turns(extract.tagSets.size()),
      secondsToTurnBack(std::array{30, 120, 5}.at(std::to_underlying(user.vehicle.profile))) {
    const auto judgeOnce = [&](const auto& users, auto& verdicts, const auto& judge) {
        std::vector<bool> isJudged(extract.tagSets.size());
        for (const auto& one : users) {
            if (!isJudged[one.tags]) {
                verdicts[one.tags] = judge(extract.tagSets[one.tags], user);
                isJudged[one.tags] = true;
            }
        }
    };
    judgeOnce(extract.roads, ways, wayRuleOf);
    judgeOnce(extract.nodeLimits, nodes, permissionAt);
    judgeOnce(extract.restrictions, turns, turnRuleOf);
}

std::string RoadRules::checksum() const {
    static_assert(sizeof(WayRule) == 16, "Padding would make equal rules differ.");
    Packer packer;
    packEach(packer, ways, nodes, turns, secondsToTurnBack);
    return checksumOf(packer.bytes);
}

} // namespace routewright::roads
