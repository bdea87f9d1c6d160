#include "ui/sidebar/method_chooser.h"

#include "models/model.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QLabel>
#include <QVBoxLayout>

#include <algorithm>

namespace routewright::ui {
namespace {

void listMethods(QComboBox& choice, const Model& model) {
    const QVariant chosen = choice.currentData();
    const auto add = [&](std::string_view method, const QString& title, const QString& help) {
        if (std::ranges::contains(model.methods, method)) {
            choice.addItem(title, toQt(method));
            choice.setItemData(choice.count() - 1, help, Qt::ToolTipRole);
        }
    };
    choice.clear();
    add("auto", MethodChooser::tr("Automatic"),
        MethodChooser::tr("Says how near to optimal the plan is, where time allows."));
    add("search", MethodChooser::tr("Search only"), MethodChooser::tr("All the time goes to better routes."));
    add("exact", MethodChooser::tr("Exact"), MethodChooser::tr("Always tries to prove the plan best."));
    add("milp", MethodChooser::tr("Arc model (MILP)"), MethodChooser::tr("A second proof, for a handful of jobs."));
    add("gbd", MethodChooser::tr("Benders (GBD)"),
        MethodChooser::tr("A proof for a dozen jobs, whose master never sees the customers' prices."));
    add("bdd", MethodChooser::tr("Benders, dual (BDD)"),
        MethodChooser::tr("Benders, with strengthened cuts in a fractional first phase."));
    add("dive", MethodChooser::tr("Column generation dive"),
        MethodChooser::tr("Fixes one route after another. It gives a bound, and seldom a proof."));
    add("rules", MethodChooser::tr("Rules of thumb"),
        MethodChooser::tr("The baseline that savings are shown against."));
    choice.setCurrentIndex(std::max(0, choice.findData(chosen)));
}

} // namespace

MethodChooser::MethodChooser(const Document& document, SolveRunner& runner, QWidget* parent) : QWidget(parent) {
    auto* choice = new SteadyComboBox;
    choice->setObjectName(QStringLiteral("method"));
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QLabel* label = makeLabel("", tr("Method"));
    label->setBuddy(choice);
    QLabel* help = makeLabel("help");
    help->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(label);
    layout->addWidget(choice);
    layout->addWidget(help);

    const auto applyChoice = [&runner, choice, help] {
        runner.setMethod(choice->currentData().toString());
        help->setText(choice->currentData(Qt::ToolTipRole).toString());
    };
    connect(choice, &QComboBox::currentIndexChanged, &runner, applyChoice);
    connect(&document, &Document::changed, choice, [&document, choice, applyChoice](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data)) {
            const Model* model = findModel(document.scenario()->settings.model);
            listMethods(*choice, model != nullptr ? *model : availableModels().front());
            applyChoice();
        }
    });
}

} // namespace routewright::ui
