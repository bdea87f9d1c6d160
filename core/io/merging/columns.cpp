#include "io/merging/columns.h"

#include "domain/address_columns.h"
#include "domain/headings.h"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

namespace routewright {
namespace {

std::string ownName(std::string_view heading) {
    heading.remove_prefix(heading.starts_with(ownPrefix) ? ownPrefix.size() : 0);
    const std::string folded = foldedName(heading);
    return folded.empty() ? std::string(heading) : folded;
}

/// Equal for two columns that hold the same thing.
std::vector<std::string> meaningsOf(const Table& table, TableKind kind) {
    const std::vector<ColumnRole> roles = rolesOf(kind, table);
    const AddressColumns address(kind, table);
    std::vector<std::string> meanings;
    for (int column = 0; column < table.columnCount(); ++column) {
        if (roles[column].info != nullptr) {
            meanings.push_back(fmt::format("role {}", roles[column].info->name));
        } else if (const std::optional<AddressColumns::Part> part = address.partOf(column)) {
            meanings.push_back(fmt::format("address {}", std::to_underlying(*part)));
        } else {
            meanings.push_back("own " + ownName(table.header()[column]));
        }
    }
    return meanings;
}

} // namespace

std::vector<std::string> headingsReadLike(const Table& open, const Table& imported, TableKind kind) {
    const std::vector<ColumnRole> openRoles = rolesOf(kind, open);
    std::map<std::string, bool> isMarkedOwn;
    for (int column = 0; column < open.columnCount(); ++column) {
        if (const std::string& heading = open.header()[column]; openRoles[column].info == nullptr) {
            isMarkedOwn[ownName(heading)] = heading.starts_with(ownPrefix);
        }
    }
    std::vector<std::string> header = imported.header();
    std::set<const ColumnInfo*> heldByOthers;
    for (const std::string& heading : header) {
        if (!isMarkedOwn.contains(ownName(heading))) {
            heldByOthers.insert(roleOf(kind, heading).info);
        }
    }
    const std::vector<ColumnRole> roles = rolesOf(kind, imported);
    for (int column = 0; column < imported.columnCount(); ++column) {
        const auto own = isMarkedOwn.find(ownName(header[column]));
        if (roles[column].info != nullptr && own != isMarkedOwn.end() &&
            (own->second || heldByOthers.contains(roles[column].info))) {
            header[column].insert(0, ownPrefix);
        }
    }
    return header;
}

std::vector<int> counterpartsIn(const Table& open, const Table& imported, TableKind kind) {
    std::multimap<std::string, int> unmatched;
    for (int column = 0; std::string & meaning : meaningsOf(open, kind)) {
        unmatched.emplace(std::move(meaning), column++);
    }
    std::vector<int> counterparts;
    for (const std::string& meaning : meaningsOf(imported, kind)) {
        const auto first = unmatched.lower_bound(meaning);
        counterparts.push_back(first != unmatched.end() && first->first == meaning ? unmatched.extract(first).mapped()
                                                                                   : -1);
    }
    return counterparts;
}

} // namespace routewright
