#include "tests/ui/window_fixture.h"
#include "ui/window/driver_sheets.h"

#include <QClipboard>

using namespace routewright;
using namespace routewright::testing;

class FilesTest : public WindowFixture {
    Q_OBJECT

    QDialog* preview() {
        const QList<QDialog*> dialogs = window_->findChildren<QDialog*>("importDialog");
        return !dialogs.isEmpty() && dialogs.back()->isVisible() ? dialogs.back() : nullptr;
    }

    void paste(const QString& cells) {
        QTRY_VERIFY(find<QDialog>("importDialog") == nullptr);
        QGuiApplication::clipboard()->setText(cells);
        find<QAction>("paste")->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(preview() != nullptr, patience);
    }

    QStringList recoveryFiles() {
        return QDir(scratch_.filePath("data/routewright/recovery")).entryList({"*.routewright"}, QDir::Files);
    }

private slots:
    void importsOneSheetOnceItsColumnsAreRightAndRemembersThem() {
        const QString cells = "Kunde\tGPS\tKisten\tDauer (h)\nA\t51.0, 4.0\t7\t0,25\nB\t51.1, 4.1\t2\t0,5\n"
                              "C\t4.2, 51.2\t1\t1\nE\t51.2, 4.0\t1\t1\n";
        paste(cells);
        QVERIFY(!document().scenario());
        QCOMPARE(cell("preview", 1, 5), "0,25 → 15 min");
        QCOMPARE(find<QPushButton>("swap")->text(), "Swap lat and lon in 1 row");
        QTest::mouseClick(find<QPushButton>("swap"), Qt::LeftButton);
        auto* role = find<QTableView>("preview")->indexWidget(find<QTableView>("preview")->model()->index(0, 4));
        QTest::keyClicks(role, "demand");
        QTest::keyClicks(find<QLineEdit>("capacity"), "9");
        QTest::mouseClick(find<QPushButton>("import"), Qt::LeftButton);
        QTRY_VERIFY(document().scenario());
        const auto imported = document().scenario();
        QVERIFY((imported->places[imported->jobs[2].delivery.place].position == Position{4.2, 51.2}));
        QCOMPARE((std::vector{imported->jobs[0].demand.value, imported->drivers[0].capacity.value}),
                 (std::vector{7.0, 9.0}));
        QVERIFY(window_->isWindowModified());

        paste(QString(cells).replace("\t7\t", "\t8\t"));
        QVERIFY(!find<QLineEdit>("capacity")->isVisible());
        find<QAbstractButton>("updateRows")->click();
        QTest::mouseClick(find<QPushButton>("import"), Qt::LeftButton);
        QTRY_COMPARE(document().scenario()->jobs[0].demand.value, 8);
        QCOMPARE(document().scenario()->drivers[0].capacity.value, 9);
    }

    void changesNothingWhileTheSheetHasErrors() {
        openTables("open", {});
        const auto before = document().scenario();
        writeFile(scratch_.filePath("list.csv").toStdString(), "id,x,y\nA,one,1\n");
        window_->open(scratch_.filePath("list.csv"));
        QTRY_VERIFY_WITH_TIMEOUT(preview() != nullptr, patience);
        QVERIFY(!find<QPushButton>("import")->isEnabled());
        QCOMPARE(cell("importProblems", 0, 0), "list.csv, row 2, x");
        preview()->reject();
        QVERIFY(document().scenario() == before && !window_->isWindowModified());
    }

    void savesOnClosingAndOpensTheProjectWithItsOutdatedPlan() {
        openTables("work", {});
        QVERIFY(!window_->isWindowModified());
        solveToTheEnd();
        QTest::keyClicks(find<QLineEdit>("detour_factor"), "2\r");
        QTRY_VERIFY(document().isPlanOutdated());
        QVERIFY(!window_->close());
        answer(QMessageBox::Cancel);
        QVERIFY(window_->isVisible() && !window_->close());
        answer(QMessageBox::Save);
        const QString path = scratch_.filePath("work.routewright");
        chooseFile(path);
        QVERIFY(!window_->isVisible() && recoveryFiles().isEmpty());

        window_ = std::make_unique<MainWindow>();
        window_->open(path);
        QTRY_VERIFY_WITH_TIMEOUT(document().plan(), patience);
        QVERIFY(document().isPlanOutdated() && !window_->isWindowModified());
        QCOMPARE((std::vector{document().plan()->plan.objective, document().scenario()->settings.detourFactor}),
                 (std::vector{20.0, 2.0}));
    }

    void recoversWhatACrashLeftButNotWhatAnotherWindowHolds() {
        openTables("crash", {});
        solveToTheEnd();
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFiles().size(), 1, patience);
        MainWindow other;
        other.offerRecovery();
        QVERIFY(other.findChild<QMessageBox*>("recovery") == nullptr);

