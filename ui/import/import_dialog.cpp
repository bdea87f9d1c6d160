#include "ui/import/import_dialog.h"

#include "addresses/located_rows.h"
#include "domain/address_columns.h"
#include "io/import/starter.h"
#include "maps/map_view.h"
#include "ui/document/descriptions.h"
#include "ui/import/import_outcome.h"
#include "ui/import/merge_chooser.h"
#include "ui/import/question_list.h"
#include "ui/import/sheet_preview.h"
#include "ui/problems/problem_list.h"
#include "ui/tables/table_model.h"
#include "ui/theme/theme.h"
#include "ui/widgets/extract_chooser.h"
#include "ui/widgets/roles.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFile>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabBar>

namespace routewright::ui {
namespace {

QWidget* fieldsRow(std::initializer_list<std::tuple<QString, const char*, QLineEdit*>> fields) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (const auto& [title, name, field] : fields) {
        QLabel* label = makeLabel("", title);
        label->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        label->setBuddy(field);
        field->setObjectName(QLatin1StringView(name));
        field->setFixedWidth(90);
        layout->addWidget(label);
        layout->addWidget(field);
    }
    return row;
}

} // namespace

ImportDialog::ImportDialog(Staging staging, const Document* document, QWidget* parent)
    : QDialog(parent),
      staging_(std::move(staging)),
      open_(document != nullptr ? document->scenario() : nullptr),
      summary_(makeLabel("title")),
      questions_(new QuestionList),
      suggestions_(new QPushButton(tr("Take every suggestion"))),
      tabs_(new QTabBar),
      kind_(new QComboBox),
      encoding_(new QComboBox),
      swap_(new QPushButton),
      extract_(new QPushButton(tr("Look up addresses in a map extract…"))),
      cells_(new SheetPreview),
      map_(new maps::MapView),
      merging_(open_ ? new MergeChooser(*document) : nullptr),
      first_(new QLineEdit),
      second_(new QLineEdit),
      count_(new QLineEdit(QStringLiteral("3"))),
      capacity_(new QLineEdit),
      problems_(new ProblemList),
      verdict_(makeLabel("muted")),
      import_(new QPushButton(tr("Import"))) {
    setObjectName(QStringLiteral("importDialog"));
    setWindowTitle(tr("Import"));
    setAttribute(Qt::WA_DeleteOnClose);
    setRole(this, "panel");
    resize(1180, 680);
    summary_->setObjectName(QStringLiteral("importSummary"));
    verdict_->setObjectName(QStringLiteral("verdict"));
    suggestions_->setObjectName(QStringLiteral("suggestions"));
    suggestions_->setAutoDefault(false);
    map_->setFixedWidth(340);
    map_->setDark(Theme::current().isDark);
    problems_->setObjectName(QStringLiteral("importProblems"));
    problems_->setEmptyText(tr("Nothing to remark on."));
    import_->setObjectName(QStringLiteral("import"));
    import_->setAutoDefault(false);
    setRole(import_, "primary");
    auto* cancel = new QPushButton(tr("Cancel"));
    cancel->setAutoDefault(false);

    auto* middle = new QHBoxLayout;
    middle->addWidget(cells_, 1);
    middle->addWidget(map_);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(verdict_, 1);
    bottom->addWidget(suggestions_);
    bottom->addWidget(cancel);
    bottom->addWidget(import_);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(summary_);
    layout->addWidget(questions_, 2);
    layout->addLayout(makeTopBar());
    layout->addLayout(middle, 2);
    if (merging_ != nullptr) {
        layout->addWidget(merging_);
        connect(merging_, &MergeChooser::changed, this, &ImportDialog::showTable);
    }
    layout->addWidget(makeStarter());
    layout->addWidget(problems_, 1);
    layout->addLayout(bottom);

    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(import_, &QPushButton::clicked, this, [this] {
        validate();
        if (import_->isEnabled()) {
            staging_.rememberChoices();
            accept();
        }
    });
    connect(questions_, &QuestionList::answered, this, &ImportDialog::choose);
    connect(suggestions_, &QPushButton::clicked, this, [this] { choose(suggestionsFor(staging_.questions())); });
    connect(
        cells_, &SheetPreview::roleChosen, this, [this](const Staging::Choice& choice) { choose({choice}); },
        Qt::QueuedConnection);
    connect(questions_, &QuestionList::columnWanted, this, [this](TableKind kind, int column) {
        listTables(kind);
        cells_->offerRoles(column);
    });
    showStaging(staging_.kinds().front());
}

