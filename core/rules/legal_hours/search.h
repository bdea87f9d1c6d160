#pragma once

#include "domain/legal_hours.h"
#include "solver/ramp.h"

#include <boost/container/static_vector.hpp>

#include <utility>

namespace routewright::shift {

/// What a label has spent of a driver's legal hours, after Goel, "Vehicle scheduling and routing with drivers' working
/// hours", and Goel and Kok, "Truck driver scheduling in the United States". The stint's length is one of the label's
/// clocks, since a layover can be drawn out in hindsight. Waiting is left out: a plan makes it a break where it would
/// count.
struct HoursSpent {
    Duration wheel;   ///< Driving since the last break from it.
    Duration driving; ///< In the stint.
    Duration route;
    Duration offWheel; ///< In a row. Only in the US.
    // Only in the EU.
    Duration work; ///< Since the last break.
    Duration stintWork;
    Duration paused;      ///< In the stint's breaks that work has followed...
    Duration pausedSince; ///< ...and in one that it has yet to.
    bool hasFirstPart = false;
    bool isResting = true; ///< There was no work since the last pause, or since leaving.

    /// How a break must be written down to count as the label has it.
    struct BreakTerms {
        Duration longest = Duration::unlimited();
        bool endsInFirstPart = false; ///< Its last minutes are a break of their own.
    };
    using Lengths = boost::container::static_vector<Duration, 6>;

    void drive(HoursRule rule, Duration time) {
        if (time <= solver::timeRounding) {
            return;
        }
        wheel += time;
        driving += time;
        route += time;
        offWheel = {};
        if (rule == HoursRule::Eu) {
            workInEu(time);
        }
    }

    void serve(HoursRule rule, Duration time) {
        if (rule == HoursRule::Eu) {
            workInEu(time);
        } else {
            route += time;
            stayOffWheel(time);
        }
    }

    /// A longer break is not always a better one in the EU: once a first part is so long that it is a whole break from
    /// driving, the next must be whole too.
    BreakTerms pause(HoursRule rule, Duration length) {
        if (rule == HoursRule::Us) {
            stayOffWheel(length);
            return {};
        }
        const Duration needed = breakFromDriving(rule);
        const Duration nearlyWhole = needed - Duration(0.1);
        if (std::exchange(isResting, true)) {
            hasFirstPart = false;
            return {};
        }
        if (length >= eu::shortestBreak) {
            work = {};
            pausedSince = length;
            hasFirstPart = length < needed || length >= needed + eu::shortestBreak;
        }
        if (length >= needed) {
            wheel = {};
            return {.endsInFirstPart = hasFirstPart};
        }
        hasFirstPart = hasFirstPart && length <= nearlyWhole;
        return {.longest = hasFirstPart ? nearlyWhole : Duration::unlimited()};
    }

    void rest() { *this = {.route = route}; }

    /// What it would take now.
    [[nodiscard]] Duration breakFromDriving(HoursRule rule) const {
        return rule == HoursRule::Us ? usHours.wheelBreak - offWheel
               : hasFirstPart        ? eu::secondPart
                                     : euHours.wheelBreak;
    }

    /// The lengths at which a break counts for more than a shorter one, rising.
    [[nodiscard]] Lengths breakLengths(HoursRule rule) const {
        if (rule == HoursRule::Us) {
            return wheel > Duration() ? Lengths{breakFromDriving(rule)} : Lengths{};
        }
        Lengths lengths;
        for (Duration length = eu::shortestBreak; !isResting && length <= breakFromDriving(rule) + eu::shortestBreak;
             length += eu::shortestBreak) {
            lengths.push_back(length);
        }
        return lengths;
    }

    [[nodiscard]] Duration drivingUntilBreak(HoursRule rule) const {
        const Duration byWheel = legalHoursOf(rule).wheelTime - wheel;
        return rule == HoursRule::Eu ? min(byWheel, eu::longestWork - work) : byWheel;
    }

    /// Of the EU's breaks from work, if the stint were to end after so much more of it.
    [[nodiscard]] Duration breaksOwedAfter(Duration more) const {
        const Duration counted = paused + (more > solver::timeRounding ? pausedSince : Duration());
        return positivePart(eu::breaksOwedFor(stintWork + more - solver::timeRounding) - counted);
    }

    /// False if so much more driving, and work with it, calls for no break.
    [[nodiscard]] bool mayNeedBreak(HoursRule rule, Duration moreDriving, Duration moreWork) const {
        return wheel + moreDriving > legalHoursOf(rule).wheelTime ||
               (rule == HoursRule::Eu && (work + moreWork > eu::longestWork || breaksOwedAfter(moreWork) > Duration()));
    }

    [[nodiscard]] bool isAsFreshAs(const HoursSpent& other) const {
        const auto isAsShort = [](Duration a, Duration b) { return a <= b + solver::timeRounding; };
        const Duration enough = eu::breaksOwedFor(Duration::unlimited());
        return isAsShort(wheel, other.wheel) && isAsShort(driving, other.driving) && isAsShort(route, other.route) &&
               (wheel == Duration() || offWheel >= other.offWheel) && isAsShort(work, other.work) &&
               isAsShort(stintWork, other.stintWork) && paused >= min(other.paused, enough) &&
               paused + pausedSince >= min(other.paused + other.pausedSince, enough) &&
               hasFirstPart >= other.hasFirstPart && (stintWork == Duration() || isResting <= other.isResting);
    }

private:
    void workInEu(Duration time) {
        work += time;
        stintWork += time;
        paused += std::exchange(pausedSince, {});
        isResting = false;
    }

    void stayOffWheel(Duration time) {
        offWheel += time;
        wheel = offWheel >= usHours.wheelBreak - solver::timeRounding ? Duration() : wheel;
    }
};

} // namespace routewright::shift
