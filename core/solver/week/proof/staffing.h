#pragma once

#include "search/index_set.h"
#include "solver/week/proof/arranger.h"

namespace routewright::week {

/// Gives rounds to drivers in every way that keeps each customer's number of drivers, one driver's week at a time.
class Staffing {
public:
    using Shifts = std::span<const Arranger::Shift>;

    /// The arguments must outlive it.
    Staffing(const Week& week, Arranger& arranger, const exact::Limits& limits)
        : week_(&week), arranger_(&arranger), limits_(&limits) {}

    /// Writes one such way into the shifts, with no regard to novelty. False if there is none.
    [[nodiscard]] bool findAny(std::vector<Arranger::Shift>& shifts);

    /// Shows each way in which the drivers' schedules cost less than the ceiling together. The visitor returns the
    /// ceiling for the rest.
    void forEachBelow(std::vector<Arranger::Shift> shifts, double ceiling, const std::function<double(Shifts)>& visit);

    /// Grows with the work done.
    [[nodiscard]] std::uint64_t effort() const { return effort_; }

private:
    struct Schedule {
        int vehicleType = 0;
        int driver = 0;
        std::vector<int> shifts;
    };

    void begin(std::vector<Arranger::Shift> shifts, double ceiling);
    void hire(double cost);
    void extend(Schedule& schedule, int day, double cost);
    void close(const Schedule& schedule, double cost);
    /// Counts the schedule's calls, or with -1 takes that back. False if a customer needs too many drivers.
    bool countFaces(const Schedule& schedule, int sign);
    [[nodiscard]] bool hasDriversFor(int day) const;

    const Week* week_;
    Arranger* arranger_;
    const exact::Limits* limits_;
    std::uint64_t effort_ = 0;

    std::vector<Arranger::Shift> shifts_;
    std::vector<double> leastCosts_; ///< By shift; empty if costs do not matter.
    std::vector<std::vector<int>> shiftsByDay_;
    std::vector<int> hired_;     ///< By vehicle type.
    std::vector<int> faces_;     ///< By site.
    std::vector<int> openCalls_; ///< By site.
    search::IndexSet met_;
    double ceiling_ = 0;
    std::function<double(Shifts)> visit_;
};

} // namespace routewright::week
