#include "ui/window/exporter.h"

#include "domain/names.h"
#include "io/csv/csv_writer.h"
#include "io/exports/export_plan.h"
#include "io/import/starter.h"
#include "io/table_files.h"
#include "ui/document/descriptions.h"
#include "ui/problems/problem_list.h"
#include "ui/window/driver_sheets.h"
#include "ui/window/preferences.h"

#include <QBuffer>
#include <QDir>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QtConcurrentRun>

namespace routewright::ui {

void Exporter::onceBrokenRulesAreKnown(const std::function<void()>& then) {
    const ShownPlanPtr& plan = document_->plan();
    if (!plan || plan->audit.violations.empty()) {
        then();
        return;
    }
    auto* question =
        new QMessageBox(QMessageBox::Warning, tr("Export a plan that breaks rules?"),
                        tr("The plan breaks %1: see Problems. In the export, only the table of routes shows that.")
                            .arg(countText(std::ssize(plan->audit.violations), tr("rule"), tr("rules"))),
                        QMessageBox::Cancel, window_);
    question->setObjectName(QStringLiteral("breaksRules"));
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(question->addButton(tr("Export anyway"), QMessageBox::AcceptRole), &QPushButton::clicked, this, then,
            Qt::QueuedConnection);
    question->open();
}

void Exporter::askForFolder(const ExportOptions& options) {
    auto* dialog = new QFileDialog(window_, tr("Export the plan to a folder"), preferences::exportFolder());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setLabelText(QFileDialog::Accept, tr("Export here"));
    connect(
        dialog, &QFileDialog::fileSelected, this, [this, options](const QString& folder) { confirm(folder, options); },
        Qt::QueuedConnection);
    dialog->open();
}

void Exporter::askForFile(const QString& format) {
    askForName(QStringLiteral("plan.") + format, [this, format](const QString& path) {
        if (const ShownPlanPtr& plan = document_->plan()) {
            writeOne(path, [plan, format]() -> Content {
                if (format == u"pdf") {
                    return driverSheetsPdf(*plan).toStdString();
                }
                return planFiles(*plan->scenario, plan->plan, {.formats = {format.toStdString()}}, BrokenRules::Listed)
                    .transform([](std::vector<OutputFile>&& files) { return std::move(files.front().content); });
            });
        }
    });
}

void Exporter::askForPicture(const QImage& picture) {
    askForName(QStringLiteral("map.png"), [this, picture](const QString& path) {
        writeOne(path, [picture]() -> Content {
            QBuffer buffer;
            picture.save(&buffer, "PNG");
            return buffer.data().toStdString();
        });
    });
}

void Exporter::askForTable(const Table& table) {
    askForName(toQt(table.file()),
               [this, table](const QString& path) { writeOne(path, [table]() -> Content { return toCsv(table); }); });
}

void Exporter::askForTemplate(ModelKind model) {
    askForName(toQt(wordFor(model)) + QStringLiteral(".xlsx"), [this, model](const QString& path) {
        writeOne(path, [model] { return workbookOf(templateFor(model)); });
    });
}

void Exporter::askForName(const QString& name, const std::function<void(const QString&)>& then) {
    const QString ending = QFileInfo(name).suffix();
    auto* dialog = new QFileDialog(window_, tr("Export"), QDir(preferences::exportFolder()).filePath(name),
                                   QStringLiteral("%1 (*.%2)").arg(ending.toUpper(), ending));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(ending);
    connect(dialog, &QFileDialog::fileSelected, this, then, Qt::QueuedConnection);
    dialog->open();
}

void Exporter::confirm(const QString& folder, const ExportOptions& options) {
    const auto write = [this, folder, options] {
        if (const ShownPlanPtr& plan = document_->plan()) {
            run(folder, folder, [plan, folder, options] {
                return planFiles(*plan->scenario, plan->plan, options, BrokenRules::Listed)
                    .and_then([&](const std::vector<OutputFile>& files) {
                        return writeFiles(QFile::encodeName(folder).toStdString(), files);
                    });
            });
        }
    };
    const QStringList present = QDir(folder).entryList(
        QStringLiteral("stops.csv routes.csv unserved.csv consistency.csv offers.csv waves.csv plan.json").split(u' '));
    if (present.isEmpty()) {
        write();
        return;
    }
    auto* question = new QMessageBox(QMessageBox::Question, tr("Replace the files?"),
                                     tr("The folder already has %1.").arg(present.join(QStringLiteral(", "))),
                                     QMessageBox::Cancel, window_);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(question->addButton(tr("Replace"), QMessageBox::AcceptRole), &QPushButton::clicked, this, write);
    question->open();
}

void Exporter::writeOne(const QString& path, const std::function<Content()>& content) {
    run(path, QFileInfo(path).path(), [path, content] {
        return content().and_then(
            [&](std::string&& bytes) { return writeFile(QFile::encodeName(path).toStdString(), std::move(bytes)); });
    });
}

void Exporter::run(const QString& path, const QString& folder,
                   const std::function<std::expected<void, Problem>()>& work) {
    QtConcurrent::run([work] {
        const auto written = work();
        return written ? Problems() : Problems{written.error()};
    }).then(this, [this, path, folder](const Problems& problems) {
        if (problems.empty()) {
            preferences::setExportFolder(folder);
            emit exported(path);
        } else {
            showProblemsDialog(window_, tr("Nothing was exported"),
                               tr("Any older file is unchanged, and you can try again."), problems);
        }
    });
}

} // namespace routewright::ui
