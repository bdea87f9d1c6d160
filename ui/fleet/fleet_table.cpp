#include "ui/fleet/fleet_table.h"

#include "ui/editing/plan_actions.h"
#include "ui/fleet/fleet_model.h"
#include "ui/theme/theme.h"
#include "ui/widgets/row_list.h"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

namespace routewright::ui {
namespace {

/// A load's bar lies under its figures.
class LoadBars : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const QVariant share = index.data(FleetModel::shareRole);
        if (!share.isValid()) {
            return;
        }
        const Theme& theme = Theme::current();
        QRectF bar(option.rect.left() + 8, option.rect.bottom() - 3, option.rect.width() - 11, 4);
        painter->fillRect(bar, theme.line);
        bar.setWidth(bar.width() * std::min(share.toDouble(), 1.0));
        painter->fillRect(bar, share.toDouble() > 1 + 1e-9 ? theme.danger : theme.accent);
    }
};

} // namespace

FleetTable::FleetTable(Document& document, PlanActions& actions, QWidget* parent) : QTableView(parent) {
    auto* fleet = new FleetModel(document, this);
    setObjectName(QStringLiteral("fleet"));
    setAccessibleName(tr("Fleet"));
    QTableView::setModel(fleet);
    setItemDelegate(new LoadBars(this));
    makeListLike(*this);
    setShowGrid(false);
    verticalHeader()->hide();

    connect(fleet, &FleetModel::presenceChosen, &actions, &PlanActions::setPresence);
    connect(fleet, &FleetModel::modelReset, this, [this, fleet] {
        constexpr std::array characters{17, 12, 14, 14, 5, 5, 9, 9};
        const int digit = fontMetrics().horizontalAdvance(u'0');
        for (int column = 0; column < fleet->columnCount(); ++column) {
            setColumnWidth(column, digit * (column < FleetModel::FirstLoad ? characters.at(column) : 14));
        }
        setColumnHidden(FleetModel::Name, !fleet->hasNames());
    });
    const auto choose = [&document, fleet](const QModelIndex& index) {
        document.select(fleet->subjectAt(index.row()));
    };
    connect(this, &QTableView::activated, this, choose);
    connect(this, &QTableView::clicked, this, [choose](const QModelIndex& index) {
        // That click may have been for the tick.
        if (index.column() != FleetModel::Vehicle) {
            choose(index);
        }
    });
    connect(&document, &Document::changed, this, [this, &document, fleet](Document::Changes changes) {
        const int row =
            changes.testFlag(Document::Change::Selection) ? fleet->rowOfRoute(document.selection().route) : -1;
        if (row >= 0) {
            selectRow(row);
        }
    });
}

} // namespace routewright::ui
