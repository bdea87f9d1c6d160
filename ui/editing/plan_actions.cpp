#include "ui/editing/plan_actions.h"

#include "planning/pinning.h"
#include "planning/place_edits.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/editing/destinations.h"
#include "ui/theme/theme.h"

#include <QMenu>

#include <algorithm>
#include <set>

namespace routewright::ui {

using planning::Call;
using planning::Draft;

PlanActions::PlanActions(Document& document, Loader& loader, QWidget* window)
    : QObject(window), document_(&document), loader_(&loader), window_(window) {
    addHistory();
    addMoves();
    addSeparator();
    addPins();
    addSeparator();
    addAbsences();
    delete_ = add(
        "delete", tr("&Delete from the data"), Qt::Key_Delete,
        [this] {
            loader_->edit(tr("Delete"),
                          [rows = document_->chosenRows()](const Work& work) { return withRowsRemoved(work, rows); });
        },
        [this] { return document_->selection().row >= 0 || !document_->group().empty(); });

    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened)) {
            beforeAbsence_.clear();
        }
        if (changes.testFlag(Document::Change::Selection)) {
            update();
        }
    });
    update();
}

QAction* PlanActions::add(const char* name, const QString& title, const QKeySequence& key,
                          const std::function<void()>& act, std::function<bool()> applies) {
    auto* action = new QAction(title, this);
    action->setObjectName(QLatin1StringView(name));
    action->setShortcut(key);
    connect(action, &QAction::triggered, this, act);
    conditions_.emplace_back(action, std::move(applies));
    all_ << action;
    return action;
}

void PlanActions::addSeparator() {
    all_.emplace_back(new QAction(this))->setSeparator(true);
}

void PlanActions::addHistory() {
    QUndoStack& history = document_->history();
    undo_ = new QAction(themedIcon(QStringLiteral("undo")), {}, this);
    redo_ = new QAction(themedIcon(QStringLiteral("redo")), {}, this);
    undo_->setObjectName(QStringLiteral("undo"));
    redo_->setObjectName(QStringLiteral("redo"));
    undo_->setShortcut(QKeySequence::Undo);
    redo_->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    connect(undo_, &QAction::triggered, &history, &QUndoStack::undo);
    connect(redo_, &QAction::triggered, &history, &QUndoStack::redo);
    // An edit under way was made from the present state, and would overwrite whatever was gone back to.
    const auto follow = [this, &history] {
        undo_->setEnabled(history.canUndo() && !loader_->isBusy());
        redo_->setEnabled(history.canRedo() && !loader_->isBusy());
        undo_->setText(history.canUndo() ? tr("&Undo: %1").arg(history.undoText()) : tr("&Undo"));
        redo_->setText(history.canRedo() ? tr("&Redo: %1").arg(history.redoText()) : tr("&Redo"));
    };
    connect(&history, &QUndoStack::indexChanged, this, follow);
    connect(loader_, &Loader::busyChanged, this, follow);
    follow();
}

void PlanActions::addMoves() {
    const auto hasJobs = [this] { return !jobs_.empty(); };
    add(
        "placeBest", tr("Put in the &best place"), Qt::CTRL | Qt::Key_B,
        [this] {
            loader_->edit(tr("Put in the best place"),
                          [jobs = jobs_](const Work& work) { return withJobsPlaced(work, jobs); });
        },
        hasJobs);

    auto* destinations = new QMenu(tr("&Move to"), window_);
    destinations->setObjectName(QStringLiteral("moveTo"));
    connect(destinations, &QMenu::aboutToShow, this, [this, destinations] { listDestinations(*destinations); });
    all_ << destinations->menuAction();
    conditions_.emplace_back(all_.back(), hasJobs);

    for (const int step : {-1, 1}) {
        add(
            step < 0 ? "earlier" : "later", step < 0 ? tr("One stop &earlier") : tr("One stop l&ater"),
            Qt::ALT | (step < 0 ? Qt::Key_Up : Qt::Key_Down),
            [this, step] {
                const int next = eventBeside(step) + std::max(step, 0);
                loader_->edit(tr("Move a stop"),
                              sending(calls(), destinationOn(*document_->plan(), document_->selection().route, next)));
            },
            [this, step] { return eventBeside(step) >= 0; });
    }
    add(
        "unassign", tr("&Take off the route"), Qt::CTRL | Qt::Key_U,
        [this] { loader_->edit(tr("Take off the route"), sending(calls(), {.kind = Destination::Kind::Nowhere})); },
        [this] { return anyJob([](const Job& job, int route) { return route >= 0 || job.carrierCost; }); });
    add(
        "outsource", tr("&Give to the carrier"), {},
        [this] { loader_->edit(tr("Give to the carrier"), sending(calls(), {.kind = Destination::Kind::Carrier})); },
        [this] { return anyJob([](const Job& job, int /*route*/) { return job.carrierCost.has_value(); }); });
}

