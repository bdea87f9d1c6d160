#include "models/dispatch/replay.h"

#include "travel/travel.h"

#include <algorithm>

namespace routewright::dispatch {
namespace {

/// Above the rounding that a trip is allowed, so that one that misses no wave by its own count is back for it.
constexpr Duration leeway(1e-6);

/// A row's further riders would never be sent.
constexpr int mostSpareRiders = 10'000;

Wave waveOf(const Scenario& scenario, std::span<const int> jobs) {
    const WaveRules& rules = scenario.settings.waves;
    Wave wave{.steps = exact::Matrix<double>(static_cast<int>(jobs.size()) + 1),
              .longestDelivery = rules.maxDeliveryTime.value,
              .interval = rules.interval.value};
    std::vector<Visit> visits;
    for (const int job : jobs) {
        visits.push_back(scenario.jobs[job].delivery);
        wave.demands.push_back(scenario.jobs[job].demand.value);
    }
    visits.push_back({.place = scenario.depots.front().place});
    const auto isPinned = [&](int job) { return scenario.jobs[job].pin.has_value(); };
    if (const auto pinned = static_cast<int>(std::ranges::count_if(jobs, isPinned)); pinned > 0) {
        for (const int job : jobs) {
            wave.urgencies.push_back(isPinned(job) ? wave.orderCount() - pinned + 1 : 1);
        }
    }
    const auto keepsLocks = [&](int from, int to) {
        return from == wave.depot() || to == wave.depot() ||
               rankOf(scenario.jobs[jobs[from]], false) <= rankOf(scenario.jobs[jobs[to]], false);
    };
    for (int from = 0; from <= wave.depot(); ++from) {
        for (int to = 0; to <= wave.depot(); ++to) {
            const std::optional<Leg> leg = legBetween(scenario, visits[from].place, visits[to].place);
            wave.steps(from, to) = leg && keepsLocks(from, to) &&
                                           isWithinMaxLeg(scenario, visits[from].place, visits[to].place, leg->distance)
                                       ? (visits[from].service + leg->duration).value
                                       : infinity;
        }
    }
    return wave;
}

} // namespace

Replay::Replay(const Scenario& scenario, int day) : scenario_(&scenario), day_(day), pins_(scenario) {
    int orders = 0;
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        if (const Job& job = scenario.jobs[row]; job.day == day) {
            waves_[scenario.settings.waves.waveOf(job.orderedAt)].push_back(row);
            ++orders;
            if (job.pin) {
                engagements_.insert({job.pin->driver, job.pin->unit, scenario.settings.waves.waveOf(job.orderedAt)});
            }
        }
    }
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        const Driver& driver = scenario.drivers[row];
        const auto known = static_cast<int>(driver.backAt.size());
        const int count = driver.isThirdParty || !driver.worksOn[day] ? 0 : driver.count;
        for (int unit = 1; unit <= std::min(count, known + orders + mostSpareRiders); ++unit) {
            if (driver.isPresent(unit)) {
                riders_.push_back({row, unit, unit <= known ? driver.backAt[unit - 1] : Duration()});
            }
        }
    }
}

Situation Replay::situation() const {
    const auto& [number, jobs] = *waves_.begin();
    Situation situation{.number = number, .wave = waveOf(*scenario_, jobs)};
    for (const Muster& own : muster(situation.wave)) {
        situation.wave.squads.push_back(own.squad);
    }
    for (int later = 1; later <= horizon; ++later) {
        const Duration leaves = scenario_->settings.waves.departureOf(number + later);
        situation.ridersAhead.push_back(static_cast<int>(
            std::ranges::count_if(riders_, [&](const Rider& rider) { return isReady(rider, leaves); })));
    }
    return situation;
}

bool Replay::isReady(const Rider& rider, Duration leaves) const {
    const TimeWindow shift = scenario_->drivers[rider.row].shift;
    return max(rider.back, shift.earliest) <= leaves + leeway && leaves <= shift.latest;
}

Squad Replay::limitsOf(const Rider& rider, double longestOfAny) const {
    const Driver& driver = scenario_->drivers[rider.row];
    const auto& [number, jobs] = *waves_.begin();
    Duration ends = min(driver.shift.latest, scenario_->depots.front().hours.latest);
    // A pin is the one thing that is known of later waves: its rider must be back for it.
    if (const auto next = engagements_.upper_bound({rider.row, rider.unit, number});
        next != engagements_.end() && (*next)[0] == rider.row && (*next)[1] == rider.unit) {
        ends = min(ends, scenario_->settings.waves.departureOf((*next)[2]));
    }
    const double longest = min(driver.maxDuration, ends - departure()).value;
    Squad squad{.capacity = driver.capacity.value, .longestTrip = longest < longestOfAny ? longest : infinity};
    for (size_t order = 0; !engagements_.empty() && order < jobs.size(); ++order) {
        squad.barred.push_back(!pins_.mayTake(rider.row, rider.unit, scenario_->jobs[jobs[order]]));
    }
    return squad;
}

