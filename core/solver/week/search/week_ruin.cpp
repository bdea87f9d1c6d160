#include "solver/week/search/week_ruin.h"

#include <ranges>

namespace routewright::week {

void WeekRuin::ruin() {
    waiting_.clear();
    wishes_.clear();
    int seed = random_->below(std::ssize(week_->instance().stops));
    seed = alternativesAt(seed) != none ? anyTwin(seed) : seed;
    recallOmitted(seed);
    if (solution_->isServed(seed) && alternativesAt(seed) != none && random_->chance(0.15)) {
        random_->chance(0.5) ? exchangePatterns(seed) : exchangeDays(seed);
        return;
    }
    if (!week_->hasLimits() && random_->chance(0.8)) {
        removeStrings(seed, random_->chance(0.7));
        return;
    }
    const double draw = solution_->isServed(seed) ? random_->fraction() : 1;
    const bool isOneDriverEach = week_->limits().drivers == 1;
    if (draw < 0.08) {
        reverse(seed);
    } else if (draw < (isOneDriverEach ? 0.09 : 0.2)) {
        exchangeDrivers(seed);
    } else if (draw < (isOneDriverEach ? 0.12 : 0.25)) {
        exchangeTails(seed);
    } else if (draw < (isOneDriverEach ? 0.125 : 0.255)) {
        removeWeek(solution_->spot(seed).driver);
    } else {
        removeStrings(seed, random_->chance(isOneDriverEach ? 0.85 : 0.35));
    }
}

void WeekRuin::recallOmitted(int seed) {
    if (solution_->omittedTasks().empty()) {
        return;
    }
    const auto recall = [&](int stop) {
        for (const int twin : week_->twinsOf(stop)) {
            if (const int task = week_->instance().stops[twin].task; solution_->isOmitted(task)) {
                waiting_.insert(week_->instance().leaderOf(task));
            }
        }
    };
    const int most = random_->between(1, 15);
    recall(seed);
    for (const int stop : week_->instance().stops[seed].neighbours | std::views::take(30)) {
        if (waiting_.size() < most) {
            recall(stop);
        }
    }
    recall(week_->instance().tasks[random_->among(solution_->omittedTasks())].delivery);
}

void WeekRuin::remove(int stop) {
    if (solution_->isServed(stop)) {
        const int task = week_->instance().stops[stop].task;
        waiting_.insert(task);
        solution_->remove(task);
    }
}

int WeekRuin::anyTwin(int stop) {
    const std::span<const int> twins = week_->twinsOf(stop);
    auto index = static_cast<size_t>(random_->below(std::ssize(twins)));
    for (size_t step = 0; week_->hasPatterns() && step < twins.size() && !solution_->isServed(twins[index]); ++step) {
        index = (index + 1) % twins.size();
    }
    return twins[index];
}

void WeekRuin::removeCustomer(int stop) {
    for (const int twin : week_->twinsOf(week_->instance().taskOf(stop).delivery)) {
        remove(twin);
    }
}

/// After Christiaens and Vanden Berghe, "Slack Induction by String Removals for Vehicle Routing Problems".
void WeekRuin::removeStrings(int seed, bool acrossDays) {
    const double meanRemoved = acrossDays ? 6 : 8;
    const auto served = static_cast<double>(solution_->totals().visits);
    const double longest = std::clamp(served / std::max(solution_->totals().routes, 1), 1.0, 10.0);
    int strings = 1 + static_cast<int>(random_->fraction() * ((4 * meanRemoved / (1 + longest)) - 1));
    ruined_.clear();
    const auto removeAt = [&](int stop) {
        stop = acrossDays ? anyTwin(stop) : stop;
        const MultiDaySolution::Spot& spot = solution_->spot(stop);
        if (strings > 0 && solution_->isServed(stop) && ruined_.insert(week_->hasLimits() ? spot.driver : spot.slot)) {
            removeString(stop, longest, acrossDays);
            --strings;
        }
    };
    removeAt(seed);
    std::ranges::for_each(week_->instance().stops[seed].neighbours |
                              std::views::take_while([&](int /*stop*/) { return strings > 0; }),
                          removeAt);
}

void WeekRuin::chooseString(int stop, double longest) {
    const MultiDaySolution::Spot spot = solution_->spot(stop);
    const DayRoute& route = solution_->route(spot.slot);
    const int size = route.stopCount();
    const int length = std::min(size, 1 + static_cast<int>(random_->fraction() * std::min<double>(size, longest)));
    const int spared = length > 1 && length < size && random_->chance(0.3) ? random_->between(1, size - length) : 0;
    const int span = length + spared;
    const int first = random_->between(std::max(1, spot.index - span + 1), std::min(spot.index, size - span + 1));
    const int gap = first + (spared > 0 ? random_->between(1, length - 1) : length);
    chosen_.clear();
    route.appendStops(chosen_, first, gap);
    route.appendStops(chosen_, gap + spared, first + span);
}

void WeekRuin::removeString(int stop, double longest, bool acrossDays) {
    chooseString(stop, longest);
    for (const int chosen : chosen_) {
        acrossDays ? removeCustomer(chosen) : remove(chosen);
    }
}

void WeekRuin::removeWeek(int driver) {
    constexpr int longestRemoved = 20;
    for (int slot = solution_->slotOf(driver, 0); slot < solution_->slotOf(driver + 1, 0); ++slot) {
        if (solution_->route(slot).stopCount() <= longestRemoved) {
            for (const int stop : solution_->stopsOf(slot)) {
                remove(stop);
            }
        }
    }
}

/// One route or a stretch of it, on the seed's day or on all of the driver's days.
void WeekRuin::reverse(int seed) {
    const MultiDaySolution::Spot spot = solution_->spot(seed);
    const DayRoute& route = solution_->route(spot.slot);
    const bool isWhole = random_->chance(0.6);
    const Duration other = solution_->spot(route[random_->between(1, route.stopCount())].stop).start;
    const bool isOneDay = random_->chance(week_->limits().drivers == 1 ? 0.2 : 0.6);
    for (int slot = solution_->slotOf(spot.driver, 0); slot < solution_->slotOf(spot.driver + 1, 0); ++slot) {
        const std::vector<Duration>& starts = solution_->times(slot).starts;
        const auto countBefore = [&](Duration time) {
            return static_cast<int>(std::ranges::lower_bound(starts, time) - starts.begin());
        };
        if (slot == spot.slot || !isOneDay) {
            isWhole ? reverse(slot, 0, solution_->route(slot).stopCount())
                    : reverse(slot, countBefore(min(spot.start, other)),
                              countBefore(max(spot.start, other) + Duration(1e-3)));
        }
    }
    if (random_->chance(0.5)) {
        removeStrings(seed, !isOneDay);
    }
}

void WeekRuin::reverse(int slot, int first, int last) {
    if (last - first > 1) {
        std::vector<int> stops = solution_->stopsOf(slot);
        std::reverse(stops.begin() + first, stops.begin() + last);
        solution_->assign(slot, {});
        hand(slot, std::move(stops));
    }
}

int WeekRuin::otherDriver(int seed) {
    const std::vector<int>& neighbours = week_->instance().stops[seed].neighbours;
    if (random_->chance(0.1)) {
        return solution_->idleDriver(random_->below(std::ssize(week_->vehicleTypes())));
    }
    if (neighbours.empty() || random_->chance(0.2)) {
        return random_->among(solution_->busyDrivers());
    }
    const int near =
        random_->chance(0.3) ? seed : neighbours[random_->below(std::min<std::ptrdiff_t>(12, std::ssize(neighbours)))];
    return solution_->spot(anyTwin(near)).driver;
}

/// On the seed's day, and sometimes on others too.
void WeekRuin::exchangeDrivers(int seed) {
    const int driver = solution_->spot(seed).driver;
    const int other = otherDriver(seed);
    if (other == none || other == driver) {
        removeStrings(seed, false);
        return;
    }
    const bool areAlike = week_->drivers()[driver].vehicleType == week_->drivers()[other].vehicleType;
    const bool isWholeWeek = !areAlike && (week_->limits().drivers == 1 || random_->chance(0.3));
    const double chance = random_->chance(0.3) ? 0.4 : 0;
    std::vector<std::pair<int, std::vector<int>>> handovers;
    for (int day = 0; day < week_->dayCount(); ++day) {
        if (isWholeWeek || day == week_->dayOf(seed) || random_->chance(chance)) {
            handovers.emplace_back(solution_->slotOf(driver, day), solution_->stopsOf(solution_->slotOf(other, day)));
            handovers.emplace_back(solution_->slotOf(other, day), solution_->stopsOf(solution_->slotOf(driver, day)));
        }
    }
    for (const auto& [slot, stops] : handovers) {
        solution_->assign(slot, {});
    }
    for (auto& [slot, stops] : handovers) {
        if (!isWholeWeek && random_->chance(0.15)) {
            std::ranges::reverse(stops);
        }
        hand(slot, std::move(stops));
    }
}

/// Two drivers swap all that they do after the seed's time, on its day or all week.
void WeekRuin::exchangeTails(int seed) {
    const MultiDaySolution::Spot spot = solution_->spot(seed);
    const int other = otherDriver(seed);
    if (other == none || other == spot.driver) {
        removeStrings(seed, true);
        return;
    }
    const bool isOneDay = week_->limits().drivers > 1 && random_->chance(0.6);
    std::vector<std::pair<int, std::vector<int>>> handovers;
    for (int day = 0; day < week_->dayCount(); ++day) {
        for (const auto& [head, tail] : {std::pair{spot.driver, other}, {other, spot.driver}}) {
            if (isOneDay && day != week_->dayOf(seed)) {
                continue;
            }
            const auto isEarly = [&](int stop) { return solution_->spot(stop).start <= spot.start; };
            std::vector<int> stops = solution_->stopsOf(solution_->slotOf(head, day));
            std::erase_if(stops, std::not_fn(isEarly));
            std::ranges::remove_copy_if(solution_->stopsOf(solution_->slotOf(tail, day)), std::back_inserter(stops),
                                        isEarly);
            handovers.emplace_back(solution_->slotOf(head, day), std::move(stops));
        }
    }
    for (const auto& [slot, stops] : handovers) {
        solution_->assign(slot, {});
    }
    for (auto& [slot, stops] : handovers) {
        hand(slot, std::move(stops));
    }
}

void WeekRuin::hand(int slot, std::vector<int> stops) {
    const search::Instance& instance = week_->instance();
    const int driver = solution_->driverOf(slot);
    const int type = week_->typeOf(driver, solution_->dayOf(slot));
    chosen_ = stops;
    std::erase_if(stops, [&](int stop) {
        const int index = instance.stops[stop].task;
        const search::Task& task = instance.tasks[index];
        const auto isInOrder = [&] {
            return std::find(std::ranges::find(chosen_, task.pickup), chosen_.end(), task.delivery) != chosen_.end();
        };
        const bool stays = type != none && instance.allows(type, index) && solution_->mayVisit(driver, task.delivery) &&
                           (!task.isPair() || isInOrder());
        if (!stays) {
            waiting_.insert(index);
        }
        return !stays;
    });
    solution_->assign(slot, stops);
}

} // namespace routewright::week
