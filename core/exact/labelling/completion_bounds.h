#pragma once

#include "exact/labelling/knapsack.h"
#include "exact/labelling/network.h"

namespace routewright::exact {

/// Lower bounds on the rest of a route, in one direction, that know what open pairs will cost. Without them, labels
/// would collect the prizes of every set of first stops that fits.
///
/// A dynamic program over the knapsack follows one open pair at a time, and may pass any other second stop or not. A
/// path must close all its pairs, so the worst of their bounds holds. With c from shortCuts(), the bound B(v, room, p)
/// from vertex v with pair p open is the least of
///   c(v, depot)                                     if p is none
///   c(v, q) + B(q, room, none)                      if q closes p
///   c(v, w) + max(B(w, left, p), B(w, left, own))   for each stop w that has weight and does not open p
/// where left = room - units(w), and own is the pair that w opens, or none.
class CompletionBounds {
public:
    /// `direction` is 1 for forward and -1 for backward. The knapsack must outlive it.
    CompletionBounds(const Network& network, const Knapsack& knapsack, int direction);

    /// The completion bounds of one path.
    class Outlook {
    public:
        Outlook(const CompletionBounds& completionBounds, const Burden& burden)
            : completionBounds_(&completionBounds), burden_(burden) {
            burden.open.forEach([&](int pair) { credit_ += completionBounds.shifts_[pair]; });
        }

        /// The bound from the vertex where the path is.
        [[nodiscard]] double from(int vertex) const { return least(vertex, burden_.room, -1) - credit_; }

        /// The bound from a stop that the path goes on to. Infinite if it cannot go there.
        [[nodiscard]] double beyond(int stop) const {
            const Knapsack::Item& item = completionBounds_->knapsack_->items[stop];
            const int change = item.pairChange * completionBounds_->direction_;
            const int room = burden_.room - (change < 0 ? 0 : item.units);
            if (room < 0 || (change != 0 && burden_.open.has(item.pair) != (change < 0))) {
                return infinity;
            }
            if (change > 0) {
                const double own = completionBounds_->row(stop, room)[item.pair] - completionBounds_->slack_;
                return std::max(own, least(stop, room, -1)) - credit_ - completionBounds_->shifts_[item.pair];
            }
            return least(stop, room, item.pair) - credit_ + (change < 0 ? completionBounds_->shifts_[item.pair] : 0);
        }

    private:
        [[nodiscard]] double least(int vertex, int room, int closedPair) const {
            const float* row = completionBounds_->row(vertex, room);
            float worst = row[completionBounds_->knapsack_->pairCount];
            burden_.open.forEach([&](int pair) { worst = pair == closedPair ? worst : std::max(worst, row[pair]); });
            return worst - completionBounds_->slack_;
        }

        const CompletionBounds* completionBounds_;
        Burden burden_;
        double credit_ = 0;
    };

private:
    [[nodiscard]] int changeAt(int stop) const { return knapsack_->items[stop].pairChange * direction_; }
    [[nodiscard]] bool isWeightless(int stop) const { return changeAt(stop) < 0 || knapsack_->items[stop].units == 0; }
    [[nodiscard]] size_t indexOf(int vertex, int room) const {
        return static_cast<size_t>((room * vertexCount_) + vertex) * width_;
    }
    /// B(vertex, room, p) for each pair p, and then for none.
    [[nodiscard]] const float* row(int vertex, int room) const { return &table_[indexOf(vertex, room)]; }

    void chooseShifts(const Network& network, const Hops& hops);
    /// The least shifted cost between two vertices, over any weightless stops.
    [[nodiscard]] Matrix<float> shortCuts(const Hops& hops);
    void fillLayer(int room, const Matrix<float>& costs, std::span<const int> stops);

    const Knapsack* knapsack_;
    int direction_;
    int vertexCount_;
    size_t width_;
    /// By pair: the prize that is moved from its closing stop to its opening one, so that passing the former never
    /// pays.
    std::vector<double> shifts_;
    std::vector<float> table_;
    double slack_ = 0; ///< For the rounding of floats.
};

} // namespace routewright::exact
