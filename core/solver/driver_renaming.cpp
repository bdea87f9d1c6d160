#include "solver/driver_renaming.h"

#include "domain/scenario_index.h"
#include "solver/pins.h"
#include "solver/roster.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

namespace routewright {
namespace {

class DriverKeeper {
public:
    explicit DriverKeeper(const Scenario& scenario) : scenario_(&scenario), ids_(scenario), pins_(scenario) {}

    void run(std::span<const DriverWish> wishes, Plan& plan) {
        std::map<std::pair<Seat, Seat>, int> shared;
        for (const auto [route, row, unit] : wishes) {
            const Seat now = seatOf(*route);
            ++shared[{now, {now[0], row, unit}}];
        }
        std::vector<std::pair<std::pair<Seat, Seat>, int>> pairs(shared.begin(), shared.end());
        std::ranges::stable_sort(pairs, std::greater(), [](const auto& pair) { return pair.second; });
        for (const auto& [pair, count] : pairs) {
            tryToRename(pair.first, pair.second);
        }
        for (const Route& route : plan.routes) {
            tryToRename(seatOf(route), seatOf(route));
        }
        for (const Route& route : plan.routes) {
            for (auto other = plan.routes.begin(); other != plan.routes.end() && !names_.contains(seatOf(route));
                 ++other) {
                tryToRename(seatOf(route), seatOf(*other));
            }
        }
        for (Route& route : plan.routes) {
            const auto [day, row, unit] = names_.at(seatOf(route));
            route.driver = scenario_->drivers[row].id;
            route.unit = unit;
        }
        std::ranges::stable_sort(plan.routes, {}, [&](const Route& route) {
            const bool isDispatch = scenario_->settings.model == ModelKind::Dispatch;
            return std::tuple(ids_.day(route.day), isDispatch ? route.events.front().start : 0, seatOf(route));
        });
    }

private:
    /// A day, a row and a unit. Under limits on consistency, a whole week counts as day 0.
    using Seat = std::array<int, 3>;

    [[nodiscard]] Seat seatOf(const Route& route) const {
        const bool isWeek = scenario_->settings.model == ModelKind::Consistent ||
                            scenario_->settings.consistency != ConsistencyLimits{};
        return {isWeek ? 0 : ids_.day(route.day).value_or(0), ids_.driver(route.driver).value_or(0), route.unit};
    }

    [[nodiscard]] bool maySwap(const Seat& a, const Seat& b) const {
        const Driver& first = scenario_->drivers[a[1]];
        const Driver& second = scenario_->drivers[b[1]];
        const auto isFree = [&](const Driver& driver, const Seat& seat) {
            return driver.isPresent(seat[2]) && driver.backAt.empty() && !pins_.names(seat[1], seat[2]) &&
                   (a[1] == b[1] || (!pins_.names(seat[1], 0) && !driver.isThirdParty));
        };
        return a[0] == b[0] && isFree(first, a) && isFree(second, b) && first.worksOn == second.worksOn &&
               areAlike(first, second);
    }

    void tryToRename(const Seat& now, const Seat& wanted) {
        if (!names_.contains(now) && !taken_.contains(wanted) && (now == wanted || maySwap(now, wanted))) {
            names_[now] = wanted;
            taken_.insert(wanted);
        }
    }

    const Scenario* scenario_;
    ScenarioIndex ids_;
    PinBook pins_;
    std::map<Seat, Seat> names_;
    std::set<Seat> taken_;
};

} // namespace

void renameAlikeDrivers(const Scenario& scenario, std::span<const DriverWish> wishes, Plan& plan) {
    Plan renamed = plan;
    DriverKeeper(scenario).run(wishes, renamed);
    if (!isDoubleBooked(scenario, renamed)) {
        plan = std::move(renamed);
    }
}

void giveUsualDrivers(const Scenario& scenario, Plan& plan) {
    if (scenario.settings.driverChangeCost > Cost() || scenario.settings.model == ModelKind::Dispatch ||
        !scenario.hasJob([](const Job& job) { return job.usual.driver.has_value(); })) {
        return;
    }
    const ScenarioIndex ids(scenario);
    std::vector<DriverWish> wishes;
    for (const Route& route : plan.routes) {
        for (const Event& event : route.events) {
            const auto job = event.kind == EventKind::Deliver ? ids.job(event.at, route.day) : std::nullopt;
            if (const auto usual = job ? scenario.jobs[*job].usual.driver : std::nullopt) {
                const int anyUnit = ids.driver(route.driver) == usual->first ? route.unit : 1;
                wishes.push_back({&route, usual->first, usual->second > 0 ? usual->second : anyUnit});
            }
        }
    }
    renameAlikeDrivers(scenario, wishes, plan);
}

} // namespace routewright
