#include "check/lone_trip.h"

#include "domain/wording.h"
#include "travel/traffic.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace routewright {
namespace {

using enum Obstacle::Kind;

constexpr Duration timeTolerance(1e-6);

Duration roundedUp(Duration time) {
    return Duration(std::ceil((time - timeTolerance).value));
}

/// Drives the job's own route, leaving as early as may be.
class LoneTrip {
public:
    LoneTrip(const Scenario& scenario, const Driver& driver, int day)
        : scenario_(&scenario),
          driver_(&driver),
          day_(day),
          place_(driver.startPlace),
          opens_(driver.homeDepot ? scenario.depots[*driver.homeDepot].hours.earliest : Duration()),
          leaves_(max(driver.shift.earliest, opens_)),
          now_(leaves_),
          slack_(scenario.settings.departure == Departure::Free ? Duration::unlimited() : Duration()) {}

    /// For a vehicle that is loaded before it leaves.
    void awaitRelease(Duration release) {
        if (release > leaves_ && scenario_->settings.departure == Departure::ShiftStart && !driver_->mayReload()) {
            found_.push_back(
                {Window, (release - leaves_).value,
                 fmt::format("the goods are ready at {}, and the driver must leave at {}.",
                             timeText(*scenario_, release), timeText(*scenario_, leaves_)),
                 fmt::format("Set departure to free, or move release to {}.", timeText(*scenario_, leaves_))});
        }
        awaitsRelease_ = release > leaves_;
        now_ = leaves_ = max(leaves_, release);
    }

    /// `limit` names the cell where the window closes, and `list` that of its several windows.
    void visit(Visit visit, std::string_view limit, std::string_view list = {}, Duration longestDelay = {}) {
        visit.service += scenario_->setupFor(place_, visit);
        driveTo(visit.place);
        if (const Duration most = scenario_->settings.maxWork;
            scenario_->settings.allowsLayovers() && visit.service > most + timeTolerance) {
            found_.push_back(
                {Length, (visit.service - most).value,
                 fmt::format("its service takes {}, and max_work is {}.", durationText(visit.service),
                             durationText(most)),
                 fmt::format("Raise max_work to {}, or split the job.", clockText(roundedUp(visit.service)))});
        }
        restFor(visit.service);
        keepToOneWindow(visit, list, longestDelay);
        Duration latest = visit.window.latest + longestDelay;
        now_ = visit.window.earliest > latest ? max(now_, visit.window.earliest) : now_;
        if (now_ > latest + timeTolerance) {
            const Duration over = now_ - latest;
            // A depot's hours have no margin.
            const Duration margin = list.empty() ? Duration() : scenario_->settings.windowMargin;
            const bool mayStartEarlier =
                waited_ == Duration() && !isRough_ && !awaitsRelease_ && leaves_ - over >= opens_;
            found_.push_back(
                {Window, over.value,
                 fmt::format("{}the first driver can be at {} at {}, {} after the window closes{}.", releaseText(),
                             inQuotes(scenario_->places[place_].key), timeText(*scenario_, now_), durationText(over),
                             std::string(longestDelay > Duration() ? " with all of max_flex" : "") +
                                 (margin > Duration() ? ", given the window_margin" : "")),
                 laterText(limit, now_ - longestDelay + margin,
                           mayStartEarlier ? fmt::format(", or let {} start earlier", inQuotes(driver_->id)) : "")});
            latest = roundedUp(now_ - longestDelay) + longestDelay;
        }
        waited_ += positivePart(visit.window.earliest - now_);
        now_ = max(now_, visit.window.earliest);
        slack_ = min(slack_, waited_ + latest - now_);
        now_ += visit.service;
    }

