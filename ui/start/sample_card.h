#pragma once

#include "ui/start/samples.h"

#include <QAbstractButton>
#include <QImage>

namespace routewright::ui {

/// A button that shows a sample's places on a small map.
class SampleCard : public QAbstractButton {
    Q_OBJECT

public:
    explicit SampleCard(Sample sample, QWidget* parent = nullptr);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void requestPicture();

    Sample sample_;
    QImage picture_;
    std::pair<bool, double> pictureIsFor_; ///< Dark or not, and the pixel ratio.
};

} // namespace routewright::ui
