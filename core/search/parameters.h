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
    /// The penalties take so many iterations to find their level that a short cycle does better with a ban.
    bool settlesSlowly = false;
    double shortestCycle = 4000; ///< In iterations.
    double secondsPerRecombination = 2;
    double recombiningShare = 0.15;   ///< Of the time since the last.
    bool recombinesWholePool = false; ///< Rather than its best routes first.
    /// Cheap iterations on routes that stand alone pay for fresh starts, and for regions for the threads.
    bool hasCheapIterations = false;
    int cyclesPerFreshStart = 3; ///< Where they are cheap.
};

inline constexpr double firstHeat = 0.2;
inline constexpr double refiningHeat = 0.6;
inline constexpr double freshHeat = 2.5;

inline constexpr AnnealingSchedule usualSchedule{.legScale = 1,
                                                 .cycleLength = 10,
                                                 .iterationsPerHeat = 300,
                                                 .poolMargin = 1.2,
                                                 .exploringHeat = 1.3,
                                                 .lastHeat = 0.04,
                                                 .fruitlessCycles = 1.5,
                                                 .polishLength = 2000,
                                                 .polishHeat = 3,
                                                 .hasCheapIterations = true};

/// Short, full trips settle into a shape that heat seldom changes, so most of the time goes to fresh starts.
inline constexpr AnnealingSchedule tripSchedule = [] {
    AnnealingSchedule schedule = usualSchedule;
    schedule.cycleLength = 6;
    schedule.cyclesPerFreshStart = 1;
    return schedule;
}();

/// Where stops have several windows, only much heat moves a stretch of them to another time of day.
inline constexpr AnnealingSchedule severalWindowsSchedule = [] {
    AnnealingSchedule schedule = usualSchedule;
    schedule.cycleLength = 3;
    schedule.iterationsPerHeat = 50;
    schedule.exploringHeat = 5;
    return schedule;
}();

/// For a route cost that jumps by far more than a leg's, as when one more stop takes one more day. Annealing gets less
/// far there, and good routes turn up in poor solutions, so recombination does more of the work.
inline constexpr AnnealingSchedule steppedCostSchedule{.legScale = 3,
                                                       .cycleLength = 0.7,
                                                       .iterationsPerHeat = 30,
                                                       .poolMargin = 100,
                                                       .settlesSlowly = true,
                                                       .recombinesWholePool = true};

/// Under legal hours an iteration is so dear that a cycle seldom beats the best plan. Many short, hot ones feed the
/// pool.
inline constexpr AnnealingSchedule legalHaulSchedule = [] {
    AnnealingSchedule schedule = steppedCostSchedule;
    schedule.cycleLength = 0.05;
    schedule.shortestCycle = 1500;
    schedule.iterationsPerHeat = 10;
    schedule.fruitlessCycles = 3;
    schedule.secondsPerRecombination = 0.5;
    schedule.recombiningShare = 0.3;
    return schedule;
}();

/// For moves that shift a customer on all days, and so do more, take longer and have more at stake.
/// Which drivers there are freezes early, so each thread goes its own way, and their drivers' weeks are recombined.
inline constexpr AnnealingSchedule multiDaySchedule{.legScale = 6,
                                                    .cycleLength = 0.3,
                                                    .iterationsPerHeat = 30,
                                                    .poolMargin = 1,
                                                    .exploringHeat = 1.5,
                                                    .lastHeat = 0.06,
                                                    .wanders = true,
                                                    .fruitlessCycles = 1};

/// Where only the patterns link the days, a move shifts little more than on one day.
inline constexpr AnnealingSchedule periodicSchedule{
    .legScale = 1.2, .cycleLength = 1, .iterationsPerHeat = 30, .poolMargin = 1};

/// Narrow windows freeze a plan while it is still hot, and it settles quickly, so many short, hot cycles do best.
/// Each goes on from the last, since one that began at the best plan would mostly fall back into it.
inline constexpr AnnealingSchedule narrowWindowSchedule{
    .legScale = 9, .cycleLength = 1, .iterationsPerHeat = 330, .poolMargin = 1, .wanders = true};
inline constexpr int mostTasksForNarrowWindowSchedule = 200;

} // namespace routewright::search
