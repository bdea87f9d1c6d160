#include "rules/waves/feature.h"

#include "api/objections.h"
#include "domain/headings.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <map>

namespace routewright {
namespace {

class Objector {
public:
    explicit Objector(const Scenario& scenario) : scenario_(&scenario) {}

    Problems objections() && {
        const Settings& settings = scenario_->settings;
        if (settings.model != ModelKind::Consistent) {
            objectToConsistency();
        }
        if (settings.model != ModelKind::Dispatch) {
            objectToWaves();
        }
        // Without a price for lateness, nobody is late, and max_flex only offers a choice.
        if (settings.model != ModelKind::Flexible && settings.lateCost) {
            refuseCells(
                TableKind::Customers, "max_flex", ModelKind::Flexible, "clear late_cost_per_hour",
                [&](int row, std::string_view) { return scenario_->jobs[row].delivery.window.latest.isLimited(); });
        }
        if (!settings.roads.osrm.empty() && scenario_->tables.find(TableKind::Matrix) == nullptr) {
            objectToSizes();
        }
        return std::move(problems_);
    }

private:
    [[nodiscard]] std::string cannotKeep(std::string_view limit) const {
        return fmt::format("The {} model cannot keep to {}.", wordFor(scenario_->settings.model), limit);
    }

    void refuseSetting(std::string_view key, ModelKind keeper) {
        if (findSettingRow(scenario_->tables, key)) {
            problems_.push_back(
                settingProblem(scenario_->tables, key, cannotKeep(key),
                               fmt::format("Choose the {} model, or clear the setting.", wordFor(keeper))));
        }
    }

    /// `binds` is asked of each cell that is filled in.
    void refuseCells(TableKind kind, std::string_view name, ModelKind keeper, std::string_view otherwise,
                     const std::function<bool(int row, std::string_view text)>& binds) {
        const Table& table = *scenario_->tables.find(kind);
        if (const std::optional<int> column = findColumn(kind, table, name)) {
            const auto isRefused = [&](int row) {
                const std::string_view text = table.row(row)[*column];
                return !text.empty() && binds(row, text);
            };
            refuseRows(*scenario_, kind, name, isRefused, cannotKeep(name),
                       fmt::format("Choose the {} model, or {}.", wordFor(keeper), otherwise), problems_);
        }
    }

    void objectToConsistency() {
        std::map<std::string_view, int> visits;
        int mostVisits = 0;
        for (const Job& job : scenario_->jobs) {
            mostVisits = std::max(mostVisits, ++visits[job.id]);
        }
        const auto figureOf = [&](std::string_view key) {
            return parseNumber(settingText(scenario_->tables, key)).value_or(0);
        };
        if (mostVisits > 1) {
            refuseSetting("max_arrival_spread", ModelKind::Consistent);
        }
        if (mostVisits > std::max(1.0, figureOf("max_drivers_per_customer"))) {
            refuseSetting("max_drivers_per_customer", ModelKind::Consistent);
        }
        if (figureOf("max_route_novelty") != 1) {
            refuseSetting("max_route_novelty", ModelKind::Consistent);
        }
    }

    [[nodiscard]] Duration firstChanceOf(const Driver& driver) const {
        return max(driver.shift.earliest,
                   driver.homeDepot ? scenario_->depots[*driver.homeDepot].hours.earliest : Duration());
    }

    void objectToWaves() {
        refuseSetting("max_delivery_time", ModelKind::Dispatch);
        refuseCells(TableKind::Drivers, "back_at", ModelKind::Dispatch, "give the time as shift_start instead",
                    [&](int row, std::string_view) { return scenario_->drivers[row].count > 0; });
        Duration firstChance = Duration::unlimited();
        for (const Driver& driver : scenario_->drivers) {
            firstChance = driver.presentCount() > 0 ? min(firstChance, firstChanceOf(driver)) : firstChance;
        }
        // An order that came in on an earlier day, or before anyone can leave, holds nobody up. Beside jobs without
        // dates, a date is taken for such a record.
        const auto comesInLater = [&](int row, std::string_view text) {
            const auto time = parseTime(text);
            const auto day = parseDate(scenario_->days[scenario_->jobs[row].day]);
            if (!time || (time->date && (!day || time->date < day))) {
                return false;
            }
            return (time->date && time->date > day) || time->minutes > firstChance;
        };
        refuseCells(TableKind::Customers, "ordered_at", ModelKind::Dispatch,
                    "ignore the column if all orders are in before the routes leave", comesInLater);
    }

    void objectToSizes() {
        for (const std::string_view key : {"vehicle_weight", "vehicle_height"}) {
            if (findSettingRow(scenario_->tables, key)) {
                problems_.push_back(settingProblem(
                    scenario_->tables, key, fmt::format("An OSRM server cannot be told to keep to {}.", key),
                    "Clear osrm and drive on an extract, or build the size into the server's profile and clear this "
                    "setting."));
            }
        }
    }

    const Scenario* scenario_;
    Problems problems_;
};

} // namespace

Problems objectionsToForeignLimits(const Scenario& scenario) {
    return Objector(scenario).objections();
}

} // namespace routewright
