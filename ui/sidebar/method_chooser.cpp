#include "ui/sidebar/method_chooser.h"

#include "api/models.h"
#include "ui/document/descriptions.h"

#include <QComboBox>

#include <algorithm>

namespace routewright::ui {

MethodChooser::MethodChooser(const Document& document, SolveRunner& runner, QWidget* parent)
    : ExplainedChoice(QStringLiteral("method"), tr("Method"), parent) {
    connect(&choice(), &QComboBox::currentIndexChanged, &runner,
            [this, &runner] { runner.setMethod(choice().currentData().toString()); });
    connect(&document, &Document::changed, this, [this, &document](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data)) {
            listMethods(document.scenario()->settings.model);
        }
    });
}

void MethodChooser::listMethods(ModelKind model) {
    const QVariant chosen = choice().currentData();
    const auto add = [&](std::string_view method, const QString& title, const QString& help) {
        if (std::ranges::contains(methodsOf(model), method)) {
            addChoice(title, toQt(method), help);
        }
    };
    choice().clear();
    add("auto", tr("Automatic"), tr("Says how near to optimal the plan is, where time allows."));
    add("search", tr("Search only"), tr("All the time goes to better routes."));
    add("exact", tr("Exact"), tr("Always tries to prove the plan best."));
    add("milp", tr("Arc model (MILP)"), tr("A second proof, for a handful of jobs."));
    add("gbd", tr("Benders (GBD)"), tr("A proof for a dozen jobs, whose master never sees the customers' prices."));
    add("bdd", tr("Benders, dual (BDD)"), tr("Benders, with strengthened cuts in a fractional first phase."));
    add("dive", tr("Column generation dive"),
        tr("Fixes one route after another. It gives a bound, and seldom a proof."));
    add("rules", tr("Rules of thumb"), tr("The baseline that savings are shown against."));
    choice().setCurrentIndex(std::max(0, choice().findData(chosen)));
}

} // namespace routewright::ui
