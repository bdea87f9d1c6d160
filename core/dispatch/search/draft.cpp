#include "dispatch/search/draft.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace routewright::dispatch {
namespace {

constexpr double skipChance = 0.02;

} // namespace

Draft::Draft(const Wave& wave, int reach)
    : wave_(&wave),
      mostRiders_(wave.mostRiders),
      slots_(wave.orderCount()),
      slotOf_(wave.orderCount(), none),
      leftOver_(wave.orderCount()),
      sent_(wave.vehicleTypes.size()),
      absences_(reach) {
    std::iota(leftOver_.begin(), leftOver_.end(), 0);
}

Decision Draft::decision() const {
    Decision trips;
    for (const Slot& slot : std::span(slots_).first(slotsInUse_)) {
        if (!slot.stops.empty()) {
            trips.push_back({slot.vehicleType, slot.stops});
        }
    }
    return trips;
}

void Draft::setPrices(std::span<const double> prices) {
    prices_.resize(prices.size() + 1);
    std::partial_sum(prices.begin(), prices.end(), prices_.begin() + 1);
}

void Draft::limitRiders(int most) {
    mostRiders_ = most;
    while (ridersSent_ > most) {
        const auto least = std::ranges::min_element(slots_, {}, [&](const Slot& slot) {
            return !slot.stops.empty() && wave_->vehicleTypes[slot.vehicleType].isOwn ? slot.figures.waiting : infinity;
        });
        remove(static_cast<int>(least - slots_.begin()), 0, static_cast<int>(least->stops.size()));
        mend();
    }
}

void Draft::add(const Trip& trip) {
    Slot& slot = open(freeSlot());
    slot.vehicleType = trip.vehicleType;
    slot.stops = trip.stops;
    std::erase_if(leftOver_, [&](int order) { return std::ranges::contains(trip.stops, order); });
    mend();
}

void Draft::remove(int slot, int position, int count) {
    std::vector<int>& stops = open(slot).stops;
    for (const int order : std::span(stops).subspan(position, count)) {
        slotOf_[leftOver_.emplace_back(order)] = none;
    }
    stops.erase(stops.begin() + position, stops.begin() + position + count);
}

void Draft::reverse(int slot, int first, int last) {
    std::ranges::reverse(std::span(open(slot).stops).subspan(first, last + 1 - first));
}

void Draft::exchangeTails(int slot, int position, int otherSlot, int otherPosition) {
    std::vector<int>& own = open(slot).stops;
    std::vector<int>& other = open(otherSlot).stops;
    const auto tail = std::ssize(own) - position;
    own.insert(own.end(), other.begin() + otherPosition, other.end());
    other.resize(otherPosition);
    other.insert(other.end(), own.begin() + position, own.begin() + position + tail);
    own.erase(own.begin() + position, own.begin() + position + tail);
    for (const int index : {slot, otherSlot}) {
        for (const int order : slots_[index].stops) {
            slotOf_[order] = index;
        }
    }
}

void Draft::mend() {
    for (const int index : open_.items()) {
        close(index);
    }
    open_.clear();
}

bool Draft::insert(int order, search::Random& random) {
    Place best;
    const TripFigures alone = wave_->figuresOf({&order, 1});
    const auto vehicleTypes = static_cast<int>(sent_.size());
    // From any vehicle type on, so that equally cheap ones take turns.
    for (int step = 0, vehicleType = random.below(vehicleTypes); step < vehicleTypes;
         ++step, vehicleType = (vehicleType + 1) % vehicleTypes) {
        if (const double cost = hasRiderFree(vehicleType, false) ? costIn(vehicleType, {&order, 1}, alone) : infinity;
            cost < best.cost) {
            best = {.cost = cost, .vehicleType = vehicleType};
        }
    }
    for (int slot = 0; slot < slotsInUse_; ++slot) {
        const Slot& trip = slots_[slot];
        if (trip.stops.empty()) {
            continue;
        }
        if (const VehicleType& vehicleType = wave_->vehicleTypes[trip.vehicleType];
            trip.figures.load + alone.load > vehicleType.capacity + rounding ||
            (!wave_->bulks.empty() && !(trip.figures.bulk + alone.bulk).isWithin(vehicleType.room, rounding)) ||
            !vehicleType.takes(order)) {
            continue;
        }
        if (wave_->windows.empty()) {
            offerPlacesIn(slot, order, best, random);
        } else if (wave_->closures.empty()) {
            offerPlacesAmongWindows(slot, order, best, random);
        } else {
            offerPlacesAmongClosures(slot, order, best, random);
        }
    }
    if (best.cost == infinity) {
        return pairWithALeftover(order);
    }
    Slot& slot = open(best.slot == none ? freeSlot() : best.slot);
    slot.vehicleType = best.vehicleType;
    slot.stops.insert(slot.stops.begin() + best.position, order);
    mend();
    return true;
}

