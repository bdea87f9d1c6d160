#include "addresses/street.h"

#include "io/text/strings.h"
#include "travel/longitudes.h"
#include "travel/travel.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace routewright::addresses {
namespace {

/// About 300 m.
constexpr double degreesPerSite = 0.003;

/// "7c" is 7 and the third letter.
struct NumberAndLetter {
    int number = -1;
    int letter = 0;

    explicit NumberAndLetter(std::string_view key) {
        const std::string_view rest(std::from_chars(key.data(), key.data() + key.size(), number).ptr,
                                    key.data() + key.size());
        const bool isLetter = rest.size() == 1 && rest[0] >= 'a' && rest[0] <= 'z';
        letter = isLetter ? rest[0] - 'a' + 1 : 0;
        number = rest.empty() || isLetter ? number : -1;
    }
};

/// How far along the interpolation the number lies, if strictly within.
std::optional<double> shareAlong(const AddressMap::Interpolation& series, NumberAndLetter wanted) {
    const NumberAndLetter first(lowerCase(series.first.number));
    const NumberAndLetter last(lowerCase(series.lastNumber));
    const bool isAlphabetic = series.step == 0;
    const int offset = isAlphabetic ? wanted.letter - first.letter : wanted.number - first.number;
    const int width = isAlphabetic ? last.letter - first.letter : last.number - first.number;
    const bool isInStep = isAlphabetic ? wanted.number == first.number && wanted.number == last.number
                                       : wanted.letter == 0 && offset % series.step == 0;
    if (first.number < 0 || last.number < 0 || width == 0 || !isInStep) {
        return std::nullopt;
    }
    const double share = static_cast<double>(offset) / width;
    return share > 0 && share < 1 ? std::optional(share) : std::nullopt;
}

Position pointAlong(const std::vector<Position>& line, double share) {
    double metres = 0;
    for (size_t at = 1; at < line.size(); ++at) {
        metres += share * metresBetween(line[at - 1], line[at]);
    }
    for (size_t at = 1; at < line.size(); ++at) {
        const double length = metresBetween(line[at - 1], line[at]);
        if (metres < length) {
            return between(line[at - 1], line[at], metres / length);
        }
        metres -= length;
    }
    return line.back();
}

} // namespace

void Street::add(const House& house) {
    const Tokens tokens = tokensOf(house.number);
    if (tokens.empty()) {
        return;
    }
    std::vector<RankedNumber> keys = keysOfHouse(tokens, house.isInPlace);
    const std::string& whole = keys.front().key;
    if (endOfNumber(tokens, 0) < tokens.size()) {
        unusualNumbers_.insert(whole);
    }
    hasDashes_ = hasDashes_ || whole.contains('-');
    hasSlashes_ = hasSlashes_ || whole.contains('/');
    isPlace_ = isPlace_ || house.isInPlace;
    houses_.push_back(&house);
    for (RankedNumber& number : keys) {
        numbers_.push_back({std::move(number.key), &house, std::max(number.rank, house.rank)});
    }
}

void Street::finish() {
    std::ranges::stable_sort(numbers_, {}, &Number::key);
    std::set<std::tuple<long, long, int>> cells;
    const auto addSite = [&](Position position, int area) {
        if (cells.emplace(std::lround(position.x / degreesPerSite), std::lround(position.y / degreesPerSite), area)
                .second) {
            sites_.push_back({position, area});
        }
    };
    for (const House* house : houses_) {
        addSite(house->position, house->area);
    }
    for (const Position road : roads_) {
        addSite(road, 0);
    }
}

std::vector<Street::House> Street::housesNumbered(const std::string& key) const {
    std::vector<House> houses;
    for (const Number& number : std::ranges::equal_range(numbers_, key, {}, &Number::key)) {
        houses.emplace_back(*number.house).rank = number.rank;
    }
    if (const NumberAndLetter wanted(key); wanted.number >= 0) {
        for (const AddressMap::Interpolation* series : interpolations_) {
            if (const std::optional<double> share = shareAlong(*series, wanted)) {
                House& house = houses.emplace_back(series->first);
                house.number = key;
                house.position = pointAlong(series->line, *share);
            }
        }
    }
    return houses;
}

bool Street::hasLettersAfter(const std::string& key) const {
    const auto next = std::ranges::lower_bound(numbers_, key + 'a', {}, &Number::key);
    return next != numbers_.end() && next->key.starts_with(key);
}

} // namespace routewright::addresses
