#pragma once

#include "lp/benders/split.h"
#include "papers/arc_model/route_program.h"

namespace routewright::flexible {

/// The arc model, with each customer's choice of delay replaced by its optimality conditions.
class SingleLevelModel : public solver::RouteProgram {
public:
    /// The formulation must outlive it.
    explicit SingleLevelModel(const solver::Formulation& formulation);

    /// The master has the routes, the loads and the complementarity binaries. Of a customer's curve it knows only how
    /// many steps there are, and where the last one ends.
    [[nodiscard]] lp::benders::Split split() const { return lp::benders::split(program, firstTimeVariable(), cost); }

private:
    void addCustomer(int stop, const Job& job);
    /// A new variable of at most `most`, which is 0 unless the slack is. The slack is never above `reach`. Returns it
    /// and the binary that is 1 where it may be positive.
    std::pair<lp::Sum, lp::Sum> addMultiplier(double most, const lp::Sum& slack, double offset, double reach);
};

} // namespace routewright::flexible
