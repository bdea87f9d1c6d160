#include "roads/extract_identity.h"

#include "io/text/checksum.h"
#include "roads/recent.h"
#include "roads/watch.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <ctime>
#include <fstream>

namespace routewright::roads {
namespace {

std::string digestOf(const std::filesystem::path& extract) {
    std::ifstream file(extract, std::ios::binary);
    std::string block(1U << 20U, '\0');
    std::string checksums;
    while (file.read(block.data(), std::ssize(block)).gcount() > 0) {
        checkForStop();
        checksums += checksumOf(std::string_view(block).substr(0, file.gcount()));
    }
    if (!file.eof()) {
        throw Failure(fmt::format("The extract {} cannot be read.", extract.string()), "Check its permissions.");
    }
    return checksumOf(checksums);
}

} // namespace

std::string identityOf(const std::filesystem::path& extract) {
    struct stat status{};
    if (stat(extract.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
        throw Failure(fmt::format("There is no extract {}.", extract.string()),
                      "Correct the path, or put a file of that name beside the tables or the project.");
    }
    // Each edit asks again, so the answer is kept until the inode changes, a time that no program can set back. It is
    // coarse, however: a file that has just changed could change again unseen.
    constexpr std::time_t secondsToSettle = 2;
    if (std::time(nullptr) - status.st_ctim.tv_sec <= secondsToSettle) {
        return digestOf(extract);
    }
    static Recent<std::string> recent;
    return *recent.findOrMake(fmt::format("{} {} {} {} {} {}", status.st_dev, status.st_ino, status.st_size,
                                          status.st_mtim.tv_sec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec),
                              [&] { return std::make_shared<const std::string>(digestOf(extract)); });
}

} // namespace routewright::roads
