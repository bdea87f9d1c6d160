#include "domain/wording.h"
#include "io/scenario/table_readers.h"
#include "io/text/days.h"
#include "io/text/strings.h"
#include "travel/traffic.h"
#include "travel/working_hours.h"

#include <fmt/core.h>

#include <map>
#include <ranges>
#include <set>

namespace routewright {
namespace {

using Changes = std::vector<SpeedCurve::Change>;
using Zone = Traffic::Zone;

constexpr Duration trafficDay(minutesPerDay);

class TrafficReader {
public:
    TrafficReader(Sheet& sheet, Scenario& scenario) : sheet_(&sheet), scenario_(&scenario) {}

    /// False if any row is bad.
    bool readRows() {
        const bool hasTimes = sheet_->require("from_time");
        if (!sheet_->require("speed_factor") || !hasTimes) {
            return false;
        }
        for (int row = 0; row < sheet_->rowCount(); ++row) {
            readRow(row);
        }
        return std::ssize(rows_) == sheet_->rowCount();
    }

    void finish(const PlaceBook& places) && {
        traffic_.zonesOfPlaces.resize(scenario_->places.size());
        traffic_.zonesOfLegs.resize(scenario_->profiles.size());
        readZonesOfPlaces();
        readZonesOfLegs(places);
        warnOfIdleRows();
        const std::vector<std::vector<Changes>> changes = changesByDayAndZone();
        const TimeWindow hours = workingHoursOf(*scenario_);
        std::vector<double>& tops = traffic_.topFactors;
        tops.resize(zones_.size());
        for (const std::vector<Changes>& ofDay : changes) {
            for (auto [top, own] : std::views::zip(tops, ofDay)) {
                top = std::max(top, SpeedCurve(own, cycle_).fastestFactorWithin(hours));
            }
        }
        // The solver stores straight lines without their times.
        if (!scenario_->hasMatrix() && !scenario_->settings.roads.areUsed()) {
            std::ranges::fill(tops, std::ranges::max(tops));
        }
        for (const std::vector<Changes>& ofDay : changes) {
            std::vector<SpeedCurve> curves;
            for (size_t zone = 0; zone < tops.size(); ++zone) {
                Changes shares = ofDay[zone];
                std::ranges::for_each(shares, [&](SpeedCurve::Change& change) { change.factor /= tops[zone]; });
                curves.emplace_back(shares, cycle_);
            }
            traffic_.curves.push_back(std::make_shared<const std::vector<SpeedCurve>>(std::move(curves)));
        }
        scenario_->traffic = std::make_shared<const Traffic>(std::move(traffic_));
    }

private:
    struct Row {
        int index = 0;
        Zone zone = 0;
        std::vector<Day> days; ///< Empty for all.
        SpeedCurve::Change change;
        bool isUsed = false;
    };

    void readRow(int index) {
        constexpr double widest = 20;
        const Cell time = sheet_->cell(index, "from_time");
        const Cell speed = sheet_->cell(index, "speed_factor");
        const Cell zone = sheet_->cell(index, "zone");
        const std::optional<Duration> from = time.date() ? std::nullopt : time.timeOfDay();
        const std::optional<double> factor = speed.partOf(1);
        if (time.isBlank()) {
            time.fail("The time is missing.", "Enter the time from which this speed holds, as in 7:30.");
        } else if (time.date()) {
            time.fail("A traffic row's time has no date.", "Enter the time of day here, and the date under days.");
        }
        if (speed.isBlank()) {
            speed.fail("The speed factor is missing.", "Enter 1 for the usual speed, or 0.7 for 30% slower.");
        } else if (factor && (*factor > widest / 4 || *factor < 1 / widest)) {
            speed.fail(fmt::format("A speed factor of {} is not between 0.05 and 5.", numberText(*factor)),
                       "Write a share of the usual speed, such as 0.7 or 70%, and not km/h.");
        } else if (const auto own = zones_.emplace(foldedName(zone.text()), zones_.size()).first;
                   own->second > Traffic::mostZones) {
            zone.fail(fmt::format("There can be at most {} zones.", Traffic::mostZones), "Join those that are alike.");
        } else if (from && factor) {
            Row& row = rows_.emplace_back(index, own->second, std::vector<Day>(), SpeedCurve::Change{*from, *factor});
            for (const std::string& label : dayLabelsIn(sheet_->cell(index, "days").text())) {
                row.days.emplace_back(label);
            }
            cycle_ = *from >= trafficDay ? Duration::unlimited() : cycle_;
        }
    }