void PlanActions::addPins() {
    const auto isOnRoute = [this] { return document_->selection().route >= 0; };
    add(
        "pin", tr("&Pin to its driver or carrier"), Qt::CTRL | Qt::Key_K,
        [this] {
            loader_->edit(tr("Pin"), [jobs = jobs_](const Work& work) {
                return withPins(work, [&](const Draft& draft) { return withJobsPinned(draft, jobs); });
            });
        },
        [this] { return anyJob([](const Job& job, int route) { return route >= 0 || job.carrierCost; }); });
    add(
        "pinDays", tr("Pin its da&ys"), {},
        [this] {
            loader_->edit(tr("Pin the days"), [jobs = jobs_](const Work& work) {
                return withPins(work, [&](const Draft& draft) { return withDaysPinned(draft, jobs); });
            });
        },
        [this] { return anyJob([](const Job& job, int route) { return route >= 0 && job.recurrence; }); });
    add(
        "lockStart", tr("Lock the route up to &here"), {}, [this] { lock(false); },
        [this, isOnRoute] { return isOnRoute() && document_->selection().isJob(); });
    add("lockRoute", tr("&Lock the whole route"), Qt::CTRL | Qt::Key_L, [this] { lock(true); }, isOnRoute);
    add(
        "unpin", tr("U&npin and unlock"), Qt::CTRL | Qt::SHIFT | Qt::Key_K,
        [this] {
            loader_->edit(tr("Unpin"), [jobs = jobs_](const Work& work) {
                return withPins(work, [&](const Draft& draft) { return planning::withJobsUnpinned(draft, jobs); });
            });
        },
        [this] {
            return anyJob([this](const Job& job, int /*route*/) {
                const Recurrence* recurrence = document_->scenario()->recurrenceOf(job);
                return job.pin || (recurrence != nullptr && !recurrence->pinnedDays.empty());
            });
        });
}

void PlanActions::addAbsences() {
    add(
        "driverOff", tr("Dri&ver is absent"), {},
        [this] {
            const planning::Duty duty = dutyOf(*document_->plan(), document_->selection().route);
            setPresence(duty.row, duty.unit, false);
        },
        [this] {
            const int route = document_->selection().route;
            return route >= 0 &&
                   !document_->plan()->scenario->drivers[document_->plan()->audit.routes[route].driver].isThirdParty;
        });
    auto* absentees = new QMenu(tr("Driver is ba&ck"), window_);
    absentees->setObjectName(QStringLiteral("driverBack"));
    connect(absentees, &QMenu::aboutToShow, this, [this, absentees] { listAbsentees(*absentees); });
    all_ << absentees->menuAction();
    conditions_.emplace_back(all_.back(), [this] {
        return document_->scenario() && std::ranges::any_of(document_->scenario()->drivers, [](const Driver& driver) {
                   return !driver.absentUnits.empty();
               });
    });
}

void PlanActions::setPresence(int row, int unit, bool isPresent) {
    ShownPlanPtr& former = beforeAbsence_[{document_->scenario()->drivers[row].id, unit}];
    if (isPresent) {
        loader_->edit(tr("Mark a driver as back"),
                      [row, unit, former](const Work& work) { return withDriverBack(work, row, unit, former); });
    } else {
        former = document_->plan();
        loader_->edit(tr("Mark a driver absent"),
                      [row, unit](const Work& work) { return withDriverOff(work, row, unit); });
    }
}

