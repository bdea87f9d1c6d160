#include "ui/import/import_outcome.h"

#include "addresses/located_rows.h"
#include "api/load_tables.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "io/text/numbers.h"
#include "travel/longitudes.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/import/sheet_preview.h"

#include <ranges>

namespace routewright::ui {
namespace {

/// Those that have something in any of the columns.
int rowsWith(const Table& jobs, std::initializer_list<const char*> names) {
    std::vector<int> columns;
    for (const char* name : names) {
        if (const std::optional<int> column = findColumn(TableKind::Customers, jobs, name)) {
            columns.push_back(*column);
        }
    }
    const auto count = std::ranges::count_if(std::views::iota(0, jobs.rowCount()), [&](int row) {
        return std::ranges::any_of(
            columns, [&](int column) { return !jobs.cell(row, column).empty() && jobs.cell(row, column) != "0"; });
    });
    return static_cast<int>(count);
}

} // namespace

LoadResult previewOfImport(const TableSet& tables, const Merge& merge, const Staging& staging) {
    const TableSet& staged = staging.tables();
    Problems problems = staging.problems();
    problems.insert(problems.end(), merge.problems.begin(), merge.problems.end());
    if (hasErrors(merge.problems)) {
        return {.problems = std::move(problems)};
    }
    if (merge.traces.empty()) {
        return previewTables(tables, std::move(problems));
    }
    LoadResult result = previewTables(tables, {});
    for (const Problem& problem : result.problems) {
        const Problem traced = merge.traced(problem);
        const bool isImported = traced.row > 0 && std::ranges::any_of(allTableKinds, [&](TableKind kind) {
                                    return staged.find(kind) != nullptr && staged.find(kind)->file() == traced.file;
                                });
        if (isImported || problem.severity == Severity::Error) {
            problems.push_back(traced);
        }
    }
    return {hasErrors(problems) ? nullptr : result.scenario, std::move(problems)};
}

TableSet withExtract(TableSet tables, const std::string& extract) {
    if (!extract.empty()) {
        putSetting(tables, "roads", extract);
    }
    return tables;
}

Revision importRevision(TableSet staged, MergeOptions options, std::string extract) {
    return [staged = std::move(staged), options = std::move(options),
            extract = std::move(extract)](const Work& work) -> Revised {
        const Merge merge = merged(work.loaded.scenario->tables, staged, options);
        if (hasErrors(merge.problems)) {
            return std::unexpected(firstErrorIn(merge.problems));
        }
        return withTables(work, withExtract(merge.tables, extract)).transform_error([&](Problem problem) {
            return merge.traced(std::move(problem));
        });
    };
}

bool liesElsewhere(const TableSet& staged, const Scenario& open) {
    if (staged.find(TableKind::Customers) == nullptr) {
        return false;
    }
    const SheetPoints jobs(*staged.find(TableKind::Customers), TableKind::Customers);
    // Eastwards from the first depot, so that a region may span the 180th meridian.
    const auto seenFromDepot = [east = open.places.front().position.x](double x, double y) {
        return QPointF(degreesEast(east, x), y);
    };
    QPolygonF places;
    for (const Place& place : open.places) {
        places << seenFromDepot(place.position.x, place.position.y);
    }
    const QRectF bounds = places.boundingRect();
    const double margin = 0.5 + (std::max(bounds.width(), bounds.height()) / 2);
    const QRectF region = bounds.adjusted(-margin, -margin, margin, margin);
    const auto liesInRegion = [&](QPointF point) { return region.contains(seenFromDepot(point.x(), point.y())); };
    return !jobs.points.isEmpty() &&
           (jobs.isPlanar != open.planar || (!jobs.isPlanar && std::ranges::none_of(jobs.points, liesInRegion)));
}

QString summaryOf(const TableSet& staged) {
    QStringList parts;
    if (const Table* jobs = staged.find(TableKind::Customers)) {
        parts << QObject::tr("%1: %2 with a window, %3 with a load, %4 with a position")
                     .arg(countText(jobs->rowCount(), QObject::tr("order"), QObject::tr("orders")),
                          amountText(rowsWith(*jobs, {"earliest", "latest", "windows"})),
                          amountText(rowsWith(*jobs, {"demand", "volume", "collect"})),
                          amountText(static_cast<int>(SheetPoints(*jobs, TableKind::Customers).points.size())));
    }
    if (const auto rough =
            std::ranges::count(addresses::doubtfulRows(staged), TableKind::Customers, &addresses::LocatedRow::kind);
        rough > 0) {
        parts.last() += QObject::tr(" (%1 to check)").arg(amountText(static_cast<int>(rough)));
    }
    if (const Table* drivers = staged.find(TableKind::Drivers)) {
        const std::optional<int> count = findColumn(TableKind::Drivers, *drivers, "count");
        long long vehicles = 0;
        for (int row = 0; row < drivers->rowCount(); ++row) {
            vehicles += std::llround(parseNumber(count ? drivers->cell(row, *count) : "").value_or(1));
        }
        parts << countText(vehicles, QObject::tr("vehicle"), QObject::tr("vehicles"));
    }
    if (const Table* depots = staged.find(TableKind::Depots)) {
        parts << countText(depots->rowCount(), QObject::tr("depot"), QObject::tr("depots"));
    }
    return parts.join(QStringLiteral("  ·  "));
}

} // namespace routewright::ui
