#pragma once

#include "search/sketch/outline.h"

#include <bit>
#include <span>
#include <vector>

namespace routewright::search {

/// What a sketch pays for each unit of excess.
struct SketchPrices {
    float load = 0;
    float time = 0;
};

/// A route in the terms of an outline. Each field of its nodes is an array of its own, so that a scan reads several
/// positions at once. Index 0 is the start and last() the end.
class SketchRoute {
public:
    enum Field : std::uint8_t {
        Site, ///< The bits of an int.
        X,
        Y,
        Onward, ///< The distance to the next node.
        // A plane without times needs no more.
        Z,
        Drive, ///< The minutes to the next node.
        Ready, ///< The earliest departure, with the clock turned back wherever it is late.
        Due,   ///< The latest start that makes no later node any later than it must be.
    };

    /// So many values may be read from any node on.
    static constexpr int block = 8;

    SketchRoute(const Outline& outline, int type);

    [[nodiscard]] int type() const { return type_; }
    [[nodiscard]] const Outline::Vehicle& vehicle() const { return *vehicle_; }
    [[nodiscard]] int last() const { return last_; }
    [[nodiscard]] int stopCount() const { return last_ - 1; }
    [[nodiscard]] bool isEmpty() const { return last_ == 1; }
    [[nodiscard]] const float* field(Field field) const { return &values_[field * stride_]; }
    [[nodiscard]] int siteAt(int index) const { return std::bit_cast<int>(field(Site)[index]); }

    [[nodiscard]] float load() const { return static_cast<float>(load_); }
    /// Negative if it is overloaded.
    [[nodiscard]] float spareLoad() const { return static_cast<float>(capacity_ - load_); }
    /// Of driving and service, before the longest duration is reached.
    [[nodiscard]] float spareWork() const { return vehicle_->maxDuration - static_cast<float>(drive_ + service_); }

    [[nodiscard]] double cost() const {
        return isEmpty() ? 0
                         : vehicle_->fixed + (vehicle_->perDistance * distance_) +
                               (vehicle_->perMinute * (drive_ + service_)) +
                               (vehicle_->perStop * static_cast<double>(stopCount()));
    }

    [[nodiscard]] double penalty(SketchPrices prices) const {
        return (prices.load * std::max(load_ - capacity_, 0.0)) + (prices.time * overtime_);
    }

    [[nodiscard]] double value(SketchPrices prices) const { return cost() + penalty(prices); }

    /// Without the driving.
    [[nodiscard]] float costOfServing(const Outline::Site& site) const {
        return vehicle_->perStop + (vehicle_->perMinute * site.service);
    }

    /// Of the driving alone.
    [[nodiscard]] float detourAt(int index) const;

    void appendStops(std::vector<int>& list, int from, int until) const;

    void assign(int type, std::span<const int> stops);
    void insertAfter(int index, int stop);

    /// The stops at the indices [from, until).
    void erase(int from, int until);

private:
    [[nodiscard]] float* edit(Field field) { return &values_[field * stride_]; }

    void reserve(int nodes);
    void moveBlock(int from, int to);
    void put(int index, int site);
    void link(int index);
    void unlink(int index);

    /// The legs that reach the nodes from one index to another have changed.
    void retime(int first, int last);
    void countOvertime(int first, int last);

    const Outline* outline_;
    const Outline::Vehicle* vehicle_ = nullptr;
    std::vector<float> values_;
    int stride_ = 0;
    int last_ = 0;
    int type_ = 0;
    int fieldCount_;
    double capacity_ = 0;
    double load_ = 0;
    double distance_ = 0;
    double drive_ = 0;
    double service_ = 0;
    float warp_ = 0;
    float overtime_ = 0; ///< The warp, and the minutes beyond the longest duration.
};

} // namespace routewright::search
