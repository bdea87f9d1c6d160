#include "ui/import/import_dialog.h"

#include "addresses/located_rows.h"
#include "api/load_tables.h"
#include "domain/address_columns.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "io/import/starter.h"
#include "maps/map_view.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/import/merge_chooser.h"
#include "ui/problems/problem_list.h"
#include "ui/theme/theme.h"
#include "ui/widgets/extract_chooser.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QBoxLayout>
#include <QFile>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabBar>
#include <QTableWidget>

namespace routewright::ui {
namespace {

/// A square matrix has thousands.
constexpr int mostColumnsShown = 60;

QString nameText(TableKind kind) {
    QString name = toQt(nameOf(kind));
    return name.replace(0, 1, name.front().toUpper());
}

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

/// The imported rows' problems are told where the file has them. Of the open rows', only errors are news.
LoadResult previewOfImport(const TableSet& tables, const Merge& merge, const TableSet& staged, Problems problems) {
    problems.insert(problems.end(), merge.problems.begin(), merge.problems.end());
    if (hasErrors(merge.problems)) {
        return {.problems = std::move(problems)};
    }
    if (merge.traces.empty()) {
        return previewTables(tables, std::move(problems));
    }
    LoadResult result = previewTables(tables, {});
    for (const Problem& problem : result.problems) {
        const Problem traced = merge.traced(problem);
        const bool isImported = traced.row > 0 && std::ranges::any_of(allTableKinds, [&](TableKind kind) {
                                    return staged.find(kind) != nullptr && staged.find(kind)->file() == traced.file;
                                });
        if (isImported || problem.severity == Severity::Error) {
            problems.push_back(traced);
        }
    }
    return {hasErrors(problems) ? nullptr : result.scenario, std::move(problems)};
}

TableSet withExtract(TableSet tables, const std::string& extract) {
    if (!extract.empty()) {
        putSetting(tables, "roads", extract);
    }
    return tables;
}

} // namespace

ImportDialog::ImportDialog(Staging staging, const Document& document, QWidget* parent)
    : QDialog(parent),
      staging_(std::move(staging)),
      open_(document.scenario()),
      tabs_(new QTabBar),
      kind_(new QComboBox),
      swap_(new QPushButton),
      extract_(new QPushButton(tr("Look up addresses in a map extract…"))),
      cells_(new QTableWidget),
      map_(new maps::MapView),
      merging_(open_ ? new MergeChooser(document) : nullptr),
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
    cells_->setObjectName(QStringLiteral("preview"));
    cells_->setAccessibleName(tr("Preview"));
    cells_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    cells_->setTabKeyNavigation(false);
    cells_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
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
    bottom->addWidget(cancel);
    bottom->addWidget(import_);
    auto* layout = new QVBoxLayout(this);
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
        if (result_.scenario) {
            staging_.rememberMappings();
            accept();
        }
    });
    restage();
    listTables(staging_.kinds().front());
}

bool ImportDialog::startsANewDocument() const {
    return merging_ == nullptr || merging_->startsANewDocument();
}

Revision ImportDialog::revision() const {
    return [staged = staged_, options = merging_->options(), extract = chosenExtract_](const Work& work) -> Revised {
        const Merge merge = merged(work.loaded.scenario->tables, staged, options);
        if (hasErrors(merge.problems)) {
            return std::unexpected(firstErrorIn(merge.problems));
        }
        return withTables(work, withExtract(merge.tables, extract)).transform_error([&](Problem problem) {
            return merge.traced(std::move(problem));
        });
    };
}

void ImportDialog::setWaiting(bool isWaiting) {
    for (QWidget* part :
         std::initializer_list<QWidget*>{tabs_, kind_, swap_, extract_, cells_, merging_, depot_, vans_, import_}) {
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
        restage();
    } else {
        showProblemsDialog(this, tr("The addresses were not looked up"), tr("Nothing has changed."), problems);
    }
    setWaiting(false);
    showTable();
}

void ImportDialog::restage() {
    staged_ = staging_.tables();
    if (merging_ != nullptr) {
        merging_->setImported(staged_, liesElsewhere());
    }
}

/// Such as the user's own sheet, while a sample is open.
bool ImportDialog::liesElsewhere() const {
    QPolygonF places;
    for (const Place& place : open_->places) {
        places << QPointF(place.position.x, place.position.y);
    }
    const QRectF bounds = places.boundingRect();
    const double margin = 0.5 + (std::max(bounds.width(), bounds.height()) / 2);
    const QRectF region = bounds.adjusted(-margin, -margin, margin, margin);
    if (staged_.find(TableKind::Customers) == nullptr) {
        return false;
    }
    const Staging::Preview jobs = staging_.previewOf(TableKind::Customers);
    return !jobs.points.isEmpty() &&
           (jobs.isPlanar != open_->planar || (!jobs.isPlanar && std::ranges::none_of(jobs.points, [&](QPointF point) {
                return region.contains(point);
            })));
}

