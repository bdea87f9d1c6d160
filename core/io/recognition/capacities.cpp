#include "io/recognition/load_kinds.h"
#include "io/recognition/recognise.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

/// A column that was settled as a load or a capacity, and holds something.
struct Settled {
    Evidence* table;
    Clues* clues = nullptr;
    std::string unit; ///< In its heading or its cells, if we know it.

    Settled(Evidence& evidence, std::string_view name) : table(&evidence) {
        if (const std::optional<int> column = evidence.draft().find(name);
            column && !evidence.columns()[*column].values.areNothing()) {
            clues = &evidence.columns()[*column];
            const std::string_view remark = Heading(evidence.draft().table.meanings()[*column]).remark;
            unit = remark.empty() ? clues->values.unit() : remark;
        }
    }

    [[nodiscard]] bool isAnswered() const { return table->draft().isAnswered(clues->index); }
    [[nodiscard]] std::string quoted() const { return table->quoted(*clues); }
    /// As "Capacity (sacks)" and "Gewicht (to)" do.
    [[nodiscard]] bool namesUnknownUnit() const {
        const std::vector<HeadingWords::Word>& words = clues->heading.words;
        return unit.empty() && !table->draft().isStandard(clues->index) && !words.empty() && words.back().isRemark &&
               (words.back().senses.none() || words.back().text == "to");
    }
};

/// By the start of the word for it, since "Crates" goes with "Max crate count".
bool countSameContainers(const HeadingWords& first, const HeadingWords& second) {
    const auto isContainer = [](const HeadingWords::Word& word) { return word.has("parcel"); };
    return std::ranges::any_of(first.words, [&](const HeadingWords::Word& word) {
        return isContainer(word) && std::ranges::any_of(second.words, [&](const HeadingWords::Word& other) {
                   return other.text.starts_with(word.text.substr(0, 2));
               });
    });
}

/// Where the orders have a volume, a capacity that is no weight may be the room for it.
void findRoomForVolume(const Settled& load, const Settled& room) {
    if (areAlike(room.unit, "m3") && (load.clues == nullptr || kindOf(*load.clues) == LoadKind::Weight)) {
        room.table->settle(*room.clues, "volume_capacity");
    } else if (load.clues == nullptr && kindOf(*room.clues) == LoadKind::Unnamed) {
        room.table->ask(*room.clues, "may be the room for the orders' volume, which is their only load.",
                        "volume_capacity");
    }
}

void compareUnits(const Settled& load, const Settled& room) {
    // No lorry carries so many tonnes.
    constexpr double mostTonnes = 100;
    UnitBook kilograms;
    const bool isInTonnes =
        kilograms.factorOf(Measure::Load, "kg") && kilograms.factorOf(Measure::Load, load.unit) == 1000;
    const bool areOtherContainers = kindOf(*load.clues) == LoadKind::Parcels &&
                                    kindOf(*room.clues) == LoadKind::Parcels &&
                                    !countSameContainers(load.clues->heading, room.clues->heading);
    if (isInTonnes && room.unit.empty() && room.clues->values.largest() > mostTonnes) {
        room.table->ask(
            *room.clues,
            fmt::format("is too large for the tonnes of {}, so it seems to be in kilograms.", load.quoted()),
            "capacity (kg)");
    } else if (areOtherContainers || (!load.unit.empty() && room.namesUnknownUnit())) {
        room.table->ask(*room.clues, fmt::format("may be in another unit than the orders' {}.", load.quoted()),
                        "capacity");
    } else if (!room.unit.empty() && load.namesUnknownUnit() && !load.isAnswered()) {
        load.table->ask(*load.clues, fmt::format("may be in another unit than the vehicles' {}.", room.quoted()),
                        load.clues->heading.words.back().text == "to" ? "demand (t)" : "demand");
    }
}

} // namespace

void holdLoadsAgainstCapacity(Evidence& jobs, Evidence& drivers) {
    const Settled load(jobs, "demand");
    const Settled room(drivers, "capacity");
    if (const Settled weight(drivers, "weight"); weight.clues != nullptr && !weight.isAnswered() &&
                                                 load.clues != nullptr && room.clues == nullptr &&
                                                 !weight.clues->heading.has("gvw")) {
        drivers.ask(*weight.clues, "may be what the vehicle weighs, or what it can carry.", "capacity");
    }
    if (room.clues == nullptr || room.isAnswered()) {
        return;
    }
    if (Settled(jobs, "volume").clues != nullptr && !drivers.draft().has("volume_capacity")) {
        findRoomForVolume(load, room);
    }
    if (load.clues != nullptr && drivers.draft().has("capacity")) {
        compareUnits(load, room);
    }
}

} // namespace routewright
