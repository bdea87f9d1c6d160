#include "dispatch/wave.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace routewright::dispatch {

double Wave::lastOpening() const {
    double last = windows.empty() ? 0 : std::ranges::max(windows, {}, &Window::opens).opens;
    for (const std::vector<Window>& own : closures) {
        last = std::max(last, own.empty() ? 0 : own.back().closes);
    }
    return last;
}

int Wave::urgencyOf(std::span<const int> orders) const {
    return std::ranges::fold_left(orders, 0, [this](int sum, int order) { return sum + urgencyOf(order); });
}

int Wave::urgencyOfAll() const {
    return urgencies.empty() ? orderCount() : std::ranges::fold_left(urgencies, 0, std::plus());
}

int Wave::riderCount() const {
    int count = 0;
    for (const VehicleType& vehicleType : vehicleTypes) {
        count += vehicleType.isOwn ? std::min(vehicleType.count, orderCount()) : 0;
    }
    return std::min({count, mostRiders, orderCount()});
}

TripFigures Wave::figuresOf(std::span<const int> stops) const {
    TripFigures trip;
    int from = depot();
    for (const int stop : stops) {
        extend(trip, stop, steps(std::exchange(from, stop), stop));
    }
    trip.duration = trip.lastStart + steps(from, depot());
    return trip;
}

Score Wave::scoreOf(const Decision& decision) const {
    Score score{.missing = urgencyOfAll()};
    for (const Trip& trip : decision) {
        score.missing -= urgencyOf(trip.stops);
        score.cost += costOf(vehicleTypes[trip.vehicleType], figuresOf(trip.stops));
    }
    return score;
}

double Wave::longestTrip() const {
    double throughAll = lastOpening();
    double home = 0;
    for (int from = 0; from <= depot(); ++from) {
        double longest = 0;
        for (int to = 0; to <= depot(); ++to) {
            longest = std::max(longest, steps(from, to) < infinity ? steps(from, to) : 0);
        }
        throughAll += longest;
        home = std::max(home, steps(from, depot()) < infinity ? steps(from, depot()) : 0);
    }
    return std::min(throughAll, longestDelivery + home) + (2 * rounding);
}

std::vector<int> Wave::absencesOf(const Decision& decision, int waves) const {
    std::vector<int> absences(waves);
    for (const Trip& trip : decision) {
        const int missed = vehicleTypes[trip.vehicleType].isOwn ? wavesMissed(figuresOf(trip.stops).duration) : 0;
        for (int later = 0; later < std::min(missed, waves); ++later) {
            ++absences[later];
        }
    }
    return absences;
}

std::vector<int> Wave::neighboursOf(int order, int count) const {
    std::vector<std::pair<double, int>> others;
    for (int other = 0; other < orderCount(); ++other) {
        if (other != order) {
            others.emplace_back(std::min(steps(order, other), steps(other, order)), other);
        }
    }
    const auto last = others.begin() + std::min(count, orderCount() - 1);
    std::ranges::partial_sort(others, last);
    std::vector<int> nearest;
    std::transform(others.begin(), last, std::back_inserter(nearest),
                   [](const std::pair<double, int>& other) { return other.second; });
    return nearest;
}

Reaches::Reaches(const Wave& wave) : outward(wave.depot() + 1, infinity), homeward(outward) {
    // Dijkstra's method, on a full matrix.
    const auto spread = [&](std::vector<double>& least, auto step) {
        std::vector<int> open(wave.orderCount());
        std::iota(open.begin(), open.end(), 0);
        least.back() = 0;
        for (int via = wave.depot(); !open.empty();) {
            for (const int order : open) {
                least[order] = std::min(least[order], least[via] + step(via, order));
            }
            const auto nearest = std::ranges::min_element(open, {}, [&](int order) { return least[order]; });
            via = *nearest;
            open.erase(nearest);
        }
    };
    spread(outward, [&](int via, int order) { return wave.steps(via, order); });
    spread(homeward, [&](int via, int order) { return wave.steps(order, via); });
}

} // namespace routewright::dispatch
