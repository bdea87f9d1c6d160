#include "roads/tag_values.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>

namespace routewright::roads {
namespace {

struct TagUnit {
    std::string_view names;
    double factor;
    double ofBareNext = 0; ///< For a figure after it that has no unit, as in 12'6.
};

// A ton is taken to be the lighter of the two.
constexpr auto weightUnits = std::to_array<TagUnit>({{"t to tonne tonnes mt т", 1},
                                                     {"kg", 1e-3},
                                                     {"st ton tons", 0.90718},
                                                     {"lt", 1.01605},
                                                     {"lb lbs pounds", 0.45359e-3},
                                                     {"cwt", 0.0508}});
constexpr auto lengthUnits = std::to_array<TagUnit>({{"m meter meters metre metres м", 1, 0.01},
                                                     {"cm", 0.01},
                                                     {"mm", 0.001},
                                                     {"' ′ ’ ft feet foot '- ft.", 0.3048, 0.0254},
                                                     {"\" ″ ” '' in in. inch inches", 0.0254}});

/// Takes the number off the front.
std::optional<double> takeNumber(std::string_view& text) {
    double value = 0;
    if (text.empty() || !isDigit(text.front())) {
        return std::nullopt;
    }
    const char* end = std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed).ptr;
    text = trimmed(text.substr(end - text.data()));
    return value;
}

std::optional<double> oneSizeIn(std::string_view text, std::span<const TagUnit> units) {
    double size = 0;
    for (double ofBare = 1; !text.empty();) {
        const std::optional<double> figure = takeNumber(text);
        const size_t length = std::min(text.find_first_of("0123456789"), text.size());
        const std::string_view name = trimmed(text.substr(0, length));
        const auto unit = std::ranges::find_if(units, [&](const TagUnit& own) { return isAmong(name, own.names); });
        if (!figure || (name.empty() ? ofBare == 0 : unit == units.end())) {
            return std::nullopt;
        }
        size += *figure * (name.empty() ? ofBare : unit->factor);
        ofBare = name.empty() ? 0 : unit->ofBareNext;
        text.remove_prefix(length);
    }
    return size > 0 ? std::optional(size) : std::nullopt;
}

/// Of several, the least holds.
std::optional<double> sizeIn(std::string_view text, std::span<const TagUnit> units) {
    std::string plain = lowerCase(text);
    // A comma before three digits groups thousands, as in 10,000 lbs.
    for (size_t at = plain.find(','); at != std::string::npos; at = plain.find(',')) {
        const bool groups = std::min(plain.find_first_not_of("0123456789", at + 1), plain.size()) == at + 4 &&
                            (plain.contains("lb") || plain.contains("kg"));
        plain.replace(at, 1, groups ? "" : ".");
    }
    double least = HUGE_VAL;
    for (const std::string_view part : splitAtAny(plain, ";")) {
        if (!isAmong(trimmed(part), "none no default no_sign no_signs no_indications unsigned unposted unlimited")) {
            const std::optional<double> size = oneSizeIn(trimmed(part), units);
            if (!size) {
                return std::nullopt;
            }
            least = std::min(least, *size);
        }
    }
    return least;
}

} // namespace

std::optional<double> tonnesInTag(std::string_view text) {
    return sizeIn(text, weightUnits);
}

std::optional<double> metresInTag(std::string_view text) {
    return sizeIn(text, lengthUnits);
}

double speedLimitIn(std::string_view text) {
    if (text == "walk" || text.ends_with("living_street")) {
        return 8;
    }
    if (text.ends_with(":urban")) {
        return 50;
    }
    text.remove_prefix(text.contains(":zone") ? std::min(text.find_first_of("123456789"), text.size()) : 0);
    const double value = takeNumber(text).value_or(0);
    return value * (text.starts_with("mph") ? 1.609344 : text.starts_with("knots") ? 1.852 : 1);
}

double secondsInTag(std::string_view text) {
    // More is a slip, and would overflow a leg's weight.
    constexpr double longest = 5 * 86'400;
    constexpr auto units =
        std::to_array<TagUnit>({{"d dt", 86'400}, {"h hr hour hours", 3600, 60}, {"m min mins minutes", 60}, {"s", 1}});
    const std::string plain = lowerCase(text);
    text = std::string_view(plain).substr(std::min(plain.find_first_not_of("pt"), plain.size()));
    if (text.find_first_not_of("0123456789:") != std::string_view::npos) {
        return std::min(longest, oneSizeIn(text, units).value_or(0));
    }
    const std::vector<std::string_view> parts = splitAtAny(text, ":");
    double seconds = 0;
    for (std::string_view part : parts) {
        seconds = (seconds * 60) + takeNumber(part).value_or(0);
    }
    return std::min(longest, seconds * (parts.size() < 3 ? 60 : 1));
}

} // namespace routewright::roads
