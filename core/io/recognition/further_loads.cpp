#include "domain/wording.h"
#include "io/recognition/load_kinds.h"

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

/// Each is held against each of the other table.
constexpr size_t mostFigureColumns = 100;

/// Those that say what is counted, and not that it is counted or limited.
auto thingWordsOf(const Clues& clues) {
    return clues.heading.words | std::views::filter([](const HeadingWords::Word& word) {
               return word.has("pallet parcel cold") ||
                      !word.has("filler load capacity quantity number count maximum vehicle job pickup return place");
           });
}

/// "Pallet places" and "Paletten" count one thing, and so do "Crates" and "Max crate count".
std::vector<std::string> thingOf(const Clues& clues) {
    constexpr size_t stem = 4;
    std::vector<std::string> thing;
    for (const HeadingWords::Word& word : thingWordsOf(clues)) {
        thing.push_back(word.has("pallet") ? "pallet"
                                           : word.text.substr(0, word.text.size() - (word.text.ends_with('s') ? 1 : 0))
                                                 .substr(0, word.has("parcel") ? stem - 1 : 2 * stem));
    }
    std::ranges::sort(thing);
    thing.erase(std::ranges::unique(thing).begin(), thing.end());
    return thing;
}

std::vector<Clues*> figuresIn(Evidence& table) {
    std::vector<Clues*> found;
    for (Clues& clues : table.columns()) {
        if (clues.mayMatter() && clues.values.fit(Holds::Number) && !clues.isMoney &&
            !clues.heading.has("cost price time duration minutes each") && !thingOf(clues).empty() &&
            found.size() < mostFigureColumns) {
            found.push_back(&clues);
        }
    }
    return found;
}

bool isCollected(const Clues& clues) {
    return clues.heading.has("pickup return");
}

/// "Capacity Crates" or "Crates" goes with a `demand_crates` of the other table.
void settleCounterparts(Evidence& table, std::string_view prefix, const SheetDraft& other,
                        std::string_view othersPrefix) {
    for (Clues* clues : figuresIn(table)) {
        const std::string name = "_" + furtherLoadName(*clues);
        const std::string column = std::string(prefix == "demand" && isCollected(*clues) ? "collect" : prefix) + name;
        if (other.has(std::string(othersPrefix) + name) && !table.draft().has(column)) {
            table.settle(*clues, column);
        }
    }
}

} // namespace

std::string furtherLoadName(const Clues& clues) {
    std::vector<std::string> words;
    for (const HeadingWords::Word& word : thingWordsOf(clues)) {
        words.push_back(word.has("pallet") ? "pallets" : word.text);
    }
    words.erase(std::ranges::unique(words).begin(), words.end());
    return joined(words, "_");
}

void settleFurtherLoads(Evidence& jobs, Evidence& drivers) {
    settleCounterparts(jobs, "demand", drivers.draft(), "capacity");
    settleCounterparts(drivers, "capacity", jobs.draft(), "demand");
    const std::vector<Clues*> loads = figuresIn(jobs);
    for (Clues* room : figuresIn(drivers)) {
        const bool isSure = (room->heading.mentions("pallet parcel") || room->heading.has("capacity")) &&
                            !room->heading.mentions("volume");
        const auto matches = [&](const Clues* load) {
            return load->isOpen && isSure && thingOf(*load) == thingOf(*room);
        };
        const auto first = std::ranges::find_if(loads, matches);
        if (first == loads.end()) {
            continue;
        }
        const std::string name = furtherLoadName(**first);
        if (drivers.draft().has("capacity_" + name)) {
            continue;
        }
        drivers.settle(*room, "capacity_" + name);
        for (Clues* load : loads | std::views::filter(matches)) {
            if (const std::string column = (isCollected(*load) ? "collect_" : "demand_") + name;
                !jobs.draft().has(column)) {
                jobs.settle(*load, column);
            }
        }
    }
}

} // namespace routewright
