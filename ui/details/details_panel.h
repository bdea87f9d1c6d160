#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QLabel;
class QTabBar;

namespace routewright::ui {

class RowList;

/// The list of routes or, once one is selected, its stops; and a card about whatever is selected. A long-haul
/// plan also lists what goes by carrier, and the rechargers; a crowd plan lists the outside jobs.
class DetailsPanel : public QWidget {
    Q_OBJECT

public:
    explicit DetailsPanel(Document& document, QWidget* parent = nullptr);

    [[nodiscard]] RowList* routeList() const { return routes_; }
    [[nodiscard]] RowList* stopList() const { return stops_; }
    [[nodiscard]] QList<RowList*> jobLists() const { return {outsourced_, outside_}; }

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    /// False if there is none but that of the routes.
    bool offerTabs(const Scenario& scenario);
    /// Returns the one to show.
    RowList* fillList();

    Document* document_;
    QWidget* back_;
    QLabel* card_;
    QTabBar* tabs_;
    RowList* routes_;
    RowList* outsourced_;
    RowList* outside_;
    RowList* rechargers_;
    RowList* stops_;
};

} // namespace routewright::ui
