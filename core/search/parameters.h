#pragma once

/// How hot and how long the search anneals each kind of problem. Temperatures are in typical legs.
namespace routewright::search {

struct AnnealingSchedule {
    double legScale;          ///< Of the typical leg.
    double cycleLength;       ///< Iterations, for the square of the number of tasks.
    double iterationsPerHeat; ///< For each task, to recover from one typical leg of it.
    double poolMargin;        ///< In typical legs.
    double exploringHeat = 2;
    double lastHeat = 0.05;
    bool wanders = false; ///< Each thread's next cycle begins where its last one ended, not at the best.

    /// For each task: it gives up after so many in a row that find nothing better, and at least two dozen.
    double fruitlessCycles = 0;
    double polishLength = 100; ///< Iterations of the last cycle, for each task.
    double polishHeat = 1;     ///< In last heats.
    /// Cheap iterations on routes that stand alone pay for fresh starts, and for regions for the threads.
    bool hasCheapIterations = false;
};

inline constexpr double firstHeat = 0.2;
inline constexpr double refiningHeat = 0.6;
inline constexpr double freshHeat = 2.5;

inline constexpr AnnealingSchedule smooth{.legScale = 1,
                                          .cycleLength = 10,
                                          .iterationsPerHeat = 300,
                                          .poolMargin = 1.2,
                                          .exploringHeat = 1.3,
                                          .lastHeat = 0.04,
                                          .fruitlessCycles = 1.5,
                                          .polishLength = 2000,
                                          .polishHeat = 3,
                                          .hasCheapIterations = true};

/// Annealing gets less far there, and good routes turn up in poor solutions: recombination does more of the work.
inline constexpr AnnealingSchedule rugged{
    .legScale = 3, .cycleLength = 0.7, .iterationsPerHeat = 30, .poolMargin = 100};

/// A move shifts a customer on all days, so it does more, takes longer and has more at stake.
inline constexpr AnnealingSchedule linked{.legScale = 5, .cycleLength = 1, .iterationsPerHeat = 100, .poolMargin = 0};

/// Narrow windows freeze a plan while it is still hot, and it settles quickly, so many short, hot cycles do best.
/// Begun at the best plan, they would mostly fall back into it. The first gains most from not being: a failed try with
/// one route fewer has left the routes tightly packed.
inline constexpr AnnealingSchedule booked{
    .legScale = 9, .cycleLength = 1, .iterationsPerHeat = 330, .poolMargin = 1, .wanders = true};

} // namespace routewright::search
