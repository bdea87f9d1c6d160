#pragma once

#include <cstdint>
#include <expected>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace routewright::roads {

struct Patience {
    double timeoutSeconds = 30;
    double firstPauseSeconds = 1; ///< It doubles before each further attempt.
    int attempts = 3;
    double longestWaitSeconds = 60; ///< That a server may ask for with Retry-After.
};

struct Reply {
    long status = 0;
    std::string body;
    std::map<std::string, std::string, std::less<>> headers; ///< By their names in lower case.
    std::string redirect;                                    ///< As a whole URL, if there is one.

    /// Empty if there is none.
    [[nodiscard]] std::string header(std::string_view name) const;
};

/// Tries again after a time-out, a lost connection, an empty reply, 429 or 5xx, and throws a Failure if that does not
/// help. It follows no redirect: customers' positions go only where the user said.
[[nodiscard]] Reply fetch(const std::string& url, const Patience& patience);

struct Request {
    enum class Kind : std::uint8_t {
        Query, ///< The time-out is for all of it.
        Text,  ///< For this and the rest, the time-out is for a stall.
        Head,  ///< The headers that a File would get.
        File,  ///< Never compressed, so that sizes and ranges count the file's own bytes.
    };

    std::string url;
    Kind kind = Kind::Query;
    std::vector<std::string> headers;
    /// Takes the body of a 2xx reply piece by piece, in place of Reply::body. It may throw.
    std::function<void(const Reply& head, std::string_view bytes)> onBytes;
};

/// A failure that another attempt may get past.
struct Setback {
    std::string cause;
    double secondsToWait = 0; ///< As the server asks.
};

/// One attempt, which follows no redirect. Throws a Failure if it is stopped.
[[nodiscard]] std::expected<Reply, Setback> sendOnce(const Request& request, double timeoutSeconds);

/// Waits for the next attempt, or throws a Failure if there is to be none.
void waitAfter(const Setback& setback, int tried, const Patience& patience, const std::string& remedy);

struct UrlParts {
    std::string scheme;
    std::string host; ///< In lower case.
    std::string port; ///< The scheme's own, if the URL names none.
    std::string path;
};

/// None unless it is an HTTP or HTTPS address.
[[nodiscard]] std::optional<UrlParts> partsOf(const std::string& url);

/// Whether it leads to this computer, for which no proxy is used.
[[nodiscard]] bool isLoopback(const std::string& url);

/// For a URL's query.
[[nodiscard]] std::string escaped(std::string_view text);

} // namespace routewright::roads
