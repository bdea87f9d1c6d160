#include "solver/shift/labelling.h"

#include "rules/plugs/search.h"
#include "rules/windows/search.h"
#include "travel/travel.h"

#include <ranges>

namespace routewright::shift {

using Care = Request::Care;

Labelling::Labelling(const Formulation& formulation, const solver::TripLoadData& loads,
                     std::span<const Recharger> usable)
    : formulation_(&formulation),
      settings_(&formulation.scenario().settings),
      loads_(&loads),
      usable_(usable),
      vehicles_(formulation.instance().types.size()),
      bounds_(formulation) {}

Labelling::Vehicle& Labelling::vehicleOf(int type) {
    std::unique_ptr<Vehicle>& vehicle = vehicles_[type];
    if (vehicle) {
        return *vehicle;
    }
    vehicle = std::make_unique<Vehicle>(*formulation_, type);
    const auto rangeOf = [&](int own) {
        const Driver& driver = formulation_->driverOf(own);
        return std::tie(driver.mobility, driver.battery, driver.minCharge, driver.consumption, driver.chargePower,
                        driver.tariff, driver.hoursRule);
    };
    if (formulation_->driverOf(type).isElectric() && !usable_.empty()) {
        const auto alike =
            std::ranges::find_if(corridors_, [&](const auto& entry) { return rangeOf(entry.first) == rangeOf(type); });
        vehicle->corridors = alike != corridors_.end()
                                 ? &alike->second
                                 : &corridors_.emplace_back(type, Corridors(*formulation_, type, usable_)).second;
    }
    return *vehicle;
}

void Labelling::begin(const Request& request, bool ignoresBattery) {
    type_ = request.type;
    driver_ = &formulation_->driverOf(type_);
    vehicle_ = &vehicleOf(type_);
    terms_ = &vehicle_->terms;
    care_ = request.care;
    bookings_ = request.bookings;
    confinement_ = request.confinement;
    leavesFrom_ = request.leavesFrom;
    fearsTheWorst_ = request.fearsTheWorst;
    choosesReloads_ = request.choosesReloads && driver_->mayReload();
    calls_.clear();
    isCutBefore_.assign(request.calls.size() + 1, false);
    for (const int call : request.calls) {
        if (call == search::reloadStop) {
            isCutBefore_[calls_.size()] = !calls_.empty();
        } else {
            calls_.push_back(call);
        }
    }
    triesRechargers_ = vehicle_->corridors != nullptr && !ignoresBattery && mayNeedRechargers();
    const bool isQuick = care_ == Care::Quick;
    const bool isSmall = formulation_->isSmall();
    const bool isPaid = !driver_->dutyPay.isFree() || settings_->balanceCost > 0;
    criteria_ = {.terms = terms_,
                 .mindsLength = terms_->mindsLength || (care_ == Care::Tidy && (isSmall || !triesRechargers_)),
                 .mindsStint = terms_->hasLegalHours() ||
                               (settings_->maxWork.isLimited() &&
                                (settings_->allowsLayovers() || driver_->takesBreaks() || driver_->isElectric())),
                 .mindsPaid = isPaid && settings_->allowsLayovers(),
                 .mindsDistance = driver_->maxDistance.isLimited(),
                 .mindsCharge = driver_->isElectric() && !ignoresBattery && (triesRechargers_ || choosesReloads_),
                 .mindsTrips = driver_->maxTrips < std::ssize(calls_),
                 .mindsExtras = care_ == Care::Tidy,
                 .mindsChoices = formulation_->hasTraffic() && !isQuick && !formulation_->linksDays() &&
                                 !terms_->hasLegalHours() && !triesRechargers_,
                 .tradesDelays = formulation_->pricesDelays() && (terms_->mindsLength || !terms_->mayWait),
                 .isExact = !isQuick};
    chooseWidths();
    if (triesRechargers_) {
        vehicle_->corridors->tidy();
    }
    bounds_.lay({.type = type_,
                 .calls = calls_,
                 .isCutBefore = &isCutBefore_,
                 .choosesReloads = choosesReloads_,
                 .corridors = triesRechargers_ ? vehicle_->corridors : nullptr,
                 .isWide = !isQuick,
                 .ignoresBattery = ignoresBattery},
                *terms_);
}

/// The work grows with the square of a width.
void Labelling::chooseWidths() {
    const bool branchesMuch = triesRechargers_ || terms_->hasLegalHours();
    if (care_ == Care::Quick && triesRechargers_) {
        std::tie(width_, rechargerWidth_) = settings_->allowsLayovers() ? std::pair(3, 2) : std::pair(5, 3);
    } else if (care_ == Care::Quick) {
        width_ = branchesMuch ? 6 : 12;
    } else if (branchesMuch && !formulation_->isSmall()) {
        std::tie(width_, rechargerWidth_) = std::pair(16, 6);
    } else {
        width_ = std::clamp<size_t>(2400 / std::max<size_t>(calls_.size(), 1), 24, 300);
        rechargerWidth_ = 100;
    }
}

Floor Labelling::floor() const {
    RouteLabel label = firstLabel();
    label.earliest = label.battery.leaves = terms_->departure.earliest;
    const Cost ahead = bounds_.costFromStart(label);
    const RouteBounds::Stage& first = bounds_.stage(0);
    const Floor own = ahead.isLimited() ? bounds_.floorOf(label, 0, first.driving, first.energy) : Floor();
    return {own.travel + ahead, own.time};
}

RouteLabel Labelling::firstLabel() const {
    return {.cost = driver_->tariff.fixed,
            .hours = {.route = driver_->hoursUsed},
            .battery = {.charge = driver_->firstCharge() - driver_->minCharge}};
}

/// False if the battery lasts, and there is no other use for a recharger.
bool Labelling::mayNeedRechargers() const {
    if (choosesReloads_ || !terms_->mayWait || (care_ != Care::Quick && !detoursNeverPay(formulation_->scenario()))) {
        return true;
    }
    Energy left = firstLabel().battery.charge;
    int place = driver_->startPlace;
    const auto goTo = [&](int next) {
        left -= hopBetween(*formulation_, type_, std::exchange(place, next), next).energy;
    };
    for (size_t index = 0; index < calls_.size() && left >= Energy(); ++index) {
        if (isCutBefore_[index]) {
            goTo(driver_->startPlace);
        }
        goTo(formulation_->visitAt(calls_[index]).place);
    }
    goTo(formulation_->instance().types[type_].endPlace);
    return left < Energy();
}

Schedule Labelling::run(Cost ceiling, bool spellsOut, Cost travelCeiling) {
    // A label's cost is the schedule's, and its timetable holds, unless clocks pull against each other.
    const bool hasSecondClock = terms_->breakAfter.isLimited() || settings_->maxWork.isLimited();
    keepsTrail_ = spellsOut || care_ != Care::Quick || formulation_->pricesDelays() || criteria_.mindsPaid ||
                  formulation_->hasTraffic() || (hasSecondClock && (triesRechargers_ || criteria_.mindsStint));
    ceiling_ = ceiling;
    travelCeiling_ = travelCeiling;
    hasSparedDetours_ = false;
    isBest_ = true;
    beforeReload_.resize(std::max(beforeReload_.size(), calls_.size()));
    std::ranges::for_each(beforeReload_ | std::views::take(driver_->mayReload() ? calls_.size() : 0),
                          &RouteFront::clear);
    trail_.clear();
    last_.clear();
    solver::TripLoads aboard(loads_->kindCount());
    driveTripsFrom(0, aboard);
    for (size_t first = 1; first < calls_.size() && driver_->mayReload(); ++first) {
        loads_->append(aboard, type_, calls_[first - 1]);
        std::ranges::for_each(aboard, &solver::TripLoad::reload);
        if (!beforeReload_[first].labels().empty()) {
            isBest_ = beforeReload_[first].narrow(criteria_, width_) && isBest_;
            driveTripsFrom(first, aboard);
        }
    }
    return bestOfLast();
}

Duration Labelling::releaseOf(size_t first, size_t last) const {
    Duration release;
    for (size_t index = first;
         index < calls_.size() && (choosesReloads_ ? index <= last : index == first || !isCutBefore_[index]); ++index) {
        release = max(release, formulation_->releaseAt(calls_[index]));
    }
    return release;
}

Duration Labelling::lastUsefulOpening(Duration now, size_t call) const {
    return max(now, bounds_.stage(call).lastOpening) + Duration(minutesPerDay);
}

Ahead Labelling::aheadOf(size_t call) const {
    // Detours to rechargers and to the depot are not known yet.
    const double margin = triesRechargers_ || choosesReloads_ ? 1.3 : 1;
    const RouteBounds::Stage& stage = bounds_.stage(call);
    if ((margin > 1 && care_ != Care::Quick) || formulation_->hasTraffic()) {
        return {};
    }
    Duration unsure;
    for (size_t index = call; index < calls_.size() && terms_->hoursRule == HoursRule::Eu; ++index) {
        unsure += formulation_->visitAt(calls_[index]).setup + (isCutBefore_[index] ? terms_->reloadTime : Duration());
        if (stage.workOn + unsure > eu::longDay) {
            break;
        }
    }
    return {.driving = stage.drivingOn * margin, .work = (stage.workOn + unsure) * margin};
}

bool Labelling::isBelowCeilings(const Floor& floor, Cost travelAhead) {
    const Cost travel = floor.travel + travelAhead;
    if (!(travel + floor.time < ceiling_)) {
        return false;
    }
    hasSparedDetours_ = hasSparedDetours_ || travel >= travelCeiling_;
    return travel < travelCeiling_;
}

void Labelling::driveTripsFrom(size_t first, solver::TripLoads aboard) {
    Duration release = -Duration::unlimited();
    for (size_t last = first; last < calls_.size(); ++last) {
        if (driver_->mayReload() && !loads_->append(aboard, type_, calls_[last])) {
            return;
        }
        if (formulation_->releaseAt(calls_[last]) > release) {
            release = releaseOf(first, last);
            leave(first, release);
            for (size_t index = first; index < last; ++index) {
                serve(index, release, first > 0 && index == first);
            }
        }
        serve(last, release, first > 0 && last == first);
        if (front_.labels().empty()) {
            return;
        }
        if (last + 1 == calls_.size()) {
            finish();
        } else if (choosesReloads_ || isCutBefore_[last + 1]) {
            const auto hasTripsLeft = [&](const RouteLabel& label) { return label.trips < driver_->maxTrips; };
            for (const RouteLabel& label : front_.labels() | std::views::filter(hasTripsLeft)) {
                beforeReload_[last + 1].offer(criteria_, label);
            }
            if (!choosesReloads_) {
                return;
            }
        }
    }
}

/// From the depot, with goods that are ready then.
void Labelling::leave(size_t first, Duration release) {
    const auto noSoonerThan = [&](const std::vector<TimeWindow>& all, Duration time) {
        windows_.clear();
        for (const auto [earliest, latest] : all) {
            windows_.insert(windows_.end(), time <= latest + timeRounding ? 1 : 0, {max(earliest, time), latest});
        }
        return std::span<const TimeWindow>(windows_);
    };
    if (first > 0) {
        front_ = beforeReload_[first];
        callAt(bounds_.stage(first).toDepot,
               {EventKind::Reload, driver_->startPlace, noSoonerThan(terms_->reloads, release - terms_->reloadTime),
                terms_->reloadTime});
        return;
    }
    front_.clear();
    RouteLabel fresh = firstLabel();
    fresh.trail = keepsTrail_ ? &trail_ : nullptr;
    for (const TimeWindow window :
         noSoonerThan(terms_->departures, max(leavesFrom_, driver_->isOccasional() ? Duration() : release))) {
        if (window.earliest > lastUsefulOpening(windows_.front().earliest, 0)) {
            return;
        }
        const auto shift = std::ranges::lower_bound(driver_->dailyShifts, window.earliest, {}, &TimeWindow::latest);
        fresh.shiftEnds = shift != driver_->dailyShifts.end() ? shift->latest : fresh.shiftEnds;
        forEachDeparture(*terms_, window, fresh, [&](RouteLabel label) {
            label.note({.subject = driver_->startPlace, .window = {label.earliest, label.latest}});
            label.floor = bounds_.floorOf(label, 0, bounds_.stage(0).driving, bounds_.stage(0).energy);
            front_.offer(criteria_, label);
        });
    }
}

void Labelling::serve(size_t index, Duration release, bool hasReloaded) {
    const int call = calls_[index];
    const Visit& visit = formulation_->visitAt(call);
    Target target{formulation_->isPickup(call) ? EventKind::Pickup : EventKind::Deliver, call,
                  formulation_->windowsAt(call), visit.service};
    if (formulation_->isLoading(call)) {
        windows_ = within({target.windows.begin(), target.windows.end()}, {{release}});
        target.kind = EventKind::Load;
        target.windows = windows_;
    } else if (call == confinement_.stop) {
        windows_ = within({target.windows.begin(), target.windows.end()}, {confinement_.window});
        target.windows = windows_;
    }
    target.ahead = terms_->hasLegalHours() ? aheadOf(index) : Ahead();
    const RouteBounds::Stage& stage = bounds_.stage(index);
    callAt(hasReloaded ? stage.fromDepot : stage.direct, target);
}

void Labelling::finish() {
    const Passage& passage = bounds_.stage(calls_.size()).direct;
    callAt(passage, {EventKind::End, passage.to, terms_->ends, {}, {.driving = {}, .work = {}, .isEnd = true}});
    std::ranges::copy(front_.labels(), std::back_inserter(last_));
}

/// Takes the front there.
void Labelling::callAt(const Passage& passage, const Target& target) {
    next_.clear();
    for (const RouteLabel& label : front_.labels()) {
        driveToTarget(label, passage.direct, passage.from, passage, target);
    }
    if (passage.corridor != nullptr) {
        goByRechargers(passage, target);
    }
    isBest_ = next_.narrow(criteria_, width_) && isBest_;
    std::swap(front_, next_);
}

void Labelling::goByRechargers(const Passage& passage, const Target& target) {
    const std::vector<Corridor::Node>& nodes = passage.corridor->nodes;
    atRechargers_.resize(std::max(atRechargers_.size(), nodes.size()));
    for (size_t index = 0; index < nodes.size(); ++index) {
        const Corridor::Node& node = nodes[index];
        RouteFront& arrivals = atRechargers_[index];
        for (const RouteLabel& label : front_.labels()) {
            driveToRecharger(label, node.in, passage, index);
        }
        if (arrivals.labels().empty()) {
            continue;
        }
        isBest_ = arrivals.narrow(criteria_, rechargerWidth_) && isBest_;
        stayAt(passage, index);
        arrivals.clear();
        isBest_ = charged_.narrow(criteria_, rechargerWidth_ + 1) && isBest_;
        for (const RouteLabel& label : charged_.labels()) {
            driveToTarget(label, node.out, node.recharger->place, passage, target);
            for (const Corridor::Link& link : node.links) {
                driveToRecharger(label, link.hop, passage, link.to);
            }
        }
    }
}

void Labelling::stayAt(const Passage& passage, size_t node) {
    charged_.clear();
    const auto offer = [&](const RouteLabel& label) { offerAtRecharger(charged_, label, passage, node); };
    const auto stayWithin = [&](TimeWindow free) {
        for (const RouteLabel& label : atRechargers_[node].labels()) {
            vehicle_->recharging.stay(label, {passage.corridor->nodes[node].recharger, free, care_ != Care::Quick},
                                      std::cref(offer));
        }
    };
    if (bookings_ == nullptr) {
        stayWithin({-Duration::unlimited()});
    } else {
        std::ranges::for_each(
            bookings_->freeTimes(*passage.corridor->nodes[node].recharger, formulation_->instance().types[type_].day),
            stayWithin);
    }
}

void Labelling::driveToRecharger(const RouteLabel& label, const Hop& hop, const Passage& passage, size_t node) {
    if (hop.energy <= label.reach() + energyRounding &&
        isBelowCeilings(label.floor, hop.cost + bounds_.costFrom(passage, node, label, hop.energy))) {
        const auto offer = [&](const RouteLabel& there) {
            offerAtRecharger(atRechargers_[node], there, passage, node);
        };
        vehicle_->driving.drive(label, hop, {}, fearsTheWorst_, std::cref(offer));
    }
}

void Labelling::offerAtRecharger(RouteFront& front, RouteLabel label, const Passage& passage, size_t node) {
    const Corridor::Node& here = passage.corridor->nodes[node];
    const RouteBounds::Stage& stage = bounds_.stage(passage.call);
    label.floor = bounds_.floorOf(label, passage.call,
                                  here.drivingOn + (passage.endsAtReload ? stage.fromDepot.driving : Duration()),
                                  here.energyOn + (passage.endsAtReload ? stage.fromDepot.energy : Energy()));
    offerTo(front, label, bounds_.costFrom(passage, node, label, {}));
}

void Labelling::driveToTarget(const RouteLabel& label, const Hop& hop, int from, const Passage& passage,
                              const Target& target) {
    if (!hop.exists() || target.windows.empty()) {
        return;
    }
    const RouteBounds::Option onward = bounds_.bestAfter(passage, label, hop.energy);
    if (!isBelowCeilings(label.floor, hop.cost + passage.visit + onward.cost)) {
        return;
    }
    const auto usefulFrom = [&](Duration now) {
        const auto first = std::ranges::lower_bound(target.windows, now - timeRounding, {}, &TimeWindow::latest);
        const auto end = std::ranges::upper_bound(first + (first == target.windows.end() ? 0 : 1), target.windows.end(),
                                                  lastUsefulOpening(now, passage.call), {}, &TimeWindow::earliest);
        return std::span(first, end);
    };
    Ahead ahead = target.ahead;
    ahead.need = onward.need;
    const auto arrive = [&](const RouteLabel& arrived) {
        const std::span<const TimeWindow> windows = usefulFrom(arrived.earliest);
        visit(arrived, from, passage, target, windows);
        if (!terms_->hasLegalHours() || windows.empty() || passage.to == formulation_->anywhere()) {
            return;
        }
        // Without a wait to fill, a pause does more good after the visit.
        const bool isOpen = windows.front().earliest <= arrived.earliest + timeRounding;
        const auto visitAfterPause = [&](const RouteLabel& paused, bool isCalledFor) {
            visit(paused, from, passage, target, windows.subspan(isOpen && !isCalledFor ? 1 : 0));
        };
        const bool isJob = target.kind == EventKind::Pickup || target.kind == EventKind::Deliver;
        Ahead own = ahead;
        own.opens = windows.back().earliest;
        vehicle_->driving.pauseOnArrival(
            arrived, target.length + (isJob ? setupAt(*formulation_, from, target.subject) : Duration()),
            positivePart(own.opens - arrived.earliest - timeRounding), own, std::cref(visitAfterPause));
    };
    if (passage.to == formulation_->anywhere()) {
        arrive(label);
        return;
    }
    const std::span<const TimeWindow> windows =
        usefulFrom(label.earliest + Way{hop.driving, hop.curve}.timeFrom(label.earliest));
    ahead.opens = windows.empty() ? Duration() : windows.back().earliest;
    vehicle_->driving.drive(label, hop, ahead, fearsTheWorst_, std::cref(arrive));
}

void Labelling::visit(const RouteLabel& arrived, int from, const Passage& passage, const Target& target,
                      std::span<const TimeWindow> windows) {
    const bool isJob = target.kind == EventKind::Pickup || target.kind == EventKind::Deliver;
    const bool isEnd = target.kind == EventKind::End;
    const Duration setup = isJob ? setupAt(*formulation_, from, target.subject) : Duration();
    const std::span<const solver::Ramp> ramps =
        isJob ? formulation_->delayCostAt(target.subject) : std::span<const solver::Ramp>();
    const bool triesLater = mindsLaterWindows(*terms_) || criteria_.mindsLength || criteria_.mindsStint;
    forEachWindow(*terms_, arrived, windows, triesLater, [&](RouteLabel& label, TimeWindow window, Duration missed) {
        const Cost delay = costAt(ramps, label.earliest);
        label.cost += passage.visit + driver_->tariff.perMinute * setup + delay;
        label.delayCost += delay;
        label.timeCost += driver_->tariff.perMinute * setup;
        if (!ramps.empty()) {
            label.lastFreeDeparture = min(label.lastFreeDeparture,
                                          max(ramps.front().after, label.earliest) - label.clocks[sinceLeaving].least);
        }
        label.choices =
            (label.choices * 31) + (label.settled * 7U) + static_cast<unsigned>(std::max(0.0, window.earliest.value));
        label.trips += passage.endsAtReload ? 1 : 0;
        label.extras += passage.endsAtReload ? 1 : 0;
        const Duration length = setup + target.length;
        label.pass(length);
        missed += keepBreaksDue(*terms_, label);
        if (missed > timeRounding || (criteria_.mindsStint && !vehicle_->driving.countVisit(label, length, isEnd))) {
            return;
        }
        label.note({.kind = target.kind,
                    .subject = target.subject,
                    .window = {window.earliest,
                               isEnd ? min(window.latest, nextBreakDue(*terms_, label.settled)) : window.latest},
                    .length = length,
                    .mayWait = terms_->mayWait});
        offerAfterVisit(label, passage, target);
        if (!isEnd && vehicle_->driving.completeBreak(label, arrived, target.ahead)) {
            offerAfterVisit(label, passage, target);
        }
    });
}

void Labelling::offerAfterVisit(RouteLabel& label, const Passage& passage, const Target& target) {
    if (terms_->maxDuration.isLimited() && label.limit(sinceLeaving, terms_->maxDuration) > timeRounding) {
        return;
    }
    if (target.kind == EventKind::End) {
        label.floor = bounds_.finalFloorOf(label);
        // No more is needed, so it sets no labels apart.
        label.battery = {.taken = label.battery.taken};
        label.hours = {};
        offerTo(next_, label, {});
    } else {
        const size_t call = passage.call + (passage.endsAtReload ? 0 : 1);
        const RouteBounds::Stage& next = bounds_.stage(call);
        label.floor = passage.endsAtReload ? bounds_.floorOf(label, call, next.fromDepot.driving, next.fromDepot.energy)
                                           : bounds_.floorOf(label, call, next.driving, next.energy);
        offerTo(next_, label, bounds_.bestAfter(passage, label, {}).cost);
    }
}

void Labelling::offerTo(RouteFront& front, RouteLabel& label, Cost travelAhead) {
    if (isBelowCeilings(label.floor, travelAhead)) {
        label.hope = label.floor.travel + label.floor.time + travelAhead;
        front.offer(criteria_, label);
    }
}

} // namespace routewright::shift
