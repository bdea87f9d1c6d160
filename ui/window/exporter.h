#pragma once

#include "routewright/export.h"
#include "ui/document/document.h"

#include <QWidget>

namespace routewright::ui {

/// Asks where, and writes in the background. The plan that is shown once that has been chosen is the one that is
/// written.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(const Document& document, QWidget* window) : QObject(window), document_(&document), window_(window) {}

    /// At once if the plan breaks none, and else if the user says so.
    void onceBrokenRulesAreKnown(const std::function<void()>& then);
    /// The CSV files and plan.json, into a folder.
    void askForFolder(const ExportOptions& options = {});

    /// "xlsx", "geojson", "gpx", or "pdf" for the drivers' sheets.
    void askForFile(const QString& format);

    void askForPicture(const QImage& picture);
    void askForTable(const Table& table);
    void askForTemplate(ModelKind model);

signals:
    void exported(const QString& path);

private:
    using Content = std::expected<std::string, Problem>;
    struct Errand;

    void askForName(const QString& name, const std::function<void(const QString&)>& then);
    /// It is one of the shown plan's files if it keeps its `usualName`, and stands alone otherwise.
    void writeOne(const QString& path, const QString& usualName, const std::function<Content()>& content);
    void prepare(const Errand& errand);
    void confirm(const Errand& errand, const QString& displaced);
    void write(const Errand& errand);
    void refuse(const Problem& problem);

    const Document* document_;
    QWidget* window_;
};

} // namespace routewright::ui
