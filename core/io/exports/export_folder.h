#pragma once

#include "io/text/files.h"

#include <functional>
#include <map>

namespace routewright {

/// A folder that exports go to. A hidden file there records the checksum of each, so that only a file that Routewright
/// wrote, and that nobody has changed since, is ever replaced or removed.
class ExportFolder {
public:
    struct Entry {
        std::string checksum;
        std::string plan; ///< Tells one plan from another. Empty for a file that stands alone.
    };
    using Record = std::multimap<std::string, Entry>;

    struct Knowledge {
        /// Finds the unchanged exports that are not among the `known`, but show what they are.
        std::function<Record(const std::filesystem::path& folder, const Record& known)> recognise;
        /// Whether the data came from that file, which then stays whoever wrote it.
        std::function<bool(const std::filesystem::path& file)> isInput;
    };

    explicit ExportFolder(std::filesystem::path folder, Knowledge knowledge = {});

    /// Why files of those names cannot be written, if so. It makes the folder to find out.
    [[nodiscard]] std::optional<Problem> obstacleTo(std::span<const std::string> names) const;

    /// The files that writing those of `plan` would replace or remove.
    [[nodiscard]] std::vector<std::string> displacedBy(std::span<const std::string> names,
                                                       const std::string& plan) const;

    /// Writes all or none. With a `plan`, the files of any other plan go, and the last of `files` is the last to come.
    /// Gives notes on what it removed, and on what it could not.
    [[nodiscard]] std::expected<Problems, Problem> write(std::span<const OutputFile> files,
                                                         const std::string& plan = {}) const;

private:
    struct Survey {
        Record own;     ///< As the record has them, so free to go.
        Record changed; ///< Exported once, and changed since.
    };

    [[nodiscard]] Survey survey() const;
    [[nodiscard]] bool isInput(const std::string& name) const;
    [[nodiscard]] std::optional<Problem> refusalOf(const std::string& name, const Survey& found) const;

    std::filesystem::path folder_;
    Knowledge knowledge_;
};

} // namespace routewright
