#pragma once

#include "search/detours.h"
#include "search/long_routes.h"
#include "search/reload_insertion.h"
#include "search/workspace.h"

#include <cassert>
#include <cstdint>
#include <ranges>
#include <utility>
#include <vector>

namespace routewright::search {

struct InsertionTerms {
    Cost ceiling;        ///< A dearer insertion is no use.
    double skipRate = 0; ///< The chance of overlooking a position, which varies the search.
    bool mayOpenRoute = true;
    bool everywhere = false; ///< Beyond the routes near the task, look at all and not at a sample.
};

/// Finds the cheapest place for a task, and puts it there.
template <class R>
class Inserter {
public:
    explicit Inserter(Workspace<R>& workspace) : space_(&workspace) {}

    /// False if there is no place below the ceiling.
    [[gnu::flatten]] bool insert(int task, const InsertionTerms& terms) {
        begin(task, terms);
        const Solution<R>& solution = space_->solution;
        scanNear(task_->delivery);
        if (task_->isPair()) {
            scanNear(task_->pickup);
        }
        // Freshly ruined routes have room, even where no neighbour is left on them.
        constexpr size_t mostRuinedRoutes = 10;
        const std::span<const int> ruined = solution.touchedSlots();
        for (const int slot : ruined.first(std::min(ruined.size(), mostRuinedRoutes))) {
            scanSlot(slot);
        }
        finishScans();
        // For a large problem, a look at all routes for each task would take most of a short time limit.
        constexpr size_t mostTasksToCompareAll = 2000;
        const bool comparesAll = terms.everywhere && space_->instance().tasks.size() <= mostTasksToCompareAll;
        const auto isInNeed = [this] { return best_.type == none || best_.isPenalised; };
        if (terms.everywhere && !comparesAll && isInNeed()) {
            scanNear(task_->delivery, std::numeric_limits<int>::max());
            finishScans();
        }
        if (comparesAll || isInNeed()) {
            scanFurther(terms.everywhere);
        }
        for (const int type : task_->types) {
            if (terms.mayOpenRoute && solution.hasSpare(type)) {
                scan(solution.emptyRoute(type), none);
            }
        }
        finishScans();
        return apply();
    }

    /// Starts a new route of that type with the task, whatever it costs.
    bool insertIntoNewRoute(int task, int type) {
        begin(task, {.ceiling = Penalties<R::count>::prohibitive});
        scan(space_->solution.emptyRoute(type), none);
        evaluateShortlist();
        return apply();
    }

private:
    using Summary = R::Summary;
    using Node = Route<R>::Node;

    struct Position {
        Cost delta;
        int type = none;
        int slot = none; ///< None for a new route.
        int pickupIndex = 0;
        int deliveryIndex = 0;
        bool isPenalised = false;
        Reload reload = Reload::None;
    };

    struct Candidate {
        Position position;
        const Route<R>* route;
        Cost assumed; ///< The extra cost that its `delta` counts on.
        bool isEstimated = false;
    };

    /// The route being scanned.
    struct Target {
        const Route<R>* route;
        int slot;
        Cost base;  ///< What any position adds, less the route's present penalty.
        Cost sunk;  ///< The part of the rules' own costs that no insertion lowers.
        Cost floor; ///< The least penalty to expect afterwards.
    };

    void begin(int task, const InsertionTerms& terms) {
        taskIndex_ = task;
        task_ = &space_->instance().tasks[task];
        skipRate_ = terms.skipRate;
        best_ = {.delta = terms.ceiling};
        const std::vector<Stop>& stops = space_->instance().stops;
        usage_ = stops[task_->delivery].usage + (task_->isPair() ? stops[task_->pickup].usage : Usage{});
        scannedIn_.resize(space_->solution.slotCount());
        ++scanNumber_;
        shortlist_.clear();
        withTripToSpare_.clear();
    }

    void scanNear(int stop, int granularity = 20) {
        for (const int neighbour : space_->instance().stops[stop].neighbours | std::views::take(granularity)) {
            if (const int slot = space_->solution.locate(neighbour).slot; slot != none) {
                scanSlot(slot);
            }
        }
    }

