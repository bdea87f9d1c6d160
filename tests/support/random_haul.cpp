#include "tests/support/dice.h"

#include <ranges>
#include <vector>

namespace routewright::testing {
namespace {

/// With the drivers' last cells, and a few more rows and tables.
void electrify(Csv& csv, Dice& dice, int rechargers) {
    std::string drivers;
    for (const auto row : std::views::split(std::string_view(csv.drivers), '\n')) {
        const bool isElectric = !drivers.empty() && dice.chance(0.7);
        const std::string cells = drivers.empty() ? ",battery,consumption\n"
                                  : isElectric    ? "," + dice.number(12, 36) + ",1\n"
                                                  : ",,\n";
        drivers += row.empty() ? "" : std::string(row.begin(), row.end()) + cells;
    }
    csv.drivers = drivers;
    const double slowOnes = dice.usage();
    csv.rechargers = rechargers > 0 ? "id,x,y,power\n" : "";
    for (int index = 0; index < rechargers; ++index) {
        csv.rechargers += line(
            {"R" + std::to_string(index), dice.number(0, 20), dice.number(0, 20), dice.chance(slowOnes) ? "30" : "60"});
    }
    const int shortest = dice.between(3, 12);
    csv.settings += line({"model", "longhaul"}) + line({"max_work", dice.chance(0.1) ? "999" : dice.number(10, 40)}) +
                    line({"min_layover", std::to_string(shortest)}) +
                    line({"max_layover", dice.number(shortest, shortest + 5)});
}

} // namespace

Csv randomHaul(unsigned seed, int jobs) {
    Dice dice(~seed, Shape::Spread);
    Csv csv = randomScenario(seed, jobs, seed % 8 == 7 ? Shape::Cramped : Shape::Spread);
    const int rechargers = dice.between(0, 3);
    electrify(csv, dice, rechargers);
    if (csv.matrix.empty()) {
        return csv;
    }
    std::vector<std::string> places{"D0", "D1"};
    for (int job = 0; job < jobs; ++job) {
        const std::string id = "C" + std::to_string(job);
        places.push_back(id);
        if (csv.matrix.contains(id + ":pickup")) {
            places.push_back(id + ":pickup");
        }
    }
    for (int index = 0; index < rechargers; ++index) {
        const std::string id = "R" + std::to_string(index);
        for (const std::string& place : places) {
            csv.matrix += line({id, place, dice.number(1, 16), dice.number(1, 16)}) +
                          line({place, id, dice.number(1, 16), dice.number(1, 16)});
        }
        places.push_back(id);
    }
    return csv;
}

Csv randomHaulRoute(unsigned seed, int jobs, int trucks) {
    Dice dice(seed, Shape::Spread);
    Csv csv{.depots = "id,x,y\nD,10,10\n",
            .customers = "id,x,y,service,earliest,latest,carrier_cost\n",
            .settings = "key,value\nrounding,nearest\n"};
    // Long gaps before fixed appointments set stays at rechargers against layovers.
    const bool hasAppointments = jobs <= 2 && dice.chance(0.7);
    int opens = 0;
    for (int job = 0; job < jobs; ++job) {
        opens += dice.between(5, hasAppointments ? 90 : 45) / trucks;
        csv.customers +=
            line({"C" + std::to_string(job), dice.number(3, 17), dice.number(3, 17), dice.number(0, 3),
                  dice.sometimes(0.9, std::to_string(opens)),
                  dice.sometimes(0.9, dice.number(opens, opens + (hasAppointments ? 0 : 14))), dice.number(15, 60)});
    }
    csv.drivers = "id,count,returns,shift_end,max_duration,fixed_cost,cost_per_distance,cost_per_hour\n" +
                  line({"truck", std::to_string(trucks), dice.sometimes(0.15, "no"), std::to_string(opens + 60),
                        dice.sometimes(0.15, dice.number(opens / 2, opens + 30)),
                        dice.sometimes(0.9, dice.number(10, 60)), "1", dice.sometimes(0.2, "30")});
    csv.settings += dice.sometimes(0.5, "waiting,forbidden\n");
    for (const char* setting : {"departure,shift_start\n", "late_cost_per_hour,45\n", "max_leg,11\n"}) {
        csv.settings += dice.sometimes(0.2, setting);
    }
    electrify(csv, dice, dice.between(1, 4));
    return csv;
}

} // namespace routewright::testing
