#include "roads/http.h"

#include "domain/wording.h"
#include "io/text/strings.h"
#include "roads/watch.h"

#include <arpa/inet.h>
#include <curl/curl.h>
#include <fmt/core.h>

#include <cmath>
#include <exception>
#include <memory>

namespace routewright::roads {
namespace {

constexpr size_t largestReplyMegabytes = 64;

struct HttpTransfer {
    const Request* request = nullptr;
    CURL* curl = nullptr;
    Reply reply;
    std::exception_ptr thrown; ///< It must not unwind through libcurl.

    void readHead() {
        curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply.status);
        for (curl_header* header = curl_easy_nextheader(curl, CURLH_HEADER, -1, nullptr); header != nullptr;
             header = curl_easy_nextheader(curl, CURLH_HEADER, -1, header)) {
            reply.headers[lowerCase(header->name)] = header->value;
        }
    }

    void take(std::string_view bytes) {
        if (reply.status == 0) {
            readHead();
        }
        if (request->onBytes && reply.status / 100 == 2) {
            request->onBytes(reply, bytes);
        } else if (reply.body.append(bytes).size() > largestReplyMegabytes << 20U) {
            throw Failure(fmt::format("The server's reply is larger than {} MB.", largestReplyMegabytes),
                          "Check its address.");
        }
    }
};

size_t receive(char* data, size_t /*one*/, size_t size, void* target) {
    auto& transfer = *static_cast<HttpTransfer*>(target);
    try {
        transfer.take({data, size});
        return size;
    } catch (...) {
        transfer.thrown = std::current_exception();
        return CURL_WRITEFUNC_ERROR;
    }
}

int isStopped(void* /*data*/, curl_off_t /*toReceive*/, curl_off_t /*received*/, curl_off_t /*toSend*/,
              curl_off_t /*sent*/) {
    return Watch::current().stop.stop_requested() ? 1 : 0;
}

void configure(HttpTransfer& transfer, double timeoutSeconds) {
    CURL* curl = transfer.curl;
    const Request& request = *transfer.request;
    curl_easy_setopt(curl, CURLOPT_URL, request.url.c_str());
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "Routewright/" ROUTEWRIGHT_VERSION);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_NOBODY, request.kind == Request::Kind::Head ? 1L : 0L);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &transfer);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, isStopped);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    if (request.kind == Request::Kind::Query || request.kind == Request::Kind::Text) {
        curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    }
    if (request.kind == Request::Kind::Query) {
        curl_easy_setopt(curl, CURLOPT_TIMEOUT_MS, std::lround(timeoutSeconds * 1000));
    } else {
        curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT_MS, std::lround(timeoutSeconds * 1000));
        curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
        curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, std::lround(std::ceil(timeoutSeconds)));
    }
    if (isLoopback(request.url)) {
        curl_easy_setopt(curl, CURLOPT_NOPROXY, "*");
    }
}

} // namespace

std::string Reply::header(std::string_view name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? std::string() : found->second;
}

std::expected<Reply, Setback> sendOnce(const Request& request, double timeoutSeconds) {
    std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers(nullptr, curl_slist_free_all);
    for (const std::string& header : request.headers) {
        headers.reset(curl_slist_append(headers.release(), header.c_str()));
    }
    const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> owner(curl_easy_init(), curl_easy_cleanup);
    CURL* curl = owner.get();
    HttpTransfer transfer{&request, curl};
    configure(transfer, timeoutSeconds);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers.get());
    const CURLcode code = curl_easy_perform(curl);
    checkForStop();
    if (transfer.thrown) {
        std::rethrow_exception(transfer.thrown);
    }
    if (code != CURLE_OK && code != CURLE_GOT_NOTHING) {
        return std::unexpected(Setback{curl_easy_strerror(code)});
    }
    Reply& reply = transfer.reply;
    const bool hasBody = reply.status != 0;
    transfer.readHead();
    if (reply.status == 429 || reply.status >= 500) {
        curl_off_t seconds = 0;
        curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &seconds);
        return std::unexpected(Setback{fmt::format("HTTP status {}", reply.status), static_cast<double>(seconds)});
    }
    if (code == CURLE_GOT_NOTHING || (reply.status / 100 == 2 && !hasBody && request.kind != Request::Kind::Head)) {
        return std::unexpected(Setback{"its reply was empty"});
    }
    const char* redirect = nullptr;
    curl_easy_getinfo(curl, CURLINFO_REDIRECT_URL, &redirect);
    reply.redirect = redirect != nullptr ? redirect : "";
    return std::move(reply);
}

void waitAfter(const Setback& setback, int tried, const Patience& patience, const std::string& remedy) {
    if (setback.secondsToWait > patience.longestWaitSeconds) {
        // At least, because libcurl caps the figure.
        throw Failure(fmt::format("The server is busy ({}), and asks for a wait of at least {}.", setback.cause,
                                  durationText(Duration(setback.secondsToWait / 60))),
                      "Try again after that.");
    }
    if (tried >= patience.attempts) {
        throw Failure(fmt::format("The server failed {} times: {}.", tried, setback.cause), remedy);
    }
    pause(std::max(setback.secondsToWait, std::ldexp(patience.firstPauseSeconds, tried - 1)));
}

Reply fetch(const std::string& url, const Patience& patience) {
    for (int tried = 1;; ++tried) {
        std::expected<Reply, Setback> reply = sendOnce({url}, patience.timeoutSeconds);
        if (reply) {
            return std::move(*reply);
        }
        waitAfter(reply.error(), tried, patience, "Check that it runs at that address, or clear the setting.");
    }
}

std::optional<UrlParts> partsOf(const std::string& url) {
    const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parsed(curl_url(), curl_url_cleanup);
    if (curl_url_set(parsed.get(), CURLUPART_URL, url.c_str(), 0) != CURLUE_OK) {
        return std::nullopt;
    }
    const auto part = [&](CURLUPart which) {
        char* text = nullptr;
        curl_url_get(parsed.get(), which, &text, CURLU_DEFAULT_PORT);
        const std::unique_ptr<char, decltype(&curl_free)> owner(text, curl_free);
        return std::string(text != nullptr ? text : "");
    };
    const UrlParts parts{part(CURLUPART_SCHEME), lowerCase(part(CURLUPART_HOST)), part(CURLUPART_PORT),
                         part(CURLUPART_PATH)};
    return parts.scheme == "http" || parts.scheme == "https" ? std::optional(parts) : std::nullopt;
}

bool isLoopback(const std::string& url) {
    // libcurl has already rewritten other spellings of an IPv4 address, such as 127.1.
    std::string host = partsOf(url).value_or(UrlParts()).host;
    if (host.ends_with('.')) {
        host.pop_back();
    }
    const std::string numeric = host.starts_with('[') ? host.substr(1, host.size() - 2) : "::ffff:" + host;
    in6_addr address{};
    if (inet_pton(AF_INET6, numeric.c_str(), &address) == 1) {
        return IN6_IS_ADDR_LOOPBACK(&address) || (IN6_IS_ADDR_V4MAPPED(&address) && address.s6_addr[12] == 127);
    }
    return host == "localhost" || host.ends_with(".localhost");
}

std::string escaped(std::string_view text) {
    const std::unique_ptr<char, decltype(&curl_free)> result(curl_easy_escape(nullptr, std::string(text).c_str(), 0),
                                                             curl_free);
    return result ? result.get() : "";
}

} // namespace routewright::roads
