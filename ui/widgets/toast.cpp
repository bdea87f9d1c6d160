#include "ui/widgets/toast.h"

#include "ui/widgets/roles.h"

#include <QEvent>

namespace routewright::ui {

Toast::Toast(QWidget* parent) : QLabel(parent) {
    setObjectName(QStringLiteral("toast"));
    setRole(this, "toast");
    setTextFormat(Qt::PlainText);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &QWidget::hide);
    parent->installEventFilter(this);
}

void Toast::tell(const QString& message) {
    message_ = message;
    place();
    raise();
    show();
    timer_.start(std::chrono::seconds(8));
}

bool Toast::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        place();
    }
    return false;
}

void Toast::place() {
    constexpr int gap = 16;
    const QSize room = parentWidget()->size();
    setText(fontMetrics().elidedText(message_, Qt::ElideMiddle, room.width() - (4 * gap)));
    adjustSize();
    move((room.width() - width()) / 2, room.height() - height() - gap);
}

} // namespace routewright::ui
