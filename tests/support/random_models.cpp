#include "tests/support/random_models.h"

#include "domain/names.h"
#include "tests/support/random_scenario.h"

#include <QTest>

#include <fmt/format.h>

#include <random>

namespace routewright::testing {
namespace {

Csv randomWaves(unsigned seed, int jobs) {
    std::mt19937 random(seed);
    Csv csv{.customers = "id,x,y,ordered_at,demand\n",
            .drivers = "id,count,capacity\nrider,2,4\nbike,1,2\n",
            .settings = fmt::format("key,value\nmodel,dispatch\nspeed,60\nwave_interval,15\nthird_party_weight,{}\n",
                                    2 + (seed % 5))};
    for (int job = 0; job < jobs; ++job) {
        const auto draw = [&](unsigned count) { return random() % count; };
        const std::array values{draw(9), draw(9), 15 * draw(1 + (seed % 3)), 1 + draw(2)};
        csv.customers += fmt::format("J{},{},{},{},{}\n", job, values[0], values[1], values[2], values[3]);
    }
    return csv;
}

} // namespace

Csv randomOf(ModelKind model, unsigned seed, int jobs) {
    switch (model) {
    case ModelKind::Longhaul:
        return randomHaul(seed, jobs);
    case ModelKind::Consistent:
        return randomWeek(seed, jobs);
    case ModelKind::Crowd:
        return randomCrowd(seed, jobs);
    case ModelKind::Flexible:
        return randomFlexible(seed, jobs);
    case ModelKind::Dispatch:
        return randomWaves(seed, jobs);
    default:
        return randomScenario(seed, jobs);
    }
}

void addRowPerModel() {
    QTest::addColumn<int>("model");
    for (int model = 0; model < std::ssize(wordsFor<ModelKind>); ++model) {
        QTest::newRow(std::string(wordsFor<ModelKind>[model]).c_str()) << model;
    }
}

} // namespace routewright::testing
