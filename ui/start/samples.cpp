#include "ui/start/samples.h"

#include <QCoreApplication>

namespace routewright::ui {
namespace {

Sample sample(const char* folder, const char* title, const char* summary) {
    return {QStringLiteral(":/samples/") + QLatin1StringView(folder), QCoreApplication::translate("Samples", title),
            QCoreApplication::translate("Samples", summary)};
}

} // namespace

QList<Sample> samples() {
    return {
        sample("zurich-food", "Zurich food deliveries",
               "70 orders in three loads, with opening hours, lunch, second trips and overtime."),
        sample("midwest-long-haul", "Midwest long haul",
               "100 shipments for electric and diesel trucks, within legal hours, or by carrier."),
        sample("berlin-crowd", "Berlin crowd delivery",
               "200 orders from 20 depots, by vans and occasional drivers, and 40 outside jobs."),
        sample("boston-parcel-week", "Boston parcel week",
               "90 customers over five days, each with the same driver at much the same time."),
        sample("madrid-lunch-peak", "Madrid lunch peak",
               "Orders come in all through lunch. Send riders now, with the next waves in mind."),
        sample("belgian-appointments", "Belgian appointments",
               "60 customers who each ask for a time. Small discounts for waiting save vans."),
    };
}

QList<Sample> furtherSamples() {
    return {
        sample("dutch-wholesale", "Dutch wholesale", "130 shops, two depots, and trucks for chilled goods"),
        sample("amsterdam-electric-week", "Amsterdam electric week",
               "electric vans on consistent rounds, with recharges"),
        sample("lyon-vending-rounds", "Lyon vending rounds", "the plan chooses the days for each machine"),
        sample("helsinki-streets", "Helsinki streets", "60 addresses, planned offline on real roads"),
    };
}

} // namespace routewright::ui
