#include "io/recognition/load_kinds.h"
#include "io/recognition/recognise.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <tuple>

namespace routewright {
namespace {

bool isBareAmount(const Clues& clues) {
    return clues.heading.has("amount") && !clues.heading.has("load weight capacity");
}

/// One table's columns for a load. If one has been settled, it is the only choice.
struct Side {
    Evidence* table;
    std::string_view name;
    std::string_view secondName; ///< For the volume.
    std::vector<Clues*> loads;
    Clues* settled = nullptr;

    Side(Evidence* table, std::string_view name, std::string_view secondName)
        : table(table), name(name), secondName(secondName) {
        if (table == nullptr) {
            return;
        }
        const std::optional<int> known = table->draft().find(name);
        settled = known ? &table->columns()[*known] : nullptr;
        for (Clues& clues : table->columns()) {
            // An "Amount" with cents is money.
            const bool isAmount =
                clues.heading.words.size() == 1 && isBareAmount(clues) &&
                (kindOf(clues) == LoadKind::Weight || (clues.values.fit(Holds::Count) && !clues.values.haveCents()));
            if (clues.mayMatter() && clues.best() != nullptr && clues.best()->column->name == name &&
                (clues.best()->isSure() || isAmount) && clues.values.fit(Holds::Number)) {
                loads.push_back(&clues);
            }
        }
    }

