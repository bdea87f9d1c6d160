#pragma once

#include "rules/release/search.h"
#include "search/rules.h"
#include "solver/shift/terms.h"

#include <boost/container/static_vector.hpp>

namespace routewright::shift {

/// The search's rule on times where windows and breaks are choices. A stretch from the start keeps the few labels that
/// no other beats, and one to the end the same in mirrored time, so a join tries all choices on both sides of a cut.
/// Where no label keeps the limits, those that miss least turn the clock back, and the minutes are the excess.
///
/// It also charges for setups and for paid time, beyond what the search's tariff has for driving and service.
/// Recharges, layovers, an occasional driver's loading and the price of delays are left to the evaluator.
class ShiftRule {
public:
    static constexpr size_t mostLabels = 8;
    using Labels = boost::container::static_vector<TripLabel, mostLabels>;

    struct Summary {
        enum class Kind : std::uint8_t { Stop, Head, Tail, Route };

        /// An aggregate would have all room for labels zeroed, which takes longer than a join.
        Summary(Kind own = Kind::Stop, int stop = search::none) : kind(own), first(stop) {}

        Kind kind;
        /// A stop, or a tail's first. The labels leave it out, since its setup depends on the stop before.
        int first;
        Labels labels;
        Duration warp;
        Duration work; ///< Driving and service.
        Duration setups;
        Duration release; ///< Of the trip at the open end.
        /// A head is never ready before the earliest, and a stop or a tail cannot start after the latest.
        TimeWindow span;
        // Of a route.
        Duration busy; ///< Without waiting.
        Cost pay;
    };

    explicit ShiftRule(const Formulation& formulation);

    [[nodiscard]] static bool isLimiting() { return true; }
    [[nodiscard]] Summary start(int type) const;
    [[nodiscard]] Summary visit(int stop) const {
        Summary own(Summary::Kind::Stop, stop);
        own.work = formulation_->visitAt(stop).service;
        own.span = formulation_->hardWindowAt(stop);
        return own;
    }
    [[nodiscard]] static Summary reload() { return {Summary::Kind::Stop, search::reloadStop}; }
    [[nodiscard]] Summary end(int type) const;
    [[nodiscard]] Summary join(int type, const Summary& a, const search::Link& link, const Summary& b) const;

    [[nodiscard]] static double excess(int /*type*/, const Summary& route) { return beyondRounding(route.warp); }
    [[nodiscard]] double excessWith(int type, const Summary& route, const Summary& stop) const {
        const Terms& terms = forward_[type];
        return beyondRounding(route.work + stop.work -
                              min(terms.maxDuration, terms.latestEnd - terms.departure.earliest));
    }
    [[nodiscard]] static double clash(const Summary& head, const Summary& stop, const Summary& tail) {
        const Duration ends = max(stop.span.earliest, min(head.span.earliest, stop.span.latest)) + stop.work;
        return beyondRounding(head.warp + tail.warp + positivePart(head.span.earliest - stop.span.latest) +
                              positivePart(ends - tail.span.latest));
    }
    [[nodiscard]] double typicalExcess() const { return typicalExcess_; }

    [[nodiscard]] Cost cost(int type, const Summary& route) const { return beyondTariff(type, route, route.pay); }
    /// A new stop may fill any waiting.
    [[nodiscard]] Cost leastCost(int type, const Summary& route) const {
        return beyondTariff(type, route, isPaid_ ? payFor(*formulation_, type, route.busy, {}) : Cost());
    }

    /// What cost() is for the whole route. The calls may hold reloads.
    [[nodiscard]] Cost costOf(int type, std::span<const int> calls) const;

private:
    class Front;

    [[nodiscard]] static double beyondRounding(Duration excess) { return excess > timeRounding ? excess.value : 0; }
    [[nodiscard]] Cost beyondTariff(int type, const Summary& route, Cost pay) const {
        const Driver& driver = formulation_->driverOf(type);
        return driver.tariff.perMinute * route.setups +
               (isPaid_ ? pay - driver.dutyPay.perMinute * route.work : Cost());
    }

    [[nodiscard]] Summary append(int type, const Summary& head, const search::Link& link, int stop) const;
    [[nodiscard]] Summary prepend(int type, const Summary& stop, const search::Link& link, const Summary& tail) const;
    [[nodiscard]] Summary meet(int type, const Summary& head, const Summary& tail) const;

    const Formulation* formulation_;
    std::vector<Terms> forward_; ///< By type.
    std::vector<Terms> backward_;
    bool hasReleases_;
    bool isPaid_; ///< With layovers or traffic, the paid time is the evaluator's to find.
    double typicalExcess_;
};

} // namespace routewright::shift
