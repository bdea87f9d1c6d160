#include "planning/plan_reader.h"

#include "domain/driver_names.h"
#include "domain/headings.h"
#include "domain/names.h"
#include "domain/scenario_index.h"
#include "domain/waves.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/csv/csv_reader.h"
#include "io/import/steps.h"
#include "io/project_file.h"
#include "io/recognition/recognise.h"
#include "io/sheet_files.h"
#include "io/text/days.h"
#include "io/text/files.h"
#include "io/text/strings.h"
#include "io/text/times.h"
#include "planning/draft.h"
#include "routewright/export.h"
#include "solver/formulation.h"

#include <fmt/core.h>

#include <set>

namespace routewright::planning {
namespace {

class StopListReader {
public:
    StopListReader(const Scenario& scenario, const Table& table, Problems& problems)
        : scenario_(&scenario), table_(&table), problems_(&problems), ids_(scenario), names_(scenario) {}

    std::optional<Plan> read() && {
        for (const auto& [column, name] :
             {std::pair{id_, "id"}, {driver_, "driver"}, {scenario_->days.size() > 1 ? day_ : 0, "day"}}) {
            if (column < 0) {
                problems_->push_back({Severity::Error, table_->file(), table_->headerNumber(), name,
                                      "The column is missing.",
                                      "List each stop with its id and driver, and its day if there are several."});
            }
        }
        for (int row = 0, rows = hasErrors(*problems_) ? 0 : table_->rowCount(); row < rows; ++row) {
            readRow(row);
        }
        const bool isDispatch = scenario_->settings.model == ModelKind::Dispatch;
        Plan plan{.model = std::string(wordFor(scenario_->settings.model))};
        for (auto& [duty, stops] : stops_) {
            std::ranges::stable_sort(stops, {}, &Stop::order);
            Route& route =
                plan.routes.emplace_back(scenario_->drivers[duty.row].id, duty.unit, scenario_->days[duty.day]);
            if (const double leaves = scenario_->settings.waves.departureOf(duty.wave).value; isDispatch) {
                route.events.push_back({EventKind::Start, scenario_->depots.front().id, leaves, leaves});
            }
            for (const Stop& stop : stops) {
                route.events.push_back(
                    {stop.call.isPickup ? EventKind::Pickup : EventKind::Deliver, scenario_->jobs[stop.call.job].id});
            }
        }
        for (const Job& job : scenario_->listedJobs()) {
            plan.unserved.push_back({job.id, scenario_->fixedDayOf(job),
                                     solver::goesToCarrier(job) ? Outcome::Outsourced : Outcome::Declined});
        }
        return hasErrors(*problems_) || stops_.empty() ? std::nullopt : std::optional(plan);
    }

private:
    struct Stop {
        double order = 0;
        Call call;
    };

    /// The first of the words that heads a column; -1 if none does.
    [[nodiscard]] int columnFor(std::string_view words) const {
        for (const std::string_view word : splitAtAny(words, " ")) {
            const auto found = std::ranges::find(table_->header(), word, foldedName);
            if (found != table_->header().end()) {
                return static_cast<int>(found - table_->header().begin());
            }
        }
        return -1;
    }

    [[nodiscard]] std::string_view text(int row, int column) const {
        return column < 0 ? std::string_view() : trimmed(table_->row(row)[column]);
    }

    void fail(int row, int column, std::string message, std::string remedy) {
        problems_->push_back({Severity::Error, table_->file(), table_->rowNumber(row),
                              column < 0 ? "" : table_->header()[column], std::move(message), std::move(remedy)});
    }

    [[nodiscard]] static double rankOf(const ParsedTime& order) {
        return order.minutes.value +
               (order.date ? minutesPerDay * static_cast<double>(order.date->time_since_epoch().count()) : 0);
    }

