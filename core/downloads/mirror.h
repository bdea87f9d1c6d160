#pragma once

#include "roads/http.h"

namespace routewright::downloads {

inline constexpr std::string_view usualAddress = "https://download.geofabrik.de";

/// What the server says of a file before it is fetched.
struct RemoteFile {
    std::string url; ///< After redirects.
    std::uintmax_t size = 0;
    std::string version; ///< For If-Range. Empty if the server names none.
};

/// As in RemoteFile. The size is 0 if it is not stated.
[[nodiscard]] std::string versionIn(const roads::Reply& reply);
[[nodiscard]] std::uintmax_t sizeIn(const roads::Reply& reply);

/// Within the server. An extract alone may also come from another, over HTTPS, as Geofabrik's largest do.
[[nodiscard]] bool mayRedirect(const std::string& from, const std::string& to);

/// Geofabrik's server, or one that is laid out like it. All of this throws a Failure.
class Mirror {
public:
    explicit Mirror(std::string_view address, const roads::Patience& patience = {});

    [[nodiscard]] const std::string& host() const { return parts_.host; }

    [[nodiscard]] std::string index() const;

    /// The place on this server of a file that the index lists.
    [[nodiscard]] std::string rebased(const std::string& url) const;

    [[nodiscard]] RemoteFile describe(const std::string& url) const;

    /// None if the server has no such file.
    [[nodiscard]] std::optional<std::string> textAt(const std::string& url) const;

    /// One attempt, with its redirects. The request is left with the last address.
    [[nodiscard]] std::expected<roads::Reply, roads::Setback> follow(roads::Request& request) const;

    /// As roads::waitAfter().
    void waitAfter(const roads::Setback& setback, int tried) const;

    [[noreturn]] void refuse(const std::string& url, long status) const;

private:
    [[nodiscard]] roads::Reply insist(roads::Request& request) const;

    std::string address_;
    roads::UrlParts parts_;
    roads::Patience patience_;
};

} // namespace routewright::downloads
