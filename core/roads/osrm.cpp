#include "roads/osrm.h"

#include "domain/wording.h"
#include "roads/recent.h"
#include "roads/watch.h"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <charconv>
#include <cmath>
#include <ranges>

namespace routewright::roads {
namespace {

using Json = nlohmann::json;

/// By default osrm-routed allows 100 by 100. Such a URL has under 5,000 characters, which proxies pass too.
constexpr size_t usualTableLimit = 200;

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
        block.footings.push_back({json.at("sources").at(row).at("distance").get<double>()});
        for (size_t column = 0; column < columns; ++column) {
            block.legs.push_back(
                legOf(json.at("durations").at(row).at(column), json.at("distances").at(row).at(column)));
        }
    }
    return block;
}

/// From "Could not find a matching segment for coordinate 3". None if it names none of so many.
std::optional<size_t> coordinateIn(std::string_view message, size_t count) {
    size_t index = count;
    const std::string_view last = message.substr(message.rfind(' ') + 1);
    std::from_chars(last.data(), last.data() + last.size(), index);
    return index < count ? std::optional(index) : std::nullopt;
}

/// The block of the others, with no legs for the row or the column that was left out.
LegBlock withStray(LegBlock others, size_t rows, size_t columns, size_t stray) {
    const auto at = [&](size_t cell) { return others.legs.begin() + static_cast<std::ptrdiff_t>(cell); };
    if (stray < rows) {
        others.legs.insert(at(stray * columns), columns, noWay);
        others.footings.insert(others.footings.begin() + static_cast<std::ptrdiff_t>(stray),
                               {.flaw = Footing::Flaw::OutsideTheMap});
    }
    for (size_t row = 0; row < rows && stray >= rows; ++row) {
        others.legs.insert(at((row * columns) + stray - rows), noWay);
    }
    return others;
}

} // namespace

Osrm::Osrm(const std::string& address, RoadProfile profile, Patience patience)
    : service_(address.contains("/table/v1/")
                   ? address
                   : address + (profile == RoadProfile::Bicycle ? "/table/v1/cycling" : "/table/v1/driving")),
      patience_(patience) {}

std::shared_ptr<const Osrm> Osrm::shared(const std::string& address, RoadProfile profile) {
    static Recent<Osrm> recent;
    return recent.findOrMake(Osrm(address, profile).identity(),
                             [&] { return std::make_shared<const Osrm>(address, profile); });
}

std::string Osrm::identity() const {
    const auto today = std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now());
    return fmt::format("{} {}", service_, today.time_since_epoch().count());
}

std::optional<LegBlock> Osrm::ask(std::span<const Site> from, std::span<const Site> to) const {
    if (from.empty()) {
        return LegBlock();
    }
    if (to.empty()) {
        // The rows' footings are still wanted.
        return ask(from, from).transform([](LegBlock block) {
            return LegBlock{.footings = std::move(block.footings)};
        });
    }
    std::vector<std::string> coordinates;
    for (const Site& site : std::array{from, to} | std::views::join) {
        coordinates.push_back(fmt::format("{:.6f},{:.6f}", site.position.x, site.position.y));
    }
    const Reply reply =
        fetch(fmt::format("{}/{}?sources={}&destinations={}&annotations=duration,distance&generate_hints=false",
                          service_, fmt::join(coordinates, ";"), fmt::join(std::views::iota(0UZ, from.size()), ";"),
                          fmt::join(std::views::iota(from.size(), coordinates.size()), ";")),
              patience_);
    if (reply.status == 413 || reply.status == 414 || reply.status == 431) {
        return std::nullopt;
    }
    try {
        const Json json = Json::parse(reply.body);
        const std::string code = json.at("code");
        if (code == "Ok") {
            return blockIn(json, from.size(), to.size());
        }
        // A server that limits how far it snaps refuses the whole table for one place.
        if (const auto stray = coordinateIn(json.value("message", ""), coordinates.size());
            stray && code == "NoSegment") {
            std::vector<Site> rows(from.begin(), from.end());
            std::vector<Site> columns(to.begin(), to.end());
            std::vector<Site>& own = *stray < from.size() ? rows : columns;
            own.erase(own.begin() + static_cast<std::ptrdiff_t>(*stray - (*stray < from.size() ? 0 : from.size())));
            return ask(rows, columns).transform([&](LegBlock others) {
                return withStray(std::move(others), from.size(), to.size(), *stray);
            });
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

std::optional<LegBlock> Osrm::inBlocks(std::span<const Site> from, std::span<const Site> to,
                                       size_t mostPositions) const {
    const size_t height = std::min(from.size(), mostPositions - std::min(to.size(), mostPositions / 2));
    const size_t width = mostPositions - height;
    LegBlock whole{std::vector<Weight>(from.size() * to.size()), std::vector<Footing>(from.size())};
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
                whole.footings[top + row] = block->footings[row];
                std::copy_n(&block->legs[row * columns], columns, &whole.legs[((top + row) * to.size()) + left]);
            }
        }
    }
    return whole;
}

LegBlock Osrm::legsBetween(std::span<const Site> from, std::span<const Site> to) const {
    for (size_t limit = usualTableLimit; limit >= 2; limit /= 2) {
        if (std::optional<LegBlock> block = inBlocks(from, to, limit)) {
            return std::move(*block);
        }
    }
    throw Failure("The server finds even the smallest table too large.", "Raise its --max-table-size.");
}

} // namespace routewright::roads
