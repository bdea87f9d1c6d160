#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>

#include <algorithm>
#include <array>

namespace {

/// From the bottom up, as in docs/architecture.md. A file belongs to the longest one that its path begins with.
constexpr std::array layers{"core/include/", "core/domain/",   "core/io/text/",   "core/travel/",    "core/roads/",
                            "core/check/",   "core/io/",       "core/addresses/", "core/downloads/", "core/lp/",
                            "core/search/",  "core/exact/",    "core/solver/",    "core/dispatch/",  "core/papers/",
                            "core/api/",     "core/planning/", "core/studies/",   "maps/",           "ui/",
                            "app/"};

/// A rule's files lie in several layers, by their names.
QString layerFolderOf(const QString& path) {
    static const QMap<QString, QString> byName{{"all", "core/domain/"},    {"check", "core/check/"},
                                               {"definition", "core/io/"}, {"feature", "core/io/"},
                                               {"search", "core/solver/"}, {"search_parts", "core/solver/"},
                                               {"labels", "core/solver/"}, {"label_parts", "core/solver/"}};
    return path.startsWith("core/rules/") ? byName.value(QFileInfo(path).baseName()) : path;
}

int layerOf(const QString& path) {
    const QString folder = layerFolderOf(path);
    const auto fit = [&](const char* layer) { return folder.startsWith(layer) ? qstrlen(layer) : 0; };
    const auto* best = std::ranges::max_element(layers, {}, fit);
    return fit(*best) > 0 ? static_cast<int>(best - layers.begin()) : -1;
}

/// Empty if it is no file of the project.
QString resolved(const QString& file, const QString& include) {
    for (const QString& folder :
         {QFileInfo(file).path() + '/', QString(), QString("core/"), QString("core/include/")}) {
        if (QFileInfo(folder + include).isFile()) {
            return QDir::cleanPath(folder + include);
        }
    }
    return {};
}

/// Empty outside a paper's own folder.
QString paperOf(const QString& path) {
    const QString folder = path.section('/', 2, 2);
    return path.startsWith("core/papers/") && path.count('/') > 2 && folder != "arc_model" ? folder : QString();
}

QString objectionToLibrary(const QString& file, const QString& include) {
    static const QRegularExpression qt("^Q[A-Zt]");
    static const QRegularExpression coin("^(coin/|Cbc|Cgl|Clp|Coin|Osi)");
    if (include.contains(qt) && file.startsWith("core/")) {
        return "the core has no Qt";
    }
    if (include.contains(coin) && !file.startsWith("core/lp/")) {
        return "only core/lp knows Clp and CBC";
    }
    return file.startsWith("core/include/") && include.contains('.') ? "the public headers need no other library" : "";
}

/// Why the file may not include that, if so.
QString objection(const QString& file, const QString& include) {
    const QString target = resolved(file, include);
    if (target.isEmpty()) {
        return objectionToLibrary(file, include);
    }
    if (layerOf(target) < 0 || layerOf(target) > layerOf(file)) {
        return "it points up";
    }
    if (target.startsWith("core/rules/") &&
        (file.startsWith("core/search/") || file.startsWith("core/exact/") || file.startsWith("ui/"))) {
        return "the engines and the window know no rule";
    }
    const bool crossesPapers =
        !paperOf(file).isEmpty() && !paperOf(target).isEmpty() && paperOf(target) != paperOf(file);
    return crossesPapers ? "a paper's own code is for that paper alone" : "";
}

} // namespace

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void includesPointDown() {
        const QRegularExpression directive("^ *# *include *[\"<](.+)[\">]", QRegularExpression::MultilineOption);
        QStringList faults;
        int includes = 0;
        for (const char* folder : {"app", "core", "maps", "ui"}) {
            for (QDirIterator files(folder, {"*.cpp", "*.h"}, QDir::Files, QDirIterator::Subdirectories);
                 files.hasNext();) {
                QFile file(files.next());
                QVERIFY2(layerOf(file.fileName()) >= 0 && file.open(QIODevice::ReadOnly), qPrintable(file.fileName()));
                for (const QRegularExpressionMatch& match : directive.globalMatch(QString::fromUtf8(file.readAll()))) {
                    if (const QString why = objection(file.fileName(), match.captured(1)); !why.isEmpty()) {
                        faults.append(file.fileName() + " includes " + match.captured(1) + ": " + why);
                    }
                    ++includes;
                }
            }
        }
        QVERIFY(includes > 0);
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void seesEachKindOfFault_data() {
        QTest::addColumn<QString>("include");
        QTest::addColumn<QString>("refusedIn");
        QTest::addColumn<QString>("allowedIn");
        QTest::newRow("solver in the checker") << "search/instance.h" << "core/check/a.cpp" << "core/exact/a.cpp";
        QTest::newRow("solver in a rule's check")
            << "rules/limits/search.h" << "core/rules/limits/check.cpp" << "core/rules/limits/labels.h";
        QTest::newRow("rule in an engine") << "rules/all.h" << "core/exact/a.cpp" << "core/solver/a.cpp";
        QTest::newRow("paper in the solver") << "papers/methods.h" << "core/solver/a.cpp" << "core/api/a.cpp";
        QTest::newRow("by a relative path") << "../api/load_tables.h" << "core/io/a.cpp" << "core/studies/a.cpp";
        QTest::newRow("window in the map") << "ui/theme/theme.h" << "maps/a.cpp" << "app/window/a.cpp";
        QTest::newRow("another paper") << "papers/longhaul/arc_model.h" << "core/papers/crowd/a.cpp"
                                       << "core/papers/longhaul/a.cpp";
        QTest::newRow("Qt") << "QString" << "core/studies/a.cpp" << "maps/a.cpp";
        QTest::newRow("CBC") << "CbcModel.hpp" << "core/exact/a.cpp" << "core/lp/a.cpp";
        QTest::newRow("fmt") << "fmt/core.h" << "core/include/routewright/a.h" << "core/domain/a.h";
    }

    void seesEachKindOfFault() {
        QFETCH(const QString, include);
        QFETCH(const QString, refusedIn);
        QFETCH(const QString, allowedIn);
        QVERIFY(!objection(refusedIn, include).isEmpty());
        QCOMPARE(objection(allowedIn, include), "");
    }
};

QTEST_APPLESS_MAIN(LayersTest)
#include "layers_test.moc"
