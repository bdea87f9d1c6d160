#include "check/wave_figures.h"

#include "check/route_under_check.h"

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

void countRiders(const Scenario& scenario, const Plan& plan, const Audit& audit, WaveFigures& wave) {
    const Duration leaves = scenario.settings.waves.departureOf(wave.number);
    for (const Driver& driver : scenario.drivers) {
        if (isOnDuty(driver, wave.day, leaves)) {
            wave.available += driver.presentCount();
            for (int unit = 1; unit <= std::ssize(driver.backAt); ++unit) {
                wave.stillOut += driver.isPresent(unit) && driver.backAt[unit - 1] > leaves + rounding ? 1 : 0;
            }
        }
    }
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        const std::vector<Event>& events = plan.routes[route].events;
        const RouteFigures& figures = audit.routes[route];
        if (figures.day == wave.day && isOnDuty(scenario.drivers[figures.driver], wave.day, leaves) &&
            Duration(events.front().start) < leaves - checking::timeTolerance &&
            Duration(events.back().end) > leaves + rounding) {
            ++wave.stillOut;
        }
    }
    wave.available -= wave.stillOut;
}

} // namespace

std::vector<WaveFigures> wavesOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::map<std::pair<int, int>, WaveFigures> waves;
    const auto waveOf = [&](int row) -> WaveFigures& {
        const Job& job = scenario.jobs[row];
        const int number = scenario.settings.waves.waveOf(job.orderedAt);
        return waves.try_emplace({job.day, number}, job.day, number).first->second;
    };
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        ++waveOf(row).orders;
    }
    for (const int row : audit.leftoverJobs) {
        ++waveOf(row).unserved;
    }
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        const std::vector<Event>& events = plan.routes[route].events;
        const RouteFigures& figures = audit.routes[route];
        WaveFigures& wave = waveOf(figures.events[1].job.value_or(0));
        ++(scenario.drivers[figures.driver].isThirdParty ? wave.hired : wave.sent);
        wave.costs += figures.costs;
        wave.longestDelivery =
            max(wave.longestDelivery, Duration(events[figures.deliveries].start - events.front().start));
    }
    std::vector<WaveFigures> list;
    for (auto& [key, wave] : waves) {
        countRiders(scenario, plan, audit, wave);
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
        for (const Event& event : plan.routes[route].events) {
            if (event.kind == EventKind::Deliver) {
                all.minutes.push_back(event.start - plan.routes[route].events.front().start);
            }
        }
    }
    std::ranges::sort(all.minutes);
    return all;
}

} // namespace routewright
