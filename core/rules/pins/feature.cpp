#include "domain/driver_names.h"
#include "domain/wording.h"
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
     "Who must do it, its place and its pickup's in that route, and whether the route takes no other job."},
    {"pin_position", jobs, Count, M::None, Record, "its place in the route", "", ""},
    {"pin_pickup_position", jobs, Count, M::None, Record, "its pickup's place in the route", "", ""},
    {"pin_closed", jobs, YesOrNo, M::None, Record, "whether the route is closed", "", ""},
});
// clang-format on

class PinReader {
public:
    PinReader(Sheet& sheet, Scenario& scenario) : sheet_(&sheet), scenario_(&scenario), names_(scenario) {}

    void read(int row) {
        Job& job = scenario_->jobs[row];
        std::optional<Pin> pin = readDriver(row, job);
        const bool isOneDriver = pin && pin->unit > 0 && !scenario_->drivers[pin->driver].isThirdParty;
        if (pin && isOneDriver) {
            readLock(row, job, *pin);
        } else if (pin || sheet_->cell(row, "pin_driver").isBlank()) {
            refuseLock(row);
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

private:
    /// By `absent_units`, which is for the day's sick notes. A driver who does not exist or work then is a mistake.
    [[nodiscard]] bool isAbsent(const Pin& pin) const {
        const Driver& driver = scenario_->drivers[pin.driver];
        return pin.unit > 0 ? std::ranges::contains(driver.absentUnits, pin.unit)
                            : !driver.absentUnits.empty() && driver.presentCount() == 0;
    }

    void reportResting(int row, const Pin& pin) {
        if (const Cell cell = sheet_->cell(row, "pin_driver"); absentees_.emplace(pin.driver, pin.unit).second) {
            cell.warn(
                fmt::format("{} is absent, so others may do the jobs that are pinned to them.", inQuotes(cell.text())),
                "The pins and locks hold again once the driver is back, and out of absent_units.");
        }
    }

    std::optional<Pin> readDriver(int row, const Job& job) {
        const Cell cell = sheet_->cell(row, "pin_driver");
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
            (!driver.worksOn[job.day] || (unit > 0 ? !driver.isPresent(unit) : driver.presentCount() == 0))) {
            cell.warn(fmt::format("{} is not at work, so the job will be left over.", inQuotes(cell.text())),
                      "Clear the pin, or check the driver's count and days.");
        }
        return pin;
    }

    void refuseLock(int row) {
        for (const std::string_view column : {"pin_position", "pin_pickup_position", "pin_closed"}) {
            const Cell cell = sheet_->cell(row, column);
            if (column == "pin_closed" ? cell.yesOrNo().value_or(false) : !cell.isBlank()) {
                cell.fail("This needs the job to be pinned to one of your own drivers.",
                          "Name that driver in pin_driver, as in Van #2, or clear the cell.");
            }
        }
    }

    void readLock(int row, const Job& job, Pin& pin) {
        pin.position = readPosition(row, "pin_position", job, pin);
        pin.pickupPosition = readPosition(row, "pin_pickup_position", job, pin);
        pin.closesRoute = sheet_->cell(row, "pin_closed").yesOrNo().value_or(false);
        const Cell pickup = sheet_->cell(row, "pin_pickup_position");
        if (!job.pickup && pin.pickupPosition > 0) {
            pickup.fail("The job has no pickup.", "Clear the cell.");
        } else if (job.pickup && pin.position > 0 && (pin.pickupPosition == 0 || pin.pickupPosition > pin.position)) {
            pickup.fail("The delivery is locked ahead of its pickup.", "Give the pickup a lower position.");
        }
    }

    int readPosition(int row, std::string_view column, const Job& job, const Pin& pin) {
        const Cell cell = sheet_->cell(row, column);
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
    for (int row = 0; hasPins && row < std::ssize(scenario.jobs); ++row) {
        reader.read(row);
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
