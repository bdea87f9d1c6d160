#include "solver/shift/driving.h"

namespace routewright::shift {

Driving::Driving(const Formulation& formulation, int type, const Terms& terms)
    : scenario_(&formulation.scenario()),
      driver_(&formulation.driverOf(type)),
      terms_(&terms),
      rule_(terms.hoursRule),
      legal_(&legalHoursOf(rule_)) {}

void Driving::drive(RouteLabel label, const Hop& hop, const Ahead& ahead, bool fearsTheWorst,
                    const Show& arrive) const {
    if (hop.energy > label.battery.charge) {
        label.take(hop.energy - label.battery.charge);
    }
    label.cost += hop.cost;
    label.distance += hop.distance;
    label.battery.charge -= hop.energy;
    label.used += hop.energy;
    if (label.distance > driver_->maxDistance + Distance(1e-7)) {
        return;
    }
    Way way{hop.driving, hop.curve};
    label.begun = hop.curve != nullptr ? way : label.begun;
    way = fearsTheWorst && hop.curve != nullptr ? Way{hop.driving / hop.curve->slowestFactor()} : way;
    if (terms_->hasLegalHours()) {
        driveLegally(label, way, ahead, arrive);
        // A stint that runs out leaves no time to charge in hindsight, so more is also tried now.
        for (const Energy wanted : {ahead.need, Energy::unlimited()}) {
            const Energy more = min(wanted, label.reach()) - label.battery.charge;
            if (label.battery.timeFor(more) > timeRounding &&
                mayRunOutOfTime(label, hop, label.battery.timeFor(more))) {
                label.take(more);
                driveLegally(label, way, ahead, arrive);
            }
        }
    } else if (scenario_->settings.allowsLayovers()) {
        driveWithLayovers(label, way, ahead.opens, arrive);
    } else {
        driveWithBreaks(*terms_, label, way, arrive);
    }
}

bool Driving::mayRunOutOfTime(const RouteLabel& label, const Hop& hop, Duration charging) const {
    const Duration more = charging + legal_->wheelBreak + min(hop.driving, legal_->stintDriving - label.hours.driving);
    return label.battery.runs(stintClock) && scenario_->settings.allowsLayovers() &&
           (label.clocks[stintClock].at(label.earliest) + more > legal_->stintLength ||
            label.earliest + more > label.shiftEnds);
}

/// A layover falls where the work runs out, or else on arrival.
void Driving::driveWithLayovers(const RouteLabel& label, const Way& way, Duration opens, const Show& arrive) const {
    const Settings& settings = scenario_->settings;
    const Duration room = positivePart(settings.maxWork - label.clocks[stintClock].at(label.earliest));
    const bool hasArrived = way.timeFrom(label.earliest) <= room + timeRounding;
    // Only the label with the fewest breaks drives on, or their choices would multiply from day to day.
    std::optional<RouteLabel> tired;
    driveWithBreaks(
        *terms_, label, hasArrived ? way : way.part(label.earliest, room),
        [&](const RouteLabel& there) {
            tired = there;
            if (hasArrived) {
                arrive(there);
            }
        },
        hasArrived);
    if (tired && hasArrived) {
        layOverUntil(*tired, opens, arrive);
    } else if (tired) {
        const auto driveOn = [&](const RouteLabel& rested) {
            driveWithLayovers(rested, way.after(label.earliest, room), opens, arrive);
        };
        takeLayover(*tired, false, search::none, std::cref(driveOn));
    }
}

void Driving::layOverUntil(const RouteLabel& label, Duration opens, const Show& show) const {
    // A loop, since they may be thousands.
    RouteLabel rested = label;
    bool hasRested = false;
    const auto showAndKeep = [&](const RouteLabel& after) {
        show(after);
        rested = after;
        hasRested = true;
    };
    do {
        takeLayover(RouteLabel(rested), terms_->mayWait && !terms_->hasLegalHours(), search::none,
                    std::cref(showAndKeep));
    } while (std::exchange(hasRested, false) && rested.latest < opens &&
             (terms_->mayWait || scenario_->settings.maxLayover > Duration()));
}

Duration Driving::drivingUntilBreak(const RouteLabel& label) const {
    return positivePart(
        min(label.hours.drivingUntilBreak(rule_), terms_->breakAfter - label.clocks[sinceRest].at(label.earliest)));
}

Duration Driving::drivingUntilLayover(const RouteLabel& label) const {
    return positivePart(
        min(legal_->stintDriving - label.hours.driving,
            min(legal_->stintLength - label.clocks[stintClock].at(label.earliest), label.shiftEnds - label.earliest)));
}

bool Driving::driveOn(RouteLabel& label, Way& way, Duration time) const {
    way = driveFor(label, way, time);
    label.hours.drive(rule_, time);
    return time <= timeRounding ||
           (label.hours.route <= legal_->routeHours + timeRounding &&
            label.limit(stintClock, legal_->stintLength) + label.confine({{}, label.shiftEnds}) <= timeRounding);
}

/// On the road, a pause falls as late as it can, which leaves the most for after it.
void Driving::driveLegally(const RouteLabel& label, const Way& way, const Ahead& ahead, const Show& arrive) const {
    const Duration driving = way.timeFrom(label.earliest);
    const Duration untilBreak = drivingUntilBreak(label);
    const Duration untilLayover = drivingUntilLayover(label);
    const bool arrives = driving <= min(untilBreak, untilLayover) + timeRounding;
    const Duration stretch = arrives ? driving : min(untilBreak, untilLayover);
    const bool mayLayOver = scenario_->settings.allowsLayovers();
    // The EU's breaks from work count only before the stint's last work.
    if (const Duration owed = rule_ == HoursRule::Eu ? label.hours.breaksOwedAfter(stretch) : Duration();
        owed > Duration() && stretch > timeRounding && !label.hours.isResting && (mayLayOver || ahead.isEnd)) {
        if (RouteLabel paused = label; takeBreak(paused, {max(owed, eu::shortestBreak)})) {
            driveLegally(paused, way, ahead, arrive);
        }
    }
    driveToOwnBreaks(label, stretch, way, ahead, arrive);
    RouteLabel there = label;
    Way rest = way;
    if (!driveOn(there, rest, stretch)) {
        return;
    }
    if (arrives) {
        arrive(there);
        return;
    }
    const Duration left = driving - stretch;
    for (const Duration length : untilBreak < untilLayover ? breakLengths(there, {}) : HoursSpent::Lengths()) {
        if (RouteLabel paused = there; takeBreak(paused, {length}) && drivingUntilBreak(paused) > timeRounding) {
            driveLegally(paused, rest, ahead, arrive);
            // Once it renews every clock, more of it is as well taken later.
            if (paused.hours.wheel == Duration() && length >= terms_->restLength) {
                break;
            }
        }
    }
    // A layover in place of the break saves that time. Far from the stop, it must not make one more necessary.
    const auto stintsFor = [&](Duration time) { return std::ceil(time / legal_->stintDriving); };
    const Duration forgone = positivePart(untilLayover - stretch - legal_->wheelBreak);
    if (mayLayOver && (left <= legal_->stintDriving || stintsFor(left) <= stintsFor(left - forgone))) {
        const auto driveOn = [&](const RouteLabel& rested) { driveLegally(rested, rest, ahead, arrive); };
        takeLayover(there, false, search::none, std::cref(driveOn));
    }
}

void Driving::driveToOwnBreaks(const RouteLabel& label, Duration stretch, const Way& way, const Ahead& ahead,
                               const Show& arrive) const {
    const Duration driving = way.timeFrom(label.earliest);
    for (int number = 0; number < std::ssize(terms_->breaks); ++number) {
        const auto [shortest, window] = terms_->breaks[number];
        const Duration latest = min(stretch, window.latest - label.earliest);
        const auto pauseAfter = [&](Duration driven) {
            RouteLabel there = label;
            Way rest = way;
            if (((label.settled >> number) & 1U) != 0 || driven < Duration() || driven >= driving ||
                !driveOn(there, rest, driven)) {
                return;
            }
            for (const Duration length : breakLengths(there, shortest)) {
                if (RouteLabel paused = there; takeBreak(paused, {length, number})) {
                    driveLegally(paused, rest, ahead, arrive);
                }
            }
        };
        pauseAfter(latest);
        // Sooner on the leg, it lets the driver leave later.
        if (latest > Duration()) {
            pauseAfter({});
        }
    }
}

HoursSpent::Lengths Driving::breakLengths(const RouteLabel& label, Duration shortest) const {
    HoursSpent::Lengths lengths = terms_->hasLegalHours() ? label.hours.breakLengths(rule_) : HoursSpent::Lengths();
    if (shortest > Duration() || terms_->breakAfter.isLimited()) {
        lengths.push_back(shortest);
        lengths.push_back(terms_->restLength);
        std::ranges::sort(lengths);
        lengths.erase(std::ranges::unique(lengths).begin(), lengths.end());
        lengths.erase(lengths.begin(), std::ranges::lower_bound(lengths, max(shortest, timeRounding)));
    }
    return lengths;
}

void Driving::takeOwnBreaksOnArrival(const RouteLabel& label,
                                     const std::function<void(const RouteLabel&, bool)>& show) const {
    for (int number = 0; number < std::ssize(terms_->breaks); ++number) {
        const bool isDue = ((label.settled >> number) & 1U) == 0;
        for (const Duration length :
             isDue ? breakLengths(label, terms_->breaks[number].length) : HoursSpent::Lengths()) {
            if (RouteLabel paused = label; takeBreak(paused, {length, number, true})) {
                show(paused, true);
            }
        }
    }
}

void Driving::pauseOnArrival(const RouteLabel& label, Duration visit, Duration wait, const Ahead& ahead,
                             const std::function<void(const RouteLabel&, bool)>& show) const {
    takeOwnBreaksOnArrival(label, show);
    const bool isEu = rule_ == HoursRule::Eu;
    const bool mayEndStint =
        scenario_->settings.allowsLayovers() || ahead.driving <= timeRounding || !ahead.driving.isLimited();
    const bool needsBreak = label.clocks[sinceRest].at(label.earliest) + visit > terms_->breakAfter ||
                            (isEu && !ahead.isEnd &&
                             (label.hours.work + visit > eu::longestWork ||
                              (mayEndStint && label.hours.breaksOwedAfter(visit + timeRounding * 2) > Duration())));
    const bool mayUseWait = wait > Duration() && (terms_->breakAfter.isLimited() ||
                                                  (isEu && label.hours.mayNeedBreak(rule_, ahead.driving, ahead.work)));
    for (const Duration length : needsBreak || mayUseWait ? breakLengths(label, {}) : HoursSpent::Lengths()) {
        if (RouteLabel paused = label; takeBreak(paused, {.length = length, .mayWait = true})) {
            show(paused, needsBreak);
            if (paused.hours.wheel == Duration() && length >= max(wait, terms_->restLength)) {
                break;
            }
        }
    }
    const Duration withBreak = visit + legal_->wheelBreak;
    const bool needsLayover = needsBreak || label.earliest + withBreak > label.shiftEnds ||
                              (isEu && label.clocks[stintClock].at(label.earliest) + withBreak > legal_->stintLength);
    if (scenario_->settings.allowsLayovers() && (wait > Duration() || needsLayover)) {
        const auto showRested = [&](const RouteLabel& rested) { show(rested, needsLayover); };
        layOverUntil(label, ahead.opens, std::cref(showRested));
    }
}

bool Driving::keepsStint(RouteLabel& label) const {
    const Duration longest = rule_ == HoursRule::Eu   ? legal_->stintLength
                             : rule_ == HoursRule::Us ? Duration::unlimited()
                                                      : scenario_->settings.maxWork;
    return !longest.isLimited() || label.limit(stintClock, longest) <= timeRounding;
}

bool Driving::countVisit(RouteLabel& label, Duration length, bool isEnd) const {
    if (terms_->hasLegalHours() && !isEnd) {
        label.hours.serve(rule_, length);
        if (label.confine({{}, label.shiftEnds}) > timeRounding) {
            return false;
        }
    }
    return keepsStint(label) && label.hours.work <= eu::longestWork + timeRounding &&
           (!isEnd || label.hours.breaksOwedAfter({}) == Duration());
}

bool Driving::completeBreak(RouteLabel& label, const RouteLabel& arrived, const Ahead& ahead) const {
    if (rule_ != HoursRule::Us || label.hours.wheel == Duration() ||
        !label.hours.mayNeedBreak(rule_, ahead.driving, {})) {
        return false;
    }
    const Duration whole = arrived.hours.breakFromDriving(rule_);
    const Duration lacking = label.hours.breakFromDriving(rule_);
    const Duration ends = max(label.earliest, arrived.earliest + whole);
    label.note({.kind = EventKind::Break, .longest = lacking, .sinceArrival = whole});
    label.pass(lacking);
    label.earliest = ends;
    label.hours.pause(rule_, lacking);
    ++label.extras;
    return keepBreaksDue(*terms_, label) <= timeRounding;
}

std::optional<Duration> Driving::takeBreak(RouteLabel& label, const BreakChoice& choice) const {
    const bool isOwn = choice.number != search::none;
    const Break own = isOwn ? terms_->breaks[choice.number] : Break{.window = {-Duration::unlimited()}};
    const bool isAtRecharger = choice.recharger != search::none;
    const bool isRest = terms_->breakAfter.isLimited() && choice.length >= terms_->restLength;
    // Where it cannot wait for its window, or would rather charge, it begins before and runs on into it.
    const bool beginsInWindow = choice.mayWait && !isAtRecharger;
    const TimeWindow window{beginsInWindow ? own.window.earliest : -Duration::unlimited(), own.window.latest};
    label.latest = choice.mayWait ? Duration::unlimited() : label.latest;
    if (label.confine(window) + keepBreaksDue(*terms_, label) > timeRounding) {
        return std::nullopt;
    }
    const auto [most, endsInFirstPart] =
        terms_->hasLegalHours() ? label.hours.pause(rule_, choice.length) : HoursSpent::BreakTerms();
    const Duration longest = isRest || isAtRecharger || (isOwn && !beginsInWindow) ? most : choice.length;
    label.note({.kind = EventKind::Break,
                .subject = choice.recharger,
                .window = window,
                .length = choice.length,
                .longest = longest,
                .opens = own.window.earliest,
                .ends = {positivePart(own.window.earliest + own.length)},
                .isRest = isRest,
                .mayWait = choice.mayWait,
                .endsInFirstPart = endsInFirstPart});
    label.pass(choice.length);
    label.latest += longest - choice.length;
    label.settled |= isOwn ? 1U << choice.number : 0U;
    ++label.extras;
    const bool endsInTime = label.confine({own.window.earliest + own.length}) <= timeRounding;
    if (isRest) {
        label.restart(sinceRest);
    }
    return endsInTime && keepBreaksDue(*terms_, label) <= timeRounding ? std::optional(longest) : std::nullopt;
}

void Driving::takeLayover(RouteLabel label, bool mayWait, int recharger, const Show& show) const {
    const Duration shortest = scenario_->shortestLayoverOf(*driver_);
    const Duration longest = scenario_->longestLayoverOf(*driver_);
    const bool isRest = terms_->breakAfter.isLimited() && shortest >= terms_->restLength;
    label.latest = mayWait ? Duration::unlimited() : label.latest;
    if (keepBreaksDue(*terms_, label) > timeRounding || label.hours.breaksOwedAfter({}) > Duration()) {
        return;
    }
    if (terms_->hasLegalHours()) {
        // A break before it passes the time that the longest layover cannot.
        label.note({.kind = EventKind::Break, .longest = Duration::unlimited(), .isRest = isRest});
        label.latest = Duration::unlimited();
    }
    if (!keepsStint(label)) {
        return;
    }
    if (rule_ == HoursRule::Eu) {
        // More charge in hindsight may move the stint's start, and with it the last time for this layover.
        const Duration longer = label.battery.timeFor(label.reach() - label.battery.charge);
        label.latest =
            max(label.earliest, min(label.latest, label.clockAfter(stintClock, longer).pivot + legal_->stintLength));
    }
    Step layover{.kind = EventKind::Layover,
                 .subject = recharger,
                 .length = shortest,
                 .longest = longest,
                 .isRest = isRest,
                 .mayWait = mayWait};
    static const std::vector<TimeWindow> anyTime(1);
    const std::vector<TimeWindow>& shifts = driver_->dailyShifts.empty() ? anyTime : driver_->dailyShifts;
    for (auto shift = std::ranges::upper_bound(shifts, label.earliest + shortest, {}, &TimeWindow::latest);
         shift != shifts.end(); ++shift) {
        RouteLabel rested = label;
        layover.ends = *shift;
        if (rest(rested, layover)) {
            show(rested);
        }
        if (shift->earliest >= label.earliest + shortest) {
            return;
        }
    }
}

bool Driving::rest(RouteLabel& label, const Step& layover) const {
    label.note(layover);
    const Clock paid{label.clocks[paidClock].at(label.earliest), label.clocks[paidClock].pivot + layover.longest};
    label.passOffWork(layover.length);
    label.latest += layover.longest - layover.length;
    label.clocks[paidClock] = paid;
    const bool endsInTime =
        label.confine(layover.ends) <= timeRounding && label.earliest <= terms_->latestEnd + timeRounding;
    label.shiftEnds = layover.ends.latest;
    label.restart(stintClock);
    if (layover.isRest) {
        label.restart(sinceRest);
    }
    label.hours.rest();
    label.cost += driver_->layoverCost();
    label.timeCost += driver_->layoverCost();
    return endsInTime;
}

} // namespace routewright::shift
