#pragma once

#include "planning/duty.h"
#include "routewright/plan.h"

#include <memory>
#include <span>

namespace routewright::planning {

/// Times a week's routes together, so that each customer's spread is kept.
class WeekTimer {
public:
    struct Entry {
        Duty duty;
        std::span<const Call> calls;
        std::vector<Event>* events = nullptr;
    };

    /// The scenario must outlive it.
    explicit WeekTimer(const Scenario& scenario);
    WeekTimer(const WeekTimer&) = delete;
    WeekTimer(WeekTimer&&) = delete;
    WeekTimer& operator=(const WeekTimer&) = delete;
    WeekTimer& operator=(WeekTimer&&) = delete;
    ~WeekTimer();

    /// Routes that share customers keep their times if there are no such times for them all. A route that cannot be in
    /// time on its own is left out.
    void retime(std::span<const Entry> routes) const;

private:
    struct Model;
    const Scenario* scenario_;
    mutable std::unique_ptr<Model> model_; ///< Made when first needed, so one thread at a time may use a timer.
};

} // namespace routewright::planning
