#include "studies/results.h"

#include "domain/names.h"
#include "domain/wording.h"

namespace routewright::studies {
namespace {

std::vector<std::string> figuresOf(const Point& point) {
    const Plan& plan = point.plan;
    const auto countOf = [&](Outcome outcome) {
        return std::to_string(std::ranges::count(plan.unserved, outcome, &Leftover::outcome));
    };
    return {std::string(wordFor(plan.status)),
            numberText(point.objective, 4),
            plan.bound ? numberText(*plan.bound, 4) : "",
            std::to_string(plan.routes.size()),
            numberText(point.distance.value, 2),
            countOf(Outcome::Unserved),
            countOf(Outcome::Outsourced),
            countOf(Outcome::Declined),
            numberText(plan.seconds, 2),
            point.file,
            plan.boundNote};
}

/// Its rechargers, what they gain, and for a candidate alone its rank.
std::vector<std::string> siteCellsOf(const Scenario& base, const SiteRanking& ranking, int point) {
    for (const std::vector<SiteResult>* list : {&ranking.alone, &ranking.together}) {
        if (const auto found = std::ranges::find(*list, point, &SiteResult::point); found != list->end()) {
            return {valueFor(base, found->sites), numberText(found->gain.saving, 2), std::to_string(found->gain.jobs),
                    list == &ranking.alone ? std::to_string(found - list->begin() + 1) : ""};
        }
    }
    return std::vector<std::string>(4);
}

} // namespace

std::optional<SiteRanking> siteRankingOf(const Scenario& base, const std::vector<Axis>& axes,
                                         const std::vector<Point>& points) {
    if (axes.size() != 1 || axes.front().key != sitesKey || points.empty() || points.front().values.front() != "none" ||
        !points.front().scenario) {
        return std::nullopt;
    }
    SiteRanking ranking;
    Sites order;
    for (int index = 1; index < std::ssize(points); ++index) {
        const Point& point = points[index];
        if (!point.scenario) {
            continue;
        }
        const bool isAlone =
            sitesNamed(base, point.values.front()).value_or(Sites()).size() == 1 && point.values.front() != "all";
        Sites sites = candidatesIn(base);
        std::erase_if(sites, [&](int row) {
            return !std::ranges::contains(point.scenario->rechargers, base.rechargers[row].id, &Recharger::id);
        });
        std::ranges::stable_sort(sites, {}, [&](int row) { return std::ranges::find(order, row); });
        order = isAlone ? order : sites;
        std::vector<std::string> ids;
        std::ranges::transform(sites, std::back_inserter(ids), [&](int row) { return base.rechargers[row].id; });
        (isAlone ? ranking.alone : ranking.together)
            .push_back({index, sites, gainOf(point.plan, points.front().plan, ids)});
    }
    std::ranges::stable_sort(ranking.alone, std::greater(), &SiteResult::gain);
    return ranking;
}

Table resultsTable(const Scenario& base, const std::vector<Axis>& axes, const std::vector<Point>& points) {
    std::vector<std::string> header;
    std::ranges::transform(axes, std::back_inserter(header), &Axis::key);
    header.insert(header.end(), {"status", "objective", "bound", "routes", "distance", "unserved", "outsourced",
                                 "declined", "seconds", "project", "note"});
    const size_t usualColumns = header.size();
    const bool hasFleets = std::ranges::any_of(base.drivers, &Driver::isElectric) || base.hasCo2();
    if (hasFleets) {
        header.insert(header.end(), {"electric_share", "co2"});
    }
    const std::optional<SiteRanking> ranking = siteRankingOf(base, axes, points);
    if (ranking) {
        header.insert(header.end(), {"built", "saving", "more_jobs", "rank"});
    }
    Table table("results.csv", header);
    for (int index = 0; const Point& point : points) {
        std::vector<std::string> cells = point.values;
        if (point.scenario) {
            std::ranges::move(figuresOf(point), std::back_inserter(cells));
        } else {
            cells.emplace_back(wordFor(Status::NoPlan));
            cells.resize(usualColumns - 1);
            cells.push_back(point.obstacle);
        }
        if (hasFleets) {
            cells.insert(cells.end(), {point.scenario ? numberText(point.electricShare, 4) : "",
                                       point.co2 ? numberText(*point.co2, 1) : ""});
        }
        if (ranking) {
            std::ranges::move(siteCellsOf(base, *ranking, index), std::back_inserter(cells));
        }
        table.addRow(std::move(cells));
        ++index;
    }
    return table;
}

} // namespace routewright::studies
