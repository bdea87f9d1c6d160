#include "models/longhaul/scheduling/truck.h"

#include "travel/travel.h"

namespace routewright::longhaul {
namespace {

/// The share of the rechargers that the furthest-going truck can drive to from a typical stop.
double shareInReach(const Formulation& formulation) {
    const Scenario& scenario = formulation.scenario();
    Distance range;
    for (const Driver& driver : scenario.drivers) {
        if (driver.count > 0 && driver.isElectric()) {
            range = max(range, driver.consumption.value > 0 ? Distance(driver.battery.value / driver.consumption.value)
                                                            : Distance::unlimited());
        }
    }
    const std::vector<search::Stop>& stops = formulation.instance().stops;
    double inReach = 0;
    double tried = 0;
    for (size_t stop = 0; stop < stops.size(); stop += 1 + (stops.size() / 100)) {
        for (const Recharger& recharger : scenario.rechargers) {
            inReach +=
                formulation.legs()(stops[stop].place, recharger.place).distance <= min(range, scenario.settings.maxLeg)
                    ? 1
                    : 0;
            ++tried;
        }
    }
    return inReach / std::max(tried, 1.0);
}

/// The ways grow with the square of the rechargers in reach. Where there are too many, half are those nearest to some
/// stops, and then each is the one that lies furthest from all chosen ones that are as powerful.
std::vector<Recharger> usableRechargers(const Formulation& formulation) {
    constexpr double mostInReach = 24;
    constexpr double alwaysUsable = 50;
    constexpr double mostUsable = 400;
    const auto count =
        static_cast<size_t>(std::clamp(mostInReach / shareInReach(formulation), alwaysUsable, mostUsable));
    std::vector<Recharger> left = formulation.scenario().rechargers;
    if (left.size() <= count) {
        return left;
    }
    std::vector<Recharger> chosen;
    std::vector nearest(formulation.scenario().places.size(), Distance::unlimited());
    const auto choose = [&](auto recharger) {
        const Recharger& added = chosen.emplace_back(*recharger);
        left.erase(recharger);
        for (const Recharger& other : left) {
            if (added.power.value >= other.power.value) {
                nearest[other.place] = min(nearest[other.place], formulation.legs()(added.place, other.place).distance);
            }
        }
    };
    const std::vector<search::Stop>& stops = formulation.instance().stops;
    for (size_t stop = 0; stop < stops.size(); stop += 1 + (2 * stops.size() / count)) {
        choose(std::ranges::min_element(left, {}, [&](const Recharger& recharger) {
            return formulation.legs()(stops[stop].place, recharger.place).distance;
        }));
    }
    while (chosen.size() < count) {
        choose(std::ranges::max_element(left, {}, [&](const Recharger& other) { return nearest[other.place]; }));
    }
    return chosen;
}

Energy reserveAt(const Formulation& formulation, const Truck& truck, int place) {
    if (!truck.battery.isLimited() || !detoursNeverPay(formulation.scenario())) {
        return {};
    }
    Distance nearest = formulation.legs()(place, truck.end.place).distance;
    for (const Recharger& recharger : truck.rechargers) {
        nearest = min(nearest, formulation.legs()(place, recharger.place).distance);
    }
    return truck.consumption * nearest;
}

DetourRates detourRatesOf(const Scenario& scenario, const Truck& truck) {
    double fastest = scenario.matrix ? 0 : scenario.settings.speed / minutesPerHour;
    double slowest = scenario.matrix ? INFINITY : fastest;
    double slowestPace = 0;
    bool haveOnePower = true;
    for (const Recharger& recharger : truck.rechargers) {
        slowestPace = std::max(slowestPace, paceOf(recharger).value);
        haveOnePower = haveOnePower && recharger.power == truck.rechargers.front().power;
        for (int place = 0; scenario.matrix && place < std::ssize(scenario.places); ++place) {
            if (const Leg leg = legBetween(scenario, place, recharger.place).value_or(Leg{});
                leg.distance > Distance() || leg.duration > Duration()) {
                const double speed = leg.distance.value / std::max(leg.duration.value, 1e-6);
                fastest = std::max(fastest, speed);
                slowest = std::min(slowest, speed);
            }
        }
    }
    const bool haveOneSpeed = fastest <= slowest * (1 + 1e-12);
    return {.mostDrain = {truck.consumption.value * fastest},
            .charging = truck.consumption.value * fastest * slowestPace,
            // At mixed speeds, a way that takes longer need not cost more.
            .cost = {haveOneSpeed ? truck.tariff.perMinute.value + (truck.tariff.perDistance.value * fastest) : 0},
            .areUniform = haveOneSpeed && haveOnePower};
}

} // namespace

Truck::Truck(const Formulation& formulation, int type, std::span<const Recharger> usable) {
    const Settings& settings = formulation.scenario().settings;
    const search::Instance& instance = formulation.instance();
    const Driver& driver = formulation.driverOf(type);
    maxWork = settings.maxWork;
    minLayover = settings.minLayover;
    maxLayover = settings.maxLayover;
    mayWait = settings.waiting == Waiting::Allowed;
    maxDuration = driver.maxDuration;
    tariff = driver.tariff;
    if (driver.isElectric()) {
        battery = driver.battery;
        consumption = driver.consumption;
        rechargers.assign(usable.begin(), usable.end());
        detours = detourRatesOf(formulation.scenario(), *this);
    }
    start = {.place = instance.types[type].startPlace, .window = formulation.departureWindow(type)};
    end = {.place = instance.types[type].endPlace, .window = {.latest = formulation.latestEnd(type)}};
    countsWork = maxWork < min(maxDuration, end.window.latest - start.window.earliest);

    lastOpening = start.window.earliest;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        const Visit& visit = formulation.visitAt(stop);
        const TimeWindow window = formulation.hardWindowAt(stop);
        const Halt& halt =
            halts.emplace_back(visit.place, window, window.latest.isLimited() ? never : visit.window.latest,
                               visit.service, asWork(visit.service), reserveAt(formulation, *this, visit.place));
        if (instance.allows(type, instance.stops[stop].task)) {
            lastOpening = max(lastOpening, window.earliest);
            lateCost = halt.due.isLimited() ? settings.lateCost.value_or(lateCost) : lateCost;
        }
    }
    mindsWaiting = lastOpening > start.window.earliest && (!mayWait || countsWork);
}

std::vector<Halt> Truck::haltsOf(std::span<const int> stops) const {
    std::vector<Halt> route(stops.size() + 2, start);
    std::ranges::transform(stops, route.begin() + 1, [&](int stop) { return halts[stop]; });
    route.back() = end;
    return route;
}

Trucks::Trucks(const Formulation& formulation) : formulation_(&formulation) {
    const std::vector<Recharger> usable = usableRechargers(formulation);
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        trucks_.emplace_back(formulation, type, usable);
    }
}

size_t Trucks::rechargersLeftOut() const {
    const auto electric = std::ranges::find_if(trucks_, [](const Truck& truck) { return truck.battery.isLimited(); });
    return electric == trucks_.end() ? 0 : formulation_->scenario().rechargers.size() - electric->rechargers.size();
}

} // namespace routewright::longhaul
