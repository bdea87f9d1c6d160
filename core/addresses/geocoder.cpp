#include "addresses/geocoder.h"

#include "addresses/geocoder_reply.h"
#include "addresses/tokens.h"
#include "domain/clock.h"
#include "roads/cache_file.h"
#include "roads/recent.h"
#include "roads/watch.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace routewright::addresses {
namespace {

using Json = nlohmann::json;
using Answers = std::map<std::string, Geocoder::Answer>;

roads::Recent<Answers>& recentAnswers() {
    static roads::Recent<Answers> recent;
    return recent;
}

Answers storedAnswers(const std::string& key) {
    Answers answers;
    try {
        const Json stored = Json::parse(roads::readCached(key));
        for (const auto& [address, answer] : stored.items()) {
            answers[address] = {answer.at(0).get<std::string>(), answer.at(1).get<std::int64_t>()};
        }
    } catch (const Json::exception&) {
        return {};
    }
    return answers;
}

/// A service may want a key in the query. Five places show a rival even behind several shops in one house.
std::string searchRequestTo(std::string_view server) {
    const size_t query = std::min(server.find('?'), server.size());
    std::string_view path = server.substr(0, query);
    path = path.substr(0, path.find_last_not_of('/') + 1);
    return fmt::format("{}{}{}{}format=jsonv2&addressdetails=1&limit=5&q=", path,
                       path.ends_with("/search") || path.ends_with(".php") ? "" : "/search", server.substr(query),
                       query < server.size() ? '&' : '?');
}

/// For the whole program, since a server counts its requests together.
class RequestTurn {
public:
    explicit RequestTurn(double secondsBetween) {
        for (double left = take(secondsBetween); left > 0; left = take(secondsBetween)) {
            roads::pause(left);
        }
    }
    /// The pause counts from the end, since a request may have been tried again just before.
    ~RequestTurn() { take(0); }
    RequestTurn(const RequestTurn&) = delete;
    RequestTurn& operator=(const RequestTurn&) = delete;

private:
    /// Returns how long there is still to wait, if it is too early.
    static double take(double secondsBetween) {
        static std::mutex mutex;
        static Clock::time_point last;
        const std::scoped_lock lock(mutex);
        const double left = secondsBetween - secondsSince(last);
        last = left > 0 ? last : Clock::now();
        return left;
    }
};

} // namespace

Geocoder::Geocoder(std::string_view server, double secondsBetweenRequests, roads::Patience patience,
                   std::chrono::seconds missLifetime)
    : request_(searchRequestTo(server)),
      secondsBetweenRequests_(secondsBetweenRequests),
      patience_(patience),
      missLifetime_(missLifetime),
      answers_(*recentAnswers().findOrMake(request_,
                                           [&] { return std::make_shared<const Answers>(storedAnswers(request_)); })) {}

std::string Geocoder::ask(const std::string& address) const {
    const RequestTurn turn(secondsBetweenRequests_);
    roads::Reply reply = roads::fetch(request_ + roads::escaped(address), patience_);
    if (reply.status != 200) {
        throwRefusal(reply, address);
    }
    return std::move(reply.body);
}

/// At once, so that a stop or a failure loses nothing that took a second to get.
void Geocoder::remember(const std::string& address, Answer answer) {
    answers_[address] = std::move(answer);
    recentAnswers().put(request_, std::make_shared<const Answers>(answers_));
    Json stored;
    for (const auto& [asked, known] : answers_) {
        stored[asked] = {known.body, known.time};
    }
    roads::writeCached(request_, stored.dump(-1, ' ', false, Json::error_handler_t::replace));
}

std::optional<AddressMatch> Geocoder::find(const std::string& address) {
    // Nominatim may refuse a query without words, which would end the whole sheet's look-up.
    if (tokensOf(address).empty()) {
        return std::nullopt;
    }
    const std::int64_t now =
        std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now()).time_since_epoch().count();
    if (const auto known = answers_.find(address); known != answers_.end()) {
        if (std::optional<AddressMatch> match = matchInReply(known->second.body, address);
            match || now - known->second.time < missLifetime_.count()) {
            return match;
        }
    }
    std::string body = ask(address);
    std::optional<AddressMatch> match = matchInReply(body, address);
    remember(address, {std::move(body), now});
    return match;
}

} // namespace routewright::addresses
