#pragma once

#include "addresses/match.h"

namespace routewright::addresses {

struct Town {
    AddressMatch centre;
    std::string country; ///< Its code, in lower case.
    std::string region;  ///< The same, or a US state's.
};

/// The built-in towns with that key, largest first.
[[nodiscard]] std::vector<Town> townsNamed(const std::string& key);

/// Its code, by a name or a code. Empty if it is none.
[[nodiscard]] std::string countryNamed(const std::string& key);

} // namespace routewright::addresses