void PlanActions::listAbsentees(QMenu& menu) {
    menu.clear();
    const Scenario& scenario = *document_->scenario();
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        for (const int unit : scenario.drivers[row].absentUnits) {
            menu.addAction(pinText(scenario, {.driver = row, .unit = unit}).replace(u'&', QStringLiteral("&&")), this,
                           [this, row, unit] { setPresence(row, unit, true); });
        }
    }
}

void PlanActions::lock(bool wholeRoute) {
    const planning::Duty duty = dutyOf(*document_->plan(), document_->selection().route);
    const std::optional<Call> last = wholeRoute ? std::nullopt : std::optional(calls().front());
    loader_->edit(tr("Lock a route"), [duty, last](const Work& work) {
        return withPins(work, [&](const Draft& draft) { return withRouteLocked(draft, duty, last); });
    });
}

void PlanActions::listDestinations(QMenu& menu) {
    menu.clear();
    for (const Destination& destination :
         jobs_.empty() ? std::vector<Destination>() : destinationsFor(*document_->plan(), jobs_.front())) {
        // A single ampersand would underline the next letter of a driver's name.
        menu.addAction(destination.decoration.value<QIcon>(),
                       QString(destination.title).replace(u'&', QStringLiteral("&&")), this,
                       [this, destination] { loader_->edit(tr("Move a stop"), sending(calls(), destination)); });
    }
}

void PlanActions::update() {
    std::set<int> jobs;
    const Subject& selection = document_->selection();
    for (const Subject& subject : document_->plan() ? document_->chosenRows() : std::vector<Subject>()) {
        jobs.insert(subject.isJob() ? subject.row : -1);
    }
    if (selection.row < 0 && selection.route >= 0) {
        for (const EventFigures& event : document_->plan()->audit.routes[selection.route].events) {
            jobs.insert(event.job.value_or(-1));
        }
    }
    jobs_.assign(jobs.lower_bound(0), jobs.end());
    for (const auto& [action, applies] : conditions_) {
        action->setEnabled(applies());
    }
}

std::vector<Call> PlanActions::calls() const {
    std::vector<Call> all;
    for (const int job : jobs_) {
        all.push_back({job, document_->selection().isPickup});
    }
    return all;
}

bool PlanActions::anyJob(const std::function<bool(const Job&, int)>& test) const {
    return std::ranges::any_of(
        jobs_, [&](int job) { return test(document_->scenario()->jobs[job], document_->plan()->jobs[job].route); });
}

int PlanActions::eventBeside(int step) const {
    const Subject& selection = document_->selection();
    if (!selection.isJob() || selection.route < 0) {
        return -1;
    }
    const std::vector<EventFigures>& events = document_->plan()->audit.routes[selection.route].events;
    int event = selection.isPickup
                    ? static_cast<int>(std::ranges::find(events, selection.row, &EventFigures::job) - events.begin())
                    : document_->plan()->jobs[selection.row].event;
    for (event += step; event >= 0 && event < std::ssize(events); event += step) {
        if (events[event].job) {
            return events[event].job == selection.row ? -1 : event;
        }
    }
    return -1;
}

void PlanActions::popUp(QPoint onScreen, const QList<QAction*>& own) {
    auto* menu = new QMenu(window_);
    menu->setObjectName(QStringLiteral("context"));
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addActions(own);
    menu->addSeparator();
    for (QAction* action : std::as_const(all_)) {
        if (action->isEnabled()) {
            menu->addAction(action);
        }
    }
    menu->isEmpty() ? menu->deleteLater() : menu->popup(onScreen);
}

void PlanActions::addRow(TableKind kind, Position position) {
    loader_->edit(
        tr("Add a row"),
        [kind, position, day = std::max(document_->day(), 0)](const Work& work) {
            return withTables(work, planning::withRowAdded(*work.loaded.scenario, kind, position, day));
        },
        {}, [this, kind] { document_->select({kind, document_->scenario()->tables.find(kind)->rowCount() - 1}); });
}

} // namespace routewright::ui
