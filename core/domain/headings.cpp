#include "domain/headings.h"

#include "domain/synonyms.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <unordered_map>
#include <utility>

namespace routewright {
namespace {

/// Longer headings are sentences.
constexpr size_t longestHeading = 200;

/// Those that planners add without brackets, as in weight_kg.
constexpr std::string_view bareUnits = "kg t lb lbs min mins minutes h hours s sec km mi miles m m3 kwh kw eur usd gbp";

using RolesByName = std::unordered_map<std::string, ColumnRole>;

/// Standard names come first, and so win.
RolesByName rolesByNameIn(TableKind kind) {
    RolesByName roles;
    for (const ColumnInfo& info : knownColumns(kind)) {
        roles.emplace(matchKey(info.name), ColumnRole{&info, false});
    }
    for (const ColumnInfo& info : knownColumns(kind)) {
        for (const auto synonym : synonymsOf(kind, info.name) | std::views::split(' ')) {
            roles.emplace(std::string_view(synonym), ColumnRole{&info, true});
        }
    }
    roles.erase("");
    return roles;
}

ColumnRole roleOfName(TableKind kind, std::string_view name) {
    static const auto byKind = [] {
        std::array<RolesByName, allTableKinds.size()> all;
        std::ranges::transform(allTableKinds, all.begin(), rolesByNameIn);
        return all;
    }();
    const RolesByName& roles = byKind.at(std::to_underlying(kind));
    const auto found = roles.find(foldedName(name));
    return found == roles.end() ? ColumnRole() : found->second;
}

} // namespace

Heading::Heading(std::string_view text) : name(text) {
    const size_t opens = text.find_first_of("([");
    const size_t gap = text.find_last_of(" _");
    if (opens != std::string_view::npos && opens > 0 && (text.ends_with(')') || text.ends_with(']'))) {
        name = text.substr(0, opens);
        remark = text.substr(opens + 1, text.size() - opens - 2);
    } else if (gap != std::string_view::npos && isAmong(matchKey(text.substr(gap + 1)), bareUnits)) {
        name = text.substr(0, gap);
        remark = text.substr(gap + 1);
        name.remove_suffix(name.ends_with(" in") || name.ends_with(" en") || name.ends_with("_in") ? 3 : 0);
    }
}

std::string foldedName(std::string_view name) {
    // U+00E0 to U+00FF, and their capitals.
    constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnooooo ouuuuyty";
    std::string key;
    for (size_t index = 0; index < name.size(); ++index) {
        const auto byte = static_cast<unsigned char>(name[index]);
        const auto next = static_cast<unsigned char>(index + 1 < name.size() ? name[index + 1] : 0);
        if (byte == 0xC3) {
            key += next == 0x9F ? "ss" : unaccented.substr(next & 0x1FU, 1);
            ++index;
        } else if (byte == 0xC2 || byte == 0xCC) {
            ++index; // Signs such as ° and º, and combining accents.
        } else if (byte >= 'A' && byte <= 'Z') {
            key += static_cast<char>(byte - 'A' + 'a');
        } else if ((byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9') || byte >= 0x80) {
            key += name[index];
        }
    }
    return key;
}

ColumnRole roleOf(TableKind kind, std::string_view heading) {
    if (heading.empty() || heading.size() > longestHeading) {
        return {};
    }
    const ColumnRole whole = roleOfName(kind, heading);
    const Heading parts(heading);
    if (whole.info != nullptr || parts.remark.empty()) {
        return whole;
    }
    return {roleOfName(kind, parts.name).info, true};
}

std::vector<ColumnRole> rolesOf(TableKind kind, const Table& table) {
    std::vector<ColumnRole> roles;
    std::vector<int> bestRanks(knownColumns(kind).size(), 2);
    const auto bestRankOf = [&](const ColumnRole& role) -> int& {
        return bestRanks[role.info - knownColumns(kind).data()];
    };
    // The standard name, that name with a unit, and a synonym.
    const auto rankOf = [&](int column) {
        const ColumnRole bare = roleOfName(kind, Heading(table.header()[column]).name);
        return roles[column].isGuessed ? 1 + static_cast<int>(bare.info == nullptr || bare.isGuessed) : 0;
    };
    for (int column = 0; column < table.columnCount(); ++column) {
        if (const ColumnRole role = roles.emplace_back(roleOf(kind, table.header()[column])); role.info != nullptr) {
            bestRankOf(role) = std::min(bestRankOf(role), rankOf(column));
        }
    }
    for (int column = 0; column < table.columnCount(); ++column) {
        ColumnRole& role = roles[column];
        if (role.info != nullptr && rankOf(column) > bestRankOf(role)) {
            role = {};
        } else if (role.info != nullptr && role.isGuessed && role.info->kind == ValueKind::Text) {
            bestRankOf(role) = 0;
        }
    }
    return roles;
}

std::optional<int> findColumn(TableKind kind, const Table& table, std::string_view name) {
    const std::vector<ColumnRole> roles = rolesOf(kind, table);
    const auto found = std::ranges::find_if(
        roles, [&](const ColumnRole& role) { return role.info != nullptr && role.info->name == name; });
    return found == roles.end() ? std::nullopt : std::optional(static_cast<int>(found - roles.begin()));
}

std::optional<std::pair<TableKind, bool>> tableNamed(std::string_view name) {
    const std::string key = foldedName(name);
    for (const TableKind kind : allTableKinds) {
        if (key == nameOf(kind) || isAmong(key, synonymsOf(kind))) {
            return std::pair(kind, key == nameOf(kind));
        }
    }
    return std::nullopt;
}

} // namespace routewright
