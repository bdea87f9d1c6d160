#include "solver/week/search/week_pool.h"

#include "lp/binary_program.h"
#include "search/keys.h"

#include <map>
#include <set>

namespace routewright::week {
namespace {

using search::Assignment;

/// A driver's week is one tour, whose type is the week's.
Assignment asParts(const Week& week, const Assignment& plan) {
    if (!week.hasLimits()) {
        return plan;
    }
    std::map<int, Tour> weeks;
    for (const Tour& tour : plan.tours) {
        Tour& whole = weeks[tour.driver];
        whole.type = week.drivers()[tour.driver].vehicleType;
        whole.stops.insert(whole.stops.end(), tour.stops.begin(), tour.stops.end());
        whole.cost += tour.cost;
        std::ranges::copy(tour.confinements, std::back_inserter(whole.confinements));
    }
    Assignment parts{.score = plan.score};
    std::ranges::move(weeks | std::views::values, std::back_inserter(parts.tours));
    return parts;
}

/// The first route of a driver's week bears all its cost.
Assignment asRoutes(const Week& week, std::span<const Tour* const> parts) {
    Assignment plan{.score = {}};
    std::set<std::pair<int, int>> taken;
    for (const Tour* part : parts) {
        const int day = week.hasLimits() ? none : week.dayOf(part->stops.front());
        int driver = 0;
        while ((day == none ? week.drivers()[driver].vehicleType : week.typeOf(driver, day)) != part->type ||
               !taken.emplace(driver, day).second) {
            ++driver;
        }
        Cost cost = part->cost;
        plan.score.cost += cost;
        for (const auto stops :
             part->stops | std::views::chunk_by([&](int a, int b) { return week.dayOf(a) == week.dayOf(b); })) {
            plan.tours.push_back({week.typeOf(driver, week.dayOf(stops.front())),
                                  {stops.begin(), stops.end()},
                                  std::exchange(cost, {}),
                                  driver});
            std::ranges::copy_if(
                part->confinements, std::back_inserter(plan.tours.back().confinements),
                [&](const search::Confinement& own) { return std::ranges::contains(stops, own.stop); });
        }
    }
    return plan;
}

/// A row for each customer or visit, then for each vehicle type, and then for the number of parts.
class Partitioning {
public:
    explicit Partitioning(const Week& week) : week_(&week), rowOfTask_(week.instance().tasks.size()) {
        std::map<int, int> rowOfSite;
        for (int task = 0; task < std::ssize(rowOfTask_); ++task) {
            const int site = week.siteOf(week.instance().tasks[task].delivery);
            rowOfTask_[task] = rowOfSite.emplace(week.hasLimits() ? site : task, rowOfSite.size()).first->second;
        }
        program.rows.assign(rowOfSite.size(), {.lower = 1, .upper = 1});
        firstTypeRow_ = static_cast<int>(program.rows.size());
        const auto types = week.hasLimits() ? week.vehicleTypes().size() : week.instance().types.size();
        for (size_t type = 0; type < types; ++type) {
            const int count = week.hasLimits() ? week.vehicleTypes()[type].size : week.instance().types[type].count;
            program.rows.push_back({.upper = static_cast<double>(count), .branchFirst = true});
        }
        partsRow_ = static_cast<int>(program.rows.size());
        program.rows.push_back({.upper = static_cast<double>(rowOfTask_.size()), .branchFirst = true});
    }

    void add(const Tour& part, bool isKnown) {
        std::set<int> rows{firstTypeRow_ + part.type, partsRow_};
        for (const int stop : part.stops) {
            rows.insert(rowOfTask_[week_->instance().stops[stop].task]);
        }
        add({.cost = part.cost.value, .rows = {rows.begin(), rows.end()}}, isKnown);
    }

    /// A chosen pattern covers the visits that it does without, and leaves the others to the routes.
    void addPatterns() {
        for (const search::Alternatives& own : week_->instance().alternatives) {
            program.rows.push_back({.lower = 1, .upper = 1});
            for (const Option option : own.options) {
                lp::Column column{.rows = {static_cast<int>(program.rows.size()) - 1}};
                std::ranges::copy_if(own.tasks, std::back_inserter(column.rows),
                                     [&](int task) { return (option & week_->bitOf(task)) == 0; });
                add(std::move(column), true);
            }
        }
    }

    lp::BinaryProgram program;

private:
    void add(lp::Column column, bool isKnown) {
        program.knownColumns.insert(program.knownColumns.end(), isKnown ? 1 : 0,
                                    static_cast<int>(program.columns.size()));
        program.columns.push_back(std::move(column));
    }

    const Week* week_;
    std::vector<int> rowOfTask_;
    int firstTypeRow_ = 0;
    int partsRow_ = 0;
};

} // namespace

bool WeekPool::suits(const Week& week) {
    return (!week.hasLimits() || week.limits().drivers == 1) &&
           std::ranges::all_of(week.instance().tasks, &search::Task::required);
}

void WeekPool::takeTouched(const MultiDaySolution& solution, Cost merit) {
    const auto take = [&](int type, int firstSlot, int endSlot) {
        part_.type = type;
        part_.cost = {};
        part_.stops.clear();
        part_.confinements.clear();
        for (int slot = firstSlot; slot < endSlot; ++slot) {
            solution.route(slot).appendStops(part_.stops, 1, solution.route(slot).last());
            part_.cost += solution.costOf(slot);
            if (const search::Confinement own = solution.times(slot).confinement; own.stop != none) {
                part_.confinements.push_back(own);
            }
        }
        if (!part_.stops.empty()) {
            pool_.offer(search::routeKey(type, part_.stops), part_.cost, merit, [&] { return part_; });
        }
    };
    drivers_.clear();
    for (const int slot : solution.touchedSlots()) {
        if (const int driver = solution.driverOf(slot); !week_->hasLimits() && !solution.breaksOwnRules(slot)) {
            take(solution.route(slot).type(), slot, slot + 1);
        } else if (week_->hasLimits() && drivers_.insert(driver) && solution.keepsRulesAllWeek(driver)) {
            take(week_->drivers()[driver].vehicleType, solution.slotOf(driver, 0), solution.slotOf(driver + 1, 0));
        }
    }
}

std::optional<Assignment> WeekPool::recombine(search::RoutePool& pool, const Assignment& incumbent, size_t mostParts,
                                              const std::function<bool()>& mustStop) const {
    if (incumbent.score.missing > 0) {
        return std::nullopt;
    }
    Partitioning partitioning(*week_);
    std::vector<const Tour*> parts;
    for (const auto [part, isPromising] : pool.shortlist(asParts(*week_, incumbent), mostParts)) {
        partitioning.add(*parts.emplace_back(part), isPromising);
    }
    if (!week_->hasLimits()) {
        partitioning.addPatterns();
    }
    const std::optional<std::vector<int>> chosen = lp::searchBelow(
        partitioning.program,
        {.cutoff = incumbent.score.cost.value, .mostColumns = 2000, .mostNodes = 200, .mustStop = mustStop});
    return chosen.transform([&](const std::vector<int>& columns) {
        std::vector<const Tour*> own;
        for (const int column : columns | std::views::filter([&](int one) { return one < std::ssize(parts); })) {
            own.push_back(parts[column]);
        }
        return asRoutes(*week_, own);
    });
}

} // namespace routewright::week
