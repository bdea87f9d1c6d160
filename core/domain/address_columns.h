#pragma once

#include "domain/table.h"

namespace routewright {

/// An address may be in one column or several. They stay the user's own, and so are exported with the stops.
class AddressColumns {
public:
    /// The table must outlive it.
    AddressColumns(TableKind kind, const Table& table);

    [[nodiscard]] bool areAbsent() const { return columns_.empty() || columns_.front().first == Region; }
    [[nodiscard]] bool includes(int column) const { return isIncluded_[column]; }

    /// Without the state and the country, which could be taken for towns.
    [[nodiscard]] std::string textOf(int row) const { return join(row, false); }
    [[nodiscard]] std::string regionOf(int row) const { return join(row, true); }

private:
    enum Part : std::uint8_t { Street, Number, Postcode, City, Region };

    [[nodiscard]] std::string join(int row, bool isRegion) const;

    const Table* table_;
    std::vector<std::pair<Part, int>> columns_;
    std::vector<bool> isIncluded_;
};

[[nodiscard]] inline bool hasAddresses(TableKind kind, const Table& table) {
    return !AddressColumns(kind, table).areAbsent();
}

} // namespace routewright
