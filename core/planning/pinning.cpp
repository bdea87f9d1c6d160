#include "planning/pinning.h"

#include "io/table_editor.h"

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

void unlock(TableEditor& customers, int job) {
    for (const char* column : {"pin_position", "pin_pickup_position", "pin_closed"}) {
        customers.set(job, column, "");
    }
}

} // namespace

TableSet withJobsPinned(const Draft& draft, std::span<const int> jobs) {
    const Scenario& scenario = draft.scenario();
    TableEditor customers(scenario.tables, TableKind::Customers);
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

TableSet withRouteLocked(const Draft& draft, const Duty& duty, std::optional<Call> last) {
    const Scenario& scenario = draft.scenario();
    TableEditor customers(scenario.tables, TableKind::Customers);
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
    TableEditor customers(scenario.tables, TableKind::Customers);
    std::set<Duty> opened;
    for (const int job : jobs) {
        unlock(customers, job);
        customers.set(job, "pin_driver", "");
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
