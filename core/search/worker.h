#pragma once

#include "search/budget.h"
#include "search/instance.h"
#include "search/region.h"
#include "search/route_pool.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>

namespace routewright::search {

/// A geometric fall in temperature between two shares of the budget, with a quench at the end.
struct Cooling {
    double begins = 0;
    double ends = 1;
    Cost hot;
    Cost cold;
    Cost poolMargin; ///< Routes are pooled from changes that miss acceptance by less.

    [[nodiscard]] double progress(double spent) const { return (spent - begins) / (ends - begins); }
    [[nodiscard]] Cost temperature(double spent) const {
        const double quench = std::clamp((1 - progress(spent)) / 0.12, 0.05, 1.0);
        return hot * std::pow(cold / hot, progress(spent)) * quench;
    }
};

enum class Leniency : std::uint8_t {
    Strict, ///< No route ever breaks a rule.
    Soft,   ///< Routes may break rules at a price.
};

/// What a worker can do only where each route stands on its own.
class RouteWork {
public:
    /// Tries a new route around each optional task that is left out: a far cluster may pay where no member does.
    virtual void openPayingRoutes(double until) = 0;

    /// Tries to serve all required tasks with at most so many routes, whatever the cost.
    virtual void squeeze(int mostRoutes, double until) = 0;

    /// The same by other means: it forces all tasks into so many routes, and anneals until they keep the rules.
    virtual void press(int mostRoutes, Cost typicalLeg, double until) = 0;
    [[nodiscard]] virtual bool canPress() const = 0;
    [[nodiscard]] virtual bool keepsRules() const = 0;

    /// Anneals a part of a plan, whose other parts cost `elsewhere`. Restart the worker before any other work.
    [[nodiscard]] virtual RegionOutcome annealRegion(const Region& region, Cost elsewhere, const Cooling& cooling,
                                                     double until, Leniency leniency) = 0;

    [[nodiscard]] virtual RoutePool& pool() = 0;

    /// Unlimited if the route breaks a rule.
    [[nodiscard]] virtual Cost costOf(int type, std::span<const int> calls) const = 0;

protected:
    ~RouteWork() = default;
};

/// What a worker whose routes are linked does in place of pooling them one by one.
class LinkedWork {
public:
    /// Of the smallest parts of a plan that can be exchanged.
    [[nodiscard]] virtual RoutePool& pool() = 0;

    /// The best choice among so many of the pool's best parts, if one beats the incumbent.
    [[nodiscard]] virtual std::optional<Assignment> recombine(RoutePool& pool, const Assignment& incumbent,
                                                              size_t mostParts,
                                                              const std::function<bool()>& mustStop) const = 0;

protected:
    ~LinkedWork() = default;
};

/// One thread's search, with the model's rules compiled in. Each call works on its current solution, and returns once
/// the share `until` of the budget is spent.
class Worker {
public:
    Worker() = default;
    Worker(const Worker&) = delete;
    Worker(Worker&&) = delete;
    Worker& operator=(const Worker&) = delete;
    Worker& operator=(Worker&&) = delete;
    virtual ~Worker() = default;

    /// Drops tasks until every rule is kept, then adds all that fit. Only the budget's deadline cuts it short. A first
    /// plan that would miss the deadline is finished by a quicker construction.
    virtual void complete() = 0;

    /// True after that construction, which one more complete() goes over again.
    [[nodiscard]] virtual bool isRough() const = 0;

    /// Scales the penalties.
    virtual void setTypicalLegCost(Cost cost) = 0;

    /// Simulated annealing over ruin and recreate.
    virtual void anneal(const Cooling& cooling, double until, Leniency leniency) = 0;

    virtual void restartFrom(const Assignment& assignment) = 0;

    /// It may break rules. Its cost includes the penalties.
    [[nodiscard]] virtual Assignment current() const = 0;

    /// The best so far that keeps every rule.
    [[nodiscard]] virtual const Assignment& best() const = 0;

    [[nodiscard]] virtual std::int64_t iterations() const = 0;

    /// Null if a route's worth depends on the others, as when a week's days must be alike.
    [[nodiscard]] virtual RouteWork* routeWork() { return nullptr; }
    /// Null unless routes are linked, and a plan still falls into parts.
    [[nodiscard]] virtual LinkedWork* linkedWork() { return nullptr; }
};

using WorkerFactory = std::function<std::unique_ptr<Worker>(const Budget& budget, std::uint64_t seed)>;

} // namespace routewright::search
