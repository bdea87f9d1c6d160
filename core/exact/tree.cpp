#include "exact/tree.h"

#include "exact/first_master.h"

#include <algorithm>

namespace routewright::exact {

Tree::Tree(const Problem& problem, const Limits& limits, std::span<const Column> routes, double cost,
           Callbacks callbacks)
    : context_(problem, limits, std::move(callbacks.onPlan)), onBound_(std::move(callbacks.onBound)) {
    const CostGrid& grid = context_.grid();
    current_ = std::make_unique<Node>(context_, firstMaster(problem, grid, routes),
                                      std::ranges::fold_left(grid.leastShares, 0.0, std::plus()));
    learn(routes, cost);
}

void Tree::learn(std::span<const Column> routes, double cost) {
    if (cost < context_.bestCost() && current_ && current_->depth() == 0 && !current_->isPriced()) {
        current_->master().addColumns({routes.begin(), routes.end()});
    }
    context_.learn(routes, cost);
}

void Tree::step() {
    if (!current_) {
        openNext();
    }
    const Node::Outcome outcome = current_->step(spareBytes(), [this] {
        hasPricedBound_ = true;
        onBound_();
    });
    if (outcome == Node::Outcome::Unfinished) {
        return;
    }
    const std::shared_ptr<const Node> done = std::move(current_);
    if (outcome == Node::Outcome::Branched) {
        hasBranched_ = true;
        open_.push_back({done, done->branching().down()});
        open_.push_back({done, done->branching().up()});
    } else if (outcome == Node::Outcome::Stuck) {
        leastStuckBound_ = std::min(leastStuckBound_, done->bound());
        ranOutOfMemory_ = ranOutOfMemory_ || done->ranOutOfMemory();
    }
    std::erase_if(open_, [&](const Branch& branch) { return branch.parent->bound() >= context_.cutoff(); });
}

void Tree::openNext() {
    // The lowest bound first, and of equals the newest, which leads down to a plan. Short of memory all are equal:
    // depth first, the tree barely grows.
    const bool hasRoom = spareBytes() > 0;
    const auto rank = [&](const Branch& branch) {
        return hasRoom ? context_.grid().roundedUp(branch.parent->bound()) : 0;
    };
    const auto next = std::prev(std::ranges::min_element(open_.rbegin(), open_.rend(), {}, rank).base());
    current_ = std::make_unique<Node>(next->parent->branch(next->decision));
    open_.erase(next);
}

size_t Tree::spareBytes() const {
    size_t used = current_ ? current_->bytes() : 0;
    for (const Branch& branch : open_) {
        used += branch.parent->bytes() / static_cast<size_t>(branch.parent.use_count());
    }
    return context_.limits().treeBytes - std::min(used, context_.limits().treeBytes);
}

double Tree::leastBound() const {
    double least = std::min(leastStuckBound_, current_ ? current_->bound() : infinity);
    for (const Branch& branch : open_) {
        least = std::min(least, branch.parent->bound());
    }
    return least;
}

double Tree::bound() const {
    return isProven() ? context_.bestCost() : std::min(context_.grid().roundedUp(leastBound()), context_.bestCost());
}

} // namespace routewright::exact