/// On one-way roads, or where no rider may wait for a window, two orders may make a trip where neither does alone.
bool Draft::pairWithALeftover(int order) {
    constexpr size_t mostTried = 8;
    for (int vehicleType = 0; vehicleType < std::ssize(sent_); ++vehicleType) {
        const size_t tried = hasRiderFree(vehicleType, false) ? std::min(leftOver_.size(), mostTried) : 0;
        for (const int other : std::span(leftOver_).last(tried)) {
            for (const std::array<int, 2>& stops : {std::array{order, other}, std::array{other, order}}) {
                if (costIn(vehicleType, stops, wave_->figuresOf(stops)) < infinity) {
                    add({vehicleType, {stops.begin(), stops.end()}});
                    return true;
                }
            }
        }
    }
    return false;
}

void Draft::offerPlacesIn(int slot, int order, Place& best, search::Random& random) const {
    const Slot& trip = slots_[slot];
    const VehicleType& vehicleType = wave_->vehicleTypes[trip.vehicleType];
    const auto size = static_cast<int>(trip.stops.size());
    const double longestDelivery = wave_->longestDelivery + rounding;
    const double roomAtEnd = vehicleType.longestTrip + rounding - trip.figures.duration;
    const double roomWithin = std::min(roomAtEnd, longestDelivery - trip.figures.lastStart);
    // The innermost loop of the search. The copies stay in registers across offer().
    const double waitWeight = wave_->waitWeight;
    const double tripWeight = vehicleType.tripWeight;
    const std::span<const int> stops = trip.stops;
    const std::span<const double> starts = trip.starts;
    int from = wave_->depot();
    double time = 0;
    const auto tryBefore = [&](int position, int next, double reached, double room) {
        const double arrival = std::exchange(time, reached) + wave_->steps(std::exchange(from, next), order);
        const double delay = arrival + wave_->steps(order, next) - reached;
        // With no road it is infinite or not a number, and so never less.
        const double cost = (waitWeight * (arrival + ((size - position) * delay))) + (tripWeight * delay);
        if (cost < best.cost && arrival <= longestDelivery && delay <= room) [[unlikely]] {
            offer({cost, slot, position, trip.vehicleType}, delay, best, random);
        }
    };
    for (int position = 0; position < size; ++position) {
        tryBefore(position, stops[position], starts[position], roomWithin);
    }
    tryBefore(size, wave_->depot(), trip.figures.duration, roomAtEnd);
}

void Draft::offerPlacesAmongWindows(int slot, int order, Place& best, search::Random& random) const {
    const Slot& trip = slots_[slot];
    const VehicleType& vehicleType = wave_->vehicleTypes[trip.vehicleType];
    const auto size = static_cast<int>(trip.stops.size());
    const Window window = wave_->windows[order];
    const double closes = std::min(window.closes, wave_->longestDelivery) + rounding;
    const double roomAtEnd = vehicleType.longestTrip + rounding - trip.figures.duration;
    for (int position = 0; position <= size && (position == 0 || trip.starts[position - 1] <= closes); ++position) {
        const bool isEnd = position == size;
        const double arrival = position == 0
                                   ? wave_->steps(wave_->depot(), order)
                                   : trip.starts[position - 1] + wave_->steps(trip.stops[position - 1], order);
        const double start = std::max(arrival, window.opens);
        double delay = start + wave_->steps(order, isEnd ? wave_->depot() : trip.stops[position]) -
                       (isEnd ? trip.figures.duration : trip.starts[position]);
        // A detour that pays could make the later stops too early.
        const bool mayBeEarly = arrival < window.opens - rounding || (!isEnd && delay < -rounding);
        if (start > closes || delay == infinity || delay > (isEnd ? roomAtEnd : trip.slacks[position].room) ||
            (mayBeEarly && !wave_->mayWait)) {
            continue;
        }
        const double waiting = start + passOn(trip.slacks, position, delay);
        if (const double cost = (wave_->waitWeight * waiting) + (vehicleType.tripWeight * delay); cost < best.cost) {
            offer({cost, slot, position, trip.vehicleType}, delay, best, random);
        }
    }
}

