#include "travel/leg_table.h"

#include "travel/travel.h"

#include <algorithm>

namespace routewright {

LegTable::LegTable(const Scenario& scenario, int mostStoredPlaces)
    : scenario_(&scenario),
      size_(scenario.places.size() + 1),
      pace_{minutesPerHour / scenario.settings.speed},
      allDrivable_(!scenario.settings.maxLeg.isLimited()) {
    if (scenario.matrix) {
        storeMatrix();
    } else if (std::ssize(scenario.places) <= mostStoredPlaces) {
        storeStraightLines();
    }
}

void LegTable::storeStraightLines() {
    distances_.resize(size_ * size_);
    for (int from = 0; from < anywhere(); ++from) {
        for (int to = 0; to < from; ++to) {
            distances_[(from * size_) + to] = distances_[(to * size_) + from] = compute(from, to).distance;
        }
    }
}

void LegTable::storeMatrix() {
    distances_.resize(size_ * size_);
    durations_.resize(size_ * size_);
    Leg longest;
    for (int from = 0; from < anywhere(); ++from) {
        for (int to = 0; to < anywhere(); ++to) {
            const std::optional<Leg> leg = legBetween(*scenario_, from, to);
            allDrivable_ = allDrivable_ && leg.has_value();
            longest.distance = max(longest.distance, leg.value_or(Leg{}).distance);
            longest.duration = max(longest.duration, leg.value_or(Leg{}).duration);
        }
    }
    for (int from = 0; from < anywhere(); ++from) {
        for (int to = 0; to < anywhere(); ++to) {
            const Leg leg = legBetween(*scenario_, from, to).value_or(longest);
            distances_[(from * size_) + to] = leg.distance;
            durations_[(from * size_) + to] = leg.duration;
        }
    }
}

void LegTable::shortenThrough(int via) {
    for (int from = 0; from < anywhere() && !durations_.empty(); ++from) {
        const Leg in = (*this)(from, via);
        for (int to = 0; to < anywhere(); ++to) {
            const size_t cell = (from * size_) + to;
            const Leg out = (*this)(via, to);
            distances_[cell] = min(distances_[cell], in.distance + out.distance);
            durations_[cell] = min(durations_[cell], in.duration + out.duration);
        }
    }
}

void LegTable::replace(int from, int to, Leg leg) {
    if (distances_.empty()) {
        return;
    }
    if (durations_.empty()) {
        durations_.resize(distances_.size());
        std::ranges::transform(distances_, durations_.begin(), [&](Distance distance) { return pace_ * distance; });
    }
    distances_[(from * size_) + to] = leg.distance;
    durations_[(from * size_) + to] = leg.duration;
}

Leg LegTable::compute(int from, int to) const {
    if (from == anywhere() || to == anywhere()) {
        return {};
    }
    return legBetween(*scenario_, from, to).value_or(Leg{});
}

bool LegTable::isDrivable(int from, int to) const {
    if (allDrivable_ || from == to || from == anywhere() || to == anywhere()) {
        return true;
    }
    if (scenario_->matrix && !scenario_->matrix->find(from, to)) {
        return false;
    }
    const Leg leg = scenario_->matrix ? compute(from, to) : (*this)(from, to);
    return isWithinMaxLeg(*scenario_, from, to, leg.distance);
}

} // namespace routewright
