#include "roads/router.h"

#include "roads/extract_identity.h"
#include "roads/hierarchy.h"
#include "roads/kept.h"
#include "roads/recent.h"
#include "roads/snapper.h"
#include "roads/surroundings.h"
#include "roads/watch.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <map>
#include <ranges>
#include <utility>

namespace routewright::roads {
namespace {

using Spots = std::vector<Spot>;

constexpr size_t mostRememberedPaths = 50'000;
/// The yards of the outermost roads still count as inside.
constexpr double marginInMetres = 250;

std::shared_ptr<const Extract> extractKnownAs(const std::string& identity, const std::filesystem::path& file) {
    static Recent<Extract> recent;
    const auto read = [&] {
        Extract extract = readExtract(file);
        if (identityOf(file) != identity) {
            throw Failure("The extract changed while it was read.", "Try again once it is complete.");
        }
        return extract;
    };
    return recent.findOrMake(identity,
                             [&] { return std::make_shared<const Extract>(keptOrMade("extract " + identity, read)); });
}

/// The way that stays on one segment, and so meets no vertex.
Hierarchy::Path directPath(const Network& network, const Spots& from, const Spots& to) {
    Hierarchy::Path best;
    for (const Spot start : from) {
        for (const Spot end : to) {
            const int arc = (2 * start.segment) + (end.offset < start.offset ? 1 : 0);
            if (start.segment == end.segment && (network.isOpen(arc) || start.offset == end.offset)) {
                const std::uint32_t length = network.along(arc, end) - network.along(arc, start);
                if (const Weight weight = length == 0 ? 0 : network.weightOn(arc, length); weight < best.weight) {
                    best = {.weight = weight,
                            .departure = {.arc = arc, .spot = start},
                            .arrival = {.arc = arc, .spot = end}};
                }
            }
        }
    }
    return best;
}

} // namespace

struct Router::Parts {
    Parts(const Extract& extract, const RoadRules& rules)
        : network(extract, rules), turns(extract, network, rules), snapper(network, turns) {}

    Hierarchy& prepared(const std::string& identity) {
        const std::scoped_lock lock(preparing);
        if (const auto make = [this] { return Hierarchy(turns); }; !hierarchy) {
            hierarchy = std::make_unique<Hierarchy>(identity.empty() ? make() : keptOrMade("graph " + identity, make));
        }
        return *hierarchy;
    }

    std::vector<Position> trace(Hierarchy& shortcuts, const Spots& from, const Spots& to) const {
        const Surroundings leaving(turns, from, Surroundings::Leaving);
        const Surroundings arriving(turns, to, Surroundings::Arriving);
        const Hierarchy::Path direct = directPath(network, from, to);
        const Hierarchy::Path around = shortcuts.path(leaving.ends(), arriving.ends());
        const bool isDirect = direct.weight <= around.weight;
        const auto& [weight, first, arcs, last] = isDirect ? direct : around;
        if (weight == noWay) {
            return {};
        }
        std::vector<Position> line{network.positionOf(first.spot)};
        const std::uint32_t start = network.along(first.arc, first.spot);
        if (!isDirect) {
            network.trace(first.arc, start, network.lengthOf(first.arc), line);
            for (const int arc : std::array{leaving.arcsTo(first), arcs, arriving.arcsTo(last)} | std::views::join) {
                network.trace(arc, 0, network.lengthOf(arc), line);
            }
        }
        network.trace(last.arc, isDirect ? start : 0, network.along(last.arc, last.spot), line);
        return line;
    }

    Network network;
    TurnGraph turns;
    Snapper snapper;
    std::mutex preparing;
    std::unique_ptr<Hierarchy> hierarchy;
    std::mutex tracing;
    /// Most legs stay from one plan to the next.
    std::map<std::array<decltype(Site().key()), 2>, std::vector<Position>> paths;
};

Router::Router(std::shared_ptr<const Extract> extract, const RoadRules& rules, std::string identity)
    : extract_(std::move(extract)), identity_(std::move(identity)), parts_(std::make_unique<Parts>(*extract_, rules)) {
    if (!parts_->snapper.hasRoads()) {
        throw Failure("The extract has no roads on which this vehicle can drive and stop.",
                      "Choose another extract or road_profile.");
    }
}

Router::~Router() = default;

std::shared_ptr<const Router> Router::shared(const std::filesystem::path& file, const RoadUser& user, size_t profiles) {
    static Recent<Router> byUser;
    static Recent<Router> byRoads;
    const std::string content = identityOf(file);
    const auto& [kind, tonnes, high, wide, length] = user.vehicle;
    const std::string key = fmt::format("{} {} {} {} {} {} {} {}", content, std::to_underlying(kind), tonnes, high,
                                        wide, length, user.months.to_ulong(), user.minutes.to_string());
    const auto make = [&] {
        const std::shared_ptr<const Extract> extract = extractKnownAs(content, file);
        report("Preparing the roads", 0);
        const RoadRules rules(*extract, user);
        const std::string identity = content + " " + rules.checksum();
        return byRoads.findOrMake(
            identity, [&] { return std::make_shared<const Router>(extract, rules, identity); }, profiles);
    };
    return byUser.findOrMake(key, make, profiles);
}

void Router::prepare() const {
    parts_->prepared(identity_);
}

LegBlock Router::legsBetween(std::span<const Site> from, std::span<const Site> to) const {
    LegBlock block{.footings = std::vector<Footing>(from.size())};
    std::vector<Spots> spots(from.size() + to.size());
    std::vector<Hierarchy::Ends> departures(from.size());
    std::vector<Hierarchy::Ends> arrivals(to.size());
    inParallel(spots.size(), {}, [&](size_t index, int /*worker*/) {
        const Site site = index < from.size() ? from[index] : to[index - from.size()];
        const auto [spot, footing] = parts_->snapper.snap(site);
        spots[index] = parts_->turns.spotsFor(spot);
        if (index >= from.size()) {
            arrivals[index - from.size()] = Surroundings(parts_->turns, spots[index], Surroundings::Arriving).ends();
            return;
        }
        departures[index] = Surroundings(parts_->turns, spots[index], Surroundings::Leaving).ends();
        const bool isOutside = metresBetween(site.position, extract_->bounds.nearestTo(site.position)) > marginInMetres;
        block.footings[index] = isOutside ? Footing{.flaw = Footing::Flaw::OutsideTheMap} : footing;
    });
    block.legs = parts_->prepared(identity_).table(departures, arrivals);
    inParallel(from.size(), {}, [&](size_t row, int /*worker*/) {
        for (size_t column = 0; column < to.size(); ++column) {
            Weight& leg = block.legs[(row * to.size()) + column];
            leg = std::min(leg, directPath(parts_->network, spots[row], spots[from.size() + column]).weight);
        }
    });
    return block;
}

std::vector<Position> Router::pathBetween(Site from, Site to) const {
    const std::scoped_lock lock(parts_->tracing);
    const std::array key{from.key(), to.key()};
    if (const auto known = parts_->paths.find(key); known != parts_->paths.end()) {
        return known->second;
    }
    if (parts_->paths.size() >= mostRememberedPaths) {
        parts_->paths.clear();
    }
    const auto spotsAt = [this](Site site) { return parts_->turns.spotsFor(parts_->snapper.snap(site).spot); };
    return parts_->paths[key] = parts_->trace(parts_->prepared(identity_), spotsAt(from), spotsAt(to));
}

std::vector<int> Router::streetsNear(Position position) const {
    return parts_->snapper.namesNear(position);
}

} // namespace routewright::roads
