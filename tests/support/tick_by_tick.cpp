#include "tests/support/tick_by_tick.h"

#include "travel/travel.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace routewright::testing {
namespace {

struct State {
    int now = 0;
    int served = 0;
    int place = 0;         ///< Where the truck is, or is driving to.
    int left = 0;          ///< Minutes of driving.
    bool isDue = false;    ///< It has yet to recharge or serve there.
    bool isParked = false; ///< At a recharger, with a full battery.
    int work = 0;
    int used = 0;
    int driven = 0;    ///< Only where the distance is limited.
    int departure = 0; ///< Only where the duration is limited.

    [[nodiscard]] int situation() const {
        return (((((((served * 32) + place) * 256) + left) * 256) + used) * 4) + (isDue ? 1 : 0) + (isParked ? 2 : 0);
    }
};

int whole(Duration duration) {
    return static_cast<int>(std::lround(std::min(duration.value, 1e6)));
}

class Simulation {
public:
    Simulation(const Scenario& scenario, const Driver& driver, std::span<const Call> calls)
        : scenario_(&scenario), driver_(&driver), calls_(calls) {
        const int opens = whole(max(driver.shift.earliest,
                                    driver.homeDepot ? scenario.depots[*driver.homeDepot].hours.earliest : Duration()));
        closes_ = whole(min(driver.shift.latest,
                            driver.endDepot ? scenario.depots[*driver.endDepot].hours.latest : Duration::unlimited()));
        byMinute_.resize(closes_ + 1);
        for (int now = opens; now <= (scenario.settings.departure == Departure::Free ? closes_ : opens); ++now) {
            offer({.now = now, .place = driver.startPlace, .departure = driver.maxDuration.isLimited() ? now : 0}, 0);
        }
    }

    std::optional<double> run() && {
        for (std::vector<std::pair<State, double>>& states : byMinute_) {
            std::ranges::sort(states, std::greater(),
                              [](const auto& entry) { return std::pair(entry.second, entry.first.work); });
            std::unordered_map<int, std::vector<std::pair<State, double>>> done;
            while (!states.empty()) {
                const auto [state, cost] = states.back();
                states.pop_back();
                // In the same situation, less work and a later departure are plainly no worse.
                auto& alike = done[state.situation()];
                if (std::ranges::none_of(alike, [&](const auto& other) {
                        return other.second <= cost && other.first.work <= state.work &&
                               other.first.driven <= state.driven && other.first.departure >= state.departure;
                    })) {
                    alike.emplace_back(state, cost);
                    goOn(state, cost);
                }
            }
        }
        return best_;
    }

private:
    void offer(const State& state, double cost) {
        const bool isTooLate = !delayCostAt(state, state.now + state.left).isLimited();
        if (state.now <= closes_ && !isTooLate && state.work <= whole(scenario_->settings.maxWork) &&
            state.now - state.departure <= whole(driver_->maxDuration) && cost < best_.value_or(INFINITY)) {
            byMinute_[state.now].emplace_back(state, cost);
        }
    }

    [[nodiscard]] bool hasServedAll(const State& state) const { return state.served == std::ssize(calls_); }

    [[nodiscard]] Visit nextVisit(const State& state) const {
        if (hasServedAll(state)) {
            return {.place = driver_->endPlace.value_or(state.place)};
        }
        if (const int job = calls_[state.served].job; job < 0) {
            return {scenario_->depots[~job].place, scenario_->depots[~job].hours};
        }
        const Job& job = scenario_->jobs[calls_[state.served].job];
        return calls_[state.served].isPickup ? job.pickup.value_or(Visit{}) : job.delivery;
    }

    [[nodiscard]] Cost delayCostAt(const State& state, int time) const {
        const Duration delay = Duration(time) - nextVisit(state).window.latest;
        if (hasServedAll(state) || calls_[state.served].job < 0) {
            return delay > Duration() ? Cost::unlimited() : Cost();
        }
        return delayCost(scenario_->settings, scenario_->jobs[calls_[state.served].job], calls_[state.served], delay);
    }

    void goOn(const State& state, double cost) {
        if (hasServedAll(state) && (!driver_->endPlace || (state.place == *driver_->endPlace && state.left == 0))) {
            best_ = std::min(best_.value_or(cost), cost);
        } else if (!state.isDue) {
            if (state.isParked) {
                State next = state;
                ++next.now;
                offer(next, cost);
            }
            setOut(state, cost, nextVisit(state).place);
            for (const Recharger& recharger :
                 driver_->isElectric() ? std::span(scenario_->rechargers) : std::span<const Recharger>()) {
                setOut(state, cost, recharger.place);
            }
        } else {
            passTime(state, cost);
            if (state.left == 0) {
                arrive(state, cost);
            }
        }
    }

    void setOut(State state, double cost, int place) {
        const std::optional<Leg> leg = legBetween(*scenario_, state.place, place);
        const bool touchesDepot = scenario_->places[state.place].isDepot || scenario_->places[place].isDepot;
        if (!leg || (!touchesDepot && leg->distance > scenario_->settings.maxLeg)) {
            return;
        }
        state.place = place;
        state.left = whole(leg->duration);
        state.isDue = true;
        state.isParked = false;
        state.used += driver_->isElectric() ? static_cast<int>((driver_->consumption * leg->distance).value) : 0;
        state.driven += driver_->maxDistance.isLimited() ? static_cast<int>(leg->distance.value) : 0;
        if (state.used <= driver_->battery.value && state.driven <= driver_->maxDistance.value) {
            offer(state,
                  cost +
                      (driver_->tariff.perDistance * leg->distance + driver_->tariff.perMinute * leg->duration).value);
        }
    }

    void passTime(const State& state, double cost) {
        if (state.left > 0 || scenario_->settings.waiting == Waiting::Allowed) {
            State next = state;
            ++next.now;
            ++next.work;
            next.left = std::max(0, next.left - 1);
            offer(next, cost);
        }
        for (int rest = whole(scenario_->settings.minLayover);
             scenario_->settings.allowsLayovers() && rest <= whole(scenario_->settings.maxLayover); ++rest) {
            State next = state;
            next.now += rest;
            next.work = 0;
            offer(next, cost + driver_->tariff.fixed.value);
        }
    }

    void arrive(State state, double cost) {
        state.isDue = false;
        if (const auto recharger = std::ranges::find(scenario_->rechargers, state.place, &Recharger::place);
            recharger != scenario_->rechargers.end()) {
            state.now += whole(Duration(std::exchange(state.used, 0) / recharger->power.value));
            state.isParked = true;
            offer(state, cost);
            return;
        }
        const Visit visit = nextVisit(state);
        const Cost delay = delayCostAt(state, state.now);
        if (state.now >= whole(visit.window.earliest) && delay.isLimited()) {
            state.now += whole(visit.service);
            state.work += whole(visit.service);
            ++state.served;
            offer(state, cost + delay.value);
        }
    }

    const Scenario* scenario_;
    const Driver* driver_;
    std::span<const Call> calls_;
    int closes_ = 0;
    std::vector<std::vector<std::pair<State, double>>> byMinute_;
    std::optional<double> best_;
};

} // namespace

std::optional<double> cheapestByTicks(const Scenario& scenario, const Driver& driver, std::span<const Call> calls) {
    return Simulation(scenario, driver, calls).run();
}

} // namespace routewright::testing
