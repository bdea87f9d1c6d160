#pragma once

#include "solver/route_evaluator.h"

#include <span>
#include <vector>

namespace routewright::week {

using Option = search::Alternatives::Option;
using search::none;
using search::Tour;
using solver::Formulation;

struct TourView {
    int type = 0;
    std::span<const int> stops;
    search::Confinement confinement;
};

[[nodiscard]] inline TourView viewOf(const Tour& tour) {
    return {tour.type, tour.stops, tour.confinement()};
}

/// Drivers who can stand in for each other all week.
struct VehicleType {
    std::vector<int> typeByDay; ///< None on a day off.
    int firstDriver = 0;
    int size = 0;
};

/// One person.
struct Member {
    int vehicleType = 0;
    int row = 0; ///< Of the drivers table.
    int unit = 0;
};

/// What ties a formulation's days together: who comes back, who drives, and the limits.
///
/// A tour's `driver` is an index into drivers(). A site is one customer's deliveries, or the pickups at one place.
class Week {
public:
    /// The evaluator must outlive it.
    Week(const solver::RouteEvaluator& evaluator, ConsistencyLimits limits);

    [[nodiscard]] const solver::RouteEvaluator& evaluator() const { return *evaluator_; }

    [[nodiscard]] const Formulation& formulation() const { return *formulation_; }
    [[nodiscard]] const search::Instance& instance() const { return formulation_->instance(); }
    [[nodiscard]] const Settings& settings() const { return formulation_->scenario().settings; }
    [[nodiscard]] int dayCount() const { return static_cast<int>(instance().typesByDay.size()); }

    /// Those that no plan can break read as no limit.
    [[nodiscard]] const ConsistencyLimits& limits() const { return limits_; }
    [[nodiscard]] bool limitsSpread() const { return limits_.spread.isLimited(); }
    [[nodiscard]] bool limitsDrivers() const { return limits_.drivers < ConsistencyLimits::anyDrivers; }
    [[nodiscard]] bool limitsNovelty() const { return limits_.novelty < 1; }
    [[nodiscard]] bool isOneDriverEach() const { return limits_.drivers == 1 || drivers_.size() == 1; }
    [[nodiscard]] bool hasLimits() const { return limits_ != ConsistencyLimits{}; }
    /// True if the plan chooses some customers' days.
    [[nodiscard]] bool hasPatterns() const { return !instance().alternatives.empty(); }
    /// Among its alternatives, if it has any.
    [[nodiscard]] Option bitOf(int task) const { return bits_[task]; }
    [[nodiscard]] bool mayWait() const { return settings().waiting == Waiting::Allowed; }

    /// The same on the direct legs, without breaks, reloads or recharges. It is far quicker to search, but a plan for
    /// it is only a start.
    [[nodiscard]] Week roughened() const;
    [[nodiscard]] bool isRough() const { return isRough_; }
    /// True if drivers may reload, and one trip a day for each would not hold the week's goods.
    [[nodiscard]] bool dependsOnReloads() const;

    /// True if routes have choices, as of rechargers, depots, windows or breaks. Each then has the itinerary that is
    /// cheapest for it alone, unless a confinement asks for another.
    [[nodiscard]] bool hasItineraries() const { return evaluator_->shifts() != nullptr && !isRough_; }
    /// Null if no way was found.
    [[nodiscard]] std::shared_ptr<const shift::Schedule> scheduleOf(const TourView& tour) const {
        return evaluator_->scheduleOf(tour.type, tour.stops, tour.confinement);
    }
    /// Without what depends on the times: delays and paid time. Unlimited if no itinerary was found.
    [[nodiscard]] Cost costBeforeDelays(const Tour& tour) const;
    /// True if some customer has stops at several places, or several on a day.
    [[nodiscard]] bool hasScatteredCustomers() const { return hasScatteredCustomers_; }
    /// True if a route's times follow from its stops alone.
    [[nodiscard]] bool isRigid() const {
        return !mayWait() && !hasItineraries() && settings().departure == Departure::ShiftStart;
    }

    /// By how many distinct legs a driver is over the limit; 0 if within.
    [[nodiscard]] double noveltyExcess(double distinctLegs, double legs) const {
        const double over = distinctLegs - (limits_.novelty * legs);
        return over > 1e-10 ? over : 0;
    }

    [[nodiscard]] std::span<const VehicleType> vehicleTypes() const { return vehicleTypes_; }
    [[nodiscard]] std::span<const Member> drivers() const { return drivers_; }
    [[nodiscard]] int typeOf(int driver, int day) const {
        return vehicleTypes_[drivers_[driver].vehicleType].typeByDay[day];
    }
    [[nodiscard]] int dayOf(int stop) const { return instance().taskOf(stop).day; }

    [[nodiscard]] std::span<const int> tasksOn(int day) const { return tasksByDay_[day]; }
    [[nodiscard]] int rankInDay(int task) const { return ranks_[task]; }

    [[nodiscard]] int siteCount() const { return static_cast<int>(stopsBySite_.size()); }
    [[nodiscard]] int siteOf(int stop) const { return sites_[stop]; }
    /// By day.
    [[nodiscard]] std::span<const int> stopsAt(int site) const { return stopsBySite_[site]; }
    /// The stops at the same site, this one too.
    [[nodiscard]] std::span<const int> twinsOf(int stop) const { return stopsAt(siteOf(stop)); }

    /// True for a delivery to a customer with others: only those count towards spread and drivers.
    [[nodiscard]] bool isRegular(int stop) const { return isRegular_[stop] != 0; }

    /// The legs that count towards novelty, each as one number. An open route has no last leg.
    [[nodiscard]] std::vector<std::int64_t> legsOf(const TourView& tour) const;

private:
    void addSites();
    void addDrivers();

    const solver::RouteEvaluator* evaluator_;
    const Formulation* formulation_;
    ConsistencyLimits limits_;
    bool hasScatteredCustomers_;
    bool isRough_ = false;
    std::vector<VehicleType> vehicleTypes_;
    std::vector<Member> drivers_;
    std::vector<std::vector<int>> tasksByDay_;
    std::vector<int> ranks_;
    std::vector<Option> bits_;
    std::vector<int> sites_;
    std::vector<std::vector<int>> stopsBySite_;
    std::vector<std::uint8_t> isRegular_;
};

} // namespace routewright::week
