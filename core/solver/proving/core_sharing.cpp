#include "solver/proving/core_sharing.h"

#include <algorithm>

namespace routewright::proving {

int CoreSharing::threadsForSearch() {
    std::unique_lock lock(mutex_);
    if (isProving_ && threads_ == 1) {
        constexpr Clock::duration longestTurn = std::chrono::milliseconds(200);
        isProofsTurn_ = true;
        changed_.notify_all();
        changed_.wait_for(lock, std::min(Clock::now() - roundStart_, longestTurn), [this] { return !isProving_; });
        isProofsTurn_ = false;
    }
    roundStart_ = Clock::now();
    return std::max(1, threads_ - (isProving_ ? 1 : 0));
}

void CoreSharing::awaitProofsTurn() {
    if (!isProofsTurn_) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return isProofsTurn_.load(); });
    }
}

void CoreSharing::beginProof() {
    const std::scoped_lock lock(mutex_);
    isProving_ = true;
}

void CoreSharing::endProof() {
    const std::scoped_lock lock(mutex_);
    isProving_ = false;
    changed_.notify_all();
}

void CoreSharing::endSearch() {
    const std::scoped_lock lock(mutex_);
    hasSearchEnded_ = true;
    isProofsTurn_ = true;
    changed_.notify_all();
}

} // namespace routewright::proving
