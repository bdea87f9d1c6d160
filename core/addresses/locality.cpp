#include "addresses/locality.h"

#include "domain/word_lists.h"
#include "io/text/strings.h"
#include "travel/travel.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright::addresses {
namespace {

constexpr size_t longestRun = 8;

// In metres.
constexpr double widestTown = 20'000;
constexpr double homeRegion = 300'000;
constexpr double overseas = 5'000'000;

/// Words that only say what kind of place the name beside them is.
constexpr std::string_view placeWords =
    "г гор город пос поселок пгт село с деревня дер д обл область раион mah mh mahallesi cedex 都 府 県 市 区";

/// "AA9A9AA" for a London postcode.
std::string shapeOf(std::string key) {
    std::ranges::transform(key, key.begin(), [](char letter) { return isDigit(letter) ? '9' : 'A'; });
    return key;
}

bool looksLikePostcode(const std::string& key) {
    const std::string shape = shapeOf(key);
    return isAllDigits(key) ? key.size() >= 4 && key.size() <= 9
                            : isAmong(shape, "9999AA A9A9A9 A99AA A999AA AA99AA AA999AA A9A9AA AA9A9AA");
}

/// Whether both could be postcodes of one country.
bool areOfOneKind(const std::string& a, const std::string& b) {
    return !a.empty() && !b.empty() && (shapeOf(a) == shapeOf(b) || (!isDigit(a.front()) && !isDigit(b.front())));
}

/// 2 if the town's state is among them, else 1 if its country is.
int regionFitOf(const Town& town, const std::vector<std::string>& regions) {
    if (town.country.empty()) {
        return 0;
    }
    if (std::ranges::contains(regions, town.region, stateNamed)) {
        return 2;
    }
    return std::ranges::contains(regions, town.country, countryNamed) ? 1 : 0;
}

/// Those that the address may mean by the name: the extract's, unless its state says that it is a namesake elsewhere.
std::vector<const Town*> townsMeant(const TownIndex::Place* own, const std::string& key,
                                    const std::vector<std::string>& regions) {
    const std::span<const Town* const> known = townsNamed(key);
    if (own == nullptr || own->towns.empty()) {
        return {known.begin(), known.end()};
    }
    std::vector<const Town*> inState;
    std::ranges::copy_if(known, std::back_inserter(inState), [&](const Town* town) {
        return town->region != town->country && std::ranges::contains(regions, town->region, stateNamed);
    });
    const bool isOwn =
        inState.empty() || std::ranges::find_first_of(inState, own->towns, [](const Town* a, const Town* b) {
                               return metresBetween(a->centre.position, b->centre.position) < widestTown + a->reach;
                           }) != inState.end();
    return isOwn ? own->towns : inState;
}

} // namespace

Locality::Locality(const TownIndex& index, TokenSpan tokens, const std::vector<bool>& isTaken, std::string_view region,
                   std::optional<Position> home)
    : index_(&index), isExplained_(isTaken) {
    const std::vector<Run> runs = runsIn(tokens, isTaken);
    readPostcodes(tokens, runs);
    readTowns(tokens, runs, region, home);
    readRegions(tokens, isTaken, runs);
    // A far namesake of a word, or of a slip, is less likely than a slip in one of the extract's towns.
    const bool isFar =
        town() == nullptr || (home && metresBetween(*home, town()->centre.position) > homeRegion && !isBackedUp_);
    if (isFar && std::ranges::none_of(places_, &NamedPlace::isOwn)) {
        readMisspeltTown(runs);
    }
    readLeftovers(tokens, isTaken);
}

std::vector<Locality::Run> Locality::runsIn(TokenSpan tokens, const std::vector<bool>& isTaken) {
    std::vector<Run> runs;
    for (size_t first = 0; first < tokens.size(); ++first) {
        const bool isWord = tokens[first].gap != Gap::None && (!tokens[first].isLetter() || tokens[first].stop != 0);
        for (Run run{.first = first, .end = first, .isWord = isWord};
             run.end < std::min(tokens.size(), first + longestRun) && !isTaken[run.end];) {
            run.isPhrase = run.isPhrase && (run.end == first || tokens[run.end].gap != Gap::Comma);
            run.key += placeKey(tokens.subspan(run.end++, 1));
            runs.push_back(run);
        }
    }
    return runs;
}

void Locality::explain(const Run& run) {
    for (size_t at = run.first; at < run.end; ++at) {
        isExplained_[at] = true;
    }
}

