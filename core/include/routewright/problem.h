#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace routewright {

enum class Severity : std::uint8_t { Note, Warning, Error };

/// Something that the user should know about their input, and where to find it.
struct Problem {
    Severity severity = Severity::Error;
    std::string file;   ///< Empty if no one file is at fault.
    int row = 0;        ///< As a spreadsheet numbers it; 0 for the whole file.
    std::string column; ///< As the file spells it; empty for the whole row.
    std::string message;
    std::string remedy;
};

using Problems = std::vector<Problem>;

[[nodiscard]] bool hasErrors(const Problems& problems);

/// One line with the place, the message and the remedy.
[[nodiscard]] std::string describe(const Problem& problem);

} // namespace routewright
