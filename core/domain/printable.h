#pragma once

#include <string>
#include <string_view>

namespace routewright {

/// The text with `spell(character)` in place of each character that `isBarred`, and U+FFFD for what is not UTF-8.
[[nodiscard]] std::string respelled(std::string_view text, bool (*isBarred)(char32_t), std::string (*spell)(char32_t));

/// One line that cannot steer a terminal: control characters, those that reorder text included, are spelled as \u001b.
[[nodiscard]] std::string printable(std::string_view text);

/// Likewise, but with its line feeds. JSON stays the same JSON.
[[nodiscard]] std::string printableLines(std::string_view text);

} // namespace routewright
