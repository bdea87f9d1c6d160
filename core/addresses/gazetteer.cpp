#include "addresses/gazetteer.h"

#include "addresses/street_index.h"
#include "addresses/street_search.h"
#include "roads/extract_identity.h"
#include "roads/recent.h"
#include "travel/travel.h"

#include <algorithm>

namespace routewright::addresses {

struct IndexedAddresses {
    explicit IndexedAddresses(AddressMap read) : map(std::move(read)), streets(map), towns(map) {}

    AddressMap map;
    StreetIndex streets;
    TownIndex towns;
};

namespace {

/// What speaks against a reading of an address. The reading with the least sum is taken.
namespace penalty {
constexpr int strayNumber = 1;
constexpr int looseName = 2;
constexpr int doubtfulHouse = 1;
constexpr int missingHouse = 4;
constexpr int doubtfulName = 5;
constexpr int slip = 2;
constexpr int misspeltName = 3;
constexpr int otherTown = 6;
constexpr int strayWord = 7;
constexpr int noNumber = 8;
} // namespace penalty

/// One guess at which tokens name which street, and where it leads.
struct Reading {
    size_t first = 0;
    size_t end = 0;
    StreetIndex::Match street;
    StreetSearch::Found found;
    int penalty = 0;
    bool hasNumber = false;
    bool hasStrayNumber = false;
};

/// "Ερμού" and "Οδός Ερμού" are two spellings that a map has for one street.
bool areOneStreet(const ParsedName& a, const ParsedName& b) {
    const auto isSame = [](const ParsedName& written, const ParsedName& mapped) {
        return likenessOf(written, mapped).value_or(Likeness{Fit::Doubtful}).fit == Fit::Same;
    };
    return isSame(a, b) || isSame(b, a);
}

bool contests(const Reading& other, const Reading& best) {
    if (&other == &best || !other.found.agreement.isConfirmed) {
        return false;
    }
    const bool hasHouse = other.found.match.certainty < Certainty::Street;
    if (hasHouse && other.penalty <= best.penalty + penalty::doubtfulHouse &&
        other.street.likeness.fit <= best.street.likeness.fit &&
        other.found.agreement.support >= best.found.agreement.support &&
        metresBetween(other.found.match.position, best.found.match.position) > sameSite) {
        return true;
    }
    // "Oak Road 2, 14" is in Oak Road 2, even if the map lacks that house.
    if (best.hasStrayNumber && other.hasNumber && other.street.likeness.fit != Fit::Doubtful &&
        other.first <= best.first && other.end >= best.end &&
        other.street.name->numbers.size() > best.street.name->numbers.size()) {
        return true;
    }
    // A shortened name must fit one street alone, whichever of them the map has the number on.
    if (other.first != best.first || other.end != best.end || other.street.slips > 0 ||
        other.street.likeness.fit > best.street.likeness.fit) {
        return false;
    }
    const bool hasBetterHouses =
        other.street.likeness.fit < best.street.likeness.fit && !other.street.street->houses().empty();
    return hasBetterHouses || !areOneStreet(*other.street.name, *best.street.name);
}

/// Tries each run of an address's tokens for the street.
class AddressSearch {
public:
    AddressSearch(const IndexedAddresses& addresses, TokenSpan tokens, std::string_view region,
                  std::optional<Position> home)
        : addresses_(&addresses), tokens_(tokens), region_(region), home_(home) {}

