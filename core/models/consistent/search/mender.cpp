#include "models/consistent/search/mender.h"

namespace routewright::consistent {
namespace {

/// The delivery that lies furthest from the mean start.
int outlierAt(const Roster& roster, int site) {
    Duration sum;
    std::vector<int> served;
    for (const int stop : roster.week().stopsAt(site)) {
        if (roster.isServed(stop)) {
            served.push_back(stop);
            sum += roster.spot(stop).start;
        }
    }
    const Duration mean = sum / static_cast<double>(served.size());
    return std::ranges::max(served, {}, [&](int stop) { return std::abs((roster.spot(stop).start - mean).value); });
}

/// The stop whose legs the driver repeats least, and whose going makes a leg that is repeated.
int strangestStop(const Roster& roster, int driver, search::Random& random) {
    std::pair strangest(std::numeric_limits<double>::lowest(), none);
    for (int slot = roster.slotOf(driver, 0); slot < roster.slotOf(driver + 1, 0); ++slot) {
        const DayRoute& route = roster.route(slot);
        for (int index = 1; index < route.last(); ++index) {
            const auto repeats = [&](int from, int to) { return roster.repeats(slot, from, route[to].place) ? 1 : 0; };
            const int gain = repeats(index - 1, index + 1) - repeats(index - 1, index) - repeats(index, index + 1);
            strangest = std::max(strangest, {gain + random.fraction(), route[index].stop});
        }
    }
    return strangest.second;
}

} // namespace

void mend(Roster& roster, Retimer& retimer, search::Random& random) {
    const Week& week = roster.week();
    const auto drop = [&](int stop) {
        const int slot = roster.spot(stop).slot;
        roster.watchdog().count(roster.route(slot).last() * week.dayCount());
        roster.remove(week.instance().stops[stop].task);
        retimer.fit(slot);
        roster.account();
    };
    for (roster.account(); !roster.totals().keepsRules();) {
        const std::vector<int> drivers(roster.busyDrivers().begin(), roster.busyDrivers().end());
        for (const int driver : drivers) {
            for (int slot = roster.slotOf(driver, 0); slot < roster.slotOf(driver + 1, 0); ++slot) {
                while (roster.breaksOwnRules(slot)) {
                    drop(roster.route(slot)[random.between(1, roster.route(slot).stopCount())].stop);
                }
            }
            while (week.noveltyExcess(roster.legs(driver).distinct, roster.legs(driver).all) > 0) {
                drop(strangestStop(roster, driver, random));
            }
        }
        for (int site = 0; site < week.siteCount() && roster.totals().breaches[spreadRule] > 0; ++site) {
            if (roster.spreadsTooFar(site)) {
                drop(outlierAt(roster, site));
            }
        }
    }
}

} // namespace routewright::consistent