    void readRow(int row) {
        const std::string word = lowerCase(text(row, kind_));
        const EventKind kind =
            word.empty() ? EventKind::Deliver : fromWord<EventKind>(word).value_or(EventKind::Deliver);
        if (const auto leaves = parseTime(text(row, departure_)); leaves && kind == EventKind::Start) {
            departures_[text(row, trip_)] = leaves->minutes;
        }
        if ((kind != EventKind::Deliver && kind != EventKind::Pickup) || ids_.depot(text(row, id_)) ||
            text(row, driver_).empty()) {
            return;
        }
        const std::optional<int> job = readJob(row);
        const std::optional<DriverNames::Named> driver = readDriver(row);
        const auto order = parseTime(text(row, order_));
        if (order_ >= 0 && !order) {
            fail(row, order_, fmt::format("{} is no number or time.", inQuotes(text(row, order_))),
                 "Number the route's stops 1, 2, 3.");
        }
        if (!job || !driver) {
            return;
        }
        const Call call{*job, kind == EventKind::Pickup};
        if (const auto [first, isNew] = rows_.emplace(std::pair(call.job, call.isPickup), row); !isNew) {
            fail(row, id_, fmt::format("The stop is also in row {}.", table_->rowNumber(first->second)),
                 "Keep one row, or mark the first as pickup in a column headed kind.");
        }
        const Job& details = scenario_->jobs[*job];
        stops_[{details.day, waveAt(row, details), driver->row, driver->unit}].push_back(
            {rankOf(order.value_or(ParsedTime())), call});
    }

    /// The order's own, unless the list is an export that shows its trip leaving with a later one.
    [[nodiscard]] int waveAt(int row, const Job& job) const {
        const auto leaves = trip_ < 0 ? departures_.end() : departures_.find(text(row, trip_));
        const WaveRules& rules = scenario_->settings.waves;
        return scenario_->settings.model == ModelKind::Dispatch && leaves != departures_.end() &&
                       mayLeaveWith(rules, job, waveLeavingAt(rules, leaves->second))
                   ? waveLeavingAt(rules, leaves->second)
                   : waveOf(*scenario_, job);
    }

    std::optional<int> readJob(int row) {
        const std::vector<std::string>& days = scenario_->days;
        const auto day = days.size() == 1 ? days.begin()
                                          : std::ranges::find(days, Day(text(row, day_)),
                                                              [](const std::string& label) { return Day(label); });
        const std::optional<int> job = day == days.end() ? std::nullopt : ids_.job(text(row, id_), *day);
        if (!job) {
            fail(row, id_,
                 fmt::format("There is no job {}{}.", inQuotes(text(row, id_)), days.size() > 1 ? " on that day" : ""),
                 "Use the ids of the customers table, or remove the row.");
        }
        return job;
    }

    std::optional<DriverNames::Named> readDriver(int row) {
        const std::string_view unit = text(row, unit_);
        const std::string name =
            unit.empty() ? std::string(text(row, driver_)) : fmt::format("{} #{}", text(row, driver_), unit);
        const std::optional<DriverNames::Named> named = names_.find(name);
        if (!named) {
            fail(row, driver_, fmt::format("There is no driver {}.", inQuotes(name)),
                 fmt::format("Use one of: {}.", names_.examples()));
        } else if (named->unit == 0) {
            fail(row, driver_, fmt::format("There are several drivers {}.", inQuotes(name)),
                 fmt::format("Say which, as in {} #2, or in a column headed unit.", name));
        }
        return named;
    }

