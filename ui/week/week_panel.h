#pragma once

#include "ui/week/week_model.h"
#include "ui/widgets/row_list.h"

#include <QSplitter>

class QSortFilterProxyModel;

namespace routewright::ui {

class StopSurface;

/// The customers by day, with their arrivals, beside the drivers with their route novelty.
class WeekPanel : public QSplitter {
    Q_OBJECT

public:
    explicit WeekPanel(Document& document, QWidget* parent = nullptr);

    /// For dragging a visit to another day, and to another driver.
    [[nodiscard]] std::unique_ptr<StopSurface> daySurface() const;
    [[nodiscard]] std::unique_ptr<StopSurface> driverSurface() const;

private:
    void follow(Document::Changes changes);
    void sizeColumns();
    void listDrivers();
    void showSelection();
    void choose(const QModelIndex& index);

    Document* document_;
    WeekModel* model_;
    QSortFilterProxyModel* sorted_;
    QTableView* grid_;
    RowList* drivers_;
    bool following_ = false;
};

} // namespace routewright::ui
