#include "domain/wording.h"
#include "tests/support/dice.h"

#include <ranges>

namespace routewright::testing {
namespace {

std::string limits(Dice& dice) {
    std::string settings = "model,consistent\n";
    settings += dice.sometimes(0.75, "max_arrival_spread," + dice.number(0, 9) + "\n");
    settings += dice.sometimes(0.65, "max_drivers_per_customer," + std::string(dice.chance(0.6) ? "1\n" : "2\n"));
    settings += dice.sometimes(0.45, "max_route_novelty,0." + dice.number(5, 9) + "\n");
    return settings;
}

/// Each row on some of three days, with a demand and a service that differ from day to day.
std::string overDays(Dice& dice, const std::string& table, int mostJobs) {
    std::string csv;
    int jobs = 0;
    for (const auto text : std::views::split(table, '\n')) {
        std::vector<std::string> cells;
        for (const auto cell : std::views::split(text, ',')) {
            cells.emplace_back(cell.begin(), cell.end());
        }
        const bool isHeader = csv.empty();
        csv += isHeader ? std::string(text.begin(), text.end()) + "\n" : "";
        for (int day = 1; !isHeader && !cells.empty() && day <= 3 && jobs < mostJobs; ++day) {
            if (jobs < 2 || dice.chance(0.7)) {
                cells[3] = dice.number(1, 6);
                cells[6] = dice.number(0, 6);
                cells.back() = std::to_string(day);
                csv += joined(cells, ",") + "\n";
                ++jobs;
            }
        }
    }
    return csv;
}

} // namespace

Csv randomWeek(unsigned seed, int jobs) {
    Dice dice(~seed, Shape::Spread);
    Csv csv = randomScenario(seed, 1 + (jobs / 2), seed % 7 == 6 ? Shape::Cramped : Shape::Spread);
    if (seed % 2 == 0) {
        csv.drivers =
            "id,count,depot,capacity,volume_capacity,skills,shift_end,days\n" +
            line({"van", dice.number(1, 2), "D0", dice.number(6, 14), "", "cold", dice.sometimes(0.5, "90"), ""}) +
            line({"spare", "1", "D0", "10", "", "", "", dice.sometimes(0.5, "1|2")});
    }
    csv.customers = overDays(dice, csv.customers, jobs);
    csv.settings += csv.settings.contains("waiting") ? "" : dice.sometimes(0.5, "waiting,allowed\n");
    csv.settings += limits(dice);
    return csv;
}

} // namespace routewright::testing