    Obstacles finish() && {
        driveTo(driver_->endPlace.value_or(place_));
        if (driver_->hasLegalHours()) {
            judgeDriving();
        }
        const Duration postponed = min(slack_, waited_);
        const Settings& settings = scenario_->settings;
        if (settings.waiting == Waiting::Forbidden && !settings.allowsLayovers() && !mayRecharge() &&
            (!scenario_->traffic || settings.departure == Departure::ShiftStart) &&
            waited_ > postponed + timeTolerance) {
            found_.push_back(
                {Waiting, (waited_ - postponed).value,
                 fmt::format("the driver would wait {}, which is forbidden.", durationText(waited_ - postponed)),
                 "Allow waiting, or open the window earlier."});
        }
        const Duration avoidable =
            settings.departure == Departure::Free || driver_->takesBreaks() ? slowed_ : Duration();
        const Duration length = now_ - leaves_ - postponed - avoidable + restsDue();
        pausing_ = positivePart(max(restsDue(), breaksDue()) - slowed_);
        now_ += pausing_;
        const Duration overtime = driver_->dutyPay.overtimeFrom.isLimited()
                                      ? driver_->shift.latest - driver_->dutyPay.overtimeFrom
                                      : Duration();
        endBy(driver_->shift.latest, overtime > Duration() ? "the shift and its overtime" : "the shift",
              "the shift_end of", driver_->id, overtime);
        if (driver_->endDepot) {
            const Depot& depot = scenario_->depots[*driver_->endDepot];
            endBy(depot.hours.latest, "the depot closes", "the close of", depot.id);
        }
        const DutyPay& pay = driver_->dutyPay;
        if (pay.mostOvertime.isLimited()) {
            lastAtMost(length - pay.overtimeAfter, pay.mostOvertime, "max_overtime",
                       "the max_overtime of " + inQuotes(driver_->id), " of overtime");
        }
        if (driver_->maxDuration < pay.overtimeAfter + pay.mostOvertime) {
            lastAtMost(length, driver_->maxDuration, "max_duration", "the max_duration of " + inQuotes(driver_->id));
        }
        if (!settings.allowsLayovers()) {
            // Staying at a recharger, or a break, can take the place of waiting, and is no work.
            lastAtMost(now_ - leaves_ - pausing_ - avoidable -
                           (mayRecharge() || driver_->takesBreaks() ? waited_ : postponed),
                       settings.maxWork, "max_work", "max_work");
        }
        return std::move(found_);
    }

private:
    [[nodiscard]] std::string releaseText() const {
        return awaitsRelease_ ? fmt::format("the goods are ready at {}, so ", timeText(*scenario_, leaves_)) : "";
    }

    /// Opens the visit's window with the first of its several that can be reached.
    void keepToOneWindow(Visit& visit, std::string_view list, Duration longestDelay) {
        if (visit.windows.empty()) {
            return;
        }
        const Duration arrival = max(now_, visit.window.earliest);
        const Duration start = visit.firstStartFrom(arrival, timeTolerance);
        if (start <= max(arrival, visit.window.latest + longestDelay + timeTolerance) && start.isLimited()) {
            visit.window.earliest = max(visit.window.earliest, start > arrival ? start : Duration());
            return;
        }
        found_.push_back({Window, positivePart(arrival - visit.windows.back().latest).value,
                          fmt::format("{}the first driver can start at {} at {}, which suits none of the windows {}.",
                                      releaseText(), inQuotes(scenario_->places[place_].key),
                                      timeText(*scenario_, arrival), windowsText(*scenario_, visit)),
                          fmt::format("Clear {}, or add a window from {} on.", list,
                                      timeText(*scenario_, Duration(std::floor(arrival.value))))});
    }

    /// The least time that pauses add. A wait or a layover may have had room for them.
    [[nodiscard]] bool hasNoRoomToPause() const {
        return waited_ == Duration() && !scenario_->settings.allowsLayovers();
    }

    [[nodiscard]] Duration restsDue() const {
        return hasNoRoomToPause() && driver_->breakAfter.isLimited()
                   ? driver_->restLength *
                         std::max(0.0, std::ceil((now_ - leaves_ - slowed_ - timeTolerance) / driver_->breakAfter) - 1)
                   : Duration();
    }

