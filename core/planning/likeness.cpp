#include "planning/likeness.h"

#include "api/load_tables.h"
#include "check/audit.h"
#include "domain/problems.h"
#include "domain/scenario_index.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/table_editor.h"
#include "io/text/days.h"
#include "io/text/strings.h"
#include "planning/draft.h"
#include "planning/plan_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace routewright::planning {
namespace {

/// How a customer was served.
struct Habit {
    std::vector<std::string> drivers; ///< For each visit by one who is still there.
    std::map<Day, std::string> days;
    TimeWindow starts{Duration::unlimited(), -Duration::unlimited()};
};

std::string_view customerAt(const Event& event) {
    return event.customer.empty() ? std::string_view(event.at) : trimmed(event.customer);
}

std::string recurringLabelOf(const std::string& day) {
    const std::string_view weekday = Day(day).weekdayOfDate();
    return weekday.empty() ? day : std::string(weekday);
}

std::map<std::string_view, Habit> habitsIn(const Scenario& scenario, const Plan& earlier) {
    const ScenarioIndex ids(scenario);
    std::map<std::string_view, Habit> habits;
    for (const Route& route : earlier.routes) {
        const std::optional<int> row = ids.driver(route.driver);
        for (const Event& event : route.events) {
            if (event.kind != EventKind::Deliver) {
                continue;
            }
            Habit& habit = habits[customerAt(event)];
            if (row && route.unit <= scenario.drivers[*row].count) {
                habit.drivers.push_back(driverLabel(scenario.drivers[*row], route.unit));
            }
            habit.days.emplace(Day(recurringLabelOf(route.day)), recurringLabelOf(route.day));
            habit.starts = {min(habit.starts.earliest, Duration(event.start)),
                            max(habit.starts.latest, Duration(event.start))};
        }
    }
    return habits;
}

class Filler {
public:
    Filler(const Scenario& scenario, const Plan& earlier)
        : scenario_(&scenario), habits_(habitsIn(scenario, earlier)), table_(scenario.tables, TableKind::Customers) {
        for (int row = 0; row < std::ssize(scenario.listedJobs()); ++row) {
            const std::string named(trimmed(table_.text(row, "customer")));
            rows_[named.empty() || (!habits_.contains(named) && habits_.contains(scenario.jobs[row].id))
                      ? scenario.jobs[row].id
                      : named]
                .push_back(row);
        }
    }

    [[nodiscard]] const std::map<std::string, std::vector<int>, std::less<>>& rowsByCustomer() const { return rows_; }

    TableSet fill(Likeness& counts) {
        for (const auto& [customer, rows] : rows_) {
            const auto found = habits_.find(customer);
            ++(found != habits_.end() ? counts.returningCustomers : counts.newCustomers);
            if (found == habits_.end()) {
                continue;
            }
            const Habit& habit = found->second;
            const auto mostFrequent = std::ranges::max_element(habit.drivers, {}, [&](const std::string& driver) {
                return std::ranges::count(habit.drivers, driver);
            });
            fillBlanks(rows, "usual_driver", mostFrequent != habit.drivers.end() ? *mostFrequent : "");
            fillBlanks(rows, "usual_days",
                       scenario_->days.front().empty() ? "" : joined(habit.days | std::views::values, "+"));
            const Duration middle(std::round(((habit.starts.earliest + habit.starts.latest) / 2).value));
            fillBlanks(rows, "usual_time", canKeep(rows, middle) ? clockText(middle) : "");
        }
        return std::move(table_).finish();
    }

private:
    /// What the planner has said on one of a customer's rows holds for the customer.
    void fillBlanks(const std::vector<int>& rows, std::string_view column, const std::string& text) {
        if (std::ranges::all_of(rows, [&](int row) { return trimmed(table_.text(row, column)).empty(); })) {
            std::ranges::for_each(rows, [&](int row) { table_.set(row, column, text); });
        }
    }

    /// A window that has moved goes before a habit.
    [[nodiscard]] bool canKeep(const std::vector<int>& rows, Duration time) const {
        const Duration spread = scenario_->settings.consistency.spread;
        return !scenario_->settings.allowsLayovers() && std::ranges::none_of(rows, [&](int row) {
            const std::vector<TimeWindow> open = scenario_->jobs[row].delivery.openTimes();
            return open.empty() || within(open, {{time - spread, time + spread}}).empty();
        });
    }

