#include "exact/branch_candidates.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace routewright::exact {
namespace {

double fractionality(double value) {
    return std::abs(value - std::round(value));
}

/// Candidates of one kind, each named by two numbers until it is chosen.
class Shortlist {
public:
    void consider(double value, int first, int second = 0, double weight = 1) {
        if (fractionality(value) > 1e-6) {
            entries_.push_back({weight * fractionality(value), value, first, second});
        }
    }

    template <class RowOf>
    void appendBest(std::vector<BranchCandidate>& candidates, int most, RowOf rowOf) {
        std::ranges::stable_sort(entries_, std::greater(), &Entry::merit);
        entries_.resize(std::min<size_t>(entries_.size(), most));
        for (const Entry& entry : entries_) {
            candidates.push_back({rowOf(entry.first, entry.second), entry.value});
        }
    }

private:
    struct Entry {
        double merit;
        double value;
        int first;
        int second;
    };

    std::vector<Entry> entries_;
};

ArcSet arc(int from, int to, int vertexCount) {
    return {setOf(std::array{from}, vertexCount), setOf(std::array{to}, vertexCount)};
}

void appendVehicleTypeChoices(std::vector<BranchCandidate>& candidates, const Problem& problem, const Flow& flow,
                              int most) {
    std::vector<double> routes(problem.vehicleTypes.size());
    std::vector visits(problem.vehicleTypes.size(), std::vector<double>(problem.depot()));
    for (const auto& [column, value] : flow.shares) {
        routes[column->vehicleType] += value;
        for (const int stop : column->stops) {
            visits[column->vehicleType][stop] += value;
        }
    }
    Shortlist counts;
    Shortlist assignments;
    counts.consider(std::ranges::fold_left(routes, 0.0, std::plus()), anyVehicleType, 0, 100);
    for (int vehicleType = 0; routes.size() > 1 && vehicleType < std::ssize(routes); ++vehicleType) {
        counts.consider(routes[vehicleType], vehicleType);
        for (const Task& task : problem.tasks) {
            assignments.consider(visits[vehicleType][task.stop], task.stop, vehicleType);
        }
    }
    counts.appendBest(candidates, most,
                      [&](int vehicleType, int /*none*/) { return routeCount(vehicleType, problem.vertexCount()); });
    assignments.appendBest(candidates, most, [&](int stop, int vehicleType) {
        return entriesInto(std::array{stop}, problem.vertexCount(), vehicleType);
    });
}

} // namespace

Row BranchCandidate::down() const {
    Row row = count;
    row.bounds = {.upper = std::floor(value)};
    return row;
}

Row BranchCandidate::up() const {
    Row row = count;
    row.bounds = {.lower = std::ceil(value)};
    return row;
}

std::vector<BranchCandidate> branchCandidates(const Problem& problem, const Flow& flow, int mostEdges) {
    const int vertices = problem.vertexCount();
    const int mostOthers = 1 + (mostEdges / 4);
    std::vector<BranchCandidate> candidates;
    const std::vector<Row> own = problem.branchings ? problem.branchings(flow) : std::vector<Row>();
    Shortlist models;
    for (int index = 0; index < std::ssize(own); ++index) {
        models.consider(flow.valueOf(own[index]), index);
    }
    models.appendBest(candidates, mostEdges, [&](int index, int /*none*/) { return own[index]; });
    appendVehicleTypeChoices(candidates, problem, flow, mostOthers);

    Shortlist omissions;
    for (int task = 0; task < problem.taskCount(); ++task) {
        omissions.consider(flow.omissions[task], task);
    }
    omissions.appendBest(candidates, mostOthers, [](int task, int /*none*/) { return Row{.omissions = {{task, 1}}}; });

    // Both directions at once, or a symmetric problem would just turn the route round. Long edges decide more.
    const Matrix<double> costs = problem.leastCosts();
    Shortlist edges;
    Shortlist arcs;
    for (int from = 0; from < vertices; ++from) {
        for (int to = 0; to < from; ++to) {
            const double length = from == problem.depot() ? 0 : std::min(costs(from, to), costs(to, from));
            edges.consider(flow.arcs(from, to) + flow.arcs(to, from), from, to, std::sqrt(length + 1e-9));
            arcs.consider(flow.arcs(from, to), from, to);
        }
    }
    edges.appendBest(candidates, mostEdges,
                     [&](int from, int to) { return Row{.arcs = {arc(from, to, vertices), arc(to, from, vertices)}}; });
    arcs.appendBest(candidates, candidates.empty() ? mostOthers : 0,
                    [&](int from, int to) { return Row{.arcs = {arc(from, to, vertices)}}; });
    return candidates;
}

} // namespace routewright::exact
