#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace routewright::ui {

/// Asks for a folder, and writes the plan there in the background.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(const Document& document, QWidget* window) : QObject(window), document_(&document), window_(window) {}

    /// The plan that is shown when the folder has been chosen is the one that is written.
    void ask();

signals:
    void exported(const QString& folder);

private:
    void confirm(const QString& folder);
    void write(const QString& folder);

    const Document* document_;
    QWidget* window_;
};

} // namespace routewright::ui
