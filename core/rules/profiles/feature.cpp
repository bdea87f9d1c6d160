#include "domain/names.h"
#include "domain/vehicle_kinds.h"
#include "domain/word_lists.h"
#include "io/scenario/vehicle_sizes.h"
#include "rules/definition.h"
#include "travel/travel.h"

#include <numeric>
#include <ranges>
#include <set>

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto profileColumns = std::to_array<ColumnInfo>({
    {"profile", drivers | legs, Text, M::None, Limit, "the kind of vehicle", "profile; vehicle",
     "`car`, `truck` or `bicycle`, or words such as `18t truck`. It decides the roads and speeds, or which rows of the "
     "matrix count."},
    {"speed_factor", drivers, Number, M::None, Limit, "the vehicle's speed factor", "speed factor; vehicle",
     "1.25 drives every leg in 0.8 of the time."},
    {"weight", drivers, Anything, M::None, Limit, "the vehicle's loaded weight", "gvw; vehicle maximum weight unit",
     "For the roads' limits: loaded, in tonnes unless the cell or the heading says `kg` or `lb`."},
    {"height", drivers, Anything, M::None, Limit, "the vehicle's height", "height; vehicle",
     "Likewise, in metres unless it says `cm` or `ft`."},
    {"width", drivers, Anything, M::None, Limit, "the vehicle's width", "width; vehicle", ""},
    {"length", drivers, Anything, M::None, Limit, "the vehicle's length", "length; vehicle", ""},
});
// clang-format on

void readSpeedFactor(const SheetRow& row, Driver& driver) {
    constexpr double widest = 10;
    const Cell cell = row["speed_factor"];
    const double factor = cell.number(Range::Positive).value_or(1);
    if (factor > widest || factor < 1 / widest) {
        cell.fail(fmt::format("A speed factor of {} is not between 0.1 and 10.", numberText(factor)),
                  "Write 0.8 for a vehicle that is a fifth slower than the others.");
    }
    driver.mobility.speedFactor = factor;
}

/// Folded, and with the empty name if some rows hold for all.
std::set<std::string> namesInMatrix(const Table& matrix) {
    const std::optional<int> column = findColumn(TableKind::Matrix, matrix, "profile");
    std::set<std::string_view> texts;
    for (int row = 0; column && row < matrix.rowCount(); ++row) {
        texts.insert(matrix.cell(row, *column));
    }
    std::set<std::string> names;
    std::ranges::transform(texts, std::inserter(names, names.end()), foldedName);
    return names.empty() ? std::set<std::string>{""} : names;
}

/// Gives alike vehicles one profile. Where nothing tells them apart, as on straight lines, all are alike.
class ProfileReader {
public:
    explicit ProfileReader(Scenario& scenario) : scenario_(&scenario) {
        if (const Table* matrix = scenario.tables.find(TableKind::Matrix)) {
            names_ = namesInMatrix(*matrix);
        }
        scenario.profiles.clear();
    }

    int indexOf(Sheet& sheet, int row) {
        const Cell cell = sheet.cell(row, "profile");
        const Profile own{nameOf(cell), withSizes(sheet, row)};
        const auto isAlike = [&](const Profile& other) {
            return other.name == own.name && (!takesRoads() || other.vehicle == own.vehicle);
        };
        std::vector<Profile>& profiles = scenario_->profiles;
        const auto index = std::ranges::find_if(profiles, isAlike) - profiles.begin();
        profiles.insert(profiles.end(), index == std::ssize(profiles) ? 1 : 0, own);
        return static_cast<int>(index);
    }

private:
    [[nodiscard]] bool takesRoads() const { return names_.empty() && scenario_->settings.roads.areUsed(); }
    [[nodiscard]] bool isSet(std::string_view key) const { return findSettingRow(scenario_->tables, key).has_value(); }

    [[nodiscard]] std::string nameOf(const Cell& cell) const {
        const bool isTold = !cell.isBlank() || hasUsualProfile_ || !names_.contains("");
        const std::optional<Vehicle> kind =
            cell.isBlank() ? scenario_->settings.roads.vehicle : vehicleCalled(cell.text());
        for (std::string name : {foldedName(cell.text()), std::string(kind && isTold ? wordFor(kind->profile) : "")}) {
            if (!name.empty() && names_.contains(name)) {
                return name;
            }
        }
        if (!names_.empty() && !names_.contains("")) {
            cell.fail("The matrix has no legs for this driver's profile.",
                      fmt::format("Use one of: {}. Or leave the profile blank in the legs that hold for all.",
                                  joined(names_)));
        } else if (names_.size() > 1 && !kind) {
            cell.warn(
                fmt::format("The matrix has no legs for {}, so those that hold for all count.", inQuotes(cell.text())),
                fmt::format("If that is a slip, use one of: {}.", joined(names_ | std::views::drop(1))));
        }
        return {};
    }

    Vehicle withSizes(Sheet& sheet, int row) {
        const Vehicle sizes = sizesIn(sheet, row);
        Vehicle vehicle = vehicleOf(sheet.cell(row, "profile"), sizes.tonnes);
        for (const auto& [column, size] : sizeColumns) {
            const Cell cell = sheet.cell(row, column);
            vehicle.*size = sizes.*size > 0 ? sizes.*size : vehicle.*size;
            if (sizes.*size > 0 && takesRoads() && !scenario_->settings.roads.osrm.empty()) {
                cell.fail(fmt::format("An OSRM server cannot be told to keep to a vehicle's {}.", column),
                          "Clear osrm and drive on an extract, or build the size into the server's profile and leave "
                          "it out here.");
            } else if (sizes.*size > 0 && !takesRoads() && !std::exchange(hasWarnedOfSizes_, true)) {
                cell.warn("A vehicle's size and weight count only on roads, and these legs are not from a map.",
                          names_.empty() ? "Get roads, so that low bridges and weight limits are avoided."
                                         : "Give the matrix legs that such a vehicle can drive, under its profile.");
            }
        }
        return vehicle;
    }

