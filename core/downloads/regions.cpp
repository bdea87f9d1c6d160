#include "downloads/regions.h"

#include "domain/printable.h"
#include "domain/wording.h"
#include "roads/watch.h"

#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/correct.hpp>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/envelope.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <numbers>

namespace routewright::downloads {
namespace {

namespace bg = boost::geometry;
using Json = nlohmann::json;
/// Degrees as a plane, which is how GeoJSON draws its edges and how the extracts are clipped.
using Corner = bg::model::point<double, 2, bg::cs::cartesian>;
using Outline = bg::model::polygon<Corner>;

struct Candidate {
    Region region;
    bool isContinent = false;
    double area = 0;
    std::vector<bool> covers; ///< By place.

    [[nodiscard]] auto missed() const { return std::ranges::count(covers, false); }
};

Outline outlineOf(const Json& rings) {
    Outline outline;
    for (const Json& corners : rings) {
        Outline::ring_type& ring = outline.outer().empty() ? outline.outer() : outline.inners().emplace_back();
        for (const Json& corner : corners) {
            ring.emplace_back(corner.at(0).get<double>(), corner.at(1).get<double>());
        }
    }
    bg::correct(outline);
    return outline;
}

/// On an equal-area projection, so that the far north does not count for more than it is.
double areaOf(Outline outline) {
    bg::for_each_point(outline,
                       [](Corner& corner) { corner.set<1>(std::sin(corner.get<1>() * std::numbers::pi / 180)); });
    return std::abs(bg::area(outline));
}

void addOutline(Candidate& candidate, const Outline& outline, std::span<const Place> places) {
    candidate.area += areaOf(outline);
    const auto box = bg::return_envelope<bg::model::box<Corner>>(outline);
    for (size_t place = 0; place < places.size(); ++place) {
        // An outline may run on past the 180th meridian.
        for (const double turn : {0, 360, -360}) {
            const Corner point(places[place].position.x + turn, places[place].position.y);
            if (bg::covered_by(point, box) && bg::covered_by(point, outline)) {
                candidate.covers[place] = true;
            }
        }
    }
}

std::vector<Candidate> candidatesIn(const Json& index, std::span<const Place> places) {
    constexpr size_t longestName = 80;
    std::vector<Candidate> candidates;
    for (const Json& feature : index.at("features")) {
        roads::checkForStop();
        const Json& about = feature.at("properties");
        const std::string url = about.value("/urls/pbf"_json_pointer, "");
        const Json geometry = feature.value("geometry", Json());
        if (url.empty() || geometry.is_null()) {
            continue;
        }
        // Russia has no parent either, but it has a country's code.
        Candidate candidate{.region = {printable(about.at("name").get<std::string>().substr(0, longestName)), url},
                            .isContinent = !about.contains("parent") && !about.contains("iso3166-1:alpha2"),
                            .covers = std::vector<bool>(places.size())};
        const Json& coordinates = geometry.at("coordinates");
        for (const Json& rings : geometry.at("type") == "Polygon" ? Json::array({coordinates}) : coordinates) {
            addOutline(candidate, outlineOf(rings), places);
        }
        candidates.push_back(std::move(candidate));
    }
    return candidates;
}

/// Names what keeps the best of them from serving, since that is often a mistyped position.
std::string nearestMissOf(const std::vector<Candidate>& candidates, std::span<const Place> places) {
    const Candidate& best = *std::ranges::min_element(
        candidates, {}, [](const Candidate& one) { return std::tuple(one.missed() == 0, one.missed(), one.area); });
    if (best.missed() == 0 || best.missed() == std::ssize(places)) {
        return {};
    }
    const std::string first = inQuotes(places[std::ranges::find(best.covers, false) - best.covers.begin()].key);
    return best.missed() == 1
               ? fmt::format(" {} has all but {}.", best.region.name, first)
               : fmt::format(" {} has all but {} and {} more.", best.region.name, first, best.missed() - 1);
}

} // namespace

Region smallestRegionFor(std::span<const Place> places, std::string_view index) {
    std::vector<Candidate> candidates;
    try {
        candidates = candidatesIn(Json::parse(index), places);
    } catch (const Json::exception&) {
        candidates.clear();
    }
    if (candidates.empty()) {
        throw roads::Failure("The server's index-v1.json is no list of regions with their outlines.",
                             "Check the download address, and that the network needs no sign-in.");
    }
    const Candidate& best = *std::ranges::min_element(
        candidates, {}, [](const Candidate& one) { return std::pair(one.missed(), one.area); });
    if (best.missed() > 0) {
        throw roads::Failure("No region on the server covers all the places." + nearestMissOf(candidates, places),
                             "Check their positions, and that lat and lon are not swapped, or split the scenario.");
    }
    Region region = best.region;
    if (best.isContinent) {
        region.caution = "Only a whole continent covers all the places." + nearestMissOf(candidates, places);
    }
    return region;
}

} // namespace routewright::downloads