bool ImportDialog::startsANewDocument() const {
    return merging_ == nullptr || merging_->startsANewDocument();
}

Revision ImportDialog::revision() const {
    return importRevision(staging_.tables(), merging_->options(), chosenExtract_);
}

void ImportDialog::offerEncodings(const QString& chosen) {
    encoding_->addItem(tr("Encoding: detected"));
    for (const auto& [name, region] : {std::pair{"UTF-8", tr("Unicode")},
                                       {"UTF-16LE", tr("Unicode")},
                                       {"windows-1252", tr("Western")},
                                       {"windows-1250", tr("Central European")},
                                       {"windows-1251", tr("Cyrillic")},
                                       {"windows-1253", tr("Greek")},
                                       {"windows-1254", tr("Turkish")},
                                       {"windows-1257", tr("Baltic")},
                                       {"macintosh", tr("Western")},
                                       {"IBM850", tr("DOS")},
                                       {"Shift_JIS", tr("Japanese")},
                                       {"GB18030", tr("Chinese")}}) {
        encoding_->addItem(QStringLiteral("%1 (%2)").arg(region, QLatin1StringView(name)), QLatin1StringView(name));
    }
    encoding_->setCurrentIndex(std::max(0, encoding_->findData(chosen)));
    encoding_->show();
}

void ImportDialog::choose(const std::vector<Staging::Choice>& choices) {
    const TableKind shown = shownKind();
    staging_.choose(choices);
    restage(shown);
}

void ImportDialog::lookUpIn(const QString& extract) {
    setWaiting(true);
    emit extractChosen(extract, staging_.tables());
}

void ImportDialog::setWaiting(bool isWaiting) {
    for (QWidget* part : std::initializer_list<QWidget*>{questions_, suggestions_, tabs_, kind_, encoding_, swap_,
                                                         extract_, cells_, merging_, depot_, vans_, import_}) {
        if (part != nullptr) {
            part->setEnabled(!isWaiting);
        }
    }
    verdict_->setText(tr("Looking up the addresses…"));
}

void ImportDialog::takeLocated(const QString& extract, const std::optional<TableSet>& located,
                               const Problems& problems) {
    if (located) {
        chosenExtract_ = QFile::encodeName(extract).toStdString();
        staging_.takeLocated(*located);
    } else {
        showProblemsDialog(this, tr("The addresses were not looked up"), tr("Nothing has changed."), problems);
    }
    setWaiting(false);
    showStaging(shownKind());
}

void ImportDialog::restage(TableKind shown) {
    showStaging(shown);
    if (staging_.hasNewAddresses()) {
        lookUpIn(QFile::decodeName(chosenExtract_.c_str()));
    }
}

void ImportDialog::showStaging(TableKind shown) {
    summary_->setText(summaryOf(staging_.tables()));
    questions_->setQuestions(staging_.questions());
    // The questions come first, and need the room.
    const bool isAsking = !staging_.questions().empty();
    // The focus would pass on to Cancel.
    if (!isAsking && suggestions_->hasFocus()) {
        tabs_->setFocus();
    }
    suggestions_->setVisible(isAsking);
    problems_->setVisible(!isAsking);
    if (merging_ != nullptr) {
        merging_->setImported(staging_.tables(), liesElsewhere(staging_.tables(), *open_));
        merging_->setVisible(!isAsking);
    }
    listTables(shown);
}

