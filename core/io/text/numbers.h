#pragma once

#include <cstdint>
#include <expected>
#include <optional>
#include <string_view>

namespace routewright {

/// What a table's other cells say about 1,234 and 1.234.
enum class DecimalMark : std::uint8_t {
    Point,
    Comma,
    ProbablyPoint, ///< No cell tells: 1.234 is a fraction, and 1,234 is refused.
    Unknown,       ///< Both are refused.
};

enum class NumberError : std::uint8_t { NotANumber, Ambiguous, TooLarge };

/// A finite number with either decimal mark, thousands separators or an exponent.
[[nodiscard]] std::expected<double, NumberError> parseNumber(std::string_view text,
                                                             DecimalMark mark = DecimalMark::ProbablyPoint);

/// The decimal mark of a number that can be read in only one way, such as 0,5 or 1,234.5.
[[nodiscard]] std::optional<DecimalMark> decimalMarkShownBy(std::string_view text);

} // namespace routewright
