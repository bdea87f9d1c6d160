#pragma once

#include "planning/placing.h"
#include "ui/document/document.h"

#include <QVariant>

namespace routewright::ui {

/// Where stops can be put: on a route, with the carrier, or nowhere.
struct Destination {
    enum class Kind : quint8 { Route, Carrier, Nowhere };

    Kind kind = Kind::Route;
    planning::Target target;
    QString title;
    QVariant decoration;

    [[nodiscard]] bool isSameAs(const Destination& other) const { return kind == other.kind && target == other.target; }
};

/// Before the first stop from that event on, or with a negative event in the route's best place.
[[nodiscard]] Destination destinationOn(const ShownPlan& plan, int route, int event);
/// The nearest routes of the job's days and wave, then the drivers who are free, the carrier, and no route at all.
[[nodiscard]] std::vector<Destination> destinationsFor(const ShownPlan& plan, int job);
[[nodiscard]] Revision sending(std::vector<planning::Call> calls, const Destination& destination);

} // namespace routewright::ui
