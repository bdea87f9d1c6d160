#include "io/extract_path.h"

#include "domain/settings_table.h"
#include "io/text/strings.h"

namespace routewright {

namespace fs = std::filesystem;

TableSet withExtractFoundFrom(const fs::path& folder, TableSet tables) {
    const fs::path given = trimmed(settingText(tables, "roads"));
    std::error_code error;
    const fs::path base = fs::absolute(folder.empty() ? "." : folder, error);
    fs::path found = base / given;
    if (!fs::exists(found, error) && fs::exists(base / given.filename(), error)) {
        found = base / given.filename();
    }
    if (!given.empty() && found != given) {
        putSetting(tables, "roads", found.lexically_normal());
    }
    return tables;
}

} // namespace routewright
