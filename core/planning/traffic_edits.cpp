#include "planning/traffic_edits.h"

#include "domain/wording.h"
#include "io/scenario/sheet.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright::planning {

bool TrafficCurve::isFor(std::string_view zoneName, std::string_view dayList) const {
    return foldedName(zone) == foldedName(zoneName) && days == dayList;
}

double TrafficCurve::factorAt(double minute) const {
    const auto next = factors.upper_bound(minute);
    return next == factors.begin() ? 1 : std::prev(next)->second;
}

void TrafficCurve::set(double from, double until, double factor) {
    // A row at 24:00 would keep the day from repeating.
    if (until < minutesPerDay || factors.upper_bound(until) != factors.end()) {
        factors.try_emplace(until, factorAt(until));
    }
    factors.erase(factors.lower_bound(from), factors.lower_bound(until));
    factors[from] = factor;
    for (const double edge : {until, from}) {
        const auto own = factors.find(edge);
        if (own != factors.end() && own != factors.begin() && std::prev(own)->second == own->second) {
            factors.erase(own);
        }
    }
}

std::vector<TrafficCurve> curvesIn(const Table& traffic) {
    Reading reading;
    Sheet sheet(traffic, TableKind::Traffic, reading);
    std::vector<TrafficCurve> curves;
    for (int row = 0; row < sheet.rowCount(); ++row) {
        const TrafficCurve own{
            std::string(sheet.cell(row, "zone").text()), std::string(sheet.cell(row, "days").text()), {}};
        auto curve =
            std::ranges::find_if(curves, [&](const TrafficCurve& other) { return other.isFor(own.zone, own.days); });
        curve = curve == curves.end() ? curves.insert(curve, own) : curve;
        curve->factors[sheet.cell(row, "from_time").timeOfDay().value_or(Duration()).value] =
            sheet.cell(row, "speed_factor").partOf(1).value_or(1);
    }
    return curves;
}

Table tableOf(std::span<const TrafficCurve> curves) {
    Table table("traffic.csv", {"from_time", "speed_factor", "zone", "days"});
    for (const TrafficCurve& curve : curves) {
        for (const auto [minute, factor] : curve.factors) {
            const bool isWhole = minute == std::round(minute);
            table.addRow({isWhole ? clockText(Duration(minute)) : fmt::format("{} min", minute), numberText(factor, 6),
                          curve.zone, curve.days});
        }
    }
    return table;
}

std::map<double, double> usualRushHours() {
    return {{0, 1},      {390, 0.85}, {420, 0.7},   {540, 0.85}, {570, 0.95},
            {930, 0.85}, {990, 0.7},  {1110, 0.85}, {1140, 1}};
}

std::vector<std::string> zonesIn(const TableSet& tables) {
    std::map<std::string, std::string> zones;
    for (const TableKind kind : {TableKind::Customers, TableKind::Depots, TableKind::Rechargers}) {
        const Table* table = tables.find(kind);
        const std::optional<int> column = table != nullptr ? findColumn(kind, *table, "zone") : std::nullopt;
        for (int row = 0; column && row < table->rowCount(); ++row) {
            zones.try_emplace(foldedName(table->cell(row, *column)), trimmed(table->cell(row, *column)));
        }
    }
    zones.erase("");
    const auto spellings = zones | std::views::values;
    return {spellings.begin(), spellings.end()};
}

} // namespace routewright::planning
