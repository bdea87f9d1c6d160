#pragma once

#include <QString>

class QAction;
class QLabel;
class QToolButton;
class QWidget;

/// A widget's role picks its look from resources/style.qss.
namespace routewright::ui {

void setRole(QWidget* widget, const char* role);

/// It shows plain text only, so that nothing a user typed is ever taken for markup.
[[nodiscard]] QLabel* makeLabel(const char* role, const QString& text = {});

[[nodiscard]] QToolButton* makeButton(const char* role, QAction* action);

/// Tool tips guess whether they are rich text; this makes one that shows the text as it is.
[[nodiscard]] QString plainToolTip(const QString& text);

} // namespace routewright::ui
