#include "exact/cuts/subset_rows.h"

#include "search/random.h"

#include <algorithm>
#include <map>

namespace routewright::exact {
namespace {

constexpr double leastSubsetViolation = 0.03;

class SubsetSearch {
public:
    SubsetSearch(const Problem& problem, const Flow& flow)
        : problem_(&problem), together_(problem.depot()), routesAt_(problem.depot()), partners_(problem.depot()) {
        for (const Flow::Share& share : flow.shares) {
            if (share.value < 1 - 1e-6) {
                addRoute(share);
            }
        }
        visits_.resize(shares_.size());
        for (int stop = 0; stop < problem.depot(); ++stop) {
            for (int other = 0; other < problem.depot(); ++other) {
                if (other != stop && together_(stop, other) > 0) {
                    partners_[stop].push_back(other);
                }
            }
        }
    }

    /// Every two stops of a violated triple share a route.
    void tryAllTriples() {
        for (int first = 0; first < problem_->depot(); ++first) {
            const auto later = std::span(std::ranges::upper_bound(partners_[first], first), partners_[first].end());
            for (size_t index = 0; index < later.size(); ++index) {
                const int second = later[index];
                const double ofPair = enter(first) + enter(second);
                for (const int third : later.subspan(index + 1)) {
                    if (together_(first, second) + together_(first, third) + together_(second, third) >
                        1 + leastSubsetViolation) {
                        consider({first, second, third}, ofPair + gainOf(third));
                    }
                }
                leave(first);
                leave(second);
            }
        }
    }

    /// From random chains of partners, swapping one stop at a time while that helps.
    void climbToQuintuples() {
        search::Random random(shares_.size());
        for (int attempt = 0; attempt < 3 * problem_->depot(); ++attempt) {
            std::vector<int> stops{attempt / 3};
            for (int draw = 0; draw < 20 && stops.size() < 5 && !partners_[stops.back()].empty(); ++draw) {
                if (const int next = random.among(partners_[stops.back()]); !std::ranges::contains(stops, next)) {
                    stops.push_back(next);
                }
            }
            if (stops.size() == 5) {
                const double value = climb(stops);
                std::ranges::sort(stops);
                consider(std::move(stops), value);
            }
        }
    }

    [[nodiscard]] std::vector<Row> rows(int most) const {
        std::vector<std::pair<double, const std::vector<int>*>> ranked;
        for (const auto& [stops, violation] : found_) {
            // Five stops need more memory, which slows the labelling.
            ranked.emplace_back(stops.size() == 3 ? violation : violation * 0.8, &stops);
        }
        std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
        // Cuts on the same stops mostly say the same.
        constexpr int mostOnAStop = 4;
        std::vector<int> uses(problem_->depot());
        std::vector<Row> rows;
        for (const auto& [violation, stops] : ranked) {
            if (std::ssize(rows) < most &&
                std::ranges::all_of(*stops, [&](int stop) { return uses[stop] < mostOnAStop; })) {
                std::ranges::for_each(*stops, [&](int stop) { ++uses[stop]; });
                rows.push_back(rowOn(*stops));
            }
        }
        return rows;
    }

private:
    void addRoute(const Flow::Share& share) {
        std::vector<int> served;
        for (const int stop : share.column->stops) {
            if (problem_->taskServedAt(stop) && !std::ranges::contains(served, stop)) {
                served.push_back(stop);
                routesAt_[stop].push_back(static_cast<int>(shares_.size()));
            }
        }
        for (const int stop : served) {
            for (const int other : served) {
                together_(stop, other) += share.value;
            }
        }
        shares_.push_back(share);
    }

    /// What the stop would add to the row's value.
    [[nodiscard]] double gainOf(int stop) const {
        double gain = 0;
        for (const int route : routesAt_[stop]) {
            gain += (visits_[route] & 1) * shares_[route].value;
        }
        return gain;
    }

    double enter(int stop) {
        const double gain = gainOf(stop);
        std::ranges::for_each(routesAt_[stop], [&](int route) { ++visits_[route]; });
        return gain;
    }

    void leave(int stop) {
        std::ranges::for_each(routesAt_[stop], [&](int route) { --visits_[route]; });
    }

    double climb(std::vector<int>& stops) {
        std::ranges::for_each(stops, [&](int stop) { enter(stop); });
        for (size_t index = 0, fruitless = 0; fruitless < stops.size(); index = (index + 1) % stops.size()) {
            leave(stops[index]);
            double best = gainOf(stops[index]);
            ++fruitless;
            for (const size_t step : {size_t{1}, stops.size() - 1}) {
                for (const int other : partners_[stops[(index + step) % stops.size()]]) {
                    if (const double gain = gainOf(other); gain > best + 1e-6 && !std::ranges::contains(stops, other)) {
                        best = gain;
                        stops[index] = other;
                        fruitless = 0;
                    }
                }
            }
            enter(stops[index]);
        }
        double value = 0;
        for (const int stop : stops) {
            leave(stop);
            value += gainOf(stop);
        }
        return value;
    }

    void consider(std::vector<int> stops, double value) {
        if (const double violation = value - mostPairsIn(stops); violation > leastSubsetViolation) {
            found_.emplace(std::move(stops), violation);
        }
    }

    [[nodiscard]] static double mostPairsIn(std::span<const int> stops) {
        return (static_cast<double>(stops.size()) - 1) / 2;
    }

    [[nodiscard]] Row rowOn(const std::vector<int>& subset) const {
        Row row{.kind = Row::Kind::Subset,
                .bounds = {.upper = mostPairsIn(subset)},
                .subset = subset,
                .memory = setOf(subset, problem_->vertexCount())};
        for (const Flow::Share& share : shares_) {
            const std::vector<int>& stops = share.column->stops;
            std::vector<int> visits;
            for (int position = 0; position < std::ssize(stops); ++position) {
                if (std::ranges::contains(subset, stops[position])) {
                    visits.push_back(position);
                }
            }
            // Of three visits, either two will do.
            const size_t first = visits.size() == 3 && visits[2] - visits[1] < visits[1] - visits[0] ? 1 : 0;
            for (size_t pair = first; pair + 1 < visits.size(); pair += 2) {
                for (int position = visits[pair]; position < visits[pair + 1]; ++position) {
                    row.memory[stops[position]] = 1;
                }
            }
        }
        return row;
    }

    const Problem* problem_;
    std::vector<Flow::Share> shares_;
    Matrix<double> together_; ///< How much of the flow serves both stops.
    std::vector<std::vector<int>> routesAt_;
    std::vector<std::vector<int>> partners_;
    std::vector<int> visits_; ///< Of each route, to the stops that have entered.
    std::map<std::vector<int>, double> found_;
};

} // namespace

std::vector<Row> findSubsetRows(const Problem& problem, const Flow& flow, int most) {
    SubsetSearch search(problem, flow);
    search.tryAllTriples();
    search.climbToQuintuples();
    return search.rows(most);
}

} // namespace routewright::exact
