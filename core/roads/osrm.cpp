#include "roads/osrm.h"

#include "domain/wording.h"
#include "roads/watch.h"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <ranges>

namespace routewright::roads {
namespace {

using Json = nlohmann::json;

/// The default of osrm-routed's --max-table-size.
constexpr size_t usualTableLimit = 100;

Weight legOf(const Json& seconds, const Json& metres) {
    if (seconds.is_null() || metres.is_null()) {
        return noWay;
    }
    // Between neighbours, OSRM may give a figure just below zero.
    const auto whole = [](double value) {
        return static_cast<std::uint32_t>(std::llround(std::clamp(value, 0.0, 4e9)));
    };
    return weightOf(whole(seconds.get<double>() * 1000), whole(metres.get<double>() * 100));
}

LegBlock blockIn(const Json& json, size_t rows, size_t columns) {
    LegBlock block;
    for (size_t row = 0; row < rows; ++row) {
        block.gaps.push_back(json.contains("sources") ? json.at("sources").at(row).value("distance", 0.0) : 0);
        for (size_t column = 0; column < columns; ++column) {
            block.legs.push_back(
                legOf(json.at("durations").at(row).at(column), json.at("distances").at(row).at(column)));
        }
    }
    return block;
}

} // namespace

Osrm::Osrm(const std::string& address, RoadProfile profile, Patience patience)
    : service_(address.contains("/table/v1/")
                   ? address
                   : address + (profile == RoadProfile::Bicycle ? "/table/v1/cycling" : "/table/v1/driving")),
      patience_(patience) {}

std::optional<LegBlock> Osrm::ask(std::span<const Position> from, std::span<const Position> to) const {
    std::vector<std::string> coordinates;
    for (const Position position : std::array{from, to} | std::views::join) {
        coordinates.push_back(fmt::format("{:.6f},{:.6f}", position.x, position.y));
    }
    const Reply reply =
        fetch(fmt::format("{}/{}?sources={}&destinations={}&annotations=duration,distance", service_,
                          fmt::join(coordinates, ";"), fmt::join(std::views::iota(0UZ, from.size()), ";"),
                          fmt::join(std::views::iota(from.size(), coordinates.size()), ";")),
              patience_);
    if (reply.status == 413 || reply.status == 414) {
        return std::nullopt;
    }
    try {
        const Json json = Json::parse(reply.body);
        const std::string code = json.at("code");
        if (code == "Ok") {
            return blockIn(json, from.size(), to.size());
        }
        if (code == "NoTable") {
            return LegBlock{std::vector(from.size() * to.size(), noWay), std::vector<double>(from.size())};
        }
        if (code == "TooBig") {
            return std::nullopt;
        }
        throw Failure(
            fmt::format("The server refused with {}: {}.", inQuotes(code), inQuotes(json.value("message", ""))),
            "Check that its map covers these places, and that it is OSRM 5.18 or later.");
    } catch (const Json::exception&) {
        throw Failure(
            fmt::format("The server's reply, with HTTP status {}, is no OSRM table of durations and distances.",
                        reply.status),
            "Give the address of osrm-routed, as in http://localhost:5000.");
    }
}

std::optional<LegBlock> Osrm::inBlocks(std::span<const Position> from, std::span<const Position> to,
                                       size_t mostPositions) const {
    const size_t height = std::min(from.size(), mostPositions - std::min(to.size(), mostPositions / 2));
    const size_t width = mostPositions - height;
    LegBlock whole{std::vector<Weight>(from.size() * to.size()), std::vector<double>(from.size())};
    for (size_t top = 0; top < from.size(); top += height) {
        for (size_t left = 0; left < to.size(); left += width) {
            const size_t rows = std::min(height, from.size() - top);
            const size_t columns = std::min(width, to.size() - left);
            report("Asking OSRM",
                   static_cast<double>((top * to.size()) + (rows * left)) / static_cast<double>(whole.legs.size()));
            const std::optional<LegBlock> block = ask(from.subspan(top, rows), to.subspan(left, columns));
            if (!block) {
                return std::nullopt;
            }
            for (size_t row = 0; row < rows; ++row) {
                whole.gaps[top + row] = block->gaps[row];
                std::copy_n(&block->legs[row * columns], columns, &whole.legs[((top + row) * to.size()) + left]);
            }
        }
    }
    return whole;
}

LegBlock Osrm::legsBetween(std::span<const Position> from, std::span<const Position> to) const {
    for (size_t limit = usualTableLimit; limit >= 2; limit /= 2) {
        if (std::optional<LegBlock> block = inBlocks(from, to, limit)) {
            return std::move(*block);
        }
    }
    throw Failure("The server finds even the smallest table too large.", "Raise its --max-table-size.");
}

} // namespace routewright::roads
