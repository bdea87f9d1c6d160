#include "studies/catalogue.h"

#include "rules/all.h"
#include "studies/siting.h"
#include "studies/strictness.h"

namespace routewright::studies {
namespace {

struct Entry {
    const Feature* feature;         ///< Null for a study of any scenario.
    std::optional<ModelKind> model; ///< Which has it even without the feature.
    std::string_view name;
    std::string_view title;
    std::array<std::string_view, 2> axes;
};

using enum ModelKind;

constexpr auto entries = std::to_array<Entry>({
    {&rules::battery,
     Longhaul,
     "electric",
     "Which routes can go electric?",
     {"battery=75%,100%,150%", "electric=0%,25%,50%,75%,100%"}},
    {&rules::battery, Longhaul, "rechargers", "Where should rechargers stand?", {"sites=all"}},
    {&rules::battery, Longhaul, "battery", "Battery size", {"battery=50%,75%,100%,150%,200%"}},
    {&rules::battery, Longhaul, "outsourcing", "With and without carriers", {"carrier_cost=same,none"}},
    {&rules::consistency,
     Consistent,
     "consistency",
     "The price of consistency",
     {"consistency=none,2/none,1/none,1/120,1/60,1/30,1/15"}},
    {&rules::consistency,
     Consistent,
     "drivers-novelty",
     "Drivers per customer against route novelty",
     {"max_drivers_per_customer=1,2,3", "max_route_novelty=0.6,0.7,0.8,1"}},
    {&rules::consistency, Consistent, "spread", "Arrival spread", {"max_arrival_spread=15,30,60,120,none"}},
    {&rules::loading,
     Crowd,
     "fleet-mix",
     "Vans against occasional drivers",
     {"drivers[own].count=0%,50%,100%", "drivers[occasional].count=25%,50%,100%"}},
    {&rules::loading, Crowd, "depots", "Depots and their stock", {"depots=25%,50%,100%", "stock=25%,50%,100%"}},
    {&rules::discounts,
     Flexible,
     "discounts",
     "Price and amount of flexibility",
     {"flex_price=50%,100%,200%,400%", "max_flex=50%,100%,200%"}},
    {&rules::waves, Dispatch, "riders", "Number of riders", {"count=60%,80%,100%,120%,140%"}},
    {&rules::waves, Dispatch, "interval", "Minutes between waves", {"wave_interval=5,10,15,20"}},
    {&rules::waves, Dispatch, "history", "Amount of history", {"history=0%,10%,50%,100%"}},
    {&rules::waves, Dispatch, "postponing", "Postponing orders, with hindsight", {"postpone=no,yes"}},
    {nullptr, {}, "fleet-size", "Fleet size", {"count=60%,80%,100%,120%"}},
    {nullptr, {}, "capacity", "Vehicle capacity", {"capacity=75%,100%,125%,150%"}},
});

} // namespace

std::vector<Study> studiesFor(const Scenario& scenario) {
    const ModelKind model = scenario.settings.model;
    std::vector<Study> studies;
    for (const Entry& entry : entries) {
        const bool applies = entry.model.value_or(model) == model ||
                             (model != Dispatch && (entry.feature->isIn(scenario) ||
                                                    (entry.name == consistencyKey && rules::patterns.isIn(scenario))));
        if (!applies || (model == Dispatch && entry.name == "fleet-size")) {
            continue;
        }
        Study study{entry.name, entry.title};
        for (const std::string_view text : entry.axes) {
            if (const std::expected<Axis, Problem> axis = parseAxis(text)) {
                study.axes.push_back(axis->key == sitesKey ? Axis{axis->key, sitingValues(scenario)} : *axis);
            }
        }
        if (std::ranges::all_of(study.axes, [&](const Axis& axis) {
                return varied(scenario, axis.key, axis.values.back()).has_value();
            })) {
            studies.push_back(std::move(study));
        }
    }
    return studies;
}

} // namespace routewright::studies
