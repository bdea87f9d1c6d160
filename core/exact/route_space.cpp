#include "exact/route_space.h"

#include "search/keys.h"

#include <algorithm>
#include <bit>
#include <map>
#include <ranges>
#include <unordered_set>
#include <utility>

namespace routewright::exact {
namespace {

constexpr int mostOffers = 150;
constexpr int manyVehicleTypes = 8;

/// The cheapest paths all pass the few stops with the highest duals. Keeps only so many through any one.
void keepVaried(std::vector<PricedPath>& paths, int stopCount) {
    constexpr int mostThroughAStop = 6;
    std::vector<int> uses(stopCount);
    std::vector<PricedPath> kept;
    for (PricedPath& path : paths) {
        if (std::ranges::all_of(path.stops, [&](int stop) { return uses[stop] < mostThroughAStop; })) {
            std::ranges::for_each(path.stops, [&](int stop) { ++uses[stop]; });
            kept.push_back(std::move(path));
        }
    }
    paths = std::move(kept);
}

Matrix<std::uint64_t> signaturesOf(const Master& master, int vehicleType) {
    Matrix<std::uint64_t> signatures(master.problem().vertexCount());
    int number = 0;
    for (const RowPtr& row : master.rows()) {
        for (const ArcSet& arcs : row->kind == Row::Kind::Rule ? std::span(row->arcs) : std::span<const ArcSet>()) {
            const std::uint64_t key =
                search::scatter(search::scatter(number) + std::bit_cast<std::uint64_t>(arcs.weight));
            for (int from = 0; from < signatures.size(); ++from) {
                for (int to = 0; arcs.appliesTo(vehicleType) && arcs.from[from] != 0 && to < signatures.size(); ++to) {
                    signatures(from, to) += key * arcs.to[to];
                }
            }
        }
        ++number;
    }
    return signatures;
}

/// Vehicle types with the same gates share their vehicles.
double leastOverVehicles(const Problem& problem, std::span<const double> leastByVehicleType) {
    double total = 0;
    std::map<int, double> leastByGate;
    for (size_t index = 0; index < leastByVehicleType.size(); ++index) {
        const VehicleType& vehicleType = problem.vehicleTypes[index];
        total += vehicleType.seats.size() > 1 ? 0 : vehicleType.count * leastByVehicleType[index];
        for (const Seat& seat : vehicleType.seats.size() > 1 ? std::span(vehicleType.seats) : std::span<const Seat>()) {
            double& least = leastByGate[seat.gate.value_or(0)];
            least = std::min(least, leastByVehicleType[index]);
        }
    }
    return std::ranges::fold_left(leastByGate | std::views::values, total, std::plus());
}

/// Keeps the cheapest, and of the routes with the same vehicle type and stops only one: they would crowd out the rest.
Offers bestOf(std::vector<std::pair<double, Column>> found, std::span<const double> leastByVehicleType,
              const Problem& problem) {
    std::ranges::stable_sort(found, {}, [](const auto& priced) { return priced.first; });
    Offers offers{.leastReducedCost = found.empty() ? 0 : found.front().first};
    std::unordered_set<std::uint64_t> seen;
    for (auto& [reducedCost, column] : found) {
        const std::uint64_t key = search::routeKey(column.vehicleType, column.stops);
        if (std::ssize(offers.columns) < mostOffers && seen.insert(key).second) {
            offers.columns.push_back(std::move(column));
        }
    }
    if (!leastByVehicleType.empty()) {
        offers.leastTotal = std::max(leastOverVehicles(problem, leastByVehicleType),
                                     problem.taskCount() * std::ranges::min(leastByVehicleType));
    }
    return offers;
}

} // namespace

RouteSpace::RouteSpace(const Problem& problem, const Limits& limits)
    : problem_(&problem),
      limits_(&limits),
      middles_(problem.vehicleTypes.size(), 0.5),
      ng_(problem, limits.firstNgSize),
      largestNgSize_(limits.largestNgSize) {
    for (const VehicleType& vehicleType : problem.vehicleTypes) {
        Graph& graph = graphs_.emplace_back();
        for (int from = 0; from < problem.vertexCount(); ++from) {
            for (int to = 0; to < problem.vertexCount(); ++to) {
                if (from != to && vehicleType.costs(from, to) < infinity) {
                    graph.push_back({static_cast<std::uint16_t>(from), static_cast<std::uint16_t>(to)});
                }
            }
        }
    }
}

size_t RouteSpace::bytes() const {
    const auto vertices = static_cast<size_t>(problem_->vertexCount());
    size_t total = (vertices * ((vertices * sizeof(NgSets::Memory)) + 100)) + (list_ ? list_->bytes() : 0);
    for (const Graph& graph : graphs_) {
        total += graph.capacity() * sizeof(Arc);
    }
    return total;
}

Pricing RouteSpace::pricingFor(int vehicleType, const Prices& prices, size_t mostLabels) const {
    limits_->poll();
    Pricing pricing{.graph = &graphs_[vehicleType],
                    .reducedCosts = prices.adjustments(vehicleType),
                    .ng = &ng_,
                    // Leaving out any further subset rows only lowers the costs.
                    .subsets = &prices.subsets().front(),
                    .middle = middles_[vehicleType],
                    .mostLabels = mostLabels,
                    .mostBytes = limits_->labelBytes,
                    .limits = limits_,
                    .isWorthAThread = labelCount_ > 1000,
                    .prizes = prices.prizes()};
    for (const Arc& arc : graphs_[vehicleType]) {
        pricing.reducedCosts(arc.from, arc.to) += problem_->vehicleTypes[vehicleType].costs(arc.from, arc.to);
    }
    return pricing;
}

Priced RouteSpace::priceVehicleType(int vehicleType, const Prices& prices, Effort effort, size_t mostLabels) {
    Priced priced = problem_->vehicleTypes[vehicleType].pricer->price(pricingFor(vehicleType, prices, mostLabels),
                                                                      effort, 2 * mostOffers);
    const auto [fewer, more] = std::minmax(priced.forwardLabels, priced.backwardLabels);
    if (effort == Effort::Exact && more > fewer + (fewer / 4) && fewer > 0) {
        middles_[vehicleType] =
            std::clamp(middles_[vehicleType] + (more == priced.forwardLabels ? -0.02 : 0.02), 0.05, 0.95);
    }
    return priced;
}

Offers RouteSpace::price(const Prices& prices, Effort effort, size_t mostLabels) {
    std::vector<std::pair<double, Column>> found;
    std::vector<double> least(problem_->vehicleTypes.size());
    if (list_) {
        std::vector<RouteList::Match> matches = list_->below(0, prices, *limits_);
        const auto last = matches.begin() + std::min<std::ptrdiff_t>(std::ssize(matches), mostOffers);
        std::ranges::partial_sort(matches, last, {}, &RouteList::Match::reducedCost);
        for (const RouteList::Match& match : std::span(matches.begin(), last)) {
            found.emplace_back(match.reducedCost, list_->column(match.index));
        }
        std::ranges::fill(least, found.empty() ? 0 : found.front().first);
        return bestOf(std::move(found), least, *problem_);
    }
    size_t labelCount = 0;
    const auto vehicleTypes = static_cast<int>(graphs_.size());
    const bool areMany = vehicleTypes > manyVehicleTypes;
    for (int step = 0; step < vehicleTypes; ++step) {
        // The master learns more from a few vehicle types' routes now than from all at the same duals.
        if (areMany && effort != Effort::Exact && step >= manyVehicleTypes / 2 && std::ssize(found) >= mostOffers / 3) {
            break;
        }
        const int vehicleType = std::exchange(nextVehicleType_, (nextVehicleType_ + 1) % vehicleTypes);
        Priced priced = priceVehicleType(vehicleType, prices, effort, mostLabels);
        least[vehicleType] = priced.least;
        labelCount = std::max({labelCount, priced.forwardLabels, priced.backwardLabels});
        if (areMany) {
            keepVaried(priced.paths, problem_->depot());
        }
        for (PricedPath& path : priced.paths) {
            found.emplace_back(path.reducedCost, problem_->column(vehicleType, std::move(path.stops)));
        }
    }
    if (effort != Effort::Exact) {
        return bestOf(std::move(found), {}, *problem_);
    }
    labelCount_ = labelCount;
    return bestOf(std::move(found), least, *problem_);
}

size_t RouteSpace::labelsForBounding() const {
    return 100'000 + (5 * labelCount_);
}

bool RouteSpace::narrow(const Prices& prices, double gap) {
    if (list_) {
        list_ = list_->only(list_->below(gap, prices, *limits_));
        return true;
    }
    try {
        for (int vehicleType = 0; vehicleType < std::ssize(graphs_); ++vehicleType) {
            graphs_[vehicleType] = problem_->vehicleTypes[vehicleType].pricer->fixArcs(
                pricingFor(vehicleType, prices, labelsForBounding()), gap);
        }
    } catch (const OutOfRoom&) {
        return false;
    }
    return true;
}

bool RouteSpace::enumerate(const Master& master, const Prices& prices, double gap, size_t mostBytes) {
    RouteList list;
    try {
        for (int vehicleType = 0; vehicleType < std::ssize(graphs_); ++vehicleType) {
            const auto add = [&](std::span<const int> stops, double cost) {
                list.add(vehicleType, stops, cost);
                if (list.size() > limits_->mostListedRoutes || list.bytes() > mostBytes) {
                    throw OutOfRoom();
                }
            };
            problem_->vehicleTypes[vehicleType].pricer->enumerate(
                pricingFor(vehicleType, prices, labelsForBounding()),
                {.gap = gap,
                 .signatures = signaturesOf(master, vehicleType),
                 .mostLabels = 2 * limits_->mostListedRoutes,
                 .onRoute = add,
                 .costs = &problem_->vehicleTypes[vehicleType].costs});
        }
    } catch (const OutOfRoom&) {
        return false;
    }
    list_ = std::move(list);
    graphs_.clear();
    labelCount_ = 0;
    return true;
}

bool RouteSpace::forbidCycles(const Flow& flow) {
    bool changed = false;
    for (const Flow::Share& share : flow.shares) {
        changed = ng_.forbidCycles(share.column->stops, largestNgSize_) || changed;
    }
    return changed;
}

bool RouteSpace::shrinkNgSets() {
    if (largestNgSize_ <= 1) {
        return false;
    }
    largestNgSize_ /= 2;
    ng_ = NgSets(*problem_, largestNgSize_);
    return true;
}

void RouteSpace::prune(Master& master) const {
    if (list_) {
        master.removeColumnsIf([](const Column& column) { return !column.isElementary(); });
        return;
    }
    std::vector<Matrix<std::uint8_t>> isKept;
    for (const Graph& graph : graphs_) {
        isKept.emplace_back(problem_->vertexCount());
        for (const Arc& arc : graph) {
            isKept.back()(arc.from, arc.to) = 1;
        }
    }
    master.removeColumnsIf([&](const Column& column) {
        bool isGone = !ng_.allows(column.stops);
        forEachArc(column.stops, problem_->depot(),
                   [&](int from, int to) { isGone = isGone || isKept[column.vehicleType](from, to) == 0; });
        return isGone;
    });
}

} // namespace routewright::exact
