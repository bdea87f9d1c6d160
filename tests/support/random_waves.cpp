#include "tests/support/random_waves.h"

#include "tests/support/dice.h"

namespace routewright::testing {

Csv randomWaves(unsigned seed, int orders, int waves) {
    Dice dice(seed, Shape{});
    const double volumes = dice.usage();
    const double skills = dice.usage() / 2;
    const double windows = dice.usage();
    const double hours = dice.usage() / 2;
    Csv csv{.depots = "id,x,y,open,close\n" + line({"D", "4", "4", dice.sometimes(hours / 2, "10"),
                                                    dice.sometimes(hours, dice.number(20, 70))}),
            .customers = "id,x,y,ordered_at,demand,volume,service,skills,earliest,latest\n",
            .drivers = "id,count,capacity,volume_capacity,skills,shift_start,shift_end,max_duration,back_at\n",
            .settings = "key,value\nmodel,dispatch\nspeed,60\nwave_interval,15\n"};
    csv.settings += line({"third_party_weight", dice.sometimes(0.5, dice.number(1, 6))});
    csv.settings += line({"max_delivery_time", dice.sometimes(0.5, dice.number(5, 35))});
    csv.settings += line({"postponing", dice.sometimes(0.3, "never")});
    csv.settings += line({"waiting", dice.sometimes(0.2, "forbidden")});
    for (const char* id : {"rider", "bike"}) {
        csv.drivers += line({id, dice.number(1, 2), dice.number(2, 5), dice.sometimes(2 * volumes, dice.number(3, 8)),
                             dice.sometimes(0.5, "cold"), dice.sometimes(hours, dice.number(1, 20)),
                             dice.sometimes(hours, dice.number(25, 70)), dice.sometimes(hours, dice.number(6, 25)),
                             dice.sometimes(hours, dice.number(1, 25))});
    }
    for (int order = 0; order < orders; ++order) {
        const int wave = 15 * dice.between(0, waves - 1);
        const int opens = wave + dice.between(0, 20);
        csv.customers += line({"J" + std::to_string(order), dice.number(0, 8), dice.number(0, 8), std::to_string(wave),
                               dice.number(1, 3), dice.sometimes(volumes, dice.number(1, 5)), dice.number(0, 2),
                               dice.sometimes(skills, "cold"), dice.sometimes(windows, std::to_string(opens)),
                               dice.sometimes(windows, std::to_string(opens + dice.between(1, 15)))});
    }
    return csv;
}

} // namespace routewright::testing
