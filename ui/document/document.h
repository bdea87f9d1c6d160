#pragma once

#include "check/electric_range.h"
#include "routewright/load.h"
#include "ui/document/shown_plan.h"
#include "ui/document/subject.h"

#include <QObject>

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
    };
    Q_DECLARE_FLAGS(Changes, Change)

    static constexpr int allDays = -1;

    using QObject::QObject;

    /// Null until something is opened.
    [[nodiscard]] const std::shared_ptr<const Scenario>& scenario() const { return loaded_.scenario; }
    [[nodiscard]] const Problems& problems() const { return loaded_.problems; }
    [[nodiscard]] const QString& title() const { return title_; }

    /// Of the scenario, which must be open.
    [[nodiscard]] const ElectricFleet& electricFleet() const;

    /// Null until something is solved.
    [[nodiscard]] const ShownPlanPtr& plan() const { return plan_; }
    [[nodiscard]] bool isPlanOutdated() const { return plan_ && plan_->scenario != loaded_.scenario; }

    [[nodiscard]] const Subject& selection() const { return selection_; }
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

    /// `loaded` must have a scenario.
    void open(const QString& title, LoadResult loaded);

    /// The same rows under other settings. The plan stays, marked as outdated.
    void revise(LoadResult loaded);

    void setPlan(ShownPlanPtr plan);
    void setDay(int day);
    void showWeekOf(int driver);
    void setMoment(std::optional<double> moment);

    /// A job's route is filled in, and the day or driver follows the subject.
    void select(Subject subject);
    void setHover(Subject subject);

signals:
    void changed(routewright::ui::Document::Changes changes);
    /// Apart from the rest, since it comes many times a second while a day is played.
    void momentChanged();

private:
    [[nodiscard]] Subject completed(Subject subject) const;
    [[nodiscard]] int driverOf(const Subject& subject) const;
    [[nodiscard]] int dayOf(const Subject& subject) const;

    QString title_;
    LoadResult loaded_;
    mutable std::unique_ptr<ElectricFleet> electricFleet_; ///< Made when first asked for.
    ShownPlanPtr plan_;
    Subject selection_;
    Subject hover_;
    int day_ = allDays;
    int driver_ = -1;
    std::optional<double> moment_;
};

Q_DECLARE_OPERATORS_FOR_FLAGS(Document::Changes)

} // namespace routewright::ui
