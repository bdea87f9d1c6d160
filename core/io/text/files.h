#pragma once

#include "routewright/problem.h"

#include <expected>
#include <filesystem>
#include <optional>
#include <span>
#include <string>

namespace routewright {

/// The file as UTF-8. What goes wrong, or had to be guessed, is added to `problems`.
[[nodiscard]] std::optional<std::string> readTextFile(const std::filesystem::path& file, Problems& problems);

struct OutputFile {
    std::string name;
    std::string content;
};

/// Creates the folder and writes the files. None replaces an older one until all are safely on disk.
[[nodiscard]] std::expected<void, Problem> writeFiles(const std::filesystem::path& folder,
                                                      std::span<const OutputFile> files);

/// Likewise for one file.
[[nodiscard]] std::expected<void, Problem> writeFile(const std::filesystem::path& file, std::string content);

} // namespace routewright
