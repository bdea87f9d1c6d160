#include "studies/catalogue.h"

namespace routewright::studies {
namespace {

struct Entry {
    std::optional<ModelKind> model;
    std::string_view name;
    std::string_view title;
    std::array<std::string_view, 2> axes;
};

using enum ModelKind;

constexpr auto entries = std::to_array<Entry>({
    {Longhaul, "battery", "Battery size", {"battery=50%,75%,100%,150%,200%"}},
    {Longhaul, "rechargers", "Number of rechargers", {"rechargers=0%,25%,50%,100%"}},
    {Longhaul, "outsourcing", "With and without carriers", {"carrier_cost=same,none"}},
    {Consistent,
     "drivers-novelty",
     "Drivers per customer against route novelty",
     {"max_drivers_per_customer=1,2,3", "max_route_novelty=0.6,0.7,0.8,1"}},
    {Consistent, "spread", "Arrival spread", {"max_arrival_spread=15,30,60,120,none"}},
    {Crowd,
     "fleet-mix",
     "Vans against occasional drivers",
     {"drivers[own].count=0%,50%,100%", "drivers[occasional].count=25%,50%,100%"}},
    {Crowd, "depots", "Depots and their stock", {"depots=25%,50%,100%", "stock=25%,50%,100%"}},
    {Flexible,
     "discounts",
     "Price and amount of flexibility",
     {"flex_price=50%,100%,200%,400%", "max_flex=50%,100%,200%"}},
    {Dispatch, "riders", "Number of riders", {"count=60%,80%,100%,120%,140%"}},
    {Dispatch, "interval", "Minutes between waves", {"wave_interval=5,10,15,20"}},
    {Dispatch, "history", "Amount of history", {"history=0%,10%,50%,100%"}},
    {Dispatch, "postponing", "Postponing orders, with hindsight", {"postpone=no,yes"}},
    {{}, "fleet-size", "Fleet size", {"count=60%,80%,100%,120%"}},
    {{}, "capacity", "Vehicle capacity", {"capacity=75%,100%,125%,150%"}},
});

} // namespace

std::vector<Study> studiesFor(const Scenario& scenario) {
    const ModelKind model = scenario.settings.model;
    std::vector<Study> studies;
    for (const Entry& entry : entries) {
        if (entry.model.value_or(model) != model || (model == Dispatch && entry.name == "fleet-size")) {
            continue;
        }
        Study study{entry.name, entry.title};
        for (const std::string_view text : entry.axes) {
            if (const std::expected<Axis, Problem> axis = parseAxis(text)) {
                study.axes.push_back(*axis);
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
