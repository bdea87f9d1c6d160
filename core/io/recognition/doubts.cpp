#include "domain/vehicle_kinds.h"
#include "domain/wording.h"
#include "io/recognition/odd_values.h"
#include "io/recognition/recognise.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

bool haveSameCells(const Table& table, int first, int second) {
    return std::ranges::all_of(std::views::iota(0, table.rowCount()), [&](int row) {
        return table.cell(row, first).empty() || table.cell(row, first) == table.cell(row, second);
    });
}

/// Each row that has a pickup's address has its position too.
bool isPickupPlaced(const SheetDraft& draft, const Clues& clues) {
    const auto position = draft.find("pickup_lat").or_else([&] { return draft.find("pickup_position"); });
    return std::ranges::all_of(std::views::iota(0, draft.table.rowCount()), [&](int row) {
        return draft.table.cell(row, clues.index).empty() || !draft.text(row, position).empty();
    });
}

/// For a column whose role another has taken.
void askAboutRival(Evidence& table, Clues& clues, const ColumnInfo& column, int winner) {
    const SheetDraft& draft = table.draft();
    const bool isTimeOfDay = column.holds == Holds::TimeOfDay || column.holds == Holds::Window;
    const bool isOutranked =
        draft.isStandard(winner) && clues.heading.numbering == 0 && clues.best()->isSure() && !isTimeOfDay;
    const bool isLastDay = column.holds == Holds::Days && clues.heading.has("until") && !clues.values.areAllSame();
    const bool isMereLabel = column.kind() == ValueKind::Text && !isTimeOfDay && !isLastDay;
    if (isOutranked || isMereLabel || clues.best()->isGuess || haveSameCells(draft.table, clues.index, winner)) {
        return;
    }
    if (column.name == "break_window" && clues.best()->isSure() && clues.fits(column)) {
        table.settle(clues, column.name);
        return;
    }
    if (column.name == "earliest" && clues.heading.has("ready")) {
        table.ask(clues, "may be when the goods are ready.", "release");
        return;
    }
    if (draft.kind == TableKind::Customers && isAmong(column.name, "earliest latest window")) {
        const std::string next = "next_" + std::string(column.name);
        const bool isSure = clues.best()->isSure() && clues.fits(column) &&
                            (clues.heading.numbering > 1 || clues.heading.has("daypart"));
        isSure ? table.settle(clues, next)
               : table.ask(clues, fmt::format("may be a second window beside {}.", draft.quotedHeading(winner)), "");
        return;
    }
    table.ask(clues,
              fmt::format("may be {} beside {}, and only one can be planned.",
                          isTimeOfDay ? "a second window" : column.title, draft.quotedHeading(winner)),
              "");
}

/// Under a load's heading: a reference such as PKG-001, or the unit that a product is counted in.
bool isLabel(const Table& table, const Clues& clues) {
    if (clues.heading.has("each number") || clues.values.are({Look::Date, Look::YesOrNo})) {
        return true;
    }
    const std::string& text = table.cell(0, clues.index);
    return clues.values.are({Look::Text}) && clues.values.areDistinct() && !text.empty() && !isDigit(text.front()) &&
           isDigit(text.back()) && text.find_first_of(" =:") == std::string::npos;
}

void askByHeading(Evidence& table, Clues& clues, const HeadingMatch& match) {
    const SheetDraft& draft = table.draft();
    const ColumnInfo& column = *match.column;
    // A fee is no reason to decline an order, unless the sheet says that some may be.
    if (column.name == "revenue" && clues.heading.has("income") && !draft.has("required")) {
        return;
    }
    if (column.name == "visits" && isFrequencyIdle(draft, clues)) {
        return;
    }
    if (column.name == "demand" && clues.heading.has("amount") &&
        (clues.values.haveCents() || !clues.values.unit().empty())) {
        return;
    }
    if (column.holds == Holds::Number && !clues.fits(column) && isLabel(draft.table, clues)) {
        return;
    }
    if (const std::optional<int> winner = draft.holderOf(column.name)) {
        askAboutRival(table, clues, column, *winner);
    } else if (column.name == "cost_per_hour" && clues.fits(column) && clues.values.largest() < 3) {
        table.ask(clues, "may be the cost for each minute.", meaningOf(column.name, "/min"));
    } else if (column.name == "window" && clues.values.are({Look::Clock, Look::DateTime})) {
        table.ask(clues, "has one time, which may be the latest to arrive.", "latest");
    } else if (clues.fits(column)) {
        const bool isOtherWay = isAmong(column.name, "demand volume") && clues.heading.has("pickup return");
        table.ask(clues, fmt::format("may be {}.", isOtherWay ? "a load that is collected" : column.title),
                  isOtherWay ? "collect" : std::string(column.name));
    } else if (!clues.values.are({Look::Date}) || clues.heading.has("delivery window")) {
        table.ask(clues, fmt::format("sounds like {}, but its values do not.", column.title), "");
    }
}

bool isSecondPosition(const SheetDraft& draft, const Clues& clues) {
    const std::optional<int> first = clues.best() != nullptr && clues.best()->column->holds == Holds::Degrees
                                         ? draft.find(clues.best()->column->name)
                                         : std::nullopt;
    return first && draft.kind == TableKind::Customers && !draft.isStandard(*first) && clues.values.areDegrees(180) &&
           !haveSameCells(draft.table, clues.index, *first);
}

