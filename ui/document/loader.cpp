#include "ui/document/loader.h"

#include "api/load_tables.h"
#include "io/csv/csv_reader.h"
#include "io/project_file.h"
#include "ui/document/projects.h"
#include "ui/document/revisions.h"

#include <QFile>
#include <QtConcurrentRun>

#include <algorithm>

namespace routewright::ui {
namespace {

/// An edit names rows by their index, which a deletion ahead of it would shift.
bool losesRows(const TableSet& before, const TableSet& after) {
    return std::ranges::any_of(allTableKinds, [&](TableKind kind) {
        const Table* table = before.find(kind);
        return table != nullptr && kind != TableKind::Settings &&
               (after.find(kind) == nullptr || after.find(kind)->rowCount() < table->rowCount());
    });
}

Contents openFrom(const QString& path) {
    const std::filesystem::path file = QFile::encodeName(path).toStdString();
    if (!isProject(file)) {
        return {{loadFrom(path)}};
    }
    const std::expected<Project, Problem> project = readProject(file);
    return project ? contentsOf(*project, file.filename()) : Contents{{{.problems = {project.error()}}}};
}

} // namespace

LoadResult loadFrom(const QString& path) {
    if (!path.startsWith(u":/")) {
        try {
            return loadScenario(QFile::encodeName(path).toStdString());
        } catch (const std::exception& error) {
            return {.problems = {{.file = path.toStdString(), .message = error.what()}}};
        }
    }
    TableSet tables;
    Problems problems;
    for (const TableKind kind : allTableKinds) {
        const std::string name = std::string(nameOf(kind)) + ".csv";
        QFile file(path + u'/' + QString::fromStdString(name));
        if (!file.open(QIODevice::ReadOnly)) {
            continue;
        }
        if (std::optional<Table> table = parseCsv(file.readAll().toStdString(), name, kind, problems)) {
            tables.put(kind, std::move(*table));
        }
    }
    return loadTables(tables, {}, std::move(problems));
}

void Loader::open(const QString& path, const QString& title) {
    waiting_.clear();
    setBusy(true);
    QtConcurrent::run(openFrom, path).then(this, [this, path, title, request = ++latestRequest_](Contents result) {
        if (request != latestRequest_) {
            return;
        }
        waiting_.clear();
        if (result.work.loaded.scenario) {
            document_->open(title, std::move(result.work.loaded), std::move(result.work.plan), std::move(result.kept));
            emit opened(path);
        } else {
            emit openFailed(path, result.work.loaded.problems);
        }
        setBusy(false);
    });
}

void Loader::adopt(const QString& title, LoadResult loaded) {
    ++latestRequest_;
    waiting_.clear();
    document_->open(title, std::move(loaded));
    emit opened({});
    setBusy(false);
}

void Loader::edit(const QString& step, Revision revision, std::function<void(const Problem&)> onRefusal,
                  std::function<void()> onDone) {
    if (!onRefusal) {
        onRefusal = [this, step](const Problem& problem) { emit editRefused(step, problem); };
    }
    waiting_.push_back(
        {step, std::move(revision), std::move(onRefusal), std::move(onDone), document_->scenario()->tables});
    if (!busy_) {
        runNextEdit();
    }
}

void Loader::changeSetting(const QString& key, const QString& value) {
    edit(
        tr("Change %1").arg(key),
        [key, value](const Work& work) { return withSetting(work, key.toStdString(), value.toStdString()); },
        [this, key](const Problem& problem) { emit settingRefused(key, problem); });
}

void Loader::runNextEdit() {
    if (waiting_.isEmpty()) {
        setBusy(false);
        return;
    }
    const Edit next = waiting_.takeFirst();
    setBusy(true);
    QtConcurrent::run([work = document_->work(), revision = next.revision, seen = next.seen]() -> Revised {
        try {
            if (losesRows(seen, work.loaded.scenario->tables)) {
                return std::unexpected(
                    Problem{.message = "Rows were deleted in the meantime.", .remedy = "Try again."});
            }
            return revision(work);
        } catch (const std::exception& error) {
            return std::unexpected(Problem{.message = error.what(), .remedy = "Nothing has changed."});
        }
    }).then(this, [this, next, request = ++latestRequest_](Revised revised) {
        if (request == latestRequest_) {
            revised ? document_->revise(next.step, std::move(*revised)) : next.onRefusal(revised.error());
            if (revised && next.onDone) {
                next.onDone();
            }
            runNextEdit();
        }
    });
}

void Loader::setBusy(bool busy) {
    if (std::exchange(busy_, busy) != busy) {
        emit busyChanged(busy);
    }
}

} // namespace routewright::ui
