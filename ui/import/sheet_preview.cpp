#include "ui/import/sheet_preview.h"

#include "domain/load_columns.h"
#include "domain/wording.h"
#include "io/scenario/sheet.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QHeaderView>
#include <QLabel>

#include <set>

namespace routewright::ui {
namespace {

constexpr int mostRowsShown = 100;

/// A square matrix has thousands.
constexpr int mostColumnsShown = 100;

/// Beside what was typed, where the two differ.
QString valueText(const Cell& cell, const ColumnInfo* role, TableKind kind) {
    QString typed = toQt(cell.text()).simplified();
    if (role == nullptr || cell.isBlank() || kind == TableKind::Settings ||
        (role->kind() != ValueKind::Number && role->kind() != ValueKind::Time)) {
        return typed;
    }
    const auto timeText = [&](Duration time) {
        return role->holds == Holds::Span ? numberText(time.value) + " min" : clockText(time);
    };
    const std::optional<std::string> value =
        role->kind() == ValueKind::Time
            ? cell.timeOfDay().transform(timeText)
            : cell.number(Range::Any).transform([](double number) { return numberText(number, 8); });
    if (!value) {
        // A compass point is read by the position, and not by the cell.
        return role->holds == Holds::Degrees ? typed : typed + QStringLiteral(" → ?");
    }
    const bool isSame = toQt(*value) == typed || u'0' + toQt(*value) == typed;
    return isSame ? typed : typed + QStringLiteral(" → ") + toQt(*value);
}

/// A further load may be one that a table has already, or one that is named after the heading.
std::vector<const ColumnInfo*> choicesFor(const TableSet& tables, TableKind kind, int column) {
    std::set<std::string> loads{std::string(Heading(tables.find(kind)->header()[column]).name)};
    for (const TableKind other : {TableKind::Customers, TableKind::Drivers}) {
        const Table* table = tables.find(other);
        for (const ColumnInfo* role : table != nullptr ? rolesOf(other, *table) : std::vector<const ColumnInfo*>()) {
            if (role != nullptr && role->measure == Measure::FurtherLoad) {
                loads.emplace(loadNameOf(*role));
            }
        }
    }
    std::vector<const ColumnInfo*> choices;
    for (const ColumnInfo* info : columnsOf(kind)) {
        if (info->use < ColumnUse::Unplanned) {
            choices.push_back(info);
        } else if (info->use == ColumnUse::Pattern) {
            const std::string prefix(info->name.substr(0, info->name.find('_') + 1));
            for (const std::string& load : loads) {
                const ColumnInfo* own = furtherLoadColumn(kind, prefix + load);
                choices.insert(choices.end(), own != nullptr && !std::ranges::contains(choices, own) ? 1 : 0, own);
            }
        }
    }
    return choices;
}

} // namespace

SheetPoints::SheetPoints(const Table& table, TableKind kind) {
    Reading unheard;
    Sheet sheet(table, kind, unheard);
    isPlanar = !sheet.has("lat") && sheet.has("x");
    for (int row = 0; row < table.rowCount() && kind != TableKind::Matrix; ++row) {
        const std::optional<double> x = sheet.cell(row, isPlanar ? "x" : "lon").number(Range::Any);
        const std::optional<double> y = sheet.cell(row, isPlanar ? "y" : "lat").number(Range::Any);
        if (x && y && (isPlanar || (std::abs(*x) <= 180 && std::abs(*y) <= 90))) {
            points.emplace_back(*x, *y);
        }
    }
}

SheetPreview::SheetPreview(QWidget* parent) : QTableWidget(parent) {
    setObjectName(QStringLiteral("preview"));
    setAccessibleName(tr("Preview"));
    setEditTriggers(NoEditTriggers);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void SheetPreview::showSheet(const Staging& staging, TableKind kind) {
    const Table& table = staging.table(kind);
    const std::vector<const ColumnInfo*> roles = rolesOf(kind, table);
    Reading unheard;
    Sheet sheet(table, kind, unheard);
    origins_ = staging.provenanceOf(kind).origins;
    origins_.resize(table.columnCount(), -1);
    clear();
    setColumnCount(std::min(table.columnCount(), mostColumnsShown));
    setRowCount(std::min(table.rowCount(), mostRowsShown) + 1);
    QStringList numbers{tr("Read as")};
    for (int row = 0; row + 1 < rowCount(); ++row) {
        numbers << QString::number(table.rowNumber(row));
        for (int column = 0; column < columnCount(); ++column) {
            setItem(row + 1, column,
                    new QTableWidgetItem(valueText(sheet.cellAt(row, column), roles[column], kind).left(40)));
        }
    }
    setVerticalHeaderLabels(numbers);
    for (int column = 0; column < columnCount(); ++column) {
        setHorizontalHeaderItem(column, new QTableWidgetItem(toQt(table.header()[column]).simplified().left(40)));
        setCellWidget(0, column,
                      origins_[column] >= 0
                          ? makeChooser(staging, kind, column)
                          : makeLabel("muted", QStringLiteral("  ") +
                                                   toQt(roles[column] != nullptr ? table.meanings()[column] : "")));
        resizeColumnToContents(column);
        setColumnWidth(column, std::max(columnWidth(column), 126));
    }
    resizeRowToContents(0);
}

QWidget* SheetPreview::makeChooser(const Staging& staging, TableKind kind, int column) {
    const int origin = origins_[column];
    const std::string& now = staging.table(kind).meanings()[column];
    const std::string& first = staging.provenanceOf(kind).sources[origin].meaning;
    const ColumnInfo* recognised = columnMeant(kind, first);
    // A column that was split or joined shows what it was as a whole.
    const std::string& meaning =
        now.empty() || now == usedMeaning || (recognised != nullptr && recognised->use == ColumnUse::Layout) ? first
                                                                                                             : now;
    auto* chooser = new SteadyComboBox;
    chooser->setObjectName(QStringLiteral("role%1").arg(column));
    chooser->setAccessibleName(toQt(staging.table(kind).header()[column]));
    chooser->setMinimumContentsLength(8);
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    chooser->addItem(meaning == ignoredMeaning ? tr("Ignored") : tr("Kept as it is"));
    for (const ColumnInfo* info : choicesFor(staging.tables(), kind, column)) {
        const bool isChosen = info == columnMeant(kind, meaning);
        const QString unit = isChosen ? toQt(Heading(meaning).remark) : QString();
        chooser->addItem(unit.isEmpty() ? toQt(info->name) : tr("%1, in %2").arg(toQt(info->name), unit),
                         toQt(info->name));
        chooser->setItemData(chooser->count() - 1, plainToolTip(tr("Read it as %1.").arg(toQt(info->title))),
                             Qt::ToolTipRole);
        chooser->setCurrentIndex(isChosen ? chooser->count() - 1 : chooser->currentIndex());
    }
    if (std::ranges::any_of(staging.questions(),
                            [&](const Question& asked) { return asked.table == kind && asked.column == origin; })) {
        chooser->setPlaceholderText(tr("To answer"));
        chooser->setCurrentIndex(-1);
    }
    connect(chooser, &QComboBox::activated, this, [this, chooser, kind, origin] {
        emit roleChosen({kind, origin, chooser->currentData().toString().toStdString()});
    });
    return chooser;
}

void SheetPreview::offerRoles(int sourceColumn) {
    const auto column = static_cast<int>(std::ranges::find(origins_, sourceColumn) - origins_.begin());
    if (auto* chooser = qobject_cast<QComboBox*>(cellWidget(0, column))) {
        scrollTo(model()->index(0, column), PositionAtCenter);
        chooser->setFocus();
        chooser->showPopup();
    }
}

} // namespace routewright::ui
