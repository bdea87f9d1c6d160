#pragma once

#include "roads/cache_file.h"
#include "roads/packing.h"
#include "roads/watch.h"

#include <optional>

namespace routewright::roads {

/// From the watch's cache folder. None if it is not there.
template <class Value>
[[nodiscard]] std::optional<Value> findKept(const std::string& key) {
    const std::string bytes = readCached(std::string(packingVersion) + key);
    Unpacker unpacker(bytes);
    Value value;
    unpacker(value);
    return unpacker.isWhole() ? std::optional(std::move(value)) : std::nullopt;
}

void keep(const std::string& key, const auto& value) {
    if (!Watch::current().cacheFolder.empty()) {
        Packer packer;
        packer(value);
        writeCached(std::string(packingVersion) + key, packer.bytes);
    }
}

template <class Make>
[[nodiscard]] auto keptOrMade(const std::string& key, const Make& make) {
    using Value = std::invoke_result_t<Make>;
    if (std::optional<Value> kept = findKept<Value>(key)) {
        return std::move(*kept);
    }
    Value made = make();
    keep(key, made);
    return made;
}

} // namespace routewright::roads