    /// The driver may also leave so late that a break is needless.
    [[nodiscard]] Duration breaksDue() const {
        Duration most;
        for (const Break& own : driver_->breaks) {
            if (hasNoRoomToPause() && now_ > own.window.latest + timeTolerance) {
                most = max(most, min(own.length, own.window.earliest + own.length - leaves_));
            }
        }
        return most;
    }

    [[nodiscard]] bool mayRecharge() const { return driver_->isElectric() && !scenario_->rechargers.empty(); }

    void lastAtMost(Duration length, Duration limit, std::string_view name, std::string_view cell,
                    std::string_view what = {}) {
        if (length > limit + timeTolerance) {
            found_.push_back({Length, (length - limit).value,
                              fmt::format("the trip takes {}{}, and {} is {}.", durationText(length), what, name,
                                          durationText(limit)),
                              isRough_ || scenario_->traffic
                                  ? fmt::format("Clear {}.", cell)
                                  : fmt::format("Raise {} to {}.", cell, clockText(roundedUp(length)))});
        }
    }

    [[nodiscard]] std::string laterText(std::string_view limit, Duration time, std::string_view otherwise = {}) const {
        return isRough_
                   ? fmt::format("Clear {}, or move it to {} plus the time for recharges and rest.", limit,
                                 timeText(*scenario_, roundedUp(time)))
                   : fmt::format("Move {} to {} or later{}.", limit, timeText(*scenario_, roundedUp(time)), otherwise);
    }

    void endBy(Duration latest, std::string_view what, std::string_view cell, std::string_view id,
               Duration allowance = {}) {
        if (const Duration over = now_ - latest; over > timeTolerance) {
            found_.push_back(
                {Return, over.value,
                 fmt::format("{}the route would end at {}{}, {} after {}.", releaseText(), timeText(*scenario_, now_),
                             pausing_ > Duration() ? " with its breaks" : "", durationText(over), what),
                 laterText(fmt::format("{} {}", cell, inQuotes(id)), now_ - allowance,
                           awaitsRelease_ ? ", or release the goods earlier" : "")});
        }
    }

    void driveTo(int place) {
        const int from = std::exchange(place_, place);
        const Settings& settings = scenario_->settings;
        const std::optional<Leg> leg = legBetween(*scenario_, driver_->mobility, from, place);
        const bool isTooLong = leg && !isWithinMaxLeg(*scenario_, from, place, leg->distance);

        if (mayRecharge() && (!detoursNeverPay(*scenario_) || !leg || isTooLong)) {
            // By way of a recharger it may be quicker than the direct leg, or do without one.
            isRough_ = true;
            return;
        }
        const std::string& key = scenario_->places[from].key;
        if (!leg) {
            const std::string ends =
                fmt::format("from {} to {}", inQuotes(key), inQuotes(scenario_->places[place].key));
            found_.push_back({Road, 0, fmt::format("there is no road {}.", ends),
                              settings.roads.areUsed() ? "Check both positions against the roads."
                                                       : fmt::format("Add the leg {} to the matrix.", ends)});
            return;
        }
        if (isTooLong) {
            found_.push_back({Road, 0,
                              fmt::format("the leg from {} is {} long, which is over max_leg.", inQuotes(key),
                                          distanceText(leg->distance, settings.distanceUnit)),
                              fmt::format("Raise max_leg to {}.", roundedUpText(leg->distance.value))});
        }
        driven_ += leg->distance;
        isRough_ = isRough_ || (mayRecharge() && driver_->consumption * driven_ > driver_->battery);
        const Way way = wayOf(*scenario_, day_, driver_->mobility, from, place, leg->duration);
        const Duration driving = settings.allowsLayovers() || mayRecharge() ? leg->duration : way.timeFrom(now_);
        slowed_ += driving - leg->duration;
        now_ += driving;
        restFor(leg->duration);
        keepLegalHours(leg->duration);
    }

