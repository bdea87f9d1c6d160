#include "dispatch/wave_orders.h"

#include "domain/waves.h"
#include "solver/pins.h"
#include "travel/travel.h"

namespace routewright::dispatch {

double WaveOrders::step(int from, int to) const {
    const Visit depot{.place = scenario->depots.front().place};
    const Visit& origin = from == count() ? depot : (*this)[from].delivery;
    const Visit& target = to == count() ? depot : (*this)[to].delivery;
    const bool keepsLocks =
        from == count() || to == count() || rankOf((*this)[from], false) <= rankOf((*this)[to], false);
    const std::optional<Leg> leg = legBetween(*scenario, origin.place, target.place);
    return leg && keepsLocks && isWithinMaxLeg(*scenario, origin.place, target.place, leg->distance)
               ? (origin.service + leg->duration).value
               : infinity;
}

Wave WaveOrders::outline() const {
    const WaveRules& rules = scenario->settings.waves;
    Wave wave{.longestDelivery = rules.maxDeliveryTime.value,
              .interval = rules.interval.value,
              .mayWait = scenario->settings.waiting == Waiting::Allowed};
    bool hasWindows = false;
    for (int order = 0; order < count(); ++order) {
        const Job& job = (*this)[order];
        const Window window{positivePart(job.delivery.window.earliest - departure()).value,
                            (latestStartOf(rules, job) - departure()).value};
        hasWindows = hasWindows || window.opens > 0 || window.closes < wave.longestDelivery - (rounding / 8);
        wave.windows.push_back(window);
        wave.demands.push_back(job.demand.value);
        wave.volumes.push_back(job.volume.value);
    }
    // The search and the proof are quicker without them.
    if (!hasWindows) {
        wave.windows.clear();
    }
    if (std::ranges::none_of(wave.volumes, [](double volume) { return volume > 0; })) {
        wave.volumes.clear();
    }
    return wave;
}

std::optional<exact::Matrix<double>> stepsBetween(int orders, const std::function<double(int, int)>& step,
                                                  const std::function<bool()>& mustStop) {
    if (mustStop()) {
        return std::nullopt;
    }
    exact::Matrix<double> steps(orders + 1);
    for (int from = 0; from <= orders; ++from) {
        if (mustStop()) {
            return std::nullopt;
        }
        for (int to = 0; to <= orders; ++to) {
            steps(from, to) = step(from, to);
        }
    }
    return steps;
}

} // namespace routewright::dispatch
