#pragma once

#include "papers/arc_model/route_program.h"
#include "solver/week/week.h"

namespace routewright::consistent {

using namespace week;

/// The paper's F0: each day's arcs, and the three limits.
class ArcModel final : public solver::RouteProgram {
public:
    /// The week must outlive it.
    explicit ArcModel(const Week& week);

private:
    void addSpread();
    void addDriverLimit();
    void addNovelty(int driver);

    const Week* week_;
};

} // namespace routewright::consistent
