#pragma once

#include "domain/deadline.h"
#include "domain/scenario.h"

#include <span>
#include <vector>

namespace routewright {

/// legBetween() for a solver's inner loops: stored while that fits in memory, computed on demand beyond.
///
/// Every leg is finite. Where there is no road it reads as the longest leg, which only steers a search;
/// isDrivable() is what rules it out. The scenario must outlive the table.
class LegTable {
public:
    static constexpr int defaultMostStoredPlaces = 5000;

    /// Nothing is stored if the deadline passes meanwhile.
    LegTable(const Scenario& scenario, int profile, int mostStoredPlaces = defaultMostStoredPlaces,
             const Deadline& deadline = {});

    /// The same legs for a faster or slower vehicle. The two tables share what is stored, so neither may change after.
    [[nodiscard]] LegTable atSpeed(double speedFactor) const;

    /// For vehicles that may call at that place: a matrix's legs then read as the least of the direct way and that one.
    void shortenThrough(int via);

    /// For a leg that is never driven directly: it then reads as the way that is. Legs that are not stored stay.
    void replace(int from, int to, Leg leg);

    /// A place that is no distance from any other. Routes that do not return end there.
    [[nodiscard]] int anywhere() const { return static_cast<int>(size_) - 1; }

    [[nodiscard, gnu::always_inline]] Leg operator()(int from, int to) const {
        if (distances_.empty()) [[unlikely]] {
            return compute(from, to);
        }
        const size_t cell = (from * size_) + to;
        const Distance distance = distances_[cell];
        return {distance, durations_.empty() ? pace_ * distance : durations_[cell] * slowness_};
    }

    /// The distances between a place and all others, if they are stored, hold both ways, and take pace() to drive.
    /// Otherwise empty.
    [[nodiscard]] std::span<const Distance> plainRow(int place) const {
        const bool isPlain = durations_.empty() && !distances_.empty();
        return isPlain ? distances_.subspan(place * size_, size_) : std::span<Distance>();
    }
    [[nodiscard]] Rate<Duration, Distance> pace() const { return pace_; }

    /// False if there is no road, or the leg is longer than `max_leg` allows.
    [[nodiscard]] bool isDrivable(int from, int to) const {
        return allDrivable_ ||
               (durations_.empty() && !distances_.empty() && distances_[(from * size_) + to] <= maxLeg_) ||
               hasRoad(from, to);
    }
    [[nodiscard]] bool isAllDrivable() const { return allDrivable_; }

private:
    struct Cells {
        std::vector<Distance> distances;
        std::vector<Duration> durations; ///< Empty where they follow from the distances.
    };

    [[nodiscard, gnu::pure]] Leg compute(int from, int to) const;
    [[nodiscard, gnu::pure]] bool hasRoad(int from, int to) const;
    // False if they had to stop.
    bool storeStraightLines(const Deadline& deadline);
    bool storeMatrix(const Deadline& deadline);

    const Scenario* scenario_;
    Mobility mobility_;
    size_t size_;
    Rate<Duration, Distance> pace_;
    double slowness_ = 1; ///< The inverse of the speed factor.
    std::shared_ptr<Cells> cells_ = std::make_shared<Cells>();
    // Views of the cells, which save the inner loops a step.
    std::span<Distance> distances_;
    std::span<Duration> durations_;
    Distance maxLeg_;
    bool allDrivable_;
};

} // namespace routewright
