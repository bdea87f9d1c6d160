#pragma once

#include "io/recognition/draft.h"

/// From tables whose columns are recognised to tables that the scenario's readers take, in the order of the steps. Each
/// says what it did, asks where a sheet can mean two things, and leaves a table that needs nothing as it is.
namespace routewright {

/// "-" and "n/a".
void clearBlankMarks(SheetDraft& draft);

/// Totals, footnotes, the titles of groups, cancelled orders, and a header that is repeated.
void leaveOutOtherRows(SheetDraft& draft);

/// #N/A and formulas without a result, in the columns that count. As blanks they would lift a limit.
void refuseErrorCells(SheetDraft& draft);

/// An ERP has the unit of a weight or a duration in the next column.
void takeUnitsFromNeighbours(SheetDraft& draft);

/// "lat, lon" or "8:00-12:00" in one cell.
void splitPairs(SheetDraft& draft);

/// 13/04/2026 as 2026-04-13. One such as 03/04 follows the sheet's other dates or its language, or is asked about.
void makeDatesPlain(SheetDraft& draft);

/// Degrees under x and y, as a GIS writes them.
void takeDegreesForPositions(SheetDrafts& drafts);

/// Times with a zone, and times as bare figures: 0930, 9.5, or seconds after midnight.
void makeClocksPlain(SheetDrafts& drafts, bool hasLayovers);

/// Where no column that counts shows whether 1,250 is a fraction.
void settleDecimalMark(SheetDraft& draft);

/// A shop's export has a row for each line of an order.
void foldOrderLines(SheetDraft& jobs);

/// A time in the column of days, and dates in those of times.
void separateDaysFromTimes(SheetDrafts& drafts, bool hasLayovers);

/// A second window in columns of its own.
void joinWindows(SheetDraft& jobs);

/// "Closed 12-14" is a window before and one after.
void openAroundClosures(SheetDraft& jobs);

/// "12:00-12:30" with no other length is the break itself, and not the window for its start.
void completeBreaks(SheetDraft& drivers);

/// One more than the reloads.
void countTrips(SheetDraft& drivers);

/// Depots that are rows among the orders, or where the vehicles start and end.
void findDepots(SheetDrafts& drafts, ModelKind model);

/// A pickup's row and its delivery's are one job.
void joinShipments(SheetDraft& jobs, bool isVolumeLimited);

/// By a column such as "Deliver today". An order's lines and a shipment's rows go together.
void leaveOutUnchosenOrders(SheetDraft& draft);

/// Skills and days from commas, ranges and columns of crosses. A job gets a row for each of its days.
void makeListsPlain(SheetDraft& draft);

/// For rows that have none.
void giveIds(SheetDraft& draft);

/// Depots and orders are often both numbered from 1.
void keepDepotIdsApart(SheetDrafts& drafts);

/// A skill that only differs from a driver's in letter case, accents or signs is that one.
void spellSkillsAlike(SheetDrafts& drafts);

/// By a column such as "Available".
void switchOffAbsentDrivers(SheetDraft& draft);

/// So that a wrong unit or a table of zeros is noticed.
void holdMatrixAgainstPositions(SheetDrafts& drafts);

/// The id of a job in a table that has none, and no names that could serve.
[[nodiscard]] std::string idFromRow(int rowNumber);

} // namespace routewright
