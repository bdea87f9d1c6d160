#pragma once

#include "ui/import/staging.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTabBar;
class QTableWidget;

namespace routewright::maps {
class MapView;
}

namespace routewright::ui {

class ProblemList;

/// Shows how staged tables are understood, and takes corrections, before anything changes.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `open` is the scenario that the tables may join, if any.
    ImportDialog(Staging staging, std::shared_ptr<const Scenario> open, QWidget* parent);

    /// Once accepted, it has a scenario.
    [[nodiscard]] const LoadResult& loaded() const { return result_; }
    [[nodiscard]] bool joinsTheOpenScenario() const;

signals:
    /// To look the addresses up in.
    void extractChosen(const QString& path);

private:
    [[nodiscard]] QLayout* makeTopBar();
    [[nodiscard]] QWidget* makeStarter();
    [[nodiscard]] TableKind shownKind() const;
    void listTables(TableKind shown);
    void showTable();
    void showPoints(const Staging::Preview& preview);
    void validate();

    Staging staging_;
    std::shared_ptr<const Scenario> open_;
    LoadResult result_;
    std::vector<int> swappedRows_; ///< The numbers of those in the shown table that seem so.
    QTabBar* tabs_;
    QComboBox* kind_;
    QPushButton* swap_;
    QPushButton* extract_;
    QTableWidget* cells_;
    maps::MapView* map_;
    QCheckBox* joins_;
    QWidget* depot_;
    QWidget* vans_;
    QLineEdit* first_;
    QLineEdit* second_;
    QLineEdit* count_;
    QLineEdit* capacity_;
    ProblemList* problems_;
    QLabel* verdict_;
    QPushButton* import_;
};

} // namespace routewright::ui
