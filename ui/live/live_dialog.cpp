#include "ui/live/live_dialog.h"

#include "api/load_tables.h"
#include "domain/problems.h"
#include "ui/details/details_panel.h"
#include "ui/document/descriptions.h"
#include "ui/live/returns_table.h"
#include "ui/map/map_panel.h"
#include "ui/widgets/roles.h"
#include "ui/window/exporter.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace routewright::ui {
namespace {

/// Most of it is for learning from history, which happens once.
constexpr double mostSeconds = 30;

QString decisionText(const ShownPlan& plan) {
    const WaveFigures& wave = plan.waves.front();
    const DeliveryFigures all = deliveriesOf(*plan.scenario, plan.plan, plan.audit);
    QStringList sentences{
        LiveDialog::tr("Send %1 of %2 at the depot.")
            .arg(amountText(wave.sent), countText(wave.available, LiveDialog::tr("rider"), LiveDialog::tr("riders")))};
    if (wave.hired > 0) {
        sentences << LiveDialog::tr("Hire %1.").arg(wave.hired);
    }
    if (wave.unserved > 0) {
        sentences << LiveDialog::tr("%1 cannot go.")
                         .arg(countText(wave.unserved, LiveDialog::tr("order"), LiveDialog::tr("orders")));
    }
    sentences << LiveDialog::tr("Delivery takes %1 min on average.").arg(amountText(all.mean(), 1))
              << toQt(plan.plan.boundNote);
    return sentences.join(u' ').trimmed();
}

} // namespace

LiveDialog::LiveDialog(const Document& source, const SolveRunner& settings, QWidget* parent)
    : QDialog(parent),
      source_(&source),
      settings_(&settings),
      views_(new QWidget),
      chooser_(new QComboBox),
      returns_(new ReturnsTable),
      state_(makeLabel("muted")),
      decide_(new QPushButton),
      send_(new QPushButton(tr("Sent: on to the next wave"))),
      export_(new QPushButton(tr("Export CSV…"))) {
    setObjectName(QStringLiteral("liveDialog"));
    setWindowTitle(tr("Decide a wave live"));
    setRole(this, "panel");
    resize(1120, 640);
    auto* details = new DetailsPanel(wave_);
    details->setFixedWidth(300);
    auto* viewsLayout = new QHBoxLayout(views_);
    viewsLayout->setContentsMargins({});
    viewsLayout->addWidget(new MapPanel(wave_), 1);
    viewsLayout->addWidget(details);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeControls());
    layout->addWidget(views_, 1);

    ticker_.setInterval(200);
    connect(&ticker_, &QTimer::timeout, this, &LiveDialog::showState);
    connect(chooser_, &QComboBox::activated, this, &LiveDialog::openWave);
    connect(returns_, &QTableWidget::cellChanged, this, &LiveDialog::openWave);
    connect(decide_, &QPushButton::clicked, this, [this] { runner_.isRunning() ? runner_.stop() : decide(); });
    connect(send_, &QPushButton::clicked, this, &LiveDialog::send);
    connect(export_, &QPushButton::clicked, this, [exporter = new Exporter(wave_, this)] { exporter->askForFolder(); });
    connect(&runner_, &SolveRunner::runningChanged, this, &LiveDialog::showState);
    connect(&runner_, &SolveRunner::failed, this, [this](const Problems& problems) {
        fault_ = toQt(describe(problems.front()));
        showState();
    });
    connect(source_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data)) {
            listWaves();
        }
    });
    listWaves();
}

LiveDialog::~LiveDialog() {
    // They refer to the wave's document, which as a member would go before them.
    delete views_;
}

QLayout* LiveDialog::makeControls() {
    constexpr int width = 250;
    chooser_->setObjectName(QStringLiteral("liveWave"));
    state_->setObjectName(QStringLiteral("liveState"));
    decide_->setObjectName(QStringLiteral("decide"));
    send_->setObjectName(QStringLiteral("send"));
    setRole(decide_, "primary");
    QLabel* title = makeLabel("heading", tr("WAVE"));
    title->setBuddy(chooser_);
    QLabel* help = makeLabel("help", tr("Leave the time blank for a rider at the depot."));
    auto* layout = new QVBoxLayout;
    layout->setContentsMargins(12, 12, 6, 12);
    for (QWidget* widget : std::initializer_list<QWidget*>{title, chooser_, makeLabel("heading", tr("RIDERS")), help,
                                                           returns_, state_, decide_, send_, export_}) {
        widget->setFixedWidth(width);
        layout->addWidget(widget);
    }
    for (QPushButton* button : {decide_, send_, export_}) {
        button->setAutoDefault(false);
    }
    help->setWordWrap(true);
    state_->setWordWrap(true);
    return layout;
}

