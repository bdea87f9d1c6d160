#pragma once

#include "planning/placing.h"
#include "ui/document/subject.h"
#include "ui/document/work.h"

#include <map>

/// Every change to the data or the plan, as a function of what was there before. All are slow, and safe on any thread.
namespace routewright::ui {

/// The plan's routes are carried over. It is dropped only if the model refuses the new data.
[[nodiscard]] Work withData(const Work& work, LoadResult loaded);
[[nodiscard]] Revised withTables(const Work& work, const TableSet& tables);
/// An empty value restores the default. The plan stays as it was made.
[[nodiscard]] Revised withSetting(const Work& work, const std::string& key, const std::string& value);
/// That plan, and the data that it was made for.
[[nodiscard]] Work workOf(const ShownPlanPtr& plan);

/// By row and column.
using CellTexts = std::map<std::pair<int, int>, std::string>;
/// Rows below the last are added, and a changed address is looked up.
[[nodiscard]] Revised withCells(const Work& work, TableKind kind, const CellTexts& cells);
[[nodiscard]] Revised withColumnAdded(const Work& work, TableKind kind, const std::string& heading);
[[nodiscard]] Revised withRowsRemoved(const Work& work, const std::vector<Subject>& rows);

/// With the usual drivers, days and times of that plan or project, a price for changing them, and its routes.
[[nodiscard]] Revised withEarlierWeek(const Work& work, const std::filesystem::path& file);

// These need a plan.
[[nodiscard]] Revised withStopsMoved(const Work& work, const std::vector<planning::Call>& calls,
                                     const planning::Target& target);
[[nodiscard]] Revised withJobsTakenOff(const Work& work, const std::vector<int>& jobs, bool toCarrier);
/// One that fits nowhere stays as it is.
[[nodiscard]] Revised withJobsPlaced(const Work& work, const std::vector<int>& jobs);
/// The plan stays as it is, and so does its bound if no pin is lost.
[[nodiscard]] Revised withPins(const Work& work, const std::function<TableSet(const planning::Draft&)>& pinned);

/// Their stops, if there is a plan, are left over.
[[nodiscard]] Revised withDriverOff(const Work& work, int row, int unit);
/// They get their pinned jobs, and their stops in `former` that still have no route. `former` may be null.
[[nodiscard]] Revised withDriverBack(const Work& work, int row, int unit, const ShownPlanPtr& former);

[[nodiscard]] planning::Duty dutyOf(const ShownPlan& plan, int route);

} // namespace routewright::ui
