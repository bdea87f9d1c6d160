#include "ui/document/loader.h"

#include "api/load_tables.h"
#include "io/csv/csv_reader.h"
#include "io/project_file.h"

#include <QFile>
#include <QtConcurrentRun>

#include <algorithm>

namespace routewright::ui {
namespace {

struct Opened {
    LoadResult loaded;
    ShownPlanPtr plan;
};

bool sharesAllTables(const TableSet& a, const TableSet& b) {
    return std::ranges::all_of(allTableKinds, [&](TableKind kind) { return a.find(kind) == b.find(kind); });
}

/// The views take a plan's rows for the document's, so its settings may differ and nothing else.
ShownPlanPtr lastPlanOf(const Project& project, const std::shared_ptr<const Scenario>& current) {
    const KeptPlan& kept = project.plans.back();
    const std::shared_ptr<const Scenario> own =
        sharesAllTables(kept.tables, project.tables) ? current : loadTables(kept.tables).scenario;
    const bool hasSameRows = std::ranges::all_of(allTableKinds, [&](TableKind kind) {
        const auto rowsIn = [&](const TableSet& tables) {
            return tables.find(kind) != nullptr ? tables.find(kind)->rowCount() : 0;
        };
        return kind == TableKind::Settings || rowsIn(kept.tables) == rowsIn(project.tables);
    });
    return own && hasSameRows && check(*own, kept.plan).violations.empty()
               ? std::make_shared<const ShownPlan>(own, kept.plan)
               : nullptr;
}

Opened openFrom(const QString& path) {
    const std::filesystem::path file = QFile::encodeName(path).toStdString();
    if (!isProject(file)) {
        return {loadFrom(path)};
    }
    const std::expected<Project, Problem> project = readProject(file);
    if (!project) {
        return {{.problems = {project.error()}}};
    }
    Opened opened{loadTables(project->tables)};
    if (opened.loaded.scenario && !project->plans.empty()) {
        opened.plan = lastPlanOf(*project, opened.loaded.scenario);
        if (!opened.plan) {
            opened.loaded.problems.push_back({.severity = Severity::Warning,
                                              .file = file.filename(),
                                              .message = "Its plan does not pass the check, and is not shown.",
                                              .remedy = "Solve again."});
        }
    }
    return opened;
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
    waitingSettings_.clear();
    setBusy(true);
    QtConcurrent::run(openFrom, path).then(this, [this, path, title, request = ++latestRequest_](Opened result) {
        if (request != latestRequest_) {
            return;
        }
        waitingSettings_.clear();
        if (result.loaded.scenario) {
            document_->open(title, std::move(result.loaded));
            if (result.plan) {
                document_->setPlan(result.plan);
            }
            emit opened(path);
        } else {
            emit openFailed(path, result.loaded.problems);
        }
        setBusy(false);
    });
}

void Loader::adopt(const QString& title, LoadResult loaded) {
    ++latestRequest_;
    waitingSettings_.clear();
    document_->open(title, std::move(loaded));
    emit opened({});
    setBusy(false);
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
