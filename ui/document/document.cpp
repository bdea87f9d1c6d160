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

/// In about 1 GB. A change of data holds one table, the scenario and the plan anew.
int stepsThatFit(const Scenario& scenario) {
    const auto places = static_cast<double>(scenario.places.size());
    const double bytes =
        (2000 * static_cast<double>(scenario.jobs.size())) +
        (scenario.hasMatrix() ? static_cast<double>(sizeof(Leg) * scenario.profiles.size()) * places * places : 0);
    return static_cast<int>(std::clamp(1e9 / bytes, 5.0, 2000.0));
}

/// The index in `now` of the item with the same key; -1 if there is none.
template <class Item, class Key>
int counterpartOf(int index, const std::vector<Item>& before, const std::vector<Item>& now, Key keyOf) {
    const auto same = index < 0 ? now.end() : std::ranges::find(now, keyOf(before[index]), keyOf);
    return same == now.end() ? -1 : static_cast<int>(same - now.begin());
}

} // namespace

std::vector<int> Document::shownRoutes() const {
    std::vector<int> routes;
    for (int route = 0; plan() && route < plan()->routeCount(); ++route) {
        if (showsDay(plan()->audit.routes[route].day) &&
            (driver_ < 0 || driverOf(Subject::ofRoute(route)) == driver_)) {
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
    const EventFigures& figures = plan()->audit.routes[route].events[event];
    if (figures.job) {
        return {.row = *figures.job,
                .route = route,
                .isPickup = plan()->plan.routes[route].events[event].kind == EventKind::Pickup};
    }
    if (figures.isAtHome) {
        return {.table = TableKind::Drivers, .row = plan()->audit.routes[route].driver, .route = route};
    }
    if (!figures.depot) {
        return {.table = TableKind::Rechargers, .row = figures.recharger.value_or(-1), .route = route, .event = event};
    }
    return {.table = TableKind::Depots, .row = figures.depot.value_or(-1), .route = route};
}

/// Any change at all, as the states before and after it.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, State after, int run = 0)
        : QUndoCommand(name), document_(&document), before_(document.state_), after_(std::move(after)), run_(run) {
        const bool keepsPlan = after_.work.plan == before_.work.plan;
        after_.previous = keepsPlan || (run > 0 && run == before_.run) ? before_.previous : before_.work.plan;
        after_.run = keepsPlan ? before_.run : run;
    }

    [[nodiscard]] int id() const override { return run_ > 0 ? run_ : -1; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = dynamic_cast<const Step&>(*next).after_;
        return true;
    }
    void undo() override { document_->apply(before_); }
    void redo() override { document_->apply(after_); }

private:
    Document* document_;
    State before_;
    State after_;
    int run_;
};

/// Puts an item on one of the document's lists, or takes it off, and leaves the others as they are by then.
template <class Item>
class Document::Shelving : public QUndoCommand {
public:
    Shelving(Document& document, const QString& name, std::vector<Item>& list, Item item, Change change)
        : QUndoCommand(name),
          document_(&document),
          list_(&list),
          item_(std::move(item)),
          change_(change),
          place_(std::ssize(list)) {}

    void undo() override { toggle(); }
    void redo() override { toggle(); }

private:
    void toggle() {
        if (const auto found = std::ranges::find(*list_, item_); found != list_->end()) {
            place_ = found - list_->begin();
            list_->erase(found);
        } else {
            list_->insert(list_->begin() + std::min(place_, std::ssize(*list_)), item_);
        }
        emit document_->changed(change_);
    }

    Document* document_;
    std::vector<Item>* list_;
    Item item_;
    Change change_;
    std::ptrdiff_t place_;
};

bool Document::isInGroup(const Subject& subject) const {
    return std::ranges::any_of(
        group_, [&](const Subject& member) { return member.table == subject.table && member.row == subject.row; });
}

std::vector<Subject> Document::chosenRows() const {
    return selection_.row >= 0 ? std::vector{selection_} : group_;
}

void Document::open(const QString& title, Contents contents) {
    title_ = title;
    history_.clear();
    history_.setUndoLimit(stepsThatFit(*contents.work.loaded.scenario));
    electricFleet_.reset();
    state_ = {std::move(contents.work)};
    kept_ = std::move(contents.kept);
    studies_ = std::move(contents.studies);
    moment_.reset();
    selection_ = {};
    group_.clear();
    driver_ = -1;
    day_ = scenario()->days.size() > 1 ? 0 : allDays;
    followPlan(nullptr);
    emit changed(Change::Opened | Change::Data | Change::Plan | Change::Day | Change::Selection | Change::Hover |
                 Change::Kept | Change::Studies);
}

void Document::revise(const QString& step, Work next) {
    history_.push(new Step(*this, step, {std::move(next)}));
}

void Document::setPlan(ShownPlanPtr shown, int run) {
    history_.push(new Step(*this, run > 0 ? tr("Solve") : tr("Show a plan"), {{work().loaded, std::move(shown)}}, run));
}

QString Document::unusedName(const QString& name) const {
    QString unused = name;
    for (int number = 2; std::ranges::contains(kept_, unused, &NamedPlan::name); ++number) {
        unused = QStringLiteral("%1 (%2)").arg(name, QString::number(number));
    }
    return unused;
}

void Document::keep(const QString& name, ShownPlanPtr kept) {
    history_.push(
        new Shelving(*this, tr("Keep a plan"), kept_, NamedPlan{unusedName(name), std::move(kept)}, Change::Kept));
}

void Document::forget(const QString& name) {
    if (const auto found = std::ranges::find(kept_, name, &NamedPlan::name); found != kept_.end()) {
        history_.push(new Shelving(*this, tr("Forget a plan"), kept_, *found, Change::Kept));
    }
}

void Document::forget(const StudyPtr& study) {
    history_.push(new Shelving(*this, tr("Forget a study"), studies_, study, Change::Studies));
}

void Document::keepResult(const QString& name, ShownPlanPtr kept) {
    kept_.push_back({unusedName(name), std::move(kept)});
    emit changed(Change::Kept);
}

void Document::putStudy(const StudyPtr& former, StudyPtr study) {
    const auto found = std::ranges::find(studies_, former);
    (found != studies_.end() ? *found : studies_.emplace_back()) = std::move(study);
    emit changed(Change::Studies);
}

void Document::apply(State next) {
    const State before = std::exchange(state_, std::move(next));
    Changes changes;
    if (before.work.loaded.scenario != scenario()) {
        followData(*before.work.loaded.scenario);
        changes |= Change::Data | Change::Day;
    }
    if (changes.testFlag(Change::Data) || before.work.plan != plan()) {
        followPlan(before.work.plan.get());
        changes |= Change::Plan | Change::Selection | Change::Hover;
    }
    emit changed(changes);
}

/// The day and a selected job are followed by name. Other rows cannot be, once their number has changed.
void Document::followData(const Scenario& before) {
    const Scenario& now = *scenario();
    electricFleet_.reset();
    if (now.days.size() == 1 || before.days.size() == 1) {
        day_ = now.days.size() > 1 ? 0 : allDays;
    } else if (day_ != allDays) {
        const auto same = std::ranges::find(now.days, before.days[day_]);
        day_ = same == now.days.end() ? 0 : static_cast<int>(same - now.days.begin());
    }
    const auto isSameVisit = [](const Job& a, const Job& b) {
        return !a.recurrence == !b.recurrence && (!a.recurrence || (a.recurrence == b.recurrence && a.day == b.day));
    };
    if (haveSameRowCounts(before.tables, now.tables) && std::ranges::equal(before.jobs, now.jobs, isSameVisit)) {
        return;
    }
    group_.clear();
    if (selection_.isJob()) {
        const Job& job = before.jobs[selection_.row];
        const auto same = std::ranges::find_if(now.jobs, [&](const Job& other) {
            return other.id == job.id && now.days[other.day] == before.days[job.day];
        });
        selection_ = same == now.jobs.end() ? Subject{} : Subject{.row = static_cast<int>(same - now.jobs.begin())};
    } else {
        selection_ = Subject::ofRoute(selection_.route);
    }
}

/// A selected job is followed to its new route, and a selected route stays with its driver.
void Document::followPlan(const ShownPlan* before) {
    const ShownPlan* now = plan().get();
    if (selection_.event >= 0) {
        selection_ = Subject::ofRoute(selection_.route);
    }
    if (now == nullptr || before == nullptr) {
        selection_.route = driver_ = -1;
    } else {
        const auto dutyOf = [&](const Route& route) {
            return std::tuple(route.driver, route.unit, route.day, now->isDispatch() ? route.events.front().start : 0);
        };
        const auto whoIs = [](const DriverWeek& week) { return std::pair(week.row, week.unit); };
        selection_.route = counterpartOf(selection_.route, before->plan.routes, now->plan.routes, dutyOf);
        driver_ = counterpartOf(driver_, before->audit.consistency.drivers, now->audit.consistency.drivers, whoIs);
    }
    const bool hasWaves = now != nullptr && now->waves.size() > 1 && (day_ != allDays || scenario()->days.size() == 1);
    // One who chose to see all trips goes on seeing them.
    const bool hadWaves = before != nullptr && before->waves.size() > 1;
    moment_ =
        hasWaves ? moment_.or_else([&] { return hadWaves ? std::nullopt : busiestMoment(*now, day_); }) : std::nullopt;
    for (Subject& member : group_) {
        member.row = completed(member).row;
    }
    selection_ = completed(selection_);
    driver_ = driver_ >= 0 ? driverOf(selection_) : driver_;
    hover_ = {};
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
    if (std::exchange(selection_, subject) == subject && group_.empty() && showsDay(dayOf(subject))) {
        return;
    }
    group_.clear();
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

void Document::selectGroup(std::vector<Subject> rows) {
    if (rows.size() <= 1) {
        select(rows.empty() ? Subject{} : rows.front());
        return;
    }
    selection_ = {};
    group_ = std::move(rows);
    for (Subject& member : group_) {
        member.row = completed(member).row;
    }
    emit changed(Change::Selection);
}

void Document::setHover(Subject subject) {
    subject = completed(subject);
    if (std::exchange(hover_, subject) != subject) {
        emit changed(Change::Hover);
    }
}

Subject Document::completed(Subject subject) const {
    if (subject.isJob()) {
        subject.row = plan() ? plan()->visitFor(subject.row, day_) : subject.row;
        subject.route = plan() ? plan()->jobs[subject.row].route : -1;
    }
    return subject;
}

int Document::driverOf(const Subject& subject) const {
    if (subject.route >= 0) {
        return plan()->audit.consistency.driverOfRoute[subject.route];
    }
    return subject.isJob() ? -1 : driver_;
}

int Document::dayOf(const Subject& subject) const {
    if (subject.isJob()) {
        return scenario()->jobs[subject.row].day;
    }
    return subject.route >= 0 ? plan()->audit.routes[subject.route].day : day_;
}

} // namespace routewright::ui
