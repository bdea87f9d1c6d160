#include "solver/roster.h"

#include "check/audit.h"
#include "domain/problems.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "solver/pins.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>

namespace routewright {
namespace {

constexpr Duration rounding(1e-6);

using Person = std::pair<int, int>; ///< A row and a unit.

/// One driver's routes on one day. Its times count from the first day's midnight.
struct Booking {
    Person person;
    int day = 0;
    std::vector<int> routes;
    Duration leaves = Duration::unlimited();
    Duration ends;
};

struct Clash {
    Booking earlier;
    Booking later;
};

/// In the order in which they leave. The plan's ids must be known.
std::vector<Booking> bookingsOf(const Scenario& scenario, const ScenarioIndex& ids, const Plan& plan) {
    std::map<std::pair<Person, int>, Booking> byPersonAndDay;
    for (int index = 0; index < std::ssize(plan.routes); ++index) {
        const Route& route = plan.routes[index];
        const Person person(ids.driver(route.driver).value_or(0), route.unit);
        const int day = ids.day(route.day).value_or(0);
        if (!scenario.drivers[person.first].isThirdParty && !route.events.empty()) {
            Booking& booking = byPersonAndDay.try_emplace({person, day}, person, day).first->second;
            booking.routes.push_back(index);
            booking.leaves = min(booking.leaves, scenario.dayStarts[day] + Duration(route.events.front().start));
            booking.ends = max(booking.ends, scenario.dayStarts[day] + Duration(route.events.back().end));
        }
    }
    std::vector<Booking> bookings;
    std::ranges::move(byPersonAndDay | std::views::values, std::back_inserter(bookings));
    std::ranges::stable_sort(bookings, {}, [](const Booking& own) { return std::pair(own.leaves, own.ends); });
    return bookings;
}

/// Most plans keep within their days, and need no closer look.
bool passesMidnight(const Scenario& scenario, const Plan& plan) {
    return scenario.days.size() > 1 && std::ranges::any_of(plan.routes, [](const Route& route) {
               return !route.events.empty() && route.events.back().end > minutesPerDay;
           });
}

enum class Means : std::uint8_t { None, Delays, DelaysAndSwaps };

class Roster {
public:
    Roster(const Scenario& scenario, const Plan& plan)
        : scenario_(&scenario),
          ids_(scenario),
          pins_(scenario),
          plan_(&plan),
          bookings_(bookingsOf(scenario, ids_, plan)) {
        for (Booking& booking : bookings_) {
            booked_[{booking.person, booking.day}] = &booking;
        }
    }

    /// Sends the drivers out in the order of time. Returns the first clash that it cannot settle.
    std::optional<Clash> settle(Means means) {
        std::optional<Clash> unsettled;
        for (Booking& booking : bookings_) {
            if (means == Means::DelaysAndSwaps && isOut(booking.person, booking.leaves)) {
                handOver(booking);
            }
            if (isOut(booking.person, booking.leaves)) {
                const Booking& earlier = *lastOf_.at(booking.person);
                if (const Duration delay = earlier.ends - booking.leaves;
                    means != Means::None && delay <= slackOf(booking)) {
                    booking.leaves += delay;
                    booking.ends += delay;
                    delays_[&booking] = delay;
                } else if (!unsettled) {
                    unsettled = {earlier, booking};
                }
            }
            if (backOf(booking.person) <= booking.ends) {
                lastOf_[booking.person] = &booking;
            }
        }
        return unsettled;
    }

    void applyTo(Plan& plan) const {
        for (const Booking& booking : bookings_) {
            const double delay = delays_.contains(&booking) ? delays_.at(&booking).value : 0;
            for (const int index : booking.routes) {
                Route& route = plan.routes[index];
                route.driver = scenario_->drivers[booking.person.first].id;
                route.unit = booking.person.second;
                for (Event& event : route.events) {
                    event.start += delay;
                    event.end += delay;
                }
            }
        }
        if (scenario_->settings.model != ModelKind::Dispatch) {
            std::ranges::stable_sort(plan.routes, {}, [&](const Route& route) {
                return std::tuple(ids_.day(route.day), ids_.driver(route.driver), route.unit);
            });
        }
    }

private:
    [[nodiscard]] Duration backOf(Person person) const {
        const auto last = lastOf_.find(person);
        return last == lastOf_.end() ? -Duration::unlimited() : last->second->ends;
    }

    [[nodiscard]] bool isOut(Person person, Duration time) const { return backOf(person) > time + rounding; }

    [[nodiscard]] const Job& jobAt(const Route& route, const Event& event) const {
        return scenario_->jobs[ids_.job(event.at, route.day).value_or(0)];
    }

    [[nodiscard]] bool mayTake(Person person, const Booking& booking) const {
        return std::ranges::all_of(booking.routes, [&](int index) {
            const Route& route = plan_->routes[index];
            return std::ranges::all_of(route.events, [&](const Event& event) {
                return event.kind != EventKind::Deliver ||
                       pins_.mayTake(person.first, person.second, jobAt(route, event));
            });
        });
    }

    [[nodiscard]] Booking* bookingOf(Person person, int day) const {
        const auto found = booked_.find({person, day});
        return found == booked_.end() ? nullptr : found->second;
    }