    /// Takes the layovers that so much more driving makes due. Breaks and the length of a stint may add more.
    void keepLegalHours(Duration driving) {
        if (!driver_->hasLegalHours()) {
            return;
        }
        const LegalHours& legal = legalHoursOf(driver_->hoursRule);
        atWheel_ += driving;
        isRough_ = isRough_ || atWheel_ > legal.wheelTime;
        stintDriving_ = (waited_ > Duration() ? Duration() : stintDriving_) + driving;
        const double layovers = std::max(0.0, std::ceil((stintDriving_ - timeTolerance) / legal.stintDriving) - 1);
        if (scenario_->settings.allowsLayovers()) {
            now_ += scenario_->shortestLayoverOf(*driver_) * layovers;
            stintDriving_ -= legal.stintDriving * layovers;
        }
    }

    void judgeDriving() {
        const LegalHours& legal = legalHoursOf(driver_->hoursRule);
        const Duration week = legal.routeHours - driver_->hoursUsed;
        const bool isTooFarForADay =
            !scenario_->settings.allowsLayovers() && atWheel_ > legal.stintDriving + timeTolerance;
        if (isTooFarForADay || atWheel_ > week + timeTolerance) {
            const Duration limit = isTooFarForADay ? legal.stintDriving : positivePart(week);
            found_.push_back(
                {Length, (atWheel_ - limit).value,
                 fmt::format("it takes {} of driving, and hours_rule leaves {} {} {}.", durationText(atWheel_),
                             inQuotes(driver_->id), durationText(limit), isTooFarForADay ? "a day" : "this week"),
                 isTooFarForADay ? "Allow layovers, or give the job a carrier_cost."
                                 : "Add a driver with fewer hours_used, or give the job a carrier_cost."});
        }
    }

    /// Takes the layovers that so much more work makes due. A window's wait may have had room for one.
    void restFor(Duration work) {
        const Settings& settings = scenario_->settings;
        if (!settings.allowsLayovers()) {
            return;
        }
        worked_ = (waited_ > Duration() ? Duration() : worked_) + work;
        isRough_ = isRough_ || now_ + work - leaves_ > settings.maxWork;
        if (worked_ > settings.maxWork + timeTolerance) {
            const double layovers = std::ceil((worked_ - timeTolerance) / settings.maxWork) - 1;
            now_ += settings.minLayover * layovers;
            worked_ -= settings.maxWork * layovers;
        }
    }

    const Scenario* scenario_;
    const Driver* driver_;
    int day_;
    int place_;
    Duration opens_;
    Duration leaves_;
    Duration now_;
    Duration waited_;
    Duration worked_;
    Duration atWheel_;
    Duration stintDriving_;
    Duration pausing_;
    Duration slowed_; ///< By traffic. At another hour, or with a pause in the rush, it may be less.
    Duration slack_;  ///< How much later the driver could leave and still keep every window so far.
    Distance driven_;
    bool isRough_ = false; ///< Recharges or layovers may make the true times later.
    bool awaitsRelease_ = false;
    Obstacles found_;
};

} // namespace

Obstacles obstaclesOnLoneTrip(const Scenario& scenario, const Job& job, const Driver& driver, DepotCall call) {
    LoneTrip trip(scenario, driver, job.day);
    const auto loadAfter = [&](int stops) {
        if (call.depot != nullptr && stops == call.stopsBefore) {
            const TimeWindow hours = call.depot->hours;
            trip.visit({call.depot->place, {max(hours.earliest, job.release), hours.latest}},
                       "the close of " + inQuotes(call.depot->id));
        }
    };
    trip.awaitRelease(driver.isOccasional() ? Duration() : job.release);
    loadAfter(0);
    if (job.pickup) {
        trip.visit(*job.pickup, "pickup_latest", "pickup_windows");
    }
    loadAfter(1);
    trip.visit(job.delivery, "latest", "windows", job.longestDelay(scenario.settings));
    loadAfter(2);
    return std::move(trip).finish();
}

} // namespace routewright
