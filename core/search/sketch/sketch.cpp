#include "search/sketch/sketch.h"

#include <algorithm>
#include <cstring>

namespace routewright::search {

Sketch::Sketch(const Outline& outline)
    : outline_(&outline),
      slots_(outline.instance().stops.size(), none),
      homes_(slots_.size()),
      loads_(slots_.size()),
      detours_(slots_.size()) {
    for (int type = 0; type < std::ssize(outline.instance().types); ++type) {
        emptyRoutes_.emplace_back(outline, type);
    }
}

void Sketch::clear(std::span<const int> vehicles) {
    for (int slot = 0; slot < slotCount(); ++slot) {
        forget(slot);
    }
    routes_.clear();
    spare_.assign(vehicles.begin(), vehicles.end());
}

void Sketch::forget(int slot) {
    if (slot >= slotCount() || routes_[slot].isEmpty()) {
        return;
    }
    const SketchRoute& route = routes_[slot];
    take(route, -1);
    for (int index = 1; index < route.last(); ++index) {
        slots_[route.siteAt(index)] = none;
        homes_[route.siteAt(index)] = {};
        detours_[route.siteAt(index)] = 0;
    }
}

void Sketch::copy(int slot, int type, std::span<const int> stops) {
    if (slot >= slotCount()) {
        routes_.resize(slot + 1, emptyRoutes_[type]);
    }
    routes_[slot].assign(type, stops);
    take(routes_[slot], +1);
    double load = 0;
    for (int index = 0; index < std::ssize(stops); ++index) {
        slots_[stops[index]] = slot;
        homes_[stops[index]] = {.slot = slot, .index = index + 1};
        load += outline_->site(stops[index]).load;
        loads_[stops[index]] = static_cast<float>(load);
        detours_[stops[index]] = routes_[slot].detourAt(index + 1);
    }
}

bool Sketch::differs(int slot) const {
    const SketchRoute& now = routes_[slot];
    const SketchRoute& before = backups_[std::ranges::find(touchedSlots(), slot) - touchedSlots().begin()];
    // The terminals tell the type.
    return now.last() != before.last() ||
           std::memcmp(now.field(SketchRoute::Site), before.field(SketchRoute::Site), now.last() * sizeof(float)) != 0;
}

template <class Edit>
void Sketch::edit(int slot, Edit change) {
    SketchRoute& route = routes_[slot];
    if (touched_.insert(slot)) {
        if (touched_.size() > std::ssize(backups_)) {
            backups_.push_back(route);
        } else {
            backups_[touched_.size() - 1] = route;
        }
    }
    const double before = route.value(prices_);
    take(route, -1);
    change(route);
    take(route, +1);
    change_ += route.value(prices_) - before;
}

int Sketch::openRoute(int type) {
    // A route that was just emptied is the likeliest, and the search for another takes longer the more there are.
    const auto emptied = std::ranges::find_if(touchedSlots(), [this](int slot) { return routes_[slot].isEmpty(); });
    const auto slot = static_cast<int>(emptied != touchedSlots().end()
                                           ? *emptied
                                           : std::ranges::find_if(routes_, &SketchRoute::isEmpty) - routes_.begin());
    if (slot == slotCount()) {
        routes_.push_back(emptyRoutes_[type]);
    }
    edit(slot, [&](SketchRoute& route) { route = emptyRoutes_[type]; });
    return slot;
}

void Sketch::insertAfter(int slot, int index, int stop) {
    edit(slot, [&](SketchRoute& route) { route.insertAfter(index, stop); });
    move(stop, slot);
}

void Sketch::erase(int slot, int from, int until) {
    for (int index = from; index < until; ++index) {
        move(routes_[slot].siteAt(index), none);
    }
    edit(slot, [&](SketchRoute& route) { route.erase(from, until); });
}

void Sketch::rewrite(int slot, std::span<const int> stops) {
    edit(slot, [&](SketchRoute& route) { route.assign(route.type(), stops); });
    for (const int stop : stops) {
        move(stop, slot);
    }
}

void Sketch::rollBack() {
    for (int index = 0; index < touched_.size(); ++index) {
        SketchRoute& route = routes_[touchedSlots()[index]];
        take(route, -1);
        std::swap(route, backups_[index]);
        take(route, +1);
    }
    for (const int stop : moved_) {
        slots_[stop] = homes_[stop].slot;
    }
    touched_.clear();
    moved_.clear();
    change_ = 0;
}

} // namespace routewright::search