    /// Unless it is a bicycle, its weight tells a truck from a van.
    [[nodiscard]] Vehicle vehicleOf(const Cell& cell, double tonnes) const {
        const Vehicle usual = scenario_->settings.roads.vehicle;
        std::optional<Vehicle> own = vehicleCalled(cell.text());
        if (!own && !cell.isBlank() && takesRoads()) {
            cell.fail(fmt::format("{} is no kind of vehicle that the roads know.", inQuotes(cell.text())),
                      "Write car, truck or bicycle.");
        }
        if (own && own->tonnes > 0 && takesRoads() && !scenario_->settings.roads.osrm.empty()) {
            cell.fail("An OSRM server cannot be told to keep to a vehicle's weight.",
                      "Clear osrm and drive on an extract, or build the weight into the server's profile and leave it "
                      "out here.");
        }
        if (tonnes > heaviestVan && own.value_or(usual).profile == RoadProfile::Car) {
            own = Vehicle{RoadProfile::Truck};
        }
        if (!own || own->profile == RoadProfile::Bicycle) {
            return own.value_or(usual);
        }
        const Vehicle byKind = own->profile == RoadProfile::Truck ? usualTruck : Vehicle();
        own->tonnes = own->tonnes > 0 ? own->tonnes : hasUsualWeight_ ? usual.tonnes : byKind.tonnes;
        own->metresHigh = hasUsualHeight_ ? usual.metresHigh : byKind.metresHigh;
        own->metresWide = byKind.metresWide;
        own->metresLong = byKind.metresLong;
        return *own;
    }

    Scenario* scenario_;
    std::set<std::string> names_; ///< Empty without a matrix.
    bool hasWarnedOfSizes_ = false;
    bool hasUsualProfile_ = isSet("road_profile");
    bool hasUsualWeight_ = isSet("vehicle_weight");
    bool hasUsualHeight_ = isSet("vehicle_height");
};

void readProfiles(const OpenSheets& sheets, Scenario& scenario) {
    if (scenario.drivers.empty()) {
        return;
    }
    std::vector<int> rows(scenario.drivers.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_partition(rows, [&](int row) { return scenario.drivers[row].count > 0; });
    ProfileReader reader(scenario);
    for (const int row : rows) {
        scenario.drivers[row].mobility.profile = reader.indexOf(*sheets.drivers, row);
    }
}

/// In km/h, from the driver's start to the jobs.
double meanSpeedOf(const Scenario& scenario, const Driver& driver) {
    Leg all;
    for (const Job& job : scenario.jobs) {
        const Leg leg = legBetween(scenario, driver.mobility, driver.startPlace, job.delivery.place).value_or(Leg());
        all = {all.distance + leg.distance, all.duration + leg.duration};
    }
    return all.duration > Duration()
               ? all.distance / distanceOfMetres(scenario, 1000) * minutesPerHour / all.duration.value
               : 0;
}

/// Straight lines, and a matrix's rows for all, know nothing of the vehicle.
void objectToFastBicycles(const Scenario& scenario, Problems& problems) {
    constexpr double usualSpeed = 16;
    constexpr double topSpeed = 25.5;
    const Table& table = *scenario.tables.find(TableKind::Drivers);
    const std::optional<int> column = findColumn(TableKind::Drivers, table, "profile");
    const bool isByKind = scenario.settings.roads.areUsed() && scenario.tables.find(TableKind::Matrix) == nullptr;
    for (int row = 0; column && !isByKind && !scenario.planar && row < table.rowCount(); ++row) {
        const Driver& driver = scenario.drivers[row];
        const bool isBicycle = vehicleCalled(table.cell(row, *column)) == Vehicle{RoadProfile::Bicycle};
        if (!isBicycle || driver.count == 0 || !scenario.profiles[driver.mobility.profile].name.empty()) {
            continue;
        }
        if (const double speed = meanSpeedOf(scenario, driver); speed > topSpeed) {
            problems.push_back(
                {Severity::Error, table.file(), table.rowNumber(row), table.header()[*column],
                 fmt::format("{} is a bicycle, and would be timed at {:.0f} km/h.", inQuotes(driver.id), speed),
                 fmt::format("{}, or give it a speed_factor such as {:.2f}.",
                             scenario.hasMatrix() ? "Give the matrix legs with that profile" : "Choose roads",
                             std::max(0.1, driver.mobility.speedFactor * usualSpeed / speed))});
        }
    }
}

} // namespace

// The checker takes each leg's time and length for the route's own vehicle.
constinit const Feature profiles{.title = "vehicles that differ in their roads or speed",
                                 .columns = profileColumns,
                                 .readDriver = readSpeedFactor,
                                 .finishReading = readProfiles,
                                 .isUsed =
                                     [](const Scenario& scenario) {
                                         return scenario.hasDriver(
                                             [](const Driver& driver) { return driver.mobility != Mobility(); });
                                     },
                                 .areAlike = agreeIn<&Driver::mobility>,
                                 .object = objectToFastBicycles,
                                 .proof = Proof::Exact};

} // namespace routewright::rules
