#include "io/text/checksum.h"

#include <fmt/core.h>

#include <cstdint>

namespace routewright {

std::string checksumOf(std::string_view bytes) {
    std::uint64_t hash = 0xCBF29CE484222325U;
    for (const unsigned char byte : bytes) {
        hash = (hash ^ byte) * 0x100000001B3U;
    }
    return fmt::format("{:016x}", hash);
}

} // namespace routewright