void Locality::readPostcodes(TokenSpan tokens, const std::vector<Run>& runs) {
    for (const Run& run : runs) {
        const bool isFurtherZip =
            run.first > 0 && tokens[run.first].gap == Gap::Dash && tokens[run.first - 1].isNumber();
        // "1234 AB" is a Dutch postcode, but the "FL" after "9490" is not part of one.
        if (run.isPhrase && !isFurtherZip && (looksLikePostcode(run.key) || index_->isPostcode(run.key))) {
            postcodes_.push_back(run.key);
            explain(run);
            // A spreadsheet drops the zero that leads a number.
            if (run.key.size() == 4 && !index_->isPostcode(run.key) && index_->isPostcode('0' + run.key)) {
                postcodes_.push_back('0' + run.key);
            }
        }
    }
}

/// "West Hartford" does not name Hartford.
std::vector<Locality::Run> Locality::namesAmong(const std::vector<Run>& runs) const {
    std::vector<Run> all;
    std::ranges::copy_if(runs, std::back_inserter(all), [&](const Run& run) {
        return (index_->placeNamed(run.key) != nullptr ||
                (run.isPhrase && run.isWord && !townsNamed(run.key).empty())) &&
               !isAmong(run.key, "street road avenue lane place");
    });
    std::vector<Run> longest;
    std::ranges::copy_if(all, std::back_inserter(longest), [&](const Run& run) {
        return std::ranges::none_of(all, [&](const Run& other) {
            return other.isPhrase && other.first <= run.first && other.end >= run.end &&
                   other.key.size() > run.key.size();
        });
    });
    return longest;
}

/// A state or a country follows its town, or else only the postcode follows it.
std::vector<std::string> Locality::regionsAfter(const Run& town, const std::vector<Run>& runs) const {
    std::vector<std::string> keys;
    for (const Run& run : runs) {
        const bool isLast = std::all_of(isExplained_.begin() + static_cast<std::ptrdiff_t>(run.end), isExplained_.end(),
                                        std::identity());
        if (run.first == town.end || (run.first > town.end && isLast)) {
            keys.push_back(run.key);
        }
    }
    return keys;
}

void Locality::readTowns(TokenSpan tokens, const std::vector<Run>& runs, std::string_view region,
                         std::optional<Position> home) {
    const auto metresFromHome = [&](const Town* town) {
        return home ? metresBetween(*home, town->centre.position) : 0;
    };
    std::tuple<std::array<bool, 4>, size_t> bestScore;
    std::optional<Run> best;
    std::vector<Run> explained;
    for (const Run& run : namesAmong(runs)) {
        std::vector<std::string> regions = regionsAfter(run, runs);
        for (const std::string_view name : splitAtAny(region, ",")) {
            regions.push_back(placeKey(name));
        }
        const TownIndex::Place* own = index_->placeNamed(run.key);
        std::vector<const Town*> towns = townsMeant(own, run.key, regions);
        const bool isOwn = own != nullptr && (own->towns.empty() || towns == own->towns);
        if (isOwn) {
            places_.push_back({run.key, own->towns, own->outlines});
            explained.push_back(run);
        }
        std::ranges::stable_sort(towns, {}, [&](const Town* town) {
            return std::pair(-regionFitOf(*town, regions), metresFromHome(town) > homeRegion);
        });
        if (towns.empty()) {
            continue;
        }
        // A number after it makes it likelier a street, and some countries are towns elsewhere.
        const std::string country = countryNamed(run.key);
        const bool isNumbered = run.end < tokens.size() && !isExplained_[run.end] && tokens[run.end].isNumber();
        const bool isOtherThing = isNumbered || (!country.empty() && !isOwn && country != towns.front()->country);
        const bool isBackedUp = isOwn || regionFitOf(*towns.front(), regions) > 0;
        const std::array trust{isBackedUp || metresFromHome(towns.front()) < overseas, !isOtherThing, isBackedUp,
                               stateNamed(run.key).empty()};
        if (const std::tuple score(trust, run.end); score > bestScore) {
            towns_ = std::move(towns);
            bestScore = score;
            isBackedUp_ = isBackedUp;
            best = run;
        }
    }
    if (best) {
        explained.push_back(*best);
        if (!std::ranges::contains(places_, best->key, &NamedPlace::key)) {
            places_.push_back({best->key, towns_, {}, false});
        }
    }
    std::ranges::for_each(explained, [&](const Run& run) { explain(run); });
}

