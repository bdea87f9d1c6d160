#include "tests/support/random_waves.h"
#include "travel/travel.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace routewright::testing {
namespace {

constexpr Duration rounding(1e-6);

class Enumeration {
public:
    Enumeration(const Scenario& scenario, int waves)
        : scenario_(&scenario), rules_(&scenario.settings.waves), waves_(waves) {
        for (const Driver& driver : scenario.drivers) {
            const auto count = driver.isThirdParty ? std::ssize(scenario.jobs) : driver.count;
            for (int unit = 0; unit < count; ++unit) {
                riders_.push_back({&driver, unit < std::ssize(driver.backAt) ? driver.backAt[unit] : Duration()});
            }
        }
    }

    Optimum run() && {
        send(0, {.waiting = (1U << scenario_->jobs.size()) - 1});
        return {std::get<0>(best_), std::get<2>(best_)};
    }

private:
    struct Rider {
        const Driver* driver;
        Duration back;
    };

    struct Day {
        unsigned waiting = 0; ///< A bit for each order.
        int wavesWaited = 0;
        double cost = 0;
    };

    struct Way {
        int place = 0;
        Duration time;
        Load load;
        Load volume;
    };

    /// A turn is one rider at one wave.
    void send(size_t turn, const Day& day) {
        if (day.waiting == 0 || turn == waves_ * riders_.size()) {
            best_ = std::min(best_, {std::popcount(day.waiting), day.wavesWaited, day.cost});
            return;
        }
        const Rider& rider = riders_[turn % riders_.size()];
        const Depot& depot = scenario_->depots.front();
        const Duration leaves = departureAt(turn);
        // Once one hired rider stays, so do the rest.
        send(rider.driver->isThirdParty ? turn + riders_.size() - (turn % riders_.size()) : turn + 1, day);
        if (leaves + rounding >= max(max(rider.back, rider.driver->shift.earliest), depot.hours.earliest)) {
            for (int job = 0; job < std::ssize(scenario_->jobs); ++job) {
                visit(turn, day, {depot.place, leaves}, job);
            }
        }
    }

    void visit(size_t turn, Day day, Way way, int index) {
        const Job& job = scenario_->jobs[index];
        Rider& rider = riders_[turn % riders_.size()];
        const Driver& driver = *rider.driver;
        const int own = rules_->waveOf(job.orderedAt);
        const int waited = static_cast<int>(turn / riders_.size()) - own;
        const Duration arrival = way.time + rideBetween(way.place, job.delivery.place);
        const Duration start = max(arrival, job.delivery.window.earliest);
        way = {job.delivery.place, start + job.delivery.service, way.load + job.demand, way.volume + job.volume};
        const auto hasSkill = [&](const std::string& skill) { return std::ranges::contains(driver.skills, skill); };
        if (((day.waiting >> index) & 1U) == 0 || waited < 0 ||
            (waited > 0 && rules_->postponing == Postponing::Never) ||
            (start > arrival + rounding && scenario_->settings.waiting == Waiting::Forbidden) ||
            start > min(job.delivery.window.latest, rules_->departureOf(own) + rules_->maxDeliveryTime) + rounding ||
            way.load > driver.capacity || way.volume > driver.volumeCapacity ||
            !std::ranges::all_of(job.skills, hasSkill)) {
            return;
        }
        day = {day.waiting & ~(1U << index), day.wavesWaited + waited,
               day.cost + (start - rules_->departureOf(own)).value};
        for (int next = 0; next < std::ssize(scenario_->jobs); ++next) {
            visit(turn, day, way, next);
        }
        const Depot& depot = scenario_->depots.front();
        const Duration back = way.time + rideBetween(way.place, depot.place);
        const Duration leaves = departureAt(turn);
        if (back <= min(min(driver.shift.latest, depot.hours.latest), leaves + driver.maxDuration) + rounding) {
            day.cost += driver.isThirdParty ? rules_->thirdPartyWeight.value_or(0) * (back - leaves).value : 0;
            const Duration before = std::exchange(rider.back, driver.isThirdParty ? Duration() : back);
            send(turn + 1, day);
            rider.back = before;
        }
    }

    [[nodiscard]] Duration departureAt(size_t turn) const {
        return rules_->departureOf(static_cast<int>(turn / riders_.size()));
    }
    [[nodiscard]] Duration rideBetween(int from, int to) const {
        return legBetween(*scenario_, {}, from, to).value_or(Leg()).duration;
    }

    const Scenario* scenario_;
    const WaveRules* rules_;
    size_t waves_;
    std::vector<Rider> riders_;
    std::tuple<int, int, double> best_{std::numeric_limits<int>::max(), 0, 0};
};

} // namespace

Optimum exhaustiveWaves(const Scenario& scenario, int waves) {
    return Enumeration(scenario, waves).run();
}

} // namespace routewright::testing