    std::optional<AddressMatch> find() && {
        readRuns(&StreetIndex::streetsNamed);
        if (std::ranges::none_of(readings_, [](const Reading& reading) {
                return reading.penalty < penalty::misspeltName + penalty::slip;
            })) {
            readRuns(&StreetIndex::streetsMisspelt);
        }
        if (readings_.empty()) {
            const Locality locality(addresses_->towns, tokens_, std::vector<bool>(tokens_.size()), region_, home_);
            return locality.town() == nullptr ? std::nullopt : std::optional(locality.town()->centre);
        }
        const Reading& best = *std::ranges::min_element(readings_, {}, [](const Reading& reading) {
            const Agreement& agreement = reading.found.agreement;
            return std::tuple(reading.penalty, -agreement.support, -std::ssize(reading.street.name->spelt),
                              agreement.metres);
        });
        AddressMatch match = best.found.match;
        if (std::ranges::any_of(readings_, [&](const Reading& other) { return contests(other, best); })) {
            match.certainty = std::max(match.certainty, Certainty::Likely);
        }
        return match;
    }

private:
    void readRuns(std::vector<StreetIndex::Match> (StreetIndex::*streetsFor)(const ParsedName&) const) {
        for (size_t first = 0; first < tokens_.size(); ++first) {
            for (size_t end = first + 1; end <= std::min(tokens_.size(), first + mostTokensInName); ++end) {
                if (!isWordBoundary(tokens_, first) || !isWordBoundary(tokens_, end)) {
                    continue;
                }
                const ParsedName written(tokens_.subspan(first, end - first));
                for (const StreetIndex::Match& street : (addresses_->streets.*streetsFor)(written)) {
                    read({first, end, street});
                }
            }
        }
    }

    /// Each side of the street on its own, since its name may hold a word such as "Stock" or "Flat".
    [[nodiscard]] std::vector<bool> unitsAround(const Reading& reading) const {
        std::vector<bool> isUnit = unitsIn(tokens_.first(reading.first));
        isUnit.resize(reading.end);
        std::ranges::copy(unitsIn(tokens_.subspan(reading.end)), std::back_inserter(isUnit));
        return isUnit;
    }

    /// A town's name is a street's only with a number of its own, and so is a name that hardly fits.
    [[nodiscard]] bool isPlausible(const Reading& reading, const WrittenNumber& number, bool isTown) const {
        const Likeness& likeness = reading.street.likeness;
        if (likeness.lacksDirection && hasDirectionBeside(tokens_, reading.first, reading.end)) {
            return false;
        }
        const bool isWeak = likeness.lacksType || likeness.fit == Fit::Doubtful || reading.street.slips > 0;
        if (number.attempts.empty()) {
            const bool isAlone = tokens_[reading.first].gap == Gap::Comma &&
                                 (reading.end == tokens_.size() || tokens_[reading.end].gap == Gap::Comma);
            return !isTown && (!isWeak || (isAlone && countryNamed(keyOf(reading)).empty()));
        }
        const bool followsWord = number.first < reading.first && tokens_[number.first].gap != Gap::Comma;
        const bool followsPostcode = number.first < reading.first && tokens_[number.first].text.size() >= 4 &&
                                     reading.street.street->housesNumbered(number.attempts.front().key).empty();
        if (followsWord && (isTown || likeness.lacksType)) {
            return false;
        }
        return !isTown || (!followsPostcode &&
                           ((reading.street.slips == 0 && likeness.fit != Fit::Doubtful) || !isOwnTown(reading)));
    }

    [[nodiscard]] std::string keyOf(const Reading& reading) const {
        return placeKey(tokens_.subspan(reading.first, reading.end - reading.first));
    }

    [[nodiscard]] bool isOwnTown(const Reading& reading) const {
        return addresses_->towns.placeNamed(keyOf(reading)) != nullptr;
    }

    /// Words that touch the name may be the rest of another street's, as "Alte" is before "Landstrasse".
    [[nodiscard]] int strayWordsBeside(const Reading& reading, const Locality& locality) const {
        const auto isStray = [&](size_t token, size_t gapAt) {
            return tokens_[gapAt].gap != Gap::Comma && !locality.explains(token) && !tokens_[token].isNumber() ? 1 : 0;
        };
        return (reading.first > 0 ? isStray(reading.first - 1, reading.first) : 0) +
               (reading.end < tokens_.size() ? isStray(reading.end, reading.end) : 0);
    }

