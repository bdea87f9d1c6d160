#include "solver/pins.h"

namespace routewright {

int rankOf(const Job& job, bool isPickup) {
    const Pin pin = job.pin.value_or(Pin{});
    const int position = isPickup ? pin.pickupPosition : pin.position;
    return position > 0 ? position : unlocked;
}

bool hasPins(const Scenario& scenario) {
    return std::ranges::any_of(scenario.jobs, [](const Job& job) { return job.pin.has_value(); });
}

PinBook::PinBook(const Scenario& scenario) : scenario_(&scenario) {
    for (const Job& job : scenario.jobs) {
        if (job.pin) {
            named_.emplace(job.pin->driver, job.pin->unit);
        }
        if (job.usual.driver && scenario.settings.driverChangeCost > Cost()) {
            named_.insert(*job.usual.driver);
        }
        if (job.pin && job.pin->closesRoute) {
            closed_.insert({job.pin->driver, job.pin->unit, job.day, waveOf(job)});
        }
    }
}

std::vector<int> PinBook::namedUnitsOf(int row) const {
    std::vector<int> units;
    for (auto entry = named_.lower_bound({row, 1}); entry != named_.end() && entry->first == row; ++entry) {
        units.push_back(entry->second);
    }
    return units;
}

bool PinBook::mayTake(int row, int unit, const Job& job) const {
    const Pin pin = job.pin.value_or(Pin{.driver = row});
    return pin.driver == row &&
           (pin.unit > 0 ? pin.unit == unit : closed_.empty() || !closed_.contains({row, unit, job.day, waveOf(job)}));
}

int PinBook::waveOf(const Job& job) const {
    return scenario_->settings.model == ModelKind::Dispatch ? scenario_->settings.waves.waveOf(job.orderedAt) : 0;
}

} // namespace routewright
