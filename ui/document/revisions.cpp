#include "ui/document/revisions.h"

#include "addresses/located_rows.h"
#include "api/load_tables.h"
#include "domain/problems.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "io/table_editor.h"
#include "planning/absence.h"
#include "planning/address_edits.h"
#include "planning/likeness.h"
#include "planning/visits.h"

#include <fmt/core.h>

namespace routewright::ui {
namespace {

using planning::Draft;

std::expected<LoadResult, Problem> validated(const TableSet& tables, const SettingOverrides& overrides = {}) {
    LoadResult loaded = loadTables(tables, overrides);
    if (!loaded.scenario) {
        return std::unexpected(firstErrorIn(loaded.problems));
    }
    return loaded;
}

std::expected<Draft, Problem> draftOf(const Work& work) {
    if (!work.plan || hasErrors(work.loaded.problems)) {
        return std::unexpected(Problem{.message = "There is no plan of this model to change.",
                                       .remedy = "Mend any errors under Problems, and solve."});
    }
    const bool isCurrent = work.plan->scenario == work.loaded.scenario;
    return Draft(*work.loaded.scenario, work.plan->plan, isCurrent ? Draft::Times::Keep : Draft::Times::Redo);
}

Work withPlanOf(const Work& before, const LoadResult& loaded, Plan plan, PlanOrigin origin) {
    return {loaded, std::make_shared<const ShownPlan>(loaded.scenario, std::move(plan), origin, before.plan.get())};
}

bool losesPins(const Scenario& before, const Scenario& after) {
    const auto keepsDays = [](const Recurrence& old, const Recurrence& now) { return old.keepsPins(now.pinnedDays); };
    return !std::ranges::equal(before.recurrences, after.recurrences, keepsDays) ||
           !std::ranges::equal(before.jobs, after.jobs, [](const Job& old, const Job& now) {
               const auto termsOf = [](const Pin& pin) {
                   return std::tuple(pin.driver, pin.unit, pin.position, pin.pickupPosition, pin.closesRoute);
               };
               return !old.pin || old.pin.transform(termsOf) == now.pin.transform(termsOf);
           });
}

Problem visitedAlready(const Scenario& scenario, int job, int day) {
    return {.message =
                fmt::format("{} has a visit on {} already.", inQuotes(scenario.jobs[job].id), scenario.days[day]),
            .remedy = "Choose another day."};
}

/// In the week's grid, a job that has a day of its own gets the other one.
Revised withFixedDaysChanged(const Work& work, const std::vector<planning::Call>& calls,
                             const planning::Target& target) {
    const Scenario& scenario = *work.loaded.scenario;
    const auto leavesItsDay = [&](planning::Call call) {
        return !scenario.jobs[call.job].recurrence && scenario.jobs[call.job].day != target.duty.day;
    };
    if (!target.isOfWeek || std::ranges::none_of(calls, leavesItsDay)) {
        return work;
    }
    TableEditor customers(scenario.tables, TableKind::Customers);
    for (const planning::Call call : calls | std::views::filter(leavesItsDay)) {
        if (ScenarioIndex(scenario).job(scenario.jobs[call.job].id, scenario.days[target.duty.day])) {
            return std::unexpected(visitedAlready(scenario, call.job, target.duty.day));
        }
        customers.set(call.job, "day", scenario.days[target.duty.day]);
    }
    return withTables(work, std::move(customers).finish());
}

std::optional<Problem> obstacleToMove(const Draft& draft, int job, const planning::Duty& duty) {
    const Scenario& scenario = draft.scenario();
    const Job& details = scenario.jobs[job];
    const std::optional<int> visit = scenario.jobOn(job, duty.day);
    if (duty.row >= std::ssize(scenario.drivers) || !visit) {
        return Problem{.message = fmt::format("That route is not on {} day of {}.", details.recurrence ? "any" : "the",
                                              inQuotes(details.id)),
                       .remedy = "Change its day in the table."};
    }
    return visit != job && draft.dutyOf(*visit) ? std::optional(visitedAlready(scenario, job, duty.day)) : std::nullopt;
}

} // namespace

Work withData(const Work& work, LoadResult loaded) {
    if (!work.plan || hasErrors(loaded.problems)) {
        return {std::move(loaded)};
    }
    return withPlanOf(work, loaded, planning::carriedOver(*loaded.scenario, work.plan->plan), PlanOrigin::Carried);
}

Revised withTables(const Work& work, const TableSet& tables) {
    return validated(tables).transform([&](LoadResult&& loaded) { return withData(work, std::move(loaded)); });
}

Revised withSetting(const Work& work, const std::string& key, const std::string& value) {
    const TableSet& tables = work.loaded.scenario->tables;
    // A new source may know the doubtful addresses better.
    if ((key == "roads" || key == "geocoder") && !value.empty() && !addresses::doubtfulRows(tables).empty()) {
        if (auto located = validated(addresses::withDoubtsCleared(tables), {{key, value}});
            located || located.error().column != "lat") {
            return std::move(located).transform([&](LoadResult&& loaded) { return withData(work, std::move(loaded)); });
        }
    }
    return validated(tables, {{key, value}}).transform([&](LoadResult&& loaded) {
        // Other days to choose from are other jobs.
        const bool hasOtherJobs = key == "days" || loaded.scenario->jobs.size() != work.loaded.scenario->jobs.size();
        return hasOtherJobs ? withData(work, std::move(loaded)) : Work{std::move(loaded), work.plan};
    });
}

Work workOf(const ShownPlanPtr& plan) {
    return {{plan->scenario, loadTables(plan->scenario->tables).problems}, plan};
}

Revised withCells(const Work& work, TableKind kind, const CellTexts& cells) {
    TableEditor editor(work.loaded.scenario->tables, kind);
    for (const auto& [place, text] : cells) {
        if (place.second >= editor.table().columnCount()) {
            return std::unexpected(
                Problem{.message = "The table's columns have changed in the meantime.", .remedy = "Try again."});
        }
        while (place.first >= editor.table().rowCount()) {
            editor.addRow();
        }
        editor.setAt(place.first, place.second, text);
    }
    return planning::withPlacesFollowed(work.loaded.scenario->tables, std::move(editor).finish(), kind)
        .and_then([&](const TableSet& tables) { return withTables(work, tables); });
}

Revised withColumnAdded(const Work& work, TableKind kind, const std::string& heading) {
    TableEditor editor(work.loaded.scenario->tables, kind);
    if (heading.empty() || std::ranges::contains(editor.table().header(), heading)) {
        return std::unexpected(
            Problem{.message = "A new column needs a heading of its own.", .remedy = "Choose another."});
    }
    editor.column(heading);
    return withTables(work, std::move(editor).finish());
}

Revised withRowsRemoved(const Work& work, const std::vector<Subject>& rows) {
    std::map<TableKind, std::set<int>> rowsByTable;
    for (const Subject& subject : rows) {
        rowsByTable[subject.table].insert(subject.tableRow(*work.loaded.scenario));
    }
    TableSet tables = work.loaded.scenario->tables;
    for (const auto& [kind, own] : rowsByTable) {
        TableEditor editor(tables, kind);
        editor.removeRows(own);
        tables = std::move(editor).finish();
    }
    return withTables(work, tables).transform_error([](Problem problem) {
        problem.message = "After that deletion: " + problem.message;
        return problem;
    });
}

Revised withStopsMoved(const Work& work, const std::vector<planning::Call>& calls, const planning::Target& target) {
    return withFixedDaysChanged(work, calls, target).and_then([&](const Work& dated) {
        return draftOf(dated).and_then([&](Draft&& draft) -> Revised {
            const Scenario& scenario = draft.scenario();
            planning::Target own = target;
            own.duty.wave = scenario.settings.model == ModelKind::Dispatch ? target.duty.wave : 0;
            // A day whose last job has left it is gone.
            if (dated.loaded.scenario != work.loaded.scenario) {
                own.duty.day = ScenarioIndex(scenario).day(work.loaded.scenario->days[own.duty.day]).value_or(0);
            }
            for (const planning::Call call : calls) {
                if (std::optional<Problem> obstacle = obstacleToMove(draft, call.job, own.duty)) {
                    return std::unexpected(std::move(*obstacle));
                }
                planning::moveVisit(draft, call, own);
            }
            return withPlanOf(work, dated.loaded, draft.plan(), PlanOrigin::Edited);
        });
    });
}

Revised withJobsTakenOff(const Work& work, const std::vector<int>& jobs, bool toCarrier) {
    for (const int index : jobs) {
        if (const Job& job = work.loaded.scenario->jobs[index]; toCarrier && !job.carrierCost) {
            return std::unexpected(
                Problem{.message = fmt::format("{} {}.", inQuotes(job.id),
                                               job.pin ? "is pinned to a driver" : "has no carrier's price"),
                        .remedy = job.pin ? "Unpin it first." : "Fill in its carrier_cost under Tables."});
        }
    }
    return draftOf(work).transform([&](Draft&& draft) {
        draft.remove(planning::withAllVisits(draft.scenario(), jobs), toCarrier);
        return withPlanOf(work, work.loaded, draft.plan(), PlanOrigin::Edited);
    });
}

Revised withJobsPlaced(const Work& work, const std::vector<int>& jobs) {
    return draftOf(work).and_then([&](Draft&& draft) -> Revised {
        int placed = 0;
        for (const int job : jobs) {
            if (!draft.dutyOf(job)) {
                placed += placeBest(draft, job) ? 1 : 0;
                continue;
            }
            Draft trial = draft;
            trial.remove({&job, 1});
            if (placeBest(trial, job)) {
                draft = std::move(trial);
                ++placed;
            }
        }
        if (placed == 0) {
            return std::unexpected(
                Problem{.message = "No place was found that keeps every rule.",
                        .remedy = "Re-plan, which may make room. Or drag it onto a route, to see what breaks."});
        }
        return withPlanOf(work, work.loaded, draft.plan(), PlanOrigin::Edited);
    });
}

Revised withPins(const Work& work, const std::function<TableSet(const Draft&)>& pinned) {
    return draftOf(work).and_then([&](const Draft& draft) {
        return validated(pinned(draft)).transform([&](const LoadResult& loaded) {
            if (work.plan->scenario != work.loaded.scenario) {
                return withData(work, loaded);
            }
            Plan plan = work.plan->plan;
            if (losesPins(*work.loaded.scenario, *loaded.scenario)) {
                plan.bound.reset();
                plan.boundNote.clear();
                plan.status = plan.status == Status::Optimal ? Status::Feasible : plan.status;
            }
            return withPlanOf(work, loaded, std::move(plan), work.plan->origin);
        });
    });
}

Revised withDriverOff(const Work& work, int row, int unit) {
    if (!work.plan) {
        return withTables(work, planning::withDriverAbsent(*work.loaded.scenario, row, unit));
    }
    return draftOf(work).and_then([&](Draft&& draft) {
        std::vector<int> jobs;
        for (const planning::Duty& duty : draft.duties()) {
            if (duty.row == row && duty.unit == unit) {
                std::ranges::transform(draft.callsOf(duty), std::back_inserter(jobs), &planning::Call::job);
            }
        }
        draft.remove(jobs);
        return withTables(withPlanOf(work, work.loaded, draft.plan(), PlanOrigin::Edited),
                          planning::withDriverAbsent(draft.scenario(), row, unit));
    });
}

Revised withDriverBack(const Work& work, int row, int unit, const ShownPlanPtr& former) {
    return withTables(work, planning::withDriverBack(*work.loaded.scenario, row, unit)).transform([&](Work&& back) {
        if (std::expected<Draft, Problem> draft = draftOf(back)) {
            planning::giveBack(*draft, row, unit, former ? former->plan : Plan());
            return withPlanOf(former ? Work{.plan = former} : back, back.loaded, draft->plan(), PlanOrigin::Carried);
        }
        return std::move(back);
    });
}

Revised withEarlierWeek(const Work& work, const std::filesystem::path& file) {
    return planning::likenessTo(*work.loaded.scenario, file).transform([&](planning::Likeness&& likeness) {
        return withPlanOf({}, likeness.priced, std::move(likeness.start), PlanOrigin::Carried);
    });
}

planning::Duty dutyOf(const ShownPlan& plan, int route) {
    const RouteFigures& figures = plan.audit.routes[route];
    return planning::dutyOf(*plan.scenario, plan.plan.routes[route], figures.driver, figures.day);
}

} // namespace routewright::ui
