#pragma once

#include "addresses/located_rows.h"
#include "ui/document/loader.h"

#include <QWidget>

class QLabel;

namespace routewright::ui {

/// A bar below the map that leads through the doubtful matches of addresses. It shows while there are any.
class AddressReview : public QWidget {
    Q_OBJECT

public:
    AddressReview(Document& document, Loader& loader, QAction* moveTool, QWidget* parent = nullptr);

private:
    void follow(Document::Changes changes);
    void showDoubt(size_t index);
    void confirm();

    Document* document_;
    Loader* loader_;
    QLabel* text_;
    std::vector<addresses::LocatedRow> doubts_;
    size_t current_ = 0;
    bool isSelected_ = false;
};

} // namespace routewright::ui
