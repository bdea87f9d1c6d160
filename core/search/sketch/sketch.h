#pragma once

#include "search/index_set.h"
#include "search/sketch/sketch_route.h"

#include <span>
#include <vector>

namespace routewright::search {

/// A rough copy of a thread's solution, slot for slot. Changes to it are only ever tried: they are handed to the
/// solution, or not, and then rolled back.
class Sketch {
public:
    explicit Sketch(const Outline& outline);

    /// Empties it, with so many vehicles of each type to spare.
    void clear(std::span<const int> vehicles);

    /// Follows a change of the solution. Forget all routes that changed before copying any.
    void forget(int slot);
    void copy(int slot, int type, std::span<const int> stops);

    [[nodiscard]] int slotCount() const { return static_cast<int>(routes_.size()); }
    [[nodiscard]] const SketchRoute& route(int slot) const { return routes_[slot]; }
    [[nodiscard]] const SketchRoute& emptyRoute(int type) const { return emptyRoutes_[type]; }
    [[nodiscard]] bool hasSpare(int type) const { return spare_[type] > 0 && used_ < mostRoutes_; }

    [[nodiscard]] int slotOf(int stop) const { return slots_[stop]; }

    /// As in the solution, whatever is being tried.
    [[nodiscard]] Location home(int stop) const { return homes_[stop]; }

    /// What the stop adds to its route there.
    [[nodiscard]] float detour(int stop) const { return detours_[stop]; }

    /// Of its route there, up to the stop and with it.
    [[nodiscard]] float loadThrough(int stop) const { return loads_[stop]; }

    [[nodiscard]] bool isTouched(int slot) const { return touched_.contains(slot); }
    [[nodiscard]] std::span<const int> touchedSlots() const { return touched_.items(); }

    /// Of the touched routes' values.
    [[nodiscard]] double change() const { return change_; }
    [[nodiscard]] bool differs(int slot) const;

    /// Begins a try.
    void begin(SketchPrices prices, int mostRoutes) {
        prices_ = prices;
        mostRoutes_ = mostRoutes;
    }
    [[nodiscard]] SketchPrices prices() const { return prices_; }

    /// An empty route of a type that hasSpare(). Invalidates references to routes.
    int openRoute(int type);
    void insertAfter(int slot, int index, int stop);
    void erase(int slot, int from, int until);

    /// For moves among routes.
    void rewrite(int slot, std::span<const int> stops);

    void rollBack();

private:
    template <class Edit>
    void edit(int slot, Edit change);

    /// Counts the route's vehicle as taken, or with -1 as free again.
    void take(const SketchRoute& route, int sign) {
        const int vehicles = route.isEmpty() ? 0 : sign;
        spare_[route.type()] -= vehicles;
        used_ += vehicles;
    }

    void move(int stop, int slot) {
        slots_[stop] = slot;
        moved_.push_back(stop);
    }

    const Outline* outline_;
    std::vector<SketchRoute> routes_;
    std::vector<SketchRoute> emptyRoutes_;
    std::vector<int> spare_;
    int used_ = 0;
    int mostRoutes_ = std::numeric_limits<int>::max();
    std::vector<int> slots_;
    std::vector<Location> homes_;
    std::vector<float> loads_;
    std::vector<float> detours_;

    SketchPrices prices_;
    double change_ = 0;
    IndexSet touched_;
    std::vector<SketchRoute> backups_; ///< In the order of touched_.
    std::vector<int> moved_;
};

} // namespace routewright::search
