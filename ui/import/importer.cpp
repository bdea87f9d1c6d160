#include "ui/import/importer.h"

#include "addresses/located_rows.h"
#include "domain/settings_table.h"
#include "io/csv/csv_reader.h"
#include "io/import/tidying.h"
#include "io/table_files.h"
#include "ui/document/revisions.h"
#include "ui/import/import_dialog.h"
#include "ui/problems/problem_list.h"
#include "ui/window/preferences.h"
#include "ui/window/project_keeper.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QtConcurrentRun>

namespace routewright::ui {
namespace {

QStringList patterns() {
    return QStringLiteral("*.csv *.tsv *.xlsx *.xls *.ods").split(u' ');
}

/// Tables without settings of their own look their addresses up as the open scenario does. Empty if that fails.
TableSet located(const TableSet& tables, const Scenario* open, Problems& problems) {
    TableSet withSources = tables;
    const Table* settings = open != nullptr ? open->tables.find(TableKind::Settings) : nullptr;
    if (tables.find(TableKind::Settings) == nullptr && settings != nullptr) {
        withSources.put(TableKind::Settings, *settings);
    }
    const TableSet found = addresses::withAddressesLocated(withSources, problems).value_or(TableSet());
    TableSet own;
    for (const TableKind kind : allTableKinds) {
        if (tables.find(kind) != nullptr && found.find(kind) != nullptr) {
            own.put(kind, *found.find(kind));
        }
    }
    return own;
}

} // namespace

bool Importer::takes(const QString& path) {
    return QFileInfo(path).isFile() && QDir::match(patterns(), QFileInfo(path).fileName());
}

void Importer::ask() {
    auto* dialog = new QFileDialog(window_, tr("Import a spreadsheet"),
                                   QFileInfo(preferences::recentPaths().value(0, QDir::homePath() + u'/')).path(),
                                   tr("Spreadsheets (%1);;All files (*)").arg(patterns().join(u' ')));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    connect(dialog, &QFileDialog::fileSelected, this, &Importer::importFile);
    dialog->open();
}

void Importer::importFile(const QString& path) {
    preview(QFileInfo(path).completeBaseName(),
            [path](Problems& problems) { return readTables(QFile::encodeName(path).toStdString(), problems); });
}

void Importer::paste() {
    preview(tr("Pasted cells"), [text = QGuiApplication::clipboard()->text().toStdString()](Problems& problems) {
        return parseCsv(text, "Pasted cells", TableKind::Customers, problems)
            .and_then([&](Table&& table) { return tidied(std::move(table), TableKind::Customers, problems); })
            .transform([](Table&& table) {
                TableSet tables;
                tables.put(TableKind::Customers, std::move(table));
                return tables;
            });
    });
}

void Importer::preview(const QString& title, const Read& read, const QString& extract) {
    using Found = std::pair<TableSet, Problems>;
    QtConcurrent::run([read, extract, open = document_->scenario(), options = loader_->slowWork().begin()]() mutable {
        const roads::Watch watch(std::exchange(options, {}));
        Found found;
        found.first = read(found.second).value_or(TableSet());
        if (!extract.isEmpty()) {
            putSetting(found.first, "roads", QFile::encodeName(extract).toStdString());
        }
        found.first = located(found.first, open.get(), found.second);
        return found;
    }).then(this, [this, title, read](const Found& found) {
        Staging staging(found.first, found.second);
        if (staging.kinds().empty()) {
            showProblemsDialog(window_, tr("%1 was not imported").arg(title), tr("Nothing has changed."), found.second);
            return;
        }
        auto* dialog = new ImportDialog(std::move(staging), document_->scenario(), window_);
        connect(dialog, &QDialog::accepted, this, [this, dialog, title] {
            if (dialog->joinsTheOpenScenario()) {
                loader_->edit(tr("Import"), [loaded = dialog->loaded()](const Work& work) {
                    return loaded.scenario->settings.roads.areUsed() ? withTables(work, loaded.scenario->tables)
                                                                     : withData(work, loaded);
                });
                emit joined();
            } else {
                keeper_->whenSafe([this, loaded = dialog->loaded(), title] { loader_->adopt(title, loaded); });
            }
        });
        connect(dialog, &ImportDialog::extractChosen, this, [this, dialog, title, read](const QString& path) {
            dialog->reject();
            preview(title, read, path);
        });
        dialog->open();
    });
}

} // namespace routewright::ui
