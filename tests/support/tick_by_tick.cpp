#include "tests/support/tick_by_tick.h"

#include "travel/travel.h"

#include <algorithm>
#include <cmath>
#include <ranges>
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

    int paid = 0;              ///< Only where it has a price.
    int awake = 0;             ///< Since the last pause that counts for break_after.
    int paused = 0;            ///< Minutes in a row, up to the length of such a pause.
    int breaks = 0;            ///< A bit for each that is taken or needless.
    bool isAtSameDoor = false; ///< As the stop before.

    [[nodiscard]] std::int64_t situation() const {
        std::int64_t key = 0;
        for (const int part : {served, place, left, used, paused, breaks,
                               (isDue ? 1 : 0) + (isParked ? 2 : 0) + (isAtSameDoor ? 4 : 0)}) {
            key = (key * 256) + part;
        }
        return key;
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
            State state{.now = now, .place = driver.startPlace, .departure = driver.maxDuration.isLimited() ? now : 0};
            for (int bit = 1; const Break& own : driver.breaks) {
                state.breaks |= now >= whole(own.window.earliest + own.length) ? bit : 0;
                bit *= 2;
            }
            if (driver.isOccasional() || now >= whole(releaseFrom(0))) {
                offer(state, 0);
            }
        }
    }

    std::optional<double> run() && {
        for (std::vector<std::pair<State, double>>& states : byMinute_) {
            std::ranges::sort(states, std::greater(),
                              [](const auto& entry) { return std::pair(entry.second, entry.first.work); });
            std::unordered_map<std::int64_t, std::vector<std::pair<State, double>>> done;
            while (!states.empty()) {
                const auto [state, cost] = states.back();
                states.pop_back();
                // In the same situation, less work and a later departure are plainly no worse.
                auto& alike = done[state.situation()];
                if (std::ranges::none_of(alike, [&](const auto& other) {
                        return other.second <= cost && other.first.work <= state.work &&
                               other.first.paid <= state.paid && other.first.awake <= state.awake &&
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
        const bool isBreakOverdue =
            std::ranges::any_of(std::views::iota(0, static_cast<int>(driver_->breaks.size())), [&](int index) {
                return ((state.breaks >> index) & 1) == 0 && state.now > whole(driver_->breaks[index].window.latest);
            });
        if (state.now <= closes_ && !isTooLate && !isBreakOverdue &&
            (state.paused > 0 || state.awake <= whole(driver_->breakAfter)) &&
            state.work <= whole(scenario_->settings.maxWork) &&
            state.now - state.departure <= whole(driver_->maxDuration) && cost < best_.value_or(INFINITY)) {
            byMinute_[state.now].emplace_back(state, cost);
        }
    }

    /// Of the goods for the calls from that one up to the next reload.
    [[nodiscard]] Duration releaseFrom(size_t first) const {
        Duration release;
        for (const Call call :
             calls_.subspan(first) | std::views::take_while([](Call own) { return !isReload(own); })) {
            release = call.job < 0 ? release : max(release, scenario_->jobs[call.job].release);
        }
        return release;
    }

    /// For all but a pause. False if the driver is overdue for one.
    bool spend(State& state, int minutes, bool isWork) const {
        const bool isRested = state.awake <= whole(driver_->breakAfter);
        state.now += minutes;
        state.work += isWork ? minutes : 0;
        state.paid += isPaid_ ? minutes : 0;
        state.awake += driver_->breakAfter.isLimited() ? minutes : 0;
        state.paused = 0;
        return isRested;
    }

    void pause(State& state, int minutes, bool isBreak) const {
        state.now += minutes;
        state.paid += isPaid_ && isBreak ? minutes : 0;
        if (driver_->breakAfter.isLimited()) {
            state.paused = std::min(state.paused + minutes, whole(driver_->restLength));
            state.awake = state.paused == whole(driver_->restLength) ? 0 : state.awake + minutes;
        }
    }

    [[nodiscard]] double payAt(const State& state) const {
        const DutyPay& pay = driver_->dutyPay;
        const double overtime = std::max({0.0, state.paid - pay.overtimeAfter.value,
                                          std::min<double>(state.paid, state.now - pay.overtimeFrom.value)});
        return (pay.perMinute.value * state.paid) + (pay.overtimeRate.value * overtime) +
               (scenario_->settings.balanceCost * std::pow(state.paid / 60.0, 2));
    }

    [[nodiscard]] bool hasServedAll(const State& state) const { return state.served == std::ssize(calls_); }

    [[nodiscard]] Visit nextVisit(const State& state) const {
        if (hasServedAll(state)) {
            return {.place = driver_->endPlace.value_or(state.place)};
        }
        if (const int job = calls_[state.served].job; job < 0) {
            const Duration length = isReload(calls_[state.served]) ? driver_->reloadTime : Duration();
            const TimeWindow hours = scenario_->depots[~job].hours;
            return {scenario_->depots[~job].place,
                    {max(hours.earliest, releaseFrom(state.served + 1) - length), hours.latest - length},
                    length};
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
            if (state.awake <= whole(driver_->breakAfter)) {
                best_ = std::min(best_.value_or(INFINITY), cost + payAt(state));
            }
        } else if (!state.isDue) {
            if (state.isParked) {
                State next = state;
                spend(next, 1, false);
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
        const std::optional<Leg> leg = legBetween(*scenario_, driver_->mobility, state.place, place);
        const bool touchesDepot = scenario_->places[state.place].isDepot || scenario_->places[place].isDepot;
        if (!leg || (!touchesDepot && leg->distance > scenario_->settings.maxLeg)) {
            return;
        }
        state.isAtSameDoor = scenario_->places[state.place].position == scenario_->places[place].position;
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
        if (State next = state;
            (state.left > 0 || scenario_->settings.waiting == Waiting::Allowed) && spend(next, 1, true)) {
            next.left = std::max(0, next.left - 1);
            offer(next, cost);
        }
        if (State next = state; driver_->takesBreaks()) {
            pause(next, 1, true);
            offer(next, cost);
        }
        for (int index = 0; index < std::ssize(driver_->breaks); ++index) {
            if (State next = state;
                ((state.breaks >> index) & 1) == 0 && state.now >= whole(driver_->breaks[index].window.earliest)) {
                pause(next, whole(driver_->breaks[index].length), true);
                next.breaks |= 1 << index;
                offer(next, cost);
            }
        }
        for (int rest = whole(scenario_->settings.minLayover);
             scenario_->settings.allowsLayovers() && rest <= whole(scenario_->settings.maxLayover); ++rest) {
            State next = state;
            pause(next, rest, false);
            next.work = 0;
            offer(next, cost + driver_->tariff.fixed.value);
        }
    }

    void arrive(State state, double cost) {
        state.isDue = false;
        if (const auto recharger = std::ranges::find(scenario_->rechargers, state.place, &Recharger::place);
            recharger != scenario_->rechargers.end()) {
            state.isParked = true;
            if (spend(state, whole(Duration(std::exchange(state.used, 0) / recharger->power.value)), false)) {
                offer(state, cost);
            }
            return;
        }
        const Visit visit = nextVisit(state);
        const Cost delay = delayCostAt(state, state.now);
        const auto isOpen = [&](TimeWindow open) {
            return state.now >= whole(open.earliest) && state.now <= whole(open.latest);
        };
        const Duration setup = state.isAtSameDoor ? Duration() : visit.setup;
        if (state.now >= whole(visit.window.earliest) && delay.isLimited() &&
            (visit.windows.empty() || std::ranges::any_of(visit.windows, isOpen)) &&
            spend(state, whole(setup + visit.service), true)) {
            ++state.served;
            offer(state, cost + (delay + driver_->tariff.perMinute * setup).value);
        }
    }

    const Scenario* scenario_;
    const Driver* driver_;
    std::span<const Call> calls_;
    bool isPaid_ = !driver_->dutyPay.isFree() || scenario_->settings.balanceCost > 0;
    int closes_ = 0;
    std::vector<std::vector<std::pair<State, double>>> byMinute_;
    std::optional<double> best_;
};

} // namespace

std::optional<double> cheapestByTicks(const Scenario& scenario, const Driver& driver, std::span<const Call> calls) {
    return Simulation(scenario, driver, calls).run();
}

} // namespace routewright::testing
