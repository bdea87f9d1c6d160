#pragma once

#include "exact/node.h"

namespace routewright::exact {

/// Branch, cut and price on one problem, a step at a time. The problem and the limits must outlive it.
class Tree {
public:
    struct Callbacks {
        Context::OnPlan onPlan;
        std::function<void()> onBound; ///< When bound() has risen within a step.
    };

    /// It starts from a plan, however poor: its routes, and its cost with the omissions.
    Tree(const Problem& problem, const Limits& limits, std::span<const Column> routes, double cost,
         Callbacks callbacks);
    Tree(const Tree&) = delete;
    Tree(Tree&&) = delete;
    Tree& operator=(const Tree&) = delete;
    Tree& operator=(Tree&&) = delete;
    ~Tree() = default;

    /// A plan found elsewhere.
    void learn(std::span<const Column> routes, double cost);

    /// Throws Interrupted on a stop, after which only the getters may be used.
    void step();

    [[nodiscard]] bool isFinished() const { return !current_ && open_.empty(); }

    /// No plan is better than the best known, by more than a few parts in ten million.
    [[nodiscard]] bool isProven() const { return leastBound() >= context_.cutoff(); }

    /// No plan costs less.
    [[nodiscard]] double bound() const;

    /// True once pricing has given a bound.
    [[nodiscard]] bool hasPricedBound() const { return hasPricedBound_; }
    [[nodiscard]] bool hasBranched() const { return hasBranched_; }
    [[nodiscard]] double bestCost() const { return context_.bestCost(); }
    [[nodiscard]] bool ranOutOfMemory() const { return ranOutOfMemory_; }

private:
    struct Branch {
        std::shared_ptr<const Node> parent;
        Row decision;
    };

    [[nodiscard]] double leastBound() const;
    [[nodiscard]] size_t spareBytes() const;
    void openNext();

    Context context_;
    std::function<void()> onBound_;
    std::unique_ptr<Node> current_;
    std::vector<Branch> open_;
    double leastStuckBound_ = infinity;
    bool hasPricedBound_ = false;
    bool hasBranched_ = false;
    bool ranOutOfMemory_ = false;
};

} // namespace routewright::exact
