#include "exact/route_list.h"

#include <algorithm>

namespace routewright::exact {

void RouteList::add(int vehicleType, std::span<const int> stops, double cost) {
    entries_.push_back({cost, static_cast<std::uint32_t>(stops_.size()), static_cast<std::uint16_t>(stops.size()),
                        static_cast<std::uint16_t>(vehicleType)});
    stops_.insert(stops_.end(), stops.begin(), stops.end());
}

size_t RouteList::bytes() const {
    return (entries_.capacity() * sizeof(Entry)) + (stops_.capacity() * sizeof(std::uint16_t));
}

void RouteList::correct(const Column& route) {
    for (Entry& entry : entries_) {
        if (entry.vehicleType == route.vehicleType && std::ranges::equal(stopsOf(entry), route.stops)) {
            entry.cost = route.cost;
        }
    }
}

Column RouteList::column(size_t index) const {
    const Entry& entry = entries_[index];
    return {entry.vehicleType, {stopsOf(entry).begin(), stopsOf(entry).end()}, entry.cost};
}

std::vector<RouteList::Match> RouteList::below(double ceiling, const Prices& prices, const Limits& limits) const {
    std::vector<Match> matches;
    Matrix<double> adjustments;
    for (size_t index = 0; index < entries_.size(); ++index) {
        const Entry& entry = entries_[index];
        if (index == 0 || entry.vehicleType != entries_[index - 1].vehicleType) {
            adjustments = prices.adjustments(entry.vehicleType);
        }
        if (index % 4096 == 0) {
            limits.poll();
        }
        double cost = entry.cost;
        forEachArc(stopsOf(entry), adjustments.size() - 1, [&](int from, int to) { cost += adjustments(from, to); });
        for (const SubsetPrices& subsets : prices.subsets()) {
            SubsetPrices::Parity parity{};
            for (size_t position = 0; position < entry.size && cost < ceiling; ++position) {
                cost += subsets.visit(parity, stopsOf(entry)[position]);
            }
        }
        if (cost < ceiling) {
            matches.push_back({cost, index});
        }
    }
    return matches;
}

RouteList RouteList::only(std::span<const Match> matches) const {
    RouteList list;
    list.entries_.reserve(matches.size());
    for (const Match& match : matches) {
        const Entry& entry = entries_[match.index];
        list.entries_.emplace_back(entry).begin = static_cast<std::uint32_t>(list.stops_.size());
        list.stops_.insert(list.stops_.end(), stopsOf(entry).begin(), stopsOf(entry).end());
    }
    list.stops_.shrink_to_fit();
    return list;
}

} // namespace routewright::exact
