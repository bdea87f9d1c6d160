#include "solver/proving/incumbent.h"

#include <algorithm>
#include <utility>

namespace routewright::proving {
namespace {

/// Finer than the search's own comparison, since these sums are fresh and have not drifted.
bool isBetter(const search::Score& a, const search::Score& b) {
    return a.missing != b.missing ? a.missing < b.missing : a.cost * (1 + 1e-14) + Cost(1e-10) < b.cost;
}

} // namespace

Cost roundingIn(const search::Assignment& assignment) {
    Cost rounding = assignment.score.cost * 2e-14 + Cost(1e-9);
    for (const search::Tour& tour : assignment.tours) {
        rounding += tour.cost * 1e-7;
    }
    return rounding;
}

Incumbent::Incumbent(const search::Instance& instance, TourCost tourCost, JointCost jointCost)
    : instance_(&instance),
      tourCost_(std::move(tourCost)),
      jointCost_(std::move(jointCost)),
      parts_(jointCost_ ? std::vector{wholeOf(instance)} : independentParts(instance)),
      partOfType_(instance.types.size()) {
    for (int part = 0; part < std::ssize(parts_); ++part) {
        entries_.push_back({.best = scored(part, {})});
        for (const int type : parts_[part].types) {
            partOfType_[type] = part;
        }
    }
}

search::Assignment Incumbent::scored(int part, std::vector<search::Tour> tours) const {
    search::Assignment assignment{.tours = std::move(tours), .score = {}};
    assignment.score.cost = jointCost_ ? jointCost_(assignment.tours) : Cost();
    std::vector<bool> isServed(instance_->tasks.size());
    for (search::Tour& tour : assignment.tours) {
        tour.cost = tourCost_(tour);
        assignment.score.cost += tour.cost;
        for (const int stop : tour.stops) {
            isServed[instance_->leaderOf(instance_->stops[stop].task)] = true;
        }
    }
    for (const int index : parts_[part].tasks) {
        if (const search::Task& task = instance_->tasks[index];
            !isServed[index] && instance_->leaderOf(index) == index) {
            assignment.score.missing += task.weightIfMissing();
            assignment.score.cost += task.omissionCost;
        }
    }
    return assignment;
}

void Incumbent::offerFromSearch(const search::Assignment& assignment) {
    std::vector<std::vector<search::Tour>> tours(parts_.size());
    for (const search::Tour& tour : assignment.tours) {
        if (!tour.stops.empty()) {
            tours[partOfType_[tour.type]].push_back(tour);
        }
    }
    const std::scoped_lock lock(mutex_);
    for (int part = 0; part < std::ssize(parts_); ++part) {
        search::Assignment candidate = scored(part, std::move(tours[part]));
        if (candidate.score.cost.isLimited() && !isBetter(entries_[part].best.score, candidate.score)) {
            // The search hands back what it took over from the proof.
            entries_[part].isFromProof =
                entries_[part].isFromProof && !candidate.score.beats(entries_[part].best.score);
            entries_[part].best = std::move(candidate);
        }
    }
    noteChange();
}

void Incumbent::offerFromProof(int part, std::vector<search::Tour> tours) {
    search::Assignment candidate = scored(part, std::move(tours));
    const std::scoped_lock lock(mutex_);
    // A proof may count on a route that the solver finds no way to drive.
    if (candidate.score.cost.isLimited() && isBetter(candidate.score, entries_[part].best.score)) {
        entries_[part].best = std::move(candidate);
        entries_[part].isFromProof = true;
        hasNewsForSearch_ = true;
        noteChange();
    }
}

void Incumbent::raiseBound(int part, Cost bound) {
    const std::scoped_lock lock(mutex_);
    if (std::optional<Cost>& own = entries_[part].bound; !own || bound > *own) {
        own = bound;
        noteChange();
    }
}

void Incumbent::withdrawBounds() {
    const std::scoped_lock lock(mutex_);
    for (Entry& entry : entries_) {
        entry.bound.reset();
    }
    noteChange();
}

void Incumbent::noteChange() {
    ++version_;
    isComplete_ = std::ranges::all_of(entries_, [](const Entry& entry) { return entry.best.score.missing == 0; });
}

search::Assignment Incumbent::best(int part) const {
    const std::scoped_lock lock(mutex_);
    return entries_[part].best;
}

std::optional<search::Assignment> Incumbent::takeNewsForSearch() {
    std::unique_lock lock(mutex_);
    const bool hasNews = std::exchange(hasNewsForSearch_, false);
    lock.unlock();
    return hasNews ? std::optional(summary().best) : std::nullopt;
}

Incumbent::Summary Incumbent::summary() const {
    const std::scoped_lock lock(mutex_);
    Summary summary{.best = {.score = {}}, .gap = Cost()};
    for (const auto& [best, bound, isFromProof] : entries_) {
        summary.isFromProof = summary.isFromProof || isFromProof;
        summary.best.tours.insert(summary.best.tours.end(), best.tours.begin(), best.tours.end());
        summary.best.score.missing += best.score.missing;
        summary.best.score.cost += best.score.cost;
        const Cost rounding = roundingIn(best);
        // A bound that a plan contradicts is no bound.
        if (!bound || *bound > best.score.cost + rounding * 10) {
            summary.gap.reset();
        } else if (summary.gap && *bound < best.score.cost - rounding) {
            *summary.gap += best.score.cost - *bound;
        }
    }
    return summary;
}

int Incumbent::version() const {
    const std::scoped_lock lock(mutex_);
    return version_;
}

} // namespace routewright::proving
