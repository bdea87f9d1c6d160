#include "io/scenario/magnitudes.h"

#include "domain/problems.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/scenario/table_readers.h"
#include "io/text/strings.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace routewright {
namespace {

using TableKind::Customers, TableKind::Depots, TableKind::Drivers, TableKind::History, TableKind::Matrix,
    TableKind::Rechargers;

/// More layovers than this on one leg, or before one window, come of a slip.
constexpr double mostLayovers = 2000;

constexpr Distance longestDistance(1e9);

/// A cell, or a setting by its key.
struct Source {
    TableKind table = TableKind::Settings;
    int row = 0;
    std::string_view column;
};

Source setting(std::string_view key) {
    return {.column = key};
}

/// As in 9999999, which stands for no limit.
bool isAllNines(Duration time) {
    return fmt::format("{}", time.value).find_first_not_of('9') == std::string::npos;
}

std::string horizonText() {
    return fmt::format("the horizon of {} minutes ({} days)", numberText(planningHorizon.value),
                       std::floor(planningHorizon.value / minutesPerDay));
}

class Magnitudes {
public:
    explicit Magnitudes(const Scenario& scenario) : scenario_(&scenario), settings_(&scenario.settings) {}

    Problems check() && {
        checkSettings();
        checkDepotsAndDrivers();
        checkJobs();
        checkHistory();
        for (const Profile& profile : scenario_->profiles) {
            profile.matrix ? checkMatrix(*profile.matrix) : checkPositions();
        }
        if (problems_.empty()) {
            checkRecharges();
        }
        if (problems_.empty() && settings_->allowsLayovers()) {
            checkLayovers();
        }
        return std::move(problems_);
    }

private:
    [[nodiscard]] std::string textOf(const Source& source) const {
        if (source.table == TableKind::Settings) {
            return inQuotes(settingText(scenario_->tables, source.column));
        }
        const Table& table = *scenario_->tables.find(source.table);
        return inQuotes(table.row(source.row)[findColumn(source.table, table, source.column).value_or(0)]);
    }

    /// A column in the wrong unit would bury all else, so only its first few cells are listed.
    void fail(const Source& source, std::string_view finding, std::string remedy) {
        constexpr int mostOfAColumn = 5;
        const int count = ++counts_[{source.table, source.column}];
        if (count > mostOfAColumn) {
            return;
        }
        std::string message = fmt::format("{} {}{}", textOf(source), finding,
                                          count == mostOfAColumn ? " Later rows like it are not listed." : "");
        problems_.push_back(
            source.table == TableKind::Settings
                ? settingProblem(scenario_->tables, source.column, std::move(message), std::move(remedy))
                : warningAt(scenario_->tables, source.table, source.row, source.column, std::move(message),
                            std::move(remedy)));
        problems_.back().severity = Severity::Error;
    }

    void checkTime(const Source& source, Duration time, std::string_view orElse = {}) {
        // As seconds, 1985 and 2100.
        const bool isTimestamp = time.value > 4.8e8 && time.value < 4.1e9;
        if (time > planningHorizon) {
            fail(source,
                 fmt::format("lies beyond {}. {}", horizonText(),
                             isTimestamp ? "It looks like a Unix timestamp." : "It may be in seconds, or a timestamp."),
                 fmt::format("Write minutes, or hours and minutes as in 8:30, and put a date in the day column. For "
                             "seconds, end the heading in (s).{}",
                             orElse));
        }
    }

    void checkLimit(const Source& source, Duration limit) {
        if (limit > planningHorizon && limit.isLimited() && !isAllNines(limit)) {
            checkTime(source, limit, " For no limit, leave the cell blank.");
        }
    }

    void checkSettings() {
        checkLimit(setting("max_work"), settings_->maxWork);
        checkTime(setting("window_margin"), settings_->windowMargin);
        checkTime(setting("min_layover"), settings_->minLayover);
        checkLimit(setting("max_layover"), settings_->maxLayover);
        checkLimit(setting("max_arrival_spread"), settings_->consistency.spread);
        checkTime(setting("first_wave"), settings_->waves.first);
        checkTime(setting("wave_interval"), settings_->waves.interval);
        checkTime(setting("preparation"), settings_->waves.preparation);
        checkLimit(setting("max_delivery_time"), settings_->waves.maxDeliveryTime);
    }

    void checkDepotsAndDrivers() {
        for (int row = 0; const Depot& depot : scenario_->depots) {
            checkTime({Depots, row, "open"}, depot.hours.earliest);
            checkTime({Depots, row, "reload_time"}, depot.reloadTime);
            checkLimit({Depots, row++, "close"}, depot.hours.latest);
        }
        for (int row = 0; const Driver& driver : scenario_->drivers) {
            checkTime({Drivers, row, "shift_start"}, driver.shift.earliest);
            checkLimit({Drivers, row, "shift_end"}, driver.shift.latest);
            checkLimit({Drivers, row, "max_duration"}, driver.maxDuration);
            checkLimit({Drivers, row, "break_after"}, driver.breakAfter);
            checkLimit({Drivers, row, "overtime_after"}, driver.dutyPay.overtimeAfter);
            checkTime({Drivers, row, "break_duration"}, driver.restLength);
            checkTime({Drivers, row, "reload_time"}, problems_.empty() ? driver.reloadTime : Duration());
            for (const Break& own : driver.breaks) {
                checkTime({Drivers, row, "break_duration"}, own.length);
                checkTime({Drivers, row, "break_latest"}, own.window.latest);
            }
            checkTime({Drivers, row++, "back_at"},
                      driver.backAt.empty() ? Duration() : std::ranges::max(driver.backAt));
        }
    }

