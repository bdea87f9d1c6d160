#include "rules/load/search.h"

#include <algorithm>

namespace routewright::solver {

LoadProfile loadProfileAt(const Formulation& formulation, int stop, int kind) {
    if (formulation.isLoading(stop)) {
        return {};
    }
    const Job& job = formulation.jobAt(stop);
    const Load amount = job.demandOf(kind);
    const Load collected = job.collectOf(kind);
    if (formulation.scenario().settings.loadRule == LoadRule::Total) {
        const Load all = formulation.isPickup(stop) ? Load() : amount + collected;
        return {.fromDepot = all, .peak = all};
    }
    if (!job.pickup) {
        return {.fromDepot = amount, .change = collected, .peak = max(amount, collected)};
    }
    const Load change = formulation.isPickup(stop) ? amount : collected - amount;
    return {.change = change, .peak = positivePart(change)};
}

LoadData::LoadData(const Formulation& formulation, int kind) {
    for (int stop = 0; stop < std::ssize(formulation.instance().stops); ++stop) {
        profiles_.push_back(loadProfileAt(formulation, stop, kind));
    }
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        limits_.push_back(formulation.driverOf(type).roomFor(kind));
    }
}

bool LoadData::isLimiting() const {
    return std::ranges::any_of(limits_, &Load::isLimited) &&
           std::ranges::any_of(profiles_, [](const LoadProfile& profile) { return profile.peak > Load(); });
}

bool LoadData::onlyFalls() const {
    return std::ranges::all_of(profiles_, [](const LoadProfile& profile) { return profile.change == Load(); });
}

double LoadData::typicalExcess() const {
    Load total;
    for (const LoadProfile& profile : profiles_) {
        total += profile.peak;
    }
    return total > Load() ? total.value / static_cast<double>(profiles_.size()) : 1;
}

} // namespace routewright::solver
