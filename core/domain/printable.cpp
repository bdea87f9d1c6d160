#include "domain/printable.h"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace routewright {
namespace {

struct Character {
    char32_t code = 0;
    size_t length = 1;
};

/// None if the text does not begin with UTF-8. The C library's decoder would depend on the locale.
std::optional<Character> firstOf(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<size_t>(std::countl_one(lead));
    if (length == 0) {
        return Character{lead};
    }
    if (length == 1 || length > 4 || length > text.size()) {
        return std::nullopt;
    }
    char32_t code = lead & (0x7FU >> length);
    for (const unsigned char byte : text.substr(1, length - 1)) {
        if (std::countl_one(byte) != 1) {
            return std::nullopt;
        }
        code = (code << 6U) | (byte & 0x3FU);
    }
    constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
    const bool isValid = code >= least.at(length - 2) && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return isValid ? std::optional(Character{code, length}) : std::nullopt;
}

/// C0 and C1, the separators of lines, and Unicode's Bidi_Control.
bool isControl(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x61C || code == 0x200E || code == 0x200F ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

std::string asInJson(char32_t code) {
    return fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code));
}

} // namespace

std::string respelled(std::string_view text, bool (*isBarred)(char32_t), std::string (*spell)(char32_t)) {
    std::string result;
    result.reserve(text.size());
    while (!text.empty()) {
        const std::optional<Character> next = firstOf(text);
        if (!next) {
            result += "\uFFFD";
        } else if (isBarred(next->code)) {
            result += spell(next->code);
        } else {
            result += text.substr(0, next->length);
        }
        text.remove_prefix(next ? next->length : 1);
    }
    return result;
}

std::string printable(std::string_view text) {
    return respelled(text, isControl, asInJson);
}

std::string printableLines(std::string_view text) {
    return respelled(text, [](char32_t code) { return code != '\n' && isControl(code); }, asInJson);
}

} // namespace routewright
