#include "search/sketch/sketch_inserter.h"

#include <algorithm>
#include <utility>

namespace routewright::search {
namespace {

constexpr int block = SketchRoute::block;
constexpr int mostScanPositions = mostScanBlocks * block;

} // namespace

SketchInserter::SketchInserter(const Outline& outline, Sketch& sketch, Random& random)
    : outline_(&outline),
      sketch_(&sketch),
      random_(&random),
      scan_(scanFor(outline)),
      blinks_(4 * mostScanPositions),
      hasOneType_(outline.instance().types.size() == 1) {
    // Overlooking a position now and then varies the search.
    std::ranges::generate(blinks_, [&] { return random.chance(0.01) ? Outline::never : 0; });
}

[[gnu::flatten]] bool SketchInserter::insert(int stop, float ceiling) {
    stop_ = stop;
    site_ = &outline_->site(stop);
    best_ = {.delta = std::min(ceiling, Outline::never / 2)};
    scanRoutes(nearRoutes());
    // Mostly it is the ceiling that leaves no place, and a look further would be in vain.
    if (best_.route == nullptr && outline_->omissionCost(stop) == Outline::never && random_->chance(0.05)) {
        scanRoutes(otherRoutes());
    }
    if (const int type = outline_->costAlone(stop) < best_.delta ? cheaperNewRoute() : none; type != none) {
        sketch_->insertAfter(sketch_->openRoute(type), 0, stop);
    } else if (best_.route != nullptr) {
        sketch_->insertAfter(static_cast<int>(best_.route - &sketch_->route(0)), best_.index, stop);
    }
    return best_.route != nullptr;
}

std::span<const int> SketchInserter::nearRoutes() {
    if (std::ssize(listedIn_) <= sketch_->slotCount()) {
        listedIn_.resize(sketch_->slotCount() + 1);
    }
    const std::uint32_t insertion = listedIn_[0] = ++insertion_;
    std::uint32_t* listedIn = listedIn_.data() + 1;
    size_t count = 0;
    // Freshly ruined routes have room, even where no neighbour is left on them.
    const std::span<const int> touched = sketch_->touchedSlots();
    for (const int slot : touched.first(std::min<size_t>(touched.size(), mostRuinedRoutes))) {
        listed_[count++] = slot;
        listedIn[slot] = insertion;
    }
    for (const int neighbour : outline_->near(stop_).first<granularity>()) {
        const int slot = sketch_->slotOf(neighbour);
        listed_[count] = slot;
        count += std::exchange(listedIn[slot], insertion) != insertion ? 1 : 0;
    }
    return std::span(listed_).first(count);
}

/// A sample, so that an insertion's cost does not grow with their number.
std::span<const int> SketchInserter::otherRoutes() {
    const int slots = sketch_->slotCount();
    size_t count = 0;
    for (int slot = random_->below(slots), left = std::min(slots, mostSampledRoutes); left > 0; --left) {
        listed_[count] = slot;
        count += listedIn_[slot + 1] != insertion_ ? 1 : 0;
        slot = slot + 1 == slots ? 0 : slot + 1;
    }
    return std::span(listed_).first(count);
}

void SketchInserter::scanRoutes(std::span<const int> slots) {
    const auto load = static_cast<float>(site_->load);
    size_t roomyCount = 0;
    size_t fullCount = 0;
    for (const int slot : slots) {
        const SketchRoute& route = sketch_->route(slot);
        const size_t allowed = hasOneType_ || outline_->instance().allows(route.type(), stop_) ? 1 : 0;
        const size_t usable = allowed & (route.isEmpty() ? 0 : 1);
        const size_t fits = route.spareLoad() >= load ? 1 : 0;
        roomy_[roomyCount] = full_[fullCount] = slot;
        roomyCount += usable & fits;
        fullCount += usable & ~fits;
    }
    for (const int slot : std::span(roomy_).first(roomyCount)) {
        queue(sketch_->route(slot), 0);
    }
    scanQueued();

    // Most of those without room cannot beat that, whatever the detour.
    const auto penaltyOf = [&, price = sketch_->prices().load](int slot) {
        return price * std::min(load - sketch_->route(slot).spareLoad(), load);
    };
    size_t hopefulCount = 0;
    for (const int slot : std::span(full_).first(fullCount)) {
        full_[hopefulCount] = slot;
        hopefulCount += penaltyOf(slot) < best_.delta ? 1 : 0;
    }
    for (const int slot : std::span(full_).first(hopefulCount)) {
        queue(sketch_->route(slot), penaltyOf(slot));
    }
    scanQueued();
}

void SketchInserter::queue(const SketchRoute& route, float penalty) {
    constexpr int fewBlocks = 4;
    const float base = penalty + route.costOfServing(*site_);
    const int last = route.last();
    const bool hasTimes = outline_->hasTimes();
    int count = queuedCount_;
    if (!hasTimes && last <= fewBlocks * block && count + fewBlocks <= mostScanBlocks) {
        for (int index = 0; index < fewBlocks; ++index) {
            queued_[count + index] = {&route, index * block, base};
        }
        queuedCount_ += (last + block - 1) / block;
        return;
    }
    // A block that is too early or too late in the day by more than this cannot win.
    const float leeway = hasTimes ? (best_.delta - base) / sketch_->prices().time : 0;
    const auto isTimely = [&](int first) {
        const float tooLate = route.field(SketchRoute::Ready)[first] - site_->latest;
        const float tooEarly =
            site_->earliest + site_->service - route.field(SketchRoute::Due)[std::min(first + block, last)];
        return std::max(tooLate, tooEarly) <= leeway;
    };
    for (int first = 0; first < last; first += block) {
        if (count == mostScanBlocks) [[unlikely]] {
            queuedCount_ = std::exchange(count, 0);
            scanQueued();
        }
        queued_[count] = {&route, first, base};
        count += !hasTimes || isTimely(first) ? 1 : 0;
    }
    queuedCount_ = count;
}

void SketchInserter::scanQueued() {
    if (queuedCount_ == 0) {
        return;
    }
    const float* blinks = &blinks_[random_->below(std::ssize(blinks_) - mostScanPositions)];
    const ScanResult found = scan_({&outline_->legs(), site_, sketch_->prices().time, blinks},
                                   std::span(queued_).first(std::exchange(queuedCount_, 0)));
    if (found.delta < best_.delta) {
        best_ = {found.delta, queued_[found.block].route, queued_[found.block].first + found.lane};
    }
}

[[gnu::noinline]] int SketchInserter::cheaperNewRoute() {
    for (const int type : outline_->instance().tasks[stop_].types) {
        if (queuedCount_ == mostScanBlocks) {
            scanQueued();
        }
        const SketchRoute& route = sketch_->emptyRoute(type);
        queued_[queuedCount_] = {&route, 0, route.vehicle().fixed + route.costOfServing(*site_)};
        queuedCount_ += sketch_->hasSpare(type) ? 1 : 0;
    }
    scanQueued();
    return best_.route != nullptr && best_.route->isEmpty() ? best_.route->type() : none;
}

} // namespace routewright::search
