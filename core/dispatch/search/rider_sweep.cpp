#include "dispatch/search/rider_sweep.h"

#include "dispatch/search/annealer.h"

#include <algorithm>

namespace routewright::dispatch {

bool sweepRiders(const Wave& wave, const std::function<bool()>& mustStop,
                 const std::function<bool(int riders, const Decision&)>& visit) {
    Future none;
    Annealer annealer(wave, none, 1);
    bool isStopped = false;
    const auto anneal = [&](double iterations) {
        annealer.anneal(0.1, [&](std::int64_t done) {
            isStopped = isStopped || mustStop();
            return isStopped ? 1 : static_cast<double>(done) / iterations;
        });
    };
    int missing = wave.urgencyOfAll();
    for (int riders = wave.riderCount(); riders >= 0; --riders) {
        if (mustStop()) {
            return false;
        }
        annealer.limitRiders(riders);
        // The more orders share a trip, the more there is to arrange.
        const double iterations = 120 * std::clamp(wave.orderCount() / (riders + 1.0), 1.0, 5.0) *
                                  std::clamp(wave.orderCount() / 20.0, 0.2, 1.0);
        anneal(riders == wave.riderCount() && riders < wave.orderCount() ? 8 * iterations : iterations);
        if (annealer.bestScore().missing > missing) {
            anneal(4 * iterations);
        }
        if (isStopped || annealer.bestScore().missing > missing || !visit(riders, annealer.best())) {
            break;
        }
        missing = annealer.bestScore().missing;
    }
    return !isStopped;
}

Staffing staffingOf(const Wave& wave, const Decision& decision) {
    Staffing staffing{.cost = wave.scoreOf(decision).cost};
    for (const Trip& trip : decision) {
        if (wave.vehicleTypes[trip.vehicleType].isOwn) {
            const double duration = wave.figuresOf(trip.stops).duration;
            const size_t waves = wave.wavesMissed(duration) + 1;
            staffing.minutes += duration;
            staffing.riders.resize(std::max(staffing.riders.size(), waves));
            std::ranges::for_each(std::span(staffing.riders).first(waves), [](double& riders) { ++riders; });
        }
    }
    return staffing;
}

} // namespace routewright::dispatch
