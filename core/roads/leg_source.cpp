#include "roads/leg_source.h"

#include "roads/kept.h"
#include "roads/recent.h"

#include <map>

namespace routewright::roads {
namespace {

struct Known {
    std::vector<Site> sites;
    LegBlock block;

    static void pack(auto& own, auto& packer) { packEach(packer, own.sites, own.block); }
};

/// Some of the wanted sites, and the index of each there.
struct Part {
    std::vector<Site> sites;
    std::vector<size_t> indices;

    void add(Site site, size_t index) {
        sites.push_back(site);
        indices.push_back(index);
    }
};

void fill(LegBlock& whole, const LegSource& source, const Part& from, const Part& to) {
    if (from.indices.empty() || to.indices.empty()) {
        return;
    }
    const LegBlock block = source.legsBetween(from.sites, to.sites);
    for (size_t row = 0; row < from.indices.size(); ++row) {
        whole.footings[from.indices[row]] = block.footings[row];
        for (size_t column = 0; column < to.indices.size(); ++column) {
            whole.legs[(from.indices[row] * whole.footings.size()) + to.indices[column]] =
                block.legs[(row * to.indices.size()) + column];
        }
    }
}

} // namespace

LegBlock cachedLegs(const LegSource& source, const std::vector<Site>& sites, size_t profiles) {
    static Recent<Known> recent;
    const std::string key = "legs " + source.identity();
    const auto known = recent.findOrMake(
        key, [&] { return std::make_shared<const Known>(findKept<Known>(key).value_or(Known())); }, profiles);
    std::map<decltype(Site().key()), size_t> knownAt;
    for (size_t index = 0; index < known->sites.size(); ++index) {
        knownAt.emplace(known->sites[index].key(), index);
    }

    Part all;
    Part old;
    Part fresh;
    std::vector<size_t> wasAt;
    for (size_t index = 0; index < sites.size(); ++index) {
        const auto found = knownAt.find(sites[index].key());
        all.add(sites[index], index);
        (found == knownAt.end() ? fresh : old).add(sites[index], index);
        if (found != knownAt.end()) {
            wasAt.push_back(found->second);
        }
    }
    LegBlock whole{std::vector<Weight>(sites.size() * sites.size()), std::vector<Footing>(sites.size())};
    for (size_t row = 0; row < wasAt.size(); ++row) {
        whole.footings[old.indices[row]] = known->block.footings[wasAt[row]];
        for (size_t column = 0; column < wasAt.size(); ++column) {
            whole.legs[(old.indices[row] * sites.size()) + old.indices[column]] =
                known->block.legs[(wasAt[row] * known->sites.size()) + wasAt[column]];
        }
    }
    if (!fresh.indices.empty()) {
        fill(whole, source, fresh, all);
        fill(whole, source, old, fresh);
        const auto now = recent.put(key, std::make_shared<const Known>(sites, whole), profiles);
        // A large table is not written anew for each stop that moves.
        if (sites.size() <= 1000 || 50 * fresh.indices.size() > sites.size()) {
            keep(key, *now);
        }
    }
    return whole;
}

} // namespace routewright::roads
