#include "downloads/mirror.h"

#include "domain/wording.h"
#include "io/text/strings.h"
#include "roads/watch.h"

#include <fmt/core.h>

#include <charconv>

namespace routewright::downloads {
namespace {

constexpr const char* byHand = "Get the extract with a browser and set roads to it, or use another download address.";

/// A step up to HTTPS stays on the server; a step down does not.
bool isSameServer(const roads::UrlParts& from, const roads::UrlParts& to) {
    const bool isStepUp = from.scheme == "http" && from.port == "80" && to.scheme == "https" && to.port == "443";
    return from.host == to.host && (isStepUp || (from.scheme == to.scheme && from.port == to.port));
}

std::string quotedFileOf(const std::string& url) {
    return inQuotes(url.substr(url.rfind('/') + 1));
}

} // namespace

bool mayRedirect(const std::string& from, const std::string& to) {
    const roads::UrlParts before = roads::partsOf(from).value_or(roads::UrlParts());
    const std::optional<roads::UrlParts> after = roads::partsOf(to);
    return after && (isSameServer(before, *after) || (before.scheme == "https" && after->scheme == "https" &&
                                                      from.ends_with(".osm.pbf") && to.ends_with(".osm.pbf")));
}

std::string versionIn(const roads::Reply& reply) {
    // If-Range may not have a weak tag.
    const std::string tag = reply.header("etag");
    return tag.starts_with('"') ? tag : reply.header("last-modified");
}

std::uintmax_t sizeIn(const roads::Reply& reply) {
    const std::string text = reply.header("content-length");
    std::uintmax_t size = 0;
    std::from_chars(text.data(), text.data() + text.size(), size);
    return size;
}

Mirror::Mirror(std::string_view address, const roads::Patience& patience)
    : address_(trimmed(address)), patience_(patience) {
    const std::optional<roads::UrlParts> parts = roads::partsOf(address_);
    if (!parts || address_.find_first_of("?#") != std::string::npos) {
        throw roads::Failure(fmt::format("{} is no download address.", inQuotes(address)),
                             fmt::format("Write it as in {}.", usualAddress));
    }
    parts_ = *parts;
    address_.erase(address_.find_last_not_of('/') + 1);
    parts_.path.erase(parts_.path.find_last_not_of('/') + 1);
}

std::string Mirror::index() const {
    const std::string url = address_ + "/index-v1.json";
    std::optional<std::string> text = textAt(url);
    if (!text) {
        refuse(url, 404);
    }
    return std::move(*text);
}

std::string Mirror::rebased(const std::string& url) const {
    const roads::UrlParts listed = roads::partsOf(url).value_or(roads::UrlParts());
    if (!listed.path.ends_with(".osm.pbf")) {
        throw roads::Failure(fmt::format("The server's index lists {}, which is no extract.", inQuotes(url)), byHand);
    }
    // A mirror may have written its own folder into its index.
    const bool hasFolder = listed.host == parts_.host && listed.path.starts_with(parts_.path + '/');
    return address_ + listed.path.substr(hasFolder ? parts_.path.size() : 0);
}

RemoteFile Mirror::describe(const std::string& url) const {
    roads::Request request{url, roads::Request::Kind::Head};
    const roads::Reply reply = insist(request);
    if (reply.status != 200) {
        refuse(url, reply.status);
    }
    if (sizeIn(reply) == 0) {
        throw roads::Failure(fmt::format("{} does not say how large {} is.", host(), quotedFileOf(url)), byHand);
    }
    return {request.url, sizeIn(reply), versionIn(reply)};
}

std::optional<std::string> Mirror::textAt(const std::string& url) const {
    roads::Request request{url, roads::Request::Kind::Text};
    roads::Reply reply = insist(request);
    if (reply.status == 404) {
        return std::nullopt;
    }
    if (reply.status != 200) {
        refuse(url, reply.status);
    }
    return std::move(reply.body);
}

std::expected<roads::Reply, roads::Setback> Mirror::follow(roads::Request& request) const {
    constexpr int mostRedirects = 5;
    for (int redirects = 0; redirects <= mostRedirects; ++redirects) {
        std::expected<roads::Reply, roads::Setback> reply = roads::sendOnce(request, patience_.timeoutSeconds);
        if (!reply || reply->redirect.empty()) {
            return reply;
        }
        if (!mayRedirect(request.url, reply->redirect)) {
            throw roads::Failure(fmt::format("{} points to another server, which is not followed: {}.", host(),
                                             inQuotes(reply->redirect)),
                                 byHand);
        }
        request.url = reply->redirect;
    }
    throw roads::Failure(fmt::format("{} redirects more than {} times.", host(), mostRedirects), byHand);
}

void Mirror::waitAfter(const roads::Setback& setback, int tried) const {
    roads::waitAfter(setback, tried, patience_,
                     fmt::format("Check that this computer can reach {}, and try again.", host()));
}

void Mirror::refuse(const std::string& url, long status) const {
    throw roads::Failure(fmt::format("{} answers with HTTP status {} for {}.", host(), status, quotedFileOf(url)),
                         "Check the download address, or try again later.");
}

roads::Reply Mirror::insist(roads::Request& request) const {
    for (int tried = 1;; ++tried) {
        std::expected<roads::Reply, roads::Setback> reply = follow(request);
        if (reply) {
            return std::move(*reply);
        }
        waitAfter(reply.error(), tried);
    }
}

} // namespace routewright::downloads
