#include "dispatch/replay.h"

#include "domain/waves.h"
#include "travel/travel.h"

#include <algorithm>
#include <ranges>

namespace routewright::dispatch {
namespace {

/// In haste, the waiting orders that a wave takes up for each rider.
constexpr int ordersForARider = 24;

/// Of an order that is not pinned. With more, those of a large wave with pins would not add up in an int.
constexpr int mostUrgency = 20;

std::vector<bool> servedBy(const Decision& decision, int orders) {
    std::vector<bool> isServed(orders);
    for (const Trip& trip : decision) {
        for (const int order : trip.stops) {
            isServed[order] = true;
        }
    }
    return isServed;
}

bool hasDirectLegs(const Scenario& scenario, const Job& job) {
    const int depot = scenario.depots.front().place;
    return legBetween(scenario, {}, depot, job.delivery.place) && legBetween(scenario, {}, job.delivery.place, depot);
}

} // namespace

Replay::Replay(const Scenario& scenario, int day, std::span<const int> jobs, Duration curfew)
    : scenario_(&scenario), day_(day), roster_(scenario, day, jobs, curfew), orders_{&scenario, -1} {
    for (const int job : jobs) {
        arrivals_[rules().waveOf(scenario.jobs[job].orderedAt)].push_back(job);
    }
}

std::optional<int> Replay::chanceOf(int job, int wave) const {
    const Job& order = scenario_->jobs[job];
    if (!mayLeaveWith(rules(), order, wave)) {
        return std::nullopt;
    }
    // Where a leg is missing, there may be a way by other orders.
    const auto ride = [&](int from, int to) { return legBetween(*scenario_, {}, from, to).value_or(Leg()).duration; };
    const int depot = scenario_->depots.front().place;
    const std::optional<int> chance = roster_.nextChance(
        order, {ride(depot, order.delivery.place), order.delivery.service + ride(order.delivery.place, depot)}, wave,
        scenario_->settings.waiting);
    return chance && mayLeaveWith(rules(), order, *chance) ? chance : std::nullopt;
}

std::optional<int> Replay::nextWave() const {
    std::optional<int> next = queue_.empty() ? std::nullopt : std::optional(orders_.number + 1);
    for (const auto* waves : {&arrivals_, &postponed_}) {
        if (!waves->empty()) {
            next = std::min(waves->begin()->first, next.value_or(waves->begin()->first));
        }
    }
    // A wave for which nobody is at the depot has nothing to decide, if its orders can wait.
    return next && rules().postponing != Postponing::Never ? roster_.nextStaffed(*next).value_or(*next) : next;
}

bool Replay::advance(bool isInHaste) {
    orders_.jobs.clear();
    for (std::optional<int> wave = nextWave(); wave; wave = nextWave()) {
        orders_.number = *wave;
        gather(isInHaste);
        if (!orders_.jobs.empty()) {
            return true;
        }
    }
    return false;
}

void Replay::gather(bool isInHaste) {
    const int wave = orders_.number;
    const auto ownWaveOf = [&](int job) { return rules().waveOf(scenario_->jobs[job].orderedAt); };
    const int arriving = arrivals_.contains(wave) ? static_cast<int>(arrivals_.at(wave).size()) : 0;
    for (auto* waves : {&arrivals_, &postponed_}) {
        for (; !waves->empty() && waves->begin()->first <= wave; waves->erase(waves->begin())) {
            for (const int job : waves->begin()->second) {
                queue_.emplace(!scenario_->jobs[job].pin, ownWaveOf(job), job);
            }
        }
    }
    int room = mostOrdersInAWave;
    if (isInHaste) {
        room = std::min(room, arriving + (ordersForARider * (1 + roster_.readyFor(wave, room / ordersForARider))));
    }
    canWait_.clear();
    for (; !queue_.empty() && room > 0; queue_.erase(queue_.begin())) {
        const int job = std::get<2>(*queue_.begin());
        // An order that no rider can take alone may yet go with others of its own wave.
        const std::optional<int> chance = ownWaveOf(job) == wave ? wave : chanceOf(job, wave);
        if (chance == wave) {
            orders_.jobs.push_back(job);
        } else {
            postpone(job, wave);
        }
        room -= chance == wave || (chance && isInHaste) ? 1 : 0;
    }
    std::ranges::sort(orders_.jobs);
    for (const int job : orders_.jobs) {
        canWait_.push_back(chanceOf(job, wave + 1).has_value());
    }
}

void Replay::postpone(int job, int wave) {
    if (const std::optional<int> chance = chanceOf(job, wave)) {
        postponed_[*chance].push_back(job);
        roster_.engage(scenario_->jobs[job], *chance);
    } else {
        plan_.unserved.push_back({scenario_->jobs[job].id, scenario_->days[day_]});
    }
}

int Replay::backlogAfter(const Decision& decision) const {
    const std::vector<bool> isServed = servedBy(decision, orders_.count());
    return static_cast<int>(std::ssize(queue_) +
                            std::ranges::count_if(std::views::iota(0, orders_.count()),
                                                  [&](int order) { return canWait_[order] && !isServed[order]; }));
}

/// Pinned orders come first, then those that cannot wait, and then those that have waited.
std::vector<int> Replay::urgencies() const {
    std::vector<int> urgencies;
    for (int order = 0; order < orders_.count(); ++order) {
        const bool hasWaited = rules().waveOf(orders_[order].orderedAt) < orders_.number;
        urgencies.push_back(canWait_[order] ? 1 + static_cast<int>(hasWaited) : 0);
    }
    std::ranges::replace(urgencies, 0, std::min(std::ranges::fold_left(urgencies, 1, std::plus()), mostUrgency));
    int unpinned = 0;
    for (int order = 0; order < orders_.count(); ++order) {
        unpinned += orders_[order].pin ? 0 : urgencies[order];
    }
    for (int order = 0; order < orders_.count(); ++order) {
        urgencies[order] *= orders_[order].pin ? unpinned + 1 : 1;
    }
    return std::ranges::min(urgencies) == std::ranges::max(urgencies) ? std::vector<int>() : urgencies;
}

Call Replay::callOf(Wave wave, double longestTrip) const {
    Muster muster = roster_.muster(orders_, longestTrip);
    wave.vehicleTypes = std::move(muster.vehicleTypes);
    wave.urgencies = urgencies();
    return {{.number = orders_.number, .wave = std::move(wave)}, std::move(muster.members)};
}

Call Replay::outline() const {
    return callOf(orders_.outline(), infinity);
}

std::optional<Call> Replay::call(const std::function<bool()>& mustStop) const {
    return stepsBetween(
               orders_.count(), [this](int from, int to) { return orders_.step(from, to); }, mustStop)
        .transform([&](exact::Matrix<double>&& steps) {
            Wave wave = orders_.outline();
            wave.steps = std::move(steps);
            const double longestTrip = wave.longestTrip();
            Call call = callOf(std::move(wave), longestTrip);
            call.situation.ridersAhead = roster_.ridersAfter(orders_.number);
            return call;
        });
}

bool Replay::gainsNothingByPostponing(const Wave& wave, const Decision& decision) const {
    if (rules().postponing == Postponing::Never) {
        return true;
    }
    if (!queue_.empty() || !postponed_.empty() || !plan_.unserved.empty()) {
        return false;
    }
    const std::vector<bool> isServed = servedBy(decision, orders_.count());
    if (!std::ranges::contains(isServed, false)) {
        return true;
    }
    const Reaches reaches(wave);
    // On any trip, in any company, and with room for the rounding that a trip is allowed.
    const auto mightLeaveFrom = [&](int order, int number) {
        const Ride ride{Duration(reaches.outward[order] - rounding), Duration(reaches.homeward[order] - rounding)};
        return (ride.out + ride.home).isLimited() && roster_.nextChance(orders_[order], ride, number, Waiting::Allowed);
    };
    const auto all = std::views::iota(0, orders_.count());
    const auto isNeedlesslyLeft = [&](int order) { return !isServed[order] && mightLeaveFrom(order, orders_.number); };
    // The minutes that an order has waited already are no part of a decision's cost.
    const auto isOfOtherWaves = [&](int order) {
        return rules().waveOf(orders_[order].orderedAt) != orders_.number || mightLeaveFrom(order, orders_.number + 1);
    };
    return std::ranges::none_of(all, isNeedlesslyLeft) || std::ranges::none_of(all, isOfOtherWaves);
}

Route Replay::routeOf(const Trip& trip) const {
    const std::string& depot = scenario_->depots.front().id;
    const double leaves = orders_.departure().value;
    Route route{.day = scenario_->days[day_], .events = {{EventKind::Start, depot, leaves, leaves}}};
    double minutes = 0;
    int from = orders_.count();
    for (const int order : trip.stops) {
        const Job& job = orders_[order];
        minutes += orders_.step(std::exchange(from, order), order);
        // The search has allowed its rounding.
        const Duration arrival(leaves + minutes);
        if (const Duration start = job.delivery.firstStartFrom(arrival, Duration(2 * rounding)); start > arrival) {
            minutes = start.value - leaves;
        }
        route.events.push_back(
            {EventKind::Deliver, job.id, leaves + minutes, leaves + minutes + job.delivery.service.value});
    }
    const double back = leaves + minutes + orders_.step(from, orders_.count());
    route.events.push_back({EventKind::End, depot, back, back});
    return route;
}

void Replay::carryOut(const Call& call, Decision decision) {
    std::ranges::sort(decision, {}, [](const Trip& trip) { return std::pair(trip.vehicleType, trip.stops.front()); });
    std::vector<int> taken(call.members.size());
    const auto earlier = std::ssize(plan_.routes);
    for (const Trip& trip : decision) {
        const VehicleType& vehicleType = call.situation.wave.vehicleTypes[trip.vehicleType];
        Route& route = plan_.routes.emplace_back(routeOf(trip));
        const Duration back(route.events.back().end);
        if (vehicleType.isOwn) {
            const Rider& rider = call.members[trip.vehicleType][taken[trip.vehicleType]++];
            roster_.send(rider, back);
            route.driver = scenario_->drivers[rider.row].id;
            route.unit = rider.unit;
        } else {
            route.driver = scenario_->drivers.back().id;
            route.unit = roster_.hire(orders_.departure(), back);
        }
        plan_.objective += vehicleType.tripWeight * (back - orders_.departure()).value;
        for (size_t stop = 0; stop < trip.stops.size(); ++stop) {
            plan_.objective += route.events[stop + 1].start - ownDepartureOf(rules(), orders_[trip.stops[stop]]).value;
        }
    }
    std::ranges::sort(plan_.routes.begin() + earlier, plan_.routes.end(), {},
                      [](const Route& route) { return std::tie(route.driver, route.unit); });
    const std::vector<bool> isServed = servedBy(decision, orders_.count());
    for (int order = 0; order < orders_.count(); ++order) {
        // With every rider idle, the search has found no way by other orders either.
        if (decision.empty() && !hasDirectLegs(*scenario_, orders_[order]) &&
            chanceOf(orders_.jobs[order], orders_.number) == orders_.number) {
            plan_.unserved.push_back({orders_[order].id, scenario_->days[day_]});
        } else if (!isServed[order]) {
            postpone(orders_.jobs[order], orders_.number + 1);
        }
    }
}

void Replay::addTo(Plan& plan) const {
    plan.objective += plan_.objective;
    plan.routes.insert(plan.routes.end(), plan_.routes.begin(), plan_.routes.end());
    plan.unserved.insert(plan.unserved.end(), plan_.unserved.begin(), plan_.unserved.end());
}

} // namespace routewright::dispatch
