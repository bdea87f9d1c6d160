#include "travel/leg_table.h"

#include "travel/traffic.h"
#include "travel/travel.h"

#include <algorithm>

namespace routewright {

LegTable::LegTable(const Scenario& scenario, int profile, int mostStoredPlaces, const Deadline& deadline)
    : scenario_(&scenario),
      mobility_{profile},
      size_(scenario.places.size() + 1),
      pace_{minutesPerHour / scenario.settings.speed / (scenario.traffic ? scenario.traffic->topFactors.front() : 1)},
      maxLeg_(scenario.settings.maxLeg),
      allDrivable_(!scenario.settings.maxLeg.isLimited()) {
    const bool isStored = scenario.hasMatrix()
                              ? storeMatrix(deadline)
                              : std::ssize(scenario.places) <= mostStoredPlaces && storeStraightLines(deadline);
    if (!isStored) {
        *cells_ = Cells();
        allDrivable_ = allDrivable_ && !scenario.hasMatrix();
    }
    distances_ = cells_->distances;
    durations_ = cells_->durations;
}

LegTable LegTable::atSpeed(double speedFactor) const {
    LegTable table = *this;
    table.mobility_.speedFactor = speedFactor;
    table.slowness_ = 1 / speedFactor;
    table.pace_ = {pace_.value / slowness_ * table.slowness_};
    return table;
}

bool LegTable::storeStraightLines(const Deadline& deadline) {
    std::vector<Distance>& distances = cells_->distances;
    distances.resize(size_ * size_);
    for (int from = 0; from < anywhere(); ++from) {
        if (deadline.isPast()) {
            return false;
        }
        for (int to = 0; to < from; ++to) {
            distances[(from * size_) + to] = distances[(to * size_) + from] =
                straightLeg(*scenario_, scenario_->places[from].position, scenario_->places[to].position).distance;
        }
    }
    return true;
}

bool LegTable::storeMatrix(const Deadline& deadline) {
    auto& [distances, durations] = *cells_;
    distances.reserve(size_ * size_);
    durations.reserve(size_ * size_);
    Leg longest;
    std::vector<int> rowsWithGaps;
    for (int from = 0; from < anywhere(); ++from) {
        if (deadline.isPast()) {
            return false;
        }
        bool isWhole = true;
        for (int to = 0; to <= anywhere(); ++to) {
            const std::optional<Leg> found = to < anywhere() ? legBetween(*scenario_, mobility_, from, to) : Leg{};
            const Leg leg = found.value_or(Leg{});
            isWhole = isWhole && found;
            longest = {max(longest.distance, leg.distance), max(longest.duration, leg.duration)};
            distances.push_back(found ? leg.distance : Distance::unlimited());
            durations.push_back(leg.duration);
        }
        rowsWithGaps.insert(rowsWithGaps.end(), isWhole ? 0 : 1, from);
    }
    distances.resize(size_ * size_);
    durations.resize(size_ * size_);
    allDrivable_ = allDrivable_ && rowsWithGaps.empty();
    for (const int from : rowsWithGaps) {
        for (size_t cell = from * size_; cell < (from + 1) * size_; ++cell) {
            if (!distances[cell].isLimited()) {
                distances[cell] = longest.distance;
                durations[cell] = longest.duration;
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
        cells_->durations.resize(distances_.size());
        durations_ = cells_->durations;
        std::ranges::transform(distances_, durations_.begin(), [&](Distance distance) { return pace_ * distance; });
    }
    distances_[(from * size_) + to] = leg.distance;
    durations_[(from * size_) + to] = leg.duration;
}

Leg LegTable::compute(int from, int to) const {
    if (from == anywhere() || to == anywhere()) {
        return {};
    }
    return legBetween(*scenario_, mobility_, from, to).value_or(Leg{});
}

bool LegTable::hasRoad(int from, int to) const {
    if (from == to || from == anywhere() || to == anywhere()) {
        return true;
    }
    const GivenLegs* matrix = scenario_->profiles[mobility_.profile].matrix.get();
    const std::optional<Leg> leg = matrix != nullptr ? matrix->find(from, to) : (*this)(from, to);
    return leg && isWithinMaxLeg(*scenario_, from, to, leg->distance);
}

} // namespace routewright
