#pragma once

#include "search/instance.h"
#include "travel/rough_legs.h"

#include <span>
#include <vector>

namespace routewright::search {

/// A problem of single stops, one load and time windows, in single precision. Stop and task numbers are the same.
/// All threads share it.
class Outline {
public:
    struct StopTerms {
        Load load;
        TimeWindow window;
    };

    struct VehicleTerms {
        Load capacity;
        TimeWindow departure;
        Duration latestEnd;
        Duration maxDuration;
    };

    /// A stop, or a vehicle's start or end.
    struct alignas(32) Site {
        RoughLegs::Point point;
        float earliest = 0;
        float latest = 0;
        float service = 0;
        double load = 0;
    };

    struct Vehicle {
        int start = 0; ///< Sites.
        int end = 0;
        bool isOpen = false; ///< The way to its end is free.
        float fixed = 0;
        float perDistance = 0;
        float perMinute = 0;
        float perStop = 0;
        float maxDuration = 0;
        double capacity = 0;
    };

    static constexpr float never = 1e30F;
    static constexpr int nearCount = 32;

    /// Without `hasTimes`, windows and durations do not count. The instance must outlive it.
    Outline(const Instance& instance, RoughLegs legs, std::span<const StopTerms> stops,
            std::span<const VehicleTerms> vehicles, bool hasTimes);

    [[nodiscard]] const Instance& instance() const { return *instance_; }
    [[nodiscard]] const RoughLegs& legs() const { return legs_; }
    [[nodiscard]] bool hasTimes() const { return hasTimes_; }
    [[nodiscard]] const Site& site(int index) const { return sites_[index]; }
    [[nodiscard]] const Vehicle& vehicle(int type) const { return vehicles_[type]; }

    /// Filled up with the stop itself.
    [[nodiscard]] std::span<const int, nearCount> near(int stop) const {
        return std::span(near_).subspan(stop * nearCount).first<nearCount>();
    }

    /// `never` for a required task.
    [[nodiscard]] float omissionCost(int stop) const { return omissionCosts_[stop]; }

    /// No new route with the stop costs less.
    [[nodiscard]] float costAlone(int stop) const { return costsAlone_[stop]; }

private:
    void addSite(int place, TimeWindow window, Duration service = {}, Load load = {});
    void addVehicle(const VehicleType& type, const VehicleTerms& terms);
    void describeStop(int stop);

    const Instance* instance_;
    RoughLegs legs_;
    bool hasTimes_;
    std::vector<Site> sites_;
    std::vector<Vehicle> vehicles_;
    std::vector<int> near_;
    std::vector<float> omissionCosts_;
    std::vector<float> costsAlone_;
};

} // namespace routewright::search
