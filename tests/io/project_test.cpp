#include "api/load_tables.h"
#include "io/project_file.h"
#include "routewright/check.h"
#include "routewright/export.h"
#include "tests/support/fingerprint.h"
#include "tests/support/scenarios.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

using namespace routewright;
using namespace routewright::testing;

namespace {

Project projectOf(const Csv& csv) {
    const auto scenario = scenarioOf(csv);
    return {scenario->tables, {{"Plan", scenario->tables, solved(*scenario, 10)}}};
}

std::string refusalOf(const std::string& text) {
    return parseProject(text, "p").error_or(Problem{}).message;
}

} // namespace

class ProjectTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;
    std::filesystem::path file_ = scratch_.filePath("work.routewright").toStdString();

private slots:
    /// The file was written by the first release of the format, and must never be changed.
    void opensVersionOneWhole() {
        const Project project = readProject(sourcePath("tests/data/version-1.routewright")).value_or(Project());
        for (const TableKind kind : allTableKinds) {
            QCOMPARE(project.tables.find(kind) != nullptr, kind != TableKind::Traffic);
        }
        const Table& customers = *project.tables.find(TableKind::Customers);
        QCOMPARE(columnOf(customers, "Kunde") + columnOf(customers, "note"), "Liège|=1+1<b>|");
        QVERIFY(customers.isSemicolonSeparated() && customers.rowNumber(0) == 4 && customers.file() == "Kunden.csv");
        const auto scenario = loadTables(project.tables).scenario;
        QCOMPARE((std::vector{scenario->jobs[0].demand.value, scenario->settings.speed}), (std::vector{1200.0, 40.0}));

        QCOMPARE(project.plans.size(), 2U);
        for (const auto& [kept, model] : {std::pair{project.plans[0], "dispatch"}, {project.plans[1], "standard"}}) {
            QCOMPARE(kept.plan.model, model);
            QVERIFY(!kept.plan.routes.empty() &&
                    check(*loadTables(kept.tables).scenario, kept.plan).violations.empty());
        }
        QCOMPARE(project.plans[1].plan.objective, 30);
    }

    void readsBackWhatItWroteAndStoresSharedTablesOnce() {
        Project project = projectOf({.customers = "id;x;y;note\n\nA;1,5;2;\"two\n\\ \"\"lines\"\" [[[\"\n"});
        const size_t shared = projectText(project).size();
        project.tables = loadTables(project.tables, {{"speed", "30"}}).scenario->tables;
        QVERIFY(writeProject(file_, project));
        const Project back = readProject(file_).value_or(Project());
        QCOMPARE(fingerprintOf(*loadScenario(file_).scenario), fingerprintOf(*loadTables(project.tables).scenario));
        QCOMPARE(columnOf(*back.tables.find(TableKind::Customers), "note"), "two\n\\ \"lines\" [[[");
        QCOMPARE(toJson(back.plans.front().plan), toJson(project.plans.front().plan));
        QVERIFY(back.plans.front().tables.find(TableKind::Settings) == nullptr);
        QVERIFY(projectText(project).size() < shared + 200);
    }

    void storesStudies() {
        Project project = projectOf({});
        const auto faster = loadTables(project.tables, {{"speed", "90"}}).scenario;
        const KeptPlan point{.tables = faster->tables, .plan = solved(*faster, 10)};
        project.studies.push_back(
            {project.tables, {{"speed", {"90", "0", "30"}}}, "search", "", 5, {{point, 20.5}, {.obstacle = "No"}}});
        const std::string text = projectText(project);
        const Project back = parseProject(text, "p").value_or(Project());
        QCOMPARE(projectText(back), text);
        const KeptStudy& study = back.studies.at(0);
        QVERIFY(study.tables == back.tables && study.points.at(0).objective == 20.5 &&
                study.points.at(1).obstacle == "No");
        QCOMPARE(loadTables(study.points[0].solved.value_or(KeptPlan()).tables).scenario->settings.speed, 90);

        project.studies[0].axes[0].values.resize(1);
        QVERIFY(refusalOf(projectText(project)).contains("do not fit"));
    }

    void refusesANewerOrDamagedFile() {
        const std::string text = projectText(projectOf({}));
        const auto changed = [&](std::string_view from, std::string_view to) {
            return std::string(text).replace(text.find(from), from.size(), to);
        };
        QCOMPARE(refusalOf(text), "");
        QVERIFY(refusalOf(changed("\"version\":5", "\"version\":6")).starts_with("A newer Routewright"));
        QVERIFY(refusalOf(changed("\"10\"", "\"19\"")).contains("checksum"));
        QVERIFY(refusalOf(std::string(100'000, '[')).contains("nested too deeply"));
        for (size_t length = 0; length + 1 < text.size(); ++length) {
            QVERIFY(refusalOf(text.substr(0, length)).starts_with("The project is damaged"));
        }
    }

    void writesThroughALinkAndKeepsAFilePrivate() {
        namespace fs = std::filesystem;
        const fs::path link = scratch_.filePath("link.routewright").toStdString();
        QVERIFY(writeProject(file_, projectOf({})));
        fs::permissions(file_, fs::perms::owner_read | fs::perms::owner_write);
        fs::create_symlink(file_, link);
        QVERIFY(writeProject(link, projectOf({.drivers = "id\nbike\n"})));
        QVERIFY(fs::is_symlink(link) && (fs::status(file_).permissions() & fs::perms::others_read) == fs::perms::none);
        QCOMPARE(loadScenario(file_).scenario->drivers.front().id, "bike");
    }

    void leavesTheOldFileWholeWhenKilledDuringASave() {
        const Project old = projectOf({});
        Table notes("customers.csv", {"id", "x", "y", "note"});
        notes.addRow({"A", "1", "1", std::string(8'000'000, 'x')});
        Project large{old.tables};
        large.tables.put(TableKind::Customers, std::move(notes));
        QVERIFY(writeProject(file_, old));
        const pid_t child = fork();
        QVERIFY(child >= 0);
        if (child == 0) {
            // The system kills it at the millionth byte.
            const rlimit size{1'000'000, 1'000'000};
            const rlimit noCoreDump{};
            setrlimit(RLIMIT_FSIZE, &size);
            setrlimit(RLIMIT_CORE, &noCoreDump);
            std::ignore = std::signal(SIGXFSZ, SIG_DFL);
            _exit(writeProject(file_, large) ? 0 : 1);
        }
        int status = 0;
        QVERIFY(waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGXFSZ);
        QCOMPARE(projectText(readProject(file_).value_or(Project())), projectText(old));
    }
};

QTEST_APPLESS_MAIN(ProjectTest)
#include "project_test.moc"
