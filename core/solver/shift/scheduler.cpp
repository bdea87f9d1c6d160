#include "solver/shift/scheduler.h"

#include "solver/shift/labelling.h"

namespace routewright::shift {
namespace {

constexpr Cost sameCost(1e-6);

} // namespace

Scheduler::Scheduler(const Formulation& formulation, const solver::TripLoadData& loads,
                     std::span<const Recharger> usable)
    : formulation_(&formulation),
      labelling_(std::make_unique<Labelling>(formulation, loads, usable)),
      withoutBattery_(std::make_unique<Labelling>(formulation, loads, std::span<const Recharger>())) {}

Scheduler::Scheduler(Scheduler&&) noexcept = default;
Scheduler& Scheduler::operator=(Scheduler&&) noexcept = default;
Scheduler::~Scheduler() = default;

/// The windows may call for layovers that the floor does not see, but a truck without a battery does.
bool Scheduler::raiseFloorByLayovers(const Request& request) {
    const Driver& driver = formulation_->driverOf(request.type);
    if (!driver.hasLegalHours() || !formulation_->scenario().settings.allowsLayovers() ||
        (request.choosesReloads && driver.mayReload())) {
        return true;
    }
    withoutBattery_->begin(request, true);
    const Cost direct = withoutBattery_->floor().travel;
    if (!direct.isLimited()) {
        return true;
    }
    const Cost whole = withoutBattery_->run(Cost::unlimited(), false).cost;
    labelling_->setLeastTimeCost(whole - direct);
    return whole.isLimited();
}

/// Most routes can be driven by the rechargers that are nearest their way, so those are tried first.
Schedule Scheduler::byRisingDetours(const Request& request, bool spellsOut) {
    const Floor floor = labelling_->floor();
    const Cost driving = floor.travel - formulation_->driverOf(request.type).tariff.fixed;
    Schedule best;
    for (const Cost detour :
         {driving * (labelling_->estimatesPrices() ? 0.01 : 0), driving * 0.04, Cost::unlimited()}) {
        const Cost near = floor.travel + detour + sameCost;
        // Until there is a way at all, the request's ceiling must not decide whether one is found.
        const Cost ceiling = best.cost.isLimited() ? min(best.cost - sameCost, request.ceiling) : best.cost;
        if (Schedule found = labelling_->run(ceiling, spellsOut, near); found.cost.isLimited()) {
            best = std::move(found);
        }
        if (!labelling_->hasSparedDetours() || min(best.cost, request.ceiling) <= near + floor.time) {
            break;
        }
    }
    return best;
}

/// With layovers, a better way than the first is seldom worth the time that it takes from the search.
Schedule Scheduler::byFirstWay(const Request& request, bool spellsOut) {
    const Floor floor = labelling_->floor();
    const Driver& driver = formulation_->driverOf(request.type);
    const Cost driving = floor.travel - driver.tariff.fixed;
    const Cost layover = driver.layoverCost();
    const Cost near = floor.travel + driving * 0.01 + layover * 0.2 + sameCost;
    const bool isFloorClose = driver.dutyPay.isFree() && !formulation_->pricesDelays() && !formulation_->hasTraffic();
    Schedule first = labelling_->run(isFloorClose ? near + floor.time + layover : Cost::unlimited(), spellsOut, near);
    if (first.cost.isLimited() || request.ceiling <= near + floor.time) {
        return first;
    }
    // A lone job must not be taken for impossible.
    const Cost far = request.calls.size() <= 2 ? Cost::unlimited() : near + driving * 0.1 + layover;
    return labelling_->run(Cost::unlimited(), spellsOut, far);
}

/// Whether it finds a way does not depend on the request's ceiling, so a plan can be given what a search has found.
Schedule Scheduler::quickly(const Request& request, bool spellsOut) {
    Request own = request;
    own.care = Request::Care::Quick;
    labelling_->begin(own);
    const auto mayBeCheap = [&] { return labelling_->floor().whole() < own.ceiling; };
    if (!labelling_->triesRechargers() && !mayBeCheap()) {
        return {};
    }
    Schedule found;
    if (labelling_->triesRechargers()) {
        if (mayBeCheap() && raiseFloorByLayovers(own) && mayBeCheap()) {
            found = formulation_->scenario().settings.allowsLayovers() ? byFirstWay(own, spellsOut)
                                                                       : byRisingDetours(own, spellsOut);
        }
        found.isBest = false;
    } else {
        found = labelling_->run(own.ceiling, spellsOut);
        // A ceiling that is far off has dropped nothing.
        if (found.cost.isLimited() && labelling_->hasDroppedLabels() && own.ceiling < found.cost * 1000) {
            found = labelling_->run(Cost::unlimited(), spellsOut);
        }
    }
    return found.cost < own.ceiling ? found : Schedule{.isBest = found.isBest};
}

Cost Scheduler::floorOf(const Request& request) {
    labelling_->begin(request);
    if (!labelling_->floor().whole().isLimited() ||
        (labelling_->triesRechargers() && request.care == Request::Care::Quick && !raiseFloorByLayovers(request))) {
        return Cost::unlimited();
    }
    return labelling_->floor().whole();
}

Cost Scheduler::costOf(const Request& request) {
    return request.care == Request::Care::Quick && !formulation_->hasTraffic() ? quickly(request, false).cost
                                                                               : (*this)(request).cost;
}

Schedule Scheduler::operator()(const Request& request) {
    if (!formulation_->hasTraffic()) {
        return atEarliestTimes(request);
    }
    Request own = request;
    own.care = Request::Care::Quick;
    // The tries depend on which labels are left, and what is found must not depend on the ceiling.
    const Driver& driver = formulation_->driverOf(request.type);
    const Settings& settings = formulation_->scenario().settings;
    if (driver.hasLegalHours() || driver.breakAfter.isLimited() || driver.isElectric() ||
        settings.maxWork.isLimited()) {
        own.ceiling = Cost::unlimited();
    }
    Schedule best = inTraffic(own);
    if (request.care != Request::Care::Quick) {
        own.care = request.care;
        if (Schedule careful = inTraffic(own); careful.cost <= best.cost + Cost(1e-7)) {
            best = std::move(careful);
        }
    }
    best.isBest = false;
    return best.cost < request.ceiling ? best : Schedule{.isBest = false};
}

Schedule Scheduler::inTraffic(const Request& request) {
    labelling_->forgetSetbacks();
    Schedule best = atEarliestTimes(request);
    const auto tryAgain = [&](const Request& again) {
        if (Schedule other = atEarliestTimes(again); other.cost <= best.cost + Cost(1e-7)) {
            best = std::move(other);
        }
    };
    const Labelling::Setbacks setbacks = labelling_->setbacks();
    if (setbacks.betterDeparture) {
        Request later = request;
        later.leavesFrom = *setbacks.betterDeparture;
        tryAgain(later);
    }
    if (setbacks.hasMisplacedPauses && !best.cost.isLimited()) {
        Request wary = request;
        wary.fearsTheWorst = true;
        tryAgain(wary);
    }
    return best;
}

Schedule Scheduler::atEarliestTimes(const Request& request) {
    const Driver& driver = formulation_->driverOf(request.type);
    if (request.care == Request::Care::Quick) {
        return quickly(request, true);
    }
    const auto carefully = [&](Cost ceiling) {
        labelling_->begin(request);
        const Floor floor = labelling_->floor();
        return floor.whole() < ceiling ? labelling_->run(ceiling, true) : Schedule();
    };
    if (!driver.isElectric() && !driver.hasLegalHours()) {
        if (Schedule best = carefully(request.ceiling); best.isBest) {
            return best;
        }
    }
    // The quick schedule sets the ceiling, and is never lost to the wider choice.
    Schedule quick = quickly(request, true);
    const Cost margin = formulation_->isSmall() ? quick.itinerary.energyCost() * 0.3 : Cost();
    Schedule best = carefully(min(request.ceiling, quick.cost + margin + sameCost));
    if (quick.cost < best.cost - Cost(1e-7)) {
        quick.isBest = false;
        return quick;
    }
    return best;
}

} // namespace routewright::shift