    /// A sample of the other routes, so that an iteration's cost does not grow with their number.
    void scanFurther(bool all) {
        const int count = space_->solution.slotCount();
        const int sample = all ? count : std::min(count, 30);
        for (int slot = space_->random.below(count), left = sample; left > 0; --left) {
            scanSlot(slot);
            slot = slot + 1 == count ? 0 : slot + 1;
        }
    }

    void scanSlot(int slot) {
        if (std::exchange(scannedIn_[slot], scanNumber_) != scanNumber_) {
            const Route<R>& route = space_->solution.route(slot);
            if (!route.isEmpty() && space_->instance().allows(route.type(), taskIndex_)) {
                scan(route, slot);
            }
        }
    }

    void scan(const Route<R>& route, int slot) {
        const R& rules = space_->rules();
        const Cost opening = route.isEmpty() ? route.tariff().fixed : Cost();

        const Cost hope = rules.hasChoices() ? route.extraCost() - route.leastExtraCost() : Cost();
        const bool isPaying = rules.isPaying() && !route.isEmpty();
        const Cost atStake = isPaying ? rules.costAtStake(route.type(), route.summary()) : Cost();
        const Target target{
            .route = &route,
            .slot = slot,
            .base = opening + variableCost(route.tariff(), usage_) - space_->penalties(route.excess()) - hope - atStake,
            .sunk = isPaying ? rules.plusCost(-atStake, route.type(), route.summary()) : Cost(),
            .floor = space_->penalties(rules.excessWith(route.type(), route.summary(), rules.visit(task_->delivery)))};
        if (target.base + target.floor >= best_.delta) {
            return;
        }
        space_->watchdog.count(route.last() * (task_->isPair() ? 20 : 1));
        if (isTooLongToScan(route, *task_)) {
            scanPromisingGaps(target);
        } else if (task_->isPair()) {
            scanForPair(target);
        } else {
            scanForSingle(target);
        }
        if constexpr (R::hasTrips) {
            if (route.hasTripToSpare() && !route.isEmpty()) {
                withTripToSpare_.push_back(target);
            }
        }
    }

    /// After the plain positions, which leave few of these a chance.
    void finishScans() {
        if constexpr (R::hasTrips) {
            for (const Target& target : withTripToSpare_) {
                scanWithReload(target);
            }
            withTripToSpare_.clear();
        }
        evaluateShortlist();
    }

    [[gnu::noinline]] void scanWithReload(const Target& target) {
        // Splitting a trip is seldom the cheapest, and most positions would do that.
        const bool splitsTrips = skipRate_ == 0 || space_->instance().tasks.size() < 30 || space_->random.chance(0.2);
        ReloadInsertion<R>(*space_, *target.route, *task_, target.floor)
            .scan(
                splitsTrips, [&] { return best_.delta - target.base; },
                [&](int index, Cost detour, const Summary& whole, Reload reload) {
                    offer(target, index, index, detour, whole, reload);
                });
    }

    /// The least penalty with the stop after that index. It is far quicker to find than the true one.
    [[nodiscard]] Cost floorAt(const Target& target, int index, const Summary& visit) const {
        const Route<R>& route = *target.route;
        return max(target.floor,
                   space_->penalties(space_->rules().clash(route[index].before, visit, route[index + 1].after)));
    }

    [[gnu::flatten, gnu::noinline]] void scanForSingle(const Target& target) {
        const R& rules = space_->rules();
        const Route<R>& route = *target.route;
        const Summary visit = rules.visit(task_->delivery);
        const Cost least = target.base + target.floor;
        forEachDetour(route, space_->instance().stops[task_->delivery].place,
                      [&](int index, const Link& in, const Link& out, Cost detour) {
                          if (least + detour < best_.delta &&
                              target.base + floorAt(target, index, visit) + detour < best_.delta) {
                              const Summary head = rules.join(target.route->type(), route[index].before, in, visit);
                              offer(target, index, index, detour,
                                    rules.join(target.route->type(), head, out, route[index + 1].after));
                          }
                      });
    }

