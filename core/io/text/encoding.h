#pragma once

#include <optional>
#include <string>

namespace routewright {

struct DecodedText {
    std::string utf8;
    std::string guessedCodePage; ///< Set if the bytes do not say what they are, and are not UTF-8.
};

/// Reads UTF-8, UTF-16, UTF-32 and legacy code pages. None if the bytes are not text.
[[nodiscard]] std::optional<DecodedText> decodeText(std::string bytes);

} // namespace routewright
