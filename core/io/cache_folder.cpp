#include "io/cache_folder.h"

#include "io/text/checksum.h"
#include "io/text/files.h"

#include <algorithm>
#include <cstdlib>

namespace routewright {
namespace {

namespace fs = std::filesystem;

void closeToOthers(const fs::path& path) {
    constexpr fs::perms others = fs::perms::group_all | fs::perms::others_all;
    std::error_code error;
    if (const fs::file_status status = fs::symlink_status(path, error);
        !error && !fs::is_symlink(status) && (status.permissions() & others) != fs::perms::none) {
        fs::permissions(path, others, fs::perm_options::remove, error);
    }
}

fs::path baseFolder(const char* ownVariable, const char* belowHome) {
    for (const auto& [variable, below] : {std::pair{ownVariable, ""}, {"HOME", belowHome}}) {
        // NOLINTNEXTLINE(concurrency-mt-unsafe): neither program changes its environment.
        if (const char* folder = std::getenv(variable); folder != nullptr && folder[0] == '/') {
            return fs::path(folder) / below / "routewright";
        }
    }
    return {};
}

} // namespace

std::filesystem::path usualCacheFolder() {
    return baseFolder("XDG_CACHE_HOME", ".cache");
}

std::filesystem::path usualDataFolder() {
    return baseFolder("XDG_DATA_HOME", ".local/share");
}

void secureCache(const fs::path& folder) {
    if (folder.empty()) {
        return;
    }
    if (folder == usualCacheFolder()) {
        closeToOthers(folder);
    }
    for (const auto& [part, ending] : {std::pair{"roads", ".cache"}, {"estimates", ".json"}}) {
        removeAbandonedDrafts(folder / part);
        const std::vector<fs::path> files = filesIn(folder / part);
        bool isAllCache = !files.empty();
        for (const fs::path& file : files) {
            if (file.extension() == ending && isChecksum(file.stem().string())) {
                closeToOthers(file);
            } else {
                isAllCache = false;
            }
        }
        if (isAllCache) {
            closeToOthers(folder / part);
        }
    }
}

void secureOwnFolder(const fs::path& folder) {
    closeToOthers(folder);
    removeAbandonedDrafts(folder);
    std::ranges::for_each(filesIn(folder), closeToOthers);
}

} // namespace routewright