    [[gnu::flatten, gnu::noinline]] void scanForPair(const Target& target) {
        const R& rules = space_->rules();
        const Route<R>& route = *target.route;
        const std::vector<Stop>& stops = space_->instance().stops;
        drops_.clear();
        forEachDetour(
            route, stops[task_->delivery].place, [&](int index, const Link& in, const Link& out, Cost detour) {
                Cost least = detour + floorAt(target, index, rules.visit(task_->delivery));
                if (target.base + least < best_.delta) {
                    const Summary head =
                        rules.join(target.route->type(), route[index].before, in, rules.visit(task_->delivery));
                    const Summary whole = rules.join(target.route->type(), head, out, route[index + 1].after);
                    least =
                        detour + space_->penalties(rules.excessWith(route.type(), whole, rules.visit(task_->pickup)));
                }
                drops_.push_back({.in = in, .out = out, .detour = detour, .least = least, .leastFromHere = least});
            });
        for (auto index = std::ssize(drops_) - 1; index > 0; --index) {
            drops_[index - 1].leastFromHere = min(drops_[index - 1].least, drops_[index].leastFromHere);
        }
        const Link direct = route.link(stops[task_->pickup].place, stops[task_->delivery].place);
        forEachDetour(route, direct.from, [&](int index, const Link& in, const Link& out, Cost detour) {
            if (target.base + floorAt(target, index, rules.visit(task_->pickup)) + detour < best_.delta) {
                const Summary head =
                    rules.join(target.route->type(), route[index].before, in, rules.visit(task_->pickup));
                const Cost both = detour - travelCost(route.tariff(), out.leg) +
                                  travelCost(route.tariff(), direct.leg) +
                                  travelCost(route.tariff(), drops_[index].out.leg);
                if (target.base + both + drops_[index].least - drops_[index].detour < best_.delta) {
                    offerDrop(target, index, index, both, head, direct);
                }
                scanDropsAfter(target, index, detour, head, out);
            }
        });
    }

    /// `head` ends with the pickup, and `link` leaves it.
    void scanDropsAfter(const Target& target, int pickupIndex, Cost pickupDetour, Summary head, Link link) {
        const R& rules = space_->rules();
        const Route<R>& route = *target.route;
        for (int index = pickupIndex + 1; index < route.last(); ++index) {
            const Cost spent = target.base + pickupDetour;
            if (spent + drops_[index].leastFromHere >= best_.delta) {
                return;
            }
            head = rules.join(target.route->type(), head, link, rules.visit(route[index].stop));
            if (spent + space_->penalties(rules.excess(route.type(), head)) >= best_.delta) {
                return;
            }
            if (spent + drops_[index].least < best_.delta) {
                offerDrop(target, pickupIndex, index, pickupDetour + drops_[index].detour, head, drops_[index].in);
            }
            link = {route[index].place, route[index + 1].place, route[index].onward};
        }
    }

    void offerDrop(const Target& target, int pickupIndex, int index, Cost detour, const Summary& head, const Link& in) {
        const R& rules = space_->rules();
        const Summary delivered = rules.join(target.route->type(), head, in, rules.visit(task_->delivery));
        offer(target, pickupIndex, index, detour,
              rules.join(target.route->type(), delivered, drops_[index].out, (*target.route)[index + 1].after));
    }

