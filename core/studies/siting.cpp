#include "studies/siting.h"

#include "domain/wording.h"
#include "io/table_editor.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"

#include <map>
#include <numeric>
#include <utility>

namespace routewright::studies {
namespace {

constexpr std::string_view bestWord = "best ";

int callsAt(const Plan& plan, const std::string& recharger) {
    return static_cast<int>(std::ranges::count(plan.routes | std::views::transform(&Route::events) | std::views::join,
                                               recharger, &Event::at));
}

/// A site may be worth nothing alone and much in a chain, which the plan with all of them shows.
Sites worthTrying(const Scenario& scenario, Sites open, const std::map<int, Gain>& gains, const Plan& withAll) {
    constexpr size_t mostByEach = 3;
    const auto callsOf = [&](int site) { return callsAt(withAll, scenario.rechargers[site].id); };
    std::ranges::stable_sort(open, std::greater(), [&](int site) { return std::pair(gains.at(site), callsOf(site)); });
    if (open.size() > 2 * mostByEach) {
        std::ranges::stable_sort(open | std::views::drop(mostByEach), std::greater(), callsOf);
        open.resize(2 * mostByEach);
    }
    return open;
}

} // namespace

Sites candidatesIn(const Scenario& scenario) {
    Sites sites(scenario.rechargers.size());
    std::ranges::iota(sites, 0);
    if (std::ranges::contains(scenario.rechargers, 0, &Recharger::plugs)) {
        std::erase_if(sites, [&](int row) { return scenario.rechargers[row].plugs > 0; });
    }
    return sites;
}

TableSet withSites(const Scenario& scenario, const Sites& built) {
    TableEditor rechargers(scenario.tables, TableKind::Rechargers);
    std::set<int> unbuilt;
    for (const int row : candidatesIn(scenario)) {
        if (!std::ranges::contains(built, row)) {
            unbuilt.insert(row);
        } else if (scenario.rechargers[row].plugs == 0) {
            rechargers.set(row, "plugs", "");
        }
    }
    rechargers.removeRows(unbuilt);
    return std::move(rechargers).finish();
}

std::optional<Sites> sitesNamed(const Scenario& scenario, std::string_view value) {
    const Sites candidates = candidatesIn(scenario);
    if (value == "none" || value == "all") {
        return value == "all" ? candidates : Sites();
    }
    Sites sites;
    for (const std::string_view name : splitAtAny(value, "|")) {
        const auto found = std::ranges::find_if(candidates, [&](int row) {
            return name == valueFor(scenario, {row}) || name == "#" + std::to_string(row + 1);
        });
        if (found == candidates.end()) {
            return std::nullopt;
        }
        sites.push_back(*found);
    }
    return sites;
}

std::string valueFor(const Scenario& scenario, const Sites& sites) {
    const auto nameOf = [&](int row) {
        const std::string& id = scenario.rechargers[row].id;
        const bool isPlain = id.find_first_of(",|=#") == std::string::npos && id != "none" && id != "all" &&
                             id != "same" && !bestCountIn(id);
        return isPlain ? id : "#" + std::to_string(row + 1);
    };
    return sites.empty() ? "none" : joined(sites | std::views::transform(nameOf), "|");
}

std::optional<int> bestCountIn(std::string_view value) {
    const double count = value.starts_with(bestWord) ? parseNumber(value.substr(bestWord.size())).value_or(0) : 0;
    return count >= 1 && count < 1e6 ? std::optional(static_cast<int>(count)) : std::nullopt;
}

std::vector<std::string> sitingValues(const Scenario& scenario) {
    constexpr size_t mostAdded = 5;
    const Sites candidates = candidatesIn(scenario);
    std::vector<std::string> values{"none"};
    for (const int row : candidates) {
        values.push_back(valueFor(scenario, {row}));
    }
    for (size_t count = 1; count <= mostAdded && count < candidates.size(); ++count) {
        values.push_back(std::string(bestWord) + std::to_string(count));
    }
    values.emplace_back("all");
    return values;
}

Gain gainOf(const Plan& plan, const Plan& before, std::span<const std::string> added) {
    const auto leftOverIn = [](const Plan& own) {
        return static_cast<int>(std::ranges::count(own.unserved, Outcome::Unserved, &Leftover::outcome));
    };
    const bool isUsed = std::ranges::any_of(added, [&](const std::string& id) { return callsAt(plan, id) > 0; });
    return isUsed ? Gain{leftOverIn(before) - leftOverIn(plan), before.objective - plan.objective} : Gain();
}

std::optional<Sites> bestSites(const Scenario& scenario, int count, const PlanWithSites& planWith) {
    Sites open = candidatesIn(scenario);
    Sites built;
    std::optional<Plan> plan = planWith(built, std::nullopt);
    const std::optional<Plan> withAll = planWith(open, built);
    std::map<int, Gain> gains; // As last measured.
    while (plan && withAll && std::ssize(built) < count && !open.empty()) {
        const Plan before = *plan;
        plan.reset();
        std::pair<Gain, int> most;
        int best = 0;
        for (const int site : built.empty() ? open : worthTrying(scenario, open, gains, *withAll)) {
            Sites more = built;
            more.push_back(site);
            std::optional<Plan> tried = planWith(more, built);
            if (!tried) {
                return std::nullopt;
            }
            const std::string& id = scenario.rechargers[site].id;
            gains[site] = gainOf(*tried, before, {&id, 1});
            if (const std::pair merit(gains[site], callsAt(*withAll, id)); !plan || merit > most) {
                std::tie(plan, most, best) = std::tuple(std::move(tried), merit, site);
            }
        }
        built.push_back(best);
        std::erase(open, best);
    }
    return plan && withAll ? std::optional(built) : std::nullopt;
}

} // namespace routewright::studies
