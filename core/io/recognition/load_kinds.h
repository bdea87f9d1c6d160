#pragma once

#include "io/recognition/evidence.h"
#include "io/text/unit_book.h"

namespace routewright {

/// In the order in which they are preferred.
enum class LoadKind : std::uint8_t { Weight, Unnamed, Pallets, Parcels, Items };

[[nodiscard]] inline LoadKind kindOf(const Clues& clues) {
    if (clues.heading.mentions("weight") || areAlike(clues.values.unit(), "kg")) {
        return LoadKind::Weight;
    }
    if (clues.heading.mentions("pallet parcel")) {
        return clues.heading.mentions("pallet") ? LoadKind::Pallets : LoadKind::Parcels;
    }
    return clues.heading.mentions("quantity") ? LoadKind::Items : LoadKind::Unnamed;
}

/// The NAME of `demand_NAME`, from what the heading counts. Empty if it does not say.
[[nodiscard]] std::string furtherLoadName(const Clues& clues);

/// For the things, such as pallets, that both tables count beside their first load.
void settleFurtherLoads(Evidence& jobs, Evidence& drivers);

} // namespace routewright
