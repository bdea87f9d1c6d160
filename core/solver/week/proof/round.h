#pragma once

#include "solver/week/week.h"

#include <bit>
#include <compare>
#include <cstdint>

namespace routewright::week {

/// The tasks of one route, in no order yet. Bit n of the mask is the nth task of the type's day.
struct Round {
    int type = 0;
    std::uint64_t mask = 0;

    friend auto operator<=>(const Round&, const Round&) = default;
};

inline constexpr int mostTasksInADay = 64;

[[nodiscard]] inline std::uint64_t bitOf(const Week& week, int task) {
    return std::uint64_t{1} << static_cast<unsigned>(week.rankInDay(task));
}

[[nodiscard]] inline int dayOf(const Week& week, Round round) {
    return week.instance().types[round.type].day;
}

template <class Visit>
void forEachTask(const Week& week, Round round, Visit visit) {
    const std::span<const int> tasks = week.tasksOn(dayOf(week, round));
    for (std::uint64_t rest = round.mask; rest != 0; rest &= rest - 1) {
        visit(tasks[std::countr_zero(rest)]);
    }
}

/// A round that a plan below some target may drive.
struct ListedRound {
    Round round;
    double cost = 0;        ///< In its cheapest order.
    double reducedCost = 0; ///< Never negative.
};

/// The rounds of one day that a plan below some target may drive.
struct DayList {
    std::vector<ListedRound> rounds; ///< By reduced cost.
    double least = 0;                ///< No plan's day costs less.
    double dualBound = 0;            ///< A day costs at least this plus its rounds' reduced costs.
};

} // namespace routewright::week
