#include "ui/details/plan_rows.h"

#include "check/haul_figures.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace routewright::ui {
namespace {

using RankedRows = std::vector<std::pair<double, ListRow>>;

QVariant brokenIcon() {
    static const QIcon icon = themedIcon(QStringLiteral("error"), &Theme::danger);
    return icon;
}

QVariant markOf(const ShownPlan& plan, int route, int event) {
    static const std::array icons{themedIcon(QStringLiteral("pin"), &Theme::muted),
                                  themedIcon(QStringLiteral("lock"), &Theme::muted)};
    if (plan.violationAt(route, event) != nullptr) {
        return brokenIcon();
    }
    const std::optional<Pin> pin =
        plan.audit.routes[route].events[event].job.and_then([&](int job) { return plan.scenario->jobs[job].pin; });
    const bool isPickup = plan.plan.routes[route].events[event].kind == EventKind::Pickup;
    return pin ? QVariant(icons[(isPickup ? pin->pickupPosition : pin->position) > 0 ? 1 : 0]) : QVariant();
}

std::vector<ListRow> inOrder(RankedRows ranked) {
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    std::vector<ListRow> rows;
    std::ranges::move(ranked | std::views::values, std::back_inserter(rows));
    return rows;
}

} // namespace

std::vector<ListRow> routeRows(const Document& document) {
    std::vector<ListRow> rows;
    for (const int route : document.shownRoutes()) {
        const ShownPlan& plan = *document.plan();
        // The map's chooser names the day, and here it would crowd out the driver.
        const bool needsDayOrWave = document.day() == Document::allDays || plan.waves.size() > 1;
        const RouteFigures& figures = plan.audit.routes[route];
        rows.push_back(
            {{needsDayOrWave ? routeTitle(plan, route) : driverTitle(plan, plan.audit.consistency.driverOfRoute[route]),
              amountText(figures.deliveries), lengthText(*plan.scenario, figures.distance),
              shortTimeText(*plan.scenario, plan.plan.routes[route].events.back().end)},
             plan.violationAt(route) != nullptr ? brokenIcon() : swatchOf(Theme::current().routeColour(plan, route)),
             Subject::ofRoute(route)});
    }
    return rows;
}

std::vector<ListRow> stopRows(const Document& document, int route) {
    const ShownPlan& plan = *document.plan();
    const std::vector<Event>& events = plan.plan.routes[route].events;
    std::vector<ListRow> rows;
    for (int index = 0, number = 0; index < std::ssize(events); ++index) {
        const EventFigures& figures = plan.audit.routes[route].events[index];
        // In front, where a long name cannot push it out of sight.
        const QString title = (latenessText(figures) + u' ' + eventTitle(plan, route, index)).trimmed();
        rows.push_back({.cells = {figures.job ? QString::number(++number) : QString(), title,
                                  shortTimeText(*plan.scenario, events[index].start),
                                  amountText(figures.loads[weightKind].value, 1)},
                        .decoration = markOf(plan, route, index),
                        .subject = document.subjectAt(route, index)});
    }
    return rows;
}

std::vector<ListRow> outsourcedRows(const Document& document) {
    RankedRows ranked;
    for (size_t index = 0; document.plan() && index < document.plan()->plan.unserved.size(); ++index) {
        const ShownPlan& plan = *document.plan();
        const Leftover& leftover = plan.plan.unserved[index];
        const int row = plan.audit.leftoverJobs[index];
        if (const Job& job = plan.scenario->jobs[row];
            leftover.outcome == Outcome::Outsourced && document.showsDay(job.day)) {
            const double price = job.carrierCost.value_or(Cost()).value;
            ranked.emplace_back(
                leftover.costToAdd.value_or(INFINITY) - price,
                ListRow{.cells = {labelOf(job.id, job.name), amountText(price, 0),
                                  leftover.costToAdd ? amountText(*leftover.costToAdd, 0) : QStringLiteral("–")},
                        .subject = {.row = row}});
        }
    }
    return inOrder(std::move(ranked));
}

std::vector<ListRow> outsideRows(const Document& document) {
    RankedRows ranked;
    for (int row = 0; document.plan() && row < std::ssize(document.plan()->jobs); ++row) {
        const ShownPlan& plan = *document.plan();
        const Job& job = plan.scenario->jobs[row];
        if (job.required || !document.showsDay(job.day) || plan.jobs[row].isIdle()) {
            continue;
        }
        const ShownPlan::Whereabouts where = plan.jobs[row];
        const std::optional<double> cost = plan.costToAdd(row);
        const QString outcome =
            where.route >= 0 ? Document::tr("Accepted") : outcomeText(plan.plan.unserved[where.leftover].outcome);
        ranked.emplace_back(cost.value_or(where.route >= 0 ? 0 : INFINITY) - job.revenue.value,
                            ListRow{.cells = {labelOf(job.id, job.name), outcome, moneyText(job.revenue),
                                              cost ? moneyText(Cost(*cost)) : QStringLiteral("–")},
                                    .subject = {.row = row, .route = where.route}});
    }
    return inOrder(std::move(ranked));
}

std::vector<ListRow> rechargerRows(const Document& document) {
    if (!document.plan()) {
        return {};
    }
    const ShownPlan& plan = *document.plan();
    const std::vector<RechargerUse> uses = rechargerUseOf(*plan.scenario, plan.plan, plan.audit);
    std::vector<int> order(uses.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int row) { return uses[row].energy; });
    std::vector<ListRow> rows;
    for (const int row : order) {
        const Recharger& recharger = plan.scenario->rechargers[row];
        rows.push_back(
            {.cells = {labelOf(recharger.id, recharger.name), amountText(uses[row].visits),
                       amountText(uses[row].energy.value, 0), amountText(uses[row].charging.value / minutesPerHour, 1)},
             .subject = {TableKind::Rechargers, row}});
    }
    return rows;
}

} // namespace routewright::ui