/// A delay may carry a later stop over to its next window, so each place is timed in full.
void Draft::offerPlacesAmongClosures(int slot, int order, Place& best, search::Random& random) const {
    const Slot& trip = slots_[slot];
    const VehicleType& vehicleType = wave_->vehicleTypes[trip.vehicleType];
    std::vector stops{order};
    stops.insert(stops.end(), trip.stops.begin(), trip.stops.end());
    for (int position = 0; position < std::ssize(stops); ++position) {
        std::swap(stops[std::max(position - 1, 0)], stops[position]);
        if (const TripFigures longer = wave_->figuresOf(stops); wave_->allows(vehicleType, longer)) {
            const double cost = wave_->costOf(vehicleType, longer) - wave_->costOf(vehicleType, trip.figures);
            offer({cost, slot, position, trip.vehicleType}, longer.duration - trip.figures.duration, best, random);
        }
    }
}

double Draft::passOn(std::span<const Slack> slacks, int position, double& delay) {
    const auto size = static_cast<int>(slacks.size());
    double sum = 0;
    // Each wait at a later door swallows some of the delay.
    while (position < size && delay != 0) {
        const int next = slacks[position].nextIdle;
        delay = slacks[position].idle > 0 ? std::max(delay, 0.0) : delay;
        sum += (next - position) * delay;
        delay = next < size ? std::max(delay - slacks[next].idle, 0.0) : delay;
        position = next;
    }
    return sum;
}

void Draft::offer(Place place, double delay, Place& best, search::Random& random) const {
    const VehicleType& vehicleType = wave_->vehicleTypes[place.vehicleType];
    const double duration = slots_[place.slot].figures.duration;
    place.cost += priceOf(vehicleType, duration + delay) - priceOf(vehicleType, duration);
    if (place.cost < best.cost && (best.cost >= infinity || !random.chance(skipChance))) {
        best = place;
    }
}

void Draft::reassign(search::Random& random) {
    for (size_t index = 0, count = sent_.size() > 1 ? changed_.items().size() : 0; index < count; ++index) {
        if (const int slot = changed_.items()[index]; !slots_[slot].stops.empty()) {
            reassign(slot, random);
        }
    }
}

void Draft::reassign(int slot, search::Random& random) {
    const Slot& trip = slots_[slot];
    const double own = costIn(trip.vehicleType, trip.stops, trip.figures);
    // An even trade is made now and then, or a trip would never reach the vehicle in which it can grow.
    Place best{.cost = random.chance(0.2) ? 1e-9 : -1e-9};
    for (int vehicleType = 0; vehicleType < std::ssize(sent_); ++vehicleType) {
        if (vehicleType != trip.vehicleType && hasRiderFree(vehicleType, wave_->vehicleTypes[trip.vehicleType].isOwn)) {
            best = std::ranges::min(
                best, Place{.cost = costIn(vehicleType, trip.stops, trip.figures) - own, .vehicleType = vehicleType},
                {}, &Place::cost);
        }
    }
    for (int index = 0; index < slotsInUse_; ++index) {
        if (const Slot& other = slots_[index]; !other.stops.empty() && other.vehicleType != trip.vehicleType) {
            const double change = costIn(other.vehicleType, trip.stops, trip.figures) +
                                  costIn(trip.vehicleType, other.stops, other.figures) - own -
                                  costIn(other.vehicleType, other.stops, other.figures);
            best = std::ranges::min(best, Place{.cost = change, .slot = index, .vehicleType = other.vehicleType}, {},
                                    &Place::cost);
        }
    }
    if (best.vehicleType != none) {
        const int freed = std::exchange(open(slot).vehicleType, best.vehicleType);
        if (best.slot != none) {
            open(best.slot).vehicleType = freed;
        }
        mend();
    }
}

