#pragma once

#include "dispatch/wave.h"
#include "exact/labelling/resources.h"

#include <algorithm>

namespace routewright::dispatch {

struct TripTerms {
    const Wave* wave = nullptr;
    VehicleType vehicleType;
    int mostStops = 0;
    double lastOpening = 0; ///< The wave's.
};

/// A step costs its minutes once for each order that is still on board, and so does a wait at a door. So a forward path
/// chooses at the depot how many it takes, and its cost is then complete however it goes on; a backward path knows how
/// many it has. The arcs carry the cost of the order that they lead to.
///
/// A backward path does not know how long it waits for windows to open. Where any opens late, it is only a bound.
template <size_t BulkKinds>
struct TripResources : TripTerms {
    using Bulk = BulkOf<BulkKinds>;

    struct Forward {
        int onBoard = 0;
        double time = 0;
        double load = 0;
        Bulk bulk;
    };

    struct Backward {
        int later = 0;     ///< Stops after this one.
        double latest = 0; ///< Of the start here.
        double load = 0;
        Bulk bulk;
    };

    [[nodiscard]] Forward start() const { return {.onBoard = mostStops}; }
    [[nodiscard]] Backward end() const { return {.latest = vehicleType.longestTrip + rounding}; }

    template <class Visit>
    void forEachChoice(const Forward& path, int from, int to, Visit visit) const {
        const double idle = idleAt(path, from, to);
        if (idle > rounding && !wave->mayWait) {
            return;
        }
        const int fewest = from == wave->depot() && countsOrders() ? 1 : std::max(path.onBoard, 1);
        for (int onBoard = fewest; onBoard <= path.onBoard; ++onBoard) {
            Forward further = path;
            choose(further, from, to, onBoard);
            if (further.time <= closesAt(to) && holds(further.load, further.bulk)) {
                visit(static_cast<exact::Choice>(onBoard), Forward(further),
                      waitOf(further.onBoard, from, to) + (idle * priceOfIdling(onBoard)));
            }
        }
    }

    void choose(Forward& path, int from, int to, exact::Choice onBoard) const {
        path.onBoard = static_cast<int>(onBoard) - 1;
        path.time = isTimed() ? path.time + wave->steps(from, to) : 0;
        path.time = wave->windows.empty() ? path.time : wave->startAt(to, path.time);
        path.load += loadOf(to);
        addBulk(path.bulk, to);
    }

    double extend(Backward& path, int to, int from) const {
        path.later += to == wave->depot() ? 0 : 1;
        path.latest = std::min(path.latest - wave->steps(from, to), closesAt(from));
        path.load += loadOf(from);
        addBulk(path.bulk, from);
        const bool fits =
            path.later < mostStops && path.latest >= wave->windowOf(from).opens && holds(path.load, path.bulk);
        return fits ? waitOf(std::max(path.later - 1, 0), from, to) : infinity;
    }

    /// A head that took more orders than the tail has has paid too much, which is safe: the same head with just as
    /// many is a label too.
    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        const bool addsUp = to == wave->depot() ? head.onBoard == 0 || !countsOrders() : head.onBoard > tail.later;
        return addsUp && head.time + wave->steps(from, to) <= tail.latest &&
                       holds(head.load + tail.load, head.bulk + tail.bulk)
                   ? waitOf(tail.later, from, to) + (idleAt(head, from, to) * priceOfIdling(tail.later + 1))
                   : infinity;
    }

    /// The earlier path may have to wait until it is as late as the other.
    [[nodiscard]] double dominanceGap(const Forward& a, const Forward& b) const {
        const bool hasRoom = countsOrders() ? a.onBoard == b.onBoard : a.onBoard >= b.onBoard;
        if (!hasRoom || a.time > b.time || a.load > b.load || !isAsCompact(a.bulk, b.bulk)) {
            return infinity;
        }
        const double idle = std::min(b.time, lastOpening) - a.time;
        if (idle <= 0) {
            return 0;
        }
        return wave->mayWait ? idle * priceOfIdling(a.onBoard) : infinity;
    }

    [[nodiscard]] double dominanceGap(const Backward& a, const Backward& b) const {
        return a.later <= b.later && a.latest >= b.latest && a.load <= b.load && isAsCompact(a.bulk, b.bulk) ? 0
                                                                                                             : infinity;
    }

    [[nodiscard]] double surcharge(std::span<const int> stops) const {
        const TripFigures trip = wave->figuresOf(stops);
        // The labels add the same minutes in another order.
        TripFigures judged = trip;
        for (double* sum : {&judged.lastStart, &judged.duration, &judged.load}) {
            *sum -= rounding / 8;
        }
        for (double& sum : judged.bulk.amounts) {
            sum -= rounding / 8;
        }
        double ridden = 0;
        for (int from = wave->depot(); const int to : stops) {
            ridden += wave->steps(std::exchange(from, to), to);
        }
        return wave->allows(vehicleType, judged) ? (wave->waitWeight * std::max(0.0, trip.waiting - ridden)) +
                                                       (vehicleType.tripWeight * (trip.lastStart - ridden))
                                                 : infinity;
    }

    [[nodiscard]] double progress(const Forward& path) const { return mostStops - path.onBoard; }
    [[nodiscard]] static double progress(const Backward& path) { return path.later; }
    [[nodiscard]] double span(int /*from*/, int to) const { return to == wave->depot() ? 0 : 1; }
    [[nodiscard]] double limit() const { return mostStops; }
    [[nodiscard]] bool hasSurcharge() const { return countsOrders() || lastOpening > 0; }
    [[nodiscard]] bool isTwoWay() const { return lastOpening <= 0; }

    [[nodiscard]] bool countsOrders() const { return wave->waitWeight > 0; }
    [[nodiscard]] double closesAt(int order) const {
        return std::min(wave->longestDelivery, wave->windowOf(order).closes) + rounding;
    }
    [[nodiscard]] bool holds(double load, const Bulk& bulk) const {
        return load <= vehicleType.capacity + rounding &&
               (wave->bulks.empty() || bulk.isWithin(vehicleType.room, rounding));
    }
    [[nodiscard]] double idleAt(const Forward& path, int from, int to) const {
        const double arrival = path.time + wave->steps(from, to);
        return isTwoWay() || to == wave->depot() ? 0 : wave->startAt(to, arrival) - arrival;
    }
    [[nodiscard]] double priceOfIdling(int orders) const {
        return (wave->waitWeight * orders) + vehicleType.tripWeight;
    }
    [[nodiscard]] double waitOf(int orders, int from, int to) const {
        return wave->waitWeight * orders * wave->steps(from, to);
    }

    // What no limit bounds is not counted, so that it does not tell labels apart.
    [[nodiscard]] bool isTimed() const {
        return std::min(wave->longestDelivery, vehicleType.longestTrip) < infinity || !wave->windows.empty();
    }
    [[nodiscard]] double loadOf(int order) const { return vehicleType.capacity < infinity ? wave->demands[order] : 0; }
    void addBulk(Bulk& bulk, int order) const {
        for (size_t kind = 0; kind < Bulk::mostKinds && !wave->bulks.empty(); ++kind) {
            bulk.amounts.at(kind) +=
                vehicleType.room.amounts.at(kind) < infinity ? wave->bulks[order].amounts.at(kind) : 0;
        }
    }
    [[nodiscard]] bool isAsCompact(const Bulk& a, const Bulk& b) const { return wave->bulks.empty() || a.isWithin(b); }
};

} // namespace routewright::dispatch