    /// Unsaid for a blank.
    Zone zoneCalled(std::string_view text) {
        if (text.empty()) {
            return Traffic::unsaid;
        }
        const auto [known, isNew] = zonesByText_.try_emplace(text);
        if (const auto found = isNew ? zones_.find(foldedName(text)) : zones_.end(); found != zones_.end()) {
            known->second = static_cast<Zone>(found->second);
        }
        return known->second;
    }

    void readZonesOfPlaces() {
        const auto place = [&](TableKind kind, size_t row, int index) {
            const Table& table = *scenario_->tables.find(kind);
            const auto [column, isNew] = zoneColumns_.try_emplace(kind);
            column->second = isNew ? findColumn(kind, table, "zone") : column->second;
            const Zone zone =
                column->second ? zoneCalled(trimmed(table.cell(static_cast<int>(row), *column->second))) : Zone();
            traffic_.zonesOfPlaces[index] = zone != Traffic::unsaid ? zone : traffic_.zonesOfPlaces[index];
        };
        for (size_t row = 0; row < scenario_->depots.size(); ++row) {
            place(TableKind::Depots, row, scenario_->depots[row].place);
        }
        for (size_t row = 0; row < scenario_->rechargers.size(); ++row) {
            place(TableKind::Rechargers, row, scenario_->rechargers[row].place);
        }
        for (size_t row = 0; const Job& job : scenario_->listedJobs()) {
            place(TableKind::Customers, row, job.delivery.place);
            place(TableKind::Customers, row++, job.pickup.value_or(job.delivery).place);
        }
    }

    /// A profile's own row for a leg stands in place of the row for all, with its zone or its blank.
    void readZonesOfLegs(const PlaceBook& places) {
        const Table* table = scenario_->tables.find(TableKind::Matrix);
        if (table == nullptr || isSquareMatrix(TableKind::Matrix, *table) ||
            !findColumn(TableKind::Matrix, *table, "zone")) {
            return;
        }
        Reading again;
        Sheet matrix(*table, TableKind::Matrix, again);
        const size_t count = scenario_->places.size();
        std::ranges::fill(traffic_.zonesOfLegs, std::vector(count * count, Traffic::unsaid));
        for (const bool isForAll : {true, false}) {
            for (int row = 0; row < matrix.rowCount(); ++row) {
                const std::string_view name = matrix.cell(row, "profile").text();
                const auto from =
                    name.empty() == isForAll ? places.find(matrix.cell(row, "from").text()) : std::nullopt;
                const auto to = from ? places.find(matrix.cell(row, "to").text()) : std::nullopt;
                for (size_t profile = 0; from && to && profile < scenario_->profiles.size(); ++profile) {
                    if (isForAll || scenario_->profiles[profile].name == foldedName(name)) {
                        traffic_.zonesOfLegs[profile][(*from * count) + *to] =
                            zoneCalled(matrix.cell(row, "zone").text());
                    }
                }
            }
        }
    }

    void warnOfIdleRows() {
        std::set<Zone> known{0};
        std::ranges::copy(zonesByText_ | std::views::values, std::inserter(known, known.end()));
        for (const Row& row : rows_) {
            if (const Cell cell = sheet_->cell(row.index, "zone"); known.insert(row.zone).second) {
                cell.warn(fmt::format("No place and no leg lies in the zone {}, so its speeds count nowhere.",
                                      inQuotes(cell.text())),
                          "Name it in a column zone of the customers, or clear the cell to have it hold everywhere.");
            }
        }
    }

