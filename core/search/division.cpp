#include "search/division.h"

#include <algorithm>
#include <ranges>
#include <span>

namespace routewright::search {
namespace {

/// A route, or a task that is on none.
struct Piece {
    const Tour* tour;
    std::span<const int> stops;
    double side = 0;
};

class Divider {
public:
    Divider(const Instance& instance, Random& random) : instance_(&instance), random_(&random) {}

    void cut(std::span<Piece> pieces, int count) {
        if (count == 1 || pieces.size() < 2) {
            regions.push_back(regionOf(pieces));
            regions.resize(regions.size() + count - 1, regionOf({}));
            return;
        }
        const int firstCount = count / 2;
        sortBetweenPoles(pieces);
        const size_t border = borderOf(pieces, static_cast<double>(firstCount) / count);
        cut(pieces.first(border), firstCount);
        cut(pieces.subspan(border), count - firstCount);
    }

    std::vector<Region> regions;

private:
    /// Where about that share of the stops ends.
    static size_t borderOf(std::span<const Piece> pieces, double share) {
        size_t stops = 0;
        for (const Piece& piece : pieces) {
            stops += piece.stops.size();
        }
        const auto wanted = static_cast<size_t>(share * static_cast<double>(stops));
        size_t border = 1;
        for (size_t taken = pieces.front().stops.size();
             border + 1 < pieces.size() && taken + (pieces[border].stops.size() / 2) < wanted;) {
            taken += pieces[border++].stops.size();
        }
        return border;
    }

    /// By how much nearer each is to one random stop than to another, which needs no coordinates.
    void sortBetweenPoles(std::span<Piece> pieces) {
        constexpr size_t mostSamples = 6;
        const auto placeOf = [&](int stop) { return instance_->stops[stop].place; };
        const auto drawPole = [&] { return placeOf(random_->among(pieces[random_->below(std::ssize(pieces))].stops)); };
        const int north = drawPole();
        int south = drawPole();
        for (int tries = 0; tries < 4 && south == north; ++tries) {
            south = drawPole();
        }
        const LegTable& legs = *instance_->typicalLegs;
        for (Piece& piece : pieces) {
            const size_t samples = std::min(piece.stops.size(), mostSamples);
            piece.side = 0;
            for (size_t sample = 0; sample < samples; ++sample) {
                const int place = placeOf(piece.stops[((2 * sample) + 1) * piece.stops.size() / (2 * samples)]);
                piece.side += (legs(north, place).distance - legs(south, place).distance).value;
            }
            piece.side /= static_cast<double>(samples);
        }
        std::ranges::stable_sort(pieces, {}, &Piece::side);
    }

    [[nodiscard]] Region regionOf(std::span<const Piece> pieces) const {
        Region region{.vehicles = std::vector<int>(instance_->types.size())};
        for (const Piece& piece : pieces) {
            if (piece.tour != nullptr) {
                ++region.vehicles[region.tours.emplace_back(*piece.tour).type];
            }
            for (const int stop : piece.stops) {
                if (instance_->stops[stop].usage.deliveries > 0) {
                    region.tasks.push_back(instance_->stops[stop].task);
                }
            }
        }
        return region;
    }

    const Instance* instance_;
    Random* random_;
};

void shareSpareVehicles(const Instance& instance, std::span<Region> regions, Random& random) {
    const auto count = static_cast<int>(regions.size());
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        int spare = instance.types[type].count;
        for (const Region& region : regions) {
            spare -= region.vehicles[type];
        }
        const int first = random.below(count);
        for (int turn = 0; turn < count; ++turn) {
            regions[(first + turn) % count].vehicles[type] += (spare + turn) / count;
        }
    }
}

void append(Assignment& whole, Assignment part) {
    whole.score = {whole.score.missing + part.score.missing, whole.score.cost + part.score.cost};
    std::ranges::move(part.tours, std::back_inserter(whole.tours));
}

void keepBetter(RegionOutcome& kept, RegionOutcome rival) {
    if (rival.current.score.beats(kept.current.score)) {
        kept.current = std::move(rival.current);
    }
    if (rival.best && (!kept.best || rival.best->score.beats(kept.best->score))) {
        kept.best = std::move(rival.best);
    }
}

} // namespace

std::vector<Region> divide(const Instance& instance, const Assignment& plan, int count, Random& random) {
    std::vector<Piece> pieces;
    std::vector<bool> isServed(instance.stops.size());
    for (const Tour& tour : plan.tours) {
        if (!tour.stops.empty()) {
            pieces.push_back({&tour, tour.stops});
        }
        for (const int stop : tour.stops) {
            isServed[stop] = true;
        }
    }
    for (const Task& task : instance.tasks) {
        if (!isServed[task.delivery]) {
            pieces.push_back({nullptr, {&task.delivery, 1}});
        }
    }
    Divider divider(instance, random);
    divider.cut(pieces, count);
    shareSpareVehicles(instance, divider.regions, random);
    return std::move(divider.regions);
}

Cost costOf(const Instance& instance, const Region& region) {
    Cost cost;
    for (const int task : region.tasks) {
        cost += instance.tasks[task].omissionCost;
    }
    for (const Tour& tour : region.tours) {
        cost += tour.cost;
        for (const int stop : tour.stops) {
            cost -= instance.taskOf(stop).omissionCost * instance.stops[stop].usage.deliveries;
        }
    }
    return cost;
}

RegionOutcome merge(std::vector<RegionOutcome> outcomes, size_t regionCount) {
    for (size_t index = regionCount; index < outcomes.size(); ++index) {
        keepBetter(outcomes[index % regionCount], std::move(outcomes[index]));
    }
    RegionOutcome whole{.current = {.score = {}}, .best = Assignment{.score = {}}};
    for (RegionOutcome& outcome : std::span(outcomes).first(regionCount)) {
        append(whole.current, std::move(outcome.current));
        if (whole.best && outcome.best) {
            append(*whole.best, std::move(*outcome.best));
        } else {
            whole.best.reset();
        }
    }
    return whole;
}

} // namespace routewright::search
