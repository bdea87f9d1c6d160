#include "roads/osrm.h"
#include "roads/watch.h"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <ranges>

namespace routewright::roads {
namespace {

std::array<double, 4> endsOf(Position from, Position to) {
    return {from.x, from.y, to.x, to.y};
}

std::vector<Position> courseOf(const nlohmann::json& leg) {
    std::vector<Position> line;
    for (const nlohmann::json& step : leg.at("steps")) {
        for (const nlohmann::json& point : step.at("geometry").at("coordinates")) {
            const Position position{std::clamp(point.at(0).get<double>(), -180.0, 180.0),
                                    std::clamp(point.at(1).get<double>(), -90.0, 90.0)};
            line.insert(line.end(), line.empty() || line.back() != position ? 1 : 0, position);
        }
    }
    return line;
}

} // namespace

void Osrm::askForRoute(std::span<const Position> stops) const {
    constexpr size_t mostPaths = 50'000;
    constexpr std::string_view table = "/table/v1/";
    const auto coordinates =
        stops | std::views::transform([](Position stop) { return fmt::format("{:.6f},{:.6f}", stop.x, stop.y); });
    // The table lets a vehicle turn round at each stop.
    const Reply reply = fetch(
        fmt::format("{}/{}?steps=true&overview=false&geometries=geojson&continue_straight=false&generate_hints=false",
                    std::string(service_).replace(service_.rfind(table), table.size(), "/route/v1/"),
                    fmt::join(coordinates, ";")),
        {.timeoutSeconds = std::min(patience_.timeoutSeconds, 10.0), .attempts = 1});
    const nlohmann::json json = nlohmann::json::parse(reply.body);
    // One leg without a road, or too many stops, fails the whole request.
    if (const std::string code = json.at("code"); (code == "NoRoute" || code == "TooBig") && stops.size() > 2) {
        askForRoute(stops.first((stops.size() / 2) + 1));
        askForRoute(stops.subspan(stops.size() / 2));
    } else if (code != "NoRoute") {
        const std::scoped_lock lock(mutex_);
        if (paths_.size() > mostPaths) {
            paths_.clear();
        }
        for (size_t leg = 0; leg + 1 < stops.size(); ++leg) {
            paths_[endsOf(stops[leg], stops[leg + 1])] = courseOf(json.at("routes").at(0).at("legs").at(leg));
        }
    }
}

void Osrm::askForPaths(std::span<const Position> stops) const {
    constexpr size_t mostLegs = 50;
    const auto isWanted = [this](std::span<const Position> some) {
        const std::scoped_lock lock(mutex_);
        return std::chrono::steady_clock::now() >= silentUntil_ &&
               std::ranges::any_of(some | std::views::pairwise,
                                   [this](const auto& ends) { return !paths_.contains(std::apply(endsOf, ends)); });
    };
    // A server that has failed is left alone for a while, or each route would wait for it.
    const auto giveUp = [this] {
        const std::scoped_lock lock(mutex_);
        silentUntil_ = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    };
    for (size_t first = 0; first + 1 < stops.size(); first += mostLegs) {
        try {
            if (const auto some = stops.subspan(first, std::min(mostLegs + 1, stops.size() - first)); isWanted(some)) {
                askForRoute(some);
            }
        } catch (const Failure&) {
            giveUp();
        } catch (const nlohmann::json::exception&) {
            giveUp();
        }
    }
}

std::vector<Position> Osrm::pathBetween(Position from, Position to) const {
    const std::scoped_lock lock(mutex_);
    const auto found = paths_.find(endsOf(from, to));
    return found == paths_.end() ? std::vector<Position>() : found->second;
}

} // namespace routewright::roads
