#pragma once

#include "solver/proving/part.h"

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>

namespace routewright::proving {

/// A smaller gap counts as none. It goes by the routes, or a huge revenue that is forgone would hide a real gap.
[[nodiscard]] Cost roundingIn(const search::Assignment& assignment);

/// The best routes and the bound of each part, where the search, the proof and their caller meet. Safe across threads.
class Incumbent {
public:
    /// The true cost of a tour; the search's own may carry a tie-breaker.
    using TourCost = std::function<Cost(const search::Tour&)>;

    /// What tours cost beyond their sum; unlimited if they do not go together. With it, there is only one part.
    using JointCost = std::function<Cost(std::span<const search::Tour>)>;

    /// It starts with no routes at all. The instance must outlive it.
    Incumbent(const search::Instance& instance, TourCost tourCost, JointCost jointCost = {});

    [[nodiscard]] const search::Instance& instance() const { return *instance_; }
    [[nodiscard]] std::span<const Part> parts() const { return parts_; }

    /// Takes each part of it that is no worse.
    void offerFromSearch(const search::Assignment& assignment);
    void offerFromProof(int part, std::vector<search::Tour> tours);

    /// For plans that leave out the fewest required tasks, which must be proven first.
    void raiseBound(int part, Cost bound);
    void withdrawBounds();

    [[nodiscard]] search::Assignment best(int part) const;

    /// No required task is missing. Cheap enough for inner loops.
    [[nodiscard]] bool isComplete() const { return isComplete_; }

    /// The whole plan, if the proof has improved it since the last call.
    [[nodiscard]] std::optional<search::Assignment> takeNewsForSearch();

    struct Summary {
        search::Assignment best;
        std::optional<Cost> gap;  ///< From the cost down to the bound, once each part has one. Zero is a proof.
        bool isFromProof = false; ///< Some of the routes are better than any that the search had found.
    };

    [[nodiscard]] Summary summary() const;

    /// Rises with every change.
    [[nodiscard]] int version() const;

private:
    struct Entry {
        search::Assignment best;
        std::optional<Cost> bound;
        bool isFromProof = false;
    };

    [[nodiscard]] search::Assignment scored(int part, std::vector<search::Tour> tours) const;
    void noteChange();

    const search::Instance* instance_;
    TourCost tourCost_;
    JointCost jointCost_;
    std::vector<Part> parts_;
    std::vector<int> partOfType_;

    mutable std::mutex mutex_;
    std::vector<Entry> entries_;
    int version_ = 0;
    bool hasNewsForSearch_ = false;
    std::atomic<bool> isComplete_ = false;
};

} // namespace routewright::proving
