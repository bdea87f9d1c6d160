#include "search/sketch/sketcher.h"

#include <algorithm>
#include <ranges>

namespace routewright::search {
namespace {

/// Shows `visit` the seed and then its neighbours, until it has had enough.
template <class Visit>
void visitAround(const Outline& outline, int seed, Visit visit) {
    if (visit(seed)) {
        return;
    }
    for (const int stop : outline.instance().stops[seed].neighbours) {
        if (visit(stop)) {
            return;
        }
    }
}

} // namespace

Sketcher::Sketcher(const Outline& outline, Random& random)
    : outline_(&outline),
      random_(&random),
      sketch_(outline),
      crossing_(outline, sketch_, random),
      inserter_(outline, sketch_, random) {}

bool Sketcher::tryAround(const Terms& terms) {
    sketch_.begin(terms.prices, terms.mostRoutes);
    waiting_.clear();
    omissions_ = 0;
    int newRoutes = random_->chance(0.03) ? 1 : 0;
    if (random_->chance(0.015)) {
        newRoutes = random_->between(0, removeRoutesAround(terms.seed, random_->between(1, 2)) + 1);
    }
    ruin(terms);
    openRoutes(newRoutes);
    return recreate(terms.allowance) && sketch_.change() + omissions_ < terms.allowance &&
           std::ranges::any_of(sketch_.touchedSlots(), [this](int slot) { return sketch_.differs(slot); });
}

void Sketcher::ruin(const Terms& terms) {
    const bool hasCrossed = random_->chance(0.2) && crossRoutesAt(terms.seed);
    if (!hasCrossed || random_->chance(0.15)) {
        removeStringsAround(terms.seed, terms.strings);
    }
    if (terms.omitted->size() > 0) {
        addOmittedAround(terms.seed, *terms.omitted);
    }
}

void Sketcher::removeStringsAround(int seed, const Strings& strings) {
    int left = strings.drawCount(*random_);
    const auto removeAt = [&](int stop) {
        const auto [slot, index] = sketch_.home(stop);
        if (slot != none && !sketch_.isTouched(slot)) {
            const StringCut cut = strings.drawCut(index, sketch_.route(slot).stopCount(), *random_);
            if (cut.gapEnds < cut.end) {
                remove(slot, cut.gapEnds, cut.end);
            }
            remove(slot, cut.first, cut.gapBegins);
            --left;
        }
        return left == 0;
    };
    visitAround(*outline_, seed, removeAt);
}

bool Sketcher::crossRoutesAt(int seed) {
    constexpr int mostCleared = 3;
    const auto joints = sketch_.touchedSlots().empty() ? crossing_.crossAt(seed) : std::nullopt;
    if (!joints) {
        return false;
    }
    for (const auto [slot, index] : *joints) {
        const int from = std::max(1, index + 1 - random_->between(0, mostCleared));
        const int until = std::min(sketch_.route(slot).last(), index + 1 + random_->between(0, mostCleared));
        if (from < until) {
            remove(slot, from, until);
        }
    }
    return true;
}

int Sketcher::removeRoutesAround(int seed, int most) {
    constexpr int longestRemoved = 30;
    int removed = 0;
    const auto removeAt = [&](int stop) {
        const int slot = sketch_.slotOf(stop);
        if (slot != none && most-- > 0 && sketch_.route(slot).stopCount() <= longestRemoved) {
            remove(slot, 1, sketch_.route(slot).last());
            ++removed;
        }
        return most <= 0;
    };
    visitAround(*outline_, seed, removeAt);
    return removed;
}

void Sketcher::remove(int slot, int from, int until) {
    sketch_.route(slot).appendStops(waiting_, from, until);
    sketch_.erase(slot, from, until);
}

void Sketcher::addOmittedAround(int seed, const IndexSet& omitted) {
    int left = random_->between(1, 24);
    const auto add = [&](int stop) {
        if (omitted.contains(stop)) {
            waiting_.push_back(stop);
            omissions_ -= outline_->omissionCost(stop);
            --left;
        }
        return left == 0;
    };
    visitAround(*outline_, seed, add);
}

void Sketcher::openRoutes(int count) {
    for (; count > 0 && !waiting_.empty(); --count) {
        const int stop = random_->among(waiting_);
        const int type = random_->among(outline_->instance().tasks[stop].types);
        if (sketch_.slotOf(stop) == none && sketch_.hasSpare(type)) {
            sketch_.insertAfter(sketch_.openRoute(type), 0, stop);
        }
    }
}

bool Sketcher::recreate(double allowance) {
    // A far cluster of optional tasks may pay where no member does.
    const auto eagerness = static_cast<float>(random_->chance(0.5) ? 1 + (3 * random_->fraction()) : 1);
    // A try is given up early, on the guess that the waiting stops will add at least a share of what they did before.
    constexpr double share = 0.7;
    const auto expected = [this](int stop) { return share * sketch_.detour(stop); };
    for (const int stop : waiting_) {
        allowance -= expected(stop);
    }
    outline_->instance().insertionOrder.arrange(waiting_, *random_);
    for (const int stop : waiting_) {
        allowance += expected(stop);
        const auto left = static_cast<float>(allowance - sketch_.change() - omissions_);
        const float omission = outline_->omissionCost(stop);
        if (sketch_.slotOf(stop) == none && !inserter_.insert(stop, std::min(left, omission * eagerness))) {
            if (omission >= left) {
                return false;
            }
            omissions_ += omission;
        }
    }
    return true;
}

} // namespace routewright::search
