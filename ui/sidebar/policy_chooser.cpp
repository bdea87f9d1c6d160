#include "ui/sidebar/policy_chooser.h"

#include "ui/document/descriptions.h"

#include <QComboBox>

namespace routewright::ui {

PolicyChooser::PolicyChooser(SolveRunner& runner, QWidget* parent)
    : ExplainedChoice(QStringLiteral("policy"), tr("Policy"), parent) {
    for (const auto& [policy, help] :
         {std::pair{Policy::Lookahead, tr("Keeps riders for the waves that history expects.")},
          {Policy::Myopic, tr("Sends every rider who speeds this wave up.")},
          {Policy::Adaptive, tr("History sets the number of riders, not their routes.")},
          {Policy::MinTravel, tr("The fewest minutes on the road.")}}) {
        addChoice(policyTitle(policy), std::to_underlying(policy), help);
    }
    connect(&choice(), &QComboBox::currentIndexChanged, &runner,
            [this, &runner] { runner.setPolicy(static_cast<Policy>(choice().currentData().toInt())); });
}

} // namespace routewright::ui
