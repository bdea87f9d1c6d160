#include "rules/legs/search.h"
#include "rules/pins/search.h"
#include "rules/stock/search.h"
#include "search/rule_worker.h"
#include "solver/workers/crowd.h"
#include "travel/travel.h"

namespace routewright::solver {
namespace {

using TypeSet = std::vector<std::uint8_t>;

TypeSet occasionalTypesIf(bool condition, const Formulation& formulation) {
    TypeSet types;
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        types.push_back(condition && formulation.driverOf(type).isOccasional() ? 1 : 0);
    }
    return types;
}

/// A rule sees the direct legs. Where a call at a depot can mend what it objects to, the loader alone decides.
template <class Rule>
class Waivable : public Rule {
public:
    Waivable(Rule rule, TypeSet exempt) : Rule(std::move(rule)), exempt_(std::move(exempt)) {}

    [[nodiscard]] double excess(int type, const Rule::Summary& route) const {
        return exempt_[type] != 0 ? 0 : Rule::excess(type, route);
    }
    [[nodiscard]] double excessWith(int type, const Rule::Summary& route, const Rule::Summary& stop) const {
        return exempt_[type] != 0 ? 0 : Rule::excessWith(type, route, stop);
    }

private:
    TypeSet exempt_;
};

/// An occasional driver's peak depends on the loading, so only what is loaded there, and what is left at the end,
/// count.
class LateLoadRule : public PeakLoadRule {
public:
    LateLoadRule(const Formulation& formulation, Measure measure)
        : PeakLoadRule(LoadData(formulation, measure)), isOccasional_(occasionalTypesIf(true, formulation)) {}

    [[nodiscard]] double excess(int type, const Summary& route) const {
        return PeakLoadRule::excess(type, relaxed(type, route));
    }
    [[nodiscard]] double excessWith(int type, const Summary& route, const Summary& stop) const {
        return PeakLoadRule::excessWith(type, relaxed(type, route), stop);
    }

private:
    [[nodiscard]] Summary relaxed(int type, Summary route) const {
        route.peak = isOccasional_[type] != 0 ? max(route.fromDepot, route.change) : route.peak;
        return route;
    }

    TypeSet isOccasional_;
};

} // namespace

search::WorkerFactory fullWorkers(const Loader& loader) {
    const Formulation& formulation = loader.formulation();
    const Scenario& scenario = formulation.scenario();
    const bool mayDepotMendTimes =
        scenario.settings.waiting == Waiting::Forbidden ||
        (!detoursNeverPay(scenario) && std::ranges::any_of(formulation.instance().tasks, &search::Task::isPair));
    return workersFor(formulation.instance(),
                      search::Rules(Appraiser(loader), StockRule(formulation),
                                    LateLoadRule(formulation, Measure::Weight),
                                    LateLoadRule(formulation, Measure::Volume),
                                    Waivable(TimeRule(formulation), occasionalTypesIf(mayDepotMendTimes, formulation)),
                                    Waivable(RoadRule(formulation.legs()), occasionalTypesIf(true, formulation)),
                                    LockRule(formulation)));
}

} // namespace routewright::solver
