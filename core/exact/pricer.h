#pragma once

#include "exact/limits.h"
#include "exact/ng_sets.h"
#include "exact/prices.h"

#include <cstdint>
#include <limits>

namespace routewright::exact {

/// An arc that an improving plan may still use.
struct Arc {
    std::uint16_t from = 0;
    std::uint16_t to = 0;
    /// The most progress with which a forward path may enter it, and a backward path.
    float forwardRoom = std::numeric_limits<float>::infinity();
    float backwardRoom = std::numeric_limits<float>::infinity();
};

using Graph = std::vector<Arc>;

/// How many short cuts a labelling takes. Only the last gives a bound.
enum class Effort : std::uint8_t {
    Quick,    ///< The cheapest arcs, and one label for each vertex and bucket.
    Fair,     ///< The cheapest arcs, and a few labels.
    Thorough, ///< More arcs, and all labels but those that only subset rows tell apart.
    Exact,
};

/// One vehicle type's pricing problem.
struct Pricing {
    const Graph* graph = nullptr;
    Matrix<double> reducedCosts;
    const NgSets* ng = nullptr;
    const SubsetPrices* subsets = nullptr;
    double middle = 0.5;   ///< Where the two directions meet, as a share of the progress.
    size_t mostLabels = 0; ///< In each direction.
    size_t mostBytes = 0;
    const Limits* limits = nullptr;
    bool isWorthAThread = false;
    /// By vertex: its share of its task's dual, half of which is on the arcs in and half on those out. It only guides.
    std::span<const double> prizes;
};

struct PricedPath {
    double reducedCost = 0;
    std::vector<int> stops;
};

struct Priced {
    std::vector<PricedPath> paths; ///< Below zero, the cheapest first.
    double least = 0;              ///< With exact effort, no elementary route is cheaper. Never above zero.
    size_t forwardLabels = 0;
    size_t backwardLabels = 0;
};

struct Enumeration {
    double gap = 0;
    /// Paths replace each other only if these add up alike: they stand for the arcs' weights in the rules.
    Matrix<std::uint64_t> signatures;
    size_t mostLabels = 0;
    std::function<void(std::span<const int> stops, double cost)> onRoute;
    const Matrix<double>* costs = nullptr;
};

/// Finds one vehicle type's routes. labelling/labelling_pricer.h makes one from its Resources.
/// Each search throws OutOfRoom at its limits, and Interrupted on a stop.
class Pricer {
public:
    Pricer() = default;
    Pricer(const Pricer&) = delete;
    Pricer(Pricer&&) = delete;
    Pricer& operator=(const Pricer&) = delete;
    Pricer& operator=(Pricer&&) = delete;
    virtual ~Pricer() = default;

    [[nodiscard]] virtual bool hasSurcharge() const = 0;

    /// What a route costs beyond its arcs; infinite if it breaks a limit.
    [[nodiscard]] virtual double surcharge(std::span<const int> stops, int depot) const = 0;

    /// Where surcharge() is only a lower bound: that of the best way to drive the route that is known.
    [[nodiscard]] virtual std::optional<double> knownSurcharge(std::span<const int> /*stops*/) const {
        return std::nullopt;
    }

    /// Works hard to bring the two together.
    virtual void scrutinise(std::span<const int> /*stops*/) const {}

    [[nodiscard]] virtual Priced price(const Pricing& pricing, Effort effort, int mostPaths) const = 0;

    /// Keeps every elementary route with a reduced cost below the gap.
    [[nodiscard]] virtual Graph fixArcs(const Pricing& pricing, double gap) const = 0;

    /// Lists elementary routes, such that any plan whose routes are all below the gap has a match among them.
    virtual void enumerate(const Pricing& pricing, const Enumeration& enumeration) const = 0;
};

} // namespace routewright::exact
