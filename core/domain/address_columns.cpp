#include "domain/address_columns.h"

#include "domain/headings.h"
#include "domain/synonyms.h"

namespace routewright {

AddressColumns::AddressColumns(TableKind kind, const Table& table) : table_(&table), isIncluded_(table.columnCount()) {
    constexpr std::array headings{"address address1 addressline1 fulladdress deliveryaddress street streetaddress "
                                  "streetname adresse rue strasse anschrift lieferadresse direccion calle",
                                  "housenumber houseno streetnumber hausnummer hausnr numero",
                                  "postcode postalcode zip zipcode plz postleitzahl cp codepostal codigopostal",
                                  "city town ville commune ort stadt ciudad localidad municipio",
                                  "state province country pays land pais"};
    const std::vector<ColumnRole> roles = rolesOf(kind, table);
    for (size_t part = 0; part < headings.size(); ++part) {
        for (int column = 0; column < table.columnCount(); ++column) {
            const std::string& heading = table.header()[column];
            if (roles[column].info == nullptr && isAmong(foldedName(heading), headings.at(part))) {
                columns_.emplace_back(static_cast<Part>(part), column);
                isIncluded_[column] = true;
            }
        }
    }
}

std::string AddressColumns::join(int row, bool isRegion) const {
    std::string text;
    for (const auto& [part, column] : columns_) {
        if (const std::string& cell = table_->row(row)[column];
            !matchKey(cell).empty() && isRegion == (part == Region)) {
            const std::string_view separator = part == Number ? " " : ", ";
            text.append(text.empty() ? "" : separator).append(cell);
        }
    }
    return text;
}

} // namespace routewright
