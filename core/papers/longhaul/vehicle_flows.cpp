#include "papers/longhaul/vehicle_flows.h"

#include <ranges>

namespace routewright::longhaul {
namespace {

using lp::Sum;
using search::none;

double hours(Duration duration) {
    return duration.value / minutesPerHour;
}

} // namespace

VehicleFlows::VehicleFlows(const Trucks& trucks, int type, lp::ProgramBuilder& program, Sum& cost,
                           const lp::MustStop& mustGiveUp)
    : formulation_(&trucks.formulation()),
      truck_(&trucks[type]),
      type_(type),
      program_(&program),
      cost_(&cost),
      finder_(trucks, type) {
    addArcs(mustGiveUp);
    if (mustGiveUp()) {
        return;
    }
    addEnergy();
    addTimes();
    addGoods(weightKind);
    addGoods(volumeKind);
    addOrder();
}

Sum VehicleFlows::amountOn(const Sum& use, double most) {
    if (most <= 0) {
        return {};
    }
    Sum amount{{program_->addVariable(), 1}};
    program_->addConstraint(amount - (use * most), {.upper = 0});
    return amount;
}

Sum VehicleFlows::overPaths(const Arc& arc, const std::function<double(const RechargingPath&)>& valueOf) {
    Sum sum = arc.use;
    for (size_t index = 0; index < sum.size(); ++index) {
        sum[index].value = valueOf(arc.paths[index]);
    }
    return sum;
}

void VehicleFlows::conserve(const std::function<Carried(Arc&)>& carry) {
    std::map<int, Sum> balances;
    for (Arc& arc : arcs_) {
        const Carried carried = carry(arc);
        balances[arc.from] += carried.taken * -1;
        balances[arc.to] += carried.handedOn;
    }
    balances.erase(none);
    for (const Sum& balance : balances | std::views::values) {
        program_->addConstraint(balance, {0, 0});
    }
}

std::vector<RechargingPath> VehicleFlows::pathsOver(const Arc& arc) {
    const Node& from = origin(arc);
    const Node& to = target(arc);
    const std::span<const RechargingPath> best = finder_.best(from.place, to.place);
    std::vector<RechargingPath> paths(best.begin(), best.end());
    std::erase_if(paths, [&](const RechargingPath& path) {
        return from.window.earliest + from.service + path.elapsed() > to.window.latest + timeRounding;
    });
    return paths;
}

void VehicleFlows::addArcs(const lp::MustStop& mustGiveUp) {
    const search::Instance& instance = formulation_->instance();
    std::vector<int> vertices{none};
    std::ranges::copy_if(std::views::iota(0, static_cast<int>(instance.stops.size())), std::back_inserter(vertices),
                         [&](int stop) {
                             return instance.allows(type_, instance.stops[stop].task) &&
                                    truck_->nodes[stop].work <= truck_->maxWork + timeRounding;
                         });
    const auto mayFollow = [&](int from, int to) {
        return from != to && (from == none || to == none || formulation_->rankAt(from) <= formulation_->rankAt(to));
    };
    Sum departures;
    for (const int from : vertices) {
        for (const int to : vertices) {
            Arc arc{from, to};
            arc.paths = mayFollow(from, to) && !mustGiveUp() ? pathsOver(arc) : std::vector<RechargingPath>();
            const Cost standing = (from == none ? truck_->tariff.fixed : Cost()) +
                                  (to == none ? Cost() : variableCost(truck_->tariff, instance.stops[to].usage));
            for (const RechargingPath& path : arc.paths) {
                arc.use.push_back({program_->addInteger(1), 1});
                cost_->push_back({arc.use.back().index, (standing + path.cost).value});
            }
            departures += from == none ? arc.use : Sum();
            if (!arc.paths.empty()) {
                arcs_.push_back(std::move(arc));
            }
        }
    }
    program_->addConstraint(departures, {.upper = static_cast<double>(instance.types[type_].count)});
    conserve([](const Arc& arc) { return Carried{arc.use, arc.use}; });
}

void VehicleFlows::addEnergy() {
    if (!truck_->battery.isLimited() || truck_->consumption.value == 0) {
        return;
    }
    const Energy full = max(truck_->battery, energyRounding);
    conserve([&](Arc& arc) {
        Carried used;
        for (size_t index = 0; index < arc.paths.size(); ++index) {
            const RechargingPath& path = arc.paths[index];
            const Sum use{arc.use[index]};
            const Sum before = amountOn(use, arc.from == none ? 0 : 1 - (path.energyIn / full));
            used.taken += before;
            used.handedOn += path.recharges() ? use * (path.energyOut / full) : before + (use * (path.energyIn / full));
            arc.extraCharging += before * hours(path.pace * full);
        }
        return used;
    });
}

/// Enough for the longest way and for all the time that there is to pass.
double VehicleFlows::mostLayovers(const Arc& arc) const {
    const Duration longest = std::ranges::max(arc.paths | std::views::transform(&RechargingPath::driving));
    const Duration toPass = min(target(arc).window.latest, truck_->lastOpening) - origin(arc).window.earliest;
    const double useful = 1 + std::ceil(std::max(longest / truck_->maxWork, toPass / truck_->maxLayover));
    const Duration room = target(arc).window.latest + timeRounding - origin(arc).window.earliest;
    return truck_->countsWork || truck_->mindsWaiting ? std::min(useful, std::floor(room / truck_->minLayover)) : 0;
}

Duration VehicleFlows::horizon() const {
    std::map<int, Duration> longestInto;
    for (const Arc& arc : arcs_) {
        for (const RechargingPath& path : arc.paths) {
            const Duration charging = path.recharges() ? path.pace * truck_->battery : Duration();
            longestInto[arc.to] = max(longestInto[arc.to], origin(arc).service + path.elapsed() + charging +
                                                               truck_->maxLayover * mostLayovers(arc));
        }
    }
    return min(truck_->end.window.latest,
               std::ranges::fold_left(longestInto | std::views::values, truck_->lastOpening, std::plus()));
}

void VehicleFlows::addTimes() {
    const Duration last = horizon();
    std::map<const Arc*, Carried> starts;
    conserve([&](const Arc& arc) {
        const Node& from = origin(arc);
        const Node& to = target(arc);
        const Sum layovers{{program_->addInteger(mostLayovers(arc)), 1}};
        program_->addConstraint(layovers - (arc.use * mostLayovers(arc)), {.upper = 0});
        *cost_ += layovers * truck_->layoverCost.value;
        const Sum rest =
            (layovers * hours(truck_->minLayover)) + amountOn(layovers, hours(truck_->maxLayover - truck_->minLayover));
        const Sum wait = amountOn(
            arc.use, truck_->mayWait ? hours(to.window.earliest + truck_->lastOpening - from.window.earliest) : 0);
        Sum recharging = overPaths(arc, [](const RechargingPath& path) { return path.recharges() ? 1 : 0; });
        std::erase_if(recharging, [](const lp::Entry& path) { return path.value == 0; });
        const bool mayStay = truck_->mindsWaiting && !recharging.empty();
        const Sum stay = amountOn(recharging, mayStay ? hours(truck_->lastOpening - from.window.earliest) : 0);

        Carried& start = starts[&arc];
        start.taken = (arc.use * hours(from.window.earliest)) +
                      amountOn(arc.use, hours(min(from.window.latest, last) - from.window.earliest));
        start.handedOn =
            start.taken +
            overPaths(arc, [&](const RechargingPath& path) { return hours(from.service + path.elapsed()); }) +
            arc.extraCharging + rest + wait + stay;
        program_->addConstraint(start.handedOn - (arc.use * hours(to.window.earliest)), {.lower = 0});
        program_->addConstraint(start.handedOn - (arc.use * hours(min(to.window.latest, last))), {.upper = 0});
        if (to.due.isLimited()) {
            const Sum late{{program_->addVariable(), 1}};
            program_->addConstraint(start.handedOn - (arc.use * hours(to.due)) - late, {.upper = 0});
            *cost_ += late * (to.delayCost.front().slope.value * minutesPerHour);
        }
        if (!truck_->countsWork) {
            return Carried{};
        }
        const Carried work{amountOn(arc.use, arc.from == none ? 0 : hours(truck_->maxWork)),
                           amountOn(arc.use, hours(truck_->maxWork - to.service))};
        program_->addConstraint(work.taken +
                                    overPaths(arc, [](const RechargingPath& path) { return hours(path.driving); }) +
                                    wait - (layovers * hours(truck_->maxWork)) - work.handedOn,
                                {.upper = 0});
        return Carried{work.taken, work.handedOn + (arc.use * hours(to.service))};
    });
    conserve([&](const Arc& arc) { return starts[&arc]; });
    if (truck_->maxDuration.isLimited()) {
        conserve([&](const Arc& arc) {
            const Sum departure = arc.from == none ? starts[&arc].taken : amountOn(arc.use, hours(last));
            program_->addConstraint(starts[&arc].handedOn - departure - (arc.use * hours(truck_->maxDuration)),
                                    {.upper = 0});
            return Carried{departure, departure};
        });
    }
}

void VehicleFlows::addGoods(int kind) {
    const solver::LoadData loads(*formulation_, kind);
    const Load capacity = formulation_->driverOf(type_).capacityOf(kind);
    if (!loads.isLimiting() || !capacity.isLimited() || capacity == Load()) {
        return;
    }
    const auto shareAt = [&](const Arc& arc, Load solver::LoadProfile::* part) {
        return arc.use * (arc.to == none ? 0 : loads.profile(arc.to).*part / capacity);
    };
    std::map<const Arc*, Sum> fromDepot;
    conserve([&](const Arc& arc) {
        const Sum later = amountOn(arc.use, arc.to == none ? 0 : 1);
        return Carried{fromDepot[&arc] = later + shareAt(arc, &solver::LoadProfile::fromDepot), later};
    });
    conserve([&](const Arc& arc) {
        const Sum takenOn = amountOn(arc.use, arc.from == none || loads.onlyFalls() ? 0 : 1);
        program_->addConstraint(fromDepot[&arc] + takenOn - arc.use, {.upper = 1e-9});
        return Carried{takenOn, takenOn + shareAt(arc, &solver::LoadProfile::change)};
    });
}

void VehicleFlows::addOrder() {
    const search::Instance& instance = formulation_->instance();
    // Time rules out every cycle that takes any.
    if (std::ranges::any_of(arcs_, [&](const Arc& arc) {
            return std::ranges::any_of(arc.paths, [&](const RechargingPath& path) {
                return origin(arc).service + path.elapsed() < Duration(0.1);
            });
        })) {
        conserve([&](const Arc& arc) {
            const Sum stopsSoFar = amountOn(arc.use, arc.from == none ? 0 : static_cast<double>(instance.stops.size()));
            return Carried{stopsSoFar, stopsSoFar + arc.use};
        });
    }
    for (const search::Task& task : instance.tasks | std::views::filter(&search::Task::isPair)) {
        conserve([&](const Arc& arc) {
            const Sum onBoard = amountOn(arc.use, arc.from == none || arc.to == none ? 0 : 1);
            return Carried{onBoard, onBoard + (arc.use * (arc.to == task.pickup     ? 1
                                                          : arc.to == task.delivery ? -1
                                                                                    : 0))};
        });
    }
}

} // namespace routewright::longhaul
