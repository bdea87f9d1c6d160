#include "ui/help/help_window.h"
#include "ui/help/page_view.h"
#include "ui/window/main_window.h"

#include <QDir>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>
#include <QTextBlock>

using namespace routewright::ui;

namespace {

bool hasAnchor(const QTextDocument& page, const QString& anchor) {
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        if (!block.begin().atEnd() && block.begin().fragment().charFormat().anchorNames().contains(anchor)) {
            return true;
        }
    }
    return false;
}

} // namespace

class HelpTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

private slots:
    void initTestCase() {
        for (const char* name : {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"}) {
            qputenv(name, scratch_.filePath(name).toUtf8());
        }
    }

    void listsEveryPage() {
        QStringList listed;
        for (const manual::Page& page : manual::pages()) {
            QVERIFY2(page.markdown.startsWith("# "), qPrintable(page.title));
            listed.append(page.address.fileName());
        }
        listed.sort();
        QCOMPARE(listed, QDir("docs").entryList({"*.md"}));
    }

    void hasNoBrokenLink() {
        const QRegularExpression link(R"(\]\((?!http)([^)]+)\))");
        PageView view;
        int anchors = 0;
        for (const manual::Page& page : manual::pages()) {
            for (const QRegularExpressionMatch& match : link.globalMatch(page.markdown)) {
                const QUrl target = page.address.resolved(match.captured(1));
                const QByteArray place = (page.title + ": " + match.captured(1)).toUtf8();
                QVERIFY2(QFile::exists(':' + target.path()), place);
                if (target.hasFragment()) {
                    view.setSource(target);
                    QVERIFY2(hasAnchor(*view.document(), target.fragment()), place);
                    ++anchors;
                }
            }
        }
        QVERIFY(anchors > 0);
    }

    void opensFromTheWindowAndFindsAWord() {
        MainWindow window;
        window.show();
        QVERIFY(QTest::qWaitForWindowActive(&window));
        QTest::keyClick(&window, Qt::Key_F1);
        auto* help = window.findChild<HelpWindow*>();
        QVERIFY(help != nullptr && QTest::qWaitForWindowActive(help));
        auto* view = help->findChild<PageView*>();
        QVERIFY(view->toPlainText().startsWith("Getting started"));

        auto* search = help->findChild<QLineEdit*>();
        QTest::keyClicks(search, "ABSENT_UNITS");
        QTest::keyClick(search, Qt::Key_Return);
        QCOMPARE(view->textCursor().selectedText(), "absent_units");
        auto* contents = help->findChild<QListWidget*>();
        QVERIFY(contents->isRowHidden(0) && !contents->isRowHidden(contents->currentRow()));

        view->backward();
        QCOMPARE(contents->currentRow(), 0);
    }

    void scrollsToAHeading() {
        QWidget owner;
        HelpWindow* help = HelpWindow::of(&owner);
        help->present("docs/tables.md#drivers");
        const auto* view = help->findChild<PageView*>();
        QTRY_COMPARE(view->cursorForPosition({30, 10}).block().text(), "drivers");
        QCOMPARE(help->findChild<QListWidget*>()->currentItem()->text(), "Tables and settings");
    }
};

QTEST_MAIN(HelpTest)
#include "help_test.moc"