    /// The other's own route that day, if any, must be yet to leave, and goes to the booking's driver.
    [[nodiscard]] bool maySwap(const Booking& booking, Person other) const {
        const Booking* theirs = bookingOf(other, booking.day);
        return mayTake(other, booking) &&
               (theirs == nullptr || (theirs > &booking && mayTake(booking.person, *theirs)));
    }

    /// To the alike driver who is back first. Of those who are back in time, one with no route that day is best.
    void handOver(Booking& booking) {
        const auto rankOf = [&](Person person) {
            const bool isLate = isOut(person, booking.leaves);
            return std::tuple(isLate, !isLate && bookingOf(person, booking.day) != nullptr, backOf(person));
        };
        const Driver& own = scenario_->drivers[booking.person.first];
        Person best = booking.person;
        for (int row = 0; row < std::ssize(scenario_->drivers); ++row) {
            const Driver& driver = scenario_->drivers[row];
            if (driver.isThirdParty || !driver.worksOn[booking.day] || !areAlike(driver, own)) {
                continue;
            }
            const auto enough = static_cast<int>(bookings_.size() + driver.absentUnits.size()) + 1;
            for (int unit = 1; unit <= std::min(driver.count, enough); ++unit) {
                if (const Person other(row, unit);
                    driver.isPresent(unit) && rankOf(other) < rankOf(best) && maySwap(booking, other)) {
                    best = other;
                }
            }
        }
        Booking* theirs = bookingOf(best, booking.day);
        booked_[{booking.person, booking.day}] = theirs;
        if (theirs != nullptr) {
            theirs->person = booking.person;
        }
        booked_[{best, booking.day}] = &booking;
        booking.person = best;
    }

    /// How much later the whole route may be, at no cost and with each visit on the date that it is on.
    [[nodiscard]] Duration slackOf(const Booking& booking) const {
        const Settings& settings = scenario_->settings;
        if (settings.model == ModelKind::Dispatch || settings.departure != Departure::Free || scenario_->traffic) {
            return {};
        }
        const Route& route = plan_->routes[booking.routes.front()];
        Duration slack = scenario_->drivers[booking.person.first].shift.latest - Duration(route.events.back().end);
        for (const Event& event : route.events) {
            Duration latest = Duration::unlimited();
            if (event.kind == EventKind::Deliver || event.kind == EventKind::Pickup) {
                const Job& job = jobAt(route, event);
                const Visit visit = event.kind == EventKind::Pickup ? job.pickup.value_or(Visit()) : job.delivery;
                const Duration midnight((std::floor(event.start / minutesPerDay) + 1) * minutesPerDay);
                latest = visit.window.latest.isLimited() ? visit.window.latest : midnight;
            } else if (const std::optional<int> depot = ids_.depot(event.at); depot && event.kind != EventKind::Start) {
                latest = scenario_->depots[*depot].hours.latest;
            }
            slack = min(slack, latest - Duration(event.start));
        }
        return slack;
    }

    const Scenario* scenario_;
    ScenarioIndex ids_;
    PinBook pins_;
    const Plan* plan_;
    std::vector<Booking> bookings_;
    std::map<std::pair<Person, int>, Booking*> booked_; ///< By driver and day.
    std::map<Person, const Booking*> lastOf_;           ///< Of those that have left, the last to end.
    std::map<const Booking*, Duration> delays_;
};

Problem refusalOf(const Scenario& scenario, const Clash& clash) {
    const auto& [earlier, later] = clash;
    const auto [row, unit] = later.person;
    const Driver& driver = scenario.drivers[row];
    const Duration opens = scenario.firstChanceOf(driver);
    return errorAt(
        scenario.tables, TableKind::Drivers, row, "shift_end",
        fmt::format("{} would be on two routes at once: that of day {} ends at {}, which is {} after that of day {} "
                    "leaves. Days are planned one by one, and no alike driver can step in.",
                    inQuotes(driverLabel(driver, unit)), inQuotes(scenario.days[earlier.day]),
                    clockText(earlier.ends - scenario.dayStarts[earlier.day]),
                    durationText(earlier.ends - later.leaves), inQuotes(scenario.days[later.day])),
        fmt::format("Set shift_end to {} or earlier. For routes of several days, clear the day column and count all "
                    "times from the first midnight: 32:00 is 8:00 on the second day.",
                    clockText(Duration(std::floor(opens.value) + minutesPerDay))));
}

} // namespace

std::expected<Plan, Problem> rostered(const Scenario& scenario, Plan plan) {
    const std::optional<Clash> clash =
        passesMidnight(scenario, plan) ? Roster(scenario, plan).settle(Means::None) : std::nullopt;
    if (!clash) {
        return plan;
    }
    // Either can break a limit on consistency, which only the whole plan shows.
    for (const Means means : {Means::DelaysAndSwaps, Means::Delays}) {
        if (Roster roster(scenario, plan); !roster.settle(means)) {
            Plan settled = plan;
            roster.applyTo(settled);
            if (auditPlan(scenario, settled).violations.empty()) {
                return settled;
            }
        }
    }
    return std::unexpected(refusalOf(scenario, *clash));
}

void awaitDrivers(const Scenario& scenario, Plan& plan) {
    if (passesMidnight(scenario, plan)) {
        Roster roster(scenario, plan);
        roster.settle(Means::Delays);
        roster.applyTo(plan);
    }
}

bool isDoubleBooked(const Scenario& scenario, const Plan& plan) {
    return passesMidnight(scenario, plan) && Roster(scenario, plan).settle(Means::None);
}

} // namespace routewright