/// Under a heading such as "Type", words for trucks and bicycles decide the roads. True if the column is dealt with.
bool settleVehicleKinds(Evidence& table, Clues& clues) {
    const SheetDraft& draft = table.draft();
    if (draft.kind != TableKind::Drivers || !clues.heading.has("type vehicle") || draft.has("profile")) {
        return false;
    }
    std::set<RoadProfile> kinds;
    std::optional<std::string> stranger;
    for (int row = 0; row < draft.table.rowCount(); ++row) {
        const std::string& text = draft.table.cell(row, clues.index);
        if (const std::optional<Vehicle> vehicle = vehicleCalled(text)) {
            kinds.insert(vehicle->profile);
        } else if (!trimmed(text).empty()) {
            stranger = text;
        }
    }
    const bool hasBicycles = kinds.contains(RoadProfile::Bicycle);
    if (!stranger && (hasBicycles || kinds.contains(RoadProfile::Truck))) {
        table.settle(clues, "profile");
    } else if (stranger && hasBicycles) {
        table.ask(clues,
                  fmt::format("may be the kind of vehicle, but {} is no car, truck or bicycle.", inQuotes(*stranger)),
                  "");
    }
    return !clues.isOpen;
}

} // namespace

void askAboutNegations(Evidence& table) {
    for (Clues& clues : table.columns()) {
        const bool isUnplanned = clues.best() != nullptr && clues.best()->column->use == ColumnUse::Unplanned;
        const bool isOfBreak = clues.best() != nullptr && clues.best()->column->name.starts_with("break");
        if (!clues.mayMatter() || isUnplanned || isOfBreak || !clues.isNegated()) {
            continue;
        }
        if (table.draft().kind == TableKind::Customers && clues.values.are({Look::Window, Look::Range})) {
            table.ask(clues, "seems to say when the customer is closed.", "closed_window");
        } else if (clues.values.are({Look::Clock, Look::Window, Look::Range, Look::Weekdays})) {
            table.ask(clues, "seems to say when something is not possible, which cannot be planned yet.", "");
        } else if (clues.values.are({Look::YesOrNo})) {
            clues.matches.clear();
        }
    }
}

void askAboutIdleSkills(Evidence& jobs, const Evidence* drivers) {
    for (const int column : jobs.draft().findAll("skills")) {
        Clues& clues = jobs.columns()[column];
        const bool isGuessed = !jobs.draft().isStandard(column) && !jobs.draft().isAnswered(column);
        if (isGuessed && !clues.values.areNothing() && (drivers == nullptr || !drivers->draft().has("skills"))) {
            jobs.settle(clues, "");
            jobs.ask(clues, "may be skills, but no vehicle has any, so those orders would be left over.", "");
        }
    }
}

void askAboutReadyTimes(Evidence& jobs) {
    const std::optional<int> column = jobs.draft().find("earliest");
    if (!column || jobs.draft().isAnswered(*column) || jobs.draft().has("latest")) {
        return;
    }
    if (Clues& clues = jobs.columns()[*column]; clues.heading.has("ready") && !clues.values.areNothing()) {
        jobs.settle(clues, "");
        jobs.ask(clues, "may be when the goods are ready, or else the earliest time to deliver.", "release");
    }
}

void askAboutOvertimeRate(Evidence& drivers) {
    SheetDraft& draft = drivers.draft();
    const std::optional<int> overtime = draft.find("overtime_cost_per_hour");
    const std::optional<int> usual =
        draft.find("cost_per_duty_hour").or_else([&] { return draft.find("cost_per_hour"); });
    if (!overtime || !usual || draft.isAnswered(*overtime) ||
        draft.table.header()[*overtime] == "overtime_cost_per_hour" ||
        drivers.columns()[*overtime].heading.has("surcharge")) {
        return;
    }
    const auto figureAt = [&](int row, int column) {
        return parseNumber(Amount(draft.table.cell(row, column)).number).value_or(0);
    };
    const auto isAbove = [&](int row) {
        return draft.table.cell(row, *overtime).empty() || figureAt(row, *overtime) > figureAt(row, *usual);
    };
    if (Clues& clues = drivers.columns()[*overtime];
        !clues.values.areNothing() && std::ranges::all_of(std::views::iota(0, draft.table.rowCount()), isAbove)) {
        drivers.settle(clues, "");
        drivers.ask(clues,
                    fmt::format("is above {}, so it seems to be the whole cost of such an hour, and not paid on top.",
                                draft.quotedHeading(*usual)),
                    "overtime_rate");
    }
}

void askAboutLimits(Evidence& table) {
    const SheetDraft& draft = table.draft();
    for (Clues& clues : table.columns()) {
        if (!clues.mayMatter()) {
            continue;
        }
        const HeadingMatch* best = clues.best();
        const ColumnUse use = best != nullptr ? best->column->use : ColumnUse::Label;
        if (std::optional<Doubt> choice = doubtAboutChoice(draft, clues)) {
            table.ask(clues, choice->finding, std::move(choice->guess));
        } else if (use == ColumnUse::Unplanned) {
            const std::string name(best->column->name);
            table.settleAs(clues, name == "pickup_address" && isPickupPlaced(draft, clues) ? "" : name);
        } else if (use == ColumnUse::Limit || (use == ColumnUse::Layout && best->column->holds == Holds::Window)) {
            askByHeading(table, clues, *best);
        } else if (isSecondPosition(draft, clues)) {
            table.ask(clues, "is a second position, which may be a pickup's.",
                      clues.heading.numbering > 1 ? "" : "pickup_" + std::string(best->column->name));
        } else if (!settleVehicleKinds(table, clues) && (best == nullptr || !clues.values.are({Look::Number}))) {
            if (std::optional<Doubt> doubt = doubtAboutValues(table, clues)) {
                table.ask(clues, doubt->finding, std::move(doubt->guess));
            }
        }
    }
}

} // namespace routewright
