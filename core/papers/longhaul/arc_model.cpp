#include "papers/longhaul/arc_model.h"

#include "papers/longhaul/vehicle_flows.h"

namespace routewright::longhaul {

using search::none;

ArcModel::ArcModel(const Trucks& trucks, const lp::MustStop& mustStop) : trucks_(&trucks) {
    constexpr size_t mostArcs = 10'000;
    const search::Instance& instance = trucks.formulation().instance();
    if (instance.stops.size() * instance.stops.size() * instance.types.size() > mostArcs) {
        return;
    }
    // Rechargers multiply the ways, and CBC looks at no clock while it reads a program.
    constexpr int mostVariables = 100'000;
    const lp::MustStop mustGiveUp = [&] { return program.variableCount() > mostVariables || mustStop(); };
    std::vector<lp::Sum> visits(instance.stops.size());
    for (int type = 0; type < trucks.count(); ++type) {
        const VehicleFlows vehicleType(trucks, type, program, cost, mustGiveUp);
        if (mustGiveUp()) {
            return;
        }
        for (const VehicleFlows::Arc& arc : vehicleType.arcs()) {
            links_.push_back({type, arc.from, arc.to, arc.use});
            if (arc.to != none) {
                visits[arc.to] += arc.use;
            }
        }
    }
    for (const search::Task& task : instance.tasks) {
        const int omitted = program.addInteger(1);
        cost.push_back({omitted, task.omissionCost.value});
        missing.push_back({omitted, static_cast<double>(task.weightIfMissing())});
        for (const int stop : {task.pickup, task.delivery}) {
            if (stop != none) {
                program.addConstraint(visits[stop] + lp::Sum{{omitted, 1}}, {1, 1});
            }
        }
    }
    isBuilt_ = true;
}

std::vector<search::Tour> ArcModel::toursOf(std::span<const double> values) const {
    const auto isUsed = [&](const Link& link) {
        return std::ranges::any_of(link.use, [&](const lp::Entry& path) { return values[path.index] > 0.5; });
    };
    std::vector next(trucks_->formulation().instance().stops.size(), none);
    for (const Link& link : links_) {
        if (link.from != none && isUsed(link)) {
            next[link.from] = link.to;
        }
    }
    std::vector<search::Tour> tours;
    for (const Link& link : links_) {
        if (link.from == none && isUsed(link)) {
            search::Tour& tour = tours.emplace_back(link.type);
            for (int stop = link.to; stop != none; stop = next[stop]) {
                tour.stops.push_back(stop);
            }
        }
    }
    return tours;
}

} // namespace routewright::longhaul
