#include "exact/node.h"

#include "exact/cuts/subset_rows.h"
#include "exact/dive.h"
#include "exact/strong_branching.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace routewright::exact {
namespace {

// Labels in one direction. Subset rows weaken dominance, and past these, branching is the cheaper way on.
constexpr size_t labelsThatEndCutting = 60'000;
constexpr size_t labelsThatUndoCutting = 400'000;

bool isSubsetRow(const Row& row) {
    return row.kind == Row::Kind::Subset;
}

/// For a list, which is priced as quickly whatever the rows remember.
void rememberAllStops(Row& row) {
    std::fill(row.memory.begin(), row.memory.end() - 1, 1);
}

} // namespace

Node::Node(Context& context, Master master, double bound)
    : context_(&context), master_(std::move(master)), space_(context.problem(), context.limits()), bound_(bound) {}

Node Node::branch(Row decision) const {
    Node child = *this;
    child.master_.addRows({std::move(decision)});
    ++child.depth_;
    child.valueBeforeCuts_ = -infinity;
    child.weakRounds_ = 0;
    return child;
}

Node::Outcome Node::step(size_t spareBytes, const std::function<void()>& onBound) {
    if (bound_ >= context_->cutoff()) {
        return Outcome::Closed;
    }
    if (!certificate_) {
        return price(onBound);
    }
    const Certificate certificate = std::move(*certificate_);
    certificate_.reset();
    const Flow flow = master_.flow();
    const double value = master_.value();
    if (context_->limits().dives && !std::exchange(hasDived_, true)) {
        dive(*context_, master_, space_);
    }
    const bool wasListed = space_.list() != nullptr;
    narrow(certificate, spareBytes);
    if (isSettledByCbc() || bound_ >= context_->cutoff()) {
        return Outcome::Closed;
    }
    if (!master_.solve(context_->limits())) {
        return Outcome::Stuck;
    }
    const bool needsPricing =
        wasListed != (space_.list() != nullptr) || master_.value() > value + (1e-4 * context_->grid().unit);
    if (!needsPricing && isGapAVehicles()) {
        branching_ = {routeCount(anyVehicleType, context_->problem().vertexCount()), master_.routeCount()};
        return Outcome::Branched;
    }
    return cut(flow) || needsPricing ? Outcome::Unfinished : split();
}

bool Node::isGapAVehicles() const {
    const double routes = master_.routeCount();
    const double spare = std::ceil(routes) - routes;
    return spare > 0.01 && spare < 0.99 && !master_.paysPenalty() &&
           spare * context_->grid().leastDeparture > 0.5 * (context_->cutoff() - bound_);
}

Node::Outcome Node::split() {
    master_.solve(context_->limits());
    master_.keepCheapestColumns(1000);
    master_.solve(context_->limits());
    std::optional<BranchCandidate> choice = chooseBranching(*context_, master_, space_, depth_);
    if (!choice) {
        if (correctCosts(master_.flow().rounded())) {
            return Outcome::Unfinished;
        }
        return bound_ >= context_->cutoff() ? Outcome::Closed : Outcome::Stuck;
    }
    branching_ = std::move(*choice);
    return Outcome::Branched;
}

Node::Outcome Node::price(const std::function<void()>& onBound) {
    GenerationTerms terms{.onBound = [&](double bound) {
        bound_ = std::max(bound_, bound);
        onBound();
    }};
    if (subsetRowCount() > 0) {
        terms.mostLabels = labelsThatUndoCutting;
    }
    try {
        certificate_ = generateColumns(*context_, master_, space_, terms);
    } catch (const OutOfRoom&) {
        ranOutOfMemory_ = !makeLabellingEasier();
        return ranOutOfMemory_ ? Outcome::Stuck : Outcome::Unfinished;
    }
    if (!certificate_ || certificate_->duals.empty()) {
        return Outcome::Stuck;
    }
    const double cutoff = context_->cutoff();
    context_->offer(master_.flow().rounded());
    // Pricing stops short by a share of the gap, which a better plan has just narrowed.
    if (context_->cutoff() < cutoff) {
        certificate_.reset();
    }
    return bound_ >= context_->cutoff() ? Outcome::Closed : Outcome::Unfinished;
}

bool Node::makeLabellingEasier() {
    if (subsetRowCount() == 0) {
        mostSubsetRows_ = 0;
        return space_.shrinkNgSets();
    }
    mostSubsetRows_ = subsetRowCount() * 3 / 4;
    int seen = 0;
    master_.removeRowsIf([&](const Row& row) { return isSubsetRow(row) && ++seen > mostSubsetRows_; });
    weakRounds_ = std::numeric_limits<int>::max() / 2;
    return true;
}

void Node::narrow(const Certificate& certificate, size_t spareBytes) {
    const double gap = context_->cutoff() - certificate.bound;
    // A wide gap fixes few arcs, and takes many labels to do so.
    const bool isTooWide = gap > 0.025 * context_->cutoff() && space_.labelCount() > 20'000;
    if (gap <= 0 || (space_.list() == nullptr && (isTooWide || gap > 0.85 * gapAtNarrowing_))) {
        return;
    }
    gapAtNarrowing_ = gap;
    const Prices prices(master_, certificate.duals);
    // With a wide gap there are far too many routes, and finding that out takes time.
    const bool isWorthListing = space_.list() == nullptr && gap < 0.75 * gapAtFailedEnumeration_ &&
                                (gap < 0.015 * context_->cutoff() || space_.labelCount() < 500);
    const bool triesListing = space_.narrow(prices, gap) && isWorthListing;
    const bool isListed = triesListing && space_.enumerate(master_, prices, gap, spareBytes);
    // Before the rows change, while the certificate's duals still match them.
    master_.removeColumnsIf(
        [&](const Column& column) { return master_.reducedCost(column, certificate.duals) >= gap; });
    if (isListed) {
        widenSubsetRows();
        weakRounds_ = 0;
    } else if (triesListing) {
        gapAtFailedEnumeration_ = gap;
    }
    space_.prune(master_);
}

