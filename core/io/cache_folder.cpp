#include "io/cache_folder.h"

#include <cstdlib>

namespace routewright {

std::filesystem::path usualCacheFolder() {
    for (const auto& [variable, below] : {std::pair{"XDG_CACHE_HOME", "routewright"}, {"HOME", ".cache/routewright"}}) {
        // NOLINTNEXTLINE(concurrency-mt-unsafe): neither program changes its environment.
        if (const char* folder = std::getenv(variable); folder != nullptr && folder[0] == '/') {
            return std::filesystem::path(folder) / below;
        }
    }
    return {};
}

} // namespace routewright
