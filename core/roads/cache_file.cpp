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

constexpr int mostFiles = 16;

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
    std::error_code error;
    if (Watch::current().cacheFolder.empty() || (!fs::create_directories(file.parent_path(), error) && error) ||
        !writeFile(file, (checksumOf(bytes) + '\n').append(bytes))) {
        return;
    }
    std::multimap<fs::file_time_type, fs::path, std::greater<>> newest;
    for (fs::directory_iterator entry(file.parent_path(), error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (entry->path().extension() == ".cache") {
            newest.emplace(entry->last_write_time(error), entry->path());
        }
    }
    for (const fs::path& old : newest | std::views::values | std::views::drop(mostFiles)) {
        fs::remove(old, error);
    }
}

} // namespace routewright::roads
