#pragma once

#include "domain/settings.h"
#include "routewright/plan.h"

#include <array>
#include <optional>
#include <string_view>

/// The words that files and the command line use for each enumeration, in the order of its values.
namespace routewright {

template <size_t Count>
using Words = std::array<std::string_view, Count>;

template <class Enum>
inline constexpr std::nullptr_t wordsFor{};

template <>
inline constexpr Words<6> wordsFor<ModelKind>{"standard", "longhaul", "consistent", "crowd", "flexible", "dispatch"};
template <>
inline constexpr Words<2> wordsFor<DistanceUnit>{"km", "mi"};
template <>
inline constexpr Words<3> wordsFor<Rounding>{"none", "nearest", "truncate_1"};
template <>
inline constexpr Words<2> wordsFor<Waiting>{"allowed", "forbidden"};
template <>
inline constexpr Words<2> wordsFor<Layovers>{"forbidden", "allowed"};
template <>
inline constexpr Words<3> wordsFor<HoursRule>{"none", "us", "eu"};
template <>
inline constexpr Words<2> wordsFor<Charging>{"partial", "full"};
template <>
inline constexpr Words<2> wordsFor<Departure>{"free", "shift_start"};
template <>
inline constexpr Words<2> wordsFor<LoadRule>{"on_board", "total"};
template <>
inline constexpr Words<3> wordsFor<RoadProfile>{"car", "truck", "bicycle"};
template <>
inline constexpr Words<4> wordsFor<Policy>{"lookahead", "myopic", "adaptive", "min-travel"};
template <>
inline constexpr Words<2> wordsFor<Postponing>{"if_needed", "never"};
template <>
inline constexpr Words<9> wordsFor<EventKind>{"start",   "load", "pickup", "deliver", "recharge",
                                              "layover", "end",  "break",  "reload"};
template <>
inline constexpr Words<3> wordsFor<Outcome>{"outsourced", "declined", "unserved"};
template <>
inline constexpr Words<5> wordsFor<Cause>{"", "cost", "crowded_out", "impossible_alone", "consistency"};
template <>
inline constexpr Words<3> wordsFor<ChangeKind>{"driver", "day", "time"};
template <>
inline constexpr Words<5> wordsFor<Status>{"optimal", "feasible", "partial", "infeasible", "no_plan"};

template <class Enum>
constexpr std::string_view wordFor(Enum value) {
    return wordsFor<Enum>[static_cast<size_t>(value)];
}

template <class Enum>
constexpr std::optional<Enum> fromWord(std::string_view word) {
    for (size_t index = 0; index < wordsFor<Enum>.size(); ++index) {
        if (wordsFor<Enum>[index] == word) {
            return static_cast<Enum>(index);
        }
    }
    return std::nullopt;
}

} // namespace routewright
