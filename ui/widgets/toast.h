#pragma once

#include <QLabel>
#include <QTimer>

namespace routewright::ui {

/// A passing message at the foot of its parent. It floats and lets clicks through, so nothing moves under the pointer.
class Toast : public QLabel {
    Q_OBJECT

public:
    explicit Toast(QWidget* parent);

    void tell(const QString& message);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    QTimer timer_;
    QString message_;
};

} // namespace routewright::ui