    const Scenario* scenario_;
    std::map<std::string_view, Habit> habits_;
    TableEditor table_;
    std::map<std::string, std::vector<int>, std::less<>> rows_;
};

/// For each of the earlier plan's days: the same day, or else the next with its weekday, or else that in its place.
std::map<std::string_view, int> laterDaysOf(const Scenario& scenario, const Plan& earlier) {
    std::map<Day, std::string_view> days;
    for (const Route& route : earlier.routes) {
        days.emplace(Day(route.day), route.day);
    }
    std::map<std::string_view, int> later;
    std::set<int> taken;
    const auto pairUp = [&](auto isMatch) {
        for (int place = 0; const std::string_view label : days | std::views::values) {
            for (int day = 0; day < std::ssize(scenario.days) && !later.contains(label); ++day) {
                if (isMatch(std::string(label), place, day) && taken.insert(day).second) {
                    later[label] = day;
                }
            }
            ++place;
        }
    };
    pairUp([&](const std::string& label, int /*place*/, int day) { return Day(label) == Day(scenario.days[day]); });
    pairUp([&](const std::string& label, int /*place*/, int day) {
        return Day(recurringLabelOf(label)) == Day(recurringLabelOf(scenario.days[day]));
    });
    pairUp([](const std::string& /*label*/, int place, int day) { return place == day; });
    return later;
}

Plan routesFor(const Scenario& scenario, const Plan& earlier, const Filler& filler) {
    const std::map<std::string_view, int> days = laterDaysOf(scenario, earlier);
    Plan plan;
    for (const Route& route : earlier.routes) {
        const auto day = days.find(route.day);
        if (day == days.end()) {
            continue;
        }
        Route& own = plan.routes.emplace_back(route.driver, route.unit, scenario.days[day->second]);
        for (const Event& event : route.events) {
            const auto rows = filler.rowsByCustomer().find(customerAt(event));
            if (event.kind == EventKind::Deliver && rows != filler.rowsByCustomer().end()) {
                // Those that are not of this day, or are on a route already, are passed over.
                for (const int row : rows->second) {
                    own.events.push_back({.kind = EventKind::Deliver, .at = scenario.jobs[row].id});
                }
            }
        }
    }
    return plan;
}

/// Twice what a delivery costs, so that only a change that saves much is made. To two figures, as a planner will see
/// it.
Cost priceOfAChange(const Scenario& scenario, const Plan& plan) {
    const Audit audit = auditPlan(scenario, plan);
    Cost spent;
    int deliveries = 0;
    for (const RouteFigures& route : audit.routes) {
        spent += route.costs.fixed + route.costs.distance + route.costs.hours + route.costs.stops + route.costs.duty;
        deliveries += route.deliveries;
    }
    const double mean = deliveries > 0 && spent > Cost() ? std::max(0.01, 2 * spent.value / deliveries) : 1;
    const double step = std::max(0.01, std::pow(10, std::floor(std::log10(mean)) - 1));
    return Cost(std::round(mean / step) * step);
}

std::expected<LoadResult, Problem> validated(const TableSet& tables) {
    LoadResult loaded = loadTables(tables);
    return hasErrors(loaded.problems) ? std::unexpected(firstErrorIn(loaded.problems))
                                      : std::expected<LoadResult, Problem>(std::move(loaded));
}

} // namespace

std::string Likeness::text() const {
    return fmt::format("{} returning, and {} new.{}", counted(returningCustomers, "customer"), newCustomers,
                       assumedPrice ? fmt::format(" A change of driver or day that has no price is weighed as {}, "
                                                  "which is twice what a delivery costs on average.",
                                                  numberText(assumedPrice->value))
                                    : "");
}

Plan Likeness::withoutAssumedPrices(Plan plan) const {
    if (assumedPrice) {
        const double objective = auditPlan(*filled.scenario, plan).costs.objective().value;
        plan.objectiveDaysAlone.reset();
        plan.objective = objective;
        plan.bound.reset();
        plan.status = plan.status == Status::Optimal ? Status::Feasible : plan.status;
        plan.boundNote = "There is no bound, because the search also weighed changes that cost nothing.";
    }
    return plan;
}

std::expected<Likeness, Problem> likenessTo(const Scenario& scenario, const Plan& earlier) {
    if (scenario.settings.model == ModelKind::Dispatch) {
        return std::unexpected(Problem{.message = "The dispatch model cannot plan like an earlier week.",
                                       .remedy = "Choose another model."});
    }
    Likeness likeness;
    Filler filler(scenario, earlier);
    TableSet tables = filler.fill(likeness);
    if (likeness.returningCustomers == 0) {
        return std::unexpected(Problem{.message = "That plan serves none of these customers.",
                                       .remedy = "Use the same ids in both weeks, or name the customers in a column "
                                                 "headed customer."});
    }
    const Plan routes = routesFor(scenario, earlier, filler);
    return validated(tables)
        .and_then([&](LoadResult&& filled) {
            likeness.filled = std::move(filled);
            const Cost price = priceOfAChange(scenario, carriedOver(scenario, routes));
            for (const std::string key : {"driver_change_cost", "day_change_cost"}) {
                if (!findSettingRow(tables, key) && (key != "day_change_cost" || !scenario.recurrences.empty())) {
                    putSetting(tables, key, TableEditor(tables, TableKind::Settings).numberCell(price.value));
                    likeness.assumedPrice = price;
                }
            }
            return validated(tables);
        })
        .transform([&](LoadResult&& priced) {
            likeness.priced = std::move(priced);
            likeness.start = carriedOver(*likeness.priced.scenario, routes);
            return std::move(likeness);
        });
}

std::expected<Likeness, Problem> likenessTo(const Scenario& scenario, const std::filesystem::path& file) {
    return storedPlanIn(file)
        .and_then([&](const Plan& earlier) { return likenessTo(scenario, earlier); })
        .transform_error([&](Problem problem) {
            problem.file = problem.file.empty() ? file.filename().string() : problem.file;
            return problem;
        });
}

} // namespace routewright::planning
