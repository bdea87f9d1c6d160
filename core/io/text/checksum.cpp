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

bool isChecksum(std::string_view text) {
    return text.size() == 16 && text.find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

} // namespace routewright
