#include "solver/shift/recharging.h"

namespace routewright::shift {

Recharging::Recharging(const Formulation& formulation, int type, const Terms& terms, const Driving& driving)
    : scenario_(&formulation.scenario()),
      driver_(&formulation.driverOf(type)),
      terms_(&terms),
      driving_(&driving),
      mayChargeInPauses_(driver_->takesBreaks() && !scenario_->settings.maxWork.isLimited()) {}

/// Cost and time are straight in the amount between these points, so one of them is best unless a later limit cuts
/// across. The amounts are then put right once the route is whole.
void Recharging::stay(const RouteLabel& arrived, const Site& site, const Show& show) const {
    const Recharger& recharger = *site.recharger;
    const Battery& battery = arrived.battery;
    const Energy most = arrived.reach() - battery.charge;
    const Duration waited = arrived.waitedSinceCharging();
    const Clock day = arrived.clocks[sinceLeaving];
    const bool isCheaper = battery.price.value < recharger.price.value;
    const bool isDearer = battery.price.value > recharger.price.value;
    const bool isQuicker = battery.pace.value * driver_->powerAt(recharger).value < 1 - 1e-9;
    const bool mindsClocks = terms_->mindsLength || driver_->takesBreaks();
    // Where a stay may be a rest, the same minutes can be worth more at one recharger than at the other.
    const bool isTimeUneven = mayChargeInPauses_ && (site.isThorough || scenario_->settings.allowsLayovers());
    const std::array<std::pair<bool, Energy>, 5> amounts{{
        {isDearer, {}},
        {mindsClocks || isDearer, battery.energyIn({})},
        {terms_->mindsLength, battery.energyIn(min(waited, day.at(arrived.earliest) - day.least))},
        {true, battery.energyIn(waited)},
        {isCheaper || isQuicker || isTimeUneven, most},
    }};
    Energy tried(-1);
    for (const auto& [isWorthTrying, amount] : amounts) {
        if (isWorthTrying && min(amount, most) > tried + energyRounding) {
            tried = min(amount, most);
            RouteLabel label = arrived;
            label.take(tried);
            label.latest =
                site.free.earliest > label.earliest && terms_->mayWait ? Duration::unlimited() : label.latest;
            if (label.confine(site.free) <= timeRounding) {
                chooseStay(label, site, show);
            }
        }
    }
}

void Recharging::chooseStay(const RouteLabel& label, const Site& site, const Show& show) const {
    const Recharger& recharger = *site.recharger;
    const auto pause = [&](Duration length, int number) {
        RouteLabel paused = label;
        if (const auto longest = driving_->takeBreak(paused, {length, number, true, recharger.place})) {
            open(paused, site, {label.earliest, length, *longest}, show);
        }
    };
    if (terms_->hasLegalHours()) {
        // A break of any length is no work, which a recharge is.
        pause({}, search::none);
    } else {
        RouteLabel charging = label;
        // A stay at a recharger is no waiting.
        charging.note({.kind = EventKind::Recharge,
                       .subject = recharger.place,
                       .longest = Duration::unlimited(),
                       .mayWait = terms_->mayWait});
        charging.passOffWork({});
        charging.latest = Duration::unlimited();
        open(charging, site, {label.earliest, {}, Duration::unlimited()}, show);
    }
    if (!mayChargeInPauses_) {
        return;
    }
    const Duration whole = label.hours.breakFromDriving(terms_->hoursRule);
    for (const Duration length : driving_->breakLengths(label, {})) {
        if (site.isThorough || length == whole || length == eu::shortestBreak || length == terms_->restLength) {
            pause(length, search::none);
        }
    }
    for (int number = 0; number < std::ssize(terms_->breaks); ++number) {
        if (((label.settled >> number) & 1U) == 0) {
            for (const Duration length : driving_->breakLengths(label, terms_->breaks[number].length)) {
                pause(length, number);
            }
        }
    }
    const auto openLayover = [&](RouteLabel rested) {
        open(rested, site,
             {label.earliest, scenario_->shortestLayoverOf(*driver_), scenario_->longestLayoverOf(*driver_), true},
             show);
    };
    if (terms_->hasLegalHours() && scenario_->settings.allowsLayovers()) {
        driving_->takeLayover(label, false, recharger.place, std::cref(openLayover));
    }
}

void Recharging::open(RouteLabel& label, const Site& site, const Stay& stay, const Show& show) const {
    const Recharger& recharger = *site.recharger;
    const auto [starts, length, longest, isLayover] = stay;
    const Rate<Energy, Duration> power = driver_->powerAt(recharger);
    const Energy room = positivePart(driver_->battery - driver_->minCharge - label.battery.charge);
    const bool isRest = terms_->breakAfter.isLimited() && length >= terms_->restLength;
    const bool isInStint = !isLayover && terms_->hasLegalHours();
    label.battery = {.charge = label.battery.charge,
                     .room = room,
                     .unhurried = power * length,
                     .spare = longest - length,
                     .leaves = starts + length,
                     .price = recharger.price,
                     .pace = {1 / power.value},
                     .runningClocks = (1U << sinceLeaving) | (isRest ? 0U : 1U << sinceRest) |
                                      (isInStint ? 1U << stintClock : 0U) | (isLayover ? 0U : 1U << paidClock)};
    label.Timing::restart(sinceCharging);
    if (keepBreaksDue(*terms_, label) + label.confine(site.free) > timeRounding) {
        return;
    }
    if (label.trail != nullptr) {
        Step& step = (*label.trail)[label.last].second;
        step.window.earliest = max(step.window.earliest, site.free.earliest);
        step.ends.latest = min(step.ends.latest, site.free.latest);
    }
    const bool isUnderMaxWork = scenario_->settings.maxWork.isLimited();
    if (scenario_->settings.charging == Charging::Partial) {
        show(label);
    }
    // Charging is no work under max_work, which the label's clock can only be told at once.
    if ((scenario_->settings.charging == Charging::Full || isUnderMaxWork) &&
        label.reach() >= label.battery.charge + room - energyRounding) {
        label.clocks[stintClock].pivot += isUnderMaxWork ? label.battery.timeFor(room) : Duration();
        label.take(room);
        show(label);
    }
}

} // namespace routewright::shift
