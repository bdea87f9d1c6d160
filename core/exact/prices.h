#pragma once

#include "exact/master.h"

#include <array>
#include <bit>
#include <cstdint>

namespace routewright::exact {

/// The duals of up to `capacity` subset rows, as penalties on paths.
class SubsetPrices {
public:
    static constexpr int capacity = 256;

    /// For each row, whether a path has paid it an odd number of visits.
    using Parity = std::array<std::uint64_t, capacity / 64>;

    explicit SubsetPrices(int vertexCount) : vertices_(vertexCount) {}

    [[nodiscard]] bool isEmpty() const { return count_ == 0; }
    [[nodiscard]] bool isFull() const { return count_ == capacity; }

    /// The dearest first, so that sums pass their limits soonest.
    void add(const Row& row, double penalty);

    /// Takes a path on to the vertex, and returns what that costs.
    double visit(Parity& parity, int vertex) const {
        const Masks& masks = vertices_[vertex];
        double total = 0;
        for (int word = 0; word < words_; ++word) {
            total = sum(parity[word] & masks.subsets[word], word, total, infinity);
            parity[word] = (parity[word] & masks.memories[word]) ^ masks.subsets[word];
        }
        return total;
    }

    /// What joining two paths costs; any amount above `limit` if it is more.
    [[nodiscard]] double ofJoin(const Parity& a, const Parity& b, double limit) const {
        double total = 0;
        for (int word = 0; word < words_ && total <= limit; ++word) {
            total = sum(a[word] & b[word], word, total, limit);
        }
        return total;
    }

    /// True if path `a` can come to pay at most `limit` more than `b`.
    [[nodiscard]] bool risksAtMost(const Parity& a, const Parity& b, double limit) const {
        double total = 0;
        for (int word = 0; word < words_ && total <= limit; ++word) {
            total = sum(a[word] & ~b[word], word, total, limit);
        }
        return total <= limit;
    }

private:
    struct Masks {
        Parity subsets{};
        Parity memories{};
    };

    [[nodiscard]] double sum(std::uint64_t bits, int word, double total, double limit) const {
        for (; bits != 0 && total <= limit; bits &= bits - 1) {
            total += penalties_[(word * 64) + std::countr_zero(bits)];
        }
        return total;
    }

    std::vector<Masks> vertices_;
    std::array<double, capacity> penalties_{};
    int count_ = 0;
    int words_ = 0;
};

/// Duals, as they change the cost of a route.
class Prices {
public:
    Prices(const Master& master, const Duals& duals);

    /// Rules out every route through the stop.
    void block(int stop);

    /// What to add to each arc's cost.
    [[nodiscard]] Matrix<double> adjustments(int vehicleType) const;

    /// As in Pricing.
    [[nodiscard]] std::span<const double> prizes() const { return prizes_; }

    /// At least one.
    [[nodiscard]] std::span<const SubsetPrices> subsets() const { return subsets_; }

private:
    Matrix<double> common_;
    std::vector<double> prizes_;
    std::vector<ArcSet> ofOneVehicleType_;
    std::vector<SubsetPrices> subsets_;
};

} // namespace routewright::exact
