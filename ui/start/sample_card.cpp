#include "ui/start/sample_card.h"

#include "maps/thumbnail.h"
#include "ui/document/document.h"
#include "ui/document/sample_loading.h"
#include "ui/map/scene_builder.h"
#include "ui/theme/theme.h"

#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QtConcurrentRun>

namespace routewright::ui {
namespace {

constexpr QSize pictureSize(292, 146);
constexpr int padding = 12;

} // namespace

SampleCard::SampleCard(Sample sample, QWidget* parent) : QAbstractButton(parent), sample_(std::move(sample)) {
    setText(sample_.title);
    setObjectName(sample_.path.section(u'/', -1));
    setAccessibleDescription(sample_.summary);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

QSize SampleCard::sizeHint() const {
    return pictureSize + QSize(0, (2 * padding) + (3 * fontMetrics().height()) + 2);
}

void SampleCard::requestPicture() {
    const std::pair wanted(Theme::current().isDark, devicePixelRatioF());
    if (std::exchange(pictureIsFor_, wanted) == wanted) {
        return;
    }
    QtConcurrent::run([path = sample_.path, theme = &Theme::current(), base = maps::BaseMap::load(), wanted] {
        const LoadResult loaded = loadSample(path);
        const maps::MapScene scene = buildScene(*loaded.scenario, nullptr, Document::allDays, *theme).scene;
        return maps::thumbnailOf(scene, *base.result(), pictureSize, wanted.second, wanted.first);
    }).then(this, [this, wanted](const QImage& picture) {
        if (wanted == pictureIsFor_) {
            picture_ = picture;
            update();
        }
    });
}

void SampleCard::paintEvent(QPaintEvent* /*event*/) {
    requestPicture();
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QPainterPath outline;
    outline.addRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 10, 10);
    painter.fillPath(outline, isDown() ? theme.hover : theme.surface);
    painter.setClipPath(outline);
    painter.drawImage(0, 0, picture_);
    painter.setClipping(false);
    const bool isActive = underMouse() || hasFocus();
    painter.strokePath(outline, QPen(isActive ? theme.accent : theme.line, isActive ? 1.6 : 1));

    const QRect words = rect().adjusted(padding, pictureSize.height() + padding - 2, -padding, 0);
    painter.setPen(theme.muted);
    painter.drawText(words.translated(0, fontMetrics().height() + 4), Qt::TextWordWrap, sample_.summary);
    QFont bold = font();
    bold.setWeight(QFont::DemiBold);
    painter.setFont(bold);
    painter.setPen(theme.text);
    painter.drawText(words, 0, sample_.title);
}

void SampleCard::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        click();
    } else {
        QAbstractButton::keyPressEvent(event);
    }
}

} // namespace routewright::ui
