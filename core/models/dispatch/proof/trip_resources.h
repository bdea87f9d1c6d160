#pragma once

#include "exact/labelling/resources.h"
#include "models/dispatch/wave.h"

#include <algorithm>

namespace routewright::dispatch {

/// A step costs its minutes once for each order that is still on board. So a forward path chooses at the depot how
/// many it takes, and its cost is then complete however it goes on; a backward path knows how many it has.
/// The arcs carry the cost of the order that they lead to.
struct TripResources {
    struct Forward {
        int onBoard = 0;
        double time = 0;
        double load = 0;
    };

    struct Backward {
        int later = 0;     ///< Stops after this one.
        double latest = 0; ///< Of the arrival here.
        double load = 0;
    };

    const Wave* wave = nullptr;
    Squad squad;
    int mostStops = 0;

    [[nodiscard]] Forward start() const { return {.onBoard = mostStops}; }
    [[nodiscard]] Backward end() const { return {.latest = squad.longestTrip + rounding}; }

    template <class Visit>
    void forEachChoice(const Forward& path, int from, int to, Visit visit) const {
        const int fewest = from == wave->depot() && hasSurcharge() ? 1 : std::max(path.onBoard, 1);
        for (int onBoard = fewest; onBoard <= path.onBoard; ++onBoard) {
            Forward further = path;
            choose(further, from, to, onBoard);
            if (further.time <= wave->longestDelivery + rounding && further.load <= squad.capacity + rounding) {
                visit(static_cast<exact::Choice>(onBoard), Forward(further), waitOf(further.onBoard, from, to));
            }
        }
    }

    void choose(Forward& path, int from, int to, exact::Choice onBoard) const {
        path.onBoard = static_cast<int>(onBoard) - 1;
        path.time += isTimed() ? wave->steps(from, to) : 0;
        path.load += loadOf(to);
    }

    double extend(Backward& path, int to, int from) const {
        path.later += to == wave->depot() ? 0 : 1;
        path.latest = std::min(path.latest - wave->steps(from, to), wave->longestDelivery + rounding);
        path.load += loadOf(from);
        const bool fits = path.later < mostStops && path.latest >= 0 && path.load <= squad.capacity + rounding;
        return fits ? waitOf(std::max(path.later - 1, 0), from, to) : infinity;
    }

    /// A head that took more orders than the tail has has paid too much, which is safe: the same head with just as
    /// many is a label too.
    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        const bool addsUp = to == wave->depot() ? head.onBoard == 0 || !hasSurcharge() : head.onBoard > tail.later;
        return addsUp && head.time + wave->steps(from, to) <= tail.latest &&
                       head.load + tail.load <= squad.capacity + rounding
                   ? waitOf(tail.later, from, to)
                   : infinity;
    }

    [[nodiscard]] double handicap(const Forward& a, const Forward& b) const {
        const bool hasRoom = hasSurcharge() ? a.onBoard == b.onBoard : a.onBoard >= b.onBoard;
        return hasRoom && a.time <= b.time && a.load <= b.load ? 0 : infinity;
    }

    [[nodiscard]] static double handicap(const Backward& a, const Backward& b) {
        return a.later <= b.later && a.latest >= b.latest && a.load <= b.load ? 0 : infinity;
    }

    [[nodiscard]] double surcharge(std::span<const int> stops) const {
        const TripFigures trip = wave->figuresOf(stops);
        // The labels add the same minutes in another order.
        Squad lenient = squad;
        lenient.longestTrip += rounding / 8;
        lenient.capacity += rounding / 8;
        TripFigures judged = trip;
        judged.lastArrival -= rounding / 8;
        return wave->allows(lenient, judged) ? wave->waitWeight * std::max(0.0, trip.waiting - trip.lastArrival)
                                             : infinity;
    }

    [[nodiscard]] double progress(const Forward& path) const { return mostStops - path.onBoard; }
    [[nodiscard]] static double progress(const Backward& path) { return path.later; }
    [[nodiscard]] double span(int /*from*/, int to) const { return to == wave->depot() ? 0 : 1; }
    [[nodiscard]] double limit() const { return mostStops; }
    [[nodiscard]] bool hasSurcharge() const { return wave->waitWeight > 0; }
    [[nodiscard]] static bool isTwoWay() { return true; }

    // What no limit bounds is not counted, so that it does not tell labels apart.
    [[nodiscard]] bool isTimed() const { return std::min(wave->longestDelivery, squad.longestTrip) < infinity; }
    [[nodiscard]] double loadOf(int order) const { return squad.capacity < infinity ? wave->demands[order] : 0; }
    [[nodiscard]] double waitOf(int orders, int from, int to) const {
        return wave->waitWeight * orders * wave->steps(from, to);
    }
};

} // namespace routewright::dispatch