    [[nodiscard]] static int penaltyForName(const StreetIndex::Match& street) {
        constexpr std::array byFit{0, penalty::looseName, penalty::doubtfulName};
        return byFit.at(static_cast<size_t>(street.likeness.fit)) +
               (street.slips > 0 ? penalty::misspeltName + (penalty::slip * street.slips) : 0);
    }

    void read(Reading reading) {
        const Street& street = *reading.street.street;
        std::vector<bool> isTaken = unitsAround(reading);
        const WrittenNumber number(tokens_, reading.first, reading.end, isTaken, street, addresses_->towns);
        const bool isExact = reading.street.likeness.fit == Fit::Same && reading.street.slips == 0;
        const bool isTown = isOwnTown(reading) || (!isExact && !townsNamed(keyOf(reading)).empty());
        if (!isPlausible(reading, number, isTown)) {
            return;
        }
        for (size_t at = 0; at < tokens_.size(); ++at) {
            isTaken[at] =
                isTaken[at] || (at >= reading.first && at < reading.end) || (at >= number.first && at < number.end);
        }
        const Locality locality(addresses_->towns, tokens_, isTaken, region_, home_);
        const StreetSearch search(addresses_->map, street, locality);
        if (!search.isPossible()) {
            return;
        }
        const std::optional<StreetSearch::Found> house = search.house(number);
        reading.hasNumber = !number.attempts.empty();
        reading.hasStrayNumber = locality.hasStrayNumber();
        reading.found = house ? *house : search.somewhere(number);
        const int strayWords = strayWordsBeside(reading, locality);
        reading.penalty = penaltyForName(reading.street) + (penalty::strayWord * strayWords) +
                          penaltyForHouse(reading.found, number) +
                          (locality.hasStrayNumber() ? penalty::strayNumber : 0);
        // In "Dlouhá 12, Praha 5" the town's number is its district's.
        if (reading.street.likeness.fit == Fit::Doubtful || reading.street.slips > 0 || strayWords > 0 ||
            (isTown && locality.hasStrayNumber())) {
            reading.found.match.certainty = std::max(reading.found.match.certainty, Certainty::Likely);
        }
        readings_.push_back(std::move(reading));
    }

    [[nodiscard]] static int penaltyForHouse(const StreetSearch::Found& found, const WrittenNumber& number) {
        const int town = found.agreement.isConfirmed ? 0 : penalty::otherTown;
        if (found.match.certainty == Certainty::Street) {
            return town + (number.attempts.empty() ? penalty::noNumber : penalty::missingHouse);
        }
        return town + (found.match.certainty == Certainty::Likely ? penalty::doubtfulHouse : 0);
    }

    const IndexedAddresses* addresses_;
    TokenSpan tokens_;
    std::string_view region_;
    std::optional<Position> home_;
    std::vector<Reading> readings_;
};

std::shared_ptr<const IndexedAddresses> sharedAddresses(const std::filesystem::path& extract) {
    static roads::Recent<IndexedAddresses> recent;
    if (extract.empty()) {
        return std::make_shared<const IndexedAddresses>(AddressMap());
    }
    return recent.findOrMake(roads::identityOf(extract),
                             [&] { return std::make_shared<const IndexedAddresses>(readAddresses(extract)); });
}

} // namespace

Gazetteer::Gazetteer(const std::filesystem::path& extract, std::optional<Position> home)
    : addresses_(sharedAddresses(extract)), home_(home) {
    const AddressMap& map = addresses_->map;
    if (!home_ && !(map.roads.empty() && map.houses.empty())) {
        home_ = map.roads.empty() ? map.houses.front().position : map.roads.front().middle;
    }
}

std::optional<AddressMatch> Gazetteer::find(std::string_view address, std::string_view region) const {
    const Tokens tokens = tokensOfAddress(address);
    return AddressSearch(*addresses_, tokens, region, home_).find();
}

} // namespace routewright::addresses
