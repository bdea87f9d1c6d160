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

QString decisionText(const ShownPlan& plan, int number) {
    const auto found = std::ranges::find(plan.waves, number, &WaveFigures::number);
    const WaveFigures wave = found != plan.waves.end() ? *found : WaveFigures();
    const DeliveryFigures all = deliveriesOf(*plan.scenario, plan.plan, plan.audit);
    const auto ordersText = [](std::ptrdiff_t count) {
        return countText(count, LiveDialog::tr("order"), LiveDialog::tr("orders"));
    };
    QStringList sentences{found == plan.waves.end()
                              ? LiveDialog::tr("Send nobody.")
                              : LiveDialog::tr("Send %1 of %2 at the depot.")
                                    .arg(amountText(wave.sent),
                                         countText(wave.available, LiveDialog::tr("rider"), LiveDialog::tr("riders")))};
    if (wave.hired > 0) {
        sentences << LiveDialog::tr("Hire %1.").arg(wave.hired);
    }
    const auto postponed = std::ssize(dispatch::postponedIn(plan.plan));
    if (postponed > 0) {
        sentences << LiveDialog::tr("Keep %1 for a later wave.").arg(ordersText(postponed));
    }
    if (const auto left = std::ssize(plan.plan.unserved) - postponed; left > 0) {
        sentences << LiveDialog::tr("%1 cannot go.").arg(ordersText(left));
    }
    if (!all.minutes.empty()) {
        sentences << LiveDialog::tr("Delivery takes %1 min on average.").arg(amountText(all.mean(), 1));
    }
    sentences << toQt(plan.plan.boundNote);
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
    connect(&runner_, &SolveRunner::runningChanged, this, [this] {
        if (!runner_.isRunning()) {
            dropLaterTrips();
        }
        showState();
    });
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
    fillChooser();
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

void LiveDialog::fillChooser() {
    const Scenario& scenario = *source_->scenario();
    const auto keyOf = [](const dispatch::LiveWave& wave) { return std::pair(wave.day, wave.number); };
    waves_ = dispatch::liveWavesOf(scenario);
    const dispatch::LiveWave next{
        static_cast<int>(std::ranges::find(scenario.days, backlog_.day) - scenario.days.begin()), backlog_.wave};
    const auto place = std::ranges::lower_bound(waves_, keyOf(next), {}, keyOf);
    if (waitingFor(next) > 0 && (place == waves_.end() || keyOf(*place) != keyOf(next))) {
        waves_.insert(place, next);
    }
    chooser_->clear();
    for (const dispatch::LiveWave& wave : waves_) {
        const QString time = timeText(scenario, scenario.settings.waves.timeOf(wave.number).value);
        const QString when = scenario.days.size() > 1 ? toQt(scenario.days[wave.day]) + u' ' + time : time;
        QString text = QStringLiteral("%1 · %2").arg(when, countText(wave.orders, tr("order"), tr("orders")));
        if (const int waiting = keyOf(wave) == keyOf(next) ? waitingFor(wave) : 0; waiting > 0) {
            text += tr(", and %1 waiting").arg(amountText(waiting));
        }
        chooser_->addItem(text, toQt(scenario.days[wave.day]) + u' ' + time);
    }
}

int LiveDialog::waitingFor(const dispatch::LiveWave& wave) const {
    const Scenario& scenario = *source_->scenario();
    return static_cast<int>(std::ranges::count_if(scenario.jobs, [&](const Job& job) {
        return backlog_.ids.contains(job.id) && scenario.days[job.day] == backlog_.day &&
               dispatch::mayWaitFor(scenario, job, wave);
    }));
}

const dispatch::LiveWave& LiveDialog::chosenWave() const {
    return waves_[chooser_->currentIndex()];
}

bool LiveDialog::openWave() {
    const Scenario& scenario = *source_->scenario();
    const std::string& day = scenario.days[chosenWave().day];
    if (wave_.scenario() && wave_.scenario()->days.front() != day) {
        const QSignalBlocker blocker(returns_);
        returns_->setReturns(dispatch::returnsOf(scenario));
    }
    const std::expected<dispatch::Returns, QString> returns = returns_->readReturns();
    fault_ = returns.error_or(QString());
    isSent_ = false;
    LoadResult loaded =
        loadTables(dispatch::tablesOfWave(scenario, chosenWave(), returns.value_or(dispatch::returnsOf(scenario)),
                                          day == backlog_.day ? backlog_.ids : std::set<std::string>()));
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

void LiveDialog::dropLaterTrips() {
    if (const ShownPlanPtr shown = wave_.plan()) {
        Plan plan = dispatch::upToWave(*shown->scenario, shown->plan, chosenWave().number);
        if (plan.routes.size() < shown->plan.routes.size()) {
            wave_.setPlan(std::make_shared<const ShownPlan>(shown->scenario, std::move(plan)));
        }
    }
}

void LiveDialog::send() {
    const dispatch::LiveWave sent = chosenWave();
    backlog_ = {source_->scenario()->days[sent.day], sent.number + 1, dispatch::postponedIn(wave_.plan()->plan)};
    fillChooser();
    const auto next = static_cast<int>(std::ranges::count_if(waves_, [&](const dispatch::LiveWave& wave) {
        return std::pair(wave.day, wave.number) <= std::pair(sent.day, sent.number);
    }));
    const bool hasNext = next < std::ssize(waves_) && waves_[next].day == sent.day;
    {
        const QSignalBlocker blocker(returns_);
        returns_->setReturns(dispatch::returnsAfter(*wave_.scenario(), wave_.plan()->plan));
    }
    chooser_->setCurrentIndex(hasNext ? next : next - 1);
    if (hasNext) {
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
        show(wave_.plan()->plan.unserved.empty() ? "good" : "warning",
             decisionText(*wave_.plan(), chosenWave().number));
    } else {
        show("muted", tr("Policy: %1.").arg(policyTitle(settings_->policy())));
    }
}

void LiveDialog::hideEvent(QHideEvent* event) {
    runner_.stop();
    QDialog::hideEvent(event);
}

} // namespace routewright::ui