std::vector<Replay::Muster> Replay::muster(const Wave& wave) const {
    const TimeWindow hours = scenario_->depots.front().hours;
    if (departure() < hours.earliest - leeway || departure() > hours.latest) {
        return {};
    }
    const double longestOfAny = wave.longestTrip();
    std::map<std::tuple<double, double, std::vector<bool>>, Muster> alike;
    for (int index = 0; index < std::ssize(riders_); ++index) {
        if (isReady(riders_[index], departure())) {
            const Squad limits = limitsOf(riders_[index], longestOfAny);
            Muster& own = alike.try_emplace({limits.capacity, limits.longestTrip, limits.barred}, limits).first->second;
            own.members.push_back(index);
            ++own.squad.count;
        }
    }
    std::vector<Muster> musters;
    for (auto& [limits, own] : alike) {
        std::ranges::stable_sort(own.members, {}, [&](int index) { return riders_[index].back; });
        musters.push_back(std::move(own));
    }
    if (const int last = static_cast<int>(scenario_->drivers.size()) - 1; scenario_->drivers[last].isThirdParty) {
        Squad& squad = musters.emplace_back(limitsOf({.row = last}, longestOfAny)).squad;
        squad.count = wave.orderCount();
        squad.tripWeight = scenario_->settings.waves.thirdPartyWeight.value_or(0);
        squad.isOwn = false;
    }
    return musters;
}

void Replay::carryOut(const Wave& wave, Decision decision) {
    const std::vector<Muster> musters = muster(wave);
    std::ranges::sort(decision, {}, [](const Trip& trip) { return std::pair(trip.squad, trip.stops.front()); });
    std::vector<int> taken(musters.size());
    std::vector<bool> isServed(wave.orderCount());
    const auto earlier = std::ssize(plan_.routes);
    for (const Trip& trip : decision) {
        const Muster& own = musters[trip.squad];
        send(own.squad.isOwn ? riders_[own.members[taken[trip.squad]++]] : hire(), wave, trip);
        for (const int order : trip.stops) {
            isServed[order] = true;
        }
    }
    std::ranges::sort(plan_.routes.begin() + earlier, plan_.routes.end(), {},
                      [](const Route& route) { return std::tie(route.driver, route.unit); });
    plan_.objective += wave.scoreOf(decision).cost;
    for (int order = 0; order < wave.orderCount(); ++order) {
        if (!isServed[order]) {
            plan_.unserved.push_back({scenario_->jobs[waves_.begin()->second[order]].id, scenario_->days[day_]});
        }
    }
    waves_.erase(waves_.begin());
}

/// A number is used again once its trip is over.
Replay::Rider& Replay::hire() {
    const auto idle = std::ranges::find_if(hired_, [&](const Rider& rider) { return rider.back < departure(); });
    return idle != hired_.end() ? *idle
                                : hired_.emplace_back(static_cast<int>(scenario_->drivers.size()) - 1,
                                                      static_cast<int>(hired_.size()) + 1);
}

void Replay::send(Rider& rider, const Wave& wave, const Trip& trip) {
    const std::string& depot = scenario_->depots.front().id;
    const double leaves = departure().value;
    Route route{scenario_->drivers[rider.row].id, rider.unit, scenario_->days[day_]};
    route.events.push_back({EventKind::Start, depot, leaves, leaves});
    double minutes = 0;
    int from = wave.depot();
    for (const int order : trip.stops) {
        const Job& job = scenario_->jobs[waves_.begin()->second[order]];
        minutes += wave.steps(std::exchange(from, order), order);
        route.events.push_back(
            {EventKind::Deliver, job.id, leaves + minutes, leaves + minutes + job.delivery.service.value});
    }
    rider.back = Duration(leaves + minutes + wave.steps(from, wave.depot()));
    route.events.push_back({EventKind::End, depot, rider.back.value, rider.back.value});
    plan_.routes.push_back(std::move(route));
}

void Replay::addTo(Plan& plan) const {
    plan.objective += plan_.objective;
    plan.routes.insert(plan.routes.end(), plan_.routes.begin(), plan_.routes.end());
    plan.unserved.insert(plan.unserved.end(), plan_.unserved.begin(), plan_.unserved.end());
}

} // namespace routewright::dispatch
