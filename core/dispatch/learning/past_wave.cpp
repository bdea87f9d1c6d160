#include "dispatch/learning/past_wave.h"

#include "dispatch/wave_orders.h"
#include "travel/travel.h"

#include <map>
#include <utility>

namespace routewright::dispatch {
namespace {

const Driver& usualRiderOf(const Scenario& scenario) {
    return *std::ranges::max_element(
        scenario.drivers, {}, [](const Driver& driver) { return driver.isThirdParty ? -1 : driver.presentCount(); });
}

std::vector<PastOrder> withDepot(std::vector<PastOrder> orders, const Scenario& scenario) {
    orders.push_back({.position = scenario.places[scenario.depots.front().place].position});
    return orders;
}

} // namespace

std::optional<Wave> PastWave::problem(const std::function<bool()>& mustStop) const {
    const Driver& usual = usualRiderOf(*scenario);
    const auto count = static_cast<int>(orders.size());
    const std::vector<PastOrder> places = withDepot(orders, *scenario);
    const auto step = [&](int from, int to) {
        const Leg leg = straightLeg(*scenario, places[from].position, places[to].position);
        const bool isAllowed = from == count || to == count || leg.distance <= scenario->settings.maxLeg;
        return isAllowed ? (places[from].service + leg.duration).value : infinity;
    };
    return stepsBetween(count, step, mustStop).transform([&](exact::Matrix<double>&& steps) {
        Wave wave{.steps = std::move(steps),
                  .longestDelivery = scenario->settings.waves.maxDeliveryTime.value,
                  .interval = scenario->settings.waves.interval.value,
                  .vehicleTypes = {{count, usual.capacity.value, usual.maxDuration.value}}};
        std::ranges::transform(orders, std::back_inserter(wave.demands),
                               [](const PastOrder& order) { return order.demand.value; });
        return wave;
    });
}

std::vector<double> PastWave::ingredients() const {
    const Settings& settings = scenario->settings;
    const Driver& usual = usualRiderOf(*scenario);
    std::vector<double> numbers{scenario->planar ? 1.0 : 0.0,
                                static_cast<double>(std::to_underlying(settings.distanceUnit)),
                                static_cast<double>(std::to_underlying(settings.rounding)),
                                settings.speed,
                                settings.detourFactor,
                                settings.maxLeg.value,
                                settings.waves.maxDeliveryTime.value,
                                settings.waves.interval.value,
                                usual.capacity.value,
                                usual.maxDuration.value};
    for (const PastOrder& order : withDepot(orders, *scenario)) {
        numbers.insert(numbers.end(), {order.position.x, order.position.y, order.demand.value, order.service.value});
    }
    return numbers;
}

std::vector<PastWave> pastWavesOf(const Scenario& scenario, int days) {
    std::vector<PastWave> waves;
    for (int day = 0; day < days; ++day) {
        std::map<int, std::vector<PastOrder>> byNumber;
        for (const PastOrder& order : scenario.history[scenario.history.size() - 1 - day]) {
            byNumber[scenario.settings.waves.waveOf(order.orderedAt)].push_back(order);
        }
        for (auto& [number, orders] : byNumber) {
            waves.push_back({&scenario, day, number, std::move(orders)});
        }
    }
    return waves;
}

} // namespace routewright::dispatch