QLayout* ImportDialog::makeTopBar() {
    tabs_->setDrawBase(false);
    kind_->setObjectName(QStringLiteral("tableKind"));
    swap_->setObjectName(QStringLiteral("swap"));
    swap_->setAutoDefault(false);
    for (const TableKind kind : allTableKinds) {
        kind_->addItem(titleOf(kind));
    }
    QLabel* label = makeLabel("muted", tr("This table holds"));
    label->setBuddy(kind_);
    auto* bar = new QHBoxLayout;
    bar->addWidget(tabs_);
    bar->addStretch();
    bar->addWidget(label);
    bar->addWidget(kind_);
    bar->addWidget(encoding_);
    bar->addWidget(swap_);
    encoding_->setObjectName(QStringLiteral("encoding"));
    encoding_->setAccessibleName(tr("Encoding"));
    encoding_->hide();
    connect(encoding_, &QComboBox::activated, this,
            [this] { emit encodingChosen(encoding_->currentData().toString()); });
    bar->addWidget(extract_);
    extract_->setObjectName(QStringLiteral("lookUp"));
    extract_->setAutoDefault(false);
    connect(extract_, &QPushButton::clicked, this,
            [this] { chooseExtract(this, [this](const QString& path) { lookUpIn(path); }); });
    connect(tabs_, &QTabBar::currentChanged, this, &ImportDialog::showTable);
    connect(kind_, &QComboBox::activated, this, [this](int kind) {
        staging_.setKind(shownKind(), static_cast<TableKind>(kind));
        restage(static_cast<TableKind>(kind));
    });
    connect(swap_, &QPushButton::clicked, this, [this] {
        staging_.swapCoordinates(shownKind(), swappedRows_);
        showStaging(shownKind());
    });
    return bar;
}

QWidget* ImportDialog::makeStarter() {
    depot_ = fieldsRow({{tr("Your depot is at"), "depotFirst", first_}, {tr("and"), "depotSecond", second_}});
    vans_ = fieldsRow({{tr("Vans"), "vans", count_}, {tr("each with a capacity of"), "capacity", capacity_}});
    capacity_->setPlaceholderText(tr("No limit"));
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(24);
    for (QWidget* part : std::initializer_list<QWidget*>{depot_, vans_}) {
        layout->addWidget(part);
    }
    layout->addStretch();
    for (const QLineEdit* field : {first_, second_, count_, capacity_}) {
        connect(field, &QLineEdit::editingFinished, this, &ImportDialog::showTable);
    }
    return row;
}

TableKind ImportDialog::shownKind() const {
    return staging_.kinds().at(tabs_->currentIndex());
}

void ImportDialog::listTables(TableKind shown) {
    {
        const QSignalBlocker blocker(tabs_);
        while (tabs_->count() > 0) {
            tabs_->removeTab(0);
        }
        for (const TableKind kind : staging_.kinds()) {
            const int tab = tabs_->addTab(
                QStringLiteral("%1 (%2)").arg(titleOf(kind), amountText(staging_.table(kind).rowCount())));
            tabs_->setTabToolTip(tab, plainToolTip(toQt(staging_.table(kind).file())));
            tabs_->setCurrentIndex(kind == shown ? tab : tabs_->currentIndex());
        }
    }
    showTable();
}

void ImportDialog::showTable() {
    kind_->setCurrentIndex(std::to_underlying(shownKind()));
    cells_->showSheet(staging_, shownKind());
    showPoints(SheetPoints(staging_.table(shownKind()), shownKind()));
}