void LiveDialog::listWaves() {
    const Scenario& scenario = *source_->scenario();
    if (scenario.settings.model != ModelKind::Dispatch || hasErrors(source_->problems())) {
        hide();
        return;
    }
    const QVariant chosen = chooser_->currentData();
    const bool wasLastSent = isSent_;
    waves_ = dispatch::liveWavesOf(scenario);
    chooser_->clear();
    for (const dispatch::LiveWave& wave : waves_) {
        const QString time = timeText(scenario, scenario.settings.waves.timeOf(wave.number).value);
        const QString when = scenario.days.size() > 1 ? toQt(scenario.days[wave.day]) + u' ' + time : time;
        chooser_->addItem(QStringLiteral("%1 · %2").arg(when, countText(wave.orders, tr("order"), tr("orders"))),
                          toQt(scenario.days[wave.day]) + u' ' + time);
    }
    const int same = chooser_->findData(chosen);
    const bool isNextWanted = wasLastSent && same >= 0 && same + 1 < chooser_->count();
    // One day's orders are today's, of which the latest are waiting. Several days are for trying it out.
    const int usual = scenario.days.size() == 1 ? chooser_->count() - 1 : 0;
    chooser_->setCurrentIndex(same >= 0 ? same + (isNextWanted ? 1 : 0) : usual);
    {
        const QSignalBlocker blocker(returns_);
        returns_->showRidersOf(scenario);
    }
    openWave();
}

bool LiveDialog::openWave() {
    const Scenario& scenario = *source_->scenario();
    const std::string& day = scenario.days[waves_[chooser_->currentIndex()].day];
    if (wave_.scenario() && wave_.scenario()->days.front() != day) {
        const QSignalBlocker blocker(returns_);
        returns_->setReturns(dispatch::returnsOf(scenario));
    }
    const std::expected<dispatch::Returns, QString> returns = returns_->readReturns();
    fault_ = returns.error_or(QString());
    isSent_ = false;
    LoadResult loaded = loadTables(dispatch::tablesOfWave(scenario, waves_[chooser_->currentIndex()],
                                                          returns.value_or(dispatch::returnsOf(scenario))));
    if (loaded.scenario) {
        wave_.open({}, std::move(loaded));
    } else {
        fault_ = toQt(describe(firstErrorIn(loaded.problems)));
    }
    showState();
    return fault_.isEmpty();
}

void LiveDialog::decide() {
    if (openWave()) {
        runner_.setMethod(settings_->method());
        runner_.setPolicy(settings_->policy());
        runner_.start(mostSeconds);
    }
}

void LiveDialog::send() {
    const int next = chooser_->currentIndex() + 1;
    const bool hasNext = next < std::ssize(waves_) && waves_[next].day == waves_[next - 1].day;
    {
        const QSignalBlocker blocker(returns_);
        returns_->setReturns(dispatch::returnsAfter(*wave_.scenario(), wave_.plan()->plan));
    }
    if (hasNext) {
        chooser_->setCurrentIndex(next);
        openWave();
    } else {
        isSent_ = true;
        showState();
    }
    decide_->setFocus();
}

void LiveDialog::showState() {
    const bool isRunning = runner_.isRunning();
    const bool isDecided = wave_.plan() && !isRunning;
    isRunning ? ticker_.start() : ticker_.stop();
    decide_->setText(isRunning ? tr("Stop, and take the best so far") : tr("Decide this wave"));
    send_->setEnabled(isDecided && !isSent_);
    export_->setEnabled(isDecided);
    const auto show = [this](const char* role, const QString& text) {
        setRole(state_, role);
        state_->setText(text);
    };
    if (!fault_.isEmpty()) {
        show("warning", fault_);
    } else if (isRunning) {
        show("busy", (runner_.activity().isEmpty() ? tr("Deciding") : runner_.activity()) + u'…');
    } else if (isSent_) {
        show("muted", tr("That was the day's last wave so far. Open the tables again when more orders have come."));
    } else if (isDecided) {
        show(wave_.plan()->plan.unserved.empty() ? "good" : "warning", decisionText(*wave_.plan()));
    } else {
        show("muted", tr("Policy: %1.").arg(policyTitle(settings_->policy())));
    }
}

void LiveDialog::hideEvent(QHideEvent* event) {
    runner_.stop();
    QDialog::hideEvent(event);
}

} // namespace routewright::ui
