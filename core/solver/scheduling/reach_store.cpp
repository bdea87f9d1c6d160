#include "solver/scheduling/reach_store.h"

namespace routewright::scheduling {

std::shared_ptr<const Reach> ReachStore::reachOf(ChargingNetwork& network, int origin) {
    constexpr size_t mostPaths = 3'000'000;
    const std::pair key(&network.truck(), origin);
    std::unique_lock lock(mutex_);
    if (const auto found = reaches_.find(key); found != reaches_.end()) {
        return found->second;
    }
    lock.unlock();
    auto reach = std::make_shared<const Reach>(network, origin);
    lock.lock();
    if (size_ < mostPaths && reaches_.emplace(key, reach).second) {
        size_ += reach->size();
    }
    return reach;
}

} // namespace routewright::scheduling
