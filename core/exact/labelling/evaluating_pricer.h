#pragma once

#include "exact/labelling/labelling_pricer.h"
#include "exact/labelling/path_walker.h"

#include <set>

namespace routewright::exact {

/// What a whole route costs beyond its arcs: no less than `lower`, which is infinite from the ceiling on, and `upper`
/// by a way that is known. They never move apart. `inFull` asks for all the effort that the solver can spend on one
/// route.
using Evaluate = std::function<lp::Bounds(std::span<const int> stops, double ceiling, bool inFull)>;

/// A pricer for labels that only bound a route's cost from below. The labels find the routes that may be cheap, and
/// each is then evaluated alone. That, too, may only be a bound, until the route is scrutinised.
template <Resources R>
class EvaluatingPricer final : public Pricer {
public:
    EvaluatingPricer(R resources, Evaluate evaluate)
        : optimist_(std::move(resources)), evaluate_(std::move(evaluate)) {}

    [[nodiscard]] bool hasSurcharge() const override { return optimist_.hasSurcharge(); }

    [[nodiscard]] double surcharge(std::span<const int> stops, int depot) const override {
        return optimist_.isPossible(stops, depot) ? evaluate_(stops, infinity, false).lower : infinity;
    }

    [[nodiscard]] std::optional<double> knownSurcharge(std::span<const int> stops) const override {
        return evaluate_(stops, infinity, false).upper;
    }

    void scrutinise(std::span<const int> stops) const override { evaluate_(stops, infinity, true); }

    [[nodiscard]] Priced price(const Pricing& pricing, Effort effort, int mostPaths) const override {
        Priced priced = optimist_.price(pricing, effort, mostPaths);
        std::set<std::vector<int>> seen;
        for (PricedPath& path : std::exchange(priced.paths, {})) {
            pricing.limits->poll();
            if (priced.paths.size() < enoughPaths && seen.insert(path.stops).second) {
                keepIfBelowZero(priced.paths, path.stops, reducedCostOfArcs(pricing, path.stops));
            }
        }
        if (effort == Effort::Exact && isTooHopeful(priced)) {
            priceByWalking(pricing, priced);
        }
        std::ranges::sort(priced.paths, {}, &PricedPath::reducedCost);
        return priced;
    }

    [[nodiscard]] Graph fixArcs(const Pricing& pricing, double gap) const override {
        return optimist_.fixArcs(pricing, gap);
    }

    void enumerate(const Pricing& pricing, const Enumeration& enumeration) const override {
        struct Order {
            std::vector<int> stops;
            lp::Bounds cost;
        };
        // By signature and set of stops.
        std::map<std::pair<std::uint64_t, std::vector<int>>, std::vector<Order>> routes;
        walk(pricing, enumeration.gap, [&](std::span<const int> stops, double reducedCost) {
            Order order{{stops.begin(), stops.end()}, evaluate_(stops, enumeration.gap - reducedCost, false)};
            std::pair key(std::uint64_t{0}, order.stops);
            std::ranges::sort(key.second);
            forEachArc(stops, enumeration.costs->size() - 1, [&](int from, int to) {
                order.cost.lower += (*enumeration.costs)(from, to);
                order.cost.upper += (*enumeration.costs)(from, to);
                key.first += enumeration.signatures(from, to);
            });
            if (order.cost.lower < infinity) {
                routes[std::move(key)].push_back(std::move(order));
            }
            return enumeration.gap;
        });
        for (const std::vector<Order>& orders : routes | std::views::values) {
            const Order& best =
                *std::ranges::min_element(orders, {}, [](const Order& order) { return order.cost.upper; });
            for (const Order& order : orders) {
                if (&order == &best || order.cost.lower < best.cost.upper) {
                    enumeration.onRoute(order.stops, order.cost.lower);
                }
            }
        }
    }

private:
    static constexpr size_t enoughPaths = 40;
    static constexpr size_t mostPathsWalked = 200'000;

    [[nodiscard]] static double reducedCostOfArcs(const Pricing& pricing, std::span<const int> stops) {
        double cost = 0;
        SubsetPrices::Parity parity{};
        forEachArc(stops, pricing.reducedCosts.size() - 1, [&](int from, int to) {
            cost += pricing.reducedCosts(from, to) + pricing.subsets->visit(parity, to);
        });
        return cost;
    }

    /// Returns the route's reduced cost, or infinity.
    double keepIfBelowZero(std::vector<PricedPath>& paths, std::span<const int> stops, double ofArcs) const {
        const double cost = ofArcs + evaluate_(stops, -ofArcs, false).lower;
        if (cost < 0) {
            paths.push_back({cost, {stops.begin(), stops.end()}});
        }
        return cost;
    }

    /// True if the labels' bound is well below all that was found.
    [[nodiscard]] static bool isTooHopeful(const Priced& priced) {
        return priced.least < -1e-9 &&
               std::ranges::all_of(
                   priced.paths, [&](const PricedPath& path) { return path.reducedCost > priced.least / 2; });
    }

    void walk(const Pricing& pricing, double ceiling, PathWalker<R>::OnRoute onRoute) const {
        TwoWay<R> labels(optimist_.resources(), pricing, Effort::Exact, optimist_.middleOf(pricing), ceiling);
        labels.template complete<typename R::Backward>(ceiling);
        PathWalker<R>(labels, ceiling, mostPathsWalked, std::move(onRoute)).run();
    }

    /// The labels' own bound stays where there are too many routes.
    void priceByWalking(const Pricing& pricing, Priced& priced) const {
        double least = 0;
        const double optimistsLeast = priced.least;
        try {
            walk(pricing, 0, [&](std::span<const int> stops, double reducedCost) {
                least = std::min(least, keepIfBelowZero(priced.paths, stops, reducedCost));
                // With routes enough, only the bound is left to find.
                return priced.paths.size() < enoughPaths ? 0 : least;
            });
            priced.least = std::max(least, optimistsLeast);
        } catch (const OutOfRoom&) {
            priced.least = optimistsLeast;
        }
    }

    LabellingPricer<R> optimist_;
    Evaluate evaluate_;
};

} // namespace routewright::exact
