#include "addresses/geocoder_reply.h"

#include "addresses/house_numbers.h"
#include "addresses/parsed_name.h"
#include "addresses/street_names.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/text/numbers.h"
#include "io/text/strings.h"
#include "roads/watch.h"
#include "travel/travel.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace routewright::addresses {
namespace {

using ReplyJson = nlohmann::json;

// Values of place_rank.
constexpr int countryRank = 4;
constexpr int streetRank = 26;
constexpr int houseRank = 28;

/// Empty if it is missing, or no text.
std::string fieldText(const ReplyJson& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get<std::string>() : "";
}

/// Nominatim quotes its positions, and older versions their ranks too.
double fieldNumber(const ReplyJson& object, const char* key, double otherwise) {
    const auto found = object.find(key);
    return found != object.end() && found->is_number()
               ? found->get<double>()
               : parseNumber(fieldText(object, key), DecimalMark::Point).value_or(otherwise);
}

Position positionOfPlace(const ReplyJson& place) {
    const Position position{fieldNumber(place, "lon", HUGE_VAL), fieldNumber(place, "lat", HUGE_VAL)};
    if (std::abs(position.x) > 180 || std::abs(position.y) > 90) {
        throw roads::Failure("The geocoder gave a position that is not on the globe.", "Check the server.");
    }
    return position;
}

/// Its `error` is a text, or an object with a message. Empty if it has none.
std::string errorInReply(const ReplyJson& reply) {
    const auto error = reply.find("error");
    return error != reply.end() && error->is_object() ? fieldText(*error, "message") : fieldText(reply, "error");
}

/// The middle of a state or a country is no place to drive to. A city that is a state has a state's rank.
bool isWiderThanTown(const ReplyJson& place) {
    const std::string type = fieldText(place, "addresstype");
    return type.empty() ? fieldNumber(place, "place_rank", streetRank) <= countryRank
                        : isAmong(type, "continent country state region province state_district county");
}

bool hasHouseNumber(TokenSpan tokens, const std::string& number) {
    const std::vector<bool> isUnit = unitsIn(tokens);
    const std::vector<RankedNumber> keys = keysOfHouse(tokensOf(number), false);
    for (size_t at = 0; at < tokens.size();) {
        size_t end = isUnit[at] ? at : endOfNumber(tokens, at);
        // The letter in "100 N Main St" is the street's.
        if (end == at + 2 && tokens[at].gap == Gap::Comma && end < tokens.size() &&
            hasDirectionBeside(tokens, end, tokens.size())) {
            --end;
        }
        const auto found = std::ranges::find(keys, numberKey(tokens.subspan(at, end - at)), &RankedNumber::key);
        if (end > at && found != keys.end() && found->rank != NumberRank::Guessed) {
            return true;
        }
        at = std::max(end, at + 1);
    }
    return false;
}

/// Nominatim only prefers the postcode that it is given, and may answer from another.
bool hasOtherPostcode(TokenSpan tokens, const ReplyJson& parts) {
    const std::string all = placeKey(tokens);
    const auto isNamed = [&](const char* part) {
        const std::string key = placeKey(fieldText(parts, part));
        return !key.empty() && all.contains(key);
    };
    const std::string postcode = placeKey(fieldText(parts, "postcode"));
    return postcode.size() >= 4 && !std::ranges::any_of(std::array{"postcode", "city", "town", "village"}, isNamed) &&
           std::ranges::any_of(tokens, [&](const Token& token) {
               return isAllDigits(token.text) && token.text.size() == postcode.size() &&
                      token.text != fieldText(parts, "house_number");
           });
}

/// A server may answer with quite another house.
bool isAskedFor(const ReplyJson& place, const std::string& address) {
    const ReplyJson parts = place.value("address", ReplyJson::object());
    const Tokens tokens = tokensOf(address);
    const auto isNamed = [&](const char* part) { return namesStreet(address, fieldText(parts, part)); };
    // A house without a road is numbered within its place.
    constexpr std::array otherParts{"pedestrian", "footway", "square",        "place",
                                    "hamlet",     "village", "neighbourhood", "quarter"};
    return (parts.contains("road") ? isNamed("road") : std::ranges::any_of(otherParts, isNamed)) &&
           hasHouseNumber(tokens, fieldText(parts, "house_number")) && !hasOtherPostcode(tokens, parts);
}

double rankOfPlace(const ReplyJson& place) {
    return fieldNumber(place, "place_rank", 0);
}

const char* remedyForStatus(long status) {
    if (status >= 300 && status < 400) {
        return "Give the address that it redirects to, which may be the same with https.";
    }
    if (status == 400 || status == 414) {
        return "Correct that address, or give its lat and lon.";
    }
    return status == 401 || status == 403 ? "Check that you may use that server."
                                          : "Give the address of a Nominatim server.";
}

} // namespace

std::optional<AddressMatch> matchInReply(const std::string& body, const std::string& address) {
    const ReplyJson places = ReplyJson::parse(body, nullptr, false);
    if (const std::string error = errorInReply(places); !error.empty()) {
        throw roads::Failure(fmt::format("The geocoder failed on {}: {}.", inQuotes(address), inQuotes(error)),
                             "Check the server.");
    }
    if (!places.is_array() || !std::ranges::all_of(places, &ReplyJson::is_object)) {
        throw roads::Failure("The geocoder's reply is no list of places.", "Give the address of a Nominatim server.");
    }
    auto best = std::ranges::find_if(
        places, [&](const ReplyJson& place) { return rankOfPlace(place) >= houseRank && isAskedFor(place, address); });
    const bool isHouse = best != places.end();
    best = isHouse ? best : std::ranges::find_if_not(places, isWiderThanTown);
    if (best == places.end()) {
        return std::nullopt;
    }
    AddressMatch match{positionOfPlace(*best), rankOfPlace(*best) >= streetRank ? Certainty::Street : Certainty::Town,
                       fieldText(*best, "display_name")};
    if (rankOfPlace(*best) >= houseRank) {
        const bool hasRival = std::ranges::any_of(places, [&](const ReplyJson& other) {
            return rankOfPlace(other) >= houseRank && metresBetween(positionOfPlace(other), match.position) > sameSite;
        });
        match.certainty = isHouse && !hasRival ? Certainty::House : Certainty::Likely;
    }
    return match;
}

void throwRefusal(const roads::Reply& reply, const std::string& address) {
    const std::string error = errorInReply(ReplyJson::parse(reply.body, nullptr, false));
    const std::string_view reason = trimmed(error.empty() ? reply.body : error);
    throw roads::Failure(fmt::format("The geocoder refused {} with HTTP status {}{}.", inQuotes(address), reply.status,
                                     reason.empty() ? "" : ": " + inQuotes(reason)),
                         remedyForStatus(reply.status));
}

} // namespace routewright::addresses
