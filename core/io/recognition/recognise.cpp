#include "io/recognition/recognise.h"

#include "io/text/strings.h"

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

/// Unless a row has two places, "Pickup address" and "Pickup from" are about the stop itself.
void takePickupsForStops(SheetDraft& jobs) {
    if (!jobs.placeColumns().empty() && (jobs.holderOf("pickup_position") || jobs.has("pickup_address"))) {
        return;
    }
    constexpr std::string_view prefix = "pickup_";
    for (int column = 0; column < jobs.table.columnCount(); ++column) {
        const std::string meaning = jobs.table.meanings()[column];
        if (!meaning.starts_with(prefix) || jobs.isAnswered(column) || jobs.isStandard(column)) {
            continue;
        }
        const std::string own = meaning == "pickup_address" ? "street" : meaning.substr(prefix.size());
        const bool isFree =
            own == "street" || (!jobs.holderOf(trimmed(Heading(own).name)) &&
                                !(isAmong(trimmed(Heading(own).name), "earliest latest") && jobs.has("window")));
        jobs.table.setMeaning(column, isFree ? own : "");
        if (!isFree && !ColumnValues(jobs.table, column).areNothing()) {
            jobs.ask(column,
                     jobs.quotedHeading(column) + " seems to be about a pickup, but no column says where that is.", "");
        }
    }
}

bool listsLegs(const SheetDraft& matrix) {
    const Table& table = matrix.table;
    const bool repeatsIds =
        table.rowCount() > 0 && std::ranges::contains(table.header() | std::views::drop(1), table.cell(0, 0));
    return table.columnCount() == 0 || matrix.has("to") ||
           (!repeatsIds && knownHeadings(table.header(), matrix.kind) >= 2);
}

/// Of a square matrix, which holds distances unless this says otherwise.
std::string meaningOfCorner(const std::string& heading) {
    const bool isTime = HeadingWords(heading).has("time duration minutes");
    return isTime ? meaningOf("duration", unitIn(heading, Measure::Time))
                  : meaningOf("distance", unitIn(heading, Measure::Distance));
}

/// A standard name that planners also use for something else.
std::string_view doubtfulNameIn(SheetDrafts& drafts, TableKind kind) {
    const SheetDraft* drivers = draftOf(drafts, TableKind::Drivers);
    const auto driversHave = [&](std::string_view senses) {
        return drivers != nullptr && std::ranges::any_of(drivers->table.header(), [&](const std::string& heading) {
                   return HeadingWords(heading).has(senses);
               });
    };
    if (kind == TableKind::Customers) {
        // Where the drivers have zones too, they are territories.
        return driversHave("zone") && !drafts.contains(TableKind::Traffic) ? "zone" : "";
    }
    return kind == TableKind::Drivers && !driversHave("capacity height width") ? "weight" : "";
}

/// Where the orders have no load, a vehicle's weight cannot be its room for one.
void settleOwnWeight(Evidence& drivers, Evidence* jobs) {
    const bool needsCapacity = jobs != nullptr && jobs->draft().has("demand") && !drivers.draft().has("capacity");
    for (Clues& clues : drivers.columns()) {
        const ColumnInfo* named = columnMeant(TableKind::Drivers, drivers.draft().table.header()[clues.index]);
        if (clues.isOpen && named != nullptr && named->name == "weight" && !needsCapacity && jobs != nullptr &&
            !drivers.draft().has("weight")) {
            drivers.settle(clues, "weight");
        }
    }
}

} // namespace

void recogniseColumns(SheetDrafts& drafts, ModelKind model) {
    std::map<TableKind, Evidence> tables;
    for (auto& [kind, draft] : drafts) {
        // A square matrix has ids for headings, and millions of cells.
        if (kind != TableKind::Matrix || listsLegs(draft)) {
            Evidence& table = tables.emplace(kind, draft).first->second;
            table.doubt(doubtfulNameIn(drafts, kind));
            settleStandardNames(table);
            askAboutNegations(table);
        } else if (!draft.isAnswered(0)) {
            draft.table.setMeaning(0, meaningOfCorner(draft.table.header().front()));
        }
    }
    const auto evidenceOf = [&](TableKind kind) { return tables.contains(kind) ? &tables.at(kind) : nullptr; };
    Evidence* jobs = evidenceOf(TableKind::Customers);
    Evidence* drivers = evidenceOf(TableKind::Drivers);
    settleLoads(jobs, drivers);
    settleLoads(evidenceOf(TableKind::History), nullptr);
    const SheetDraft* matrix = draftOf(drafts, TableKind::Matrix);
    for (auto& [kind, table] : tables) {
        settleByHeadings(table, model, matrix != nullptr ? &matrix->table : nullptr);
        settleByValues(table);
    }
    if (jobs != nullptr && drivers != nullptr) {
        holdLoadsAgainstCapacity(*jobs, *drivers);
        settleSharedColumns(*jobs, *drivers);
    }
    if (drivers != nullptr) {
        settleOwnWeight(*drivers, jobs);
    }
    for (auto& [kind, table] : tables) {
        // The past sets no limits.
        if (kind != TableKind::History && kind != TableKind::Settings) {
            askAboutLimits(table);
        }
    }
    if (drivers != nullptr) {
        askAboutOvertimeRate(*drivers);
    }
    if (jobs != nullptr) {
        askAboutReadyTimes(*jobs);
        askAboutIdleSkills(*jobs, drivers);
        takePickupsForStops(jobs->draft());
    }
    for (auto& [kind, draft] : drafts) {
        for (int column = 0; column < draft.table.columnCount(); ++column) {
            draft.sources[column].meaning = draft.table.meanings()[column];
        }
    }
}

std::string meaningByHeading(TableKind kind, const Table& table, std::string_view heading) {
    const ColumnInfo* column = columnMeant(kind, heading);
    if (const std::vector<HeadingMatch> matches = matchesOf(kind, HeadingWords(heading));
        column == nullptr && !matches.empty() && matches.front().isSure() && !matches.front().needsFit) {
        column = matches.front().column;
    }
    const bool isTaken =
        column != nullptr && column->use <= ColumnUse::Address && !findColumn(kind, table, column->name);
    return isTaken ? meaningOf(column->name, unitIn(heading, column->measure)) : "";
}

} // namespace routewright
