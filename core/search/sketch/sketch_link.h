#pragma once

#include "search/sketch/sketcher.h"
#include "search/workspace.h"

#include <memory>
#include <vector>

namespace routewright::search {

/// Keeps a sketch in step with a solution, and carries its promising changes over, to be judged by the real rules.
/// The first rule must be the outline's load, and the second, if any, its times.
template <class R>
class SketchLink {
public:
    SketchLink(Workspace<R>& workspace, std::shared_ptr<const Outline> outline)
        : space_(&workspace), outline_(std::move(outline)), sketcher_(*outline_, workspace.random) {
        copyAll();
    }

    /// After the solution was loaded.
    void copyAll() {
        sketcher_.sketch().clear(solution().vehicles());
        for (int slot = 0; slot < solution().slotCount(); ++slot) {
            copy(slot);
        }
    }

    /// Before the solution commits.
    void copyTouched() {
        for (const int slot : solution().touchedSlots()) {
            sketcher_.sketch().forget(slot);
        }
        for (const int slot : solution().touchedSlots()) {
            copy(slot);
        }
    }

    /// True if the solution now has an uncommitted change that seems to add less than the allowance.
    bool propose(int seed, Cost allowance, bool strict, int mostRoutes = std::numeric_limits<int>::max()) {
        const auto& totals = solution().totals();
        const auto price = [&](size_t rule) {
            return rule < R::count ? static_cast<float>(space_->penalties.weight(rule).value * (strict ? 1e6 : 1)) : 0;
        };
        const bool isPromising = sketcher_.tryAround({.seed = seed,
                                                      .strings = Strings(totals.stops, totals.routes),
                                                      .prices = {.load = price(0), .time = price(1)},
                                                      .allowance = allowance.value,
                                                      .mostRoutes = mostRoutes,
                                                      .omitted = &solution().omitted()});
        if (isPromising) {
            carryOver();
        }
        sketcher_.sketch().rollBack();
        return isPromising;
    }

private:
    Solution<R>& solution() { return space_->solution; }

    void copy(int slot) {
        const Route<R>& route = solution().route(slot);
        stops_.clear();
        route.appendStops(stops_, 1, route.last());
        sketcher_.sketch().copy(slot, route.type(), stops_);
    }

    void carryOver() {
        const Sketch& sketch = sketcher_.sketch();
        changed_.clear();
        for (const int task : sketcher_.movedTasks()) {
            const int home = sketch.home(task).slot;
            if (sketch.slotOf(task) != home || (home != none && sketch.differs(home))) {
                changed_.push_back(task);
            }
        }
        solution().rearrange(changed_, [&] {
            for (const int slot : sketch.touchedSlots()) {
                if (const SketchRoute& route = sketch.route(slot); sketch.differs(slot)) {
                    stops_.clear();
                    route.appendStops(stops_, 1, route.last());
                    solution().rewrite(slot, route.type(), stops_);
                }
            }
        });
    }

    Workspace<R>* space_;
    std::shared_ptr<const Outline> outline_;
    Sketcher sketcher_;
    std::vector<int> stops_;
    std::vector<int> changed_;
};

} // namespace routewright::search
