#pragma once

#include "exact/labelling/pareto_set.h"
#include "exact/labelling/two_way.h"

namespace routewright::exact {

/// Visits every elementary route that the labels put below a ceiling, depth first. Unlike the Enumerator, it lets no
/// order of the stops stand for another. The backward labels must be complete up to that ceiling.
template <Resources R>
class PathWalker {
public:
    /// Gets the stops, and their reduced cost without any surcharge. Returns the ceiling from then on.
    using OnRoute = std::function<double(std::span<const int> stops, double reducedCost)>;

    PathWalker(const TwoWay<R>& labels, double ceiling, size_t mostPaths, OnRoute onRoute)
        : labels_(&labels),
          pricing_(labels.network().pricing),
          ceiling_(ceiling),
          pathsLeft_(mostPaths),
          onRoute_(std::move(onRoute)),
          visited_(labels.network().depot + 1) {}

    /// Throws OutOfRoom after `mostPaths`.
    void run() && { walk(labels_->network().depot, ParetoSet<R>(labels_->resources()), 0, {}); }

private:
    using Entry = ParetoSet<R>::Entry;

    void walk(int vertex, const ParetoSet<R>& front, double cost, const SubsetPrices::Parity& parity) {
        pricing_->limits->poll();
        if (pathsLeft_-- == 0) {
            throw OutOfRoom();
        }
        std::vector<Label<typename R::Forward>> own;
        for (const Entry& entry : front.entries()) {
            own.push_back({.cost = cost + entry.surcharge, .state = entry.state, .parity = parity});
        }
        for (const Hop& hop : labels_->network().forward[vertex]) {
            if (visited_[hop.vertex] != 0) {
                continue;
            }
            const auto mayGoOn = [&](const Entry& entry) {
                const auto memory = [&] { return pricing_->ng->memoryOf(visited_, hop.vertex); };
                return labels_->join(own[&entry - front.entries().data()], vertex, hop, ceiling_, true, memory)
                    .has_value();
            };
            if (hop.vertex == labels_->network().depot) {
                ceiling_ = std::ranges::any_of(front.entries(), mayGoOn) ? onRoute_(stops_, cost + hop.cost) : ceiling_;
            } else if (const ParetoSet<R> longer = front.extended(vertex, hop.vertex, mayGoOn);
                       !longer.entries().empty()) {
                SubsetPrices::Parity further = parity;
                const double penalty = pricing_->subsets->visit(further, hop.vertex);
                visited_[stops_.emplace_back(hop.vertex)] = 1;
                walk(hop.vertex, longer, cost + hop.cost + penalty, further);
                visited_[hop.vertex] = 0;
                stops_.pop_back();
            }
        }
    }

    const TwoWay<R>* labels_;
    const Pricing* pricing_;
    double ceiling_;
    size_t pathsLeft_;
    OnRoute onRoute_;
    std::vector<int> stops_;
    VertexSet visited_;
};

} // namespace routewright::exact
