#include "io/text/numbers.h"

#include "io/text/strings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace routewright {
namespace {

/// Sums of anything larger would lose whole units to rounding.
constexpr double largest = 1e12;

/// The digits of 1,234,567, if the separators stand in the right places.
std::optional<std::string> ungrouped(std::string_view whole, std::string_view separator) {
    const size_t first = whole.find(separator);
    if (first == 0 || first > 3 || whole.front() == '0') {
        return std::nullopt;
    }
    std::string digits(whole.substr(0, first));
    for (whole.remove_prefix(first); !whole.empty(); whole.remove_prefix(separator.size() + 3)) {
        if (!whole.starts_with(separator) || whole.size() < separator.size() + 3) {
            return std::nullopt;
        }
        digits += whole.substr(separator.size(), 3);
    }
    return isAllDigits(digits) ? std::optional(digits) : std::nullopt;
}

std::optional<double> readWith(char decimalMark, std::string_view text) {
    if (text.empty() || (!isDigit(text.back()) && text.back() != decimalMark)) {
        return std::nullopt;
    }
    const bool negative = text.starts_with('-') || text.starts_with("−");
    if (negative || text.starts_with('+')) {
        text.remove_prefix(text.starts_with("−") ? std::string_view("−").size() : 1);
    }
    const std::string_view whole = text.substr(0, std::min(text.find(decimalMark), text.find_first_of("eE")));
    std::string plain(whole);
    if (!whole.empty() && !isAllDigits(whole)) {
        const std::array<std::string_view, 6> separators{
            decimalMark == '.' ? "," : ".", " ", "\u00A0", "\u202F", "'", "’"};
        const auto* used =
            std::ranges::find_if(separators, [&](std::string_view mark) { return whole.contains(mark); });
        const std::optional<std::string> digits = used == separators.end() ? std::nullopt : ungrouped(whole, *used);
        if (!digits) {
            return std::nullopt;
        }
        plain = *digits;
    }
    plain += text.substr(whole.size());
    std::ranges::replace(plain, decimalMark, '.');
    double value = 0;
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc() || end != plain.data() + plain.size()) {
        return std::nullopt;
    }
    return negative ? -value : value;
}

} // namespace

std::expected<double, NumberError> parseNumber(std::string_view text, DecimalMark mark) {
    text = trimmed(text);
    std::optional<double> value = readWith('.', text);
    const bool pointIsSure = mark == DecimalMark::Point || (mark == DecimalMark::ProbablyPoint && !text.contains(','));
    if (!value || !pointIsSure) {
        const std::optional<double> withComma = readWith(',', text);
        if (value && withComma && value != withComma && mark != DecimalMark::Comma) {
            return std::unexpected(NumberError::Ambiguous);
        }
        value = withComma ? withComma : value;
    }
    if (!value) {
        return std::unexpected(NumberError::NotANumber);
    }
    if (std::abs(*value) > largest) {
        return std::unexpected(NumberError::TooLarge);
    }
    return *value;
}

std::optional<DecimalMark> decimalMarkShownBy(std::string_view text) {
    if (text.find_first_of(".,") == std::string_view::npos) {
        return std::nullopt;
    }
    const bool withPoint = readWith('.', trimmed(text)).has_value();
    if (withPoint == readWith(',', trimmed(text)).has_value()) {
        return std::nullopt;
    }
    return withPoint ? DecimalMark::Point : DecimalMark::Comma;
}

} // namespace routewright
