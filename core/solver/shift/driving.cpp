#include "solver/shift/driving.h"

#include "travel/travel.h"

namespace routewright::shift {

Driving::Driving(const Formulation& formulation, int type, const scheduling::Trucks* trucks)
    : formulation_(&formulation),
      settings_(&formulation.scenario().settings),
      driver_(&formulation.driverOf(type)),
      legs_(&formulation.legsOf(type)),
      isTableTrue_(!driver_->isOccasional() &&
                   !(formulation.scenario().hasBatteries() && formulation.scenario().hasMatrix())) {
    if (trucks != nullptr && !(*trucks)[type].rechargers.empty()) {
        truck_ = &(*trucks)[type];
        finder_.emplace(*trucks, type);
    }
}

void Driving::begin(const Terms& terms, size_t mostPaths) {
    terms_ = &terms;
    mostPaths_ = mostPaths;
    if (finder_) {
        finder_->tidy();
    }
}

std::optional<Leg> Driving::legOf(int from, int to) const {
    const LegTable& legs = *legs_;
    if (to == legs.anywhere()) {
        return Leg{};
    }
    if (!legs.isAllDrivable() && !legs.isDrivable(from, to)) {
        return std::nullopt;
    }
    return isTableTrue_ ? legs(from, to) : legBetween(formulation_->scenario(), driver_->mobility, from, to);
}

void Driving::drive(const RouteLabel& label, int from, int to, Duration opens, Cost ceiling,
                    const std::function<void(const RouteLabel&, int)>& arrive) {
    follow(label, from, std::array{to}, opens, [&](const RouteLabel& arrived) { arrive(arrived, from); });
    if (!finder_ || mostPaths_ == 0 || to == formulation_->anywhere()) {
        return;
    }
    size_t pathsLeft = mostPaths_;
    std::vector<int> places;
    for (const scheduling::RechargingPath& path : finder_->best(from, to)) {
        if (label.cost + path.cost >= ceiling) {
            return;
        }
        if (!path.recharges() || label.used + path.energyIn > driver_->battery + scheduling::energyRounding) {
            continue;
        }
        places.assign(1, to);
        for (const scheduling::Refill* refill = path.last; refill != nullptr; refill = refill->previous) {
            places.insert(places.begin(), truck_->rechargers[refill->recharger].place);
        }
        follow(label, from, places, opens,
               [&](const RouteLabel& arrived) { arrive(arrived, places[places.size() - 2]); });
        if (--pathsLeft == 0) {
            return;
        }
    }
}

void Driving::follow(RouteLabel label, int from, std::span<const int> places, Duration opens,
                     const Arrive& arrive) const {
    const std::optional<Leg> leg = legOf(from, places.front());
    if (!leg) {
        return;
    }
    label.cost += search::travelCost(driver_->tariff, *leg);
    label.distance += leg->distance;
    label.used += driver_->isElectric() ? driver_->consumption * leg->distance : Energy();
    if (label.used > driver_->battery + scheduling::energyRounding ||
        label.distance > driver_->maxDistance + Distance(1e-7)) {
        return;
    }
    if (places.size() == 1) {
        driveWithLayovers(label, leg->duration, opens, arrive);
        return;
    }
    const Recharger& recharger = *std::ranges::find(truck_->rechargers, places.front(), &Recharger::place);
    driveWithLayovers(label, leg->duration, {}, [&](RouteLabel there) {
        const Duration charging(std::exchange(there.used, {}).value / recharger.power.value);
        // A stay at a recharger is no waiting.
        there.note({.kind = EventKind::Recharge,
                    .subject = recharger.place,
                    .length = charging,
                    .longest = terms_->mayWait ? charging : Duration::unlimited(),
                    .mayWait = terms_->mayWait});
        there.passOffWork(charging);
        there.latest = Duration::unlimited();
        if (keepBreaksDue(*terms_, there) <= timeRounding) {
            follow(there, recharger.place, places.subspan(1), opens, arrive);
        }
    });
}

/// A layover falls where the work runs out, or else on arrival.
void Driving::driveWithLayovers(const RouteLabel& label, Duration driving, Duration opens, const Arrive& arrive) const {
    if (!settings_->allowsLayovers()) {
        driveWithBreaks(*terms_, label, driving, arrive);
        return;
    }
    const Duration room = positivePart(settings_->maxWork - label.clocks[stintClock].at(label.earliest));
    const bool hasArrived = driving <= room + timeRounding;
    // Only the label with the fewest breaks drives on, or their choices would multiply from day to day.
    std::optional<RouteLabel> tired;
    driveWithBreaks(
        *terms_, label, hasArrived ? driving : room,
        [&](const RouteLabel& there) {
            tired = there;
            if (hasArrived) {
                arrive(there);
            }
        },
        hasArrived);
    for (bool goesOn = tired.has_value(); goesOn;) {
        tired->latest = hasArrived && terms_->mayWait ? Duration::unlimited() : tired->latest;
        if (tired->limit(stintClock, settings_->maxWork) + keepBreaksDue(*terms_, *tired) > timeRounding) {
            return;
        }
        takeLayover(*tired, hasArrived);
        if (tired->earliest > terms_->latestEnd + timeRounding) {
            return;
        }
        hasArrived ? arrive(*tired) : driveWithLayovers(*tired, driving - room, opens, arrive);
        goesOn = hasArrived && tired->latest < opens && (terms_->mayWait || settings_->maxLayover > Duration());
    }
}

void Driving::takeLayover(RouteLabel& label, bool hasArrived) const {
    const Duration shortest = settings_->minLayover;
    const Duration longest = settings_->maxLayover;
    const bool isRest = terms_->breakAfter.isLimited() && shortest >= terms_->restLength;
    label.note({.kind = EventKind::Layover,
                .length = shortest,
                .longest = longest,
                .isRest = isRest,
                .mayWait = hasArrived && terms_->mayWait});
    const Clock paid{label.clocks[paidClock].at(label.earliest), label.clocks[paidClock].pivot + longest};
    label.passOffWork(shortest);
    label.latest += longest - shortest;
    label.clocks[paidClock] = paid;
    label.restart(stintClock);
    if (isRest) {
        label.restart(sinceRest);
    }
    label.cost += driver_->tariff.fixed;
}

} // namespace routewright::shift