    void checkJobs() {
        for (int row = 0; const Job& job : scenario_->listedJobs()) {
            const Visit pickup = job.pickup.value_or(Visit());
            checkTime({Customers, row, "service"}, job.delivery.service);
            checkTime({Customers, row, "earliest"}, job.delivery.window.earliest);
            checkLimit({Customers, row, "latest"}, job.delivery.window.latest);
            checkTime({Customers, row, "pickup_service"}, pickup.service);
            checkTime({Customers, row, "pickup_earliest"}, pickup.window.earliest);
            checkLimit({Customers, row, "pickup_latest"}, pickup.window.latest);
            checkTime({Customers, row, "setup"}, job.delivery.setup);
            checkTime({Customers, row, "release"}, job.release);
            checkTime({Customers, row, "usual_time"}, job.usual.time.value_or(Duration()));
            checkTime({Customers, row, "windows"},
                      job.delivery.windows.empty() ? Duration() : job.delivery.windows.back().earliest);
            checkTime({Customers, row, "pickup_windows"},
                      pickup.windows.empty() ? Duration() : pickup.windows.back().earliest);
            checkTime({Customers, row, "max_flex"}, job.flexSteps.empty() ? Duration() : job.flexSteps.back().upTo);
            // An order without a time has that of the first wave.
            checkTime({Customers, row++, "ordered_at"},
                      job.orderedAt != settings_->waves.first ? job.orderedAt : Duration());
        }
    }

    /// Past orders are grouped by day and know no row, so the table is read again if one is at fault.
    void checkHistory() {
        const auto isAtFault = [&](const PastOrder& order) {
            return max(order.service, order.orderedAt) > planningHorizon || !isInReach(order.position, *settings_);
        };
        if (!problems_.empty() || std::ranges::none_of(scenario_->history | std::views::join, isAtFault)) {
            return;
        }
        Reading reading;
        Sheet sheet(*scenario_->tables.find(History), History, reading);
        for (int row = 0; row < sheet.rowCount(); ++row) {
            checkTime({History, row, "service"}, sheet.cell(row, "service").duration().value_or(Duration()));
            checkTime({History, row, "ordered_at"}, sheet.cell(row, "ordered_at").timeOfDay().value_or(Duration()));
            const auto coordinate = [&](std::string_view axis) {
                return sheet.cell(row, axis).number(Range::Any).value_or(0);
            };
            if (scenario_->planar) {
                checkPosition(History, row, "x", "y", {coordinate("x"), coordinate("y")});
            }
        }
    }

    [[nodiscard]] Position hub() const { return scenario_->places[scenario_->depots.front().place].position; }

    [[nodiscard]] Leg legTo(Position position, const Settings& settings) const {
        const Distance distance = straightDistance(*scenario_, hub(), position) * settings.detourFactor;
        return {distance, Duration(distance.value * minutesPerHour / settings.speed)};
    }

    [[nodiscard]] bool isInReach(Position position, const Settings& settings) const {
        const Leg leg = legTo(position, settings);
        return leg.duration <= planningHorizon && leg.distance <= longestDistance;
    }

    void checkPosition(TableKind table, int row, std::string_view x, std::string_view y, Position position) {
        longestLeg_ = max(longestLeg_, legTo(position, *settings_).duration * 2);
        if (isInReach(position, *settings_)) {
            return;
        }
        const Settings usual = defaultSettings(scenario_->planar);
        if (isInReach(position, usual)) {
            const bool isSpeed = usual.speed / settings_->speed > settings_->detourFactor / usual.detourFactor;
            failOnce(setting(isSpeed ? "speed" : "detour_factor"),
                     fmt::format("makes a leg last beyond {}.", horizonText()),
                     isSpeed ? "Enter the distance units an hour, as in 50."
                             : "Enter how much longer roads are than straight lines, as in 1.3.");
            return;
        }
        // The depot is the stray one if it lies further from the origin.
        const bool isHub = std::hypot(hub().x, hub().y) > std::hypot(position.x, position.y);
        const bool isX = std::abs(position.x - hub().x) > std::abs(position.y - hub().y);
        const std::string finding =
            fmt::format("lies so far from the other places that a leg lasts beyond {}.", horizonText());
        const char* remedy = "Correct the position. If positions are in metres, end their headings in (m).";
        isHub ? failOnce({Depots, 0, isX ? "x" : "y"}, finding, remedy)
              : fail({table, row, isX ? x : y}, finding, remedy);
    }

    void failOnce(const Source& source, std::string_view finding, std::string remedy) {
        if (!counts_.contains({source.table, source.column})) {
            fail(source, finding, std::move(remedy));
        }
    }

