#include "domain/headings.h"
#include "domain/vocabulary.h"
#include "domain/wording.h"
#include "io/scenario/table_readers.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace routewright {
namespace {

std::optional<int> readChoice(const Cell& value, const SettingInfo& setting) {
    const auto found = std::ranges::find(setting.choices.words, matchKey(value.text()), matchKey);
    if (setting.key == "postponing" && matchKey(value.text()) == "planned") {
        value.fail(
            "No policy can plan ahead which orders to postpone.",
            "Use if_needed, with which an order waits for a later wave only if it would be left over, or never.");
        return std::nullopt;
    }
    if (found == setting.choices.words.end()) {
        value.fail(fmt::format("{} is not a choice for {}.", inQuotes(value.text()), setting.key),
                   fmt::format("Use one of: {}.", joined(setting.choices.words)));
        return std::nullopt;
    }
    return static_cast<int>(found - setting.choices.words.begin());
}

double readSize(const Cell& value, double most, std::string_view unit) {
    const double size = value.number(Range::Positive).value_or(0);
    if (size > most) {
        value.fail(fmt::format("No vehicle has {} {}.", numberText(size), unit), fmt::format("Give it in {}.", unit));
    }
    return size;
}

std::string readServer(const Cell& value) {
    if (!isWebAddress(value.text())) {
        value.fail(fmt::format("{} is no server's address.", inQuotes(value.text())),
                   "Write it as in http://localhost:5000.");
        return {};
    }
    return std::string(value.text().substr(0, value.text().find_last_not_of('/') + 1));
}

bool isOnTheGlobe(const Scenario& scenario) {
    return !scenario.planar;
}

bool hasStreets(const Scenario& scenario) {
    return scenario.hasStreets();
}

/// Past orders are timed by straight lines, whatever today's legs come from.
bool hasStraightLegs(const Scenario& scenario) {
    return !scenario.hasMatrix() || !scenario.history.empty();
}

bool needsSpeed(const Scenario& scenario) {
    const Table* matrix = scenario.tables.find(TableKind::Matrix);
    const auto lacks = [&](std::string_view column) { return !findColumn(TableKind::Matrix, *matrix, column); };
    return hasStraightLegs(scenario) || (matrix != nullptr && (lacks("distance") || lacks("duration")));
}

// clang-format off
constexpr auto settingsOfTravel = std::to_array<SettingInfo>({
    {.key = "model", .choices = choicesAt<&Settings::model>("")},
    {.key = "roads", .title = "Roads", .help = "An OpenStreetMap extract.", .blank = "Straight lines",
     .read = [](const Cell& value, Settings& to) { to.roads.extract = value.text(); }, .isOffered = isOnTheGlobe},
    {.key = "road_profile", .title = "Vehicle", .help = "For drivers without a profile.",
     .choices = choicesAt<&Settings::roads, &RoadSettings::vehicle, &Vehicle::profile>("Car or van|Truck|Bicycle"),
     .isOffered = hasStreets},
    {.key = "vehicle_weight", .title = "Weight (tonnes)", .help = "Loaded, for weight limits.",
     .blank = "18 for trucks",
     .read = [](const Cell& value, Settings& to) { to.roads.vehicle.tonnes = readSize(value, 200, "tonnes"); },
     .isOffered = hasStreets},
    {.key = "vehicle_height", .title = "Height (metres)", .help = "For bridges and tunnels.",
     .blank = "4 for trucks",
     .read = [](const Cell& value, Settings& to) { to.roads.vehicle.metresHigh = readSize(value, 8, "metres"); },
     .isOffered = hasStreets},
    {.key = "speed", .title = "Speed (%1/h)", .help = "Average, between stops.", .measure = Measure::Speed,
     .read = [](const Cell& value, Settings& to) { to.speed = value.number(Range::Positive).value_or(to.speed); },
     .isOffered = needsSpeed},
    {.key = "detour_factor", .title = "Detour factor", .help = "Road length over straight line.",
     .read = [](const Cell& value, Settings& to) { to.detourFactor = value.number(Range::Positive).value_or(1); },
     .isOffered = hasStraightLegs},
    {.key = "distance_unit", .title = "Distance unit", .help = "Your figures are not converted.",
     .choices = choicesAt<&Settings::distanceUnit>("Kilometres|Miles")},
    {.key = "rounding", .title = "Round distances", .help = "As public benchmarks do.",
     .choices = choicesAt<&Settings::rounding>("No|To whole numbers|Down to one decimal"),
     .isOffered = [](const Scenario& scenario) { return scenario.planar && !scenario.hasMatrix(); }},
    {.key = "osrm", .title = "OSRM server", .help = "If you have one. It is sent all positions.", .blank = "None",
     .read = [](const Cell& value, Settings& to) { to.roads.osrm = readServer(value); }, .isOffered = isOnTheGlobe},
    {.key = "geocoder", .title = "Geocoder", .help = "A Nominatim server of yours. It is sent addresses.",
     .blank = "None", .read = [](const Cell& value, Settings& to) { to.roads.geocoder = readServer(value); },
     .isOffered = isOnTheGlobe},
});
// clang-format on

void applySetting(Settings& settings, const SettingInfo& setting, const Cell& value) {
    if (setting.read != nullptr) {
        setting.read(value, settings);
    } else if (const std::optional<int> choice = readChoice(value, setting)) {
        setting.choices.choose(settings, *choice);
    }
}

} // namespace

std::span<const SettingInfo> basicSettings() {
    return settingsOfTravel;
}

Settings defaultSettings(bool planar) {
    return planar ? Settings{.speed = 60, .detourFactor = 1} : Settings{};
}

Settings readSettings(Sheet& sheet, bool planar) {
    Settings settings = defaultSettings(planar);
    const bool hasKeys = sheet.require("key");
    if (!sheet.require("value") || !hasKeys) {
        return settings;
    }
    std::map<const SettingInfo*, int> rows;

    for (int row = 0; row < sheet.rowCount(); ++row) {
        const Cell key = sheet.cell(row, "key");
        const SettingInfo* setting = recogniseSetting(key.text());
        if (setting == nullptr) {
            key.fail(
                fmt::format("There is no setting {}.", inQuotes(key.text())),
                fmt::format("Use one of: {}.", joined(knownSettings() | std::views::transform(&SettingInfo::key))));
        } else if (const auto [first, isNew] = rows.emplace(setting, row); !isNew) {
            key.fail(fmt::format("{} is also set in row {}.", setting->key, sheet.table().rowNumber(first->second)),
                     "Keep one of the rows.");
        } else if (const Cell value = sheet.cell(row, "value"); !value.isBlank()) {
            applySetting(settings, *setting, value);
        }
    }

    if (Vehicle& vehicle = settings.roads.vehicle; vehicle.profile == RoadProfile::Truck) {
        vehicle.tonnes = vehicle.tonnes > 0 ? vehicle.tonnes : usualTruck.tonnes;
        vehicle.metresHigh = vehicle.metresHigh > 0 ? vehicle.metresHigh : usualTruck.metresHigh;
        vehicle.metresWide = usualTruck.metresWide;
        vehicle.metresLong = usualTruck.metresLong;
    }

    return settings;
}

} // namespace routewright
