#pragma once

#include "domain/table.h"

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace routewright::benchmarks {

/// These files are written by programs, so reading stops at the first fault.
class FormatError : public std::runtime_error {
public:
    FormatError(int line, const std::string& message) : std::runtime_error(message), line_(line) {}
    [[nodiscard]] int line() const { return line_; }

private:
    int line_;
};

/// A line that is not empty. The accessors throw FormatError.
struct Line {
    int number = 0;
    std::string_view text;
    std::vector<std::string_view> words;

    [[nodiscard]] bool isNumeric() const;
    void expectWords(size_t count) const;
    [[nodiscard]] double value(size_t word) const;
    [[nodiscard]] int whole(size_t word) const;

    /// A number's own digits, so that nothing is rounded on the way into a table.
    [[nodiscard]] std::string digits(size_t word) const;
};

using Lines = std::span<const Line>;

[[nodiscard]] std::vector<Line> splitIntoLines(std::string_view text);

/// For the sets that rank by vehicles first. No vehicle saves this much distance in them.
inline constexpr const char* vehicleCost = "10000";

[[nodiscard]] Table settingsTable(const std::string& file, std::string_view rounding);

[[nodiscard]] bool isConvrp(Lines lines);
[[nodiscard]] TableSet readConvrp(Lines lines, const std::string& file);

[[nodiscard]] bool isVrplib(Lines lines);
[[nodiscard]] TableSet readVrplib(Lines lines, const std::string& file);

[[nodiscard]] bool isSolomon(Lines lines);
[[nodiscard]] TableSet readSolomon(Lines lines, const std::string& file);

[[nodiscard]] bool isSchneider(Lines lines);
[[nodiscard]] TableSet readSchneider(Lines lines, const std::string& file);

[[nodiscard]] bool isLiLim(Lines lines);
[[nodiscard]] TableSet readLiLim(Lines lines, const std::string& file);

[[nodiscard]] bool isCordeau(Lines lines);
[[nodiscard]] TableSet readCordeau(Lines lines, const std::string& file);

} // namespace routewright::benchmarks
