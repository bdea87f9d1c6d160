#include "io/benchmarks/benchmark_reader.h"

#include "io/benchmarks/benchmark_text.h"

#include <fmt/core.h>

#include <array>

namespace routewright {

std::optional<TableSet> readBenchmark(std::string_view text, const std::string& file, Problems& problems) {
    using namespace benchmarks;
    struct Format {
        std::string_view name;
        bool (*matches)(Lines);
        TableSet (*read)(Lines, const std::string&);
    };
    constexpr std::array formats{
        Format{"ConVRP", isConvrp, readConvrp},    Format{"VRPLIB", isVrplib, readVrplib},
        Format{"Solomon", isSolomon, readSolomon}, Format{"Li & Lim", isLiLim, readLiLim},
        Format{"Cordeau", isCordeau, readCordeau}, Format{"Schneider", isSchneider, readSchneider}};
    const std::vector<Line> lines = splitIntoLines(text);
    for (const Format& format : formats) {
        try {
            if (format.matches(lines)) {
                return format.read(lines, file);
            }
        } catch (const FormatError& error) {
            problems.push_back(
                {.file = file,
                 .row = error.line(),
                 .message = error.what(),
                 .remedy = fmt::format("Correct the {} file, or give the data as CSV tables.", format.name)});
            return std::nullopt;
        }
    }
    problems.push_back(
        {.file = file,
         .message = "This is not a VRPLIB, Solomon, Li & Lim, Cordeau, Schneider or ConVRP file.",
         .remedy = "For your own data, open a workbook, or a folder with depots.csv, customers.csv and drivers.csv."});
    return std::nullopt;
}

} // namespace routewright
