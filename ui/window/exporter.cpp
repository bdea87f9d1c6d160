#include "ui/window/exporter.h"

#include "routewright/export.h"
#include "ui/problems/problem_list.h"
#include "ui/window/preferences.h"

#include <QDir>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QtConcurrentRun>

namespace routewright::ui {

void Exporter::ask() {
    auto* dialog = new QFileDialog(window_, tr("Export the plan to a folder"), preferences::exportFolder());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setLabelText(QFileDialog::Accept, tr("Export here"));
    connect(dialog, &QFileDialog::fileSelected, this, &Exporter::confirm, Qt::QueuedConnection);
    dialog->open();
}

void Exporter::confirm(const QString& folder) {
    const QStringList present = QDir(folder).entryList({QStringLiteral("stops.csv"), QStringLiteral("routes.csv"),
                                                        QStringLiteral("consistency.csv"), QStringLiteral("offers.csv"),
                                                        QStringLiteral("waves.csv"), QStringLiteral("unserved.csv"),
                                                        QStringLiteral("plan.json")});
    if (present.isEmpty()) {
        write(folder);
        return;
    }
    auto* question = new QMessageBox(QMessageBox::Question, tr("Replace the files?"),
                                     tr("The folder already has %1.").arg(present.join(QStringLiteral(", "))),
                                     QMessageBox::Cancel, window_);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(question->addButton(tr("Replace"), QMessageBox::AcceptRole), &QPushButton::clicked, this,
            [this, folder] { write(folder); });
    question->open();
}

void Exporter::write(const QString& folder) {
    if (!document_->plan()) {
        return;
    }
    QtConcurrent::run([plan = document_->plan(), folder] {
        const auto written = exportPlan(*plan->scenario, plan->plan, QFile::encodeName(folder).toStdString());
        return written ? Problems() : Problems{written.error()};
    }).then(this, [this, folder](const Problems& problems) {
        if (problems.empty()) {
            preferences::setExportFolder(folder);
            emit exported(folder);
        } else {
            showProblemsDialog(window_, tr("The plan was not exported"), tr("It is still open, so you can try again."),
                               problems);
        }
    });
}

} // namespace routewright::ui
