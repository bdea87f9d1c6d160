#include "addresses/house_numbers.h"

#include "domain/word_lists.h"

#include <algorithm>
#include <array>

namespace routewright::addresses {
namespace {

constexpr size_t mostDigits = 6;
constexpr int widestRange = 40;

constexpr std::string_view floorWords = "floor fl flr level etage og ug stock piso planta piano andar krs kerros patro "
                                        "pietro этаж эт οροφος";
constexpr std::string_view flatWords =
    "flat apt apartment appt app appartement unit suite ste room rm office shop building bldg lot bat batiment esc "
    "escalier porte puerta pta depto dpto apto int interno scala top tur stiege whg wohnung lok lokal byt daire kat "
    "bus as кв квартира оф офис пом помещение подъезд под комн";

bool isNumberAt(TokenSpan tokens, size_t at, size_t digits = mostDigits) {
    return at < tokens.size() && tokens[at].isNumber() && tokens[at].text.size() <= digits;
}

bool continuesAt(TokenSpan tokens, size_t at) {
    return at < tokens.size() && tokens[at].gap != Gap::Comma;
}

/// The short form of a word such as "корп." that a number follows. Empty for any other token.
std::string_view buildingWordAt(TokenSpan tokens, size_t at) {
    constexpr auto forms =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"к кор корп корпус k korp korpus", "k"},
                                                                      {"с стр строен строение", "c"},
                                                                      {"соор сооружение", "coop"},
                                                                      {"вл влад владение", "vl"},
                                                                      {"ev", "ev"}});
    if (!continuesAt(tokens, at + 1) || !isNumberAt(tokens, at + 1, 4)) {
        return {};
    }
    const auto* found =
        std::ranges::find_if(forms, [&](const auto& form) { return isAmong(tokens[at].text, form.first); });
    // In Latin letters, a строение is "12 s1".
    return found != forms.end() ? found->second : (tokens[at].text == "s" && at > 0 ? "c" : "");
}

bool announcesLetter(TokenSpan tokens, size_t at) {
    return isAmong(tokens[at].text, "лит литер литера") && continuesAt(tokens, at + 1) && tokens[at + 1].isLetter();
}

/// Letters that look alike are typed on either keyboard.
std::string inLatin(std::string letters) {
    constexpr auto twins = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"а", "a"}, {"α", "a"}, {"β", "b"}, {"с", "c"}, {"е", "e"}, {"к", "k"}});
    for (const auto& [other, latin] : twins) {
        for (size_t at = letters.find(other); at != std::string::npos; at = letters.find(other, at)) {
            letters.replace(at, other.size(), latin);
        }
    }
    return letters;
}

/// "m. 5" in Poland, and "K:2 D:5" in Turkey.
bool isFlatLetter(TokenSpan tokens, size_t at) {
    const Token& token = tokens[at];
    return continuesAt(tokens, at + 1) && isNumberAt(tokens, at + 1, 3) &&
           (token.text == "m" || (isAmong(token.text, "d k") && token.stop == ':'));
}

/// False for the letters in "12 г. Москва" and "12 A-6800 Feldkirch".
bool isHousesLetter(TokenSpan tokens, size_t at) {
    if (!tokens[at].isLetter() || !continuesAt(tokens, at + 1)) {
        return tokens[at].isLetter();
    }
    const Token& next = tokens[at + 1];
    const bool isAbbreviation = tokens[at].stop != 0 && !next.isNumber();
    const bool leadsPostcode = next.isNumber() && next.text.size() > 3 && next.gap != Gap::Space;
    return tokens[at].gap == Gap::None || !(isAbbreviation || leadsPostcode);
}

/// How many tokens from there on go on with the number before them.
size_t numberPartAt(TokenSpan tokens, size_t at) {
    const Token& token = tokens[at];
    if (isFlatLetter(tokens, at)) {
        return 0;
    }
    if ((!buildingWordAt(tokens, at).empty() && token.text != "s") || announcesLetter(tokens, at)) {
        return 2;
    }
    if (token.gap == Gap::Comma) {
        return 0;
    }
    if (!token.isNumber()) {
        const bool isSuffix = isHousesLetter(tokens, at) || isAmong(token.text, "bis ter quater rosso") ||
                              (token.gap == Gap::None && token.text.size() <= 4);
        return isSuffix && tokens[at - 1].isNumber() ? 1 : 0;
    }
    if (token.gap != Gap::Space) {
        return isNumberAt(tokens, at, 5) && !endsOrdinal(tokens, at + 1) ? 1 : 0;
    }
    const bool isFraction = isAmong(token.text, "1 3") && isNumberAt(tokens, at + 1, 1) &&
                            tokens[at + 1].gap == Gap::Slash && isAmong(tokens[at + 1].text, "2 3 4");
    return isFraction ? 2 : 0;
}

/// A range's numbers, on its side of the street.
void addRange(const Token& first, const Token& last, std::vector<RankedNumber>& keys) {
    const int low = std::min(std::stoi(first.text), std::stoi(last.text));
    const int high = std::max(std::stoi(first.text), std::stoi(last.text));
    for (int number = low; number <= high; number += (high - low) % 2 == 0 ? 2 : high - low) {
        keys.push_back({std::to_string(number), NumberRank::Included});
    }
}

