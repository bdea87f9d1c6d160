#include "search/trips.h"

#include <algorithm>
#include <ranges>

namespace routewright::search {
namespace {

/// Gives each trip in turn the cheapest place between those on a route, and a vehicle of its own if there is none.
class TripChains {
public:
    TripChains(const Instance& instance, const RouteCost& costOf) : instance_(&instance), costOf_(&costOf) {}

    bool add(const Tour& trip) {
        Tour* chosen = nullptr;
        Tour cheapest;
        Cost least = Cost::unlimited();
        int used = 0;
        for (Tour& tour : tours_ | std::views::filter([&](const Tour& own) { return own.type == trip.type; })) {
            ++used;
            const bool hasRoom = std::ssize(tour.reloads) < instance_->types[tour.type].mostReloads;
            for (size_t place = 0; hasRoom && place < tour.reloads.size() + 2; ++place) {
                Tour longer = withTrip(tour, place, trip);
                longer.cost = (*costOf_)(tour.type, longer.calls());
                if (longer.cost.isLimited() && longer.cost - tour.cost < least - Cost(1e-9)) {
                    least = longer.cost - tour.cost;
                    cheapest = std::move(longer);
                    chosen = &tour;
                }
            }
        }
        const Cost alone =
            used < instance_->types[trip.type].count ? (*costOf_)(trip.type, trip.stops) : Cost::unlimited();
        if (alone < least - Cost(1e-9)) {
            tours_.push_back({trip.type, trip.stops, alone});
        } else if (chosen != nullptr) {
            *chosen = std::move(cheapest);
        }
        return min(alone, least).isLimited();
    }

    [[nodiscard]] std::vector<Tour> tours() && { return std::move(tours_); }

private:
    /// After so many of its own trips.
    static Tour withTrip(Tour tour, size_t place, const Tour& trip) {
        const auto count = static_cast<int>(trip.stops.size());
        const bool isLast = place > tour.reloads.size();
        const int before = place == 0 ? 0 : (isLast ? static_cast<int>(tour.stops.size()) : tour.reloads[place - 1]);
        tour.stops.insert(tour.stops.begin() + before, trip.stops.begin(), trip.stops.end());
        for (int& reload : tour.reloads) {
            reload += reload > before ? count : 0;
        }
        tour.reloads.push_back(isLast ? before : before + count);
        std::ranges::sort(tour.reloads);
        return tour;
    }

    const Instance* instance_;
    const RouteCost* costOf_;
    std::vector<Tour> tours_;
};

} // namespace

std::vector<Tour> tripsOf(const Instance& instance, const Tour& tour) {
    const VehicleType& type = instance.types[tour.type];
    if (type.mostReloads == 0) {
        return std::vector(tour.stops.empty() ? 0 : 1, tour);
    }
    std::vector<Tour> trips;
    Tour trip{.type = tour.type};
    Usage used;
    int place = type.startPlace;
    for (int index = 1; const int stop : tour.stops) {
        trip.stops.push_back(stop);
        used = used + (*type.legs)(place, instance.stops[stop].place) + instance.stops[stop].usage;
        place = instance.stops[stop].place;
        if (index == std::ssize(tour.stops) || (used.openPairs == 0 && std::ranges::contains(tour.reloads, index))) {
            trip.cost = variableCost(type.tariff, used + (*type.legs)(place, type.startPlace));
            trips.push_back(std::exchange(trip, {.type = tour.type}));
            used = {};
            place = type.startPlace;
        }
        ++index;
    }
    return trips;
}

std::vector<Tour> chainTrips(const Instance& instance, std::vector<Tour> trips, const RouteCost& costOf,
                             const std::function<bool()>& mustStop) {
    constexpr int mostTries = 20;
    std::ranges::stable_sort(trips, {},
                             [&](const Tour& trip) { return instance.taskOf(trip.stops.front()).window.latest; });
    std::vector<Tour> best;
    auto fewestLeft = std::ssize(trips);
    for (int tries = 0; tries < mostTries && fewestLeft > 0 && !mustStop(); ++tries) {
        TripChains chains(instance, costOf);
        // Those that found no place go first next time.
        std::vector<Tour> left;
        std::vector<Tour> placed;
        for (Tour& trip : trips) {
            (!mustStop() && chains.add(trip) ? placed : left).push_back(std::move(trip));
        }
        if (std::ssize(left) < fewestLeft) {
            fewestLeft = std::ssize(left);
            best = std::move(chains).tours();
        }
        trips = std::move(left);
        std::ranges::move(placed, std::back_inserter(trips));
    }
    return best;
}

} // namespace routewright::search