void Node::widenSubsetRows() {
    std::vector<Row> rows;
    for (const RowPtr& row : master_.rows()) {
        if (isSubsetRow(*row)) {
            rememberAllStops(rows.emplace_back(*row));
        }
    }
    master_.removeRowsIf(isSubsetRow);
    master_.addRows(std::move(rows));
}

bool Node::isSettledByCbc() {
    const RouteList* list = space_.list();
    if (list == nullptr || bound_ >= context_->cutoff() ||
        list->size() >= std::min(context_->limits().mostRoutesForCbc, routesAtFailedCbc_ / 2)) {
        return false;
    }
    std::vector<Column> columns;
    for (size_t index = 0; index < list->size(); ++index) {
        columns.push_back(list->column(index));
    }
    const double resolution = context_->resolution();
    const Master::Choice choice =
        master_.chooseAmong(std::move(columns), context_->cutoff(), resolution, context_->limits());
    if (choice.routes && correctCosts(*choice.routes)) {
        return isSettledByCbc();
    }
    const bool isSound = !choice.routes || (context_->offer(*choice.routes) && !seemsBetter(*choice.routes));
    context_->limits().poll();
    // After a far better plan, costs must be told apart more finely than CBC was asked to.
    if (context_->resolution() < resolution / 4) {
        return isSettledByCbc();
    }
    routesAtFailedCbc_ = list->size();
    return choice.isExhaustive && isSound;
}

bool Node::seemsBetter(std::span<const Column> routes) const {
    return context_->problem().seemingCostOf(routes) < context_->cutoff();
}

bool Node::correctCosts(std::span<const Column> routes) {
    context_->offer(routes);
    if (!seemsBetter(routes)) {
        return false;
    }
    bool isAnyDearer = false;
    for (const Column& route : routes) {
        context_->problem().vehicleTypes[route.vehicleType].pricer->scrutinise(route.stops);
        context_->limits().poll();
        if (const Column fresh = context_->problem().column(route.vehicleType, route.stops);
            fresh.cost > route.cost + (1e-10 * (1 + route.cost))) {
            isAnyDearer = true;
            space_.correct(fresh);
            master_.removeColumnsIf([&](const Column& column) {
                return column.vehicleType == route.vehicleType && column.stops == route.stops;
            });
        }
    }
    context_->offer(routes);
    return isAnyDearer;
}

bool Node::cut(const Flow& flow) {
    // A poor plan must not make every round look weak.
    const double gap = std::min(context_->cutoff() - bound_, 0.02 * std::abs(bound_));
    const bool wasWeak = bound_ - std::exchange(valueBeforeCuts_, bound_) <= 0.03 * gap;
    weakRounds_ += wasWeak && usesSubsetRows_ ? 1 : 0;
    if (weakRounds_ >= 3) {
        return false;
    }
    std::vector<Row> rows;
    for (const RowFinder& separator :
         context_->limits().separatesCuts ? std::span(context_->problem().separators) : std::span<const RowFinder>()) {
        std::ranges::move(separator(flow), std::back_inserter(rows));
        context_->limits().poll();
    }
    master_.removeSlackCuts();
    bool changed = !rows.empty();
    master_.addRows(std::move(rows));
    if (space_.list() == nullptr && space_.labelCount() < labelsThatUndoCutting && space_.forbidCycles(flow)) {
        space_.prune(master_);
        changed = true;
    }
    // Subset rows slow the labelling, so they wait until the others have done their part.
    usesSubsetRows_ = usesSubsetRows_ || wasWeak || !changed;
    return (usesSubsetRows_ && addSubsetRows(flow)) || changed;
}

bool Node::addSubsetRows(const Flow& flow) {
    const bool isListed = space_.list() != nullptr;
    const int most = std::min(50, (isListed ? 2 * SubsetPrices::capacity : mostSubsetRows_) - subsetRowCount());
    if (most <= 0 || space_.labelCount() >= labelsThatEndCutting || !context_->limits().separatesCuts) {
        return false;
    }
    std::vector<Row> rows = findSubsetRows(context_->problem(), flow, most);
    for (Row& row : rows) {
        if (isListed) {
            rememberAllStops(row);
        }
        // One on the same stops remembers too little, and is replaced.
        const auto earlier = std::ranges::find(master_.rows(), row.subset, &Row::subset);
        if (earlier != master_.rows().end()) {
            std::ranges::transform(row.memory, (*earlier)->memory, row.memory.begin(), std::bit_or<std::uint8_t>());
        }
    }
    master_.removeRowsIf(
        [&](const Row& row) { return isSubsetRow(row) && std::ranges::contains(rows, row.subset, &Row::subset); });
    const bool isAny = !rows.empty();
    master_.addRows(std::move(rows));
    return isAny;
}

int Node::subsetRowCount() const {
    return static_cast<int>(std::ranges::count(master_.rows(), Row::Kind::Subset, &Row::kind));
}

} // namespace routewright::exact
