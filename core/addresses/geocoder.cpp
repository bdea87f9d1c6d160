#include "addresses/geocoder.h"

#include "addresses/house_numbers.h"
#include "addresses/street_names.h"
#include "domain/clock.h"
#include "domain/wording.h"
#include "io/text/numbers.h"
#include "roads/cache_file.h"
#include "roads/recent.h"
#include "roads/watch.h"
#include "travel/travel.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace routewright::addresses {
namespace {

using Json = nlohmann::json;
using Replies = std::map<std::string, std::string>;

roads::Recent<Replies>& recentReplies() {
    static roads::Recent<Replies> recent;
    return recent;
}

/// For the whole program, since a server counts its requests together.
void waitForTurn(double secondsBetween) {
    static std::mutex mutex;
    static Clock::time_point last;
    const std::scoped_lock lock(mutex);
    roads::pause(std::max(0.0, secondsBetween - secondsSince(last)));
    last = Clock::now();
}

Position positionIn(const Json& place) {
    const auto degrees = [&](const char* key, double limit) {
        const Json& value = place.at(key);
        const double number = value.is_string()
                                  ? parseNumber(value.get<std::string>(), DecimalMark::Point).value_or(HUGE_VAL)
                                  : value.get<double>();
        if (std::abs(number) > limit) {
            throw roads::Failure("The geocoder gave a position that is not on the globe.", "Check the server.");
        }
        return number;
    };
    return {degrees("lon", 180), degrees("lat", 90)};
}

/// A server may answer with quite another house.
bool isAskedFor(const Json& place, const std::string& address) {
    const Json parts = place.value("address", Json::object());
    const Tokens tokens = tokensOf(address);
    const std::vector<bool> isUnit = unitsIn(tokens);
    const std::vector<RankedNumber> keys = keysOfHouse(tokensOf(parts.value("house_number", "")), false);
    bool hasNumber = false;
    for (size_t at = 0; at < tokens.size();) {
        const size_t end = isUnit[at] ? at : endOfNumber(tokens, at);
        const auto found =
            std::ranges::find(keys, numberKey(TokenSpan(tokens).subspan(at, end - at)), &RankedNumber::key);
        hasNumber = hasNumber || (end > at && found != keys.end() && found->rank != NumberRank::Guessed);
        at = std::max(end, at + 1);
    }
    return hasNumber && namesStreet(address, parts.value("road", ""));
}

std::optional<AddressMatch> matchIn(const Json& places, const std::string& address) {
    // Nominatim's ranks.
    constexpr int street = 26;
    constexpr int house = 28;
    if (places.get_ref<const Json::array_t&>().empty()) {
        return std::nullopt;
    }
    const Json& best = places.front();
    const int rank = best.value("place_rank", 0);
    AddressMatch match{positionIn(best), rank >= street ? Certainty::Street : Certainty::Town,
                       best.value("display_name", "")};
    if (rank >= house) {
        const bool hasRival = places.size() > 1 && places[1].value("place_rank", 0) >= house &&
                              metresBetween(positionIn(places[1]), match.position) > 300;
        match.certainty = hasRival || !isAskedFor(best, address) ? Certainty::Likely : Certainty::House;
    }
    return match;
}

} // namespace

Geocoder::Geocoder(std::string server, double secondsBetweenRequests, roads::Patience patience)
    : server_(std::move(server)), secondsBetweenRequests_(secondsBetweenRequests), patience_(patience) {
    server_.erase(server_.find_last_not_of('/') + 1);
    server_ += server_.ends_with("/search") || server_.ends_with(".php") ? "" : "/search";
    replies_ = *recentReplies().findOrMake(server_, [&] {
        const Json stored = Json::parse(roads::readCached(server_), nullptr, false);
        return std::make_shared<const Replies>(stored.is_object() ? stored.get<Replies>() : Replies());
    });
}

std::string Geocoder::ask(const std::string& address) const {
    waitForTurn(secondsBetweenRequests_);
    roads::Reply reply = roads::fetch(
        fmt::format("{}?q={}&format=jsonv2&addressdetails=1&limit=2", server_, roads::escaped(address)), patience_);
    if (reply.status != 200) {
        throw roads::Failure(
            fmt::format("The geocoder refused with HTTP status {}: {}.", reply.status, inQuotes(reply.body)),
            "Check its address, and that you may use it.");
    }
    return std::move(reply.body);
}

std::optional<AddressMatch> Geocoder::find(const std::string& address) {
    try {
        if (const auto known = replies_.find(address); known != replies_.end()) {
            return matchIn(Json::parse(known->second), address);
        }
        const std::string reply = ask(address);
        const std::optional<AddressMatch> match = matchIn(Json::parse(reply), address);
        // At once, so that a stop or a failure loses nothing that took a second to get.
        replies_.emplace(address, reply);
        recentReplies().put(server_, std::make_shared<const Replies>(replies_));
        roads::writeCached(server_, Json(replies_).dump(-1, ' ', false, Json::error_handler_t::replace));
        return match;
    } catch (const Json::exception&) {
        throw roads::Failure("The geocoder's reply is no list of places.", "Give the address of a Nominatim server.");
    }
}

} // namespace routewright::addresses
