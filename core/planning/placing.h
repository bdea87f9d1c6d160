#pragma once

#include "planning/draft.h"

namespace routewright::planning {

/// Where a stop is dropped.
struct Target {
    enum class Spot : std::uint8_t { Best, Before, Last };

    Duty duty;
    Spot spot = Spot::Best;
    Call next;             ///< With Spot::Before.
    bool isOfWeek = false; ///< A fixed day may change, and a customer who has one driver goes whole.

    friend bool operator==(const Target&, const Target&) = default;
};

/// Puts a job that is on no route where it adds least, breaks no rule, and adds less than the ceiling. False if no such
/// place was found. It weighs the places with the shortest detours, not all. An order goes with the first wave that
/// has a place for it. A job whose days the plan chooses gets all the visits that it lacks.
bool placeBest(Draft& draft, int job, Cost ceiling = Cost::unlimited());

/// Likewise, in that wave alone.
bool placeBestInWave(Draft& draft, int job, int wave, Cost ceiling);

/// Likewise, on that duty alone.
bool placeBestOn(Draft& draft, int job, const Duty& duty);

/// Whatever that breaks. The job's other end goes where it does best. The duty must be of the job's day.
void move(Draft& draft, Call call, const Target& target);

} // namespace routewright::planning
