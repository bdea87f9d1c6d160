#include "downloads/download.h"

#include "downloads/disk.h"
#include "downloads/partial_file.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <utility>

namespace routewright::downloads {
namespace {

/// That of the dated file comes first, since the one of "latest" may move on during a long download.
std::string publishedMd5(const Mirror& mirror, const std::string& url, const RemoteFile& remote) {
    constexpr size_t digits = 32;
    std::optional<std::string> text = mirror.textAt(remote.url + ".md5");
    if (!text && remote.url != url) {
        text = mirror.textAt(url + ".md5");
    }
    const std::string line = lowerCase(text.value_or("")) + ' ';
    if (line.find_first_not_of("0123456789abcdef") != digits) {
        throw roads::Failure(fmt::format("{} has no checksum for the extract, so it cannot be checked.", mirror.host()),
                             "Try again later, or use a download address that has the .md5 files.");
    }
    return line.substr(0, digits);
}

/// Brings a partial file up to the whole, over as many connections as it takes.
class Transfer {
public:
    Transfer(const Mirror& mirror, RemoteFile remote, PartialFile& part, std::filesystem::path folder,
             std::string title)
        : mirror_(&mirror),
          remote_(std::move(remote)),
          part_(&part),
          folder_(std::move(folder)),
          title_(std::move(title)) {}

    void run() {
        if (remote_.version.empty() || part_->version() != remote_.version || part_->size() > remote_.size) {
            part_->restart(remote_.version);
        }
        std::uintmax_t furthest = part_->size();
        for (int tried = 1; part_->size() < remote_.size; ++tried) {
            showProgress();
            const std::optional<roads::Setback> setback = attempt();
            // A connection that drops now and then still gets there.
            if (part_->size() > furthest) {
                furthest = part_->size();
                tried = 1;
            }
            if (part_->size() < remote_.size) {
                mirror_->waitAfter(setback.value_or(roads::Setback{"its reply ended early"}), tried);
            }
        }
    }

private:
    /// The server sends a piece that does not continue what is there.
    struct Misfit : std::exception {};

    std::optional<roads::Setback> attempt() {
        roads::Request request{remote_.url, roads::Request::Kind::File};
        if (part_->size() > 0 && !part_->version().empty()) {
            request.headers = {fmt::format("Range: bytes={}-", part_->size()), "If-Range: " + part_->version()};
        }
        request.onBytes = [this, isFirst = true](const roads::Reply& head, std::string_view bytes) mutable {
            if (std::exchange(isFirst, false)) {
                begin(head);
            }
            take(bytes);
        };
        try {
            const std::expected<roads::Reply, roads::Setback> reply = mirror_->follow(request);
            if (!reply) {
                return reply.error();
            }
            if (reply->status == 416) {
                throw Misfit();
            }
            if (reply->status / 100 != 2) {
                mirror_->refuse(remote_.url, reply->status);
            }
            return std::nullopt;
        } catch (const Misfit&) {
            part_->restart({});
            return roads::Setback{"it sent other bytes than were asked for"};
        }
    }

    void begin(const roads::Reply& head) {
        if (head.status != 206) {
            // The server ignores Range, or the file has changed.
            part_->restart(versionIn(head));
            remote_.size = sizeIn(head) > 0 ? sizeIn(head) : remote_.size;
        } else if (!head.header("content-range").starts_with(fmt::format("bytes {}-", part_->size())) ||
                   (!versionIn(head).empty() && versionIn(head) != part_->version())) {
            throw Misfit();
        }
        requireRoom(folder_, remote_.size - part_->size());
    }

    void take(std::string_view bytes) {
        if (bytes.size() > remote_.size - part_->size()) {
            throw Misfit();
        }
        part_->append(bytes);
        showProgress();
    }

    void showProgress() {
        std::string step =
            fmt::format("Downloading {}: {} of {}", title_, sizeText(part_->size()), sizeText(remote_.size));
        if (step != shown_) {
            shown_ = std::move(step);
            roads::report(shown_, static_cast<double>(part_->size()) / static_cast<double>(remote_.size));
        }
    }

    const Mirror* mirror_;
    RemoteFile remote_;
    PartialFile* part_;
    std::filesystem::path folder_;
    std::string title_;
    std::string shown_;
};

} // namespace

void download(const Mirror& mirror, const std::string& url, const std::filesystem::path& target,
              const std::string& title) {
    PartialFile part(target);
    const RemoteFile remote = mirror.describe(url);
    // First, so that a mirror without checksums costs no download.
    const std::string expected = publishedMd5(mirror, url, remote);
    Transfer(mirror, remote, part, target.parent_path(), title).run();
    // The file may have been renewed since, and its checksum with it.
    if (const std::string found = part.md5(); found != expected && found != publishedMd5(mirror, url, remote)) {
        part.restart({});
        throw roads::Failure("The download does not match its checksum, and was discarded.",
                             "Try again in a few minutes: the server may be renewing its files.");
    }
    part.publish();
}

} // namespace routewright::downloads
