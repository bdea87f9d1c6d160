#include "tests/support/dice.h"

#include <ranges>

namespace routewright::testing {
namespace {

/// With two more cells on each line, for the start position.
std::string withStartColumns(const std::string& table) {
    std::string csv;
    for (const auto text : std::views::split(table, '\n')) {
        csv +=
            text.empty() ? "" : std::string(text.begin(), text.end()) + (csv.empty() ? ",start_x,start_y\n" : ",,\n");
    }
    return csv;
}

std::string roadsFromHome(Dice& dice, const std::string& home, const std::vector<Place>& places) {
    std::string csv;
    for (const Place& place : places) {
        csv += dice.sometimes(0.85, line({home, place.key, dice.size(1, 25), dice.size(1, 25)}));
        csv += dice.sometimes(0.85, line({place.key, home, dice.size(1, 25), dice.size(1, 25)}));
    }
    return csv;
}

std::string outsideJob(Dice& dice, int number) {
    return line({"X" + std::to_string(number), dice.size(0, 20), dice.size(0, 20), dice.size(2, 6), "", "", "1", "",
                 dice.sometimes(0.5, dice.number(20, 60)), "", "", dice.number(10, 50), "", dice.size(0, 20),
                 dice.size(0, 20), "", ""});
}

} // namespace

Csv randomCrowd(unsigned seed, int jobs) {
    const Shape shape = seed % 7 == 6 ? Shape::Cramped : Shape::Spread;
    Dice dice(~seed, shape);
    const int outside = dice.between(0, jobs / 2);
    Csv csv = randomScenario(seed, jobs - outside, shape);
    for (int job = 0; job < outside && csv.matrix.empty(); ++job) {
        csv.customers += outsideJob(dice, job);
    }
    const std::vector<Place> places = scenarioOf(csv)->places;
    csv.drivers = withStartColumns(csv.drivers);
    csv.settings += "model,crowd\n";
    csv.settings += csv.settings.contains("load_rule") ? "" : dice.sometimes(0.4, "load_rule,total\n");
    csv.settings += csv.settings.contains("late_cost") ? "" : dice.sometimes(0.4, "late_cost_per_hour,30\n");

    const double shifts = dice.usage();
    const double oddities = dice.usage() / 2;
    const std::string duration = dice.sometimes(0.2, dice.number(35, 80));
    const std::string skills = dice.sometimes(0.6, "cold");
    for (const std::string id : {"ann", "bob", "cem"}) {
        csv.drivers += line({id, dice.chance(oddities) ? "2" : "1", "", dice.sometimes(oddities, "D1"),
                             dice.sometimes(oddities, "yes"), dice.limit(6, 14), "10", skills,
                             dice.sometimes(shifts, dice.size(0, 20)), dice.sometimes(shifts, dice.number(50, 110)),
                             duration, dice.sometimes(0.4, dice.number(1, 9)), dice.chance(oddities) ? "2" : "1", "",
                             "", dice.size(0, 20), dice.size(0, 20)});
        csv.matrix += csv.matrix.empty() ? "" : roadsFromHome(dice, id + ":start", places);
    }
    return csv;
}

} // namespace routewright::testing
