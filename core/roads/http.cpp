#include "roads/http.h"

#include "roads/watch.h"

#include <curl/curl.h>
#include <fmt/core.h>

#include <cmath>
#include <expected>
#include <memory>

namespace routewright::roads {
namespace {

constexpr size_t largestReply = 64U << 20U;

size_t receive(char* data, size_t /*one*/, size_t size, void* target) {
    auto& body = *static_cast<std::string*>(target);
    body.append(data, size);
    return body.size() > largestReply ? 0 : size;
}

int isStopped(void* /*data*/, curl_off_t /*toReceive*/, curl_off_t /*received*/, curl_off_t /*toSend*/,
              curl_off_t /*sent*/) {
    return Watch::current().stop.stop_requested() ? 1 : 0;
}

std::expected<Reply, std::string> attempt(const std::string& url, double timeoutSeconds) {
    const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> owner(curl_easy_init(), curl_easy_cleanup);
    CURL* curl = owner.get();
    Reply reply;
    curl_easy_setopt(curl, CURLOPT_URL, url.c_str());
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "Routewright/" ROUTEWRIGHT_VERSION);
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT_MS, std::lround(timeoutSeconds * 1000));
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &reply.body);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, isStopped);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    if (url.contains("://127.0.0.1") || url.contains("://localhost")) {
        curl_easy_setopt(curl, CURLOPT_NOPROXY, "127.0.0.1,localhost");
    }
    if (const CURLcode code = curl_easy_perform(curl); code != CURLE_OK) {
        return std::unexpected(curl_easy_strerror(code));
    }
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply.status);
    if (reply.status == 429 || reply.status >= 500) {
        return std::unexpected(fmt::format("HTTP status {}", reply.status));
    }
    return reply;
}

} // namespace

Reply fetch(const std::string& url, const Patience& patience) {
    for (int tried = 1;; ++tried) {
        std::expected<Reply, std::string> reply = attempt(url, patience.timeoutSeconds);
        checkForStop();
        if (reply) {
            return std::move(*reply);
        }
        if (tried >= patience.attempts) {
            throw Failure(fmt::format("The server failed {} times: {}.", tried, reply.error()),
                          "Check that it runs at that address, or clear the setting.");
        }
        pause(std::ldexp(patience.firstPauseSeconds, tried - 1));
    }
}

std::string escaped(std::string_view text) {
    const std::unique_ptr<char, decltype(&curl_free)> result(curl_easy_escape(nullptr, std::string(text).c_str(), 0),
                                                             curl_free);
    return result ? result.get() : "";
}

} // namespace routewright::roads
