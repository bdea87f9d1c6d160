#pragma once

#include "search/random.h"
#include "solver/week/search/multi_day_solution.h"

namespace routewright::week {

/// Keeps a solution's times up with its routes.
class Retimer {
public:
    Retimer(MultiDaySolution& solution, search::Random& random)
        : solution_(&solution), random_(&random), timetabler_(solution.week()) {}

    /// Fits one route in with the other days as they stand, as far as its own rules let it.
    void fit(int slot);
    void fitTouched();

    /// Times the touched routes exactly, together with the nearest routes that share their customers. Changes nothing,
    /// and returns false, if that finds no times that keep every limit.
    bool solveTouched();

    /// Likewise for all routes.
    bool solveAll();

private:
    /// When the stop may start without stretching its customer's spread further.
    [[nodiscard]] TimeWindow roomAt(int stop) const;
    /// False if it has none, or that cannot be timed.
    bool fitItinerary(int slot);
    /// Sometimes, for an itinerary that does not fit in and has its earliest times in `times_`.
    void tryAnotherItinerary(TourView view);
    void fitWithoutWaiting(int slot);
    void fitWithWaiting(int slot);
    bool solveChosen(int mostPasses);

    MultiDaySolution* solution_;
    search::Random* random_;
    Timetabler timetabler_;
    Timetable times_;
    search::IndexSet chosen_;
    std::vector<int> stops_;
    std::vector<TourView> views_;
};

/// The starts that lie within the spread of all in the range. If there are none, those that stretch it no further.
[[nodiscard]] inline TimeWindow roomBeside(TimeWindow range, Duration spread) {
    const Duration first = range.latest - spread;
    const Duration last = range.earliest + spread;
    return range.latest - range.earliest > spread ? range : TimeWindow{first, last};
}

} // namespace routewright::week
