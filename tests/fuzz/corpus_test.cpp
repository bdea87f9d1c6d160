#include "tests/fuzz/targets.h"
#include "tests/support/scenarios.h"

#include <QFile>
#include <QTest>

using namespace routewright::testing;

/// The fuzzers' seeds, and every input that once broke a reader.
class CorpusTest : public QObject {
    Q_OBJECT

private slots:
    void keepsItsPromisesOnEveryInput() {
        int count = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("tests/fuzz/corpus"))) {
            if (QFile file(entry.path()); entry.is_regular_file() && file.open(QIODevice::ReadOnly)) {
                const std::string bytes = file.readAll().toStdString();
                QVERIFY_THROWS_NO_EXCEPTION(fuzz(entry.path().parent_path().filename().string(), bytes));
                ++count;
            }
        }
        QVERIFY(count >= 20);
    }
};

QTEST_APPLESS_MAIN(CorpusTest)
#include "corpus_test.moc"
