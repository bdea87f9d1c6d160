#include "ui/summary/working_days.h"

#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <QLabel>
#include <QSlider>
#include <QVBoxLayout>

#include <cmath>
#include <ranges>

namespace routewright::ui {
namespace {

/// Of the scale, for each position of the slider.
constexpr std::array weights{0.0, 0.25, 1.0, 4.0, 16.0};

/// Not one that a wheel turns in passing, since each step plans anew.
class SteadySlider : public QSlider {
public:
    using QSlider::QSlider;

protected:
    void wheelEvent(QWheelEvent* /*event*/) override {}
};

} // namespace

WorkingDays::WorkingDays(QWidget* parent)
    : QWidget(parent), figures_(makeLabel("help")), control_(new QWidget), slider_(new SteadySlider(Qt::Horizontal)) {
    figures_->setObjectName(QStringLiteral("workingDays"));
    figures_->setWordWrap(true);
    slider_->setObjectName(QStringLiteral("evenness"));
    slider_->setAccessibleName(tr("From the cheapest plan to even days"));
    slider_->setToolTip(tr("Sets balance_cost, and re-plans. Even days cost more, and may take more vehicles."));
    slider_->setRange(0, weights.size() - 1);
    slider_->setPageStep(1);
    slider_->setTracking(false);

    auto* row = new QHBoxLayout(control_);
    row->setContentsMargins({});
    row->addWidget(makeLabel("help", tr("Cheapest")));
    row->addWidget(slider_, 1);
    row->addWidget(makeLabel("help", tr("Even days")));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(figures_);
    layout->addWidget(control_);
    connect(slider_, &QSlider::valueChanged, this, &WorkingDays::choose);
}

void WorkingDays::showPlan(const ShownPlan& plan, double balanceCost) {
    const std::vector<RouteFigures>& routes = plan.audit.routes;
    const auto sumOf = [&](Duration RouteFigures::* part) {
        return std::ranges::fold_left(routes | std::views::transform(part), Duration(), std::plus());
    };
    const auto text = [](Duration time) { return toQt(durationText(Duration(std::round(time.value)))); };
    QStringList parts;
    if (!routes.empty()) {
        const auto [shortest, longest] = std::ranges::minmax(routes | std::views::transform(&RouteFigures::paid));
        parts << (spansDays(*plan.scenario) ? tr("Longest route %1") : tr("Longest day %1")).arg(text(longest))
              << tr("shortest %1").arg(text(shortest)) << tr("overtime %1").arg(text(sumOf(&RouteFigures::overtime)))
              << tr("waiting %1").arg(text(sumOf(&RouteFigures::waiting)));
    }
    figures_->setText(dotted(parts));

    // One more hour of an average day costs twice its hours, times the balance cost.
    const double hours = sumOf(&RouteFigures::paid).value / minutesPerHour;
    const double cost =
        (plan.audit.costs.spent() - plan.audit.costs.balance - plan.audit.costs.changes - plan.audit.costs.carriers)
            .value;
    scale_ = hours > 0 ? cost / hours / (2 * hours / static_cast<double>(routes.size())) : 0;
    control_->setVisible(scale_ > 0 && (routes.size() > 1 || balanceCost > 0));
    if (!slider_->isSliderDown() && scale_ > 0) {
        const QSignalBlocker blocker(slider_);
        const auto* nearest = std::ranges::min_element(weights.begin() + 1, weights.end(), {}, [&](double weight) {
            return std::abs(std::log(weight * scale_ / balanceCost));
        });
        slider_->setValue(balanceCost > 0 ? static_cast<int>(nearest - weights.begin()) : 0);
    }
}

void WorkingDays::choose() {
    const double cost = QString::number(weights.at(slider_->value()) * scale_, 'g', 2).toDouble();
    // Three decimals could be read as thousands.
    emit balanceCostChosen(cost > 0 ? QString::number(cost, 'f', cost >= 0.1 ? 2 : 6) : QString());
}

} // namespace routewright::ui
