#include "roads/access.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"
#include "roads/conditions.h"
#include "roads/tag_values.h"

#include <array>
#include <utility>

namespace routewright::roads {
namespace {

using enum Permission;

Permission permissionIn(std::string_view value) {
    const auto has = [values = splitAtAny(value, "; ")](std::string_view words) {
        return std::ranges::any_of(values, [&](std::string_view one) { return isAmong(one, words); });
    };
    if (has("yes designated permissive official public dismount optional_sidepath")) {
        return Open;
    }
    if (has("destination delivery customers discouraged use_sidepath")) {
        return Local;
    }
    return has("private permit residents") ? Private : Closed;
}

/// Takes in a key's own value, and then each condition on it. `judge` says what a value would mean.
void refine(Permission& permission, const Tags& tags, const std::string& key, const RoadUser& user, const auto& judge) {
    if (const std::string_view value = tags[key]; !value.empty() && value != "unknown") {
        permission = judge(value);
    }
    for (const auto& [value, when, isForCalls] : clausesIn(tags[key + ":conditional"], user)) {
        const Permission own = judge(value);
        if (when == When::Sometimes || (isForCalls && own > permission)) {
            permission = std::max(permission, own);
        } else {
            permission = isForCalls ? std::min(permission, std::max(own, Local)) : own;
        }
    }
}

struct SizeLimit {
    std::string_view key;
    double size;
    double smallest; ///< Of a car, for one whose size is not given.
    std::optional<double> (*read)(std::string_view text);
};

Permission permissionBySize(const Tags& tags, const RoadUser& user, const SizeLimit& limit, std::string_view ending) {
    const auto first = std::ranges::lower_bound(tags.keys, limit.key);
    if (first == tags.keys.end() || !first->starts_with(limit.key)) {
        return Open;
    }
    const bool isBicycle = user.vehicle.profile == RoadProfile::Bicycle;
    const auto judge = [&](std::string_view value) {
        // A limit that cannot be read keeps out whatever has a size to speak of.
        const double most = limit.read(value).value_or(isBicycle ? HUGE_VAL : limit.smallest);
        return (limit.size > 0 || isBicycle ? limit.size : limit.smallest) <= most + 1e-9 ? Open : Closed;
    };
    const std::string key(limit.key);
    Permission permission = Open;
    for (const std::string_view mode : modesOf(user.vehicle.profile)) {
        const std::string own = mode == "access" ? key : key + ":" + std::string(mode);
        // A limit for cars alone does not lift a truck's.
        if (mode != "motorcar" || user.vehicle.profile == RoadProfile::Car) {
            refine(permission, tags, own, user, judge);
            if (!ending.empty()) {
                refine(permission, tags, own + std::string(ending), user, judge);
            }
        }
    }
    const auto judgeKey = [&](const char* suffix, Permission untagged) {
        const std::string_view value = tags[key + suffix];
        return value.empty() ? untagged : judge(value);
    };
    const Permission forCalls =
        std::max(Local, std::min(judgeKey(":delivery", Closed), judgeKey(":destination", Closed)));
    return std::max({std::min(permission, forCalls), judgeKey(":physical", Open), judgeKey(":legal", Open)});
}

Permission permissionBySizes(const Tags& tags, const RoadUser& user, std::string_view ending) {
    const Vehicle& own = user.vehicle;
    Permission permission = Open;
    for (const SizeLimit& limit : std::to_array<SizeLimit>({{"maxweight", own.tonnes, 1.5, tonnesInTag},
                                                            {"maxweightrating", own.tonnes, 2, tonnesInTag},
                                                            {"maxgcweight", own.tonnes, 2, tonnesInTag},
                                                            {"maxaxleload", axleTonnesOf(own), 1, tonnesInTag},
                                                            {"maxheight", own.metresHigh, 1.6, metresInTag},
                                                            {"maxwidth", own.metresWide, 1.7, metresInTag},
                                                            {"maxlength", own.metresLong, 4, metresInTag}})) {
        permission = std::max(permission, permissionBySize(tags, user, limit, ending));
    }
    // The road's own width is a mapper's estimate, so only a clear misfit counts.
    return metresInTag(tags["width"]).value_or(HUGE_VAL) < 0.9 * own.metresWide ? Closed : permission;
}

Permission permissionByBarrier(const Tags& node, const Vehicle& vehicle) {
    const std::string_view barrier = node["barrier"];
    const bool isBicycle = vehicle.profile == RoadProfile::Bicycle;
    if (isAmong(barrier, "gate lift_gate swing_gate sliding_gate sliding_beam hampshire_gate bump_gate")) {
        return node["locked"] == "yes" ? Private : Open;
    }
    if (barrier == "height_restrictor") {
        const bool isSigned = !node["maxheight"].empty() || !node["maxheight:physical"].empty();
        return isSigned || isBicycle || vehicle.metresHigh <= 2 ? Open : Closed;
    }
    if (barrier == "kerb") {
        return isBicycle || node["kerb"] != "raised" ? Open : Closed;
    }
    if (isAmong(barrier,
                "no entrance cattle_grid border_control toll_booth checkpoint sally_port arch spikes coupure")) {
        return Open;
    }
    const bool stopsAll = isAmong(barrier, "wall fence hedge ditch city_wall retaining_wall guard_rail handrail stile "
                                           "horse_stile turnstile full-height_turnstile kissing_gate debris");
    return isBicycle && !stopsAll ? Open : Closed;
}

} // namespace

std::span<const std::string_view> modesOf(RoadProfile profile) {
    // Mappers use motorcar for all that has four wheels, and a delivery van is a goods vehicle.
    static constexpr auto car =
        std::to_array<std::string_view>({"access", "vehicle", "motor_vehicle", "motorcar", "goods"});
    static constexpr auto truck =
        std::to_array<std::string_view>({"access", "vehicle", "motor_vehicle", "motorcar", "hgv"});
    static constexpr auto bicycle = std::to_array<std::string_view>({"access", "vehicle", "bicycle"});
    return std::array<std::span<const std::string_view>, 3>{car, truck, bicycle}.at(std::to_underlying(profile));
}

Permission permissionOn(const Tags& tags, const RoadUser& user, Permission byKind, std::string_view ending) {
    Permission permission = byKind;
    for (const std::string_view mode : modesOf(user.vehicle.profile)) {
        const auto judge = [&](std::string_view value) {
            const Permission own = permissionIn(value);
            return mode == "access" && byKind == Closed ? Closed : own;
        };
        refine(permission, tags, std::string(mode), user, judge);
        if (!ending.empty()) {
            refine(permission, tags, std::string(mode).append(ending), user, judge);
        }
    }
    return std::max(permission, permissionBySizes(tags, user, ending));
}

Permission permissionAt(const Tags& node, const RoadUser& user) {
    // On any other node, access tags are about a crossing or a door.
    return node["barrier"].empty() ? permissionBySizes(node, user, {})
                                   : permissionOn(node, user, permissionByBarrier(node, user.vehicle));
}

TurnRule turnRuleOf(const Tags& relation, const RoadUser& user) {
    const std::span<const std::string_view> modes = modesOf(user.vehicle.profile);
    const auto isExcepted = [&](std::string_view mode) {
        return std::ranges::contains(modes, mode) && (mode != "motorcar" || user.vehicle.profile == RoadProfile::Car);
    };
    const std::string_view type = relation["type"];
    if (std::ranges::any_of(splitAtAny(relation["except"], "; "), isExcepted) ||
        (type.contains(':') && !std::ranges::contains(modes, type.substr(type.find(':') + 1)))) {
        return TurnRule::None;
    }
    const auto ruleIn = [](std::string_view value) {
        if (value.contains("on_red")) {
            return TurnRule::None;
        }
        return value.starts_with("no_")     ? TurnRule::Forbidden
               : value.starts_with("only_") ? TurnRule::Only
                                            : TurnRule::None;
    };
    TurnRule rule = TurnRule::None;
    for (const std::string_view mode : modes) {
        const std::string key = mode == "access" ? "restriction" : "restriction:" + std::string(mode);
        rule = relation[key].empty() ? rule : ruleIn(relation[key]);
        for (const auto& [value, when, isForCalls] : clausesIn(relation[key + ":conditional"], user)) {
            rule = ruleIn(value) != TurnRule::None || (when == When::Always && !isForCalls) ? ruleIn(value) : rule;
        }
    }
    return rule;
}

} // namespace routewright::roads
