#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QLabel;

namespace routewright::ui {

class RowList;

/// The list of routes or, once one is selected, its stops; and a card about whatever is selected.
class DetailsPanel : public QWidget {
    Q_OBJECT

public:
    explicit DetailsPanel(Document& document, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    void listRoutes();
    void listStops(int route);

    Document* document_;
    QWidget* back_;
    QLabel* card_;
    RowList* routes_;
    RowList* stops_;
};

} // namespace routewright::ui
