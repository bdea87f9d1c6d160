#pragma once

#include <QTextBrowser>

namespace routewright::ui {

/// Shows a page of the manual. Qt's Markdown leaves headings without anchors, and pictures at their full size.
class PageView : public QTextBrowser {
    Q_OBJECT

public:
    explicit PageView(QWidget* parent = nullptr);

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;

private:
    void dress();
};

} // namespace routewright::ui
