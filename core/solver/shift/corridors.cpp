#include "solver/shift/corridors.h"

#include "travel/travel.h"

#include <ranges>

namespace routewright::shift {
namespace {

/// Where driving is free, the shorter way still comes first.
Cost weightOf(const Hop& hop) {
    return hop.exists() ? hop.cost + Cost(1e-9 * hop.distance.value) : Cost::unlimited();
}

void summarise(Corridor& corridor, const Driver& driver) {
    const auto relax = [](Duration& driving, Energy& energy, const Hop& hop, const Corridor::Node* next) {
        if (hop.exists()) {
            driving = min(driving, hop.driving + (next != nullptr ? next->drivingOn : Duration()));
            energy = min(energy, hop.energy + (next != nullptr ? next->energyOn : Energy()));
        }
    };
    relax(corridor.driving, corridor.energy, corridor.direct, nullptr);
    for (Corridor::Node& node : corridor.nodes | std::views::reverse) {
        relax(node.drivingOn, node.energyOn, node.out, nullptr);
        for (const Corridor::Link& link : node.links) {
            relax(node.drivingOn, node.energyOn, link.hop, &corridor.nodes[link.to]);
        }
        relax(corridor.driving, corridor.energy, node.in, &node);
        corridor.price.value = std::min(corridor.price.value, node.recharger->price.value);
        corridor.hasPrices = corridor.hasPrices || node.recharger->price.value > 0;
        corridor.mostPower.value = std::max(corridor.mostPower.value, driver.powerAt(*node.recharger).value);
    }
}

} // namespace

Hop hopBetween(const solver::Formulation& formulation, int type, int from, int to) {
    const LegTable& legs = formulation.legsOf(type);
    const Driver& driver = formulation.driverOf(type);
    if (to == legs.anywhere()) {
        return {.energy = {}};
    }
    if (!legs.isAllDrivable() && !legs.isDrivable(from, to)) {
        return {};
    }
    // The table's legs may be those by way of a depot or a recharger.
    const Scenario& scenario = formulation.scenario();
    const std::optional<Leg> leg = driver.isOccasional() || formulation.hasShortenedLegs()
                                       ? legBetween(scenario, driver.mobility, from, to)
                                       : legs(from, to);
    if (!leg) {
        return {};
    }
    return {search::travelCost(driver.tariff, *leg), leg->duration, leg->distance,
            driver.isElectric() ? driver.consumption * leg->distance : Energy(),
            formulation.wayOf(type, from, to, leg->duration).curve};
}

Corridors::Corridors(const solver::Formulation& formulation, int type, std::span<const Recharger> usable)
    : formulation_(&formulation), type_(type), driver_(&formulation.driverOf(type)), usable_(usable) {}

const Corridor& Corridors::between(int from, int to, bool isWide) {
    const auto [entry, isNew] = corridors_.try_emplace((std::int64_t{from} << 32U) + (2 * to) + (isWide ? 1 : 0));
    if (isNew) {
        entry->second = find(from, to, isWide);
    }
    return entry->second;
}

void Corridors::tidy() {
    constexpr size_t mostBytes = 100'000'000;
    if (bytes_ > mostBytes) {
        corridors_.clear();
        ways_.clear();
        bytes_ = 0;
    }
}

Hop Corridors::hopInRange(int from, int to) const {
    const Hop hop = from == to ? Hop() : hopBetween(*formulation_, type_, from, to);
    return hop.energy <= driver_->battery - driver_->minCharge + Energy(1e-7) ? hop : Hop();
}

/// Dijkstra's method on a dense graph, with a place as its source or its sink.
const Corridors::Ways& Corridors::waysOf(int place, bool isOutbound) {
    const auto [entry, isNew] = ways_.try_emplace((2 * place) + (isOutbound ? 1 : 0));
    Ways& ways = entry->second;
    const size_t count = usable_.size();
    if (!isNew) {
        return ways;
    }
    for (size_t pair = hops_.size(); pair < count * count; ++pair) {
        hops_.push_back(hopInRange(usable_[pair / count].place, usable_[pair % count].place));
    }
    for (const Recharger& recharger : usable_) {
        const Hop direct = isOutbound ? hopInRange(place, recharger.place) : hopInRange(recharger.place, place);
        ways.push_back({direct, weightOf(direct)});
    }
    std::vector<size_t> open(count);
    std::ranges::iota(open, 0);
    while (!open.empty()) {
        const auto nearest = std::ranges::min_element(open, {}, [&](size_t index) { return ways[index].cost; });
        const size_t by = std::exchange(*nearest, open.back());
        open.pop_back();
        for (const size_t other : open) {
            const Hop& hop = hops_[isOutbound ? (by * count) + other : (other * count) + by];
            if (const Cost cost = ways[by].cost + weightOf(hop); cost < ways[other].cost - Cost(1e-12)) {
                ways[other].cost = cost;
                ways[other].by = static_cast<int>(by);
            }
        }
    }
    bytes_ += count * sizeof(Way);
    return ways;
}

/// Those that are the best first or last call for some charge, and a few more that are near the way, cheap or quick.
/// Each comes with the rechargers that its own way needs.
std::vector<int> Corridors::choose(const Ways& out, const Ways& in, bool isWide) const {
    const auto detourOf = [&](int index) { return out[index].cost + in[index].cost; };
    std::vector<int> open;
    std::ranges::copy_if(std::views::iota(0, static_cast<int>(usable_.size())), std::back_inserter(open),
                         [&](int index) { return detourOf(index).isLimited(); });
    const bool hasPauses = driver_->hasLegalHours() && formulation_->scenario().settings.allowsLayovers();
    const size_t several = isWide ? 6 : hasPauses ? 4 : 2;
    if (open.size() <= several) {
        return open;
    }
    std::vector<bool> isChosen(usable_.size());
    const auto add = [&](int index) {
        for (const Ways* ways : {&out, &in}) {
            for (int own = index; own != search::none; own = (*ways)[own].by) {
                isChosen[own] = true;
            }
        }
    };
    for (const auto& [near, far] : {std::pair(&out, &in), std::pair(&in, &out)}) {
        std::ranges::stable_sort(open, {}, [&](int index) { return (*near)[index].direct.energy; });
        Cost least = Cost::unlimited();
        for (const int index : open) {
            if (const Cost cost = weightOf((*near)[index].direct) + (*far)[index].cost; cost < least) {
                least = cost;
                add(index);
            }
        }
    }
    const auto addBest = [&](size_t count, const auto& rankOf) {
        std::ranges::stable_sort(open, {}, rankOf);
        std::ranges::for_each(open | std::views::take(count), add);
    };
    const Energy usual = (driver_->battery - driver_->minCharge) / 2;
    addBest(several, detourOf);
    addBest(several / 2, [&](int index) { return detourOf(index) + usable_[index].price * usual; });
    // Time is worth what driving for as long would cost.
    const Hop& sample = out[*std::ranges::min_element(open, {}, [&](int index) {
                            return std::pair(out[index].direct.driving == Duration(), out[index].direct.energy);
                        })].direct;
    const double perMinute = sample.driving > Duration() ? weightOf(sample).value / sample.driving.value : 0;
    addBest(several / 2, [&](int index) {
        return detourOf(index).value + (perMinute * usual.value / driver_->powerAt(usable_[index]).value);
    });
    std::erase_if(open, [&](int index) { return !isChosen[index]; });
    return open;
}

Corridor Corridors::find(int from, int to, bool isWide) {
    Corridor corridor{.direct = hopBetween(*formulation_, type_, from, to)};
    if (to != formulation_->anywhere()) {
        const Ways& out = waysOf(from, true);
        const Ways& in = waysOf(to, false);
        std::vector<int> order = choose(out, in, isWide);
        corridor.isWhole = order.size() == usable_.size();
        // Both ways to a recharger, and on from it, run in this order.
        std::ranges::sort(order, {}, [&](int index) { return std::pair(out[index].cost - in[index].cost, index); });
        // A cheap or quick recharger may be worth turning back from.
        if (constexpr size_t few = 4; isWide && order.size() > 1 && order.size() <= few) {
            const std::vector<int> once = order;
            order.insert(order.end(), once.begin(), once.end() - 1);
        }
        for (size_t at = 0; at < order.size(); ++at) {
            const int index = order[at];
            const bool isFirst = std::ranges::find(order, index) == order.begin() + static_cast<std::ptrdiff_t>(at);
            Corridor::Node node{&usable_[index], isFirst ? out[index].direct : Hop(), in[index].direct};
            for (size_t next = at + 1; next < order.size(); ++next) {
                if (const Hop& hop = hops_[(index * usable_.size()) + order[next]]; hop.exists()) {
                    node.links.push_back({next, hop});
                }
            }
            bytes_ += sizeof(node) + (node.links.capacity() * sizeof(Corridor::Link));
            corridor.nodes.push_back(std::move(node));
        }
    }
    summarise(corridor, *driver_);
    bytes_ += sizeof(corridor);
    return corridor;
}

} // namespace routewright::shift
