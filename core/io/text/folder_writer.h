#pragma once

#include "routewright/problem.h"

#include <cstdint>
#include <expected>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace routewright {

enum class Privacy : std::uint8_t {
    Usual,   ///< A new file follows the umask, and one that is replaced keeps its mode.
    Private, ///< Files, and folders that have to be made, are for their owner alone.
};

/// Puts whole files into a folder, or none. A draft has no name until it is published, where the file system allows,
/// so a killed program leaves nothing behind. After a step has failed, the others do nothing.
class FolderWriter {
public:
    /// Makes the folder, waits for any other writer there, and clears away the drafts of those that were killed.
    explicit FolderWriter(std::filesystem::path folder, Privacy privacy = Privacy::Usual);
    FolderWriter(const FolderWriter&) = delete;
    FolderWriter& operator=(const FolderWriter&) = delete;
    /// Discards the drafts that were not published.
    ~FolderWriter();

    /// It is safely on disk when this returns.
    void draft(const std::string& name, std::string_view content);
    /// Puts that draft in the place of any file of its name, in one step.
    void publish(const std::string& name);
    void remove(const std::string& name);

    /// The first failure, if any.
    [[nodiscard]] std::expected<void, Problem> result() const;

private:
    struct Draft {
        int descriptor = -1;
        std::filesystem::path path;
        bool isNamed = false;
    };

    /// Notes errno as the failure unless the step `worked`.
    bool expect(bool worked, const std::string& name);

    std::filesystem::path folder_;
    Privacy privacy_;
    int lock_ = -1;
    std::map<std::string, Draft> drafts_;
    std::optional<Problem> failure_;
};

/// Of programs that were killed while they wrote there.
void removeAbandonedDrafts(const std::filesystem::path& folder);

} // namespace routewright
