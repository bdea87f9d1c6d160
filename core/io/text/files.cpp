#include "io/text/files.h"

#include "io/text/encoding.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <memory>
#include <random>
#include <system_error>

namespace routewright {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t mostMegabytes = 500;

std::error_code lastError() {
    return {errno, std::generic_category()};
}

std::error_code writeDurably(const fs::path& file, const std::string& content) {
    const auto close = [](std::FILE* open) { (void)std::fclose(open); };
    const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "wbx"));
    const bool written = stream && std::fwrite(content.data(), 1, content.size(), stream.get()) == content.size() &&
                         std::fflush(stream.get()) == 0 && fsync(fileno(stream.get())) == 0;
    return written ? std::error_code() : lastError();
}

} // namespace

std::optional<std::string> readTextFile(const fs::path& file, Problems& problems) {
    const auto fail = [&](std::string message, std::string remedy) {
        problems.push_back({.file = file.filename(), .message = std::move(message), .remedy = std::move(remedy)});
        return std::nullopt;
    };
    std::error_code error;
    const std::uintmax_t size = fs::file_size(file, error);
    if (!error && size > mostMegabytes * 1'000'000) {
        return fail(fmt::format("The file is larger than {} MB.", mostMegabytes), "Split the scenario.");
    }
    std::string bytes(error ? 0 : size, '\0');
    if (!error && !std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
        error = lastError();
    }
    if (error) {
        return fail(fmt::format("The file cannot be read: {}.", error.message()), "Check its name and permissions.");
    }
    std::optional<DecodedText> text = decodeText(std::move(bytes));
    if (!text) {
        return fail("This is not a text file.", "Save it as CSV, XLSX or ODS.");
    }
    if (!text->guessedCodePage.empty()) {
        problems.push_back({.severity = Severity::Warning,
                            .file = file.filename(),
                            .message = fmt::format("The file is not UTF-8, and was read as {}.", text->guessedCodePage),
                            .remedy = "If accents look wrong, save it as CSV (UTF-8)."});
    }
    return std::move(text->utf8);
}

std::expected<void, Problem> writeFiles(const fs::path& folder, std::span<const OutputFile> files) {
    const auto token = std::random_device()();
    const auto draftOf = [&](const OutputFile& file) { return folder / fmt::format(".{}.{}.part", file.name, token); };
    const auto fail = [&](const fs::path& path, std::error_code error) {
        for (const OutputFile& file : files) {
            std::error_code ignored;
            fs::remove(draftOf(file), ignored);
        }
        return std::unexpected(Problem{.file = path,
                                       .message = fmt::format("It cannot be written: {}.", error.message()),
                                       .remedy = "Choose a folder that you may write to and that has room."});
    };
    std::error_code error;
    if (fs::create_directories(folder, error); error) {
        return fail(folder, error);
    }
    for (const OutputFile& file : files) {
        const bool blocked = fs::is_directory(folder / file.name, error);
        error = blocked ? std::make_error_code(std::errc::is_a_directory) : writeDurably(draftOf(file), file.content);
        if (error) {
            return fail(folder / file.name, error);
        }
        // A private file stays private.
        if (const fs::file_status old = fs::status(folder / file.name, error); fs::is_regular_file(old)) {
            fs::permissions(draftOf(file), old.permissions(), error);
        }
    }
    for (const OutputFile& file : files) {
        if (fs::rename(draftOf(file), folder / file.name, error); error) {
            return fail(folder / file.name, error);
        }
    }
    return {};
}

std::expected<void, Problem> writeFile(const fs::path& file, std::string content) {
    // Through a link, and not in its place.
    std::error_code error;
    const fs::path real = fs::is_symlink(file, error) ? fs::weakly_canonical(file, error) : file;
    const fs::path& target = real.empty() ? file : real;
    return writeFiles(target.has_parent_path() ? target.parent_path() : ".",
                      std::array{OutputFile{target.filename(), std::move(content)}});
}

} // namespace routewright
