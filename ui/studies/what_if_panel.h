#pragma once

#include "studies/catalogue.h"
#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"
#include "ui/studies/study_runner.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;

namespace routewright::ui {

class SiteList;
class StudyChart;

/// Sets up a study, runs it, shows earlier ones, and opens the plan of any of its points.
class WhatIfPanel : public QWidget {
    Q_OBJECT

public:
    /// It solves by the method and the policy of `settings`.
    WhatIfPanel(Document& document, Loader& loader, const SolveRunner& settings, QWidget* parent = nullptr);

    [[nodiscard]] const StudyRunner& runner() const { return runner_; }

signals:
    void exportWanted(const routewright::Table& results);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct AxisFields {
        QComboBox* key = nullptr;
        QLineEdit* values = nullptr;
    };

    QLayout* makeForm();
    QLayout* makeResultsBar();
    void follow(Document::Changes changes);
    /// The one whose plan is on the screen, or else -1.
    [[nodiscard]] int openPoint() const;
    /// Not that of an opened point, on which a second study would compound the first.
    [[nodiscard]] std::shared_ptr<const Scenario> baseScenario() const;
    void listChoices();
    void takeStudy(int index);
    void showAxes(const std::vector<studies::Axis>& axes);
    void showTerms();
    void listResults();
    void run();
    void open(int point);
    void showState();
    void showFault(const Problem& problem);

    Document* document_;
    Loader* loader_;
    const SolveRunner* settings_;
    StudyRunner runner_;
    std::vector<studies::Study> studies_;
    std::weak_ptr<const Scenario> listedFor_;
    QComboBox* study_;
    std::array<AxisFields, 2> axes_;
    QComboBox* seconds_;
    QAction* run_;
    QAction* export_;
    QAction* forget_;
    QComboBox* results_;
    QLabel* state_;
    StudyChart* chart_;
    SiteList* sites_;
};

} // namespace routewright::ui