void Draft::follow(const Draft& other, Draft& changed) {
    for (const int index : changed.changed_.items()) {
        slots_[index] = other.slots_[index];
        for (const int order : slots_[index].stops) {
            slotOf_[order] = index;
        }
    }
    changed.changed_.clear();
    leftOver_ = other.leftOver_;
    for (const int order : leftOver_) {
        slotOf_[order] = none;
    }
    mostRiders_ = other.mostRiders_;
    slotsInUse_ = other.slotsInUse_;
    sent_ = other.sent_;
    ridersSent_ = other.ridersSent_;
    absences_ = other.absences_;
    cost_ = other.cost_;
}

double Draft::costIn(int vehicleType, std::span<const int> stops, const TripFigures& trip) const {
    const VehicleType& riders = wave_->vehicleTypes[vehicleType];
    return wave_->allows(riders, trip) && riders.takesAll(stops)
               ? wave_->costOf(riders, trip) + priceOf(riders, trip.duration)
               : infinity;
}

bool Draft::hasRiderFree(int vehicleType, bool replacesOwn) const {
    const VehicleType& riders = wave_->vehicleTypes[vehicleType];
    return sent_[vehicleType] < riders.count && (!riders.isOwn || replacesOwn || ridersSent_ < mostRiders_);
}

int Draft::freeSlot() {
    const auto empty = std::ranges::find_if(slots_, [](const Slot& slot) { return slot.stops.empty(); });
    const auto index = static_cast<int>(empty - slots_.begin());
    slotsInUse_ = std::max(slotsInUse_, index + 1);
    return index;
}

Draft::Slot& Draft::open(int slot) {
    if (!open_.contains(slot)) {
        open_.insert(slot);
        changed_.insert(slot);
        count(slots_[slot], -1);
    }
    return slots_[slot];
}

void Draft::close(int slot) {
    Slot& trip = slots_[slot];
    if (trip.stops.empty()) {
        return;
    }
    trip.figures = wave_->figuresOf(trip.stops);
    if (const VehicleType& vehicleType = wave_->vehicleTypes[trip.vehicleType];
        !wave_->allows(vehicleType, trip.figures) || !vehicleType.takesAll(trip.stops)) {
        remove(slot, 0, static_cast<int>(trip.stops.size()));
        return;
    }
    trip.starts.clear();
    double time = 0;
    for (int from = wave_->depot(); const int order : trip.stops) {
        time += wave_->steps(std::exchange(from, order), order);
        time = wave_->windows.empty() ? time : wave_->startAt(order, time);
        trip.starts.push_back(time);
        slotOf_[order] = slot;
    }
    if (!wave_->windows.empty()) {
        noteSlacks(trip);
    }
    count(trip, 1);
}

void Draft::noteSlacks(Slot& trip) const {
    const auto size = static_cast<int>(trip.stops.size());
    trip.slacks.resize(size);
    double room = wave_->vehicleTypes[trip.vehicleType].longestTrip + rounding - trip.figures.duration;
    for (int position = size - 1, nextIdle = size; position >= 0; --position) {
        const int order = trip.stops[position];
        const double arrival = position == 0
                                   ? wave_->steps(wave_->depot(), order)
                                   : trip.starts[position - 1] + wave_->steps(trip.stops[position - 1], order);
        const double closes = std::min(wave_->windows[order].closes, wave_->longestDelivery) + rounding;
        const Slack slack{std::min(room, closes - trip.starts[position]), trip.starts[position] - arrival, nextIdle};
        trip.slacks[position] = slack;
        room = slack.room + slack.idle;
        nextIdle = slack.idle > 0 ? position : nextIdle;
    }
}

void Draft::count(const Slot& slot, int sign) {
    if (slot.stops.empty()) {
        return;
    }
    const VehicleType& vehicleType = wave_->vehicleTypes[slot.vehicleType];
    sent_[slot.vehicleType] += sign;
    cost_ += sign * wave_->costOf(vehicleType, slot.figures);
    if (vehicleType.isOwn) {
        ridersSent_ += sign;
        for (int& absent : std::span(absences_).first(std::min(wave_->wavesMissed(slot.figures.duration), reach()))) {
            absent += sign;
        }
    }
}

} // namespace routewright::dispatch
