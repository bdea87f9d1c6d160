#include "solver/shift/route_bounds.h"

#include <ranges>

namespace routewright::shift {
namespace {

/// So many limits are passed by that amount.
int limitsPassed(Duration amount, Duration limit) {
    return amount > limit + timeRounding ? static_cast<int>(std::min((amount - timeRounding * 100) / limit, 1e6)) : 0;
}

} // namespace

RouteBounds::Passage RouteBounds::passageBetween(const Route& route, int from, int to, size_t call) {
    Passage passage{.from = from, .to = to, .call = call};
    if (route.corridors == nullptr) {
        passage.direct = hopBetween(*formulation_, type_, from, to);
        passage.direct.energy = route.ignoresBattery && passage.direct.exists() ? Energy() : passage.direct.energy;
        passage.driving = passage.direct.exists() ? passage.direct.driving : Duration::unlimited();
        passage.energy = passage.direct.energy;
        return passage;
    }
    const Corridor& corridor = route.corridors->between(from, to, route.isWide);
    passage.corridor = &corridor;
    passage.direct = corridor.direct;
    passage.driving = corridor.driving;
    passage.energy = corridor.energy;
    hasAllRechargers_ = hasAllRechargers_ && corridor.isWhole;
    leastPrice_.value = std::min(leastPrice_.value, corridor.price.value);
    estimatesPrices_ = estimatesPrices_ || (!route.isWide && corridor.hasPrices);
    leastPace_.value = std::min(leastPace_.value, 1 / corridor.mostPower.value);
    return passage;
}

void RouteBounds::lay(const Route& route, const Terms& terms) {
    terms_ = &terms;
    type_ = route.type;
    driver_ = &formulation_->driverOf(type_);
    isPaid_ = !driver_->dutyPay.isFree() || formulation_->scenario().settings.balanceCost > 0;
    hasAllRechargers_ = true;
    estimatesPrices_ = false;
    leastTimeCost_ = {};
    leastPrice_.value = leastPace_.value = std::numeric_limits<double>::infinity();
    stages_.resize(route.calls.size() + 1);
    int place = driver_->startPlace;
    for (size_t index = 0; index < stages_.size(); ++index) {
        Stage& stage = stages_[index];
        const bool isEnd = index == route.calls.size();
        const int next =
            isEnd ? formulation_->instance().types[type_].endPlace : formulation_->visitAt(route.calls[index]).place;
        const Cost visit = isEnd ? Cost() : variableCost(driver_->tariff, formulation_->usageAt(route.calls[index]));
        stage.mayReload = index > 0 && !isEnd && (route.choosesReloads || (*route.isCutBefore)[index]);
        stage.mayGoDirect = !stage.mayReload || route.choosesReloads;
        stage.service = isEnd ? Duration() : formulation_->visitAt(route.calls[index]).service;
        stage.driving = Duration::unlimited();
        stage.energy = Energy::unlimited();
        if (stage.mayGoDirect) {
            stage.direct = passageBetween(route, place, next, index);
            stage.direct.visit = visit;
            stage.driving = stage.direct.driving;
            stage.energy = stage.direct.energy;
        }
        if (stage.mayReload) {
            stage.toDepot = passageBetween(route, place, driver_->startPlace, index);
            stage.toDepot.endsAtReload = true;
            stage.fromDepot = passageBetween(route, driver_->startPlace, next, index);
            stage.fromDepot.visit = visit;
            stage.driving = min(stage.driving, stage.toDepot.driving + stage.fromDepot.driving);
            stage.energy = min(stage.energy, stage.toDepot.energy + stage.fromDepot.energy);
        }
        place = next;
    }
    if (!std::isfinite(leastPrice_.value)) {
        leastPrice_ = {};
        leastPace_ = {};
    }
    boundCosts();
    if (start_.firstOption < start_.endOption && options_[start_.firstOption].cost.isLimited()) {
        boundTimes(route);
    }
}

void RouteBounds::priceBackwards(Passage& passage) {
    const Energy full = driver_->battery - driver_->minCharge;
    for (size_t index = passage.firstOption; index < passage.endOption && passage.direct.exists(); ++index) {
        Option offer = options_[index];
        offer.need += passage.direct.energy;
        offer.cost += passage.direct.cost + passage.visit;
        if (offer.need <= full + energyRounding) {
            offers_.push_back(offer);
        }
    }
    if (passage.corridor == nullptr) {
        return;
    }
    const std::vector<Corridor::Node>& nodes = passage.corridor->nodes;
    passage.firstNode = nodeOptions_.size();
    nodeOptions_.resize(nodeOptions_.size() + nodes.size());
    const std::span<Option> onArrival = std::span(nodeOptions_).subspan(passage.firstNode);
    for (size_t index = nodes.size(); index-- > 0;) {
        const Corridor::Node& node = nodes[index];
        const Rate<Cost, Energy> surcharge = surchargeOf(node.recharger->price);
        Option best{.cost = Cost::unlimited(), .surcharge = surcharge};
        const auto consider = [&](const Hop& hop, const Option& next, Cost costOn) {
            if (hop.cost + costOn < best.cost) {
                best.cost = hop.cost + costOn;
                best.bought = next.surcharge.value > surcharge.value ? min(full, hop.energy + next.need + next.bought)
                                                                     : hop.energy + next.need;
            }
        };
        if (node.out.exists()) {
            const Option next = bestAfter(passage, -node.out.energy, full - node.out.energy, surcharge);
            consider(node.out, next, passage.visit + next.cost);
        }
        for (const auto& [to, hop] : node.links) {
            consider(hop, onArrival[to], costOf(onArrival[to], -hop.energy, full - hop.energy, surcharge));
        }
        onArrival[index] = best;
        if (node.in.exists() && best.cost.isLimited()) {
            offers_.push_back({node.in.energy, node.in.cost + best.cost, best.bought, surcharge});
        }
    }
}

void RouteBounds::keepOffersFor(Passage& passage) {
    std::ranges::sort(offers_, {}, &Option::cost);
    passage.firstOption = options_.size();
    Energy least = Energy::unlimited();
    for (const Option& offer : offers_) {
        // Where prices differ, a dearer offer may be the cheaper one for a fuller battery.
        if (offer.need < least ||
            (estimatesPrices_ && offer.cost - offer.surcharge * offer.bought < offers_.front().cost &&
             options_.size() < passage.firstOption + 4)) {
            least = min(least, offer.need);
            options_.push_back(offer);
        }
    }
    passage.endOption = options_.size();
    offers_.clear();
}

void RouteBounds::boundCosts() {
    options_.clear();
    nodeOptions_.clear();
    offers_.assign(1, {});
    for (Stage& stage : stages_ | std::views::reverse) {
        keepOffersFor(stage.direct);
        if (stage.mayReload) {
            stage.fromDepot.firstOption = stage.direct.firstOption;
            stage.fromDepot.endOption = stage.direct.endOption;
            priceBackwards(stage.fromDepot);
            keepOffersFor(stage.toDepot);
            priceBackwards(stage.toDepot);
        }
        if (stage.mayGoDirect) {
            priceBackwards(stage.direct);
        }
    }
    keepOffersFor(start_);
}

void RouteBounds::boundTimes(const Route& route) {
    Stage& end = stages_.back();
    end.drivingOn = end.workOn = end.lastOpening = end.lastBound = {};
    end.energyOn = {};
    end.latest = end.latestIfFlat = terms_->latestEnd;
    for (size_t index = route.calls.size(); index-- > 0;) {
        const int call = route.calls[index];
        const Stage& next = stages_[index + 1];
        Stage& stage = stages_[index];
        const TimeWindow window = formulation_->hardWindowAt(call);
        const Duration onward = stage.service + next.driving;
        stage.drivingOn = next.driving + next.drivingOn;
        stage.workOn = onward + next.workOn;
        stage.energyOn = next.energy + next.energyOn;
        stage.latest = min(window.latest, next.latest - onward);
        stage.latestIfFlat = min(window.latest, next.latestIfFlat - onward - leastPace_ * next.energy);
        stage.lastOpening =
            max(max(next.lastOpening, formulation_->releaseAt(call)),
                formulation_->isDaily(call) ? window.earliest : formulation_->windowsAt(call).back().earliest);
        stage.lastBound = max(next.lastBound, next.driving > Duration() ? window.earliest + onward : Duration());
    }
}

int RouteBounds::layoversFor(const RouteLabel& label, Duration driving, Duration work) const {
    if (terms_->hasLegalHours()) {
        return limitsPassed(label.hours.driving + driving, legalHoursOf(terms_->hoursRule).stintDriving);
    }
    return limitsPassed(label.clocks[stintClock].least + work, formulation_->scenario().settings.maxWork);
}

bool RouteBounds::mayBeInTime(const RouteLabel& label, size_t call, Duration driving, Energy energy) const {
    constexpr Duration leeway(1e-5);
    const Stage& next = stages_[call];
    const Duration arrives = label.earliest + driving - leeway;
    const Energy atHand = label.battery.charge + label.battery.energyIn(label.waitedSinceCharging());
    if (arrives > next.latest || arrives + leastPace_ * (energy - atHand) > next.latestIfFlat) {
        return false;
    }
    if (!terms_->hasLegalHours()) {
        return true;
    }
    const LegalHours& legal = legalHoursOf(terms_->hoursRule);
    constexpr size_t lookAhead = 6;
    for (size_t index = call; index < std::min(stages_.size(), call + lookAhead); ++index) {
        const Stage& later = stages_[index];
        const int layovers = layoversFor(label, driving + next.drivingOn - later.drivingOn, {});
        if (arrives + next.workOn - later.workOn + legal.shortestLayover * layovers > later.latest) {
            return false;
        }
    }
    return label.hours.route + driving + next.drivingOn <= legal.routeHours + leeway;
}

Floor RouteBounds::floorOf(const RouteLabel& label, size_t call, Duration driving, Energy energy) const {
    const Stage& next = stages_[call];
    const Settings& settings = formulation_->scenario().settings;
    int layovers = layoversFor(label, driving + next.drivingOn, driving + next.workOn);
    if (terms_->hasLegalHours() && layovers == 0) {
        // It counts up to the last driving, which is where the US's rule ends.
        const Clock stint = label.clocks[stintClock];
        const Duration longest = max(stint.at(label.earliest) + driving + next.drivingOn, next.lastBound - stint.pivot);
        layovers = driving + next.drivingOn > timeRounding
                       ? std::min(1, limitsPassed(longest, legalHoursOf(terms_->hoursRule).stintLength))
                       : 0;
    }
    if ((layovers > 0 && !settings.allowsLayovers()) || !mayBeInTime(label, call, driving, energy)) {
        return {};
    }
    const Clock paid = label.clocks[paidClock];
    const Cost pay = isPaid_ ? payFor(*formulation_, type_, paid.at(label.earliest) + driving + next.workOn,
                                      label.earliest + driving + next.workOn)
                             : Cost();
    const Cost spent = label.timeCost + label.delayCost;
    return {label.cost - spent + leastPrice_ * positivePart(energy + next.energyOn - label.battery.charge),
            max(spent + pay + driver_->layoverCost() * layovers, leastTimeCost_)};
}

Floor RouteBounds::finalFloorOf(const RouteLabel& label) const {
    const Cost spent = label.timeCost + label.delayCost;
    return {label.cost - spent,
            spent + payFor(*formulation_, type_, label.clocks[paidClock].at(label.earliest), label.earliest)};
}

} // namespace routewright::shift
