#pragma once

#include "check/electric_range.h"
#include "ui/document/subject.h"
#include "ui/document/work.h"

#include <QObject>
#include <QUndoStack>

namespace routewright::ui {

/// What is open, and what is selected in it. Panels never talk to each other: they change this, and follow it.
class Document : public QObject {
    Q_OBJECT

public:
    enum class Change : quint8 {
        Opened = 1U << 0U, ///< Another scenario altogether.
        Data = 1U << 1U,
        Plan = 1U << 2U,
        Day = 1U << 3U, ///< Or the driver whose week is shown.
        Selection = 1U << 4U,
        Hover = 1U << 5U,
        Kept = 1U << 6U,
        Studies = 1U << 7U,
    };
    Q_DECLARE_FLAGS(Changes, Change)

    static constexpr int allDays = -1;

    using QObject::QObject;

    [[nodiscard]] const Work& work() const { return state_.work; }
    /// Null until something is opened.
    [[nodiscard]] const std::shared_ptr<const Scenario>& scenario() const { return work().loaded.scenario; }
    [[nodiscard]] const Problems& problems() const { return work().loaded.problems; }
    [[nodiscard]] const QString& title() const { return title_; }

    /// Of the scenario, which must be open.
    [[nodiscard]] const ElectricFleet& electricFleet() const;

    /// Null until something is solved.
    [[nodiscard]] const ShownPlanPtr& plan() const { return work().plan; }
    [[nodiscard]] bool isPlanOutdated() const {
        return plan() && (plan()->scenario != scenario() || plan()->origin == PlanOrigin::Carried);
    }
    /// The one that was shown before this one. May be null.
    [[nodiscard]] const ShownPlanPtr& previousPlan() const { return state_.previous; }
    [[nodiscard]] const std::vector<NamedPlan>& keptPlans() const { return kept_; }
    /// The oldest first.
    [[nodiscard]] const std::vector<StudyPtr>& studies() const { return studies_; }
    [[nodiscard]] Contents contents() const { return {work(), kept_, studies_}; }
    [[nodiscard]] QUndoStack& history() { return history_; }

    [[nodiscard]] const Subject& selection() const { return selection_; }
    /// Several rows at once. There is then no selection.
    [[nodiscard]] const std::vector<Subject>& group() const { return group_; }
    [[nodiscard]] bool isInGroup(const Subject& subject) const;
    /// The group, or else the selected row.
    [[nodiscard]] std::vector<Subject> chosenRows() const;
    [[nodiscard]] const Subject& hover() const { return hover_; }
    [[nodiscard]] int day() const { return day_; }
    [[nodiscard]] bool showsDay(int day) const { return day_ == allDays || day_ == day; }

    /// Whose days are shown together, as an index into the audit's drivers' weeks; -1 if all drivers are shown.
    [[nodiscard]] int shownDriver() const { return driver_; }

    /// The time of day, in minutes, at which a dispatch plan is shown. None shows all its trips at once.
    [[nodiscard]] std::optional<double> moment() const { return moment_; }

    /// The routes of the day, or the driver, that is shown.
    [[nodiscard]] std::vector<int> shownRoutes() const;

    /// The subject of one of the plan's events.
    [[nodiscard]] Subject subjectAt(int route, int event) const;

    /// There must be a scenario. It forgets the history.
    void open(const QString& title, Contents contents);
    void open(const QString& title, LoadResult loaded) { open(title, Contents{.work = {std::move(loaded)}}); }
    void rename(const QString& title) { title_ = title; }

    // Each of these is one step to undo, under its name.
    void revise(const QString& step, Work next);
    /// Plans of the same `run` in a row, if that is above 0, make one step.
    void setPlan(ShownPlanPtr shown, int run = 0);
    /// A name that is taken gets a number.
    void keep(const QString& name, ShownPlanPtr kept);
    void forget(const QString& name);
    void forget(const StudyPtr& study);

    // These come unasked, so they are no steps: an Undo that is meant for an edit must not take them away.
    void keepResult(const QString& name, ShownPlanPtr kept);
    /// In place of `former`, if that is among the studies.
    void putStudy(const StudyPtr& former, StudyPtr study);

    void setDay(int day);
    void showWeekOf(int driver);
    void setMoment(std::optional<double> moment);

    /// A job's route is filled in, and the day or driver follows the subject.
    void select(Subject subject);
    void selectGroup(std::vector<Subject> rows);
    void setHover(Subject subject);

signals:
    void changed(routewright::ui::Document::Changes changes);
    /// Apart from the rest, since it comes many times a second while a day is played.
    void momentChanged();

private:
    struct State {
        Work work;
        ShownPlanPtr previous;
        int run = 0; ///< The solve that made the plan, if any.
    };
    class Step;
    template <class Item>
    class Shelving;

    void apply(State next);
    [[nodiscard]] QString unusedName(const QString& name) const;
    void followData(const Scenario& before);
    void followPlan(const ShownPlan* before);
    [[nodiscard]] Subject completed(Subject subject) const;
    [[nodiscard]] int driverOf(const Subject& subject) const;
    [[nodiscard]] int dayOf(const Subject& subject) const;

    QString title_;
    State state_;
    std::vector<NamedPlan> kept_;
    std::vector<StudyPtr> studies_;
    QUndoStack history_;
    mutable std::unique_ptr<ElectricFleet> electricFleet_; ///< Made when first asked for.
    Subject selection_;
    std::vector<Subject> group_;
    Subject hover_;
    int day_ = allDays;
    int driver_ = -1;
    std::optional<double> moment_;
};

Q_DECLARE_OPERATORS_FOR_FLAGS(Document::Changes)

} // namespace routewright::ui
