#include "ui/offers/offer_list.h"

#include "check/flexible_figures.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"

#include <QEvent>

#include <algorithm>

namespace routewright::ui {

using Change = Document::Change;

OfferList::OfferList(Document& document, QWidget* parent)
    : RowList({{tr("Customer")},
               {tr("Route")},
               {tr("Asked by"), 8, true},
               {tr("Served"), 7, true},
               {tr("Flexibility"), 9, true},
               {tr("Rate per hour"), 12, true},
               {tr("Discount"), 8, true},
               {tr("Share of fee"), 11, true},
               {tr("Better off by"), 12, true}},
              parent),
      document_(&document) {
    setObjectName(QStringLiteral("offers"));
    setAccessibleName(tr("Offers"));
    connect(this, &RowList::chosen, &document, &Document::select);
    connect(this, &RowList::reached, &document, &Document::select);
    connect(this, &RowList::pointed, &document, &Document::setHover);
    connect(&document, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Change::Data | Change::Plan | Change::Day)) {
            fill();
        }
        if (changes != Change::Hover) {
            showSubject(document_->selection());
        }
    });
}

void OfferList::fill() {
    const ShownPlanPtr& plan = document_->plan();
    setEmptyText(plan ? tr("This plan needs no flexibility.") : tr("Once there is a plan, its offers appear here."));
    std::vector<OfferMade> offers = plan ? offersOf(*plan->scenario, plan->audit) : std::vector<OfferMade>();
    std::ranges::stable_sort(offers, std::greater(), [](const OfferMade& made) { return made.offer.discount; });
    std::vector<ListRow> rows;
    for (const OfferMade& made : offers) {
        const Job& job = plan->scenario->jobs[made.job];
        if (!document_->showsDay(job.day)) {
            continue;
        }
        rows.push_back({{labelOf(job.id, job.name), routeTitle(*plan, made.route),
                         shortTimeText(*plan->scenario, job.delivery.window.latest.value),
                         shortTimeText(*plan->scenario, plan->plan.routes[made.route].events[made.event].start),
                         tr("%1 min").arg(amountText(made.delay.value, 1)), moneyText(Cost(hourly(made.offer.rate))),
                         moneyText(made.offer.discount),
                         made.shareOfFee ? amountText(100 * *made.shareOfFee, 1) + u'%' : QStringLiteral("–"),
                         moneyText(made.gain())},
                        swatchOf(Theme::current().discountColour(*plan, made.offer.discount)),
                        {.row = made.job, .route = made.route}});
    }
    setRows(std::move(rows));
}

void OfferList::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        fill();
    }
    RowList::changeEvent(event);
}

} // namespace routewright::ui
