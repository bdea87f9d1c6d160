#include "tests/support/random_models.h"

#include "domain/names.h"
#include "tests/support/random_scenario.h"
#include "tests/support/random_waves.h"

#include <QTest>

namespace routewright::testing {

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
        return randomWaves(seed, jobs, 1 + static_cast<int>(seed % 3));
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
