#pragma once

#include "addresses/match.h"
#include "roads/http.h"

#include <chrono>
#include <map>

namespace routewright::addresses {

/// Asks a server with Nominatim's search API, and remembers its answers, in the watch's cache folder too. A refusal or
/// a reply that cannot be read is not remembered.
class Geocoder {
public:
    struct Answer {
        std::string body;
        std::int64_t time = 0; ///< In seconds since 1970.
    };

    /// A server that finds nothing may still be importing its map, so that answer is kept only for `missLifetime`.
    explicit Geocoder(std::string_view server, double secondsBetweenRequests = 1, roads::Patience patience = {},
                      std::chrono::seconds missLifetime = std::chrono::days(1));

    /// Throws a roads::Failure.
    [[nodiscard]] std::optional<AddressMatch> find(const std::string& address);

private:
    [[nodiscard]] std::string ask(const std::string& address) const;
    void remember(const std::string& address, Answer answer);

    std::string request_; ///< The URL, up to the address.
    double secondsBetweenRequests_;
    roads::Patience patience_;
    std::chrono::seconds missLifetime_;
    std::map<std::string, Answer> answers_;
};

} // namespace routewright::addresses
