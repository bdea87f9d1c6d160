#include "planning/pinning.h"

#include "domain/wording.h"
#include "io/table_editor.h"
#include "io/text/day_patterns.h"

#include <fmt/core.h>

namespace routewright::planning {
namespace {

std::string nameOf(const Scenario& scenario, const Duty& duty) {
    const Driver& driver = scenario.drivers[duty.row];
    return driver.isThirdParty || driver.count == 1 ? driver.id : fmt::format("{} #{}", driver.id, duty.unit);
}

/// A pin names no wave, so that is the one which the order leaves with.
Duty pinnedDutyOf(const Draft& draft, int index) {
    const Job& job = draft.scenario().jobs[index];
    const Pin pin = job.pin.value_or(Pin{});
    return {job.day, draft.dutyOf(index).value_or(Duty{.wave = waveOf(draft.scenario(), job)}).wave, pin.driver,
            pin.unit};
}

/// Writes by job. A row whose days the plan chooses gets a value for each day.
class PinEditor {
public:
    explicit PinEditor(const Draft& draft) : draft_(&draft), table_(draft.scenario().tables, TableKind::Customers) {}

    void set(int job, std::string_view column, std::string text) {
        const Scenario& scenario = draft_->scenario();
        const int row = scenario.rowOf(job);
        const std::string before(table_.text(row, column));
        if (!scenario.jobs[job].recurrence || (text.empty() && !isByDay(before))) {
            table_.set(row, column, std::move(text));
            return;
        }
        std::vector<std::string> items;
        for (const int other : scenario.jobsOfRow(job)) {
            const std::string& day = scenario.days[scenario.jobs[other].day];
            const std::string_view forAll = draft_->dutyOf(other) ? std::string_view(before) : "";
            const std::string_view kept = isByDay(before) ? valueOn(before, day) : forAll;
            if (const std::string_view own = other == job ? text : kept; !own.empty()) {
                items.push_back(fmt::format("{}={}", day, own));
            }
        }
        table_.set(row, column, joined(items, "|"));
    }

    void pinDays(int job, const std::vector<int>& days) {
        table_.set(draft_->scenario().rowOf(job), "pin_days", patternText(draft_->scenario(), days));
    }

    [[nodiscard]] TableSet finish() && { return std::move(table_).finish(); }

private:
    const Draft* draft_;
    TableEditor table_;
};

void unlock(PinEditor& customers, int job) {
    for (const char* column : {"pin_position", "pin_pickup_position", "pin_closed"}) {
        customers.set(job, column, "");
    }
}

} // namespace

TableSet withJobsPinned(const Draft& draft, std::span<const int> jobs) {
    const Scenario& scenario = draft.scenario();
    PinEditor customers(draft);
    for (const int job : jobs) {
        const std::optional<Duty> duty = draft.dutyOf(job);
        if (duty && *duty != pinnedDutyOf(draft, job)) {
            unlock(customers, job);
            customers.set(job, "pin_driver", nameOf(scenario, *duty));
        } else if (!duty && draft.outcomeOf(job) == Outcome::Outsourced) {
            customers.set(job, "pin_driver", "carrier");
        }
    }
    return std::move(customers).finish();
}

TableSet withDaysPinned(const Draft& draft, std::span<const int> jobs) {
    PinEditor customers(draft);
    for (const int job : jobs) {
        if (draft.scenario().jobs[job].recurrence && !draft.daysOf(job).empty()) {
            customers.pinDays(job, draft.daysOf(job));
        }
    }
    return std::move(customers).finish();
}

TableSet withRouteLocked(const Draft& draft, const Duty& duty, std::optional<Call> last) {
    const Scenario& scenario = draft.scenario();
    PinEditor customers(draft);
    const std::span<const Call> calls = draft.callsOf(duty);
    for (int job = 0; job < std::ssize(scenario.jobs); ++job) {
        if (pinnedDutyOf(draft, job) == duty || draft.dutyOf(job) == duty) {
            unlock(customers, job);
        }
    }
    int position = 0;
    for (const Call call : calls) {
        customers.set(call.job, "pin_driver", nameOf(scenario, duty));
        customers.set(call.job, call.isPickup ? "pin_pickup_position" : "pin_position", std::to_string(++position));
        customers.set(call.job, "pin_closed", last ? "" : "yes");
        if (call == last) {
            break;
        }
    }
    return std::move(customers).finish();
}

TableSet withJobsUnpinned(const Draft& draft, std::span<const int> jobs) {
    const Scenario& scenario = draft.scenario();
    PinEditor customers(draft);
    std::set<Duty> opened;
    for (const int job : jobs) {
        unlock(customers, job);
        customers.set(job, "pin_driver", "");
        customers.pinDays(job, {});
        opened.insert(pinnedDutyOf(draft, job));
    }
    for (int job = 0; job < std::ssize(scenario.jobs); ++job) {
        if (scenario.jobs[job].pin && opened.contains(pinnedDutyOf(draft, job))) {
            customers.set(job, "pin_closed", "");
        }
    }
    return std::move(customers).finish();
}

} // namespace routewright::planning
