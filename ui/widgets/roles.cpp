#include "ui/widgets/roles.h"

#include <QLabel>
#include <QStyle>
#include <QToolButton>

namespace routewright::ui {

void setRole(QWidget* widget, const char* role) {
    if (widget->property("role").toString() != QLatin1StringView(role)) {
        widget->setProperty("role", QString::fromLatin1(role));
        widget->setAttribute(Qt::WA_StyledBackground);
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

QLabel* makeLabel(const char* role, const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    setRole(label, role);
    return label;
}

QToolButton* makeButton(const char* role, QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(QLatin1StringView(role) == u"floating" ? Qt::ToolButtonIconOnly
                                                                      : Qt::ToolButtonTextBesideIcon);
    button->setIconSize({16, 16});
    button->setFocusPolicy(Qt::TabFocus);
    setRole(button, role);
    return button;
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : QStringLiteral("<qt>%1</qt>").arg(text.toHtmlEscaped());
}

} // namespace routewright::ui
