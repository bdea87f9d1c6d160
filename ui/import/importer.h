#pragma once

#include "ui/document/loader.h"

#include <QWidget>

namespace routewright::ui {

class ImportDialog;
class ProjectKeeper;

/// Reads a spreadsheet or pasted cells in the background, and leads through the preview to the document.
class Importer : public QObject {
    Q_OBJECT

public:
    Importer(Document& document, Loader& loader, ProjectKeeper& keeper, QWidget* window)
        : QObject(window), document_(&document), loader_(&loader), keeper_(&keeper), window_(window) {}

    /// By its ending.
    [[nodiscard]] static bool takes(const QString& path);

    void ask();
    void importFile(const QString& path);
    void paste();

signals:
    /// The tables go into the open scenario, as a step to undo.
    void joined();

private:
    using Read = std::function<std::optional<TableSet>(Problems&)>;

    void preview(const QString& title, const Read& read);
    void showPreview(const QString& title, const TableSet& tables, const Problems& problems);
    void lookUp(ImportDialog& dialog, const QString& extract, const TableSet& tables);

    Document* document_;
    Loader* loader_;
    ProjectKeeper* keeper_;
    QWidget* window_;
};

} // namespace routewright::ui
