#include "domain/driver_names.h"
#include "domain/wording.h"
#include "io/text/day_patterns.h"
#include "rules/definition.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto pinColumns = std::to_array<ColumnInfo>({
    {"pin_driver", jobs, Id, M::None, Limit, "the driver who must do it",
     "?driver/vehicle; number name assigned driver vehicle",
     "Who must do it, its place and its pickup's in that route, and whether the route takes no other job. Where the "
     "plan chooses the days, `Mon=Van #1\\|Thu=Van #2` pins those days too."},
    {"pin_position", jobs, Count, M::None, Record, "its place in the route", "", ""},
    {"pin_pickup_position", jobs, Count, M::None, Record, "its pickup's place in the route", "", ""},
    {"pin_closed", jobs, YesOrNo, M::None, Record, "whether the route is closed", "", ""},
});
// clang-format on

class PinReader {
public:
    PinReader(Sheet& sheet, Scenario& scenario) : sheet_(&sheet), scenario_(&scenario), names_(scenario) {}

    void read(int index) {
        const int row = scenario_->rowOf(index);
        Job& job = scenario_->jobs[index];
        job_ = &job;
        std::optional<Pin> pin = readDriver(row, job);
        const bool isOneDriver = pin && pin->unit > 0 && !scenario_->drivers[pin->driver].isThirdParty;
        if (pin && isOneDriver) {
            readLock(row, job, *pin);
        } else if (pin || cellAt(row, "pin_driver").isBlank()) {
            refuseLock(row);
        }
        if (pin && job.recurrence) {
            pinDay(row, job, *pin);
        }
        job.required = job.required || pin;
        if (pin && pin->driver != Pin::carrier && isAbsent(*pin)) {
            reportResting(row, *pin);
            return;
        }
        if (pin && pin->driver != Pin::carrier) {
            job.carrierCost.reset();
        }
        job.pin = pin;
    }

    void refuseStrayDays(int index) {
        const Job& job = scenario_->jobs[index];
        if (!job.recurrence || scenario_->rowOf(index) != index) {
            return;
        }
        const Cell cell = sheet_->cell(index, "pin_driver");
        const auto isNamed = [&](int own) {
            return !valueOn(cell.text(), scenario_->days[scenario_->jobs[own].day]).empty();
        };
        if (isByDay(cell.text()) &&
            std::ranges::count_if(scenario_->jobsOfRow(index), isNamed) != std::ssize(cell.list())) {
            cell.fail(fmt::format("{} names a day that none of the job's patterns has.", inQuotes(cell.text())),
                      "Clear the pin, or write it as in Mon=Van #1|Thu=Van #2.");
        }
    }

private:
    /// For the job at hand. Of a value for each day, that of its own.
    [[nodiscard]] Cell cellAt(int row, std::string_view column) const {
        const Cell whole = sheet_->cell(row, column);
        return job_->recurrence && isByDay(whole.text()) ? whole.part(valueOn(whole.text(), scenario_->days[job_->day]))
                                                         : whole;
    }

    /// A lock is on one route, so it needs the day.
    void pinDay(int row, const Job& job, const Pin& pin) {
        Recurrence& recurrence = scenario_->recurrences[job.recurrence.value_or(0)];
        for (const int other : recurrence.jobs) {
            scenario_->jobs[other].required = true;
        }
        const Cell cell = sheet_->cell(row, "pin_driver");
        if (!isByDay(cell.text())) {
            if (pin.position > 0 || pin.pickupPosition > 0 || pin.closesRoute) {
                cell.fail("The plan chooses this job's days, so a lock must name its day.",
                          "Write the driver as in Mon=Van #2, and the position as in Mon=3.");
            }
            return;
        }
        std::vector<int>& days = recurrence.pinnedDays;
        days.insert(std::ranges::lower_bound(days, job.day), std::ranges::contains(days, job.day) ? 0 : 1, job.day);
        if (std::ranges::none_of(recurrence.patterns, std::bind_front(&Recurrence::keepsPins, &recurrence))) {
            cell.fail(fmt::format("None of the job's patterns has {}.", patternText(*scenario_, days)),
                      "Clear the pin, or allow those days.");
        }
    }

    /// By `absent_units`, which is for the day's sick notes. A driver who does not exist or work then is a mistake.
    [[nodiscard]] bool isAbsent(const Pin& pin) const {
        const Driver& driver = scenario_->drivers[pin.driver];
        return pin.unit > 0 ? std::ranges::contains(driver.absentUnits, pin.unit)
                            : !driver.absentUnits.empty() && driver.presentCount() == 0;
    }

    void reportResting(int row, const Pin& pin) {
        if (const Cell cell = cellAt(row, "pin_driver"); absentees_.emplace(pin.driver, pin.unit).second) {
            cell.warn(
                fmt::format("{} is absent, so others may do the jobs that are pinned to them.", inQuotes(cell.text())),
                "The pins and locks hold again once the driver is back, and out of absent_units.");
        }
    }

