#include "ui/roads/traffic_dialog.h"

#include "domain/problems.h"
#include "io/text/days.h"
#include "studies/traffic_fit.h"
#include "ui/document/background.h"
#include "ui/document/descriptions.h"
#include "ui/document/loader.h"
#include "ui/document/revisions.h"
#include "ui/roads/speed_chart.h"
#include "ui/widgets/roles.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QPointer>
#include <QPushButton>

namespace routewright::ui {
namespace {

using planning::TrafficCurve;

void addChoice(QComboBox& box, const std::string& value) {
    if (box.findData(toQt(value), Qt::UserRole, Qt::MatchFixedString) < 0) {
        box.addItem(toQt(value), toQt(value));
    }
}

QString wordsOfProblem(const Problem& problem) {
    const QString place = problem.row > 0
                              ? TrafficDialog::tr("%1, row %2, %3: ")
                                    .arg(toQt(problem.file), QString::number(problem.row), toQt(problem.column))
                              : QString();
    return place + toQt(problem.message) + u' ' + toQt(problem.remedy);
}

auto isFor(const std::string& zone, const std::string& days) {
    return [=](const TrafficCurve& curve) { return curve.isFor(zone, days); };
}

} // namespace

TrafficDialog::TrafficDialog(const Document& document, Loader& loader, QWidget* parent)
    : QDialog(parent),
      loader_(&loader),
      zone_(new QComboBox),
      days_(new QComboBox),
      chart_(new SpeedChart),
      message_(makeLabel("muted")) {
    setWindowTitle(tr("Traffic"));
    const Scenario& scenario = *document.scenario();
    if (scenario.traffic) {
        curves_ = planning::curvesIn(*scenario.tables.find(TableKind::Traffic));
    } else {
        curves_.push_back({.factors = planning::usualRushHours()});
        say(tr(
            "These rush hours are a guess to start from. Draw your own, or fit them to what your drivers recorded."));
    }
    QLabel* reading = makeLabel("");
    reading->setObjectName(QStringLiteral("reading"));
    connect(chart_, &SpeedChart::readingChanged, reading, [this, reading] { reading->setText(chart_->reading()); });
    connect(chart_, &SpeedChart::edited, this, &TrafficDialog::keepShown);
    message_->setObjectName(QStringLiteral("message"));
    message_->setWordWrap(true);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(makeLabel("title", tr("Speed through the day")));
    layout->addWidget(
        makeLabel("muted", tr("Draw with the mouse, or use the arrow keys. Shift carries a speed along.")));
    layout->addLayout(makeChoosers(scenario));
    layout->addWidget(chart_, 1);
    layout->addWidget(reading);
    layout->addWidget(message_);
    layout->addLayout(makeButtons());
    listCurves();
    chart_->setFocus();
    connect(&document, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened)) {
            reject();
        }
    });
}

QLayout* TrafficDialog::makeChoosers(const Scenario& scenario) {
    zone_->setObjectName(QStringLiteral("zone"));
    zone_->addItem(tr("Everywhere"), QString());
    for (const std::string& zone : planning::zonesIn(scenario.tables)) {
        addChoice(*zone_, zone);
    }
    zone_->setToolTip(tr("A column called zone puts each customer in one."));
    days_->setObjectName(QStringLiteral("trafficDays"));
    days_->addItem(tr("Every day"), QString());
    const auto hasWeekday = [](const std::string& label) {
        return Day(label).isWeekday() || !Day(label).weekdayOfDate().empty();
    };
    if (scenario.firstDate || std::ranges::any_of(scenario.days, hasWeekday)) {
        addChoice(*days_, "Mon-Fri");
        addChoice(*days_, "Sat|Sun");
    }
    auto* layout = new QHBoxLayout;
    for (const auto& [title, box] : {std::pair{tr("&Zone"), zone_}, {tr("&Days"), days_}}) {
        auto* label = new QLabel(title);
        label->setBuddy(box);
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        layout->addWidget(label);
        layout->addWidget(box);
        connect(box, &QComboBox::currentIndexChanged, this, &TrafficDialog::showChosen);
    }
    layout->addStretch();
    return layout;
}