void ImportDialog::showPoints(const SheetPoints& preview) {
    // The middle of the customers, as a first guess.
    if (shownKind() == TableKind::Customers && !preview.points.isEmpty() && !first_->isModified() &&
        !second_->isModified()) {
        const auto median = [&](auto valueOf) {
            QList<QPointF> points = preview.points;
            std::ranges::nth_element(points, points.begin() + (points.size() / 2), {}, valueOf);
            return QString::number(std::invoke(valueOf, points[points.size() / 2]), 'f', 4);
        };
        first_->setText(median(preview.isPlanar ? &QPointF::x : &QPointF::y));
        second_->setText(median(preview.isPlanar ? &QPointF::y : &QPointF::x));
    }
    validate();
    maps::MapScene scene{.planar = preview.isPlanar};
    for (const QPointF point : preview.points) {
        scene.markers.push_back(
            {point, shownKind() == TableKind::Depots ? maps::MarkerKind::Depot : maps::MarkerKind::Customer});
    }
    if (const auto& scenario = result_.scenario;
        scenario && scenario->planar == scene.planar && !preview.points.isEmpty()) {
        for (const Depot& depot : scenario->depots) {
            const Position position = scenario->places[depot.place].position;
            scene.markers.push_back({{position.x, position.y}, maps::MarkerKind::Depot});
        }
    }
    map_->setVisible(!preview.points.isEmpty());
    swap_->setVisible(!preview.isPlanar && findColumn(shownKind(), staging_.table(shownKind()), "lon"));
    map_->setScene(std::move(scene));
    map_->fit();
}

void ImportDialog::validate() {
    const Merge merge = merging_ != nullptr ? merging_->merge() : Merge{staging_.tables()};
    TableSet tables = withExtract(merge.tables, chosenExtract_);
    const bool needsDepot = tables.find(TableKind::Depots) == nullptr;
    const bool needsVans = tables.find(TableKind::Drivers) == nullptr;
    depot_->setVisible(needsDepot && staging_.questions().empty());
    vans_->setVisible(needsVans && staging_.questions().empty());
    if (needsDepot) {
        tables.put(TableKind::Depots, oneDepot(tables, first_->text().toStdString(), second_->text().toStdString()));
    }
    if (needsVans) {
        tables.put(TableKind::Drivers, aFewVans(tables, count_->text().toStdString(), capacity_->text().toStdString()));
    }
    result_ = previewOfImport(tables, merge, staging_);
    const bool lacksPositions = !result_.scenario || !addresses::doubtfulRows(staging_.tables()).empty();
    extract_->setVisible(lacksPositions && hasAddresses(staging_.table(shownKind())));
    problems_->setRows(rowsFor(result_.problems));
    swappedRows_.clear();
    for (const Problem& problem : result_.problems) {
        if (problem.file == staging_.table(shownKind()).file() && problem.message.contains("seem swapped")) {
            swappedRows_.push_back(problem.row);
        }
    }
    swap_->setText(swappedRows_.empty()
                       ? tr("Swap latitude and longitude")
                       : tr("Swap lat and lon in %1").arg(countText(std::ssize(swappedRows_), tr("row"), tr("rows"))));
    showVerdict();
}

void ImportDialog::showVerdict() {
    const auto asked = std::ssize(staging_.questions());
    const auto errors = std::ranges::count(result_.problems, Severity::Error, &Problem::severity);
    import_->setEnabled(asked == 0 && result_.scenario != nullptr);
    setRole(verdict_, import_->isEnabled() ? "good" : "warning");
    if (asked > 0) {
        verdict_->setText(tr("%1 to answer first. Your answers are remembered.")
                              .arg(countText(asked, tr("question"), tr("questions"))));
    } else if (result_.scenario) {
        verdict_->setText(tr("Ready: %1. Nothing has changed yet.")
                              .arg(countText(std::ssize(result_.scenario->listedJobs()), tr("job"), tr("jobs"))));
    } else {
        verdict_->setText(
            tr("%1 to correct first, here or in your spreadsheet.").arg(countText(errors, tr("error"), tr("errors"))));
    }
}

} // namespace routewright::ui
