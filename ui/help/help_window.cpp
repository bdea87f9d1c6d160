#include "ui/help/help_window.h"

#include "ui/help/page_view.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QAction>
#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QScreen>
#include <QToolButton>

#include <algorithm>

namespace routewright::ui {

HelpWindow::HelpWindow(QWidget* parent)
    : QWidget(parent, Qt::Window), search_(new QLineEdit), contents_(new QListWidget), view_(new PageView) {
    setWindowTitle(tr("Manual"));
    search_->setPlaceholderText(tr("Search"));
    search_->setAccessibleName(tr("Search the manual"));
    search_->setClearButtonEnabled(true);
    contents_->setAccessibleName(tr("Pages"));
    contents_->setSpacing(2);
    for (const manual::Page& page : std::as_const(pages_)) {
        contents_->addItem(page.title);
    }
    QAction* back =
        addAction(themedIcon(QStringLiteral("back")), tr("Back"), QKeySequence::Back, view_, &QTextBrowser::backward);
    back->setEnabled(false);
    addAction(tr("Search"), QKeySequence::Find, search_, [this] { search_->setFocus(); });
    addAction(tr("Close"), Qt::Key_Escape, this, &QWidget::close);
    QToolButton* backButton = makeButton("", back);
    backButton->setToolButtonStyle(Qt::ToolButtonIconOnly);

    auto* side = new QWidget;
    side->setFixedWidth(230);
    auto* grid = new QGridLayout(side);
    grid->addWidget(backButton, 0, 0);
    grid->addWidget(search_, 0, 1);
    grid->addWidget(contents_, 1, 0, 1, 2);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(side);
    layout->addWidget(view_, 1);
    resize(QSize(1020, 700).boundedTo(screen()->availableSize()));

    connect(view_, &QTextBrowser::backwardAvailable, back, &QAction::setEnabled);
    connect(view_, &QTextBrowser::sourceChanged, this, &HelpWindow::markPage);
    connect(search_, &QLineEdit::textChanged, this, &HelpWindow::narrowToSearch);
    connect(search_, &QLineEdit::returnPressed, this, &HelpWindow::findNext);
    connect(contents_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0) {
            view_->setSource(pages_[row].address);
            view_->find(search_->text());
        }
    });
    contents_->setCurrentRow(0);
}

HelpWindow* HelpWindow::of(QWidget* owner) {
    auto* window = owner->findChild<HelpWindow*>(Qt::FindDirectChildrenOnly);
    return window != nullptr ? window : new HelpWindow(owner);
}

void HelpWindow::present(const QString& path) {
    show();
    raise();
    activateWindow();
    if (!path.isEmpty()) {
        view_->setSource(manual::addressOf(path));
    }
}

void HelpWindow::markPage(const QUrl& address) {
    const auto page = std::ranges::find(pages_, address.adjusted(QUrl::RemoveFragment), &manual::Page::address);
    const QSignalBlocker alreadyShown(contents_);
    contents_->setCurrentRow(page == pages_.end() ? -1 : static_cast<int>(page - pages_.begin()));
}

void HelpWindow::narrowToSearch() {
    for (int row = 0; row < pages_.size(); ++row) {
        contents_->setRowHidden(row, !pages_[row].markdown.contains(search_->text(), Qt::CaseInsensitive));
    }
}

void HelpWindow::findNext() {
    if (view_->find(search_->text())) {
        return;
    }
    view_->moveCursor(QTextCursor::Start);
    for (int step = 1; step <= contents_->count(); ++step) {
        if (const int row = (contents_->currentRow() + step) % contents_->count(); !contents_->isRowHidden(row)) {
            row == contents_->currentRow() ? void(view_->find(search_->text())) : contents_->setCurrentRow(row);
            return;
        }
    }
}

} // namespace routewright::ui
