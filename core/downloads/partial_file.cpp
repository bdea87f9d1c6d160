#include "downloads/partial_file.h"

#include "downloads/disk.h"
#include "io/text/files.h"

#include <fcntl.h>
#include <glib.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

namespace routewright::downloads {
namespace {

std::filesystem::path partOf(const std::filesystem::path& target) {
    return target.string() + ".part";
}

std::filesystem::path versionFileOf(const std::filesystem::path& target) {
    return target.string() + ".version";
}

} // namespace

PartialFile::PartialFile(std::filesystem::path target) : target_(std::move(target)) {
    require(g_mkdir_with_parents(target_.parent_path().c_str(), 0700) == 0);
    descriptor_ = open(partOf(target_).c_str(), O_CREAT | O_RDWR | O_APPEND | O_CLOEXEC, 0600);
    require(descriptor_ >= 0);
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(descriptor_);
        throw roads::Failure("These roads are being downloaded already.", "Try again when that has ended.");
    }
    size_ = lseek(descriptor_, 0, SEEK_END);
    version_ = plainFileContent(versionFileOf(target_)).value_or("");
}

PartialFile::~PartialFile() {
    close(descriptor_);
}

std::uintmax_t PartialFile::bytesOf(const std::filesystem::path& target, const std::string& version) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(partOf(target), error);
    return error || version.empty() || plainFileContent(versionFileOf(target)) != version ? 0 : size;
}

void PartialFile::restart(const std::string& version) {
    require(ftruncate(descriptor_, 0) == 0);
    size_ = 0;
    version_ = version;
    if (const auto written = writeFile(versionFileOf(target_), version, Privacy::Private); !written) {
        throw roads::Failure(written.error().file + ": " + written.error().message,
                             "Make room on that disk, and try again.");
    }
}

void PartialFile::append(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
        require(count >= 0);
        bytes.remove_prefix(count);
        size_ += count;
    }
}

std::string PartialFile::md5() const {
    const std::unique_ptr<GChecksum, decltype(&g_checksum_free)> sum(g_checksum_new(G_CHECKSUM_MD5), g_checksum_free);
    std::vector<guchar> block(1U << 20U);
    off_t done = 0;
    for (ssize_t count = 0; (count = pread(descriptor_, block.data(), block.size(), done)) > 0; done += count) {
        roads::report("Checking the download", static_cast<double>(done) / static_cast<double>(size_));
        g_checksum_update(sum.get(), block.data(), count);
    }
    return g_checksum_get_string(sum.get());
}

void PartialFile::publish() {
    require(fsync(descriptor_) == 0 && rename(partOf(target_).c_str(), target_.c_str()) == 0);
    unlink(versionFileOf(target_).c_str());
}

void PartialFile::require(bool worked) const {
    if (!worked) {
        const std::error_code error(errno, std::generic_category());
        throw WriteFailure(target_.parent_path(), error);
    }
}

} // namespace routewright::downloads
