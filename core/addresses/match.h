#pragma once

#include "domain/names.h"
#include "domain/scenario.h"

namespace routewright {

/// How sure a position is, from most to least. Only the first two need no review.
enum class Certainty : std::uint8_t { Checked, House, Likely, Street, Town };

template <>
inline constexpr Words<5> wordsFor<Certainty>{"checked", "house", "likely", "street", "town"};

struct AddressMatch {
    Position position;
    Certainty certainty = Certainty::Town;
    std::string label; ///< What was found there.
};

} // namespace routewright
