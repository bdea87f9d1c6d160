#include "dispatch/roster.h"

#include "domain/waves.h"
#include "solver/pins.h"

#include <map>
#include <numeric>
#include <ranges>

namespace routewright::dispatch {
namespace {

/// Below the rounding that a trip is allowed, so that a chance is a real one.
constexpr Duration leeway(rounding / 2);

constexpr int mostSpareRiders = 10'000;

bool isPinnedTo(const Job& job, int row, int unit) {
    return job.pin && job.pin->driver == row && job.pin->unit == unit;
}

/// Of a trip with those orders, the locked ones first and then always the nearest.
Duration lengthOfTrip(const WaveOrders& orders, std::vector<int> stops) {
    Duration time = orders.departure();
    int from = orders.count();
    while (!stops.empty()) {
        const auto next = std::ranges::min_element(
            stops, {}, [&](int order) { return std::pair(rankOf(orders[order], false), orders.step(from, order)); });
        time = orders[*next].delivery.firstStartFrom(time + Duration(orders.step(from, *next)));
        from = *next;
        stops.erase(next);
    }
    return time + Duration(orders.step(from, orders.count())) - orders.departure();
}

} // namespace

Roster::Roster(const Scenario& scenario, int day, std::span<const int> jobs, Duration curfew)
    : scenario_(&scenario), curfew_(curfew) {
    std::map<int, std::set<int>> named;
    for (const int index : jobs) {
        const Job& job = scenario.jobs[index];
        const int wave = scenario.settings.waves.waveOf(job.orderedAt);
        lastWave_ = std::max(lastWave_, wave);
        if (job.pin && job.pin->unit > 0) {
            named[job.pin->driver].insert(job.pin->unit);
            engage(job, wave);
        }
    }
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (scenario.drivers[row].worksOn[day]) {
            addWorkerPools(row, named[row], jobs.size());
        }
    }
}

void Roster::addWorkerPools(int row, const std::set<int>& named, size_t orders) {
    const Driver& driver = scenario_->drivers[row];
    const auto riderOf = [&](int unit) {
        return Rider{unit <= std::ssize(driver.backAt) ? driver.backAt[unit - 1] : Duration(), row, unit};
    };
    WorkerPool others{.row = row};
    const size_t wanted = driver.isThirdParty ? 1 : driver.backAt.size() + orders;
    int unit = 1;
    for (; unit <= driver.count && others.riders.size() < wanted; ++unit) {
        if (driver.isPresent(unit) && !named.contains(unit)) {
            others.riders.insert(riderOf(unit));
        }
    }
    const auto absentBefore = std::ranges::lower_bound(driver.absentUnits, unit) - driver.absentUnits.begin();
    others.spare = std::min(driver.presentCount() - (unit - 1 - static_cast<int>(absentBefore)), mostSpareRiders);
    if (!others.riders.empty()) {
        workerPools_.push_back(std::move(others));
    }
    for (const int own : named) {
        if (driver.isPresent(own)) {
            workerPools_.push_back({row, own, {riderOf(own)}});
        }
    }
}

Duration Roster::startOf(const WorkerPool& workerPool, const Rider& rider) const {
    return max(max(rider.back, driverOf(workerPool).shift.earliest), scenario_->depots.front().hours.earliest);
}

Duration Roster::endOf(const WorkerPool& workerPool, int wave) const {
    const Duration ends = min(driverOf(workerPool).shift.latest, scenario_->depots.front().hours.latest);
    return wave > lastWave_ ? min(ends, curfew_) : ends;
}

bool Roster::isReady(const WorkerPool& workerPool, const Rider& rider, int wave) const {
    const WaveRules& rules = scenario_->settings.waves;
    return firstWaveFrom(rules, startOf(workerPool, rider)) <= wave &&
           rules.departureOf(wave) <= endOf(workerPool, wave);
}

bool Roster::mayTake(const WorkerPool& workerPool, const Job& job) const {
    const auto hasSkill = [&](const std::string& skill) {
        return std::ranges::contains(driverOf(workerPool).skills, skill);
    };
    return (!job.pin || isPinnedTo(job, workerPool.row, 0) || isPinnedTo(job, workerPool.row, workerPool.unit)) &&
           std::ranges::all_of(job.skills, hasSkill);
}

