#pragma once

#include "exact/prices.h"

#include <cstdint>

namespace routewright::exact {

/// Enumerated routes, packed. They are priced by going through them all.
class RouteList {
public:
    /// Routes must come one vehicle type after another.
    void add(int vehicleType, std::span<const int> stops, double cost);

    [[nodiscard]] size_t size() const { return entries_.size(); }
    [[nodiscard]] size_t bytes() const;
    /// Gives the route its new cost, if it is listed.
    void correct(const Column& route);

    [[nodiscard]] Column column(size_t index) const;

    struct Match {
        double reducedCost;
        size_t index;
    };

    /// The routes with a reduced cost below the ceiling, in the list's order.
    [[nodiscard]] std::vector<Match> below(double ceiling, const Prices& prices, const Limits& limits) const;

    [[nodiscard]] RouteList only(std::span<const Match> matches) const;

private:
    struct Entry {
        double cost;
        std::uint32_t begin;
        std::uint16_t size;
        std::uint16_t vehicleType;
    };

    [[nodiscard]] std::span<const std::uint16_t> stopsOf(const Entry& entry) const {
        return std::span(stops_).subspan(entry.begin, entry.size);
    }

    std::vector<Entry> entries_;
    std::vector<std::uint16_t> stops_;
};

} // namespace routewright::exact
