#pragma once

#include "domain/settings.h"
#include "domain/table.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

/// Each column is described once, for the readers, the preview, the templates and the manual. A rule's are in its
/// folder.
namespace routewright {

/// How a value is typed and shown.
enum class ValueKind : std::uint8_t { Text, Number, Time, Choice };

/// What a column's cells are, which a guess from its heading is tested against.
enum class Holds : std::uint8_t {
    Id,
    Text,
    List,
    Days,
    Degrees,
    Number,
    Count,
    TimeOfDay,
    Span, ///< A duration.
    YesOrNo,
    Point,  ///< Both coordinates.
    Window, ///< Both times.
    Anything,
};

/// What a column or a setting measures, and so which units it takes.
enum class Measure : std::uint8_t {
    None,
    Load,
    Volume,
    FurtherLoad, ///< Each has a unit of its own.
    Time,
    Distance,
    Speed,
    Energy,
    Power,
    Consumption,
    Emission,
    Money,
    MoneyPerDistance,
    MoneyPerHour,
    MoneyPerEnergy,
};

[[nodiscard]] constexpr bool isLoad(Measure measure) {
    return measure == Measure::Load || measure == Measure::Volume || measure == Measure::FurtherLoad;
}

enum class ColumnUse : std::uint8_t {
    Label,     ///< Says which thing a row is, or where.
    Limit,     ///< Changes the plan, so a heading that may be one is asked about.
    Record,    ///< Routewright writes it, so only its standard name counts.
    Address,   ///< Stays the user's own too. Several columns may hold one part.
    Layout,    ///< The import turns it into other columns.
    Unplanned, ///< A limit that no model keeps.
    Pattern,   ///< Stands for the columns of every further load.
};

struct ColumnInfo {
    std::string_view name;
    unsigned tables = 0; ///< A bit for each kind.
    Holds holds = Holds::Number;
    Measure measure = Measure::None;
    ColumnUse use = ColumnUse::Limit;
    std::string_view title; ///< In a planner's words, to stand in a sentence.
    std::string_view words; ///< The headings that mean it, as io/recognition/heading_match.h describes.
    std::string_view help;  ///< For the manual.
    /// The model whose templates have it, if not all do. Only `dispatch` keeps its columns to itself.
    std::optional<ModelKind> preset = std::nullopt;

    [[nodiscard]] bool isIn(TableKind table) const { return ((tables >> std::to_underlying(table)) & 1U) != 0; }
    /// The scenario's readers take it.
    [[nodiscard]] bool isRead() const { return use <= ColumnUse::Record; }
    [[nodiscard]] ValueKind kind() const;
};

/// Short names for the lists of columns.
namespace column_terms {

using enum Holds;
using enum ColumnUse;
using M = Measure;

constexpr unsigned bitOf(TableKind table) {
    return 1U << std::to_underlying(table);
}

inline constexpr unsigned jobs = bitOf(TableKind::Customers) | bitOf(TableKind::History);
inline constexpr unsigned depots = bitOf(TableKind::Depots);
inline constexpr unsigned rechargers = bitOf(TableKind::Rechargers);
inline constexpr unsigned drivers = bitOf(TableKind::Drivers);
inline constexpr unsigned settingRows = bitOf(TableKind::Settings);
inline constexpr unsigned legs = bitOf(TableKind::Matrix);
inline constexpr unsigned speeds = bitOf(TableKind::Traffic);
inline constexpr unsigned sites = depots | rechargers;
inline constexpr unsigned places = jobs | sites;

} // namespace column_terms

/// In the order of the manual.
[[nodiscard]] std::span<const ColumnInfo* const> columnsOf(TableKind table);

/// Null if the table has no column with that very name.
[[nodiscard]] const ColumnInfo* columnNamed(TableKind table, std::string_view name);

} // namespace routewright
