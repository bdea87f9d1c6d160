#include "exact/labelling/completion_bounds.h"

#include <cmath>

namespace routewright::exact {
namespace {

constexpr float never = std::numeric_limits<float>::infinity();
constexpr size_t lanes = 8;

/// The labelling's hottest loop where there are pairs.
#ifndef __SANITIZE_THREAD__ // It would instrument the choice of clone, which runs before it is set up.
[[gnu::target_clones("avx2", "default")]]
#endif
void relax(float* __restrict least, const float* __restrict rows, const float* __restrict costs, size_t count,
           size_t width) {
    for (size_t index = 0; index < count; ++index) {
        if (const float cost = costs[index]; cost < never) {
            const float* row = rows + (index * width);
            for (size_t column = 0; column < width; ++column) {
                least[column] = std::min(least[column], cost + row[column]);
            }
        }
    }
}

} // namespace

CompletionBounds::CompletionBounds(const Network& network, const Knapsack& knapsack, int direction)
    : knapsack_(&knapsack),
      direction_(direction),
      vertexCount_(network.depot + 1),
      width_(((knapsack.pairCount / lanes) + 1) * lanes),
      shifts_(knapsack.pairCount),
      table_(indexOf(0, knapsack.capacity + 1), never) {
    const Hops& hops = direction > 0 ? network.forward : network.backward;
    chooseShifts(network, hops);
    const Matrix<float> costs = shortCuts(hops);
    std::vector<int> stops;
    for (int stop = 0; stop < network.depot; ++stop) {
        if (!network.forward[stop].empty() && !network.backward[stop].empty()) {
            stops.push_back(stop);
        }
    }
    for (int room = 0; room <= knapsack.capacity; ++room) {
        network.pricing->limits->poll();
        fillLayer(room, costs, stops);
    }
}

void CompletionBounds::chooseShifts(const Network& network, const Hops& hops) {
    const auto prizeAt = [&](int stop) { return network.pricing->prizes.empty() ? 0 : network.pricing->prizes[stop]; };
    for (int stop = 0; stop < network.depot; ++stop) {
        if (changeAt(stop) < 0) {
            shifts_[knapsack_->items[stop].pair] = prizeAt(stop);
        }
    }
    // Cuts and branches may make a cycle of closing stops pay all the same.
    for (int stop = 0; stop < network.depot; ++stop) {
        for (const Hop& hop : changeAt(stop) < 0 ? std::span(hops[stop]) : std::span<const Hop>()) {
            if (hop.vertex != network.depot && changeAt(hop.vertex) < 0) {
                double& shift = shifts_[knapsack_->items[hop.vertex].pair];
                shift = std::max(shift, ((prizeAt(hop.vertex) - prizeAt(stop)) / 2) - hop.cost);
            }
        }
    }
}

Matrix<float> CompletionBounds::shortCuts(const Hops& hops) {
    const int depot = vertexCount_ - 1;
    Matrix costs(vertexCount_, never);
    double largest = 0;
    for (int from = 0; from < depot; ++from) {
        for (const Hop& hop : hops[from]) {
            const int change = hop.vertex == depot ? 0 : changeAt(hop.vertex);
            const double cost = hop.cost - (change == 0 ? 0 : change * shifts_[knapsack_->items[hop.vertex].pair]);
            costs(from, hop.vertex) = static_cast<float>(cost);
            largest = std::max(largest, std::abs(cost));
        }
    }
    const double mostArcs = (2 * knapsack_->capacity) + 3;
    slack_ = 1e-7 * mostArcs * mostArcs * largest;
    for (int via = 0; via < depot; ++via) {
        for (int from = 0; from < depot && isWeightless(via) && !hops[via].empty(); ++from) {
            if (const float cost = costs(from, via); from != via) {
                relax(&costs(from, 0), &costs(via, 0), &cost, 1, vertexCount_);
            }
        }
    }
    return costs;
}

void CompletionBounds::fillLayer(int room, const Matrix<float>& costs, std::span<const int> stops) {
    const int noPair = knapsack_->pairCount;
    std::vector<int> steps;
    std::vector<float> onward;
    for (const int stop : stops) {
        const Knapsack::Item& item = knapsack_->items[stop];
        if (isWeightless(stop) || item.units > room) {
            continue;
        }
        steps.push_back(stop);
        const float* after = row(stop, room - item.units);
        const float floor = after[changeAt(stop) > 0 ? item.pair : noPair];
        std::transform(after, after + width_, std::back_inserter(onward),
                       [&](float cost) { return std::max(cost, floor); });
        if (changeAt(stop) > 0) {
            onward[onward.size() - width_ + item.pair] = never;
        }
    }
    std::vector<float> stepCosts(steps.size());
    for (const int stop : stops) {
        std::ranges::transform(steps, stepCosts.begin(), [&](int step) { return costs(stop, step); });
        float* least = &table_[indexOf(stop, room)];
        least[noPair] = costs(stop, vertexCount_ - 1);
        relax(least, onward.data(), stepCosts.data(), steps.size(), width_);
    }
    for (const int closing : stops) {
        for (const int stop : changeAt(closing) < 0 ? stops : std::span<const int>()) {
            float& least = table_[indexOf(stop, room) + knapsack_->items[closing].pair];
            least = std::min(least, costs(stop, closing) + row(closing, room)[noPair]);
        }
    }
}

} // namespace routewright::exact
