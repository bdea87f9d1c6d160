#include "check/wave_figures.h"

#include "domain/waves.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace routewright {
namespace {

/// Far below the checker's tolerance, which would count a rider as back whom no policy could send.
constexpr Duration rounding(1e-6);

bool isOnDuty(const Driver& driver, int day, Duration leaves) {
    return !driver.isThirdParty && driver.worksOn[day] && driver.shift.earliest <= leaves + rounding &&
           leaves <= driver.shift.latest;
}

/// After the riders on the plan's own trips have been counted as still out.
void countRiders(const Scenario& scenario, WaveFigures& wave) {
    const Duration leaves = scenario.settings.waves.departureOf(wave.number);
    for (const Driver& driver : scenario.drivers) {
        if (isOnDuty(driver, wave.day, leaves)) {
            wave.available += driver.presentCount();
            for (int unit = 1; unit <= std::ssize(driver.backAt); ++unit) {
                wave.stillOut += driver.isPresent(unit) && driver.backAt[unit - 1] > leaves + rounding ? 1 : 0;
            }
        }
    }
    wave.available -= wave.stillOut;
}

bool isPostponed(const WaveRules& rules, const Job& job, const Route& route) {
    return waveLeavingAt(rules, Duration(route.events.front().start)) > rules.waveOf(job.orderedAt);
}

} // namespace

Duration deliveryTimeOf(const WaveRules& rules, const Job& job, const Route& route, int event) {
    return Duration(route.events[event].start) - min(Duration(route.events.front().start), ownDepartureOf(rules, job));
}

std::vector<WaveFigures> wavesOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const WaveRules& rules = scenario.settings.waves;
    std::map<std::pair<int, int>, WaveFigures> waves;
    const auto waveAt = [&](int day, int number) { return waves.try_emplace({day, number}, day, number).first; };
    const auto ownWaveOf = [&](const Job& job) -> WaveFigures& {
        return waveAt(job.day, rules.waveOf(job.orderedAt))->second;
    };
    const auto waveOfRoute = [&](size_t route) {
        return waveAt(audit.routes[route].day, waveLeavingAt(rules, Duration(plan.routes[route].events.front().start)));
    };
    for (const Job& job : scenario.jobs) {
        ++ownWaveOf(job).orders;
    }
    for (const int row : audit.leftoverJobs) {
        ++ownWaveOf(scenario.jobs[row]).unserved;
    }
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        const RouteFigures& figures = audit.routes[route];
        WaveFigures& wave = waveOfRoute(route)->second;
        ++(scenario.drivers[figures.driver].isThirdParty ? wave.hired : wave.sent);
        wave.costs += figures.costs;
        for (int event = 0; event < std::ssize(figures.events); ++event) {
            if (const std::optional<int> row = figures.events[event].job) {
                const Job& job = scenario.jobs[*row];
                ++wave.delivered;
                ownWaveOf(job).postponed += isPostponed(rules, job, plan.routes[route]) ? 1 : 0;
                wave.longestDelivery = max(wave.longestDelivery, deliveryTimeOf(rules, job, plan.routes[route], event));
            }
        }
    }
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        const RouteFigures& figures = audit.routes[route];
        const Duration back(plan.routes[route].events.back().end);
        for (auto later = std::next(waveOfRoute(route)); later != waves.end() && later->second.day == figures.day &&
                                                         back > rules.departureOf(later->second.number) + rounding;
             ++later) {
            WaveFigures& wave = later->second;
            wave.stillOut +=
                isOnDuty(scenario.drivers[figures.driver], wave.day, rules.departureOf(wave.number)) ? 1 : 0;
        }
    }
    std::vector<WaveFigures> list;
    for (auto& [key, wave] : waves) {
        countRiders(scenario, wave);
        list.push_back(wave);
    }
    return list;
}

double DeliveryFigures::mean() const {
    return minutes.empty() ? 0 : costs.deliveryTimes.value / static_cast<double>(minutes.size());
}

double DeliveryFigures::within(double share) const {
    const auto count = static_cast<size_t>(std::ceil((share * static_cast<double>(minutes.size())) - 1e-9));
    return count == 0 ? 0 : minutes[count - 1];
}

DeliveryFigures deliveriesOf(const Scenario& scenario, const Plan& plan, const Audit& audit, std::optional<int> day) {
    DeliveryFigures all;
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        const RouteFigures& figures = audit.routes[route];
        if (figures.day != day.value_or(figures.day)) {
            continue;
        }
        ++all.trips;
        all.hired += scenario.drivers[figures.driver].isThirdParty ? 1 : 0;
        all.costs += figures.costs;
        for (int event = 0; event < std::ssize(figures.events); ++event) {
            if (const std::optional<int> row = figures.events[event].job) {
                const WaveRules& rules = scenario.settings.waves;
                all.minutes.push_back(deliveryTimeOf(rules, scenario.jobs[*row], plan.routes[route], event).value);
                all.postponed += isPostponed(rules, scenario.jobs[*row], plan.routes[route]) ? 1 : 0;
            }
        }
    }
    std::ranges::sort(all.minutes);
    return all;
}

} // namespace routewright
