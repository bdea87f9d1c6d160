#include "io/scenario/vehicle_sizes.h"

#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/text/strings.h"
#include "roads/tag_values.h"

#include <fmt/core.h>

namespace routewright {
namespace {

/// The last of its words that is one.
std::string unitInHeading(const std::string& heading) {
    const std::string plain = lowerCase(heading);
    const std::vector<std::string_view> words = splitAtAny(plain, " _-()[]/,.");
    const auto unit = std::ranges::find_last_if(words, [](std::string_view word) {
        return isAmong(word, "t tonnes tons kg lb lbs pounds m cm mm ft feet inches");
    });
    return unit.empty() ? "" : std::string(unit.front());
}

} // namespace

Vehicle sizesIn(Sheet& drivers, int row) {
    // From a cargo bike to a road train.
    constexpr std::array<std::pair<double, double>, sizeColumns.size()> ranges{
        {{0.01, 200}, {0.5, 6}, {0.4, 5}, {1, 60}}};
    Vehicle sizes;
    for (size_t index = 0; index < ranges.size(); ++index) {
        const auto [column, member] = sizeColumns.at(index);
        const Cell cell = drivers.cell(row, column);
        if (cell.isBlank()) {
            continue;
        }
        // A bare figure is read as the sheet's others are, for the sake of its decimal mark.
        const bool isBare = cell.text().find_first_not_of("0123456789., E+") == std::string_view::npos;
        const std::optional<double> figure = isBare ? cell.number(Range::Positive) : std::nullopt;
        const std::string text = figure ? fmt::format("{:f} {}", *figure, unitInHeading(drivers.headingOf(column)))
                                        : std::string(cell.text());
        const double size = (index == 0 ? roads::tonnesInTag(text) : roads::metresInTag(text)).value_or(0);
        if (size >= ranges.at(index).first && size <= ranges.at(index).second) {
            sizes.*member = size;
        } else if (figure || !isBare) {
            cell.fail(fmt::format("{} is no {} that a vehicle has.", inQuotes(cell.text()), column),
                      index == 0 ? "Write tonnes, or name the unit, as in 7.5 t, 7500 kg or 26000 lb."
                                 : "Write metres, or name the unit, as in 3.8 m, 380 cm or 12 ft 6 in.");
        }
    }
    return sizes;
}

} // namespace routewright
