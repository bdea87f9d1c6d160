#include "roads/cache_file.h"

#include "io/text/checksum.h"
#include "io/text/files.h"
#include "roads/watch.h"

#include <fstream>
#include <map>
#include <ranges>
#include <sstream>

namespace routewright::roads {
namespace {

namespace fs = std::filesystem;

/// Each kind of vehicle has its graph and its legs.
constexpr int mostFiles = 24;

fs::path fileFor(const std::string& key) {
    return Watch::current().cacheFolder / "roads" / (checksumOf(key) + ".cache");
}

} // namespace

std::string readCached(const std::string& key) {
    if (Watch::current().cacheFolder.empty()) {
        return {};
    }
    std::ifstream file(fileFor(key), std::ios::binary);
    std::error_code error;
    fs::last_write_time(fileFor(key), fs::file_time_type::clock::now(), error);
    std::string checksum;
    std::getline(file, checksum);
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return checksumOf(bytes.view()) == checksum ? std::move(bytes).str() : std::string();
}

void writeCached(const std::string& key, std::string_view bytes) {
    const fs::path file = fileFor(key);
    if (Watch::current().cacheFolder.empty() ||
        !writeFile(file, (checksumOf(bytes) + '\n').append(bytes), Privacy::Private)) {
        return;
    }
    std::error_code error;
    std::multimap<fs::file_time_type, fs::path, std::greater<>> newest;
    for (const fs::path& other : filesIn(file.parent_path())) {
        if (other.extension() == ".cache" && isChecksum(other.stem().string())) {
            newest.emplace(fs::last_write_time(other, error), other);
        }
    }
    for (const fs::path& old : newest | std::views::values | std::views::drop(mostFiles)) {
        fs::remove(old, error);
    }
}

} // namespace routewright::roads
