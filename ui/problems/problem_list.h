#pragma once

#include "ui/document/document.h"
#include "ui/widgets/row_list.h"

namespace routewright::ui {

/// Where each problem is, what it is, and what to do. Long texts wrap.
class ProblemList : public RowList {
    Q_OBJECT

public:
    explicit ProblemList(QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// Errors first. With a scenario, each row leads to the table row that it names.
[[nodiscard]] std::vector<ListRow> rowsFor(Problems problems, const Scenario* scenario = nullptr);

/// The rules that the plan breaks, and the required jobs that it leaves over.
[[nodiscard]] std::vector<ListRow> rowsFor(const ShownPlan& plan);

/// A window-modal list of all the problems. It returns at once.
void showProblemsDialog(QWidget* parent, const QString& headline, const QString& explanation, const Problems& problems);

} // namespace routewright::ui
