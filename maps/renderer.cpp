#include "maps/renderer.h"

#include <QOpenGLContext>
#include <QQuickWindow>

namespace routewright::maps {

void chooseRenderer() {
    if (QQuickWindow::graphicsApi() == QSGRendererInterface::OpenGL && !QOpenGLContext().create()) {
        QQuickWindow::setGraphicsApi(QSGRendererInterface::Software);
    }
}

} // namespace routewright::maps
