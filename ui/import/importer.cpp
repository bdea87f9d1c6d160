#include "ui/import/importer.h"

#include "addresses/located_rows.h"
#include "domain/settings_table.h"
#include "io/csv/csv_reader.h"
#include "io/import/tidying.h"
#include "io/table_files.h"
#include "ui/document/background.h"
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

struct Found {
    std::optional<TableSet> tables;
    Problems problems;
};

QStringList patterns() {
    return QStringLiteral("*.csv *.tsv *.xlsx *.xls *.ods").split(u' ');
}

/// In `extract` if there is one, else in the tables' own sources, and else in the open scenario's. None if that fails.
std::optional<TableSet> located(const TableSet& tables, const Scenario* open, const std::string& extract,
                                Problems& problems) {
    TableSet withSources = tables;
    for (const char* key : {"roads", "geocoder"}) {
        if (open != nullptr && !findSettingRow(tables, key) && findSettingRow(open->tables, key)) {
            putSetting(withSources, key, settingText(open->tables, key));
        }
    }
    if (!extract.empty()) {
        putSetting(withSources, "roads", extract);
    }
    return addresses::withAddressesLocated(withSources, problems).transform([&](const TableSet& found) {
        TableSet own = tables;
        for (const TableKind kind : {TableKind::Customers, TableKind::Depots, TableKind::Rechargers}) {
            if (found.find(kind) != nullptr) {
                own.put(kind, *found.find(kind));
            }
        }
        return own;
    });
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

void Importer::preview(const QString& title, const Read& read) {
    QtConcurrent::run([read, open = document_->scenario(), options = loader_->slowWork().begin()]() mutable {
        const roads::Watch watch(std::exchange(options, {}));
        Found found;
        found.tables = read(found.problems).and_then([&](const TableSet& tables) {
            return located(tables, open.get(), {}, found.problems);
        });
        return found;
    }).then(this, [this, title](const Found& found) {
        showPreview(title, found.tables.value_or(TableSet()), found.problems);
    });
}

void Importer::showPreview(const QString& title, const TableSet& tables, const Problems& problems) {
    Staging staging(tables, problems, document_->scenario() ? document_->scenario()->tables : TableSet());
    if (staging.kinds().empty()) {
        showProblemsDialog(window_, tr("%1 was not imported").arg(title), tr("Nothing has changed."), problems);
        return;
    }
    auto* dialog = new ImportDialog(std::move(staging), *document_, window_);
    connect(dialog, &QDialog::accepted, this, [this, dialog, title] {
        if (dialog->startsANewDocument()) {
            keeper_->whenSafe([this, loaded = dialog->loaded(), title] { loader_->adopt(title, loaded); });
        } else {
            loader_->edit(tr("Import %1").arg(title), dialog->revision(), {},
                          [this, jobs = std::ssize(document_->scenario()->jobs)] {
                              // New jobs may lie on a day that is not shown.
                              if (std::ssize(document_->scenario()->jobs) > jobs) {
                                  document_->select({.row = static_cast<int>(jobs)});
                              }
                          });
            emit joined();
        }
    });
    connect(dialog, &ImportDialog::extractChosen, this,
            [this, dialog](const QString& path, const TableSet& staged) { lookUp(*dialog, path, staged); });
    dialog->open();
}

void Importer::lookUp(ImportDialog& dialog, const QString& extract, const TableSet& tables) {
    inBackground(
        &dialog,
        [tables, extract, open = document_->scenario(), options = loader_->slowWork().begin()]() mutable {
            const roads::Watch watch(std::exchange(options, {}));
            Found found;
            found.tables = located(addresses::withDoubtsCleared(tables), open.get(),
                                   QFile::encodeName(extract).toStdString(), found.problems);
            return found;
        },
        [&dialog, extract](const Found& found) { dialog.takeLocated(extract, found.tables, found.problems); });
}

} // namespace routewright::ui
