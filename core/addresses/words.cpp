#include "addresses/words.h"

#include "domain/headings.h"
#include "domain/wording.h"
#include "io/text/strings.h"

#include <algorithm>
#include <array>
#include <set>

namespace routewright::addresses {
namespace {

constexpr size_t longestRun = 7;
constexpr size_t mostWords = 40;

bool isSuffix(const std::string& word) {
    return (word.size() == 1 && !isDigit(word.front())) || word == "bis" || word == "ter";
}

} // namespace

Words wordsOf(std::string_view text) {
    // St is a street or a saint, so all three are one word.
    constexpr auto abbreviations = std::to_array<std::pair<std::string_view, std::string_view>>({{"st", "street"},
                                                                                                 {"saint", "street"},
                                                                                                 {"nr", ""},
                                                                                                 {"no", ""},
                                                                                                 {"rd", "road"},
                                                                                                 {"av", "avenue"},
                                                                                                 {"ave", "avenue"},
                                                                                                 {"avda", "avenida"},
                                                                                                 {"bd", "boulevard"},
                                                                                                 {"blvd", "boulevard"},
                                                                                                 {"ln", "lane"},
                                                                                                 {"dr", "drive"},
                                                                                                 {"pl", "place"},
                                                                                                 {"sq", "square"}});
    Words words;
    for (const std::string_view piece : splitAtAny(text, " \t\r\n,;./-")) {
        std::string word = foldedName(piece);
        if (const auto* found =
                std::ranges::find_if(abbreviations, [&](const auto& entry) { return entry.first == word; });
            found != abbreviations.end()) {
            word = found->second;
        }
        if (!word.empty() && words.size() < mostWords) {
            words.push_back(word.ends_with("str") ? word + "asse" : word);
        }
    }
    return words;
}

std::string keyOf(std::string_view name) {
    return joined(wordsOf(name), "");
}

std::vector<Run> runsOf(const Words& words) {
    std::vector<Run> runs;
    for (size_t first = 0; first < words.size(); ++first) {
        for (Run run{first, first}; run.end < std::min(words.size(), first + longestRun);) {
            run.key += words[run.end++];
            runs.push_back(run);
        }
    }
    return runs;
}

bool isNumber(const std::string& word, int mostDigits) {
    return isDigit(word.front()) && std::ranges::count_if(word, isDigit) <= mostDigits;
}

AddressParts::AddressParts(std::string_view address, const Run& street) : rest(wordsOf(address)) {
    std::set<size_t> afterComma;
    size_t count = 0;
    for (const std::string_view part : splitAtAny(address, ",;\n")) {
        afterComma.insert(count += wordsOf(part).size());
    }
    const auto isNumberAt = [&](size_t at, int mostDigits) {
        return at < rest.size() && isNumber(rest[at], mostDigits);
    };
    const size_t before = street.first - (street.first > 1 && isSuffix(rest[street.first - 1]) ? 2 : 1);
    // With a number on both sides, one is a floor, a flat or a postcode. The house's has no comma before the street.
    const bool isSurelyAfter = isNumberAt(street.end, 3) && !afterComma.contains(street.end) &&
                               (afterComma.contains(street.first) || !isNumberAt(before, 3));
    size_t first = street.first;
    size_t end = street.end;
    if (isNumberAt(before, 5) && !isSurelyAfter) {
        number = rest[before];
        suffix = before + 1 < first ? rest[before + 1] : "";
        first = before;
    } else if (isNumberAt(end, afterComma.contains(end) ? 3 : 4)) {
        number = rest[end++];
        suffix = end < rest.size() && isSuffix(rest[end]) ? rest[end++] : "";
    }
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(first), rest.begin() + static_cast<std::ptrdiff_t>(end));
}

} // namespace routewright::addresses
