#include "models/longhaul/scheduling/reach.h"

#include <queue>

#include <ranges>

namespace routewright::longhaul {
namespace {

constexpr Duration sameTime(1e-9);

/// On from the last recharger, or from the origin, to another.
Way chargedAt(Way way, const Way& leg, const Recharger& recharger) {
    if (!way.recharges()) {
        way.energyIn = leg.energyIn;
        way.pace = paceOf(recharger);
    }
    way.cost += leg.cost;
    way.driving += leg.driving;
    way.charging += paceOf(recharger) * leg.energyIn;
    return way;
}

} // namespace

bool isAsGood(const Way& a, const Way& b, Energy battery) {
    const Energy mostUsed = battery - b.energyIn;
    return a.cost <= b.cost + Cost(1e-10) && a.energyIn <= b.energyIn && a.energyOut <= b.energyOut &&
           a.driving <= b.driving + sameTime && a.elapsed() <= b.elapsed() + sameTime &&
           a.elapsed() + a.pace * mostUsed <= b.elapsed() + b.pace * mostUsed + sameTime;
}

Reach::Reach(const ChargingNetwork& network, int origin, Duration lasting, Size size,
             const std::function<bool()>& mustStop)
    : truck_(&network.truck()), lasting_(lasting), size_(size), byRecharger_(truck_->rechargers.size()) {
    // Each way waits in the queue once for every link on from it.
    constexpr size_t mostArrivals = 2'000'000;
    size_.ways = lasting > Duration() ? std::min(size_.ways, mostArrivals / std::max<size_t>(network.mostLinks(), 1))
                                      : size_.ways;
    struct Arrival {
        Duration elapsed;
        int from; ///< The recharger before, or none.
        int rank; ///< Of the way there.
        const ChargingNetwork::Link* link;
    };
    const auto isLater = [](const Arrival& a, const Arrival& b) { return a.elapsed > b.elapsed; };
    std::priority_queue<Arrival, std::vector<Arrival>, decltype(isLater)> queue(isLater);
    const auto wayOf = [&](const Arrival& arrival) {
        return chargedAt(arrival.from == search::none ? Way{} : byRecharger_[arrival.from][arrival.rank],
                         arrival.link->leg, truck_->rechargers[arrival.link->recharger]);
    };
    const auto goOn = [&](int from, int rank, std::span<const ChargingNetwork::Link> links) {
        for (const ChargingNetwork::Link& link : links) {
            Arrival arrival{.from = from, .rank = rank, .link = &link};
            const Way way = wayOf(arrival);
            arrival.elapsed = way.elapsed();
            if (isWorthKeeping(way, link.recharger)) {
                queue.push(arrival);
            }
        }
    };
    const std::vector<ChargingNetwork::Link> firstLinks = network.linksFromPlace(origin);
    goOn(search::none, 0, firstLinks);
    for (size_t count = 1; !queue.empty(); ++count) {
        if (count % 4096 == 0 && mustStop && mustStop()) {
            completeUntil_ = min(completeUntil_, queue.top().elapsed);
            return;
        }
        const int recharger = queue.top().link->recharger;
        Way way = wayOf(queue.top());
        queue.pop();
        if (isWorthKeeping(way, recharger)) {
            way.last = &refills_.emplace_back(recharger, way.recharges() ? way.last->count + 1 : 1, way.last);
            network.noteDetours(way);
            reached_ += byRecharger_[recharger].empty() ? 1 : 0;
            byRecharger_[recharger].push_back(way);
            coarsen(way.elapsed());
            goOn(recharger, static_cast<int>(byRecharger_[recharger].size()) - 1, network.linksFrom(recharger));
        }
    }
}

void Reach::coarsen(Duration elapsed) {
    if (refills_.size() == size_.ways / 2) {
        grain_ =
            positivePart(lasting_ - elapsed) * (2.0 * static_cast<double>(reached_) / static_cast<double>(size_.ways));
    } else if (refills_.size() % (size_.ways / 2) == 0) {
        grain_ = max(grain_ * 4, Duration(0.01));
    }
}

bool Reach::isWorthKeeping(const Way& way, int recharger) {
    bool isLeftOut = byRecharger_[recharger].empty() && reached_ == size_.rechargers;
    for (const Way& other : byRecharger_[recharger] | std::views::reverse) {
        const bool lastsLongEnough = other.elapsed() >= lasting_;
        if (!lastsLongEnough && other.elapsed() < way.elapsed() - grain_ - sameTime) {
            break;
        }
        if (isAsGood(other, way, truck_->battery)) {
            if (lastsLongEnough || (other.elapsed() >= way.elapsed() - sameTime && other.pace == way.pace)) {
                return false;
            }
            isLeftOut = isLeftOut || grain_ > Duration();
        }
    }
    completeUntil_ = isLeftOut ? min(completeUntil_, way.elapsed()) : completeUntil_;
    return !isLeftOut;
}

} // namespace routewright::longhaul
