#include "ui/document/loader.h"

#include "api/load_tables.h"
#include "io/csv/csv_reader.h"

#include <QFile>
#include <QtConcurrentRun>

#include <algorithm>

namespace routewright::ui {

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
    waitingSettings_.clear();
    setBusy(true);
    QtConcurrent::run(loadFrom, path).then(this, [this, path, title, request = ++latestRequest_](LoadResult loaded) {
        if (request != latestRequest_) {
            return;
        }
        waitingSettings_.clear();
        if (loaded.scenario) {
            document_->open(title, std::move(loaded));
            emit opened(path);
        } else {
            emit openFailed(path, loaded.problems);
        }
        setBusy(false);
    });
}

void Loader::changeSetting(const QString& key, const QString& value) {
    // One at a time, so that each builds on the one before.
    waitingSettings_.emplace_back(key, value);
    if (!busy_) {
        applyNextSetting();
    }
}

void Loader::applyNextSetting() {
    setBusy(!waitingSettings_.isEmpty());
    if (!busy_) {
        return;
    }
    const auto [key, value] = waitingSettings_.takeFirst();
    QtConcurrent::run([tables = document_->scenario()->tables, key, value] {
        return loadTables(tables, {{key.toStdString(), value.toStdString()}});
    }).then(this, [this, key, request = ++latestRequest_](LoadResult loaded) {
        if (request != latestRequest_) {
            return;
        }
        if (loaded.scenario) {
            document_->revise(std::move(loaded));
        } else {
            emit settingRefused(key, *std::ranges::find(loaded.problems, Severity::Error, &Problem::severity));
        }
        applyNextSetting();
    });
}

void Loader::setBusy(bool busy) {
    if (std::exchange(busy_, busy) != busy) {
        emit busyChanged(busy);
    }
}

} // namespace routewright::ui
