#include "solver/week/week.h"

#include "rules/all.h"
#include "solver/shift/scheduler.h"

#include <algorithm>
#include <map>
#include <ranges>
#include <utility>

namespace routewright::week {

Week::Week(const solver::RouteEvaluator& evaluator, ConsistencyLimits limits)
    : evaluator_(&evaluator),
      formulation_(&evaluator.formulation()),
      limits_(limits),
      hasScatteredCustomers_(rules::customers.isIn(formulation_->scenario())),
      tasksByDay_(dayCount()) {
    for (const search::Task& task : instance().tasks) {
        tasksByDay_[task.day].push_back(static_cast<int>(ranks_.size()));
        ranks_.push_back(static_cast<int>(tasksByDay_[task.day].size()) - 1);
    }
    bits_.resize(ranks_.size());
    for (const search::Alternatives& own : instance().alternatives) {
        for (size_t index = 0; index < own.tasks.size(); ++index) {
            bits_[own.tasks[index]] = Option{1} << index;
        }
    }
    addSites();
    addDrivers();
    size_t mostCalls = 0;
    for (int stop = 0; stop < std::ssize(sites_); ++stop) {
        mostCalls = std::max(mostCalls, isRegular(stop) ? twinsOf(stop).size() : 1);
    }
    if (mostCalls <= 1) {
        limits_.spread = Duration::unlimited();
    }
    if (std::cmp_less_equal(std::min(mostCalls, drivers_.size()), limits_.drivers)) {
        limits_.drivers = ConsistencyLimits::anyDrivers;
    }
}

Week Week::roughened() const {
    Week rough = *this;
    rough.isRough_ = true;
    return rough;
}

bool Week::dependsOnReloads() const {
    // All of a customer's patterns are taken to weigh as much as its first.
    const auto isServed = [&](int task) {
        const int alternatives = instance().tasks[task].alternatives;
        return alternatives == none || (instance().alternatives[alternatives].options.front() & bitOf(task)) != 0;
    };
    const auto overflows = [&](int kind) {
        Load goods;
        Load collected;
        for (const int task : std::views::iota(0, static_cast<int>(bits_.size())) | std::views::filter(isServed)) {
            const Job& job = formulation_->jobAt(instance().tasks[task].delivery);
            goods += job.demandOf(kind);
            collected += job.collectOf(kind);
        }
        Load room;
        for (int type = 0; type < std::ssize(instance().types); ++type) {
            room += formulation_->driverOf(type).capacityOf(kind) * instance().types[type].count;
        }
        return std::max(goods, collected) > room;
    };
    return rules::reloads.isIn(formulation_->scenario()) &&
           std::ranges::any_of(formulation_->limitedLoads(), overflows);
}

void Week::addSites() {
    std::map<int, int> sitesByPlace;
    for (int stop = 0; stop < std::ssize(instance().stops); ++stop) {
        const int key =
            formulation_->isPickup(stop) ? instance().stops[stop].place : formulation_->jobAt(stop).customerKey();
        const auto [found, isNew] = sitesByPlace.emplace(key, siteCount());
        stopsBySite_.resize(sitesByPlace.size());
        stopsBySite_[found->second].push_back(stop);
        sites_.push_back(found->second);
    }
    for (std::vector<int>& stops : stopsBySite_) {
        std::ranges::sort(stops, {}, [&](int stop) { return dayOf(stop); });
    }
    for (int stop = 0; stop < std::ssize(sites_); ++stop) {
        isRegular_.push_back(twinsOf(stop).size() > 1 && !formulation_->isPickup(stop) ? 1 : 0);
    }
}

void Week::addDrivers() {
    const std::span<const solver::RowUnits> rowUnits = formulation_->rowUnits();
    std::vector typesByUnits(rowUnits.size(), std::vector(dayCount(), none));
    for (int type = 0; type < std::ssize(instance().types); ++type) {
        for (const int units : formulation_->rowUnitsOf(type)) {
            typesByUnits[units][instance().types[type].day] = type;
        }
    }
    std::map<std::vector<int>, std::vector<int>> rowUnitsByTypes;
    for (int units = 0; units < std::ssize(rowUnits); ++units) {
        if (std::ranges::max(typesByUnits[units]) != none) {
            rowUnitsByTypes[typesByUnits[units]].push_back(units);
        }
    }
    for (const auto& [types, members] : rowUnitsByTypes) {
        VehicleType vehicleType{.typeByDay = types, .firstDriver = static_cast<int>(drivers_.size())};
        for (const int units : members) {
            // No plan needs more drivers than it has jobs.
            for (const int unit :
                 rowUnits[units].units | std::views::take(std::ssize(instance().tasks) - vehicleType.size)) {
                drivers_.push_back({static_cast<int>(vehicleTypes_.size()), rowUnits[units].row, unit});
                ++vehicleType.size;
            }
        }
        vehicleTypes_.push_back(std::move(vehicleType));
    }
}

Cost Week::costBeforeDelays(const Tour& tour) const {
    const Cost byRules = evaluator_->ruleCostOf(tour.type, tour.stops);
    if (!hasItineraries()) {
        return tariffCost(*formulation_, tour) + byRules;
    }
    const auto schedule = scheduleOf(viewOf(tour));
    return schedule ? schedule->cost - schedule->timedCost + byRules : Cost::unlimited();
}

std::vector<std::int64_t> Week::legsOf(const TourView& tour) const {
    const std::span<const int> stops = tour.stops;
    const search::VehicleType& vehicle = instance().types[tour.type];
    const std::int64_t places = formulation_->anywhere();
    std::vector<std::int64_t> legs;
    auto drive = [&, from = vehicle.startPlace](int to) mutable {
        legs.insert(legs.end(), stops.empty() || to == places ? 0 : 1, (std::exchange(from, to) * places) + to);
    };
    if (const auto schedule = hasItineraries() && !stops.empty() ? scheduleOf(tour) : nullptr) {
        for (const int place : schedule->itinerary.places() | std::views::drop(1)) {
            drive(place);
        }
        return legs;
    }
    for (const int stop : stops) {
        drive(instance().stops[stop].place);
    }
    drive(vehicle.endPlace);
    return legs;
}

} // namespace routewright::week
