#include "search/route_pool.h"

#include "lp/binary_program.h"
#include "search/keys.h"
#include "search/trips.h"

#include <algorithm>
#include <map>
#include <unordered_set>
#include <vector>

namespace routewright::search {

namespace {

/// Of the value of a cooling's best plan, in the merit of its routes.
constexpr double forgivenShare = 0.8;

lp::Column columnOf(const Instance& instance, const Tour& tour, std::vector<int> fleetRows) {
    lp::Column column{.cost = tour.cost.value, .rows = std::move(fleetRows)};
    for (const int stop : tour.stops) {
        if (instance.taskOf(stop).delivery == stop) {
            column.rows.push_back(instance.stops[stop].task);
        }
    }
    return column;
}

/// Of each urgency, no more required tasks may be left out than the incumbent leaves.
std::map<Urgency, int> addMissingRows(lp::BinaryProgram& program, const Instance& instance,
                                      const Assignment& incumbent) {
    std::vector<bool> isServed(instance.stops.size());
    for (const int stop : incumbent.tours | std::views::transform(&Tour::stops) | std::views::join) {
        isServed[stop] = true;
    }
    std::map<Urgency, int> rows;
    for (const Task& task : instance.tasks) {
        if (task.required && !isServed[task.delivery]) {
            const auto [row, isNew] = rows.emplace(task.urgency, static_cast<int>(program.rows.size()));
            program.rows.resize(program.rows.size() + (isNew ? 1 : 0));
            ++program.rows[row->second].upper;
        }
    }
    return rows;
}

} // namespace

void RoutePool::takeFrom(RoutePool& other) {
    const Cost forgiven = other.entries_.empty() ? Cost() : other.meritOfRank(0) * forgivenShare;
    for (auto& [key, entry] : other.entries_) {
        offer(key, entry.tour.cost, entry.merit - forgiven, [&tour = entry.tour] { return std::move(tour); });
    }
    other.entries_.clear();
}

RoutePool RoutePool::trips(const Instance& instance) const {
    RoutePool pool;
    pool.holdsTrips_ = true;
    for (const Entry& entry : entries_ | std::views::values) {
        for (Tour& trip : tripsOf(instance, entry.tour)) {
            pool.offer(routeKey(trip.type, trip.stops), trip.cost, entry.merit, [&] { return std::move(trip); });
        }
    }
    return pool;
}

Cost RoutePool::meritOfRank(size_t rank) const {
    if (rank >= entries_.size()) {
        return Cost::unlimited();
    }
    std::vector<Cost> merits;
    merits.reserve(entries_.size());
    for (const auto& [key, entry] : entries_) {
        merits.push_back(entry.merit);
    }
    std::nth_element(merits.begin(), merits.begin() + static_cast<std::ptrdiff_t>(rank), merits.end());
    return merits[rank];
}

void RoutePool::trim() {
    std::erase_if(entries_,
                  [limit = meritOfRank(keptRoutes)](const auto& keyed) { return keyed.second.merit >= limit; });
}

std::vector<RoutePool::Candidate> RoutePool::shortlist(const Assignment& incumbent, size_t mostRoutes) {
    trim();
    std::unordered_set<std::uint64_t> incumbentKeys;
    for (const Tour& tour : incumbent.tours) {
        if (!tour.stops.empty()) {
            const std::uint64_t key = routeKey(tour.type, tour.stops);
            offer(key, tour.cost, incumbent.score.cost * (1 - forgivenShare), [&] { return tour; });
            incumbentKeys.insert(key);
        }
    }
    const Cost firstMerit = meritOfRank(1500);
    const Cost lastMerit = meritOfRank(mostRoutes);
    std::vector<Candidate> candidates;
    for (const auto& [key, entry] : entries_) {
        if (const bool isIncumbent = incumbentKeys.contains(key); isIncumbent || entry.merit <= lastMerit) {
            candidates.push_back({&entry.tour, isIncumbent || entry.merit < firstMerit});
        }
    }
    return candidates;
}

std::optional<Assignment> RoutePool::recombine(const Instance& instance, const Assignment& incumbent, size_t mostRoutes,
                                               const std::function<bool()>& mustStop) {
    const int taskCount = static_cast<int>(instance.tasks.size());
    lp::BinaryProgram program{.rows = std::vector<lp::Range>(taskCount, {.lower = 1, .upper = 1})};
    for (int index = 0; const VehicleType& type : instance.types) {
        // Many more trips than the incumbent's would not fit into the day.
        const auto most = holdsTrips_ && type.mostReloads > 0
                              ? std::ranges::count(incumbent.tours, index, &Tour::type) + 1
                              : type.count;
        ++index;
        program.rows.push_back({.lower = 0, .upper = static_cast<double>(most), .branchFirst = true});
    }
    // Without it, the relaxation saves by using a fraction of a vehicle.
    const int routesRow = static_cast<int>(program.rows.size());
    program.rows.push_back({.lower = static_cast<double>(std::min(instance.fewestRoutes, incumbent.routeCount())),
                            .upper = static_cast<double>(taskCount),
                            .branchFirst = true});
    const std::map<Urgency, int> missingRows = addMissingRows(program, instance, incumbent);

    std::vector<const Tour*> tours;
    for (const auto [tour, isPromising] : shortlist(incumbent, mostRoutes)) {
        if (isPromising) {
            program.knownColumns.push_back(static_cast<int>(tours.size()));
        }
        program.columns.push_back(columnOf(instance, *tour, {taskCount + tour->type, routesRow}));
        tours.push_back(tour);
    }
    for (int task = 0; task < taskCount; ++task) {
        if (const Task& details = instance.tasks[task]; !details.required) {
            program.columns.push_back({.cost = details.omissionCost.value, .rows = {task}});
        } else if (const auto row = missingRows.find(details.urgency); row != missingRows.end()) {
            program.columns.push_back({.cost = details.omissionCost.value, .rows = {task, row->second}});
        }
    }

    for (auto column = std::ssize(tours); column < std::ssize(program.columns); ++column) {
        program.knownColumns.push_back(static_cast<int>(column));
    }

    const std::optional<std::vector<int>> chosen = lp::searchBelow(
        program, {.cutoff = incumbent.score.cost.value, .mostColumns = 2000, .mostNodes = 200, .mustStop = mustStop});
    if (!chosen) {
        return std::nullopt;
    }
    Assignment result{.score = {}};
    for (const int column : *chosen) {
        result.score.cost += Cost(program.columns[column].cost);
        const auto& rows = program.columns[column].rows;
        result.score.missing += column < std::ssize(tours) ? 0 : instance.tasks[rows.front()].weightIfMissing();
        if (column < std::ssize(tours)) {
            result.tours.push_back(*tours[column]);
        }
    }
    return result;
}

} // namespace routewright::search
