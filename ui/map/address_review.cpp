#include "ui/map/address_review.h"

#include "io/table_editor.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/widgets/roles.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace routewright::ui {

AddressReview::AddressReview(Document& document, Loader& loader, QAction* moveTool, QWidget* parent)
    : QWidget(parent), document_(&document), loader_(&loader), text_(makeLabel("warning")) {
    setRole(this, "panel");
    text_->setObjectName(QStringLiteral("doubt"));
    text_->setWordWrap(true);
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 3, 8, 3);
    layout->addWidget(text_, 1);
    const auto addButton = [&](const char* name, const QString& title, auto act) {
        auto* action = new QAction(title, this);
        action->setObjectName(QLatin1StringView(name));
        connect(action, &QAction::triggered, this, act);
        layout->addWidget(makeButton("outlined", action));
    };
    addButton("nextDoubt", tr("Show next"), [this, moveTool] {
        moveTool->setChecked(false);
        showDoubt(current_ + (isSelected_ ? 1 : 0));
    });
    addButton("moveDoubt", tr("Move it"), [this, moveTool] {
        showDoubt(current_);
        moveTool->setChecked(true);
    });
    addButton("confirmDoubt", tr("It is right"), [this, moveTool] {
        moveTool->setChecked(false);
        confirm();
    });
    connect(document_, &Document::changed, this, &AddressReview::follow);
    hide();
}

void AddressReview::follow(Document::Changes changes) {
    if (changes.testFlag(Document::Change::Data)) {
        doubts_ = addresses::doubtfulRows(document_->scenario()->tables);
        setVisible(!doubts_.empty());
    }
    if (doubts_.empty() || !changes.testAnyFlags(Document::Change::Data | Document::Change::Selection)) {
        return;
    }
    const Subject& selection = document_->selection();
    const auto selected = std::ranges::find_if(doubts_, [&](const addresses::LocatedRow& doubt) {
        return doubt.kind == selection.table && doubt.row == selection.tableRow(*document_->scenario());
    });
    isSelected_ = selected != doubts_.end();
    current_ = isSelected_ ? static_cast<size_t>(selected - doubts_.begin()) : current_ % doubts_.size();
    text_->setText(
        tr("To check, %1 of %2: %3").arg(current_ + 1).arg(doubts_.size()).arg(toQt(doubts_[current_].description)));
}

void AddressReview::showDoubt(size_t index) {
    const addresses::LocatedRow& doubt = doubts_[index % doubts_.size()];
    document_->select({doubt.kind, doubt.row});
}

void AddressReview::confirm() {
    loader_->edit(
        tr("Confirm an address"),
        [doubt = doubts_[current_]](const Work& work) {
            TableEditor editor(work.loaded.scenario->tables, doubt.kind);
            // On all the customer's days.
            for (int row = 0; row < editor.table().rowCount(); ++row) {
                if (editor.text(row, "id") == editor.text(doubt.row, "id")) {
                    editor.set(row, "address_match", "checked");
                }
            }
            return withTables(work, std::move(editor).finish());
        },
        {},
        [this] {
            if (!doubts_.empty()) {
                showDoubt(current_);
            }
        });
}

} // namespace routewright::ui
