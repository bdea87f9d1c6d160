#include "models/dispatch/learning/learner.h"

#include "models/dispatch/learning/curve_store.h"
#include "models/dispatch/search/rider_sweep.h"
#include "models/dispatch/side_by_side.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <atomic>

namespace routewright::dispatch {
namespace {

/// As many as the paper's samples.
constexpr int mostDays = 100;

/// Of the row with the most riders. Past orders are in no matrix, so they ride in straight lines.
Wave waveOf(const Scenario& scenario, std::vector<PastOrder> orders) {
    const Driver& usual = *std::ranges::max_element(
        scenario.drivers, {}, [](const Driver& driver) { return driver.isThirdParty ? -1 : driver.count; });
    const auto count = static_cast<int>(orders.size());
    Wave wave{.steps = exact::Matrix<double>(count + 1),
              .longestDelivery = scenario.settings.waves.maxDeliveryTime.value,
              .interval = scenario.settings.waves.interval.value,
              .squads = {{count, usual.capacity.value, usual.maxDuration.value}}};
    std::ranges::transform(orders, std::back_inserter(wave.demands),
                           [](const PastOrder& order) { return order.demand.value; });
    orders.push_back({.position = scenario.places[scenario.depots.front().place].position});
    for (int from = 0; from <= count; ++from) {
        for (int to = 0; to <= count; ++to) {
            const Leg leg = straightLeg(scenario, orders[from].position, orders[to].position);
            const bool isAllowed = from == count || to == count || leg.distance <= scenario.settings.maxLeg;
            wave.steps(from, to) = isAllowed ? (orders[from].service + leg.duration).value : infinity;
        }
    }
    return wave;
}

std::map<int, Wave> wavesOf(const Scenario& scenario, std::span<const PastOrder> day) {
    std::map<int, std::vector<PastOrder>> byWave;
    for (const PastOrder& order : day) {
        byWave[scenario.settings.waves.waveOf(order.orderedAt)].push_back(order);
    }
    std::map<int, Wave> waves;
    for (auto& [number, orders] : byWave) {
        waves[number] = waveOf(scenario, std::move(orders));
    }
    return waves;
}

std::optional<DayCurves> curvesOf(const std::map<int, Wave>& waves, const std::function<bool()>& mustStop) {
    DayCurves curves;
    for (const auto& [number, wave] : waves) {
        RiderCurve& curve = curves[number] = {.staffings = {}};
        const bool isWhole = sweepRiders(wave, mustStop, [&](int riders, const Decision& decision) {
            curve.fewest = riders;
            curve.staffings.push_back(staffingOf(wave, decision));
            return true;
        });
        if (!isWhole) {
            return std::nullopt;
        }
        std::ranges::reverse(curve.staffings);
    }
    return curves;
}

} // namespace

Learned learn(const SolveRequest& request, double seconds) {
    const Scenario& scenario = *request.scenario;
    std::stop_source stop;
    const std::stop_callback onStop(request.stop, [&] { stop.request_stop(); });
    const auto deadline = request.start + std::chrono::duration<double>(seconds);
    const auto mustStop = [&] { return stop.stop_requested() || std::chrono::steady_clock::now() >= deadline; };

    const int wanted = std::min(mostDays, static_cast<int>(scenario.history.size()));
    std::vector<std::optional<DayCurves>> days(wanted);
    std::atomic<int> done = 0;
    std::atomic<bool> isKept = true;
    const auto learnDay = [&](int index) {
        const std::map<int, Wave> waves = wavesOf(scenario, scenario.history.rbegin()[index]);
        const CurveStore store(request.options.cacheFolder, waves);
        std::optional<DayCurves> curves = store.read();
        if (!curves) {
            curves = curvesOf(waves, mustStop);
            if (curves && !store.write(*curves)) {
                isKept = false;
            }
        }
        days[index] = std::move(curves);
        ++done;
    };
    const auto report = [&] {
        if (request.options.onActivity) {
            request.options.onActivity(fmt::format("Learning from history: {} of {} days", done.load(), wanted));
        }
    };
    report();
    runSideBySide(wanted, request.options.threads, learnDay, report, stop);

    std::vector<DayCurves> samples;
    for (std::optional<DayCurves>& day : days) {
        if (day) {
            samples.push_back(std::move(*day));
        }
    }
    return {Estimate(samples), wanted, isKept};
}

} // namespace routewright::dispatch
