#include "ui/sidebar/method_chooser.h"

#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QLabel>
#include <QVBoxLayout>

namespace routewright::ui {

MethodChooser::MethodChooser(SolveRunner& runner, QWidget* parent) : QWidget(parent) {
    auto* choice = new SteadyComboBox;
    choice->setObjectName(QStringLiteral("method"));
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto add = [choice](const char* method, const QString& title, const QString& help) {
        choice->addItem(title, QString::fromLatin1(method));
        choice->setItemData(choice->count() - 1, help, Qt::ToolTipRole);
    };
    add("auto", tr("Automatic"), tr("Says how near to optimal the plan is, where time allows."));
    add("search", tr("Search only"), tr("All the time goes to better routes."));
    add("exact", tr("Exact"), tr("Always tries to prove the plan best."));

    QLabel* label = makeLabel("", tr("Method"));
    label->setBuddy(choice);
    QLabel* help = makeLabel("help", choice->currentData(Qt::ToolTipRole).toString());
    help->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(label);
    layout->addWidget(choice);
    layout->addWidget(help);

    connect(choice, &QComboBox::currentIndexChanged, &runner, [&runner, choice, help] {
        runner.setMethod(choice->currentData().toString());
        help->setText(choice->currentData(Qt::ToolTipRole).toString());
    });
}

} // namespace routewright::ui
