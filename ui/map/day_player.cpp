#include "ui/map/day_player.h"

#include "ui/document/descriptions.h"
#include "ui/map/moment_scene.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QAction>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include <array>
#include <cmath>

namespace routewright::ui {
namespace {

/// How long a wave's interval takes to play.
constexpr double secondsPerWave = 3;

} // namespace

DayPlayer::DayPlayer(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      play_(new QAction(this)),
      allTrips_(new QAction(tr("All trips"), this)),
      slider_(new QSlider(Qt::Horizontal)),
      clock_(makeLabel("title")),
      counts_(makeLabel("muted")) {
    setRole(this, "panel");
    play_->setObjectName(QStringLiteral("play"));
    allTrips_->setObjectName(QStringLiteral("allTrips"));
    allTrips_->setCheckable(true);
    slider_->setObjectName(QStringLiteral("moment"));
    slider_->setAccessibleName(tr("Time of day"));
    counts_->setObjectName(QStringLiteral("orderStates"));
    // Fixed, or the slider would jump about under the pointer as the figures change.
    clock_->setFixedWidth(fontMetrics().horizontalAdvance(QStringLiteral("000:00")));
    counts_->setFixedWidth(fontMetrics().horizontalAdvance(tr("00 waiting · 000 riding · 0,000 delivered")));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 3, 8, 3);
    layout->addWidget(makeButton("floating", play_));
    layout->addWidget(clock_);
    layout->addWidget(slider_, 1);
    layout->addWidget(counts_);
    layout->addWidget(makeButton("outlined", allTrips_));

    ticker_.setInterval(33);
    connect(&ticker_, &QTimer::timeout, this, &DayPlayer::advance);
    connect(play_, &QAction::triggered, this, [this] { setPlaying(!ticker_.isActive()); });
    connect(allTrips_, &QAction::triggered, this, [this](bool showsAll) {
        document_->setMoment(showsAll ? std::nullopt : std::optional<double>(slider_->value()));
    });
    connect(slider_, &QSlider::valueChanged, this, [this](int minute) { document_->setMoment(minute); });
    connect(document_, &Document::momentChanged, this, &DayPlayer::showMoment);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Plan | Document::Change::Day)) {
            measureDay();
            showMoment();
        }
    });
    setPlaying(false);
    hide();
}

void DayPlayer::measureDay() {
    const ShownPlanPtr& plan = document_->plan();
    setVisible(plan && plan->isDispatch());
    if (isHidden()) {
        return;
    }
    const WaveRules& rules = plan->scenario->settings.waves;
    const auto [first, last] = std::ranges::minmax(plan->waves, {}, &WaveFigures::number);
    double end = rules.departureOf(last.number).value;
    for (const Route& route : plan->plan.routes) {
        end = std::max(end, route.events.back().end);
    }
    const QSignalBlocker blocker(slider_);
    slider_->setRange(static_cast<int>(std::max(0.0, rules.timeOf(first.number - 1).value)),
                      static_cast<int>(std::min(std::ceil(end), 1e9)));
    slider_->setPageStep(std::max(1, qRound(std::min(rules.interval.value, minutesPerDay))));
}

void DayPlayer::showMoment() {
    const std::optional<double> moment = document_->moment();
    allTrips_->setChecked(!moment);
    if (!moment) {
        setPlaying(false);
        clock_->clear();
        counts_->clear();
        return;
    }
    const ShownPlan& plan = *document_->plan();
    std::array<int, 5> counts{};
    for (int job = 0; job < std::ssize(plan.jobs); ++job) {
        counts[std::to_underlying(stateOf(plan, job, *moment))] +=
            document_->showsDay(plan.scenario->jobs[job].day) ? 1 : 0;
    }
    const auto countOf = [&](OrderState state) { return amountText(counts[std::to_underlying(state)]); };
    counts_->setText(
        tr("%1 waiting · %2 riding · %3 delivered")
            .arg(countOf(OrderState::Waiting), countOf(OrderState::Riding), countOf(OrderState::Delivered)));
    clock_->setText(timeText(*plan.scenario, std::floor(*moment)));
    const QSignalBlocker blocker(slider_);
    slider_->setValue(static_cast<int>(*moment));
}

void DayPlayer::setPlaying(bool plays) {
    play_->setIcon(themedIcon(plays ? QStringLiteral("pause") : QStringLiteral("solve")));
    play_->setText(plays ? tr("Pause") : tr("Play the day"));
    if (plays && document_->moment().value_or(INFINITY) >= slider_->maximum()) {
        document_->setMoment(slider_->minimum());
    }
    sinceFrame_.start();
    plays ? ticker_.start() : ticker_.stop();
}

void DayPlayer::advance() {
    const double waves = static_cast<double>(sinceFrame_.restart()) / 1000 / secondsPerWave;
    const double moment =
        document_->moment().value_or(0) + (waves * document_->plan()->scenario->settings.waves.interval.value);
    document_->setMoment(std::min<double>(moment, slider_->maximum()));
    if (moment >= slider_->maximum()) {
        setPlaying(false);
    }
}

} // namespace routewright::ui
