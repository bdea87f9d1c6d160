#include "planning/relief.h"

#include "api/solve_starting.h"
#include "domain/feature.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace routewright::planning {
namespace {

int leftOverIn(const Plan& plan) {
    return static_cast<int>(std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome));
}

/// A change to the fleet, and how many jobs were still left over with it.
struct Trial {
    std::string change;
    int left = 0;
};

class Trials {
public:
    Trials(const Scenario& scenario, const Plan& plan, std::stop_token stop)
        : scenario_(&scenario), plan_(&plan), stop_(std::move(stop)) {}

    /// Of the kind that helps most, and the cheapest of those.
    [[nodiscard]] Trial moreVehicles() const {
        constexpr int mostRounds = 3;
        Trial best{{}, leftOverIn(*plan_)};
        std::optional<int> helpful;
        for (const int row : kindsOfVehicle()) {
            if (Trial one = best.left > 0 ? withMore(row, 1) : best; one.left < best.left) {
                best = std::move(one);
                helpful = row;
            }
        }
        int tooFew = 0;
        int count = 1;
        for (int round = 0; helpful && best.left > 0 && round < mostRounds; ++round) {
            const int served = leftOverIn(*plan_) - best.left;
            const int guess = count + (((best.left * count) + served - 1) / served);
            Trial more = withMore(*helpful, guess);
            if (more.left >= best.left) {
                break;
            }
            best = std::move(more);
            tooFew = std::exchange(count, guess);
        }
        for (int round = 0; helpful && count - tooFew > 1 && round < mostRounds; ++round) {
            const int middle = (tooFew + count) / 2;
            if (Trial fewer = withMore(*helpful, middle); fewer.left <= best.left) {
                best = std::move(fewer);
                count = middle;
            } else {
                tooFew = middle;
            }
        }
        return best;
    }

    /// The least that helps as much as two hours do.
    [[nodiscard]] Trial overtime() const {
        constexpr std::array steps{10, 20, 30, 40, 50, 60, 90};
        const bool hasEnd = scenario_->hasDriver(
            [](const Driver& driver) { return driver.shift.latest.isLimited() || driver.maxDuration.isLimited(); });
        Trial best = hasEnd ? withOvertime(120) : Trial{{}, leftOverIn(*plan_)};
        for (size_t low = 0, high = best.left < leftOverIn(*plan_) ? steps.size() : 0; low < high;) {
            const size_t middle = (low + high) / 2;
            if (Trial less = withOvertime(steps.at(middle)); less.left <= best.left) {
                best = std::move(less);
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return best;
    }

    [[nodiscard]] Trial secondTrips() const {
        const auto mayGain = [](const Driver& driver) { return !driver.isOccasional() && !driver.mayReload(); };
        if (!scenario_->hasDriver(mayGain)) {
            return {{}, leftOverIn(*plan_)};
        }
        return {"second trips", leftWith([&](Scenario& changed) {
                    for (Driver& driver : changed.drivers | std::views::filter(mayGain)) {
                        driver.maxTrips = 2;
                        driver.reloadTime = changed.depots[driver.homeDepot.value_or(0)].reloadTime;
                    }
                })};
    }

private:
    /// The first row of each, the cheapest first. A large mix has its cheapest, its dearest and a few between.
    [[nodiscard]] std::vector<int> kindsOfVehicle() const {
        constexpr size_t mostCompared = 50;
        constexpr size_t mostTried = 6;
        const std::vector<Driver>& drivers = scenario_->drivers;
        std::vector<int> rows;
        for (int row = 0; row < std::ssize(drivers) && rows.size() < mostCompared; ++row) {
            if (std::ranges::none_of(rows, [&](int other) { return areAlike(drivers[row], drivers[other]); })) {
                rows.push_back(row);
            }
        }
        std::ranges::stable_sort(rows, {}, [&](int row) { return drivers[row].tariff.fixed; });
        for (size_t index = 0; rows.size() > mostTried && index < mostTried; ++index) {
            rows[index] = rows[index * (rows.size() - 1) / (mostTried - 1)];
        }
        rows.resize(std::min(rows.size(), mostTried));
        return rows;
    }

    [[nodiscard]] Trial withMore(int row, int count) const {
        const std::string amount = count == 1 ? "one more vehicle" : fmt::format("{} more vehicles", count);
        return {scenario_->drivers.size() == 1
                    ? amount
                    : fmt::format("{} like {}", amount, inQuotes(scenario_->drivers[row].id)),
                leftWith([&](Scenario& changed) { changed.drivers[row].count += count; })};
    }

    [[nodiscard]] Trial withOvertime(int minutes) const {
        const bool hasSome = scenario_->hasDriver([](const Driver& driver) {
            return driver.dutyPay.overtimeFrom.isLimited() || driver.dutyPay.overtimeAfter.isLimited();
        });
        return {fmt::format("{} {}minutes of overtime", minutes, hasSome ? "more " : ""),
                leftWith([&](Scenario& changed) {
                    for (Driver& driver : changed.drivers) {
                        driver.shift.latest += Duration(minutes);
                        driver.maxDuration += Duration(minutes);
                    }
                })};
    }

    [[nodiscard]] int leftWith(const std::function<void(Scenario&)>& change) const {
        if (stop_.stop_requested()) {
            return leftOverIn(*plan_);
        }
        Scenario changed = *scenario_;
        change(changed);
        std::stop_source enough;
        const std::stop_callback onStop(stop_, [&] { enough.request_stop(); });
        const double seconds = 1 + (static_cast<double>(changed.jobs.size()) / 5000);
        const std::expected<Plan, Problems> tried = solveStartingAt(
            plan_, changed, {.method = "search", .timeLimitSeconds = seconds, .iterations = 3000, .threads = 1},
            enough.get_token(), [&](const Plan& better) {
                if (leftOverIn(better) == 0) {
                    enough.request_stop();
                }
            });
        return leftOverIn(tried ? *tried : *plan_);
    }

    const Scenario* scenario_;
    const Plan* plan_;
    std::stop_token stop_;
};

} // namespace

std::string reliefFor(const Scenario& scenario, const Plan& plan, const std::stop_token& stop) {
    const int left = leftOverIn(plan);
    if (left == 0 || scenario.settings.model == ModelKind::Dispatch) {
        return {};
    }
    const Trials trials(scenario, plan, stop);
    std::vector<Trial> tried{trials.moreVehicles(), trials.overtime(), trials.secondTrips()};
    const int fewest = std::ranges::min(tried, {}, &Trial::left).left;
    if (stop.stop_requested()) {
        return {};
    }
    if (fewest >= left) {
        return fmt::format("Neither another vehicle, overtime nor second trips served {}.",
                           left == 1 ? "it" : "any of them");
    }
    std::erase_if(tried, [&](const Trial& trial) { return trial.left > fewest; });
    std::string sentence = joined(tried | std::views::transform(&Trial::change), ", or ");
    sentence.front() = static_cast<char>(std::toupper(sentence.front()));
    const std::string all = left == 1 ? "it" : "them all";
    return fmt::format("{}{} would serve {}.", sentence, tried.size() > 1 ? "," : "",
                       fewest == 0 ? all : fmt::format("{} of the {}", left - fewest, left));
}

} // namespace routewright::planning
