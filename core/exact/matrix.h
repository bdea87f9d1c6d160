#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace routewright::exact {

/// A value for each ordered pair of vertices.
template <class T>
class Matrix {
public:
    Matrix() = default;
    explicit Matrix(int size, T value = {}) : size_(size), cells_(size_ * size_, value) {}

    [[nodiscard]] int size() const { return static_cast<int>(size_); }
    [[nodiscard]] T& operator()(int from, int to) { return cells_[(from * size_) + to]; }
    [[nodiscard]] const T& operator()(int from, int to) const { return cells_[(from * size_) + to]; }
    [[nodiscard]] std::span<const T> cells() const { return cells_; }

private:
    size_t size_ = 0;
    std::vector<T> cells_;
};

/// Calls `visit` with each arc of the route, from the depot back to it.
template <class Stops, class Visit>
void forEachArc(const Stops& stops, int depot, Visit visit) {
    int from = depot;
    for (const int to : stops) {
        visit(from, to);
        from = to;
    }
    visit(from, depot);
}

} // namespace routewright::exact
