#pragma once

#include "models/consistent/week.h"
#include "models/standard/milp/route_program.h"

namespace routewright::consistent {

/// The paper's F0: each day's arcs, and the three limits.
class ArcModel final : public standard::RouteProgram {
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
