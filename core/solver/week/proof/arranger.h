#pragma once

#include "solver/week/proof/order_book.h"
#include "solver/week/timetabler.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace routewright::week {

/// Puts given rounds in the cheapest orders that keep the spread, and the novelty of those who drive them.
/// It is a search with forward checking. Throws as OrderBook does, and on a stop.
class Arranger {
public:
    struct Shift {
        Round round;
        int driver = none; ///< With none, it counts towards no novelty.
    };

    struct Arrangement {
        double cost = 0;
        std::vector<Tour> tours;
    };

    /// The arguments must outlive it.
    Arranger(const Week& week, const exact::Limits& limits)
        : week_(&week), limits_(&limits), book_(week, limits), timetabler_(week) {}

    /// None if there is none below the ceiling.
    [[nodiscard]] std::optional<Arrangement> cheapest(std::span<const Shift> shifts, double ceiling);

    /// Quicker, since any will do.
    [[nodiscard]] bool hasAny(std::span<const Shift> shifts, double ceiling);

    /// Of one driver's rounds, by day: the paper's schedule. It is exact if below the ceiling, and otherwise a lower
    /// bound that is at least the ceiling. The answers are remembered.
    [[nodiscard]] double scheduleCost(std::span<const Round> rounds, double ceiling);

    /// In its cheapest order, with no regard to other days.
    [[nodiscard]] double leastCost(Round round) { return book_.leastCost(round); }

    /// Grows with the work done.
    [[nodiscard]] std::uint64_t effort() const { return effort_; }

private:
    struct Known {
        double cost = -lp::infinity;
        bool isExact = false;
    };

    struct Hash {
        size_t operator()(const std::vector<Round>& rounds) const;
    };

    using Domain = std::vector<const Order*>;

    /// Returns true if it tried all orders there are.
    bool search(std::span<const Shift> shifts, double ceiling, bool isAnyEnough);
    void keepChosen(double cost);
    void descend(size_t depth, double cost);
    [[nodiscard]] bool narrow(size_t depth, size_t shift, double cost);
    [[nodiscard]] bool mayGoTogether(const Order& first, const Order& second) const;
    [[nodiscard]] bool mayKeepNovelty(int driver);
    /// What timing the chosen orders together adds to their own costs; infinite if they cannot be.
    [[nodiscard]] double jointLateness();

    const Week* week_;
    const exact::Limits* limits_;
    OrderBook book_;
    Timetabler timetabler_;
    boost::unordered_flat_map<std::vector<Round>, Known, Hash> schedules_;
    std::uint64_t effort_ = 0;

    // Of the search at hand.
    std::span<const Shift> shifts_;
    std::vector<std::vector<Domain>> domains_; ///< By depth and shift.
    std::vector<const Order*> chosen_;
    std::optional<Arrangement> best_;
    double ceiling_ = 0;
    bool isAnyEnough_ = false;
    bool wasCutByCost_ = false;
    std::vector<TourView> views_;
    std::vector<std::int64_t> legs_;
    std::vector<int> sites_;
};

} // namespace routewright::week
