#include "ui/waves/waves_panel.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/waves/bar_chart.h"

#include <QHBoxLayout>

#include <algorithm>
#include <cmath>

namespace routewright::ui {
namespace {

/// 1, 2 or 5 times a power of ten, for twenty bars at most.
double binWidthFor(double longest) {
    const double power = std::pow(10, std::floor(std::log10(std::max(longest / 20, 1.0))));
    const auto fits = [&](double factor) { return longest < 20 * factor * power; };
    constexpr std::array factors{1.0, 2.0, 5.0, 10.0, 20.0};
    return power * *std::ranges::find_if(factors, fits);
}

} // namespace

WavesPanel::WavesPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      riders_(new BarChart({{tr("Still out"), &Theme::muted},
                            {tr("Sent"), &Theme::accent},
                            {tr("Kept back"), &Theme::line},
                            {tr("Third party"), &Theme::warning}})),
      times_(new BarChart({{{}, &Theme::accent}})) {
    riders_->setObjectName(QStringLiteral("ridersByWave"));
    times_->setObjectName(QStringLiteral("deliveryTimes"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(riders_, 1);
    layout->addWidget(times_, 1);
    connect(riders_, &BarChart::barClicked, this, [this](int bar) {
        const WaveFigures wave = waves_[bar];
        if (document_->scenario()->days.size() > 1) {
            document_->setDay(wave.day);
        }
        document_->setMoment(departureOf(wave));
    });
    connect(document_, &Document::momentChanged, this, &WavesPanel::markWave);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Plan | Document::Change::Day)) {
            showRiders();
            showDeliveryTimes();
            markWave();
        }
    });
}

double WavesPanel::departureOf(const WaveFigures& wave) const {
    return document_->plan()->scenario->settings.waves.departureOf(wave.number).value;
}

void WavesPanel::showRiders() {
    const ShownPlanPtr& plan = document_->plan();
    waves_.clear();
    std::vector<BarChart::Bar> bars;
    for (const WaveFigures& wave : plan ? plan->waves : std::span<const WaveFigures>()) {
        if (document_->showsDay(wave.day)) {
            waves_.push_back(wave);
            const QString time = timeText(*plan->scenario, departureOf(wave));
            bars.push_back({time,
                            {wave.stillOut, wave.sent, wave.available - wave.sent, wave.hired},
                            tr("%1: %2. %3 of %4 available riders sent, %5 still out, %6 hired.")
                                .arg(time, countText(wave.orders, tr("order"), tr("orders")), amountText(wave.sent),
                                     amountText(wave.available), amountText(wave.stillOut), amountText(wave.hired))});
            if (wave.postponed > 0) {
                bars.back().toolTip += u' ' + tr("Postponed to a later wave: %1.").arg(amountText(wave.postponed));
            }
        }
    }
    riders_->setBars(waves_.empty() ? tr("Once there is a plan, its waves appear here.") : tr("Riders at each wave"),
                     std::move(bars));
}

void WavesPanel::showDeliveryTimes() {
    const ShownPlanPtr& plan = document_->plan();
    const std::optional<int> day = document_->day() >= 0 ? std::optional(document_->day()) : std::nullopt;
    const DeliveryFigures all =
        waves_.empty() ? DeliveryFigures() : deliveriesOf(*plan->scenario, plan->plan, plan->audit, day);
    if (all.minutes.empty()) {
        times_->setBars({}, {});
        return;
    }
    const double width = binWidthFor(all.minutes.back());
    std::vector<BarChart::Bar> bars(static_cast<size_t>(all.minutes.back() / width) + 1, {.values = {0}});
    for (const double minutes : all.minutes) {
        ++bars[static_cast<size_t>(minutes / width)].values.front();
    }
    for (int index = 0; BarChart::Bar & bar : bars) {
        bar.label = amountText(width * index++);
        bar.toolTip =
            tr("%1 to %2 min: %3")
                .arg(bar.label, amountText(width * index), countText(bar.values.front(), tr("order"), tr("orders")));
    }
    times_->setBars(tr("Orders by delivery minutes: %1 on average, 95% within %2")
                        .arg(amountText(all.mean(), 1), amountText(std::ceil(all.within(0.95)))),
                    std::move(bars));
}

void WavesPanel::markWave() {
    const double moment = document_->moment().value_or(-1);
    riders_->setMarked(static_cast<int>(
        std::ranges::count_if(waves_, [&](const WaveFigures& wave) { return departureOf(wave) <= moment; }) - 1));
}

} // namespace routewright::ui