    std::optional<Pin> readDriver(int row, const Job& job) {
        const Cell cell = cellAt(row, "pin_driver");
        if (cell.isBlank()) {
            return std::nullopt;
        }
        const std::optional<DriverNames::Named> named = names_.find(cell.text());
        if (!named && matchKey(cell.text()) == "carrier") {
            if (!job.carrierCost) {
                cell.fail("The job is pinned to the carrier, and has no carrier_cost.",
                          "Fill in carrier_cost, or clear the pin.");
            }
            return Pin{};
        }
        if (!named) {
            cell.fail(
                fmt::format("There is no driver {}.", inQuotes(cell.text())),
                fmt::format("Clear the pin, or use one of: {}. Add #2 for the second of a row.", names_.examples()));
            return std::nullopt;
        }
        const Driver& driver = scenario_->drivers[named->row];
        const int unit = driver.isThirdParty ? 0 : named->unit;
        const Pin pin{.driver = named->row, .unit = unit};
        if (!isAbsent(pin) &&
            ((!driver.worksOn[job.day] && (!job.recurrence || isByDay(sheet_->cell(row, "pin_driver").text()))) ||
             (unit > 0 ? !driver.isPresent(unit) : driver.presentCount() == 0))) {
            cell.warn(fmt::format("{} is not at work, so the job will be left over.", inQuotes(cell.text())),
                      "Clear the pin, or check the driver's count and days.");
        }
        return pin;
    }

    void refuseLock(int row) {
        for (const std::string_view column : {"pin_position", "pin_pickup_position", "pin_closed"}) {
            const Cell cell = cellAt(row, column);
            if (column == "pin_closed" ? cell.yesOrNo().value_or(false) : !cell.isBlank()) {
                cell.fail("This needs the job to be pinned to one of your own drivers.",
                          "Name that driver in pin_driver, as in Van #2, or clear the cell.");
            }
        }
    }

    void readLock(int row, const Job& job, Pin& pin) {
        pin.position = readPosition(row, "pin_position", job, pin);
        pin.pickupPosition = readPosition(row, "pin_pickup_position", job, pin);
        pin.closesRoute = cellAt(row, "pin_closed").yesOrNo().value_or(false);
        const Cell pickup = cellAt(row, "pin_pickup_position");
        if (!job.pickup && pin.pickupPosition > 0) {
            pickup.fail("The job has no pickup.", "Clear the cell.");
        } else if (job.pickup && pin.position > 0 && (pin.pickupPosition == 0 || pin.pickupPosition > pin.position)) {
            pickup.fail("The delivery is locked ahead of its pickup.", "Give the pickup a lower position.");
        }
    }

    int readPosition(int row, std::string_view column, const Job& job, const Pin& pin) {
        const Cell cell = cellAt(row, column);
        const std::optional<int> position = cell.wholeNumber();
        if (!position) {
            return 0;
        }
        const Settings& settings = scenario_->settings;
        const int wave = settings.model == ModelKind::Dispatch ? settings.waves.waveOf(job.orderedAt) : 0;
        // Two orders of one wave are on different trips if one of them is postponed.
        const bool mayLeaveApart =
            settings.model == ModelKind::Dispatch && settings.waves.postponing != Postponing::Never;
        const auto [first, isNew] = rows_.emplace(std::array{pin.driver, pin.unit, job.day, wave, *position}, row);
        if (*position == 0) {
            cell.fail("Positions count from 1.", "Enter 1 for the first stop, or clear the cell.");
        } else if (!isNew && !mayLeaveApart) {
            cell.fail(
                fmt::format("Row {} has the same position on that route.", sheet_->table().rowNumber(first->second)),
                "Give each stop a position of its own.");
        }
        return *position;
    }

    Sheet* sheet_;
    Scenario* scenario_;
    const Job* job_ = nullptr;
    DriverNames names_;
    std::map<std::array<int, 5>, int> rows_;
    std::set<std::pair<int, int>> absentees_;
};

void readPins(const OpenSheets& sheets, Scenario& scenario) {
    Sheet& customers = *sheets.customers;
    const bool hasPins =
        std::ranges::any_of(std::array{"pin_driver", "pin_position", "pin_pickup_position", "pin_closed"},
                            [&](const char* column) { return customers.has(column); });
    PinReader reader(customers, scenario);
    for (int job = 0; hasPins && job < std::ssize(scenario.jobs); ++job) {
        reader.read(job);
        reader.refuseStrayDays(job);
    }
}

} // namespace

constinit const Feature pins{.title = "pins",
                             .columns = pinColumns,
                             .finishReading = readPins,
                             .checks = &checking::pinChecks,
                             .proof = Proof::Exact,
                             .isKeptInDispatch = true};

} // namespace routewright::rules
