#pragma once

#include "domain/clock.h"

#include <atomic>
#include <condition_variable>
#include <mutex>

namespace routewright::proving {

/// Keeps a search and a proof to a number of threads between them. The proof has one; if that is all, they take turns.
class CoreSharing {
public:
    explicit CoreSharing(int threads) : threads_(threads), isProofsTurn_(threads > 1) {}

    /// The search asks before each round. With one thread, it waits here for as long as its last round took.
    [[nodiscard]] int threadsForSearch();

    /// The proof calls it often.
    void awaitProofsTurn();

    [[nodiscard]] bool hasSpareForProof() const { return threads_ > 1 && hasSearchEnded_; }
    [[nodiscard]] bool hasSearchEnded() const { return hasSearchEnded_; }

    void beginProof();
    void endProof();
    void endSearch();

private:
    int threads_;
    std::mutex mutex_;
    std::condition_variable changed_;
    bool isProving_ = false;
    std::atomic<bool> isProofsTurn_;
    std::atomic<bool> hasSearchEnded_ = false;
    Clock::time_point roundStart_ = Clock::now();
};

} // namespace routewright::proving
