#include "roads/leg_source.h"

#include "roads/cache_file.h"
#include "roads/recent.h"

#include <cstring>
#include <map>

namespace routewright::roads {
namespace {

struct Known {
    std::vector<Position> positions;
    LegBlock block;
};

/// The number of positions, and then the three arrays as they lie in memory.
std::string packed(const Known& known) {
    std::string bytes;
    const auto add = [&](const auto& values) {
        const auto part = std::as_bytes(std::span(values));
        bytes.resize(bytes.size() + part.size());
        std::memcpy(bytes.data() + bytes.size() - part.size(), part.data(), part.size());
    };
    add(std::vector{known.positions.size()});
    add(known.positions);
    add(known.block.gaps);
    add(known.block.legs);
    return bytes;
}

Known unpacked(std::span<const char> bytes) {
    const auto take = [&]<class Value>(std::vector<Value>& values, size_t count) {
        if (count == 0 || count > bytes.size() / sizeof(Value)) {
            return false;
        }
        values.resize(count);
        std::memcpy(values.data(), bytes.data(), count * sizeof(Value));
        bytes = bytes.subspan(count * sizeof(Value));
        return true;
    };
    Known known;
    std::vector<size_t> count;
    const bool isWhole = take(count, 1) && take(known.positions, count[0]) && take(known.block.gaps, count[0]) &&
                         take(known.block.legs, count[0] * count[0]);
    return isWhole ? known : Known();
}

/// Some of the wanted positions, and the index of each there.
struct Part {
    std::vector<Position> positions;
    std::vector<size_t> indices;

    void add(Position position, size_t index) {
        positions.push_back(position);
        indices.push_back(index);
    }
};

void fill(LegBlock& whole, const LegSource& source, const Part& from, const Part& to) {
    if (from.indices.empty() || to.indices.empty()) {
        return;
    }
    const LegBlock block = source.legsBetween(from.positions, to.positions);
    for (size_t row = 0; row < from.indices.size(); ++row) {
        whole.gaps[from.indices[row]] = block.gaps[row];
        for (size_t column = 0; column < to.indices.size(); ++column) {
            whole.legs[(from.indices[row] * whole.gaps.size()) + to.indices[column]] =
                block.legs[(row * to.indices.size()) + column];
        }
    }
}

} // namespace

LegBlock cachedLegs(const LegSource& source, const std::vector<Position>& positions, size_t profiles) {
    static Recent<Known> recent;
    const std::string key = "legs 1 " + source.identity();
    const auto known =
        recent.findOrMake(key, [&] { return std::make_shared<const Known>(unpacked(readCached(key))); }, profiles);
    std::map<std::pair<double, double>, size_t> knownAt;
    for (size_t index = 0; index < known->positions.size(); ++index) {
        knownAt.emplace(std::pair(known->positions[index].x, known->positions[index].y), index);
    }

    Part all;
    Part old;
    Part fresh;
    std::vector<size_t> wasAt;
    for (size_t index = 0; index < positions.size(); ++index) {
        const auto found = knownAt.find({positions[index].x, positions[index].y});
        all.add(positions[index], index);
        (found == knownAt.end() ? fresh : old).add(positions[index], index);
        if (found != knownAt.end()) {
            wasAt.push_back(found->second);
        }
    }
    LegBlock whole{std::vector<Weight>(positions.size() * positions.size()), std::vector<double>(positions.size())};
    for (size_t row = 0; row < wasAt.size(); ++row) {
        whole.gaps[old.indices[row]] = known->block.gaps[wasAt[row]];
        for (size_t column = 0; column < wasAt.size(); ++column) {
            whole.legs[(old.indices[row] * positions.size()) + old.indices[column]] =
                known->block.legs[(wasAt[row] * known->positions.size()) + wasAt[column]];
        }
    }
    if (!fresh.indices.empty()) {
        fill(whole, source, fresh, all);
        fill(whole, source, old, fresh);
        const auto now = recent.put(key, std::make_shared<const Known>(positions, whole), profiles);
        // A large table is not written anew for each stop that moves.
        if (positions.size() <= 1000 || 50 * fresh.indices.size() > positions.size()) {
            writeCached(key, packed(*now));
        }
    }
    return whole;
}

} // namespace routewright::roads
