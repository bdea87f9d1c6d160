#pragma once

#include "search/rules.h"
#include "solver/formulation.h"

namespace routewright::solver {

/// Counts the stops that follow one which the planner's locks put after them.
class LockRule {
public:
    struct Summary {
        int firstRank = unlocked;
        int lastRank = 0;
        int inversions = 0;

        /// As a reload's is.
        [[nodiscard]] bool isBlank() const { return firstRank > lastRank && inversions == 0; }
    };

    explicit LockRule(const Formulation& formulation) : formulation_(&formulation) {}

    [[nodiscard]] bool isLimiting() const { return formulation_->hasLocks(); }
    [[nodiscard]] static Summary start(int /*type*/) { return {0, 0}; }
    [[nodiscard]] Summary visit(int stop) const { return {formulation_->rankAt(stop), formulation_->rankAt(stop)}; }
    [[nodiscard]] static Summary end(int /*type*/) { return {unlocked, unlocked}; }
    [[nodiscard]] static Summary join(int /*type*/, Summary a, const search::Link& /*link*/, Summary b) {
        if (a.isBlank() || b.isBlank()) {
            return a.isBlank() ? b : a;
        }
        return {a.firstRank, b.lastRank, a.inversions + b.inversions + (a.lastRank > b.firstRank ? 1 : 0)};
    }
    [[nodiscard]] static double excess(int /*type*/, Summary route) { return route.inversions; }
    [[nodiscard]] static double excessWith(int /*type*/, Summary /*route*/, Summary /*stop*/) { return 0; }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const Formulation* formulation_;
};

} // namespace routewright::solver
