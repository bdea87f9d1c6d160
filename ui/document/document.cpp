#include "ui/document/document.h"

#include <algorithm>
#include <tuple>

namespace routewright::ui {
namespace {

/// Halfway to the next wave from the day's largest.
std::optional<double> busiestMoment(const ShownPlan& plan, int day) {
    if (day == Document::allDays && plan.scenario->days.size() > 1) {
        return std::nullopt;
    }
    const WaveRules& rules = plan.scenario->settings.waves;
    const WaveFigures& largest = *std::ranges::max_element(
        plan.waves, {}, [&](const WaveFigures& wave) { return wave.day == std::max(day, 0) ? wave.orders : 0; });
    return std::round((rules.departureOf(largest.number) + (rules.interval / 2)).value);
}

} // namespace

std::vector<int> Document::shownRoutes() const {
    std::vector<int> routes;
    for (int route = 0; plan_ && route < plan_->routeCount(); ++route) {
        if (showsDay(plan_->audit.routes[route].day) && (driver_ < 0 || driverOf(Subject::ofRoute(route)) == driver_)) {
            routes.push_back(route);
        }
    }
    return routes;
}

const ElectricFleet& Document::electricFleet() const {
    if (!electricFleet_) {
        electricFleet_ = std::make_unique<ElectricFleet>(*scenario());
    }
    return *electricFleet_;
}

Subject Document::subjectAt(int route, int event) const {
    const EventFigures& figures = plan_->audit.routes[route].events[event];
    if (figures.job) {
        return {.row = *figures.job,
                .route = route,
                .isPickup = plan_->plan.routes[route].events[event].kind == EventKind::Pickup};
    }
    if (figures.isAtHome) {
        return {.table = TableKind::Drivers, .row = plan_->audit.routes[route].driver, .route = route};
    }
    if (!figures.depot) {
        return {.table = TableKind::Rechargers, .row = figures.recharger.value_or(-1), .route = route, .event = event};
    }
    return {.table = TableKind::Depots, .row = figures.depot.value_or(-1), .route = route};
}

void Document::open(const QString& title, LoadResult loaded) {
    title_ = title;
    electricFleet_.reset();
    loaded_ = std::move(loaded);
    plan_.reset();
    moment_.reset();
    selection_ = hover_ = {};
    driver_ = -1;
    day_ = scenario()->days.size() > 1 ? 0 : allDays;
    emit changed(Change::Opened | Change::Data | Change::Plan | Change::Day | Change::Selection | Change::Hover);
}

void Document::revise(LoadResult loaded) {
    electricFleet_.reset();
    loaded_ = std::move(loaded);
    emit changed(Change::Data);
}

void Document::setPlan(ShownPlanPtr plan) {
    // A selected job is followed to its new route, and a selected route stays with its driver.
    if (selection_.event >= 0) {
        selection_ = Subject::ofRoute(selection_.route);
    }
    if (selection_.route >= 0) {
        const auto dutyOf = [&](const Route& route) {
            return std::tuple(route.driver, route.unit, route.day, plan->isDispatch() ? route.events.front().start : 0);
        };
        const std::vector<Route>& routes = plan->plan.routes;
        const auto same = std::ranges::find(routes, dutyOf(plan_->plan.routes[selection_.route]), dutyOf);
        selection_.route = same == routes.end() ? -1 : static_cast<int>(same - routes.begin());
    }
    if (driver_ >= 0) {
        const auto whoIs = [](const DriverWeek& week) { return std::pair(week.row, week.unit); };
        const std::vector<DriverWeek>& drivers = plan->audit.consistency.drivers;
        const auto same = std::ranges::find(drivers, whoIs(plan_->audit.consistency.drivers[driver_]), whoIs);
        driver_ = same == drivers.end() ? -1 : static_cast<int>(same - drivers.begin());
    }
    plan_ = std::move(plan);
    moment_ = plan_->waves.size() > 1 ? moment_.or_else([this] { return busiestMoment(*plan_, day_); }) : std::nullopt;
    selection_ = completed(selection_);
    driver_ = driver_ >= 0 ? driverOf(selection_) : driver_;
    hover_ = {};
    emit changed(Change::Plan | Change::Selection | Change::Hover);
}

void Document::setDay(int day) {
    if (day_ != day || driver_ >= 0) {
        day_ = day;
        driver_ = -1;
        moment_ = day == allDays ? std::nullopt : moment_;
        selection_ = showsDay(dayOf(selection_)) ? selection_ : Subject{};
        hover_ = {};
        emit changed(Change::Day | Change::Selection | Change::Hover);
    }
}

void Document::showWeekOf(int driver) {
    driver_ = driver;
    day_ = allDays;
    moment_.reset();
    selection_ = hover_ = {};
    emit changed(Change::Day | Change::Selection | Change::Hover);
}

void Document::setMoment(std::optional<double> moment) {
    // A moment is of one day.
    if (moment && day_ == allDays && scenario()->days.size() > 1) {
        setDay(0);
    }
    if (std::exchange(moment_, moment) != moment) {
        emit momentChanged();
    }
}

void Document::select(Subject subject) {
    subject = completed(subject);
    if (std::exchange(selection_, subject) == subject) {
        return;
    }
    Changes changes = Change::Selection;
    if (const int day = dayOf(subject); !showsDay(day)) {
        day_ = day;
        changes |= Change::Day;
    }
    if (driver_ >= 0 && driverOf(subject) != driver_) {
        driver_ = driverOf(subject);
        changes |= Change::Day;
    }
    emit changed(changes);
}

void Document::setHover(Subject subject) {
    subject = completed(subject);
    if (std::exchange(hover_, subject) != subject) {
        emit changed(Change::Hover);
    }
}

Subject Document::completed(Subject subject) const {
    if (subject.isJob()) {
        subject.route = plan_ ? plan_->jobs[subject.row].route : -1;
    }
    return subject;
}

int Document::driverOf(const Subject& subject) const {
    if (subject.route >= 0) {
        return plan_->audit.consistency.driverOfRoute[subject.route];
    }
    return subject.isJob() ? -1 : driver_;
}

int Document::dayOf(const Subject& subject) const {
    if (subject.isJob()) {
        return scenario()->jobs[subject.row].day;
    }
    return subject.route >= 0 ? plan_->audit.routes[subject.route].day : day_;
}

} // namespace routewright::ui
