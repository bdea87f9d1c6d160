#pragma once

#include "solver/proving/incumbent.h"

namespace routewright::week {

/// What one pass of the proof looks for: plans that beat the best so far, and cost less than its aim.
class Target {
public:
    /// The incumbent must outlive it.
    Target(proving::Incumbent& incumbent, double aim) : incumbent_(&incumbent), aim_(aim) { refresh(); }

    /// Catches up with the search.
    void refresh() {
        if (const int version = incumbent_->version(); std::exchange(version_, version) != version) {
            best_ = incumbent_->best(0);
        }
    }

    [[nodiscard]] const search::Assignment& best() const { return best_; }

    /// For plans that leave out so many required tasks.
    [[nodiscard]] double ceiling(search::Urgency missing = 0) const {
        if (missing != best_.score.missing) {
            return missing < best_.score.missing ? lp::infinity : -lp::infinity;
        }
        double routes = 0;
        for (const search::Tour& tour : best_.tours) {
            routes += tour.cost.value;
        }
        return std::min(aim_, best_.score.cost.value - (2e-7 * routes) - (1e-13 * best_.score.cost.value) - 1e-9);
    }

    /// What is proven once the pass has found all that it looks for.
    [[nodiscard]] double bound() const { return ceiling(best_.score.missing) < aim_ ? best_.score.cost.value : aim_; }

    /// The tours must keep the limits on drivers and novelty. They are ignored if they cannot be timed together.
    void offer(std::vector<search::Tour> tours) {
        incumbent_->offerFromProof(0, std::move(tours));
        refresh();
    }

    /// No complete plan costs less, or else less than the aim.
    void raiseBound(double bound) { incumbent_->raiseBound(0, Cost(std::min(bound, this->bound()))); }

private:
    proving::Incumbent* incumbent_;
    double aim_;
    search::Assignment best_;
    int version_ = -1;
};

} // namespace routewright::week