    /// The zone's own rows for that day, or else those without a zone.
    Changes changesOf(const Day& day, Zone zone) {
        std::multimap<Duration, const Row*> own;
        for (Row& row : rows_) {
            const auto covers = [&](const Day& listed) { return listed.covers(day); };
            if (row.zone == zone && (row.days.empty() || std::ranges::any_of(row.days, covers))) {
                own.emplace(row.change.time, &row);
                row.isUsed = true;
            }
        }
        if (own.empty()) {
            return zone == 0 ? Changes(1) : changesOf(day, 0);
        }
        if (const auto [time, row] = *own.begin(); time > Duration() && reported_.insert(row->index).second) {
            sheet_->cell(row->index, "from_time")
                .fail(fmt::format("No row gives the speed before {}.", clockText(time)),
                      "Add a row from 0:00 for the same zone and days, with a speed_factor of 1 if nothing slows it.");
        }
        for (const auto& [first, second] : own | std::views::values | std::views::pairwise) {
            if (first->change.time == second->change.time && reported_.insert(second->index).second) {
                sheet_->cell(second->index, "from_time")
                    .fail(fmt::format("Row {} is for the same zone, day and time.",
                                      sheet_->table().rowNumber(first->index)),
                          "Remove one of them, or name their days. A row without days holds on all.");
            }
        }
        Changes changes;
        std::ranges::transform(own | std::views::values, std::back_inserter(changes), &Row::change);
        return changes;
    }

    /// On a calendar, one curve runs through all dates, in whole weeks so that its cycle keeps the weekdays.
    Changes changesOverDates(std::chrono::sys_days first, Zone zone, int days) {
        Changes all;
        for (int day = 0; day < days; ++day) {
            for (const auto [time, factor] : changesOf(Day(dateText(first + std::chrono::days(day))), zone)) {
                all.push_back({time + trafficDay * day, factor});
            }
        }
        return all;
    }

    std::vector<std::vector<Changes>> changesByDayAndZone() {
        constexpr int datesInACycle = 26 * 7;
        const bool hasDays = std::ranges::any_of(rows_, [](const Row& row) { return !row.days.empty(); });
        const std::optional<std::chrono::sys_days> firstDate = scenario_->firstDate;
        const bool isByDates = firstDate && hasDays && cycle_.isLimited();
        std::vector<std::vector<Changes>> all;
        for (const std::string& label : scenario_->days) {
            std::vector<Changes>& ofDay = all.emplace_back();
            for (size_t zone = 0; zone < zones_.size(); ++zone) {
                ofDay.push_back(
                    isByDates ? changesOverDates(*firstDate, static_cast<Zone>(zone), datesInACycle)
                              : changesOf(Day(firstDate ? dateText(*firstDate) : label), static_cast<Zone>(zone)));
            }
        }
        cycle_ = isByDates ? trafficDay * datesInACycle : cycle_;
        const auto idle = std::ranges::find(rows_, false, &Row::isUsed);
        if (idle != rows_.end() && !firstDate && scenario_->days == std::vector<std::string>(1)) {
            sheet_->cell(idle->index, "days")
                .fail("This row is for certain days, and the jobs do not say which day they are for.",
                      "Give the customers a column day, or keep only today's rows and clear their days.");
        }
        return all;
    }

    Sheet* sheet_;
    Scenario* scenario_;
    Traffic traffic_;
    std::vector<Row> rows_;
    std::map<std::string, size_t> zones_{{"", 0}}; ///< By folded name.
    std::map<std::string_view, Zone> zonesByText_; ///< As places and legs name them.
    std::map<TableKind, std::optional<int>> zoneColumns_;
    std::set<int> reported_;
    Duration cycle_ = trafficDay;
};

} // namespace

void readTraffic(Sheet& sheet, const PlaceBook& places, Scenario& scenario, bool isRestWhole) {
    if (!scenario.planar) {
        sheet.expectClockTimes();
    }
    if (TrafficReader reader(sheet, scenario); sheet.rowCount() > 0 && reader.readRows() && isRestWhole) {
        std::move(reader).finish(places);
    }
}

} // namespace routewright
