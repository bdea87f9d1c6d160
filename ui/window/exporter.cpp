#include "ui/window/exporter.h"

#include "domain/names.h"
#include "domain/wording.h"
#include "io/csv/csv_writer.h"
#include "io/exports/export_plan.h"
#include "io/exports/plan_folder.h"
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
namespace {

using Files = std::expected<std::vector<OutputFile>, Problem>;

std::filesystem::path pathOf(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

} // namespace

struct Exporter::Errand {
    QString path; ///< As the user chose it.
    QString folder;
    std::vector<std::string> names;
    std::function<Files()> files;
    ShownPlanPtr plan; ///< The one that is shown, if any.
    bool isOfThePlan = true;
    ExportOptions options;

    [[nodiscard]] ExportFolder target() const {
        return plan ? planFolder(pathOf(folder), *plan->scenario, options) : ExportFolder(pathOf(folder));
    }
    [[nodiscard]] std::string mark() const { return plan && isOfThePlan ? recordedAs(plan->plan) : ""; }
};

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
    const auto onChosen = [this, options](const QString& folder) {
        if (const ShownPlanPtr& plan = document_->plan()) {
            prepare(
                {.path = folder,
                 .folder = folder,
                 .names = planFileNames(*plan->scenario, options),
                 .files = [plan,
                           options] { return planFiles(*plan->scenario, plan->plan, options, BrokenRules::Listed); },
                 .plan = plan,
                 .options = options});
        }
    };
    connect(dialog, &QFileDialog::fileSelected, this, onChosen, Qt::QueuedConnection);
    dialog->open();
}

void Exporter::askForFile(const QString& format) {
    const QString name = QStringLiteral("plan.") + format;
    askForName(name, [this, name, format](const QString& path) {
        if (const ShownPlanPtr& plan = document_->plan()) {
            writeOne(path, name, [plan, format]() -> Content {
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
    const QString name = QStringLiteral("map.png");
    askForName(name, [this, name, picture](const QString& path) {
        writeOne(path, name, [picture]() -> Content {
            QBuffer buffer;
            picture.save(&buffer, "PNG");
            return buffer.data().toStdString();
        });
    });
}

void Exporter::askForTable(const Table& table) {
    askForName(toQt(table.file()), [this, table](const QString& path) {
        writeOne(path, {}, [table]() -> Content { return toCsv(table); });
    });
}

void Exporter::askForTemplate(ModelKind model) {
    askForName(toQt(wordFor(model)) + QStringLiteral(".xlsx"), [this, model](const QString& path) {
        writeOne(path, {}, [model] { return workbookOf(templateFor(model)); });
    });
}

void Exporter::askForName(const QString& name, const std::function<void(const QString&)>& then) {
    const QString ending = QFileInfo(name).suffix();
    auto* dialog = new QFileDialog(window_, tr("Export"), QDir(preferences::exportFolder()).filePath(name),
                                   QStringLiteral("%1 (*.%2)").arg(ending.toUpper(), ending));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(ending);
    // Its question would offer to replace what no export may.
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    connect(dialog, &QFileDialog::fileSelected, this, then, Qt::QueuedConnection);
    dialog->open();
}

void Exporter::writeOne(const QString& path, const QString& usualName, const std::function<Content()>& content) {
    const QFileInfo file(path);
    const std::string name = pathOf(file.fileName());
    prepare({.path = path,
             .folder = file.path(),
             .names = {name},
             .files =
                 [name, content] {
                     return content().transform(
                         [&](std::string&& bytes) { return std::vector{OutputFile{name, std::move(bytes)}}; });
                 },
             .plan = document_->plan(),
             .isOfThePlan = file.fileName() == usualName});
}

void Exporter::prepare(const Errand& errand) {
    using Displaced = std::expected<std::vector<std::string>, Problem>;
    QtConcurrent::run([errand]() -> Displaced {
        const ExportFolder folder = errand.target();
        if (std::optional<Problem> obstacle = folder.obstacleTo(errand.names)) {
            return std::unexpected(std::move(*obstacle));
        }
        return folder.displacedBy(errand.names, errand.mark());
    }).then(this, [this, errand](const Displaced& displaced) {
        if (!displaced) {
            refuse(displaced.error());
        } else if (displaced->empty()) {
            write(errand);
        } else {
            confirm(errand, toQt(joined(*displaced)));
        }
    });
}

void Exporter::confirm(const Errand& errand, const QString& displaced) {
    auto* question =
        new QMessageBox(QMessageBox::Question, tr("Replace the earlier export?"),
                        tr("This export takes the place of %1.").arg(displaced), QMessageBox::Cancel, window_);
    question->setObjectName(QStringLiteral("replaceExport"));
    question->setTextFormat(Qt::PlainText);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(question->addButton(tr("Replace"), QMessageBox::AcceptRole), &QPushButton::clicked, this,
            [this, errand] { write(errand); });
    question->open();
}

void Exporter::write(const Errand& errand) {
    using Notes = std::expected<Problems, Problem>;
    QtConcurrent::run([errand]() -> Notes {
        return errand.files().and_then(
            [&](const std::vector<OutputFile>& files) { return errand.target().write(files, errand.mark()); });
    }).then(this, [this, errand](const Notes& notes) {
        if (!notes) {
            refuse(notes.error());
            return;
        }
        preferences::setExportFolder(errand.folder);
        emit exported(errand.path);
        if (std::ranges::contains(*notes, Severity::Warning, &Problem::severity)) {
            showProblemsDialog(window_, tr("The plan was exported"), tr("The folder also has files of another plan."),
                               *notes);
        }
    });
}

void Exporter::refuse(const Problem& problem) {
    showProblemsDialog(window_, tr("Nothing was exported"), tr("Any older file is unchanged, and you can try again."),
                       {problem});
}

} // namespace routewright::ui
