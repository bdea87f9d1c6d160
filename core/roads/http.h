#pragma once

#include <string>
#include <string_view>

namespace routewright::roads {

struct Patience {
    double timeoutSeconds = 30;
    double firstPauseSeconds = 1; ///< It doubles before each further attempt.
    int attempts = 3;
};

struct Reply {
    long status = 0;
    std::string body;
};

/// Tries again after a time-out, a lost connection, 429 or 5xx, and throws a Failure if that does not help. It follows
/// no redirect: customers' positions go only where the user said.
[[nodiscard]] Reply fetch(const std::string& url, const Patience& patience);

/// For a URL's query.
[[nodiscard]] std::string escaped(std::string_view text);

} // namespace routewright::roads
