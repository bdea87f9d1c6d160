#pragma once

#include "ui/help/manual.h"

#include <QWidget>

class QLineEdit;
class QListWidget;

namespace routewright::ui {

class PageView;

/// The manual: its pages, a search through them, and the page in hand.
class HelpWindow : public QWidget {
    Q_OBJECT

public:
    explicit HelpWindow(QWidget* parent);

    /// The owner's one, made when it is first wanted.
    [[nodiscard]] static HelpWindow* of(QWidget* owner);

    /// Brings it to the front, at that path from the README or else where it was left.
    void present(const QString& path = {});

private:
    void markPage(const QUrl& address);
    void narrowToSearch();
    void findNext();

    QList<manual::Page> pages_ = manual::pages();
    QLineEdit* search_;
    QListWidget* contents_;
    PageView* view_;
};

} // namespace routewright::ui
