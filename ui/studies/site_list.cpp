#include "ui/studies/site_list.h"

#include "studies/results.h"
#include "ui/document/descriptions.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QTreeWidget>

namespace routewright::ui {
namespace {

/// The rows stay, so that a click keeps its place.
void fill(QTreeWidget& list, const StudyResults& study, const std::vector<studies::SiteResult>& results,
          bool areSteps) {
    while (list.topLevelItemCount() > std::ssize(results)) {
        delete list.takeTopLevelItem(list.topLevelItemCount() - 1);
    }
    for (int row = 0; const auto& [point, sites, gain] : results) {
        QTreeWidgetItem* item = row < list.topLevelItemCount() ? list.topLevelItem(row) : new QTreeWidgetItem(&list);
        const bool isOneMore = !areSteps || std::ssize(sites) == row + 1;
        const Recharger* last = isOneMore ? &study.base->rechargers[sites.back()] : nullptr;
        item->setText(0, last != nullptr
                             ? QStringLiteral("%1. %2").arg(QString::number(row + 1), labelOf(last->id, last->name))
                             : countText(std::ssize(sites), SiteList::tr("site"), SiteList::tr("sites")));
        item->setText(1, gain.jobs != 0 ? SiteList::tr("%1 jobs").arg(changeText(gain.jobs, 0))
                                        : amountText(gain.saving, 0));
        item->setText(2, SiteList::tr("%1%").arg(amountText(100 * study.points[point].electricShare, 0)));
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        item->setTextAlignment(2, Qt::AlignRight | Qt::AlignVCenter);
        item->setData(0, Qt::UserRole, point);
        ++row;
    }
}

} // namespace

SiteList::SiteList(QWidget* parent) : QWidget(parent), alone_(new QTreeWidget), together_(new QTreeWidget) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 2);
    for (const auto& [list, name, title] : {std::tuple{alone_, "sitesAlone", tr("Each site alone")},
                                            {together_, "sitesTogether", tr("Added one by one")}}) {
        list->setObjectName(QLatin1StringView(name));
        list->setAccessibleName(title);
        list->setHeaderLabels({title, tr("Saves"), tr("Electric")});
        list->setRootIsDecorated(false);
        list->header()->setStretchLastSection(false);
        list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        layout->addWidget(list);
        const auto choose = [this](const QTreeWidgetItem* item) {
            emit pointChosen(item->data(0, Qt::UserRole).toInt());
        };
        connect(list, &QTreeWidget::itemClicked, this, choose);
        connect(list, &QTreeWidget::itemActivated, this, choose);
    }
}

bool SiteList::showStudy(const StudyResults& study) {
    const std::optional<studies::SiteRanking> ranking = studies::siteRankingOf(*study.base, study.axes, study.points);
    if (ranking) {
        fill(*alone_, study, ranking->alone, false);
        fill(*together_, study, ranking->together, true);
    }
    return ranking.has_value();
}

} // namespace routewright::ui
