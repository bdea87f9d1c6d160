#include "ui/import/importer.h"

#include "addresses/located_rows.h"
#include "domain/settings_table.h"
#include "io/sheet_files.h"
#include "io/table_files.h"
#include "io/workbook/workbook.h"
#include "ui/document/background.h"
#include "ui/import/import_dialog.h"
#include "ui/problems/problem_list.h"
#include "ui/window/preferences.h"
#include "ui/window/project_keeper.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>

namespace routewright::ui {
namespace {

struct Found {
    std::optional<TableSet> tables;
    Problems problems;
};

QString titleFor(const QString& path) {
    const QFileInfo file(path);
    return path.isEmpty() ? Importer::tr("Pasted cells") : (file.isDir() ? file.fileName() : file.completeBaseName());
}

std::filesystem::path pathOf(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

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
    preview({.path = path});
}

void Importer::askAbout(const QString& path) {
    preview({.path = path, .mayJoin = false});
}

void Importer::paste() {
    preview({.cells = QGuiApplication::clipboard()->text()});
}

void Importer::preview(const Source& source) {
    using Staged = std::expected<Staging, Problems>;
    const auto read = [source](Problems& problems) {
        if (source.path.isEmpty()) {
            return sheetOfText(source.cells.toStdString(), titleFor({}).toStdString(), problems);
        }
        return findTables(pathOf(source.path), problems, source.encoding.toStdString())
            .transform(
                [](FoundTables&& found) { return found.ready ? sheetsOf(*found.ready) : std::move(found.sheets); });
    };
    inBackground(
        this,
        [read, folder = folderOf(pathOf(source.path)), open = source.mayJoin ? document_->scenario() : nullptr,
         options = loader_->slowWork().begin()]() mutable -> Staged {
            const roads::Watch watch(std::exchange(options, {}));
            Problems problems;
            Sheets sheets = read(problems).value_or(Sheets());
            Staging staging(std::move(sheets), std::move(problems), folder, open ? open->tables : TableSet());
            problems = staging.problems();
            const std::optional<TableSet> tables = located(staging.tables(), open.get(), {}, problems);
            if (!tables || staging.kinds().empty()) {
                return std::unexpected(problems);
            }
            staging.takeLocated(*tables);
            return staging;
        },
        [this, source](Staged staged) {
            if (staged) {
                showPreview(source, std::move(*staged));
            } else {
                showProblemsDialog(window_, tr("%1 was not imported").arg(titleFor(source.path)),
                                   tr("Nothing has changed."), staged.error());
            }
        });
}

void Importer::showPreview(const Source& source, Staging staging) {
    const QString title = titleFor(source.path);
    auto* dialog = new ImportDialog(std::move(staging), source.mayJoin ? document_ : nullptr, window_);
    if (!source.path.isEmpty() && !isWorkbook(pathOf(source.path))) {
        dialog->offerEncodings(source.encoding);
    }
    connect(dialog, &ImportDialog::encodingChosen, this, [this, dialog, source](const QString& name) {
        dialog->reject();
        preview({source.path, {}, name, source.mayJoin});
    });
    connect(dialog, &QDialog::accepted, this, [this, dialog, title] {
        if (dialog->startsANewDocument()) {
            keeper_->whenSafe([this, loaded = dialog->loaded(), title] { loader_->adopt(title, loaded); });
        } else {
            loader_->edit(tr("Import %1").arg(title), dialog->revision(), {},
                          [this, jobs = std::ssize(document_->scenario()->listedJobs())] {
                              // New jobs may lie on a day that is not shown.
                              if (std::ssize(document_->scenario()->listedJobs()) > jobs) {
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
