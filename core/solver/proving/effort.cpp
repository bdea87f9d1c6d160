#include "solver/proving/effort.h"

#include <algorithm>
#include <cmath>

namespace routewright::proving {

double bytesForProblems(const Incumbent& incumbent) {
    constexpr double bytesPerArc = 48;
    // Labelling lays one vehicle type's arcs out in both directions.
    constexpr double workingCopies = 5;
    double bytes = 0;
    for (const Part& part : incumbent.parts()) {
        bytes +=
            bytesPerArc * std::pow(part.stops.size(), 2) * (static_cast<double>(part.types.size()) + workingCopies);
    }
    return bytes;
}

double secondsToBound(const Incumbent& incumbent) {
    double seconds = 0;
    for (int index = 0; index < std::ssize(incumbent.parts()); ++index) {
        const Part& part = incumbent.parts()[index];
        const search::Assignment best = incumbent.best(index);
        double served = 0;
        for (const search::Tour& tour : best.tours) {
            served += static_cast<double>(tour.stops.size());
        }
        const double routeLength = served / std::max(best.routeCount(), 1);
        const double hundreds = static_cast<double>(part.stops.size()) / 100;
        const double pairedShare =
            (static_cast<double>(part.stops.size()) / static_cast<double>(part.tasks.size())) - 1;
        // Fitted to the public benchmarks, most of which it meets within a factor of three.
        seconds += 1.2 * std::pow(hundreds, 1.6) * std::pow(std::max(routeLength, 7.0) / 10, 2 + (2 * pairedShare)) *
                   std::pow(part.types.size(), 0.6);
    }
    return seconds;
}

} // namespace routewright::proving
