#pragma once

#include "addresses/match.h"
#include "roads/http.h"

namespace routewright::addresses {

/// The best of the places in Nominatim's jsonv2 for that address, if any is worth having. Throws a roads::Failure.
[[nodiscard]] std::optional<AddressMatch> matchInReply(const std::string& body, const std::string& address);

/// Throws a roads::Failure that says why the server gave a status other than 200.
[[noreturn]] void throwRefusal(const roads::Reply& reply, const std::string& address);

} // namespace routewright::addresses