    void checkPositions() {
        const auto at = [&](int place) { return scenario_->places[place].position; };
        for (int row = 0; const Depot& depot : scenario_->depots) {
            checkPosition(Depots, row++, "x", "y", at(depot.place));
        }
        for (int row = 0; const Recharger& recharger : scenario_->rechargers) {
            checkPosition(Rechargers, row++, "x", "y", at(recharger.place));
        }
        for (int row = 0; const Job& job : scenario_->listedJobs()) {
            checkPosition(Customers, row, "x", "y", at(job.delivery.place));
            checkPosition(Customers, row++, "pickup_x", "pickup_y", job.pickup ? at(job.pickup->place) : hub());
        }
        for (int row = 0; const Driver& driver : scenario_->drivers) {
            checkPosition(Drivers, row, "end_x", "end_y", driver.hasOwnEnd() ? at(driver.endPlace.value_or(0)) : hub());
            checkPosition(Drivers, row++, "start_x", "start_y", driver.isOccasional() ? at(driver.startPlace) : hub());
        }
    }

    void checkMatrix(const GivenLegs& legs) {
        const auto places = static_cast<int>(scenario_->places.size());
        for (int from = 0; from < places; ++from) {
            for (int to = 0; to < places; ++to) {
                const Leg leg = legs.find(from, to).value_or(Leg());
                longestLeg_ = max(longestLeg_, leg.duration);
                if ((leg.duration > planningHorizon || leg.distance > longestDistance) &&
                    scenario_->tables.find(Matrix) != nullptr) {
                    failLeg(scenario_->places[from].key, scenario_->places[to].key, leg);
                    return;
                }
            }
        }
    }

    void failLeg(const std::string& from, const std::string& to, Leg leg) {
        const Table& table = *scenario_->tables.find(Matrix);
        const auto columnOf = [&](std::string_view name) { return findColumn(Matrix, table, name); };
        const std::optional<int> target = columnOf("to");
        const int origin = target ? columnOf("from").value_or(0) : 0;
        int row = 0;
        while (row + 1 < table.rowCount() &&
               (trimmed(table.row(row)[origin]) != from || (target && trimmed(table.row(row)[*target]) != to))) {
            ++row;
        }
        const bool isLong = leg.distance > longestDistance && columnOf("distance");
        const std::optional<int> column =
            isLong ? columnOf("distance") : columnOf("duration").or_else([&] { return columnOf("distance"); });
        problems_.push_back(
            {Severity::Error, table.file(), table.rowNumber(row), target && column ? table.header()[*column] : to,
             fmt::format("The leg from {} to {} {}.", inQuotes(from), inQuotes(to),
                         leg.duration > planningHorizon ? "lasts beyond " + horizonText()
                                                        : "is longer than " + numberText(longestDistance.value)),
             "For no road, leave it blank. If it is in seconds or metres, say so in the heading, as in duration (s). "
             "Without durations, check the speed."});
    }

    void checkRecharges() {
        int largest = -1;
        for (int row = 0; const Driver& driver : scenario_->drivers) {
            const bool isLarger = largest < 0 || driver.battery > scenario_->drivers[largest].battery;
            largest = driver.count > 0 && driver.isElectric() && isLarger ? row : largest;
            ++row;
        }
        for (int row = 0; largest >= 0 && row < std::ssize(scenario_->rechargers); ++row) {
            const Rate<Energy, Duration> power = scenario_->rechargers[row].power;
            if (power * planningHorizon >= max(scenario_->drivers[largest].battery, Energy(1))) {
                continue;
            }
            if (hourly(power) < 1) {
                fail({Rechargers, row, "power"},
                     fmt::format("is so little power that a recharge lasts beyond {}.", horizonText()),
                     "Enter the power in kW, as in 150.");
            } else {
                failOnce({Drivers, largest, "battery"},
                         fmt::format("is so large a battery that a recharge lasts beyond {}.", horizonText()),
                         "Enter it in kWh. For no limit, leave the cell blank.");
            }
        }
    }

    void checkLayovers() {
        Duration lastOpening;
        for (const Job& job : scenario_->jobs) {
            lastOpening =
                max(lastOpening, max(job.delivery.window.earliest, job.pickup.value_or(Visit()).window.earliest));
        }
        const std::string finding =
            fmt::format("is so short that a route may need over {} layovers in a row.", mostLayovers);
        for (const auto& [key, length, span] : {std::tuple{"max_work", settings_->maxWork, longestLeg_},
                                                {"max_layover", settings_->maxLayover, lastOpening}}) {
            if (length >= Duration(1) && span > length * mostLayovers && findSettingRow(scenario_->tables, key)) {
                fail(setting(key), finding, "A plain number is minutes; hours are written as in 14:00.");
            }
        }
    }

    const Scenario* scenario_;
    const Settings* settings_;
    Problems problems_;
    std::map<std::pair<TableKind, std::string_view>, int> counts_;
    Duration longestLeg_;
};

} // namespace

Problems magnitudeProblems(const Scenario& scenario) {
    return Magnitudes(scenario).check();
}

} // namespace routewright
