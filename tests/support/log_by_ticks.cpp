#include "tests/support/log_by_ticks.h"

#include "travel/travel.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace routewright::testing {
namespace {

enum class Doing : std::uint8_t { Nothing, Break, Layover };

/// Times are in minutes.
struct LogState {
    int served = 0;
    int place = 0; ///< Where the truck is, or is driving to.
    int left = 0;
    bool isDue = false; ///< It has yet to stay or to serve there.
    Doing doing = Doing::Nothing;
    int pause = 0; ///< Of the break or the layover so far, or in the US of the time off the wheel.
    bool hasFirstPart = false;
    bool hasWorked = false;
    int uncounted = 0; ///< Of breaks that no work has followed yet.

    // With less of these, a state is plainly no worse.
    int wheel = 0;
    int driving = 0;
    int stint = 0;
    int week = 0;
    int work = 0;
    int stintWork = 0;
    int unpaused = 45; ///< What the stint's breaks lack of all that they could need.
    int used = 0;      ///< kWh below full.
    double cost = 0;

    [[nodiscard]] auto situation() const {
        return std::tuple(served, place, left, isDue, doing, pause, hasFirstPart, hasWorked, uncounted);
    }
    [[nodiscard]] bool isAsGoodAs(const LogState& b) const {
        return cost <= b.cost + 1e-9 && used <= b.used && wheel <= b.wheel && driving <= b.driving &&
               stint <= b.stint && week <= b.week && work <= b.work && stintWork <= b.stintWork &&
               unpaused <= b.unpaused;
    }
};

int minutesOf(Duration time) {
    return static_cast<int>(std::lround(std::min(time.value, 1e6)));
}

class LogSimulation {
public:
    LogSimulation(const Scenario& scenario, int tick)
        : scenario_(&scenario), driver_(&scenario.drivers.front()), tick_(tick) {
        byTick_.resize((minutesOf(driver_->shift.latest) / tick) + 1);
        const int first = minutesOf(driver_->shift.earliest);
        const int last = scenario.settings.departure == Departure::Free ? minutesOf(driver_->shift.latest) : first;
        const double used = driver_->isElectric() ? (driver_->battery - driver_->firstCharge()).value : 0;
        for (int now = first; now <= last; now += tick) {
            offer(now, {.place = driver_->startPlace,
                        .week = minutesOf(driver_->hoursUsed),
                        .used = static_cast<int>(used),
                        .cost = driver_->tariff.fixed.value});
        }
    }

    std::optional<double> run() && {
        for (size_t tick = 0; tick < byTick_.size(); ++tick) {
            now_ = static_cast<int>(tick) * tick_;
            for (std::vector<LogState>& open = byTick_[tick].open; !open.empty();) {
                const LogState state = open.back();
                open.pop_back();
                const std::vector<LogState>& alike = byTick_[tick].kept[state.situation()];
                if (std::ranges::any_of(alike, [&](const LogState& kept) { return state.isAsGoodAs(kept); })) {
                    goOn(state);
                }
            }
            byTick_[tick] = {};
        }
        return best_;
    }

private:
    struct Moment {
        std::vector<LogState> open;
        std::map<decltype(LogState().situation()), std::vector<LogState>> kept;
    };

    [[nodiscard]] bool isUs() const { return driver_->hoursRule == HoursRule::Us; }
    [[nodiscard]] bool isEu() const { return driver_->hoursRule == HoursRule::Eu; }
    [[nodiscard]] bool hasServedAll(const LogState& state) const { return state.served == std::ssize(scenario_->jobs); }
    [[nodiscard]] int goalOf(const LogState& state) const {
        return hasServedAll(state) ? driver_->endPlace.value_or(state.place)
                                   : scenario_->jobs[state.served].delivery.place;
    }

    void offer(int time, const LogState& state) {
        const bool isLate =
            !hasServedAll(state) && time > minutesOf(scenario_->jobs[state.served].delivery.window.latest);
        if (time / tick_ >= std::ssize(byTick_) || isLate || state.cost >= best_.value_or(INFINITY) ||
            (isEu() && (state.stint > 780 || state.work > 360))) {
            return;
        }
        Moment& moment = byTick_[time / tick_];
        std::vector<LogState>& alike = moment.kept[state.situation()];
        if (std::ranges::none_of(alike, [&](const LogState& other) { return other.isAsGoodAs(state); })) {
            std::erase_if(alike, [&](const LogState& other) { return state.isAsGoodAs(other); });
            alike.push_back(state);
            moment.open.push_back(state);
        }
    }

    /// Before anything but more of the same pause. False if it is a layover that is too short.
    [[nodiscard]] bool endPause(LogState& state) const {
        const Doing was = std::exchange(state.doing, Doing::Nothing);
        if (was == Doing::Layover) {
            return std::exchange(state.pause, 0) >= (isUs() ? 600 : 660);
        }
        const int length = isUs() ? 0 : std::exchange(state.pause, 0);
        if (const int needed = state.hasFirstPart ? 30 : 45; length >= 15 && state.hasWorked) {
            state.work = 0;
            state.uncounted = std::min(45, state.uncounted + length);
            state.wheel = length >= needed ? 0 : state.wheel;
            state.hasFirstPart = length < needed || length >= needed + 15;
        }
        return true;
    }

    void pass(LogState& state, int minutes) const {
        state.stint += driver_->hasLegalHours() ? minutes : 0;
        state.stint = std::min(state.stint, 900);
        state.cost += driver_->dutyPay.perMinute.value * minutes;
    }

