#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace routewright::downloads {

/// What has arrived of a download. It outlasts the program, and takes the target's name only when it is published.
/// One program holds it at a time. All of this throws a Failure.
class PartialFile {
public:
    explicit PartialFile(std::filesystem::path target);
    PartialFile(const PartialFile&) = delete;
    PartialFile& operator=(const PartialFile&) = delete;
    ~PartialFile();

    /// How much of that version of the target is there.
    [[nodiscard]] static std::uintmax_t bytesOf(const std::filesystem::path& target, const std::string& version);

    [[nodiscard]] std::uintmax_t size() const { return size_; }
    /// The server's name for the content that these bytes begin.
    [[nodiscard]] const std::string& version() const { return version_; }

    void restart(const std::string& version);
    void append(std::string_view bytes);
    /// In lower case. It reports its progress.
    [[nodiscard]] std::string md5() const;
    void publish();

private:
    void require(bool worked) const;

    std::filesystem::path target_;
    int descriptor_ = -1;
    std::uintmax_t size_ = 0;
    std::string version_;
};

} // namespace routewright::downloads
