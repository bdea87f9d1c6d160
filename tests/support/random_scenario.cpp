#include "tests/support/random_scenario.h"

#include "tests/support/dice.h"

#include <algorithm>
#include <vector>

namespace routewright::testing {
namespace {

std::string customers(Dice& dice, int jobs, std::vector<std::string>& places) {
    const double windows = 1.6 * dice.usage();
    const double collections = dice.usage();
    const double volumes = 2 * dice.usage();
    const double restrictions = dice.usage() / 2;
    const double prices = dice.usage();
    const double pickups = dice.usage() / 2;
    const bool hasDays = dice.chance(0.15);
    std::string csv = "id,x,y,demand,volume,collect,service,earliest,latest,skills,depots,revenue,carrier_cost,"
                      "pickup_x,pickup_y,pickup_latest,day\n";
    for (int job = 0; job < jobs; ++job) {
        const std::string id = "C" + std::to_string(job);
        const int earliest = dice.between(0, 70);
        const bool hasWindow = dice.chance(windows);
        const bool hasPickup = dice.chance(pickups);
        csv += line({id, dice.size(0, 20), dice.size(0, 20), dice.size(1, 6), dice.sometimes(volumes, dice.size(1, 5)),
                     dice.sometimes(collections, dice.size(1, 6)), dice.size(0, 4),
                     hasWindow ? std::to_string(earliest) : "",
                     hasWindow ? std::to_string(earliest + dice.between(0, 25)) : "",
                     dice.sometimes(restrictions, "cold"), dice.sometimes(restrictions, "D" + dice.number(0, 1)),
                     dice.sometimes(prices, dice.size(5, 40)), dice.sometimes(prices / 2, dice.size(10, 40)),
                     hasPickup ? dice.size(0, 20) : "", hasPickup ? dice.size(0, 20) : "",
                     hasPickup ? dice.sometimes(windows, dice.number(20, 70)) : "", hasDays ? dice.number(1, 2) : ""});
        places.push_back(id);
        if (hasPickup) {
            places.push_back(id + ":pickup");
        }
    }
    return csv;
}

std::string drivers(Dice& dice, int jobs) {
    std::string csv = "id,count,depot,end_depot,returns,capacity,volume_capacity,skills,shift_start,shift_end,"
                      "max_duration,fixed_cost,cost_per_distance,cost_per_hour,cost_per_stop\n";
    const double limits = dice.usage();
    for (const char* id : {"van", "truck"}) {
        csv += line({id, dice.number(1, 1 + (jobs / 4)), "D" + dice.number(0, 1), dice.sometimes(0.2, "D1"),
                     dice.sometimes(0.25, "no"), dice.limit(6, 16), dice.number(5, 14), dice.sometimes(0.6, "cold"),
                     dice.sometimes(limits, dice.size(0, 20)), dice.sometimes(limits, dice.number(70, 120)),
                     dice.sometimes(limits, dice.number(35, 80)), dice.sometimes(0.5, dice.number(1, 30)),
                     dice.number(1, 2), dice.sometimes(0.3, "30"), dice.sometimes(0.3, "2")});
    }
    return csv;
}

/// Neither symmetric nor metric, and with roads missing.
std::string matrix(Dice& dice, const std::vector<std::string>& places) {
    const double gaps = dice.usage() / 2;
    std::string csv = "from,to,distance,duration\n";
    for (const std::string& from : places) {
        for (const std::string& to : places) {
            csv += dice.chance(gaps) ? "" : line({from, to, dice.size(1, 25), dice.size(1, 25)});
        }
    }
    return csv;
}

} // namespace

Csv randomScenario(unsigned seed, int jobs, Shape shape) {
    Dice dice(seed, shape);
    std::vector<std::string> places{"D0", "D1"};
    Csv csv{
        .depots = "id,x,y,open,close\n", .customers = customers(dice, jobs, places), .drivers = drivers(dice, jobs)};
    for (const char* id : {"D0", "D1"}) {
        csv.depots +=
            line({id, dice.size(0, 20), dice.size(0, 20), dice.sometimes(0.2, "10"), dice.sometimes(0.2, "100")});
    }
    csv.settings = "key,value\nrounding,nearest\n";
    for (const char* setting : {"waiting,forbidden\n", "departure,shift_start\n", "late_cost_per_hour,90\n",
                                "load_rule,total\n", "max_leg,14\n"}) {
        csv.settings += dice.sometimes(0.2, setting);
    }
    if (dice.chance(0.3)) {
        csv.matrix = matrix(dice, places);
    }
    return csv;
}

int randomCases(int usual) {
    return std::max(usual, qEnvironmentVariableIntValue("ROUTEWRIGHT_RANDOM_CASES"));
}

Csv randomDeliveries(unsigned seed, int jobs) {
    Dice dice(seed, Shape::Spread);
    const double windows = 2 * dice.usage();
    const double carriers = dice.usage() / 2;
    Csv csv{.depots = "id,x,y\nD,10,10\n",
            .customers = "id,x,y,demand,service,earliest,latest,carrier_cost\n",
            .drivers = "id,count,capacity,fixed_cost,cost_per_distance\n" +
                       line({"van", "99", dice.number(18, 35), dice.sometimes(0.3, "15"), "1"}),
            .settings = "key,value\n" + dice.sometimes(0.5, "rounding,nearest\n")};
    csv.drivers += dice.sometimes(0.3, line({"truck", "1", "45", "25", "1"}));
    for (int job = 0; job < jobs; ++job) {
        const int earliest = dice.between(20, 90);
        const bool hasWindow = dice.chance(windows);
        csv.customers +=
            line({"C" + std::to_string(job), dice.number(0, 40), dice.number(0, 40), dice.number(2, 9), "6",
                  hasWindow ? std::to_string(earliest) : "", hasWindow ? std::to_string(earliest + 45) : "",
                  dice.sometimes(carriers, dice.number(8, 25))});
    }
    return csv;
}

} // namespace routewright::testing
