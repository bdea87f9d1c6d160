#include "search/sketch/sketch_route.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace routewright::search {

SketchRoute::SketchRoute(const Outline& outline, int type)
    : outline_(&outline),
      fieldCount_(outline.hasTimes() || outline.legs().metric() != RoughLegs::Metric::Plane ? Due + 1 : Onward + 1) {
    assign(type, {});
}

void SketchRoute::appendStops(std::vector<int>& list, int from, int until) const {
    for (int index = from; index < until; ++index) {
        list.push_back(siteAt(index));
    }
}

float SketchRoute::detourAt(int index) const {
    const RoughLegs& legs = outline_->legs();
    const bool isFree = vehicle_->isOpen && index + 1 == last_;
    const float direct =
        isFree ? 0 : legs(outline_->site(siteAt(index - 1)).point, outline_->site(siteAt(index + 1)).point).distance;
    return (field(Onward)[index - 1] + field(Onward)[index] - direct) *
           (vehicle_->perDistance + (vehicle_->perMinute * legs.ruler().pace));
}

void SketchRoute::assign(int type, std::span<const int> stops) {
    type_ = type;
    vehicle_ = &outline_->vehicle(type);
    last_ = static_cast<int>(stops.size()) + 1;
    // Some room to grow, but little, since each change begins with a copy.
    stride_ = last_ + block + 6;
    values_.assign(static_cast<size_t>(fieldCount_) * stride_, 0);
    capacity_ = vehicle_->capacity;
    load_ = distance_ = drive_ = service_ = 0;
    warp_ = 0;
    put(0, vehicle_->start);
    for (int index = 1; index < last_; ++index) {
        put(index, stops[index - 1]);
    }
    put(last_, vehicle_->end);
    for (int index = 0; index < last_; ++index) {
        link(index);
    }
    if (outline_->hasTimes()) {
        edit(Ready)[0] = outline_->site(vehicle_->start).earliest;
        edit(Due)[last_] = outline_->site(vehicle_->end).latest;
        retime(1, last_);
    }
}

void SketchRoute::insertAfter(int index, int stop) {
    if (last_ + block + 2 > stride_) {
        reserve(last_ + block);
    }
    unlink(index);
    const int first = index + 1;
    for (int from = first + ((last_ - first) / block * block); from >= first; from -= block) {
        moveBlock(from, from + 1);
    }
    ++last_;
    put(first, stop);
    link(index);
    link(first);
    if (outline_->hasTimes()) {
        retime(first, first + 1);
    }
}

void SketchRoute::erase(int from, int until) {
    unlink(from - 1);
    for (int index = from; index < until; ++index) {
        const Outline::Site& site = outline_->site(siteAt(index));
        load_ -= site.load;
        service_ -= site.service;
        unlink(index);
    }
    for (int source = until; source <= last_; source += block) {
        moveBlock(source, source - (until - from));
    }
    last_ -= until - from;
    link(from - 1);
    if (outline_->hasTimes()) {
        retime(from, from);
    }
}

void SketchRoute::reserve(int nodes) {
    const int stride = nodes + block + 1;
    std::vector<float> wider(static_cast<size_t>(fieldCount_) * stride);
    for (int index = 0; index < fieldCount_; ++index) {
        std::copy_n(field(static_cast<Field>(index)), last_ + 1, &wider[index * stride]);
    }
    values_ = std::move(wider);
    stride_ = stride;
}

/// With fixed sizes this is a few instructions, where memmove would be a call for each field.
inline void SketchRoute::moveBlock(int from, int to) {
    float* const values = values_.data();
    const std::ptrdiff_t stride = stride_;
    const auto moveFields = [&](Field first, Field last) {
        for (int field = first; field <= last; ++field) {
            std::array<float, block> moved{};
            std::memcpy(moved.data(), values + (field * stride) + from, sizeof(moved));
            std::memcpy(values + (field * stride) + to, moved.data(), sizeof(moved));
        }
    };
    moveFields(Site, Onward);
    if (fieldCount_ > Z) {
        moveFields(Z, Due);
    }
}

inline void SketchRoute::put(int index, int site) {
    const Outline::Site& details = outline_->site(site);
    edit(Site)[index] = std::bit_cast<float>(site);
    edit(X)[index] = details.point.x;
    edit(Y)[index] = details.point.y;
    if (fieldCount_ > Z) {
        edit(Z)[index] = details.point.z;
    }
    load_ += details.load;
    service_ += details.service;
}

inline void SketchRoute::link(int index) {
    // An empty route is never driven, so its first stop saves nothing by replacing that leg.
    const bool isFree = index + 1 == last_ && (vehicle_->isOpen || index == 0);
    const RoughLegs::Leg leg =
        isFree ? RoughLegs::Leg{}
               : outline_->legs()(outline_->site(siteAt(index)).point, outline_->site(siteAt(index + 1)).point);
    edit(Onward)[index] = leg.distance;
    if (fieldCount_ > Drive) {
        edit(Drive)[index] = leg.duration;
    }
    distance_ += leg.distance;
    drive_ += leg.duration;
}

inline void SketchRoute::unlink(int index) {
    distance_ -= field(Onward)[index];
    drive_ -= fieldCount_ > Drive ? field(Drive)[index] : field(Onward)[index] * outline_->legs().ruler().pace;
}

void SketchRoute::retime(int first, int last) {
    const float* drive = field(Drive);
    float* ready = edit(Ready);
    float* due = edit(Due);
    // Beyond the change, a time that stays as it was leaves all further ones so too.
    float time = ready[first - 1];
    for (int index = first; index <= last_; ++index) {
        const Outline::Site& site = outline_->site(siteAt(index));
        time = std::min(std::max(time + drive[index - 1], site.earliest), site.latest) + site.service;
        if (std::exchange(ready[index], time) == time && index >= last) {
            break;
        }
    }
    time = due[last];
    for (int index = last - 1; index >= 0; --index) {
        const Outline::Site& site = outline_->site(siteAt(index));
        time = std::max(std::min(time - (drive[index] + site.service), site.latest), site.earliest);
        if (std::exchange(due[index], time) == time && index < first) {
            break;
        }
    }
    countOvertime(first, last);
}

inline void SketchRoute::countOvertime(int first, int last) {
    const float* drive = field(Drive);
    const float* ready = field(Ready);
    bool isLate = warp_ > 0;
    for (int index = first; index <= last; ++index) {
        isLate |= ready[index - 1] + drive[index - 1] > field(Due)[index];
    }
    warp_ = 0;
    for (int index = 1; isLate && index <= last_; ++index) {
        warp_ += std::max(ready[index - 1] + drive[index - 1] - outline_->site(siteAt(index)).latest, 0.0F);
    }
    const float duration = std::max(static_cast<float>(drive_ + service_), ready[last_] - field(Due)[0]);
    overtime_ = isEmpty() ? 0 : warp_ + std::max(duration - vehicle_->maxDuration, 0.0F);
}

} // namespace routewright::search
