#include "search/sketch/outline.h"

#include <algorithm>
#include <cassert>

namespace routewright::search {
namespace {

float single(double value) {
    return static_cast<float>(std::min<double>(value, Outline::never));
}

/// A little later, so that a route that is just in time does not look late in single precision.
float deadline(Duration time) {
    return single(time.value * (1 + 2e-6));
}

} // namespace

Outline::Outline(const Instance& instance, RoughLegs legs, std::span<const StopTerms> stops,
                 std::span<const VehicleTerms> vehicles, bool hasTimes)
    : instance_(&instance), legs_(std::move(legs)), hasTimes_(hasTimes) {
    assert(instance.stops.size() == instance.tasks.size());
    for (size_t stop = 0; stop < stops.size(); ++stop) {
        addSite(instance.stops[stop].place, stops[stop].window, instance.stops[stop].usage.work, stops[stop].load);
    }
    for (size_t type = 0; type < vehicles.size(); ++type) {
        addVehicle(instance.types[type], vehicles[type]);
    }
    for (int stop = 0; stop < std::ssize(stops); ++stop) {
        describeStop(stop);
    }
}

void Outline::addSite(int place, TimeWindow window, Duration service, Load load) {
    sites_.push_back({.point = legs_.pointOf(place),
                      .earliest = single(window.earliest.value),
                      .latest = deadline(window.latest),
                      .service = single(service.value),
                      .load = load.value});
}

void Outline::addVehicle(const VehicleType& type, const VehicleTerms& terms) {
    vehicles_.push_back({.start = static_cast<int>(sites_.size()),
                         .end = static_cast<int>(sites_.size()) + 1,
                         .isOpen = type.endPlace == type.legs->anywhere(),
                         .fixed = single(type.tariff.fixed.value),
                         .perDistance = single(type.tariff.perDistance.value),
                         .perMinute = single(type.tariff.perMinute.value),
                         .perStop = single(type.tariff.perStop.value),
                         .maxDuration = deadline(terms.maxDuration),
                         .capacity = single(terms.capacity.value) < never ? terms.capacity.value + 1e-7 : never});
    addSite(type.startPlace, terms.departure);
    addSite(type.endPlace, {.latest = terms.latestEnd});
}

void Outline::describeStop(int stop) {
    const Task& task = instance_->tasks[stop];
    const Stop& details = instance_->stops[stop];
    for (int rank = 0; rank < nearCount; ++rank) {
        near_.push_back(rank < std::ssize(details.neighbours) ? details.neighbours[rank] : stop);
    }
    omissionCosts_.push_back(task.required ? never : single(task.omissionCost.value));
    Cost least = Cost::unlimited();
    std::pair terminals(none, none);
    Usage usage;
    for (const int index : task.types) {
        const VehicleType& type = instance_->types[index];
        if (terminals != std::pair(type.startPlace, type.endPlace)) {
            terminals = {type.startPlace, type.endPlace};
            usage = details.usage + (*type.legs)(type.startPlace, details.place) +
                    (*type.legs)(details.place, type.endPlace);
        }
        least = min(least, type.tariff.fixed + variableCost(type.tariff, usage));
    }
    costsAlone_.push_back(single(least.value));
}

} // namespace routewright::search