QLayout* ImportDialog::makeTopBar() {
    tabs_->setDrawBase(false);
    kind_->setObjectName(QStringLiteral("tableKind"));
    swap_->setObjectName(QStringLiteral("swap"));
    swap_->setAutoDefault(false);
    for (const TableKind kind : allTableKinds) {
        kind_->addItem(nameText(kind));
    }
    QLabel* label = makeLabel("muted", tr("This table holds"));
    label->setBuddy(kind_);
    auto* bar = new QHBoxLayout;
    bar->addWidget(tabs_);
    bar->addStretch();
    bar->addWidget(label);
    bar->addWidget(kind_);
    bar->addWidget(swap_);
    bar->addWidget(extract_);
    extract_->setObjectName(QStringLiteral("lookUp"));
    extract_->setAutoDefault(false);
    connect(extract_, &QPushButton::clicked, this, [this] {
        chooseExtract(this, [this](const QString& path) {
            setWaiting(true);
            emit extractChosen(path, staging_.untidied());
        });
    });
    connect(tabs_, &QTabBar::currentChanged, this, &ImportDialog::showTable);
    connect(kind_, &QComboBox::activated, this, [this](int kind) {
        staging_.setKind(shownKind(), static_cast<TableKind>(kind));
        restage();
        listTables(static_cast<TableKind>(kind));
    });
    connect(swap_, &QPushButton::clicked, this, [this] {
        staging_.swapCoordinates(shownKind(), swappedRows_);
        restage();
        showTable();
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
                QStringLiteral("%1 (%2)").arg(nameText(kind), amountText(staging_.table(kind).rowCount())));
            tabs_->setTabToolTip(tab, plainToolTip(toQt(staging_.table(kind).file())));
            tabs_->setCurrentIndex(kind == shown ? tab : tabs_->currentIndex());
        }
    }
    showTable();
}

/// The first row chooses each column's role.
void ImportDialog::showTable() {
    const TableKind kind = shownKind();
    const Staging::Preview preview = staging_.previewOf(kind);
    kind_->setCurrentIndex(std::to_underlying(kind));
    cells_->clear();
    cells_->setColumnCount(std::min(static_cast<int>(preview.headings.size()), mostColumnsShown));
    cells_->setRowCount(static_cast<int>(preview.rows.size()) + 1);
    cells_->setHorizontalHeaderLabels(preview.headings.mid(0, mostColumnsShown));
    QStringList numbers{tr("Read as")};
    for (int row = 0; row < preview.rows.size(); ++row) {
        numbers << QString::number(staging_.table(kind).rowNumber(row));
        for (int column = 0; column < cells_->columnCount(); ++column) {
            cells_->setItem(row + 1, column, new QTableWidgetItem(preview.rows[row][column].left(40)));
        }
    }
    cells_->setVerticalHeaderLabels(numbers);
    for (int column = 0; column < cells_->columnCount(); ++column) {
        auto* role = new SteadyComboBox;
        role->setObjectName(QStringLiteral("role%1").arg(column));
        role->setAccessibleName(preview.headings[column]);
        role->setMinimumContentsLength(8);
        role->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        role->addItem(tr("Kept as it is"));
        for (const ColumnInfo& info : knownColumns(kind)) {
            const bool isChosen = &info == preview.roles[column].info;
            const QString unit = isChosen ? preview.units[column] : QString();
            role->addItem(unit.isEmpty() ? toQt(info.name) : tr("%1, in %2").arg(toQt(info.name), unit),
                          toQt(info.name));
            role->setCurrentIndex(isChosen ? role->count() - 1 : role->currentIndex());
        }
        connect(role, &QComboBox::activated, this, [this, role, kind, column] {
            staging_.setRole(kind, column, role->currentData().toString().toStdString());
            restage();
            QMetaObject::invokeMethod(this, &ImportDialog::showTable, Qt::QueuedConnection);
        });
        cells_->setCellWidget(0, column, role);
        cells_->resizeColumnToContents(column);
        cells_->setColumnWidth(column, std::max(cells_->columnWidth(column), 126));
    }
    cells_->resizeRowToContents(0);
    showPoints(preview);
}

void ImportDialog::showPoints(const Staging::Preview& preview) {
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
    const Merge merge = merging_ != nullptr ? merging_->merge() : Merge{staged_};
    TableSet tables = withExtract(merge.tables, chosenExtract_);
    const bool needsDepot = tables.find(TableKind::Depots) == nullptr;
    const bool needsVans = tables.find(TableKind::Drivers) == nullptr;
    depot_->setVisible(needsDepot);
    vans_->setVisible(needsVans);
    if (needsDepot) {
        tables.put(TableKind::Depots, oneDepot(tables, first_->text().toStdString(), second_->text().toStdString()));
    }
    if (needsVans) {
        tables.put(TableKind::Drivers, aFewVans(count_->text().toStdString(), capacity_->text().toStdString()));
    }
    result_ = previewOfImport(tables, merge, staged_, staging_.problems());
    const bool lacksPositions = !result_.scenario || !addresses::doubtfulRows(staged_).empty();
    extract_->setVisible(lacksPositions && hasAddresses(shownKind(), staging_.table(shownKind())));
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
    import_->setEnabled(result_.scenario != nullptr);
    const auto errors = std::ranges::count(result_.problems, Severity::Error, &Problem::severity);
    setRole(verdict_, result_.scenario ? "good" : "warning");
    verdict_->setText(result_.scenario ? tr("Ready: %1. Nothing has changed yet.")
                                             .arg(countText(std::ssize(result_.scenario->jobs), tr("job"), tr("jobs")))
                                       : tr("%1 to correct first, here or in your spreadsheet.")
                                             .arg(countText(errors, tr("error"), tr("errors"))));
}

} // namespace routewright::ui
