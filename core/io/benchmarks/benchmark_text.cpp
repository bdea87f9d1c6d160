#include "io/benchmarks/benchmark_text.h"

#include "domain/wording.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routewright::benchmarks {

bool Line::isNumeric() const {
    return std::ranges::all_of(words, [](std::string_view word) { return parseNumber(word).has_value(); });
}

void Line::expectWords(size_t count) const {
    if (words.size() != count) {
        throw FormatError(number, fmt::format("The line has {} values, and needs {}.", words.size(), count));
    }
}

double Line::value(size_t word) const {
    if (word >= words.size()) {
        expectWords(word + 1);
    }
    const auto parsed = parseNumber(words[word]);
    if (!parsed) {
        throw FormatError(number, fmt::format("{} is not a number.", inQuotes(words[word])));
    }
    return *parsed;
}

int Line::whole(size_t word) const {
    const double parsed = value(word);
    if (parsed != std::floor(parsed) || std::abs(parsed) > 1e6) {
        throw FormatError(number, fmt::format("{} is not a whole number up to a million.", inQuotes(words[word])));
    }
    return static_cast<int>(parsed);
}

std::string Line::digits(size_t word) const {
    std::ignore = value(word);
    return std::string(words[word]);
}

std::vector<Line> splitIntoLines(std::string_view text) {
    std::vector<Line> lines;
    for (int number = 1; !text.empty(); ++number) {
        const size_t end = std::min(text.find_first_of("\r\n"), text.size());
        if (const std::string_view line = trimmed(text.substr(0, end)); !line.empty()) {
            lines.push_back({.number = number, .text = line, .words = splitAtAny(line, " \t")});
        }
        text.remove_prefix(end);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(1, text.size()));
    }
    return lines;
}

Table settingsTable(const std::string& file, std::string_view rounding) {
    Table settings(file, {"key", "value"});
    settings.addRow({"rounding", std::string(rounding)});
    return settings;
}

} // namespace routewright::benchmarks
