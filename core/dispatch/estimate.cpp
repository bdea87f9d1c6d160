#include "dispatch/estimate.h"

#include <algorithm>

namespace routewright::dispatch {
namespace {

RiderCurve meanOf(std::vector<RiderCurve> days) {
    std::ranges::stable_sort(days, {}, &RiderCurve::fewest);
    RiderCurve mean{.fewest = days[(days.size() - 1) / 3].fewest, .staffings = {}};
    const int most = std::ranges::max(days, {}, &RiderCurve::most).most();
    const double share = 1 / static_cast<double>(days.size());
    for (int riders = mean.fewest; riders <= most; ++riders) {
        Staffing& sum = mean.staffings.emplace_back();
        for (const RiderCurve& day : days) {
            const Staffing& own = day.with(riders);
            sum.cost += share * own.cost;
            sum.minutes += share * own.minutes;
            sum.riders.resize(std::max(sum.riders.size(), own.riders.size()));
            for (size_t later = 0; later < own.riders.size(); ++later) {
                sum.riders[later] += share * own.riders[later];
            }
        }
    }
    return mean;
}

} // namespace

const Staffing& RiderCurve::with(int riders) const {
    return staffings[std::clamp(riders, fewest, most()) - fewest];
}

Estimate::Estimate(const std::vector<DayCurves>& samples) : days(static_cast<int>(samples.size())) {
    std::map<int, std::vector<RiderCurve>> byWave;
    for (const DayCurves& day : samples) {
        for (const auto& [wave, curve] : day) {
            byWave[wave].push_back(curve);
        }
    }
    for (auto& [wave, own] : byWave) {
        // The other days had no order in it.
        own.resize(samples.size());
        curves[wave] = meanOf(std::move(own));
    }
}

double Estimate::meanTrip() const {
    double minutes = 0;
    double trips = 0;
    for (const auto& [wave, curve] : curves) {
        const Staffing& tightest = curve.staffings.front();
        minutes += tightest.minutes;
        trips += tightest.riders.empty() ? 0 : tightest.riders.front();
    }
    return trips > 0 ? minutes / trips : 0;
}

} // namespace routewright::dispatch