void Locality::readRegions(TokenSpan tokens, const std::vector<bool>& isTaken, const std::vector<Run>& runs) {
    for (const Run& run : runs) {
        // Beside a street or another word, "St" and "de" are not countries' codes.
        const bool startsApart =
            tokens[run.first].gap == Gap::Comma || (isExplained_[run.first - 1] && !isTaken[run.first - 1]);
        const bool endsApart = run.end == tokens.size() || tokens[run.end].gap == Gap::Comma || !isTaken[run.end];
        const bool isCode = startsApart && endsApart && !(countryNamed(run.key) + stateNamed(run.key)).empty();
        if (run.isPhrase && (isCode || index_->isRegion(run.key) || isAmong(run.key, placeWords))) {
            explain(run);
        }
    }
}

void Locality::readMisspeltTown(const std::vector<Run>& runs) {
    for (const Run& run : runs | std::views::reverse) {
        const bool isOpen = run.isPhrase && run.isWord && (countryNamed(run.key) + stateNamed(run.key)).empty() &&
                            !index_->isRegion(run.key);
        const std::string key = isOpen ? index_->placeMisspelt(run.key) : "";
        if (!key.empty() && (!isMisspelt_ || key.size() > places_.front().key.size())) {
            const TownIndex::Place& place = *index_->placeNamed(key);
            places_ = {{key, place.towns, place.outlines}};
            towns_ = place.towns;
            isMisspelt_ = true;
        }
    }
}

void Locality::readLeftovers(TokenSpan tokens, const std::vector<bool>& isTaken) {
    isSilent_ = places_.empty() && postcodes_.empty();
    for (size_t at = 0; at < tokens.size(); ++at) {
        if (isExplained_[at]) {
            continue;
        }
        // A word of a letter or two, as in "3º B", is no town. A number after a town is a district's, as in "Praha 5".
        isSilent_ = isSilent_ && (tokens[at].isNumber() || tokens[at].text.size() <= 2);
        const bool isDistrict =
            tokens[at].gap != Gap::Comma && isExplained_[at - 1] && !isTaken[at - 1] && !tokens[at - 1].isNumber();
        hasStrayNumber_ = hasStrayNumber_ || (tokens[at].isNumber() && !isDistrict);
    }
}

bool Locality::holds(const NamedPlace& place, const Street::Site& site) const {
    const AddressMap::Area& area = index_->area(site.area);
    const TownIndex::Place* city = index_->placeNamed(area.city);
    const auto isNear = [&](const Town* town) {
        return metresBetween(town->centre.position, site.position) < widestTown + town->reach;
    };
    if (area.city == place.key || std::ranges::contains(area.parts, place.key)) {
        return place.isOwn || std::ranges::any_of(place.towns, isNear);
    }
    if (std::ranges::any_of(place.outlines, [&](const Outline* outline) { return outline->contains(site.position); })) {
        return true;
    }
    return std::ranges::any_of(place.towns, [&](const Town* town) {
        // The house's town may be this one in another language.
        const bool isTagged = city != nullptr && (std::ranges::contains(city->towns, town) ||
                                                  std::ranges::contains(townsNamed(area.city), town));
        const bool mayBeItsTown = city == nullptr || town->isPartOfOne || area.city.starts_with(place.key) ||
                                  place.key.starts_with(area.city) ||
                                  std::ranges::all_of(city->towns, &Town::isPartOfOne);
        return isTagged ? isNear(town) : mayBeItsTown && index_->liesIn(*town, site.position);
    });
}

Agreement Locality::agreementWith(const Street::Site& site) const {
    const auto held =
        static_cast<int>(std::ranges::count_if(places_, [&](const NamedPlace& place) { return holds(place, site); }));
    Agreement agreement{.isInTown = held > 0, .metres = held > 0 || towns_.empty() ? 0 : HUGE_VAL};
    for (const Town* town : towns_) {
        agreement.metres = std::min(agreement.metres, metresBetween(town->centre.position, site.position));
    }
    const std::string& postcode = index_->area(site.area).postcode;
    const bool hasPostcode = std::ranges::contains(postcodes_, postcode);
    const bool isNearPostcode = std::ranges::any_of(
        postcodes_, [&](const std::string& key) { return index_->hasPostcodeNear(key, site.position); });
    const bool isNearTown = agreement.metres < widestTown;
    agreement.isPossible = isNearTown || hasPostcode;
    agreement.isConfirmed =
        isSilent_ || held > 0 || (isNearTown && hasPostcode) || (places_.empty() && postcode.empty() && isNearPostcode);
    agreement.isDisputed =
        !hasPostcode &&
        (isMisspelt_ || (!isNearPostcode && std::ranges::any_of(postcodes_, [&](const std::string& key) {
             return areOfOneKind(key, postcode);
         })));
    agreement.support = (2 * held) + (hasPostcode ? 2 : 0) + (postcode.empty() && isNearPostcode ? 1 : 0);
    return agreement;
}

} // namespace routewright::addresses
