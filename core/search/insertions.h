#pragma once

#include "search/instance.h"
#include "search/rules.h"

namespace routewright::search {

/// Shows `visit` the tour with the task at each place, and which stops are new. For use outside the search, which
/// prices its insertions without copying. False if the deadline cut it short.
template <class Visit>
bool forEachInsertion(const Tour& tour, const Task& task, Visit visit, const Deadline& deadline = {}) {
    constexpr size_t fewStops = 20;
    Tour longer = tour;
    for (int last = 0; last <= std::ssize(tour.stops); ++last) {
        for (int first = task.isPair() ? 0 : last; first <= last; ++first) {
            if (tour.stops.size() > fewStops && deadline.isPast()) {
                return false;
            }
            longer.stops = tour.stops;
            longer.stops.insert(longer.stops.begin() + last, task.delivery);
            if (task.isPair()) {
                longer.stops.insert(longer.stops.begin() + first, task.pickup);
            }
            visit(longer, ChangedRange{first, last + (task.isPair() ? 2 : 1)});
        }
    }
    return true;
}

} // namespace routewright::search