std::optional<int> Roster::nextStaffed(int wave) const {
    std::optional<int> first;
    for (const WorkerPool& workerPool : workerPools_) {
        const Rider& rider = *workerPool.riders.begin();
        const int own = std::max(wave, firstWaveFrom(scenario_->settings.waves, startOf(workerPool, rider)));
        if (isReady(workerPool, rider, own)) {
            first = std::min(own, first.value_or(own));
        }
    }
    return first;
}

std::optional<int> Roster::nextChance(const Job& job, Ride ride, int wave, Waiting waiting) const {
    const WaveRules& rules = scenario_->settings.waves;

    const Duration closes = latestStartOf(rules, job);
    std::optional<int> first;
    for (auto workerPool = workerPools_.begin(); workerPool != workerPools_.end() && first != wave; ++workerPool) {
        const Driver& driver = driverOf(*workerPool);
        const auto isTooLarge = [&](int kind) { return job.demandOf(kind) > driver.capacityOf(kind) + Load(rounding); };
        if (!mayTake(*workerPool, job) ||
            std::ranges::any_of(std::views::iota(0, scenario_->loadKindCount()), isTooLarge)) {
            continue;
        }
        for (const TimeWindow open :
             job.delivery.windows.empty() ? std::span(&job.delivery.window, 1) : job.delivery.windows) {
            const Duration opens = max(open.earliest, job.delivery.window.earliest);
            const Duration notTooEarly =
                waiting == Waiting::Allowed ? opens + ride.home - driver.maxDuration : opens - ride.out;
            const int own = std::max(
                wave, firstWaveFrom(rules, max(startOf(*workerPool, *workerPool->riders.begin()), notTooEarly)));
            const Duration leaves = rules.departureOf(own);
            const Duration start = max(leaves + ride.out, opens);
            if (start <= min(closes, open.latest) + leeway &&
                start + ride.home <= min(endOf(*workerPool, own), leaves + driver.maxDuration) + leeway) {
                first = std::min(own, first.value_or(own));
            }
        }
    }
    return first;
}

/// A pin is the one thing that is known of later waves: its rider must be back for it. Where orders can wait, those
/// that are pinned to the rider now come first.
Duration Roster::dueBack(const WorkerPool& workerPool, const WaveOrders& orders) const {
    const WaveRules& rules = scenario_->settings.waves;
    const auto next = engagements_.upper_bound({workerPool.row, workerPool.unit, orders.number});
    if (next == engagements_.end() || (*next)[0] != workerPool.row || (*next)[1] != workerPool.unit) {
        return Duration::unlimited();
    }
    std::vector<int> pinned;
    for (int order = 0; order < orders.count() && rules.postponing != Postponing::Never; ++order) {
        if (isPinnedTo(orders[order], workerPool.row, workerPool.unit)) {
            pinned.push_back(order);
        }
    }
    // The nearest of so many takes too long to find, and their trip misses the wave in any case.
    constexpr size_t mostTimed = 100;
    const Duration length = pinned.size() > mostTimed ? Duration::unlimited() : lengthOfTrip(orders, pinned);
    return rules.departureOf(std::max((*next)[2], firstWaveFrom(rules, orders.departure() + length)));
}

/// Empty if the worker pool may take them all. Only the `choosy` have a pin or need a skill.
std::vector<bool> Roster::barredFrom(const WorkerPool& workerPool, const WaveOrders& orders,
                                     std::span<const int> choosy) const {
    const auto isOwn = [&](int order) {
        return workerPool.unit > 0 && isPinnedTo(orders[order], workerPool.row, workerPool.unit);
    };
    const bool isClosed = std::ranges::any_of(
        choosy, [&](int order) { return isOwn(order) && orders[order].pin.value_or(Pin()).closesRoute; });
    std::vector<bool> barred(choosy.empty() ? 0 : orders.count(), isClosed);
    bool isAnyBarred = isClosed;
    for (const int order : choosy) {
        const bool isBarred = !mayTake(workerPool, orders[order]) || (isClosed && !isOwn(order));
        barred[order] = isBarred;
        isAnyBarred = isAnyBarred || isBarred;
    }
    return isAnyBarred ? barred : std::vector<bool>();
}

