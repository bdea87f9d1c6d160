#pragma once

#include "io/recognition/evidence.h"

/// Decides what each column of a planner's tables means, by the words of its heading and by its values.
namespace routewright {

/// Gives every column that was not answered its meaning, or asks about it. Columns that are split or joined later, and
/// limits that no model keeps, get those names.
void recogniseColumns(SheetDrafts& drafts, ModelKind model);

/// For a column that is added to an open table. Empty if its heading is not surely one that the table lacks.
[[nodiscard]] std::string meaningByHeading(TableKind kind, const Table& table, std::string_view heading);

// The steps, in their order.

void settleStandardNames(Evidence& table);

/// Before "Closed from" could be taken for a window.
void askAboutNegations(Evidence& table);

/// The orders' load and the vehicles' capacity must be of one kind. Either table may be absent.
void settleLoads(Evidence* jobs, Evidence* drivers);

void settleByHeadings(Evidence& table, ModelKind model, const Table* matrix);

/// For what the headings left open: two rising clock times are a window in any language.
void settleByValues(Evidence& table);

/// Whether the load and the capacity that were settled are in units that compare.
void holdLoadsAgainstCapacity(Evidence& jobs, Evidence& drivers);

/// A column that both have says who may serve whom, or what fits.
void settleSharedColumns(Evidence& jobs, Evidence& drivers);

/// "Requirements" may be mere remarks. There may be no drivers.
void askAboutIdleSkills(Evidence& jobs, const Evidence* drivers);

/// "Ready" opens a window only beside its other end.
void askAboutReadyTimes(Evidence& jobs);

/// 60 for overtime beside 48 an hour is likelier a quarter more than 108.
void askAboutOvertimeRate(Evidence& drivers);

/// About each column left that looks like a limit.
void askAboutLimits(Evidence& table);

/// True if how often a customer is served limits nothing: each row is one dated visit, or all say once.
[[nodiscard]] bool isFrequencyIdle(const SheetDraft& draft, const Clues& clues);

} // namespace routewright
