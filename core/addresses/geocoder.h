#pragma once

#include "addresses/match.h"
#include "roads/http.h"

#include <map>

namespace routewright::addresses {

/// Asks a server with Nominatim's search API, and remembers its answers, in the watch's cache folder too.
class Geocoder {
public:
    explicit Geocoder(std::string server, double secondsBetweenRequests = 1, roads::Patience patience = {});

    /// Throws a roads::Failure.
    [[nodiscard]] std::optional<AddressMatch> find(const std::string& address);

private:
    [[nodiscard]] std::string ask(const std::string& address) const;

    std::string server_;
    double secondsBetweenRequests_;
    roads::Patience patience_;
    std::map<std::string, std::string> replies_;
};

} // namespace routewright::addresses