        // A copy that no running window has locked is what a crash leaves.
        const QDir folder(scratch_.filePath("data/routewright/recovery"));
        QVERIFY(QFile::copy(folder.filePath(recoveryFiles().front()), folder.filePath("left.routewright")));
        window_ = std::make_unique<MainWindow>();
        QCOMPARE(recoveryFiles(), QStringList{"left.routewright"});
        window_->offerRecovery();
        for (QAbstractButton* button : find<QMessageBox>("recovery")->buttons()) {
            if (button->text() == "Recover") {
                button->click();
            }
        }
        QTRY_VERIFY_WITH_TIMEOUT(document().plan() && window_->isWindowModified(), patience);
        QTRY_VERIFY_WITH_TIMEOUT(recoveryFiles().size() == 1 && recoveryFiles().front() != "left.routewright",
                                 patience);
    }

    void exportsOnePlanToAFolderAndOverNothingOfThePlanners() {
        const QDir out(scratch_.filePath("sheets"));
        openTables("first", {});
        solveToTheEnd();
        exportTo(out.path());
        for (const char* name : {"plan.pdf", "monday.pdf"}) {
            find<QAction>("pdf")->trigger();
            chooseFile(out.filePath(name));
        }
        QCOMPARE(out.entryList(QDir::Files).size(), 6);

        writeFile(out.filePath("contract.pdf").toStdString(), "signed");
        find<QAction>("pdf")->trigger();
        pickFile(out.filePath("contract.pdf"));
        QTRY_VERIFY_WITH_TIMEOUT(find<QDialog>("problemsDialog") != nullptr, patience);
        QCOMPARE(QFileInfo(out.filePath("contract.pdf")).size(), 6);
        find<QDialog>("problemsDialog")->reject();
        QTRY_VERIFY(find<QDialog>("problemsDialog") == nullptr && find<QFileDialog>() == nullptr);

        openTables("second", {.customers = "id,x,y\nB,5,0\n"});
        solveToTheEnd();
        press("export");
        pickFile(out.path());
        QTRY_VERIFY_WITH_TIMEOUT(find<QMessageBox>("replaceExport") != nullptr, patience);
        const auto* question = find<QMessageBox>("replaceExport");
        QVERIFY(question->text().contains("plan.pdf") && !question->text().contains("monday.pdf"));
        question->buttons().at(question->buttons().front()->text() == "Replace" ? 0 : 1)->click();
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("toast")->text().endsWith(out.path()), patience);
        QCOMPARE(QDir(out.path()).entryList(QDir::Files).join(' '),
                 "contract.pdf monday.pdf plan.json routes.csv stops.csv unserved.csv");
        QCOMPARE(columnOf(readCsv(out.filePath("stops.csv").toStdString()), "id"), "D|B|D");
    }

    void keepsRecoveryFilesPrivate() {
        const QString folder = scratch_.filePath("data/routewright/recovery");
        const auto isPrivate = [](const QString& path) {
            return QFile::exists(path) && !QFile::permissions(path).testAnyFlags(QFile::ReadGroup | QFile::ReadOther);
        };
        openTables("private", {});
        solveToTheEnd();
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFiles().size(), 1, patience);
        const QString copy = folder + '/' + recoveryFiles().front();
        QVERIFY(isPrivate(folder) && isPrivate(copy));
        QVERIFY(QFile::setPermissions(copy, QFile::permissions(copy) | QFile::ReadOther));
        const MainWindow next;
        QVERIFY(isPrivate(copy));
    }

    void exportsEveryFormatWithTextAsText() {
        openTables("formats", {.depots = "id,lat,lon\nD,50,4\n",
                               .customers = "id,name,lat,lon,note\nA,<b>Bold</b>,50.1,4.1,<img src=x>\n"});
        solveToTheEnd();
        const QString sheets = QTextDocumentFragment::fromHtml(driverSheetsHtml(*document().plan())).toPlainText();
        QVERIFY(sheets.contains("<b>Bold</b>") && sheets.contains("note: <img src=x>"));
        for (const auto& [format, mark] :
             {std::pair{"xlsx", "PK"}, {"pdf", "%PDF"}, {"geojson", "{"}, {"gpx", "<?xml"}, {"png", "\x89PNG"}}) {
            find<QAction>(format)->trigger();
            QFile file(scratch_.filePath(QString("out.") + format));
            chooseFile(file.fileName());
            QVERIFY2(file.open(QIODevice::ReadOnly) && file.size() > 300 && file.readAll().startsWith(mark), format);
        }
    }
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
