#include "solver/week/search/mender.h"

namespace routewright::week {
namespace {

/// The delivery that lies furthest from the mean start.
int outlierAt(const MultiDaySolution& solution, int site) {
    Duration sum;
    std::vector<int> served;
    for (const int stop : solution.week().stopsAt(site)) {
        if (solution.isServed(stop)) {
            served.push_back(stop);
            sum += solution.spot(stop).start;
        }
    }
    const Duration mean = sum / static_cast<double>(served.size());
    return std::ranges::max(served, {}, [&](int stop) { return std::abs((solution.spot(stop).start - mean).value); });
}

/// The stop whose legs the driver repeats least, and whose going makes a leg that is repeated.
int strangestStop(const MultiDaySolution& solution, int driver, search::Random& random) {
    std::pair strangest(std::numeric_limits<double>::lowest(), none);
    for (int slot = solution.slotOf(driver, 0); slot < solution.slotOf(driver + 1, 0); ++slot) {
        const DayRoute& route = solution.route(slot);
        for (int index = 1; index < route.last(); ++index) {
            const auto repeats = [&](int from, int to) {
                return solution.repeats(slot, from, route[to].place) ? 1 : 0;
            };
            const int gain = repeats(index - 1, index + 1) - repeats(index - 1, index) - repeats(index, index + 1);
            strangest = std::max(strangest, {gain + random.fraction(), route[index].stop});
        }
    }
    return strangest.second;
}

} // namespace

void dropFragments(MultiDaySolution& solution, Retimer& retimer) {
    const search::Instance& instance = solution.week().instance();
    const std::span<const int> omitted =
        solution.totals().fragments > 0 ? solution.omittedTasks() : std::span<const int>();
    for (const int leader : std::vector(omitted.begin(), omitted.end())) {
        const int alternatives = instance.tasks[leader].alternatives;
        if (alternatives == none || solution.servedOf(alternatives) == 0) {
            continue;
        }
        for (const int task : instance.alternatives[alternatives].tasks) {
            if (const int slot = solution.spot(instance.tasks[task].delivery).slot; slot != none) {
                solution.remove(task);
                retimer.fit(slot);
            }
        }
    }
    solution.account();
}

void mend(MultiDaySolution& solution, Retimer& retimer, search::Random& random) {
    const Week& week = solution.week();
    const auto drop = [&](int stop) {
        const int slot = solution.spot(stop).slot;
        solution.watchdog().count(solution.route(slot).last() * week.dayCount());
        solution.remove(week.instance().stops[stop].task);
        retimer.fit(slot);
        dropFragments(solution, retimer);
    };
    for (dropFragments(solution, retimer); !solution.totals().keepsRules();) {
        const std::vector<int> drivers(solution.busyDrivers().begin(), solution.busyDrivers().end());
        for (const int driver : drivers) {
            for (int slot = solution.slotOf(driver, 0); slot < solution.slotOf(driver + 1, 0); ++slot) {
                while (solution.breaksOwnRules(slot)) {
                    drop(solution.route(slot)[random.between(1, solution.route(slot).stopCount())].stop);
                }
            }
            while (week.noveltyExcess(solution.legs(driver).distinct, solution.legs(driver).all) > 0) {
                drop(strangestStop(solution, driver, random));
            }
        }
        for (int site = 0; site < week.siteCount() && solution.totals().breaches[spreadRule] > 0; ++site) {
            if (solution.spreadsTooFar(site)) {
                drop(outlierAt(solution, site));
            }
        }
    }
}

} // namespace routewright::week
