#include "exact/cuts/multistar_cuts.h"

#include "exact/cuts/set_growth.h"

#include <array>
#include <cmath>
#include <map>
#include <ranges>
#include <set>

namespace routewright::exact {
namespace {

/// Mixed-integer rounding of "a sum is at least `total`", in units of `divisor`.
class Rounding {
public:
    Rounding(double total, double divisor)
        : divisor_(divisor),
          needed_(std::ceil((total / divisor) - 1e-6)),
          fraction_((total / divisor) - 1e-6 - needed_ + 1) {}

    [[nodiscard]] double needed() const { return needed_; }

    /// A tiny fraction makes for weights that the simplex cannot trust.
    [[nodiscard]] bool isSound() const { return fraction_ > 0.01 && needed_ > 0; }

    [[nodiscard]] double operator()(double coefficient) const {
        const double units = coefficient / divisor_;
        return std::floor(units) + std::min(1.0, (units - std::floor(units)) / fraction_);
    }

private:
    double divisor_;
    double needed_;
    double fraction_;
};

class Separator {
public:
    Separator(const Flow& flow, std::span<const int> taskOfStop, std::span<const double> sizes,
              std::span<const double> capacities)
        : flow_(&flow), taskOfStop_(taskOfStop), sizes_(sizes), capacities_(capacities), depot_(flow.arcs.size() - 1) {}

    [[nodiscard]] std::vector<Row> run() const {
        constexpr size_t largestSet = 12;
        constexpr size_t mostCuts = 20;
        const std::set<double> divisors(capacities_.begin(), capacities_.end());
        std::map<std::vector<int>, std::pair<double, Rounding>> found;
        const SetGrowth growth(*flow_);
        for (int seed = 0; seed < depot_; ++seed) {
            std::optional<std::pair<std::vector<int>, std::pair<double, Rounding>>> best;
            growth.from(
                seed, largestSet, [](int /*stop*/) { return 0.0; },
                [&](std::span<const int> stops, double /*entering*/) {
                    const Border border = borderOf(stops);
                    for (const double divisor : divisors) {
                        const Rounding rounding(border.total, divisor);
                        if (const double by = rounding.isSound() ? violation(stops, border, rounding) : 0;
                            by > (best ? best->second.first : 0.05)) {
                            best = {{stops.begin(), stops.end()}, {by, rounding}};
                        }
                    }
                });
            if (best) {
                std::ranges::sort(best->first);
                found.insert(std::move(*best));
            }
        }
        std::multimap<double, Row, std::greater<>> rows;
        for (const auto& [stops, cut] : found) {
            rows.emplace(cut.first, rowOf(stops, cut.second));
        }
        std::vector<Row> best;
        std::ranges::move(rows | std::views::values | std::views::take(mostCuts), std::back_inserter(best));
        return best;
    }

private:
    struct Border {
        double total = 0;
        std::vector<double> entries;      ///< By vehicle type.
        std::map<int, double> satellites; ///< The flow between each stop outside and the set.
    };

    [[nodiscard]] Border borderOf(std::span<const int> stops) const {
        Border border{.entries = std::vector<double>(capacities_.size())};
        const VertexSet inside = setOf(stops, depot_ + 1);
        for (const int stop : stops) {
            border.total += sizes_[stop];
        }
        for (const Flow::Share& share : flow_->shares) {
            forEachArc(share.column->stops, depot_, [&](int from, int to) {
                if (inside[from] != inside[to]) {
                    border.entries[share.column->vehicleType] += inside[to] * share.value;
                    border.satellites[inside[to] != 0 ? from : to] += share.value;
                }
            });
        }
        border.satellites.erase(depot_);
        return border;
    }

    [[nodiscard]] double violation(std::span<const int> stops, const Border& border, const Rounding& rounding) const {
        double left = rounding.needed();
        for (size_t vehicleType = 0; vehicleType < capacities_.size(); ++vehicleType) {
            left -= rounding(capacities_[vehicleType]) * border.entries[vehicleType];
        }
        for (const auto [stop, value] : border.satellites) {
            left -= rounding(-sizes_[stop]) * value;
        }
        for (const int stop : stops) {
            left -= rounding(sizes_[stop]) * flow_->omissions[taskOfStop_[stop]];
        }
        return left;
    }

    /// Only the satellites that the flow has: without the others it is as violated, and far sparser.
    [[nodiscard]] Row rowOf(std::span<const int> stops, const Rounding& rounding) const {
        Row row{.kind = Row::Kind::Cut, .bounds = {.lower = rounding.needed()}};
        for (int vehicleType = 0; vehicleType < std::ssize(capacities_); ++vehicleType) {
            row.arcs.push_back(entriesInto(stops, depot_ + 1, vehicleType).arcs.front());
            row.arcs.back().weight = rounding(capacities_[vehicleType]);
        }
        const VertexSet inside = setOf(stops, depot_ + 1);
        for (const Border border = borderOf(stops); const int stop : border.satellites | std::views::keys) {
            if (const double weight = rounding(-sizes_[stop]); weight < -1e-6) {
                const VertexSet satellite = setOf(std::array{stop}, depot_ + 1);
                row.arcs.push_back({satellite, inside, weight});
                row.arcs.push_back({inside, satellite, weight});
            }
        }
        std::map<int, double> omissions;
        for (const int stop : stops) {
            omissions[taskOfStop_[stop]] += rounding(sizes_[stop]);
        }
        for (const auto [task, weight] : omissions) {
            row.omissions.push_back({task, weight});
        }
        return row;
    }

    const Flow* flow_;
    std::span<const int> taskOfStop_;
    std::span<const double> sizes_;
    std::span<const double> capacities_;
    int depot_;
};

} // namespace

RowFinder multistarCuts(std::vector<int> taskOfStop, std::vector<double> sizes, std::vector<double> capacities) {
    return [taskOfStop = std::move(taskOfStop), sizes = std::move(sizes), capacities = std::move(capacities)](
               const Flow& flow) { return Separator(flow, taskOfStop, sizes, capacities).run(); };
}

} // namespace routewright::exact
