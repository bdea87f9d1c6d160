#include "check/route_under_check.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace routewright::checking {
namespace {

/// The event at which the depot's goods come on board.
int loadingOf(const RouteUnderCheck& check) {
    const std::vector<Event>& events = check.route().events;
    const auto found = std::ranges::find(events, EventKind::Load, &Event::kind);
    return check.driver().isOccasional() && found != events.end() ? static_cast<int>(found - events.begin()) : 0;
}

void checkStock(const RouteUnderCheck& check, int event, const Job& job) {
    const std::optional<int> depot = check.figures().depot;
    if (!depot || (check.driver().isOccasional() && event < loadingOf(check))) {
        check.violate("stock", event, "the driver has not loaded at a depot yet.");
    } else if (!job.isStockedAt(*depot)) {
        check.violate("stock", event, "the driver's depot does not stock the goods.");
    }
}

void checkSources(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    std::set<const Job*> onBoard;
    for (int event = 0; event < check.eventCount(); ++event) {
        const Job* job = check.jobAt(event);
        if (job == nullptr) {
            continue;
        }
        if (check.route().events[event].kind == EventKind::Pickup) {
            if (!onBoard.insert(job).second) {
                check.violate("pickup", event, "the goods are already on board.");
            }
            continue;
        }
        if (job->pickup && onBoard.erase(job) == 0) {
            check.violate("pickup", event, "the goods have not been picked up.");
        }
        if (!job->pickup) {
            checkStock(check, event, *job);
        }
        for (const std::string& skill : job->skills) {
            if (!std::ranges::contains(driver.skills, skill)) {
                check.violate("skills", event, fmt::format("the driver lacks the skill {}.", inQuotes(skill)));
            }
        }
    }
    for (const Job* job : onBoard) {
        check.violate("pickup", -1, fmt::format("{} is picked up and not delivered.", inQuotes(job->id)));
    }
}

struct Measure {
    Load Job::* amount;
    Load Job::* collected; ///< Null if collections have no such measure.
    Load EventFigures::* onBoard;
};

/// Fills in what is on board after each event, and returns what counts against the capacity.
Load followLoad(const RouteUnderCheck& check, const Measure& measure) {
    const auto collected = [&](const Job& job) {
        return measure.collected != nullptr ? job.*measure.collected : Load();
    };
    Load fromDepot;
    Load total;
    for (int event = 0; event < check.eventCount(); ++event) {
        const Job* job = check.jobAt(event);
        if (job != nullptr && check.route().events[event].kind == EventKind::Deliver) {
            fromDepot += job->pickup ? Load() : job->*measure.amount;
            total += job->*measure.amount + collected(*job);
        }
    }
    const int loading = loadingOf(check);
    Load load;
    Load peak;
    for (int event = 0; event < check.eventCount(); ++event) {
        load += event == loading ? fromDepot : Load();
        if (const Job* job = check.jobAt(event)) {
            const bool isPickup = check.route().events[event].kind == EventKind::Pickup;
            load += isPickup ? job->*measure.amount : collected(*job) - job->*measure.amount;
        }
        check.figures().events[event].*measure.onBoard = load;
        peak = max(peak, load);
    }
    return check.scenario().settings.loadRule == LoadRule::Total ? total : peak;
}

void checkLimit(const RouteUnderCheck& check, std::string_view column, Load peak, Load limit) {
    if (peak > limit + loadTolerance) {
        check.violate(column, -1,
                      fmt::format("it carries {}, and the {} is {}.", numberText(peak.value, 6), column,
                                  numberText(limit.value, 6)));
    }
}

} // namespace

void checkGoods(const RouteUnderCheck& check) {
    checkSources(check);
    RouteFigures& figures = check.figures();
    figures.peakLoad = followLoad(check, {&Job::demand, &Job::collect, &EventFigures::load});
    figures.peakVolume = followLoad(check, {&Job::volume, nullptr, &EventFigures::volume});
    checkLimit(check, "capacity", figures.peakLoad, check.driver().capacity);
    checkLimit(check, "volume_capacity", figures.peakVolume, check.driver().volumeCapacity);
}

} // namespace routewright::checking
