#include "travel/leg_table.h"

#include "travel/travel.h"

#include <algorithm>

namespace routewright {

LegTable::LegTable(const Scenario& scenario, int mostStoredPlaces, const Deadline& deadline)
    : scenario_(&scenario),
      size_(scenario.places.size() + 1),
      pace_{minutesPerHour / scenario.settings.speed},
      allDrivable_(!scenario.settings.maxLeg.isLimited()) {
    const bool isStored = scenario.matrix
                              ? storeMatrix(deadline)
                              : std::ssize(scenario.places) <= mostStoredPlaces && storeStraightLines(deadline);
    if (!isStored) {
        distances_ = std::vector<Distance>();
        durations_ = std::vector<Duration>();
        allDrivable_ = allDrivable_ && !scenario.matrix;
    }
}

bool LegTable::storeStraightLines(const Deadline& deadline) {
    distances_.resize(size_ * size_);
    for (int from = 0; from < anywhere(); ++from) {
        if (deadline.isPast()) {
            return false;
        }
        for (int to = 0; to < from; ++to) {
            distances_[(from * size_) + to] = distances_[(to * size_) + from] = compute(from, to).distance;
        }
    }
    return true;
}

bool LegTable::storeMatrix(const Deadline& deadline) {
    distances_.reserve(size_ * size_);
    durations_.reserve(size_ * size_);
    Leg longest;
    std::vector<int> rowsWithGaps;
    for (int from = 0; from < anywhere(); ++from) {
        if (deadline.isPast()) {
            return false;
        }
        bool isWhole = true;
        for (int to = 0; to <= anywhere(); ++to) {
            const std::optional<Leg> found = to < anywhere() ? legBetween(*scenario_, from, to) : Leg{};
            const Leg leg = found.value_or(Leg{});
            isWhole = isWhole && found;
            longest = {max(longest.distance, leg.distance), max(longest.duration, leg.duration)};
            distances_.push_back(found ? leg.distance : Distance::unlimited());
            durations_.push_back(leg.duration);
        }
        rowsWithGaps.insert(rowsWithGaps.end(), isWhole ? 0 : 1, from);
    }
    distances_.resize(size_ * size_);
    durations_.resize(size_ * size_);
    allDrivable_ = allDrivable_ && rowsWithGaps.empty();
    for (const int from : rowsWithGaps) {
        for (size_t cell = from * size_; cell < (from + 1) * size_; ++cell) {
            if (!distances_[cell].isLimited()) {
                distances_[cell] = longest.distance;
                durations_[cell] = longest.duration;
            }
        }
    }
    return true;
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
