// road_table EXTRACT: for osrm_peer.py. It reads places, and pairs of them whose paths are wanted, as JSON.

#include "roads/router.h"

#include <nlohmann/json.hpp>

#include <chrono>
#include <iostream>

using namespace routewright;
using namespace routewright::roads;
using Json = nlohmann::json;

namespace {

Json answer(const Router& router, const Json& question) {
    std::vector<Site> sites;
    for (const Json& place : question.at("places")) {
        sites.push_back({{place.at(0), place.at(1)}});
    }
    router.prepare();
    LegBlock block;
    double seconds = HUGE_VAL;
    for (int run = 0; run < 3; ++run) {
        const auto began = std::chrono::steady_clock::now();
        block = router.legsBetween(sites, sites);
        seconds = std::min(seconds, std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
    }
    const auto metresAt = [&](size_t from, size_t to) {
        const Weight leg = block.legs[(from * sites.size()) + to];
        return leg == noWay ? Json() : Json(metresOf(leg));
    };
    Json result{{"seconds", seconds}, {"paths", Json::array()}};
    for (size_t cell = 0; cell < block.legs.size(); ++cell) {
        result["metres"][cell / sites.size()].push_back(metresAt(cell / sites.size(), cell % sites.size()));
    }
    for (const Json& pair : question.at("paths")) {
        Json line = Json::array();
        for (const Position point : router.pathBetween(sites.at(pair.at(0)), sites.at(pair.at(1)))) {
            line.push_back({point.x, point.y});
        }
        result["paths"].push_back({{"line", line}, {"metres", metresAt(pair.at(0), pair.at(1))}});
    }
    return result;
}

} // namespace

int main(int count, char** arguments) try {
    const std::vector<std::string> given(arguments, arguments + count);
    std::cout << answer(*Router::shared(given.at(1), {}), Json::parse(std::cin)) << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
