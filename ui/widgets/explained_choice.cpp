#include "ui/widgets/explained_choice.h"

#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QLabel>
#include <QVBoxLayout>

namespace routewright::ui {

ExplainedChoice::ExplainedChoice(const QString& name, const QString& title, QWidget* parent)
    : QWidget(parent), choice_(new SteadyComboBox), help_(makeLabel("help")) {
    choice_->setObjectName(name);
    choice_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QLabel* label = makeLabel("", title);
    label->setBuddy(choice_);
    help_->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(label);
    layout->addWidget(choice_);
    layout->addWidget(help_);
    connect(choice_, &QComboBox::currentIndexChanged, this, &ExplainedChoice::explain);
}

void ExplainedChoice::addChoice(const QString& title, const QVariant& value, const QString& help) {
    choice_->addItem(title, value);
    choice_->setItemData(choice_->count() - 1, help, Qt::ToolTipRole);
    explain();
}

void ExplainedChoice::explain() {
    help_->setText(choice_->currentData(Qt::ToolTipRole).toString());
}

} // namespace routewright::ui