Muster Roster::muster(const WaveOrders& orders, double longestTrip) const {
    std::vector<int> choosy;
    std::ranges::copy_if(std::views::iota(0, orders.count()), std::back_inserter(choosy),
                         [&](int order) { return orders[order].pin || !orders[order].skills.empty(); });
    const std::vector<int> kinds = orders.bulkKinds();
    using Limits = std::tuple<bool, double, Bulk, double, std::vector<bool>>;
    std::map<Limits, std::vector<Rider>> alike;
    for (const WorkerPool& workerPool : workerPools_) {
        if (!isReady(workerPool, *workerPool.riders.begin(), orders.number)) {
            continue;
        }
        const Driver& driver = driverOf(workerPool);
        const Duration longest =
            min(driver.maxDuration,
                min(endOf(workerPool, orders.number), dueBack(workerPool, orders)) - orders.departure());
        std::vector<Rider>& members =
            alike[{driver.isThirdParty, driver.capacity.value,
                   bulkOf(kinds, [&](int kind) { return driver.capacityOf(kind); }),
                   longest.value < longestTrip ? longest.value : infinity, barredFrom(workerPool, orders, choosy)}];
        const auto isHere = [&](const Rider& rider) {
            return !driver.isThirdParty && isReady(workerPool, rider, orders.number);
        };
        std::ranges::copy(workerPool.riders | std::views::take(orders.count()) | std::views::take_while(isHere),
                          std::back_inserter(members));
    }
    Muster muster;
    for (auto& [limits, members] : alike) {
        const auto& [isHired, capacity, room, longest, barred] = limits;
        muster.vehicleTypes.push_back(
            {.count = isHired ? orders.count() : static_cast<int>(members.size()),
             .capacity = capacity,
             .longestTrip = longest,
             .tripWeight = isHired ? scenario_->settings.waves.thirdPartyWeight.value_or(0) : 0,
             .isOwn = !isHired,
             .barred = barred,
             .room = room});
        std::ranges::sort(members, std::less());
        muster.members.push_back(std::move(members));
    }
    return muster;
}

int Roster::readyFor(int wave, int most) const {
    int count = 0;
    for (const WorkerPool& workerPool : workerPools_) {
        for (auto rider = workerPool.riders.begin();
             rider != workerPool.riders.end() && count < most && isReady(workerPool, *rider, wave); ++rider) {
            count = driverOf(workerPool).isThirdParty ? most : count + 1;
        }
    }
    return count;
}

std::vector<int> Roster::ridersAfter(int wave) const {
    const WaveRules& rules = scenario_->settings.waves;
    std::vector<int> riders(horizon);
    for (const WorkerPool& workerPool : workerPools_) {
        const TimeWindow shift = driverOf(workerPool).shift;
        const auto lagOf = [&](Duration back) {
            return std::clamp(firstWaveFrom(rules, max(back, shift.earliest)) - wave - 1, 0, horizon);
        };
        std::vector<int> returning(horizon + 1);
        returning[lagOf(Duration())] = workerPool.spare;
        for (const Rider& rider : workerPool.riders) {
            ++returning[lagOf(rider.back)];
        }
        std::partial_sum(returning.begin(), returning.end(), returning.begin());
        for (int lag = 0; lag < horizon && !driverOf(workerPool).isThirdParty; ++lag) {
            riders[lag] += rules.departureOf(wave + 1 + lag) <= shift.latest ? returning[lag] : 0;
        }
    }
    return riders;
}

void Roster::engage(const Job& job, int wave) {
    if (job.pin && job.pin->unit > 0) {
        engagements_.insert({job.pin->driver, job.pin->unit, wave});
    }
}

void Roster::send(const Rider& rider, Duration back) {
    const auto keyOf = [](const WorkerPool& workerPool) { return std::pair(workerPool.row, workerPool.unit); };
    auto workerPool = std::ranges::lower_bound(workerPools_, std::pair(rider.row, rider.unit), {}, keyOf);
    if (workerPool == workerPools_.end() || keyOf(*workerPool) != std::pair(rider.row, rider.unit)) {
        workerPool = std::ranges::lower_bound(workerPools_, std::pair(rider.row, 0), {}, keyOf);
    }
    workerPool->riders.erase(rider);
    workerPool->riders.insert({back, rider.row, rider.unit});
}

int Roster::hire(Duration leaves, Duration back) {
    while (!hiredAndOut_.empty() && hiredAndOut_.begin()->back < leaves) {
        hiredAndBack_.insert(hiredAndOut_.extract(hiredAndOut_.begin()).value().unit);
    }
    const int unit = hiredAndBack_.empty() ? static_cast<int>(hiredAndOut_.size()) + 1
                                           : hiredAndBack_.extract(hiredAndBack_.begin()).value();
    hiredAndOut_.insert({.back = back, .unit = unit});
    return unit;
}

} // namespace routewright::dispatch
