#pragma once

#include "check/duty_log.h"
#include "ui/document/document.h"

#include <QAbstractScrollArea>

namespace routewright::ui {

/// The daily log of the selected route, or else of the first.
class LogView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit LogView(Document& document, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void follow(Document::Changes changes);
    void updateScrollBar();
    [[nodiscard]] int columns() const;
    /// Before scrolling.
    [[nodiscard]] QRect boxOf(int day) const;

    Document* document_;
    int route_ = -1;
    std::vector<LogDay> days_;
};

} // namespace routewright::ui
