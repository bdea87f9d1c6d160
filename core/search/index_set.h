#pragma once

#include <span>
#include <vector>

namespace routewright::search {

/// A set of small non-negative integers, with every operation in constant time an element.
class IndexSet {
public:
    [[nodiscard]] bool contains(int index) const { return index < std::ssize(positions_) && positions_[index] >= 0; }
    [[nodiscard]] std::span<const int> items() const { return items_; }
    [[nodiscard]] int size() const { return static_cast<int>(items_.size()); }

    /// False if it was there already.
    bool insert(int index) {
        if (index >= std::ssize(positions_)) {
            positions_.resize(index + 1, -1);
        }
        if (positions_[index] >= 0) {
            return false;
        }
        positions_[index] = size();
        items_.push_back(index);
        return true;
    }

    void erase(int index) {
        if (contains(index)) {
            items_[positions_[index]] = items_.back();
            positions_[items_.back()] = positions_[index];
            positions_[index] = -1;
            items_.pop_back();
        }
    }

    void set(int index, bool isMember) {
        if (isMember) {
            insert(index);
        } else {
            erase(index);
        }
    }

    void clear() {
        for (const int index : items_) {
            positions_[index] = -1;
        }
        items_.clear();
    }

private:
    std::vector<int> items_;
    std::vector<int> positions_;
};

} // namespace routewright::search
