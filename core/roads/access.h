#pragma once

#include "roads/extract.h"
#include "roads/road_user.h"

/// Whom OpenStreetMap's tags let in. A rule that holds at any time at which the vehicle may be out holds all day.
namespace routewright::roads {

/// From the widest to the narrowest.
enum class Permission : std::uint8_t {
    Open,
    Local,   ///< Only on the way to or from a call there.
    Private, ///< Likewise, by leave of the one who is called on.
    Closed,
};

/// From the most general to the most specific, which counts.
[[nodiscard]] std::span<const std::string_view> modesOf(RoadProfile profile);

/// By the access tags and the limits on size. `ending` as in ":forward". A plain `access` tag opens nothing that is
/// closed by its kind.
[[nodiscard]] Permission permissionOn(const Tags& tags, const RoadUser& user, Permission byKind,
                                      std::string_view ending = {});

[[nodiscard]] Permission permissionAt(const Tags& node, const RoadUser& user);

enum class TurnRule : std::uint8_t { None, Forbidden, Only };

[[nodiscard]] TurnRule turnRuleOf(const Tags& relation, const RoadUser& user);

} // namespace routewright::roads
