#pragma once

#include "exact/labelling/resources.h"
#include "exact/row.h"

#include <algorithm>
#include <vector>

namespace routewright::exact {

/// The forward states of one path: those of its choices that no others beat.
template <Resources R>
class ParetoSet {
public:
    struct Entry {
        double surcharge = 0;
        R::Forward state;
    };

    /// At the depot.
    explicit ParetoSet(const R& resources) : resources_(&resources), entries_{{.state = resources.start()}} {}

    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

    /// The set one arc further, from the entries that `mayGoOn`.
    template <class MayGoOn>
    [[nodiscard]] ParetoSet extended(int from, int to, MayGoOn mayGoOn) const {
        ParetoSet longer(resources_);
        for (const Entry& entry : entries_) {
            if (mayGoOn(entry)) {
                forEachExtension(*resources_, entry.state, from, to,
                                 [&](Choice /*choice*/, R::Forward&& state, double cost) {
                                     longer.offer({entry.surcharge + cost, std::move(state)});
                                 });
            }
        }
        return longer;
    }

    [[nodiscard]] ParetoSet extended(int from, int to) const {
        return extended(from, to, [](const Entry& /*entry*/) { return true; });
    }

    /// Keeps the `width` cheapest entries.
    void narrowTo(size_t width) {
        if (entries_.size() > width) {
            std::ranges::stable_sort(entries_, {}, &Entry::surcharge);
            entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(width), entries_.end());
        }
    }

    /// The surcharge of the route that ends after this path; infinite if it breaks a limit.
    [[nodiscard]] double leastToEnd(int from, int depot) const {
        double least = infinity;
        for (const Entry& entry : entries_) {
            least = std::min(least, entry.surcharge + resources_->join(entry.state, from, depot, resources_->end()));
        }
        return least;
    }

private:
    explicit ParetoSet(const R* resources) : resources_(resources) {}

    void offer(Entry entry) {
        const auto beats = [&](const Entry& a, const Entry& b) {
            return a.surcharge + resources_->dominanceGap(a.state, b.state) <= b.surcharge;
        };
        if (std::ranges::none_of(entries_, [&](const Entry& other) { return beats(other, entry); })) {
            std::erase_if(entries_, [&](const Entry& other) { return beats(entry, other); });
            entries_.push_back(std::move(entry));
        }
    }

    const R* resources_;
    std::vector<Entry> entries_;
};

} // namespace routewright::exact
