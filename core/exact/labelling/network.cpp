#include "exact/labelling/network.h"

namespace routewright::exact {
namespace {

void reserveFor(const Graph& graph, std::uint16_t Arc::* end, Hops& hops) {
    std::vector<int> degrees(hops.size());
    for (const Arc& arc : graph) {
        ++degrees[arc.*end];
    }
    for (size_t vertex = 0; vertex < hops.size(); ++vertex) {
        hops[vertex].reserve(degrees[vertex]);
    }
}

void keepCheapest(Hops& hops, int depot, std::ptrdiff_t kept) {
    for (int vertex = 0; vertex < depot; ++vertex) {
        if (std::vector<Hop>& own = hops[vertex]; std::ssize(own) > kept) {
            std::ranges::nth_element(own, own.begin() + kept, {},
                                     [&](const Hop& hop) { return hop.vertex == depot ? -infinity : hop.cost; });
            own.resize(kept);
        }
    }
}

} // namespace

Network::Network(const Pricing& problem, std::span<const double> spans, double progressLimit, Effort effort)
    : pricing(&problem),
      depot(problem.reducedCosts.size() - 1),
      limit(progressLimit),
      rounding(1e-6 * (1 + limit)),
      forward(depot + 1),
      backward(depot + 1),
      light(depot + 1),
      bucketsPerProgress_(bucketCount / (limit + rounding)) {
    reserveFor(*problem.graph, &Arc::from, forward);
    reserveFor(*problem.graph, &Arc::to, backward);
    for (int index = 0; index < std::ssize(*problem.graph); ++index) {
        const Arc& arc = (*problem.graph)[index];
        const double cost = problem.reducedCosts(arc.from, arc.to);
        if (cost == infinity) {
            continue;
        }
        forward[arc.from].push_back({cost, spans[index], arc.forwardRoom, arc.backwardRoom, index, arc.to,
                                     problem.ng->bitOf(arc.to, arc.from)});
        backward[arc.to].push_back({cost, spans[index], arc.backwardRoom, arc.forwardRoom, index, arc.from,
                                    problem.ng->bitOf(arc.from, arc.to)});
        if (arc.from != depot && arc.to != depot && spans[index] <= limit / (4 * depot)) {
            light[arc.to] = 1;
        }
    }
    lightCount = static_cast<int>(std::ranges::count(light, 1));
    if (effort != Effort::Exact) {
        const std::ptrdiff_t kept = effort == Effort::Thorough ? 24 : 12;
        keepCheapest(forward, depot, kept);
        keepCheapest(backward, depot, kept);
    }
}

} // namespace routewright::exact
