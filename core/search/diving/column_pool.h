#pragma once

#include "search/instance.h"

#include <cstdint>
#include <functional>
#include <unordered_map>

namespace routewright::search {

/// Unlimited if the tour breaks a rule. It is called from several threads.
using TourCost = std::function<Cost(const Tour&)>;

/// What a route earns for each task and for its vehicle. Minus infinity rules one out.
struct Duals {
    std::vector<double> byStop; ///< A task's is at its delivery.
    std::vector<double> byType;

    [[nodiscard]] double reducedCost(const Tour& tour) const {
        double cost = tour.cost.value - byType[tour.type];
        for (const int stop : tour.stops) {
            cost -= byStop[stop];
        }
        return cost;
    }
};

/// Routes that keep the rules, and a local search on single routes that finds more.
class ColumnPool {
public:
    /// Both must outlive it.
    ColumnPool(const Instance& instance, const TourCost& tourCost);

    [[nodiscard]] int size() const { return static_cast<int>(tours_.size()); }
    [[nodiscard]] const Tour& operator[](int index) const { return tours_[index]; }

    /// Returns its index, or that of one with the same vehicle type and stops that is no dearer. The tour must have its
    /// cost.
    int add(const Tour& tour);
    void clear();

    /// Goes so many times to the best route that differs by its vehicle type, or by one task in, out or both. It goes
    /// on where that is dearer, and never back. It adds what it sees on the way with a reduced cost below the margin.
    void walkFrom(int index, int length, const Duals& duals, double margin);

    /// The same from a route with only this task: that of the given rank, by reduced cost, among the vehicle types.
    void walkFromNothing(int task, int length, const Duals& duals, double margin, size_t rank);

private:
    struct Placing {
        double detour = 0;
        int pickupIndex = 0;
        int deliveryIndex = 0;
    };

    /// A dearer route is of no interest.
    [[nodiscard]] double ceiling() const { return std::max(bestReducedCost_, margin_); }
    void lookAround(const Tour& tour);
    void listNearbyTasks(const Tour& tour);
    void tryTypes(const Tour& tour);
    void tryInsertions(const Tour& base);
    /// The cheapest few by the tariff, below the ceiling.
    void listPlacings(const Task& task, const VehicleType& vehicle, double ceiling);
    /// Prices the trial, and keeps it if it is the best so far. False if it breaks a rule.
    bool judgeTrial();
    [[nodiscard]] double tariffCost(const Tour& tour) const;

    const Instance* instance_;
    const TourCost* tourCost_;
    std::vector<Tour> tours_;
    std::unordered_map<std::uint64_t, int> indexByKey_;
    std::int64_t steps_ = 0;

    // Of the walk at hand.
    const Duals* duals_ = nullptr;
    std::vector<std::pair<std::uint64_t, Cost>> trail_;
    Tour trial_;
    Tour best_;
    double bestReducedCost_ = 0;
    double margin_ = 0;
    std::vector<int> nearbyTasks_;
    std::vector<std::int64_t> listedAt_; ///< By task: the step that last found it near.
    std::vector<int> places_;            ///< Of the route to insert into, with both ends.
    std::vector<double> legCosts_;
    std::vector<double> drops_;
    std::vector<Placing> placings_;
};

} // namespace routewright::search
