#include "exact/cuts/set_cuts.h"

#include "exact/cuts/set_growth.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace routewright::exact {
namespace {

constexpr double leastViolation = 0.02;

/// Collects the most violated cuts on sets that the flow holds together.
class SetSearch {
public:
    SetSearch(const Flow& flow, std::span<const int> taskOfStop)
        : flow_(&flow), taskOfStop_(taskOfStop), depot_(flow.arcs.size() - 1), growth_(flow) {}

    /// From each stop, keeping its best cut.
    template <class Pull, class Consider>
    void grow(size_t largest, Pull pull, Consider consider) {
        for (int seed = 0; seed < depot_; ++seed) {
            growth_.from(seed, largest, pull, consider);
            if (auto best = std::exchange(bestOfSeed_, std::nullopt)) {
                found_.insert(std::move(*best));
            }
        }
    }

    /// `weightOf` gives the entries that leaving out a stop's task stands for.
    template <class WeightOf>
    [[nodiscard]] double violation(std::span<const int> stops, double entering, double needed,
                                   WeightOf weightOf) const {
        double left = needed - entering;
        for (size_t index = 0; index < stops.size() && left > leastViolation; ++index) {
            left -= weightOf(stops[index]) * flow_->omissions[taskOfStop_[stops[index]]];
        }
        return left;
    }

    [[nodiscard]] bool isWorthKeeping(double violation) const {
        return violation > (bestOfSeed_ ? bestOfSeed_->second.violation + 1e-6 : leastViolation);
    }

    template <class WeightOf>
    void keep(std::span<const int> stops, double violation, double needed, WeightOf weightOf) {
        Cut cut{.violation = violation, .needed = needed};
        std::vector<int> sorted(stops.begin(), stops.end());
        std::ranges::sort(sorted);
        for (const int stop : sorted) {
            cut.omissions[taskOfStop_[stop]] += weightOf(stop);
        }
        bestOfSeed_ = {std::move(sorted), std::move(cut)};
    }

    [[nodiscard]] std::vector<Row> rows() const {
        constexpr size_t mostCuts = 40;
        std::vector<const Found::value_type*> ranked;
        for (const auto& entry : found_) {
            ranked.push_back(&entry);
        }
        std::ranges::stable_sort(ranked, std::greater(), [](const auto* entry) { return entry->second.violation; });
        ranked.resize(std::min(ranked.size(), mostCuts));
        std::vector<Row> rows;
        for (const auto* entry : ranked) {
            Row& row = rows.emplace_back(entriesInto(entry->first, depot_ + 1));
            row.kind = Row::Kind::Cut;
            row.bounds.lower = entry->second.needed;
            for (const auto [task, weight] : entry->second.omissions) {
                if (weight > 0) {
                    row.omissions.push_back({task, weight});
                }
            }
        }
        return rows;
    }

private:
    struct Cut {
        double violation = 0;
        double needed = 0;
        std::map<int, double> omissions;
    };

    using Found = std::map<std::vector<int>, Cut>;

    const Flow* flow_;
    std::span<const int> taskOfStop_;
    int depot_;
    SetGrowth growth_;
    std::optional<std::pair<std::vector<int>, Cut>> bestOfSeed_;
    Found found_;
};

} // namespace

RowFinder capacityCuts(std::vector<int> taskOfStop, std::vector<double> sizes, double capacity) {
    return [taskOfStop = std::move(taskOfStop), sizes = std::move(sizes), capacity](const Flow& flow) {
        SetSearch search(flow, taskOfStop);
        double loads = 0;
        const auto consider = [&](std::span<const int> stops, double entering) {
            loads = (stops.size() == 1 ? 0 : loads) + (sizes[stops.back()] / capacity);
            const double needed = std::ceil(loads - 1e-6);
            // Mixed-integer rounding: leaving out the last vehicle's share of the load saves that vehicle.
            const auto weightOf = [&](int stop) {
                return std::min(1.0, sizes[stop] / capacity / (loads - needed + 1 - 1e-6));
            };
            if (const double violation = search.violation(stops, entering, needed, weightOf);
                search.isWorthKeeping(violation)) {
                search.keep(stops, violation, needed, weightOf);
            }
        };
        for (const double pull : {0.01, 1.0}) {
            search.grow(sizes.size(), [&](int stop) { return pull * sizes[stop] / capacity; }, consider);
        }
        return search.rows();
    };
}

RowFinder twoPathCuts(std::vector<int> taskOfStop, MayVisitInARow mayVisitInARow) {
    return [taskOfStop = std::move(taskOfStop), mayVisitInARow = std::move(mayVisitInARow)](const Flow& flow) {
        constexpr size_t largest = 10;
        SetSearch search(flow, taskOfStop);
        const auto one = [](int /*stop*/) { return 1.0; };
        search.grow(
            largest, [](int /*stop*/) { return 0.0; },
            [&](std::span<const int> stops, double entering) {
                const double violation = search.violation(stops, entering, 2, one);
                // With a single entry, some route does visit them in a row.
                if (stops.size() > 2 && entering > 1 + 1e-6 && search.isWorthKeeping(violation) &&
                    !mayVisitInARow(stops)) {
                    search.keep(stops, violation, 2, one);
                }
            });
        return search.rows();
    };
}

} // namespace routewright::exact
