#include "dispatch/learning/learner.h"

#include "dispatch/learning/curve_store.h"
#include "dispatch/learning/past_wave.h"
#include "dispatch/search/rider_sweep.h"
#include "dispatch/side_by_side.h"
#include "io/cache_folder.h"

#include <fmt/core.h>

#include <atomic>
#include <set>

namespace routewright::dispatch {
namespace {

/// As many as the paper's samples.
constexpr int mostDays = 100;

/// Waves that are still looked for in the cache once the time is up.
constexpr int mostLateReads = 2000;

std::optional<RiderCurve> curveOf(const Wave& wave, const std::function<bool()>& mustStop) {
    RiderCurve curve{.staffings = {}};
    const bool isWhole = sweepRiders(wave, mustStop, [&](int riders, const Decision& decision) {
        curve.fewest = riders;
        curve.staffings.push_back(staffingOf(wave, decision));
        return true;
    });
    std::ranges::reverse(curve.staffings);
    return isWhole ? std::optional(curve) : std::nullopt;
}

/// Those of which every wave has its curve.
std::vector<DayCurves> wholeDays(std::span<const PastWave> waves, std::span<const std::optional<RiderCurve>> curves) {
    std::map<int, DayCurves> days;
    std::set<int> unfinished;
    for (size_t index = 0; index < waves.size(); ++index) {
        if (const std::optional<RiderCurve>& curve = curves[index]) {
            days[waves[index].day][waves[index].number] = *curve;
        } else {
            unfinished.insert(waves[index].day);
        }
    }
    std::vector<DayCurves> whole;
    for (auto& [day, own] : days) {
        if (!unfinished.contains(day)) {
            whole.push_back(std::move(own));
        }
    }
    return whole;
}

} // namespace

Learned learn(const SolveRequest& request, double seconds) {
    const Scenario& scenario = *request.scenario;
    std::stop_source stop;
    const std::stop_callback onStop(request.stop, [&] { stop.request_stop(); });
    const auto deadline = request.start + std::chrono::duration<double>(seconds);
    const auto mustStop = [&] { return stop.stop_requested() || Clock::now() >= deadline; };

    secureCache(request.options.cacheFolder);
    const int wanted = std::min(mostDays, static_cast<int>(scenario.history.size()));
    const std::vector<PastWave> waves = pastWavesOf(scenario, wanted);
    std::vector<std::optional<RiderCurve>> curves(waves.size());
    std::atomic<int> done = 0;
    std::atomic<int> lateReads = 0;
    std::atomic<bool> isKept = true;
    const auto learnWave = [&](int index) {
        if (mustStop() && ++lateReads > mostLateReads) {
            return;
        }
        const CurveStore store(request.options.cacheFolder, waves[index].ingredients());
        std::optional<RiderCurve> curve = store.read();
        if (!curve && !mustStop()) {
            curve = waves[index].problem(mustStop).and_then([&](const Wave& wave) { return curveOf(wave, mustStop); });
            if (curve && !store.write(*curve)) {
                isKept = false;
            }
        }
        curves[index] = std::move(curve);
        ++done;
    };
    const auto report = [&] {
        if (request.options.onActivity) {
            request.options.onActivity(fmt::format("Learning from history: {} of {} waves", done.load(), waves.size()));
        }
    };
    report();
    runSideBySide(static_cast<int>(waves.size()), request.options.threads, learnWave, report, stop);
    return {Estimate(wholeDays(waves, curves)), wanted, isKept};
}

} // namespace routewright::dispatch
