#include "check/consistency.h"

#include "check/audit.h"

#include <algorithm>
#include <map>

namespace routewright {
namespace {

/// It reorders them.
template <class Item>
int countDistinct(std::vector<Item>& items) {
    std::ranges::sort(items);
    return static_cast<int>(std::ranges::unique(items).begin() - items.begin());
}

void countLegs(const Plan& plan, const Audit& audit, DriverWeek& week) {
    std::vector<std::pair<int, int>> legs;
    for (const int route : week.routes) {
        const std::vector<EventFigures>& events = audit.routes[route].events;
        int from = events.front().place;
        for (size_t event = 1; event < events.size(); ++event) {
            if (!plan.routes[route].events[event].isOnTheRoad()) {
                legs.emplace_back(from, events[event].place);
                from = events[event].place;
            }
        }
    }
    week.legs = static_cast<int>(legs.size());
    week.distinctLegs = countDistinct(legs);
}

void gatherDrivers(const Plan& plan, Audit& audit) {
    std::map<std::pair<int, int>, std::vector<int>> routesByDriver;
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        if (!audit.routes[route].events.empty()) {
            routesByDriver[{audit.routes[route].driver, plan.routes[route].unit}].push_back(route);
        }
    }
    Consistency& all = audit.consistency;
    all.driverOfRoute.assign(plan.routes.size(), -1);
    for (auto& [driver, routes] : routesByDriver) {
        std::ranges::stable_sort(routes, {}, [&](int route) { return audit.routes[route].day; });
        for (const int route : routes) {
            all.driverOfRoute[route] = static_cast<int>(all.drivers.size());
        }
        countLegs(plan, audit, all.drivers.emplace_back(driver.first, driver.second, std::move(routes)));
    }
}

void gatherCustomers(const Scenario& scenario, const Plan& plan, Audit& audit) {
    std::vector<std::vector<Delivery>> callsByKey(scenario.customerKeyCount());
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        const std::vector<EventFigures>& events = audit.routes[route].events;
        for (int event = 0; event < std::ssize(events); ++event) {
            if (plan.routes[route].events[event].kind == EventKind::Deliver) {
                const int job = events[event].job.value_or(0);
                callsByKey[scenario.jobs[job].customerKey()].push_back({job, route, event});
            }
        }
    }
    Consistency& all = audit.consistency;
    all.customerOfKey.assign(callsByKey.size(), -1);
    std::vector<int> drivers;
    for (size_t key = 0; key < callsByKey.size(); ++key) {
        std::vector<Delivery>& calls = callsByKey[key];
        if (calls.empty()) {
            continue;
        }
        std::ranges::sort(calls, {}, [&](const Delivery& call) {
            return std::tuple(audit.routes[call.route].day, call.route, call.event);
        });
        CustomerWeek week{.earliest = Duration::unlimited(), .latest = -Duration::unlimited()};
        drivers.clear();
        for (const Delivery& call : calls) {
            const Duration start(plan.routes[call.route].events[call.event].start);
            week.earliest = min(week.earliest, start);
            week.latest = max(week.latest, start);
            drivers.push_back(all.driverOfRoute[call.route]);
        }
        week.drivers = countDistinct(drivers);
        week.calls = std::move(calls);
        all.customerOfKey[key] = static_cast<int>(all.customers.size());
        all.customers.push_back(std::move(week));
    }
}

template <class Week, class Counts, class Value>
WeekMeasure measure(const std::vector<Week>& weeks, Counts counts, Value valueOf) {
    WeekMeasure result;
    int count = 0;
    for (int index = 0; index < std::ssize(weeks); ++index) {
        if (!counts(weeks[index])) {
            continue;
        }
        const double value = valueOf(weeks[index]);
        if (count == 0 || value > result.worst) {
            result.worst = value;
            result.worstCase = index;
        }
        result.mean += (value - result.mean) / ++count;
    }
    return result;
}

} // namespace

void measureConsistency(const Scenario& scenario, const Plan& plan, Audit& audit) {
    gatherDrivers(plan, audit);
    gatherCustomers(scenario, plan, audit);
    Consistency& all = audit.consistency;
    // A customer who is served once would only flatter the means.
    const auto isRegular = [](const CustomerWeek& week) { return week.calls.size() > 1; };
    all.spread = measure(all.customers, isRegular, [](const CustomerWeek& week) { return week.spread().value; });
    all.faces = measure(all.customers, isRegular, [](const CustomerWeek& week) { return week.drivers; });
    all.novelty = measure(
        all.drivers, [](const DriverWeek& /*week*/) { return true; },
        [](const DriverWeek& week) { return week.novelty(); });
}

std::optional<double> priceOfConsistency(const Plan& plan, const Audit& audit) {
    const double price = plan.objective - plan.objectiveDaysAlone.value_or(0);
    const double base = audit.costs.spent().value - price;
    return plan.objectiveDaysAlone && base > 0 ? std::optional(price / base) : std::nullopt;
}

} // namespace routewright
