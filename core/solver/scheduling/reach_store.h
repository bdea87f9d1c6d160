#pragma once

#include "solver/scheduling/reach.h"

#include <map>
#include <memory>
#include <mutex>

namespace routewright::scheduling {

/// The reaches that any thread has found. Without it, spelling a plan out would take as long again as the search's
/// first look at each stop, and that after the time limit.
class ReachStore {
public:
    /// The network's truck must outlive the store.
    [[nodiscard]] std::shared_ptr<const Reach> reachOf(ChargingNetwork& network, int origin);

private:
    std::mutex mutex_;
    std::map<std::pair<const Truck*, int>, std::shared_ptr<const Reach>> reaches_;
    size_t size_ = 0;
};

} // namespace routewright::scheduling
