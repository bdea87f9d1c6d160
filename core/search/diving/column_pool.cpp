#include "search/diving/column_pool.h"

#include "lp/linear_program.h"
#include "search/keys.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

namespace routewright::search {
namespace {

using lp::infinity;
constexpr double rounding = 1e-9;

} // namespace

ColumnPool::ColumnPool(const Instance& instance, const TourCost& tourCost)
    : instance_(&instance), tourCost_(&tourCost), listedAt_(instance.tasks.size(), -1) {}

int ColumnPool::add(const Tour& tour) {
    const auto [found, isNew] = indexByKey_.try_emplace(routeKey(tour.type, tour.stops), size());
    if (isNew || tour.cost.value < tours_[found->second].cost.value - rounding) {
        found->second = size();
        tours_.push_back(tour);
    }
    return found->second;
}

void ColumnPool::clear() {
    tours_.clear();
    indexByKey_.clear();
}

void ColumnPool::walkFrom(int index, int length, const Duals& duals, double margin) {
    duals_ = &duals;
    margin_ = margin;
    trail_.clear();
    for (int step = 0; step < length; ++step) {
        trail_.emplace_back(routeKey(tours_[index].type, tours_[index].stops), tours_[index].cost);
        bestReducedCost_ = infinity;
        lookAround(Tour(tours_[index]));
        if (bestReducedCost_ == infinity) {
            return;
        }
        index = add(best_);
    }
}

void ColumnPool::walkFromNothing(int task, int length, const Duals& duals, double margin, size_t rank) {
    const Task& details = instance_->tasks[task];
    Tour alone{.stops =
                   details.isPair() ? std::vector{details.pickup, details.delivery} : std::vector{details.delivery}};
    std::vector<std::pair<double, int>> types;
    for (const int type : details.types) {
        alone.type = type;
        types.emplace_back(tariffCost(alone) - duals.byType[type], type);
    }
    std::ranges::sort(types);
    std::erase_if(types, [](const std::pair<double, int>& type) { return type.first == infinity; });
    if (!types.empty()) {
        alone.type = types[rank % types.size()].second;
        alone.cost = (*tourCost_)(alone);
    }
    if (!types.empty() && alone.cost.isLimited()) {
        walkFrom(add(alone), length, duals, margin);
    }
}

void ColumnPool::lookAround(const Tour& tour) {
    ++steps_;
    listNearbyTasks(tour);
    for (const int stop : tour.stops) {
        if (const Task& task = instance_->taskOf(stop); stop == task.delivery) {
            trial_ = tour;
            std::erase_if(trial_.stops, [&](int other) { return other == task.pickup || other == task.delivery; });
            if (!trial_.stops.empty() && judgeTrial()) {
                tryInsertions(Tour(trial_));
            }
        }
    }
    tryInsertions(tour);
    tryTypes(tour);
}

void ColumnPool::listNearbyTasks(const Tour& tour) {
    constexpr int granularity = 30;
    nearbyTasks_.clear();
    const auto list = [&](int stop) {
        const int task = instance_->stops[stop].task;
        if (std::exchange(listedAt_[task], steps_) != steps_ && instance_->allows(tour.type, task) &&
            duals_->byStop[instance_->tasks[task].delivery] > -infinity) {
            nearbyTasks_.push_back(task);
        }
    };
    for (const int stop : tour.stops) {
        list(stop);
        std::ranges::for_each(instance_->stops[stop].neighbours | std::views::take(granularity), list);
    }
}

void ColumnPool::tryTypes(const Tour& tour) {
    const bool hasPairs = std::ranges::any_of(tour.stops, [&](int stop) { return instance_->taskOf(stop).isPair(); });
    double prizes = 0;
    for (const int stop : tour.stops) {
        prizes += duals_->byStop[stop];
    }
    trial_ = tour;
    for (int turns = hasPairs ? 1 : 2; turns > 0; --turns) {
        for (const int type : instance_->taskOf(tour.stops.front()).types) {
            trial_.type = type;
            const auto isAllowed = [&](int stop) { return instance_->allows(type, instance_->stops[stop].task); };
            if (std::ranges::all_of(tour.stops, isAllowed) &&
                tariffCost(trial_) - prizes - duals_->byType[type] < ceiling()) {
                judgeTrial();
            }
        }
        std::ranges::reverse(trial_.stops);
    }
}

void ColumnPool::tryInsertions(const Tour& base) {
    const VehicleType& vehicle = instance_->types[base.type];
    places_.assign(1, vehicle.startPlace);
    for (const int stop : base.stops) {
        places_.push_back(instance_->stops[stop].place);
    }
    places_.push_back(vehicle.endPlace);
    legCosts_.clear();
    for (size_t index = 1; index < places_.size(); ++index) {
        legCosts_.push_back(travelCost(vehicle.tariff, (*vehicle.legs)(places_[index - 1], places_[index])).value);
    }
    const double before = duals_->reducedCost(base);
    for (const int index : nearbyTasks_) {
        const Task& task = instance_->tasks[index];
        const Usage visits =
            instance_->stops[task.delivery].usage + (task.isPair() ? instance_->stops[task.pickup].usage : Usage{});
        const double least = before + variableCost(vehicle.tariff, visits).value - duals_->byStop[task.delivery];
        if (least >= ceiling() || std::ranges::contains(base.stops, task.delivery)) {
            continue;
        }
        listPlacings(task, vehicle, ceiling() - least);
        for (const auto& [detour, pickupIndex, deliveryIndex] : placings_) {
            trial_ = base;
            trial_.stops.insert(trial_.stops.begin() + deliveryIndex, task.delivery);
            trial_.stops.insert(trial_.stops.begin() + pickupIndex, task.isPair() ? 1 : 0, task.pickup);
            if (least + detour < ceiling()) {
                judgeTrial();
            }
        }
    }
}

[[gnu::flatten]] void ColumnPool::listPlacings(const Task& task, const VehicleType& vehicle, double ceiling) {
    constexpr size_t mostTried = 3;
    const auto costOf = [&legs = *vehicle.legs, tariff = vehicle.tariff](int from, int to) {
        return travelCost(tariff, legs(from, to)).value;
    };
    const auto offer = [&](double detour, int pickupIndex, int deliveryIndex) {
        if (detour < ceiling) {
            placings_.push_back({detour, pickupIndex, deliveryIndex});
        }
    };
    const int door = instance_->stops[task.delivery].place;
    const auto legs = static_cast<int>(legCosts_.size());
    placings_.clear();
    drops_.clear();
    for (int leg = 0; leg < legs; ++leg) {
        drops_.push_back(costOf(places_[leg], door) + costOf(door, places_[leg + 1]) - legCosts_[leg]);
    }
    for (int leg = 0; leg < legs; ++leg) {
        if (!task.isPair()) {
            offer(drops_[leg], leg, leg);
            continue;
        }
        const int shop = instance_->stops[task.pickup].place;
        const double in = costOf(places_[leg], shop) - legCosts_[leg];
        offer(in + costOf(shop, door) + costOf(door, places_[leg + 1]), leg, leg);
        const double pickup = in + costOf(shop, places_[leg + 1]);
        for (int later = leg + 1; later < legs && pickup < ceiling; ++later) {
            offer(pickup + drops_[later], leg, later);
        }
    }
    std::ranges::sort(placings_, {}, &Placing::detour);
    placings_.resize(std::min(placings_.size(), mostTried));
}

bool ColumnPool::judgeTrial() {
    trial_.cost = (*tourCost_)(trial_);
    const double reducedCost = duals_->reducedCost(trial_);
    if (reducedCost < margin_) {
        add(trial_);
    }
    if (reducedCost < bestReducedCost_) {
        const std::uint64_t key = routeKey(trial_.type, trial_.stops);
        const auto isNoWorse = [&](const std::pair<std::uint64_t, Cost>& passed) {
            return passed.first == key && passed.second.value <= trial_.cost.value + rounding;
        };
        if (std::ranges::none_of(trail_, isNoWorse)) {
            bestReducedCost_ = reducedCost;
            best_ = trial_;
        }
    }
    return trial_.cost.isLimited();
}

double ColumnPool::tariffCost(const Tour& tour) const {
    const VehicleType& vehicle = instance_->types[tour.type];
    Usage usage;
    int place = vehicle.startPlace;
    for (const int index : tour.stops) {
        const Stop& stop = instance_->stops[index];
        usage = usage + (*vehicle.legs)(std::exchange(place, stop.place), stop.place) + stop.usage;
    }
    return (vehicle.tariff.fixed + variableCost(vehicle.tariff, usage + (*vehicle.legs)(place, vehicle.endPlace)))
        .value;
}

} // namespace routewright::search