    const Scenario* scenario_;
    const Table* table_;
    Problems* problems_;
    ScenarioIndex ids_;
    DriverNames names_;
    int id_ = findColumn(TableKind::Customers, *table_, "id").value_or(-1);
    int day_ = findColumn(TableKind::Customers, *table_, "day").value_or(-1);
    int driver_ = columnFor(
        "driver driverid vehicle van truck rider chauffeur vehicule fahrer fahrzeug conductor vehiculo route tour");
    int unit_ = columnFor("unit");
    int kind_ = columnFor("kind");
    int order_ = columnFor("sequence seq position stopnumber ordre reihenfolge orden");
    int trip_ = columnFor("route");
    int departure_ = columnFor("departure");
    std::map<std::string_view, Duration> departures_; ///< By the route's number.
    std::map<Duty, std::vector<Stop>> stops_;
    std::map<std::pair<int, bool>, int> rows_;
};

std::optional<Table> sheetIn(const std::filesystem::path& file, Problems& problems) {
    if (!isAmong(lowerCase(file.extension().string()), ".xlsx .xls .ods")) {
        return readTextFile(file, problems).and_then([&](const std::string& text) {
            return parseCsv(text, file.filename(), TableKind::Customers, problems);
        });
    }
    // Its notes are about the tables of a scenario, which this file need not have.
    Problems own;
    const Sheets sheets = findTables(file, own).value_or(FoundTables()).sheets;
    std::ranges::copy_if(own, std::back_inserter(problems),
                         [](const Problem& problem) { return problem.severity == Severity::Error; });
    return sheets.empty() ? std::nullopt : std::optional(sheets.begin()->second);
}

/// A list of stops sets no limits, so only its dates can raise a question.
std::optional<Table> tableIn(const std::filesystem::path& file, Problems& problems) {
    return sheetIn(file, problems).transform([&](Table&& sheet) {
        SheetDrafts drafts;
        SheetDraft& stops =
            drafts.try_emplace(TableKind::Customers, TableKind::Customers, std::move(sheet)).first->second;
        recogniseColumns(drafts, ModelKind::Standard);
        stops.questions.clear();
        leaveOutOtherRows(stops);
        makeDatesPlain(stops);
        for (const Question& question : stops.questions) {
            problems.push_back({Severity::Error, question.file, question.row, question.heading, question.text,
                                "Write dates as year, month and day, as in 2026-04-03."});
        }
        return std::move(stops.table);
    });
}

/// A stored plan may well be of yesterday's data, so what is unknown is only named.
void warnOfUnknowns(const Scenario& scenario, const Plan& plan, const std::string& file, Problems& problems) {
    constexpr int mostShown = 5;
    const ScenarioIndex ids(scenario);
    std::set<std::string> unknown;
    for (const Route& route : plan.routes) {
        if (!ids.driver(route.driver)) {
            unknown.insert(route.driver);
        }
        for (const Event& event : route.events) {
            if (event.kind == EventKind::Deliver && !ids.job(event.at, route.day)) {
                unknown.insert(event.at);
            }
        }
    }
    if (!unknown.empty()) {
        problems.push_back(
            {.severity = Severity::Warning,
             .file = file,
             .message =
                 fmt::format("Left out, as the scenario has no such driver or job on that day: {}{}.",
                             joined(unknown | std::views::take(mostShown) | std::views::transform(inQuotes)),
                             unknown.size() > mostShown ? fmt::format(" and {} more", unknown.size() - mostShown) : ""),
             .remedy = "If they should count, make the ids and days agree."});
    }
}

} // namespace

std::expected<Plan, Problem> storedPlanIn(const std::filesystem::path& file) {
    if (!isProject(file)) {
        return readPlan(file);
    }
    return readProject(file).and_then([&](const Project& project) -> std::expected<Plan, Problem> {
        if (project.plans.empty()) {
            return std::unexpected(Problem{.file = file.filename(),
                                           .message = "The project has no plan.",
                                           .remedy = "Solve it, and save it again."});
        }
        return project.plans.back().plan;
    });
}

std::optional<Plan> readRoutes(const Scenario& scenario, const std::filesystem::path& file, Problems& problems) {
    std::optional<Plan> plan;
    if (!isProject(file) && lowerCase(file.extension().string()) != ".json") {
        plan = tableIn(file, problems).and_then([&](const Table& table) {
            return StopListReader(scenario, table, problems).read();
        });
    } else if (std::expected<Plan, Problem> stored = storedPlanIn(file)) {
        warnOfUnknowns(scenario, *stored, file.filename(), problems);
        plan = std::move(*stored);
    } else {
        problems.push_back(stored.error());
    }
    if (!plan && !hasErrors(problems)) {
        problems.push_back({.file = file.filename(),
                            .message = "It has no list of stops.",
                            .remedy = "Give a sheet with the columns id and driver."});
    }
    return plan.transform([&](const Plan& routes) { return carriedOver(scenario, routes); });
}

} // namespace routewright::planning
