#include "io/scenario/plausibility.h"

#include "domain/load_columns.h"
#include "domain/problems.h"
#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace routewright {
namespace {

double quantileOf(std::vector<double> values, double share) {
    const auto nth = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, nth);
    return *nth;
}

/// Where most of the customers are.
class Area {
public:
    explicit Area(const Scenario& scenario) : scenario_(&scenario) {
        std::vector<Position> positions;
        for (const Job& job : scenario.jobs) {
            positions.push_back(scenario.places[job.delivery.place].position);
        }
        // Too few to outvote one slip, so the depot has a say.
        if (positions.size() < 3) {
            positions.insert(positions.end(), 3, scenario.places[scenario.depots.front().place].position);
        }
        const auto quantile = [&](auto valueOf, double share) {
            std::vector<double> values(positions.size());
            std::ranges::transform(positions, values.begin(), valueOf);
            return quantileOf(std::move(values), share);
        };
        centre_ = {quantile(&Position::x, 0.5), quantile(&Position::y, 0.5)};
        constexpr double leastReach = 300;
        reach_ =
            std::max(leastReach, 10 * quantile([&](Position position) { return distanceTo(position).value; }, 0.7));
    }

    [[nodiscard]] Distance distanceTo(Position position) const {
        return straightDistance(*scenario_, centre_, position);
    }
    [[nodiscard]] bool holds(Position position) const { return distanceTo(position).value <= reach_; }

private:
    const Scenario* scenario_;
    Position centre_;
    double reach_ = 0;
};

void judgePlace(const Scenario& scenario, const Area& area, TableKind kind, int row, std::string_view column, int place,
                Problems& problems) {
    const Position position = scenario.places[place].position;
    const auto warn = [&](std::string message, std::string remedy) {
        problems.push_back(warningAt(scenario.tables, kind, row, column, std::move(message), std::move(remedy)));
    };
    if (position != Position() && area.holds(position)) {
        return;
    }
    const std::string away =
        distanceText(Distance(std::round(area.distanceTo(position).value)), scenario.settings.distanceUnit);
    if (position == Position()) {
        warn("The position is 0, 0, which lies in the Atlantic and usually stands for none.", "Fill in the real one.");
    } else if (std::abs(position.x) <= 90 && area.holds({position.y, position.x})) {
        warn(fmt::format("Latitude and longitude seem swapped: it lies {} from the customers, and swapped among them.",
                         away),
             kind == TableKind::Depots ? "Swap them here, or in all the customers' rows." : "Swap them.");
    } else {
        warn(fmt::format("It lies {} from the middle of the customers.", away), "Check its latitude and longitude.");
    }
}

} // namespace

void warnOfUnknownSkills(const Scenario& scenario, Problems& problems) {
    std::set<std::string_view> known;
    for (const Driver& driver : scenario.drivers) {
        known.insert(driver.skills.begin(), driver.skills.end());
    }
    for (int row = 0; row < std::ssize(scenario.listedJobs()) && !scenario.drivers.empty(); ++row) {
        for (const std::string& skill : scenario.jobs[row].skills) {
            if (known.insert(skill).second) {
                problems.push_back(
                    warningAt(scenario.tables, TableKind::Customers, row, "skills",
                              fmt::format("No driver has the skill {}.", inQuotes(skill)),
                              "Spell it as the drivers' table does, in the same letter case, or give it to a driver."));
            }
        }
    }
}

void warnOfStrayPlaces(const Scenario& scenario, Problems& problems) {
    if (scenario.planar) {
        return;
    }
    const Area area(scenario);
    for (int row = 0; row < std::ssize(scenario.depots); ++row) {
        judgePlace(scenario, area, TableKind::Depots, row, "lat", scenario.depots[row].place, problems);
    }
    for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
        const Job& job = scenario.jobs[row];
        judgePlace(scenario, area, TableKind::Customers, row, "lat", job.delivery.place, problems);
        if (job.pickup) {
            judgePlace(scenario, area, TableKind::Customers, row, "pickup_lat", job.pickup->place, problems);
        }
    }
    for (int row = 0; row < std::ssize(scenario.rechargers); ++row) {
        judgePlace(scenario, area, TableKind::Rechargers, row, "lat", scenario.rechargers[row].place, problems);
    }
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        if (scenario.drivers[row].isOccasional()) {
            judgePlace(scenario, area, TableKind::Drivers, row, "start_lat", scenario.drivers[row].startPlace,
                       problems);
        }
        if (const Driver& driver = scenario.drivers[row]; driver.hasOwnEnd()) {
            judgePlace(scenario, area, TableKind::Drivers, row, "end_lat", driver.endPlace.value_or(0), problems);
        }
    }
}

void warnOfOversizedJobs(const Scenario& scenario, Problems& problems) {
    for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
        Load largest;
        for (const Driver& driver : scenario.drivers) {
            largest = max(largest, driver.count > 0 ? driver.capacityOf(kind) : Load());
        }
        for (const auto& [amountOf, column] : {std::pair{&Job::demandOf, demandColumnOf(scenario, kind)},
                                               {&Job::collectOf, collectColumnOf(scenario, kind)}}) {
            for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
                // With a carrier, such a job is all in a day's work.
                const Job& job = scenario.jobs[row];
                if (const Load amount = (job.*amountOf)(kind); amount > largest + Load(1e-9) && !job.carrierCost) {
                    problems.push_back(warningAt(scenario.tables, TableKind::Customers, row, column,
                                                 fmt::format("{} is more than any vehicle takes: the largest takes {}.",
                                                             numberText(amount.value, 3), numberText(largest.value, 3)),
                                                 "Split the job, or check that both are in the same unit."));
                }
            }
        }
    }
}

} // namespace routewright
