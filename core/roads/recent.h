#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <mutex>
#include <string>

namespace routewright::roads {

/// The last few values by their keys, for any thread. Each edit loads the scenario anew, and must find its roads ready.
/// It keeps one more than a scenario is said to need `together`.
template <class Value>
class Recent {
public:
    using Shared = std::shared_ptr<const Value>;

    /// Null if there is none.
    [[nodiscard]] Shared find(const std::string& key) const {
        const std::scoped_lock lock(mutex_);
        const auto found = std::ranges::find(entries_, key, &Entry::first);
        return found == entries_.end() ? nullptr : found->second;
    }

    Shared put(const std::string& key, Shared value, size_t together = 1) {
        const std::scoped_lock lock(mutex_);
        std::erase_if(entries_, [&](const Entry& entry) { return entry.first == key; });
        entries_.emplace_front(key, value);
        entries_.resize(std::min(entries_.size(), together + 1));
        return value;
    }

    /// It is made outside the lock, so that a slow load never holds up another.
    Shared findOrMake(const std::string& key, const auto& make, size_t together = 1) {
        const Shared found = find(key);
        return put(key, found ? found : make(), together);
    }

private:
    using Entry = std::pair<std::string, Shared>;

    mutable std::mutex mutex_;
    std::deque<Entry> entries_;
};

} // namespace routewright::roads
