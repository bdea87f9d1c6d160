#include "io/workbook/xlsx_text.h"

#include "domain/printable.h"

#include <fmt/core.h>

#include <charconv>
#include <cstdint>
#include <optional>

namespace routewright::workbook {
namespace {

constexpr size_t escapeLength = 7;

/// Of a text that begins with _x and four hexadecimal digits.
std::optional<unsigned> codeOf(std::string_view text) {
    const std::string_view digits = text.substr(2, 4);
    unsigned code = 0;
    const bool isCode =
        digits.size() == 4 && std::from_chars(digits.begin(), digits.end(), code, 16).ptr == digits.end();
    return isCode ? std::optional(code) : std::nullopt;
}

/// Below U+10000.
std::string utf8Of(unsigned code) {
    const auto tail = [&](unsigned shift) { return static_cast<char>(0x80U | ((code >> shift) & 0x3FU)); };
    if (code < 0x80) {
        return {static_cast<char>(code)};
    }
    return code < 0x800 ? std::string{static_cast<char>(0xC0U | (code >> 6U)), tail(0)}
                        : std::string{static_cast<char>(0xE0U | (code >> 12U)), tail(6), tail(0)};
}

} // namespace

std::string escaped(std::string_view text) {
    // A user's own _x0041_ must not be taken for an escape.
    std::string literal;
    for (size_t at = text.find("_x"); at != std::string_view::npos; at = text.find("_x")) {
        literal.append(text.substr(0, at)) += codeOf(text.substr(at)) ? "_x005F_" : "_";
        text.remove_prefix(at + 1);
    }
    return respelled(
        literal.append(text),
        [](char32_t code) { return (code < ' ' && code != '\t' && code != '\n') || code == 0xFFFE || code == 0xFFFF; },
        [](char32_t code) { return fmt::format("_x{:04X}_", static_cast<std::uint32_t>(code)); });
}

std::string unescaped(std::string_view text) {
    std::string plain;
    for (size_t at = text.find("_x"); at != std::string_view::npos && at + escapeLength <= text.size();
         at = text.find("_x")) {
        const unsigned code = text[at + escapeLength - 1] == '_' ? codeOf(text.substr(at)).value_or(0) : 0;
        const bool isEscape = code > 0 && (code < 0xD800 || code > 0xDFFF);
        plain.append(text.substr(0, at)) += isEscape ? utf8Of(code) : "_";
        text.remove_prefix(at + (isEscape ? escapeLength : 1));
    }
    return plain.append(text);
}

} // namespace routewright::workbook
