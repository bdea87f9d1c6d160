#pragma once

#include "domain/columns.h"

#include <expected>
#include <map>
#include <string>
#include <string_view>

namespace routewright {

/// "€ 12,50/km" as its number and the rest.
struct Amount {
    std::string number;
    std::string unit;

    explicit Amount(std::string_view text);
};

/// Whether two units measure the same, as kg and lb do.
[[nodiscard]] bool areAlike(std::string_view unit, std::string_view other);

/// Converts one scenario's units. Loads, volumes and money have no unit of their own: each takes the first that is
/// named.
class UnitBook {
public:
    explicit UnitBook(DistanceUnit distanceUnit = DistanceUnit::Kilometre) : distanceUnit_(distanceUnit) {}

    /// True for any unit of any measure.
    [[nodiscard]] static bool knows(std::string_view unit);

    /// What to multiply by, or a sentence on why that unit cannot be used.
    [[nodiscard]] std::expected<double, std::string> factorOf(Measure measure, std::string_view unit,
                                                              std::string_view furtherLoad = {});

private:
    struct Chosen {
        std::string text;
        int family = 0;
        double size = 0;
    };

    [[nodiscard]] static std::expected<double, std::string> sizeAgainstFirst(Chosen& first, const Chosen& own);

    DistanceUnit distanceUnit_;
    Chosen load_;
    Chosen volume_;
    std::map<std::string, Chosen> furtherLoads_;
    Chosen currency_;
};

} // namespace routewright
