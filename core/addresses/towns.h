#pragma once

#include "addresses/match.h"

#include <span>

namespace routewright::addresses {

struct Town {
    AddressMatch centre;
    double reach = 3000; ///< In metres: how far from the centre a house may still lie in it.
    bool isPartOfOne = false;
    std::string country; ///< A built-in town's code, in lower case.
    std::string region;  ///< The same, or its state's in the United States, Canada and Australia.
};

/// The built-in towns with that key, largest first.
[[nodiscard]] std::span<const Town* const> townsNamed(const std::string& key);

/// Its code, by a name or a code. Empty if it is none.
[[nodiscard]] std::string countryNamed(const std::string& key);

/// The same for a state.
[[nodiscard]] std::string stateNamed(const std::string& key);

} // namespace routewright::addresses
