#include "ui/roads/roads_bar.h"

#include "domain/wording.h"
#include "downloads/area.h"
#include "downloads/cut.h"
#include "downloads/disk.h"
#include "ui/document/descriptions.h"
#include "ui/roads/address_dialog.h"
#include "ui/widgets/extract_chooser.h"
#include "ui/widgets/roles.h"
#include "ui/window/preferences.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QToolButton>
#include <QUrl>

namespace routewright::ui {

using Stage = RoadGetter::Stage;

RoadsBar::RoadsBar(Document& document, Loader& loader, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      getter_(document, loader),
      text_(makeLabel("")),
      detail_(makeLabel("help")),
      progress_(new QProgressBar),
      get_(new QAction(tr("Get r&oads…"), this)),
      changeAddress_(new QAction(tr("Do&wnload address for roads…"), this)) {
    setRole(this, "panel");
    setObjectName(QStringLiteral("roadsBar"));
    auto* texts = new QVBoxLayout;
    texts->setSpacing(2);
    for (const auto& [label, name] : {std::pair{text_, "roadsText"}, {detail_, "roadsDetail"}}) {
        label->setObjectName(QLatin1StringView(name));
        label->setWordWrap(true);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        texts->addWidget(label);
    }
    progress_->setTextVisible(false);
    progress_->setAccessibleName(tr("Getting the roads"));
    texts->addWidget(progress_);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 3, 8, 3);
    row->addLayout(texts, 1);
    addButtons(loader);

    get_->setObjectName(QStringLiteral("getRoads"));
    get_->setEnabled(false);
    connect(get_, &QAction::triggered, this, [this] {
        getter_.ask();
        (proceed_->isVisible() ? proceed_ : dismiss_)->setFocus();
    });
    changeAddress_->setObjectName(QStringLiteral("changeDownloadAddress"));
    connect(changeAddress_, &QAction::triggered, this,
            [this] { askForDownloadAddress(window(), [this] { getter_.reset(); }); });
    ticker_.setInterval(200);
    connect(&ticker_, &QTimer::timeout, this, &RoadsBar::refresh);
    connect(&getter_, &RoadGetter::changed, this, &RoadsBar::refresh);
    connect(document_, &Document::changed, this, &RoadsBar::follow);
    hide();
}

void RoadsBar::addButtons(Loader& loader) {
    const auto add = [this](const char* name, const QString& title) {
        auto* action = new QAction(title, this);
        action->setObjectName(QLatin1StringView(name));
        QToolButton* button = makeButton("outlined", action);
        layout()->addWidget(button);
        return button;
    };
    proceed_ = add("proceedWithRoads", {});
    options_ = add("roadOptions", tr("Other ways"));
    dismiss_ = add("dismissRoads", {});

    auto* menu = new QMenu(this);
    menu->addAction(tr("Use an extract that I &have…"), this, [this, &loader] {
        chooseExtract(this, [&loader](const QString& path) { loader.changeSetting(QStringLiteral("roads"), path); });
    });
    menu->addAction(changeAddress_);
    options_->setMenu(menu);
    options_->setPopupMode(QToolButton::InstantPopup);
    connect(proceed_, &QToolButton::triggered, this,
            [this] { getter_.stage() == Stage::Offered ? getter_.accept() : getter_.ask(); });
    connect(dismiss_, &QToolButton::triggered, this, [this] {
        isDismissed_ = getter_.stage() == Stage::Idle || getter_.stage() == Stage::Done;
        getter_.reset();
    });
}

void RoadsBar::follow(Document::Changes changes) {
    if (!changes.testFlag(Document::Change::Data)) {
        return;
    }
    const Scenario& scenario = *document_->scenario();
    const size_t before = beyond_.size();
    beyond_ = downloads::placesBeyondTheRoads(
        scenario, scenario.hasStreets() ? downloads::keptAreaOf(scenario.settings.roads.extract) : std::nullopt);
    isDismissed_ = isDismissed_ && beyond_.size() <= before && !changes.testFlag(Document::Change::Opened);
    refresh();
}

RoadsBar::Face RoadsBar::idleFace() const {
    const Scenario* scenario = document_->scenario().get();
    if (scenario == nullptr || isDismissed_) {
        return {};
    }
    if (downloads::distancesAreEstimates(*scenario)) {
        return {.text = tr("Distances and times are straight-line estimates."),
                .proceed = tr("Get roads…"),
                .dismiss = tr("Hide")};
    }
    // The getter hears of new data before this bar does, so `beyond_` may be of the old.
    if (beyond_.empty() || beyond_.front() >= std::ssize(scenario->places)) {
        return {};
    }
    const QString first = toQt(inQuotes(scenario->places[beyond_.front()].key));
    return {.text = beyond_.size() == 1
                        ? tr("%1 lies beyond these roads.").arg(first)
                        : tr("%1 and %2 more lie beyond these roads.").arg(first, QString::number(beyond_.size() - 1)),
            .proceed = tr("Get roads…"),
            .dismiss = tr("Hide")};
}

RoadsBar::Face RoadsBar::face() const {
    const QString credit = toQt(downloads::credit);
    const downloads::RoadOffer* offer = getter_.offer();
    switch (getter_.stage()) {
    case Stage::Idle:
        break;
    case Stage::Asking:
    case Stage::Getting: {
        const QString step = getter_.progress().step;
        return {.text = (step.isEmpty() ? tr("Getting the roads") : step) + u'…', .dismiss = tr("Stop")};
    }
    case Stage::Offered:
        return {.text = toQt(offer->region.caution + ' ' + offer->text()).trimmed(),
                .detail = credit,
                .proceed = (offer->missing < offer->size ? tr("Resume, %1") : tr("Download %1"))
                               .arg(toQt(downloads::sizeText(offer->missing))),
                .dismiss = tr("Cancel"),
                .role = offer->region.caution.empty() ? "" : "warning"};
    case Stage::Loading:
        return {.text = tr("Putting the stops on the roads…")};
    case Stage::Failed:
        return {toQt(getter_.failure().message), toQt(getter_.failure().remedy), tr("Try again"), tr("Cancel"),
                "warning"};
    case Stage::Done:
        return {.text = tr("The roads of %1 round the stops are loaded.").arg(toQt(offer->region.name)) +
                        (document_->plan() ? tr(" Solve again to plan on them.") : QString()),
                .detail = credit,
                .dismiss = tr("Hide")};
    }
    return idleFace();
}

void RoadsBar::refresh() {
    const Face shown = face();
    const QWidget* focused = QApplication::focusWidget();
    const bool isPassingFocus = isAncestorOf(focused) && proceed_->isHidden() != shown.proceed.isEmpty();
    text_->setText(shown.text);
    setRole(text_, shown.role);
    detail_->setText(shown.detail);
    detail_->setVisible(!shown.detail.isEmpty());
    setRole(detail_, getter_.stage() == Stage::Failed ? "" : "help");
    progress_->setVisible(getter_.isWorking());
    progress_->setValue(qRound(100 * getter_.progress().share));
    for (const auto& [button, title] : {std::pair{dismiss_, shown.dismiss}, {proceed_, shown.proceed}}) {
        button->defaultAction()->setText(title);
        button->setVisible(!title.isEmpty());
    }
    proceed_->defaultAction()->setToolTip(
        getter_.stage() == Stage::Offered
            ? tr("Only the area round the stops is kept for planning.")
            : plainToolTip(tr("Asks %1 for its list of regions, and shows the size before it downloads one. No "
                              "position or address is sent.")
                               .arg(QUrl(preferences::downloadAddress()).host())));
    options_->setVisible(!shown.proceed.isEmpty());
    setVisible(!shown.text.isEmpty());
    // The keyboard stays on the button that comes next.
    if (isPassingFocus && isVisible()) {
        (shown.proceed.isEmpty() ? dismiss_ : proceed_)->setFocus();
    }
    get_->setEnabled(document_->scenario() && !document_->scenario()->planar);
    changeAddress_->setEnabled(!getter_.isWorking() && getter_.stage() != Stage::Loading);
    getter_.isWorking() ? ticker_.start() : ticker_.stop();
}

} // namespace routewright::ui
