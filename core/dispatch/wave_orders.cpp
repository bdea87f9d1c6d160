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
    const std::optional<Leg> leg = legBetween(*scenario, {}, origin.place, target.place);
    return leg && keepsLocks && isWithinMaxLeg(*scenario, origin.place, target.place, leg->distance)
               ? (origin.service + leg->duration).value
               : infinity;
}

std::vector<int> WaveOrders::bulkKinds() const {
    std::vector<int> kinds;
    for (int kind = volumeKind; kind < scenario->loadKindCount(); ++kind) {
        if (std::ranges::any_of(std::views::iota(0, count()),
                                [&](int order) { return (*this)[order].demandOf(kind) > Load(); })) {
            kinds.push_back(kind);
        }
    }
    return kinds;
}

Bulk bulkOf(std::span<const int> kinds, const std::function<Load(int)>& amountOf) {
    Bulk bulk;
    std::ranges::transform(kinds, bulk.amounts.begin(), [&](int kind) { return amountOf(kind).value; });
    return bulk;
}

Wave WaveOrders::outline() const {
    const WaveRules& rules = scenario->settings.waves;
    Wave wave{.longestDelivery = rules.maxDeliveryTime.value,
              .interval = rules.interval.value,
              .mayWait = scenario->settings.waiting == Waiting::Allowed};
    const std::vector<int> kinds = bulkKinds();
    bool hasWindows = false;
    for (int order = 0; order < count(); ++order) {
        const Job& job = (*this)[order];
        const Duration first = job.delivery.firstStartFrom(departure());
        const Window window{first.isLimited() ? (first - departure()).value : 0,
                            (latestStartOf(rules, job) - departure()).value};
        std::vector<Window>& closures = wave.closures.emplace_back();
        for (const auto [before, after] : job.delivery.windows | std::views::pairwise) {
            closures.push_back({(before.latest - departure()).value, (after.earliest - departure()).value});
        }
        hasWindows = hasWindows || !closures.empty() || window.opens > 0 ||
                     window.closes < wave.longestDelivery - (rounding / 8);
        wave.windows.push_back(window);
        wave.demands.push_back(job.demand.value);
        wave.bulks.push_back(bulkOf(kinds, [&](int kind) { return job.demandOf(kind); }));
    }
    // The search and the proof are quicker without them.
    if (!hasWindows) {
        wave.windows.clear();
    }
    if (kinds.empty()) {
        wave.bulks.clear();
    }
    if (std::ranges::all_of(wave.closures, &std::vector<Window>::empty)) {
        wave.closures.clear();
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
