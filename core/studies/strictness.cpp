#include "studies/strictness.h"

#include "domain/settings_table.h"
#include "domain/vocabulary.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::studies {

std::expected<TableSet, Problem> withConsistency(const Scenario& scenario, const std::string& value) {
    const std::vector<std::string_view> parts =
        splitAtAny(value == "none" ? "none/none" : std::string_view(value), "/");
    if (parts.size() != 2) {
        return std::unexpected(Problem{.message = fmt::format("consistency cannot be {}.", inQuotes(value)),
                                       .remedy = "Give none, or the drivers and the minutes, as in 1/30 or 2/none."});
    }
    TableSet tables = scenario.tables;
    putSetting(tables, "max_drivers_per_customer", std::string(parts[0] == "none" ? "" : parts[0]));
    putSetting(tables, "max_arrival_spread", std::string(parts[1] == "none" ? "" : parts[1]));
    if (value == "none") {
        putSetting(tables, "max_route_novelty", "");
    }
    return tables;
}

bool isLimitOnConsistency(std::string_view key) {
    const SettingInfo* setting = recogniseSetting(key);
    return key == consistencyKey ||
           (setting != nullptr &&
            isAmong(setting->key, "max_arrival_spread max_drivers_per_customer max_route_novelty"));
}

bool isStricter(const ConsistencyLimits& first, const ConsistencyLimits& second) {
    return first != second && first.spread <= second.spread && first.drivers <= second.drivers &&
           first.novelty <= second.novelty;
}

bool isBetter(const Plan& first, const Plan& second) {
    const auto rankOf = [](const Plan& plan) {
        return std::pair(std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome), plan.objective);
    };
    return rankOf(first) < rankOf(second);
}

Plan betterOf(Plan own, const Plan& stricter) {
    if (!isBetter(stricter, own)) {
        return own;
    }
    // A bound is for plans that serve as many jobs.
    const bool keepsBound = own.bound && own.unserved.size() == stricter.unserved.size();
    own.bound = keepsBound ? std::optional(std::min(own.bound.value_or(0), stricter.objective)) : std::nullopt;
    own.status = stricter.status == Status::Partial            ? Status::Partial
                 : keepsBound && own.status == Status::Optimal ? Status::Optimal
                                                               : Status::Feasible;
    own.objective = stricter.objective;
    own.routes = stricter.routes;
    own.unserved = stricter.unserved;
    own.objectiveWithoutUsual.reset();
    own.objectiveDaysAlone =
        own.objectiveDaysAlone.transform([&](double alone) { return std::min(alone, own.objective); });
    return own;
}

} // namespace routewright::studies