void addPartsOf(TokenSpan number, bool isInBlock, std::vector<RankedNumber>& keys) {
    if (number.size() != 3 && number.size() != 2) {
        return;
    }
    const Token& second = number[1];
    if (second.isNumber() && second.gap == Gap::Dash && !isInBlock && isNumberRange(number[0], second)) {
        addRange(number[0], second, keys);
    } else if (second.isNumber() && second.gap == Gap::Slash) {
        // A corner house has the first number on this street, and a Czech one the second.
        keys.push_back({numberKey(number.first(1)), NumberRank::Guessed});
        keys.push_back({numberKey(number.subspan(1)), NumberRank::Guessed});
    }
}

/// The end of "Apt 5b" or "3rd floor", if one begins there.
size_t endOfUnit(TokenSpan tokens, size_t at) {
    const Token& token = tokens[at];
    if (token.isNumber()) {
        const bool hasEnding = endsOrdinal(tokens, at + 1, true);
        const size_t word = at + (hasEnding ? 2 : 1);
        const bool isFloor = continuesAt(tokens, word) && isAmong(tokens[word].text, floorWords);
        const bool ownsNext = continuesAt(tokens, word + 1) && isNumberAt(tokens, word + 1, 2);
        const bool isOrdinal = hasEnding || token.stop != 0;
        return isFloor && (isOrdinal || (token.gap == Gap::Comma && !ownsNext)) ? word + 1 : at;
    }
    const bool isFloor = isAmong(token.text, floorWords);
    // "Apt #5" is a flat, but "Coffee Shop, 5 High St" is none.
    const bool isUnitWord =
        (isFloor || isAmong(token.text, flatWords)) && (continuesAt(tokens, at + 1) || token.stop == '#');
    if (!isUnitWord && (at == 0 || !isFlatLetter(tokens, at))) {
        return at;
    }
    size_t end = afterNumberWords(tokens, at + 1);
    const bool isLettered = continuesAt(tokens, end) && tokens[end].isLetter();
    if (!isNumberAt(tokens, end, isFloor ? 2 : 4) && !isLettered) {
        return at;
    }
    for (++end; end < tokens.size() && tokens[end].gap == Gap::None;) {
        ++end;
    }
    return end;
}

} // namespace

size_t afterNumberWords(TokenSpan tokens, size_t first) {
    const auto isNumberWord = [](const Token& token) {
        return isAmong(token.text, "no nr nro num numero number hausnummer cp дом д буд будинок αρ") ||
               (token.stop != 0 && isAmong(token.text, "n c p"));
    };
    size_t at = first;
    while (at < tokens.size() && isNumberWord(tokens[at])) {
        ++at;
    }
    return isNumberAt(tokens, at) || (at < tokens.size() && !buildingWordAt(tokens, at).empty()) ? at : first;
}

std::string numberKey(TokenSpan tokens) {
    std::string key;
    for (size_t at = afterNumberWords(tokens, 0); at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        if (const std::string_view building = buildingWordAt(tokens, at); !building.empty()) {
            key += building;
            continue;
        }
        if (announcesLetter(tokens, at)) {
            continue;
        }
        if (!key.empty() && (token.gap == Gap::Comma || (token.isNumber() && tokens[at - 1].isNumber()))) {
            key += std::string_view(",,-/,").at(static_cast<size_t>(token.gap));
        }
        key += token.isNumber() ? token.text.substr(std::min(token.text.find_first_not_of('0'), token.text.size() - 1))
                                : inLatin(token.text);
    }
    return key;
}

size_t endOfNumber(TokenSpan tokens, size_t first) {
    size_t at = afterNumberWords(tokens, first);
    if (at + 1 < tokens.size() && !tokens[at].isNumber() &&
        (!buildingWordAt(tokens, at).empty() || (tokens[at].isLetter() && tokens[at + 1].gap == Gap::None))) {
        at += tokens[at].text == "s" && tokens[at + 1].gap != Gap::None ? 0 : 1;
    }
    if (!isNumberAt(tokens, at) || endsOrdinal(tokens, at + 1)) {
        return first;
    }
    for (++at; at < tokens.size() && numberPartAt(tokens, at) > 0;) {
        at += numberPartAt(tokens, at);
    }
    return at;
}

bool isNumberRange(const Token& first, const Token& last) {
    const auto isPlain = [](const Token& token) {
        return token.isNumber() && token.text.size() <= mostDigits && token.text.front() != '0';
    };
    if (!isPlain(first) || !isPlain(last)) {
        return false;
    }
    const int width = std::stoi(last.text) - std::stoi(first.text);
    return width == -2 || (width > 0 && width <= (width % 2 == 0 ? widestRange : 5));
}

std::vector<RankedNumber> keysOfHouse(TokenSpan number, bool isInBlock) {
    std::vector<RankedNumber> keys{{numberKey(number), NumberRank::Whole}};
    // After the first, only a bare number is another house's: "12, 14", but not "12, 3. floor".
    for (size_t first = 0; first < number.size();) {
        const size_t end = endOfNumber(number, first);
        const bool isBare = !continuesAt(number, end);
        if (end == first || (first > 0 && !isBare)) {
            break;
        }
        const TokenSpan part = number.subspan(first, end - first);
        if (part.size() < number.size()) {
            keys.push_back({numberKey(part), NumberRank::Included});
        }
        addPartsOf(part, isInBlock, keys);
        first = isBare ? end : number.size();
    }
    return keys;
}

std::vector<bool> unitsIn(TokenSpan tokens) {
    std::vector<bool> isUnit(tokens.size());
    for (size_t at = 0; at < tokens.size();) {
        const size_t end = endOfUnit(tokens, at);
        for (size_t within = at; within < end; ++within) {
            isUnit[within] = true;
        }
        at = std::max(end, at + 1);
    }
    return isUnit;
}

} // namespace routewright::addresses
