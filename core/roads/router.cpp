#include "roads/router.h"

#include "roads/extract_identity.h"
#include "roads/hierarchy.h"
#include "roads/recent.h"
#include "roads/snapper.h"
#include "roads/watch.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <utility>

namespace routewright::roads {
namespace {

using Spots = std::vector<Spot>;

constexpr size_t mostRememberedPaths = 50'000;
/// The yards of the outermost roads still count as inside.
constexpr double marginInMetres = 250;

std::shared_ptr<const Extract> extractKnownAs(const std::string& identity, const std::filesystem::path& file) {
    static Recent<Extract> recent;
    return recent.findOrMake(identity, [&] {
        auto extract = std::make_shared<const Extract>(readExtract(file));
        if (identityOf(file) != identity) {
            throw Failure("The extract changed while it was read.", "Try again once it is complete.");
        }
        return extract;
    });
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
    Parts(const Extract& extract, const Vehicle& vehicle)
        : network(extract, vehicle),
          turns(extract, network, vehicle),
          snapper(network, [this](int segment) { return turns.takesStops(segment); }) {}

    [[nodiscard]] Spots spotsAt(Position position) const {
        return turns.spotsFor(snapper.nearestTo(position).value_or(Spot()));
    }

    Hierarchy& prepared() {
        const std::scoped_lock lock(preparing);
        if (!hierarchy) {
            hierarchy = std::make_unique<Hierarchy>(turns.graph());
        }
        return *hierarchy;
    }

    std::vector<Position> trace(const Spots& from, const Spots& to) {
        const Hierarchy::Path direct = directPath(network, from, to);
        const Hierarchy::Path around = prepared().path(turns.departures(from), turns.arrivals(to));
        const bool isDirect = direct.weight <= around.weight;
        const auto& [weight, first, arcs, last] = isDirect ? direct : around;
        if (weight == noWay) {
            return {};
        }
        std::vector<Position> line{network.positionOf(first.spot)};
        const std::uint32_t start = network.along(first.arc, first.spot);
        if (!isDirect) {
            network.trace(first.arc, start, network.lengthOf(first.arc), line);
        }
        for (const int arc : arcs) {
            network.trace(arc, 0, network.lengthOf(arc), line);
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
    std::map<std::array<double, 4>, std::vector<Position>> paths; ///< Most legs stay from one plan to the next.
};

std::shared_ptr<const Extract> sharedExtract(const std::filesystem::path& file) {
    return extractKnownAs(identityOf(file), file);
}

Router::Router(std::shared_ptr<const Extract> extract, const Vehicle& vehicle, std::string identity)
    : extract_(std::move(extract)),
      identity_(std::move(identity)),
      parts_(std::make_unique<Parts>(*extract_, vehicle)) {
    if (!parts_->snapper.nearestTo({})) {
        throw Failure("The extract has no roads on which this vehicle can drive there and back.",
                      "Choose another extract or road_profile.");
    }
}

Router::~Router() = default;

std::shared_ptr<const Router> Router::shared(const std::filesystem::path& file, const Vehicle& vehicle,
                                             size_t profiles) {
    static Recent<Router> recent;
    const std::string content = identityOf(file);
    // With the version, since the rules of the road may have been corrected.
    const std::string identity = fmt::format("{} {} {} {} {}", ROUTEWRIGHT_VERSION, content,
                                             std::to_underlying(vehicle.profile), vehicle.tonnes, vehicle.metresHigh);
    return recent.findOrMake(
        identity,
        [&] {
            auto extract = extractKnownAs(content, file);
            report("Preparing the roads", 0);
            return std::make_shared<const Router>(std::move(extract), vehicle, identity);
        },
        profiles);
}

void Router::prepare() const {
    parts_->prepared();
}

LegBlock Router::legsBetween(std::span<const Position> from, std::span<const Position> to) const {
    LegBlock block;
    std::vector<Spots> starts;
    std::vector<Hierarchy::Ends> departures;
    for (const Position position : from) {
        departures.push_back(parts_->turns.departures(starts.emplace_back(parts_->spotsAt(position))));
        block.gaps.push_back(metresBetween(position, extract_->bounds.nearestTo(position)) > marginInMetres
                                 ? HUGE_VAL
                                 : metresBetween(position, parts_->network.positionOf(starts.back().front())));
    }
    std::vector<Spots> ends;
    std::vector<Hierarchy::Ends> arrivals;
    for (const Position position : to) {
        arrivals.push_back(parts_->turns.arrivals(ends.emplace_back(parts_->spotsAt(position))));
    }
    block.legs = parts_->prepared().table(departures, arrivals);
    inParallel(from.size(), {}, [&](size_t row, int /*worker*/) {
        for (size_t column = 0; column < to.size(); ++column) {
            Weight& leg = block.legs[(row * to.size()) + column];
            leg = std::min(leg, directPath(parts_->network, starts[row], ends[column]).weight);
        }
    });
    return block;
}

std::vector<Position> Router::pathBetween(Position from, Position to) const {
    const std::scoped_lock lock(parts_->tracing);
    const std::array key{from.x, from.y, to.x, to.y};
    if (const auto known = parts_->paths.find(key); known != parts_->paths.end()) {
        return known->second;
    }
    if (parts_->paths.size() >= mostRememberedPaths) {
        parts_->paths.clear();
    }
    return parts_->paths[key] = parts_->trace(parts_->spotsAt(from), parts_->spotsAt(to));
}

} // namespace routewright::roads
