#pragma once

#include "exact/branch_candidates.h"
#include "exact/column_generation.h"

namespace routewright::exact {

/// One part of the tree: its master, its routes, and how far cutting has got. A branch starts as a copy of its parent.
class Node {
public:
    enum class Outcome : std::uint8_t {
        Unfinished,
        Closed,   ///< It holds no better plan.
        Branched, ///< See branching().
        Stuck,    ///< It can be neither solved nor split. Its bound stands.
    };

    Node(Context& context, Master master, double bound);

    /// The copy that goes on under this decision.
    [[nodiscard]] Node branch(Row decision) const;

    /// Prices to the end, or else cuts or branches once. `spareBytes` is what it may spend on a list of routes.
    Outcome step(size_t spareBytes, const std::function<void()>& onBound);

    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] int depth() const { return depth_; }
    [[nodiscard]] bool isPriced() const { return certificate_.has_value(); }
    [[nodiscard]] bool ranOutOfMemory() const { return ranOutOfMemory_; }
    [[nodiscard]] const BranchCandidate& branching() const { return branching_; }
    [[nodiscard]] size_t bytes() const { return master_.bytes() + space_.bytes(); }
    [[nodiscard]] Master& master() { return master_; }

private:
    Outcome price(const std::function<void()>& onBound);
    /// True if the share of a vehicle that the master saves is most of the gap. Cuts would only make labelling harder.
    [[nodiscard]] bool isGapAVehicles() const;
    Outcome split();
    bool makeLabellingEasier();
    void narrow(const Certificate& certificate, size_t spareBytes);
    void widenSubsetRows();
    bool isSettledByCbc();
    /// True if the columns' costs, which may be lower bounds, make them a better plan than the best.
    [[nodiscard]] bool seemsBetter(std::span<const Column> routes) const;
    /// Offers the routes, and scrutinises them if they still seem better. True if any turns out dearer.
    bool correctCosts(std::span<const Column> routes);
    bool cut(const Flow& flow);
    bool addSubsetRows(const Flow& flow);
    [[nodiscard]] int subsetRowCount() const;

    Context* context_;
    Master master_;
    RouteSpace space_;
    double bound_;
    int depth_ = 0;
    std::optional<Certificate> certificate_; ///< Set between pricing and cutting.
    BranchCandidate branching_;

    double valueBeforeCuts_ = -infinity;
    int weakRounds_ = 0;
    bool usesSubsetRows_ = false;
    int mostSubsetRows_ = SubsetPrices::capacity;
    double gapAtNarrowing_ = infinity;
    double gapAtFailedEnumeration_ = infinity;
    size_t routesAtFailedCbc_ = std::numeric_limits<size_t>::max();
    bool hasDived_ = false;
    bool ranOutOfMemory_ = false;
};

} // namespace routewright::exact