    /// Null stands for no column.
    [[nodiscard]] std::vector<Clues*> choices() const {
        return settled != nullptr || loads.empty() ? std::vector{settled} : loads;
    }
    [[nodiscard]] bool isNamed() const {
        return settled != nullptr &&
               (table->draft().isStandard(settled->index) || table->draft().isAnswered(settled->index));
    }
    [[nodiscard]] bool hasOpen(LoadKind kind) const {
        return table != nullptr && std::ranges::any_of(table->columns(), [&](const Clues& clues) {
                   return &clues != settled && !clues.values.areNothing() && clues.best() != nullptr &&
                          clues.best()->column->name == name && kindOf(clues) == kind;
               });
    }
};

/// A vehicle's "Weight" may be its own, but under the very heading of the orders' load it is the capacity.
void takeNamesakes(const Side& jobs, Side& drivers) {
    if (drivers.table == nullptr) {
        return;
    }
    for (Clues& clues : drivers.table->columns()) {
        const bool isGuess = clues.mayMatter() && clues.best() != nullptr &&
                             clues.best()->column->name == drivers.name && clues.best()->isGuess;
        if (isGuess &&
            std::ranges::any_of(
                jobs.loads,
                [&](const Clues* load) { return jobs.table->quoted(*load) == drivers.table->quoted(clues); }) &&
            std::ranges::none_of(drivers.loads, [](const Clues* room) { return kindOf(*room) == LoadKind::Weight; })) {
            drivers.loads.push_back(&clues);
        }
    }
}

/// Where no heading is surely a load: a unit that the capacity names too, a weight, or a lone "Number of …".
void takePartlyKnownLoad(Side& jobs, const Side& drivers) {
    if (jobs.table == nullptr || jobs.settled != nullptr) {
        return;
    }
    const std::vector<Clues*> rooms = drivers.choices();
    std::vector<Clues*> found;
    for (Clues& clues : jobs.table->columns()) {
        if (!clues.mayMatter() || !clues.values.fit(Holds::Number) || clues.heading.areAllKnown() ||
            clues.heading.has("pickup return price cost number maximum minimum each")) {
            continue;
        }
        const bool isCounted =
            rooms.front() == nullptr && clues.heading.words.size() == 2 && clues.heading.has("quantity");
        const bool hasRoom = std::ranges::any_of(rooms, [&](const Clues* room) {
            return room != nullptr && (clues.sharesUnknownWord(*room) ||
                                       (kindOf(clues) == kindOf(*room) && kindOf(clues) != LoadKind::Unnamed));
        });
        if (hasRoom || (jobs.loads.empty() && (isCounted || clues.heading.has("weight")))) {
            found.push_back(&clues);
        }
    }
    if (found.size() == 1) {
        jobs.loads.push_back(found.front());
    }
}

/// 0 for the same kind, 1 where one names none, and 2 for two that do not compare.
int mismatchOf(const Clues* load, const Clues* capacity) {
    if (load == nullptr || capacity == nullptr || kindOf(*load) == kindOf(*capacity)) {
        return 0;
    }
    const auto isVague = [](const Clues& clues) {
        return kindOf(clues) == LoadKind::Unnamed || kindOf(clues) == LoadKind::Items;
    };
    return isVague(*load) || isVague(*capacity) ? 1 : 2;
}

auto rankOf(const Clues* clues) {
    return clues == nullptr ? std::tuple(false, LoadKind::Weight, 0, false, false)
                            : std::tuple(isBareAmount(*clues), kindOf(*clues), std::max(1, clues->heading.numbering),
                                         clues->heading.isForOneItem(), clues->heading.has("net"));
}

void choose(Side& jobs, Side& drivers) {
    std::vector<std::pair<Clues*, Clues*>> pairs;
    for (Clues* load : jobs.choices()) {
        std::ranges::transform(drivers.choices(), std::back_inserter(pairs),
                               [&](Clues* room) { return std::pair(load, room); });
    }
    std::tie(jobs.settled, drivers.settled) = *std::ranges::min_element(pairs, {}, [](const auto& pair) {
        return std::tuple(mismatchOf(pair.first, pair.second), rankOf(pair.first), rankOf(pair.second));
    });
    for (Side* side : {&jobs, &drivers}) {
        if (side->settled != nullptr && side->settled->isOpen) {
            side->table->settle(*side->settled, side->name);
        }
    }
    if (mismatchOf(jobs.settled, drivers.settled) == 2 && !jobs.isNamed()) {
        jobs.table->settle(*jobs.settled, "");
        jobs.table->ask(
            *jobs.settled,
            fmt::format("is another kind of load than the vehicles' {}.", drivers.table->quoted(*drivers.settled)), "");
    }
}

/// A load for which the other table surely has no counterpart limits nothing.
bool isHarmless(const Clues& further, const Side& own, const Side& other) {
    const LoadKind kind = kindOf(further);
    if (isBareAmount(further) ||
        (kind != LoadKind::Weight && own.settled->heading.isForOneItem() && !other.hasOpen(kind))) {
        return true;
    }
    // Should a capacity without a unit count items, the weights are the more careful reading.
    if (kind == LoadKind::Items && !other.hasOpen(kind) && further.values.largest() <= own.settled->values.largest()) {
        return true;
    }
    if (further.heading.has("net") && kind == kindOf(*own.settled)) {
        return true;
    }
    if (other.table == nullptr) {
        // Net beside gross, or a count of the items in a shop's order.
        return own.name == "demand" && (kind == LoadKind::Items || (own.isNamed() && kind == LoadKind::Weight));
    }
    // Cartons may stand on the pallets, but not in an order that has none.
    const Table& table = own.table->draft().table;
    if (own.name == "demand" && other.settled != nullptr && kindOf(*own.settled) == LoadKind::Pallets &&
        std::ranges::any_of(std::views::iota(0, table.rowCount()), [&](int row) {
            const auto isNone = [&](const Clues& clues) {
                return table.cell(row, clues.index).empty() || table.cell(row, clues.index) == "0";
            };
            return isNone(*own.settled) && !isNone(further) && kind == LoadKind::Parcels;
        })) {
        return false;
    }
    const bool isSecondOfItsKind = kind == kindOf(*own.settled) && further.heading.numbering == 0;
    const bool isClear = own.isNamed() || other.settled == nullptr ||
                         (mismatchOf(own.settled, other.settled) == 0 && !isSecondOfItsKind);
    return isClear && !other.hasOpen(kind);
}

/// For those without a counterpart. Where the other table is yet to come, they are taken as they are named.
void askAboutFurtherLoads(const Side& own, const Side& other) {
    for (Clues* further : own.loads) {
        if (!further->isOpen) {
            continue;
        }
        const std::string name = furtherLoadName(*further);
        const std::string column = fmt::format("{}_{}", own.name, name);
        const bool isFree = !name.empty() && kindOf(*further) != LoadKind::Weight && !own.table->draft().has(column);
        if (isHarmless(*further, own, other)) {
            own.table->settle(*further, "");
        } else if (isFree && other.table == nullptr) {
            own.table->settle(*further, column);
        } else {
            own.table->ask(*further,
                           fmt::format("is a load beside {}, and no column of the other table surely goes with it.",
                                       own.table->quoted(*own.settled)),
                           isFree ? column : "");
        }
    }
}

/// Crates that come back take no room in kilograms.
void askAboutUnlikeCollections(const Side& jobs) {
    for (Clues& clues : jobs.settled != nullptr ? std::span(jobs.table->columns()) : std::span<Clues>()) {
        if (clues.mayMatter() && clues.isSurely("collect") && mismatchOf(&clues, jobs.settled) == 2) {
            jobs.table->ask(
                clues,
                fmt::format("is collected, but is another kind of load than {}.", jobs.table->quoted(*jobs.settled)),
                "");
        }
    }
}

/// A capacity without loads, or loads without a capacity, may have its counterpart under a heading that is not known.
void askForCounterpart(const Side& lacking, const Side& other) {
    for (Clues& clues : lacking.table->columns()) {
        const bool isOtherSecond = lacking.name == "capacity" && clues.isSurely(lacking.secondName) &&
                                   kindOf(*other.settled) == LoadKind::Unnamed &&
                                   std::ranges::none_of(other.table->columns(), [&](const Clues& own) {
                                       return own.isSurely(other.secondName);
                                   });
        const bool isUnknown = clues.best() == nullptr && !clues.heading.has(~sensesNamed("filler"));
        if (clues.mayMatter() && clues.values.fit(Holds::Number) && !clues.values.areDegrees(180) &&
            (isOtherSecond || (isUnknown && clues.index > 0))) {
            lacking.table->ask(
                clues,
                fmt::format("may be the counterpart of {}, which has none.", other.table->quoted(*other.settled)),
                std::string(lacking.name));
            return;
        }
    }
}

} // namespace

void settleLoads(Evidence* jobs, Evidence* drivers) {
    Side loads(jobs, "demand", "volume");
    Side rooms(drivers, "capacity", "volume_capacity");
    takeNamesakes(loads, rooms);
    takePartlyKnownLoad(loads, rooms);
    choose(loads, rooms);
    if (jobs != nullptr && drivers != nullptr) {
        settleFurtherLoads(*jobs, *drivers);
    }
    askAboutUnlikeCollections(loads);
    for (const auto& [own, other] : {std::tie(loads, rooms), std::tie(rooms, loads)}) {
        if (own.settled != nullptr) {
            askAboutFurtherLoads(own, other);
        } else if (own.table != nullptr && other.settled != nullptr) {
            askForCounterpart(own, other);
        }
    }
}

} // namespace routewright