QLayout* TrafficDialog::makeButtons() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] { take(tr("Set the traffic"), curves_); });
    auto* layout = new QHBoxLayout;
    const auto add = [&](const QString& name, const QString& title, const auto& act) {
        auto* button = new QPushButton(title);
        button->setObjectName(name);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, act);
        layout->addWidget(button);
    };
    add(QStringLiteral("fit"), tr("&Fit to actual times…"), [this] {
        auto* chooser = new QFileDialog(this, tr("Choose stops with planned and actual times"), {},
                                        tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods)"));
        chooser->setAttribute(Qt::WA_DeleteOnClose);
        chooser->setFileMode(QFileDialog::ExistingFiles);
        connect(chooser, &QFileDialog::filesSelected, this, &TrafficDialog::fitTo);
        chooser->open();
    });
    add(QStringLiteral("rush"), tr("&Rush hours"), [this] {
        chart_->setCurve({chart_->curve().zone, chart_->curve().days, planning::usualRushHours()});
        keepShown();
    });
    add(QStringLiteral("none"), tr("&No traffic"), [this] { take(tr("Clear the traffic"), {}); });
    layout->addStretch();
    layout->addWidget(buttons);
    return layout;
}

void TrafficDialog::listCurves() {
    for (const TrafficCurve& curve : curves_) {
        addChoice(*zone_, curve.zone);
        addChoice(*days_, curve.days);
    }
    zone_->setCurrentIndex(zone_->findData(toQt(curves_.front().zone), Qt::UserRole, Qt::MatchFixedString));
    days_->setCurrentIndex(days_->findData(toQt(curves_.front().days)));
    showChosen();
}

void TrafficDialog::showChosen() {
    TrafficCurve shown{zone_->currentData().toString().toStdString(), days_->currentData().toString().toStdString()};
    for (const auto& fits :
         {isFor(shown.zone, shown.days), isFor(shown.zone, ""), isFor("", shown.days), isFor("", "")}) {
        if (const auto found = std::ranges::find_if(curves_, fits); found != curves_.end()) {
            shown.factors = found->factors;
            break;
        }
    }
    chart_->setCurve(std::move(shown));
}

void TrafficDialog::keepShown() {
    const TrafficCurve& shown = chart_->curve();
    if (const auto own = std::ranges::find_if(curves_, isFor(shown.zone, shown.days)); own != curves_.end()) {
        *own = shown;
        return;
    }
    // A day may have only one row for a time, so a curve for every day keeps the other days.
    if (const auto all = std::ranges::find_if(curves_, isFor(shown.zone, ""));
        all != curves_.end() && (shown.days == "Mon-Fri" || shown.days == "Sat|Sun")) {
        all->days = shown.days == "Mon-Fri" ? "Sat|Sun" : "Mon-Fri";
    } else if (shown.days.empty()) {
        std::erase_if(curves_, [&](const TrafficCurve& curve) { return curve.isFor(shown.zone, curve.days); });
    }
    curves_.push_back(shown);
}

void TrafficDialog::say(const QString& text, bool isError) {
    message_->setText(text);
    setRole(message_, isError ? "error" : "muted");
}

void TrafficDialog::fitTo(const QStringList& files) {
    std::vector<std::string> paths;
    std::ranges::transform(files, std::back_inserter(paths), &QString::toStdString);
    const auto fit = [paths] {
        Problems problems;
        std::optional<TrafficFit> fitted = fitTrafficToFiles(paths, problems);
        return std::pair(std::move(fitted), std::move(problems));
    };
    inBackground(this, fit, [this](const std::pair<std::optional<TrafficFit>, Problems>& result) {
        if (const auto& [fitted, problems] = result; fitted) {
            curves_ = planning::curvesIn(fitted->table);
            listCurves();
            say(toQt(fitted->summary()));
        } else {
            say(wordsOfProblem(firstErrorIn(problems)), true);
        }
    });
}

void TrafficDialog::take(const QString& step, const std::vector<TrafficCurve>& curves) {
    const QPointer self(this);
    loader_->edit(
        step,
        [table = planning::tableOf(curves)](const Work& work) {
            TableSet tables = work.loaded.scenario->tables;
            tables.put(TableKind::Traffic, table);
            return withTables(work, tables);
        },
        [self](const Problem& problem) {
            if (self) {
                self->say(toQt(problem.message) + u' ' + toQt(problem.remedy), true);
            }
        },
        [self] {
            if (self) {
                self->accept();
            }
        });
}

} // namespace routewright::ui
