#pragma once

#include "ui/document/work.h"

#include <QObject>

namespace routewright::ui {

/// Tries a change in the background, and says what it would cost and break. Only the latest question is answered.
class MovePreview : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    void ask(const Work& work, const Revision& revision);
    void forget();

signals:
    /// Rich text in which the user's own is escaped.
    void answered(const QString& html);

private:
    void runWaiting();

    std::function<QString()> waiting_;
    int question_ = 0;
    bool isRunning_ = false;
};

} // namespace routewright::ui