    [[gnu::noinline]] void scanPromisingGaps(const Target& target) {
        const R& rules = space_->rules();
        const Route<R>& route = *target.route;
        const auto offerAt = [&](const Gap& drop, int pickupIndex, Cost detour, const Summary& head, const Link& in) {
            const Summary delivered = rules.join(target.route->type(), head, in, rules.visit(task_->delivery));
            offer(target, pickupIndex, drop.after, detour,
                  rules.join(target.route->type(), delivered, drop.out, route[drop.after + 1].after));
        };
        const std::vector<Gap> drops = promisingGaps(*space_, route, task_->delivery);
        if (!task_->isPair()) {
            for (const Gap& drop : drops) {
                offerAt(drop, drop.after, drop.detour, route[drop.after].before, drop.in);
            }
            return;
        }
        const int door = space_->instance().stops[task_->delivery].place;
        for (const Gap& pickup : promisingGaps(*space_, route, task_->pickup)) {
            Summary head =
                rules.join(target.route->type(), route[pickup.after].before, pickup.in, rules.visit(task_->pickup));
            const Link direct = route.link(pickup.in.to, door);
            const Gap atOnce{.after = pickup.after, .out = route.link(door, pickup.out.to)};
            offerAt(atOnce, pickup.after,
                    pickup.detour - travelCost(route.tariff(), pickup.out.leg) +
                        travelCost(route.tariff(), direct.leg) + travelCost(route.tariff(), atOnce.out.leg),
                    head, direct);
            Link link = pickup.out;
            int reached = pickup.after;
            for (const Gap& drop : drops) {
                if (drop.after <= pickup.after || target.base + pickup.detour + drop.detour >= best_.delta) {
                    continue;
                }
                for (; reached < drop.after; ++reached) {
                    const Node& node = route[reached + 1];
                    head = rules.join(target.route->type(), head, link, rules.visit(node.stop));
                    link = {node.place, route[reached + 2].place, node.onward};
                }
                offerAt(drop, pickup.after, pickup.detour + drop.detour, head, drop.in);
            }
        }
    }

    void offer(const Target& target, int pickupIndex, int deliveryIndex, Cost detour, const Summary& whole,
               Reload reload = Reload::None) {
        const Route<R>& route = *target.route;
        const Cost penalty = space_->penalties(space_->rules().excess(route.type(), whole));
        const Cost delta = space_->rules().plusCost(target.base - target.sunk + penalty + detour, route.type(), whole);
        if (delta >= best_.delta || (!route.isEmpty() && space_->random.chance(skipRate_))) {
            return;
        }
        const Position position{delta, route.type(), target.slot, pickupIndex, deliveryIndex, penalty > Cost(), reload};
        if (const R& rules = space_->rules(); !rules.hasEvaluator()) {
            best_ = position;
        } else if (rules.patience() > 0) {
            shortlist_.push_back({position, &route, route.leastExtraCost()});
        } else {
            takeIfCheaper(position, route, rules.hasChoices() ? route.leastExtraCost() : route.extraCost());
        }
    }

    /// The most promising first, since an evaluation is slow. After a few that bring nothing, the rest seldom do.
    void evaluateShortlist() {
        const auto isDearer = [](const Candidate& a, const Candidate& b) {
            return a.position.delta > b.position.delta;
        };
        std::ranges::make_heap(shortlist_, isDearer);
        int estimatesLeft = space_->rules().traits().estimates;
        for (int fruitless = 0; !shortlist_.empty() && shortlist_.front().position.delta < best_.delta &&
                                fruitless < space_->rules().patience();) {
            std::ranges::pop_heap(shortlist_, isDearer);
            Candidate& candidate = shortlist_.back();
            if (!candidate.isEstimated && estimatesLeft > 0) {
                estimatesLeft -= estimate(candidate) ? 1 : 0;
                std::ranges::push_heap(shortlist_, isDearer);
                if (estimatesLeft == 0) {
                    std::erase_if(shortlist_, [](const Candidate& other) { return !other.isEstimated; });
                    std::ranges::make_heap(shortlist_, isDearer);
                }
                continue;
            }
            const bool isCheaper = takeIfCheaper(candidate.position, *candidate.route, candidate.assumed);
            shortlist_.pop_back();
            fruitless = isCheaper || best_.type == none ? 0 : fruitless + 1;
        }
        shortlist_.clear();
    }

    /// False if there is no way to drive it.
    [[gnu::noinline]] bool estimate(Candidate& candidate) {
        listSequence(candidate.position, *candidate.route);
        space_->watchdog.count(std::ssize(sequence_) * 50);
        const Cost least = space_->rules().estimate(candidate.route->type(), sequence_);
        const Cost extra =
            least.isLimited() ? least : candidate.assumed + space_->penaltyIfUndrivable(sequence_.size());
        candidate.position.delta += extra - candidate.assumed;
        candidate.assumed = extra;
        candidate.isEstimated = true;
        return least.isLimited();
    }