    void stayOffWheel(LogState& state, int minutes) const {
        pass(state, minutes);
        if (isUs()) {
            state.pause = std::min(30, state.pause + minutes);
            state.wheel = state.pause == 30 ? 0 : state.wheel;
        }
    }

    void work(LogState& state, int minutes) const {
        state.week += isUs() ? minutes : 0;
        if (isEu()) {
            state.work += minutes;
            state.stintWork += minutes;
            state.unpaused = std::max(0, state.unpaused - std::exchange(state.uncounted, 0));
            state.hasWorked = true;
        }
    }

    [[nodiscard]] static bool hasHadItsBreaks(const LogState& state) {
        return 45 - state.unpaused >= (state.stintWork > 540 ? 45 : state.stintWork > 360 ? 30 : 0);
    }

    /// For a tick, with each amount of charge where the truck is at a recharger.
    void offerWithCharge(LogState state) {
        const auto recharger = std::ranges::find(scenario_->rechargers, state.place, &Recharger::place);
        const bool isThere = state.left == 0 && recharger != scenario_->rechargers.end();
        const double most = isThere ? std::min(recharger->power.value, driver_->chargePower.value) * tick_ : 0;
        offer(now_ + tick_, state);
        for (int taken = 1; taken <= most + 1e-6 && state.used > 0; ++taken) {
            --state.used;
            state.cost += recharger->price.value;
            offer(now_ + tick_, state);
        }
    }

    void goOn(const LogState& state) {
        LogState ended = state;
        const bool mayEnd = endPause(ended);
        const bool isAtGoal = state.left == 0 && state.place == goalOf(state);
        if (isAtGoal && hasServedAll(state) && (state.isDue || !driver_->endPlace)) {
            best_ = mayEnd && hasHadItsBreaks(ended) ? std::min(best_.value_or(INFINITY), state.cost) : best_;
            return;
        }
        if (state.isDue) {
            pauseOn(state, ended, mayEnd);
        }
        if (!mayEnd) {
            return;
        }
        if (state.left > 0) {
            drive(ended);
        } else if (isAtGoal && state.isDue) {
            serve(ended);
        } else {
            // The pause goes on, if the next is on the road.
            setOut(state, goalOf(state));
            for (const Recharger& recharger :
                 driver_->isElectric() ? scenario_->rechargers : std::vector<Recharger>()) {
                setOut(state, recharger.place);
            }
        }
    }

    void pauseOn(const LogState& state, const LogState& ended, bool mayEnd) {
        if (LogState next = state.doing == Doing::Break ? state : ended; mayEnd && driver_->hasLegalHours()) {
            next.doing = Doing::Break;
            stayOffWheel(next, tick_);
            next.pause = isEu() ? std::min(60, next.pause + tick_) : next.pause;
            offerWithCharge(next);
        }
        if (LogState next = ended; mayEnd && state.left == 0) {
            stayOffWheel(next, tick_);
            next.week += isUs() ? tick_ : 0;
            // Under legal hours, a break charges just as well.
            driver_->hasLegalHours() ? offer(now_ + tick_, next) : offerWithCharge(next);
        }
        if (LogState next = state; state.doing == Doing::Layover && state.pause < 1440) {
            next.pause += tick_;
            offerWithCharge(next);
        }
        if (mayEnd && scenario_->settings.allowsLayovers() && hasHadItsBreaks(ended)) {
            offerWithCharge({.served = state.served,
                             .place = state.place,
                             .left = state.left,
                             .isDue = true,
                             .doing = Doing::Layover,
                             .pause = tick_,
                             .week = state.week,
                             .used = state.used,
                             .cost = state.cost + driver_->layoverCost().value});
        }
    }

    void setOut(LogState state, int place) {
        const std::optional<Leg> leg = legBetween(*scenario_, driver_->mobility, state.place, place);
        if (!leg || place == state.place) {
            return;
        }
        // A layover that charges ends with its stay.
        if (state.doing == Doing::Layover && !endPause(state)) {
            return;
        }
        state.place = place;
        state.left = minutesOf(leg->duration);
        state.isDue = true;
        state.used +=
            driver_->isElectric() ? static_cast<int>(std::lround((driver_->consumption * leg->distance).value)) : 0;
        state.cost += (driver_->tariff.perDistance * leg->distance).value;
        if (state.used <= (driver_->battery - driver_->minCharge).value) {
            offer(now_, state);
        }
    }

    void drive(LogState state) {
        pass(state, tick_);
        work(state, tick_);
        state.left -= tick_;
        state.pause = 0;
        if (driver_->hasLegalHours()) {
            state.wheel += tick_;
            state.driving += tick_;
            state.week += isEu() ? tick_ : 0;
        }
        if (isUs() ? state.wheel <= 480 && state.driving <= 660 && state.stint <= 840 && state.week <= 4200
                   : state.wheel <= 270 && state.driving <= 540 && state.week <= 3360) {
            offer(now_ + tick_, state);
        }
    }

    void serve(LogState state) {
        const Visit& visit = scenario_->jobs[state.served].delivery;
        if (visit.firstStartFrom(Duration(now_)) == Duration(now_)) {
            stayOffWheel(state, minutesOf(visit.service));
            work(state, minutesOf(visit.service));
            ++state.served;
            state.isDue = false;
            offer(now_ + minutesOf(visit.service), state);
        }
    }

    const Scenario* scenario_;
    const Driver* driver_;
    int tick_;
    int now_ = 0;
    std::vector<Moment> byTick_;
    std::optional<double> best_;
};

} // namespace

std::optional<double> cheapestLogByTicks(const Scenario& scenario, int minutesPerTick) {
    return LogSimulation(scenario, minutesPerTick).run();
}

} // namespace routewright::testing
