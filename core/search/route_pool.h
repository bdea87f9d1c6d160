#pragma once

#include "search/instance.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>

namespace routewright::search {

/// Routes that keep the rules, from good solutions: the cheapest known for each vehicle type and set of stops.
class RoutePool {
public:
    /// `key` is the routeKey(). `merit` is the value of the solution that the route was seen in. `makeTour` is called
    /// only if the route is kept.
    template <class MakeTour>
    void offer(std::uint64_t key, Cost cost, Cost merit, MakeTour makeTour) {
        const auto [found, isNew] = entries_.try_emplace(key);
        Entry& entry = found->second;
        entry.merit = min(entry.merit, merit);
        if (isNew || cost < entry.tour.cost) {
            entry.tour = makeTour();
        }
        if (entries_.size() > 2 * keptRoutes) {
            trim();
        }
    }

    /// Takes the routes of one cooling. They then rank mostly by how good they were for that cooling, since a plan that
    /// is worse on the whole may well be better in places.
    void takeFrom(RoutePool& other);

    /// The trips of its routes, each with the merit of its best route.
    [[nodiscard]] RoutePool trips(const Instance& instance) const;

    [[nodiscard]] size_t size() const { return entries_.size(); }

    struct Candidate {
        const Tour* tour;
        bool isPromising; ///< The incumbent's, or among the very best.
    };

    /// The incumbent's routes and so many of the best. They last until the pool changes.
    [[nodiscard]] std::vector<Candidate> shortlist(const Assignment& incumbent, size_t mostRoutes);

    /// The best choice among so many of the best routes, by set partitioning, if one beats the incumbent.
    [[nodiscard]] std::optional<Assignment> recombine(const Instance& instance, const Assignment& incumbent,
                                                      size_t mostRoutes, const std::function<bool()>& mustStop);

private:
    static constexpr size_t keptRoutes = 50'000;

    struct Entry {
        Tour tour;
        Cost merit = Cost::unlimited();
    };

    [[nodiscard]] Cost meritOfRank(size_t rank) const;
    void trim();

    std::unordered_map<std::uint64_t, Entry> entries_;
    bool holdsTrips_ = false;
};

} // namespace routewright::search