    ChangedRange listSequence(const Position& position, const Route<R>& route) {
        const int pickupIndex = position.pickupIndex;
        const int deliveryIndex = position.deliveryIndex;
        const bool reloads = R::hasTrips && position.reload != Reload::None;
        sequence_.resize(route.stopCount() + (task_->isPair() ? 2 : 1) + (reloads ? 1 : 0));
        auto next = sequence_.begin();
        const auto copy = [&](int from, int until) {
            next = std::ranges::transform(route.nodes().subspan(from, until - from), next, &Node::stop).out;
        };
        copy(1, pickupIndex + 1);
        next = std::fill_n(next, reloads && position.reload == Reload::Before ? 1 : 0, reloadStop);
        next = std::fill_n(next, task_->isPair() ? 1 : 0, task_->pickup);
        copy(pickupIndex + 1, deliveryIndex + 1);
        *next++ = task_->delivery;
        next = std::fill_n(next, reloads && position.reload == Reload::After ? 1 : 0, reloadStop);
        copy(deliveryIndex + 1, route.last());
        return {pickupIndex, deliveryIndex + (task_->isPair() ? 2 : 1)};
    }

    /// The position's `delta` counts on the extra cost being `assumed`.
    [[gnu::noinline]] bool takeIfCheaper(Position position, const Route<R>& route, Cost assumed) {
        const ChangedRange changed = listSequence(position, route);
        position.delta -= assumed;
        position.delta +=
            space_->extraCost(route.type(), sequence_, R::hasTrips ? Duration() : workWith(route, changed), changed,
                              best_.delta - position.delta);
        if (position.delta >= best_.delta) {
            return false;
        }
        best_ = position;
        return true;
    }

    /// Of the sequence, which differs from the route only where it is new.
    [[nodiscard]] Duration workWith(const Route<R>& route, ChangedRange changed) const {
        const Node& before = route[changed.from];
        const Node& beforeRest = route[changed.until - (task_->isPair() ? 2 : 1)];
        Duration work = before.used.work;
        int place = before.place;
        for (int index = changed.from; space_->rules().hasChoices() && index < changed.until; ++index) {
            const Stop& stop = space_->instance().stops[sequence_[index]];
            work += route.leg(std::exchange(place, stop.place), stop.place).duration + stop.usage.work;
        }
        return work + route.leg(place, (&beforeRest)[1].place).duration + route.work() - beforeRest.used.work -
               beforeRest.onward.duration;
    }

    [[gnu::noinline]] bool apply() {
        if (best_.type == none) {
            return false;
        }
        Solution<R>& solution = space_->solution;
        const int slot = best_.slot == none ? solution.openRoute(best_.type) : best_.slot;
        [[maybe_unused]] const Cost before = space_->value(solution.route(slot));
        solution.insert(taskIndex_, slot, best_.pickupIndex, best_.deliveryIndex);
        if (R::hasTrips && best_.reload != Reload::None) {
            solution.insertReload(slot, best_.reload == Reload::Before ? best_.pickupIndex
                                                                       : solution.locate(task_->delivery).index);
        }
        // With trips, a join may only estimate.
        assert(R::hasTrips || before > Penalties<R::count>::prohibitive ||
               agree(before + best_.delta, space_->value(solution.route(slot))));
        return true;
    }

    /// A place for a pair's delivery, as if there were no pickup.
    struct Drop {
        Link in;
        Link out;
        Cost detour;
        Cost least; ///< The detour and the penalty to expect.
        Cost leastFromHere;
    };

    Workspace<R>* space_;
    const Task* task_ = nullptr;
    int taskIndex_ = 0;
    double skipRate_ = 0;
    Position best_;
    Usage usage_;
    std::vector<std::uint64_t> scannedIn_; ///< For each slot, the last insertion that looked at it.
    std::uint64_t scanNumber_ = 0;
    std::vector<Drop> drops_;
    std::vector<Candidate> shortlist_;
    std::vector<Target> withTripToSpare_;
    std::vector<int> sequence_;
};

} // namespace routewright::search
