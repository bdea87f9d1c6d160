#include "solver/week/search/week_appender.h"

#include "search/nearest_neighbour.h"

#include <algorithm>
#include <ranges>

namespace routewright::week {
namespace {

using search::Link;
using search::NearestNeighbour;
using solver::TimeProfile;

/// One driver's week as it grows. Each customer's visits are confined to one window as wide as the spread, so the days
/// can be judged apart.
class GrowingWeek {
public:
    GrowingWeek(const Week& week, const RouteRules& rules, const solver::TimeRule& timeRule, int driver)
        : week_(&week), rules_(&rules), timeRule_(&timeRule), stops_(week_->dayCount()) {
        for (int day = 0; day < week_->dayCount(); ++day) {
            const int type = week_->typeOf(driver, day);
            heads_.push_back(type == none ? Head{}
                                          : Head{type, rules_->start(type), timeRule.start(type),
                                                 week_->instance().types[type].startPlace});
        }
    }

    [[nodiscard]] const std::vector<int>& stopsOn(int day) const { return stops_[day]; }

    /// The visits are the deliveries to one customer. False if they do not fit.
    bool append(std::span<const int> visits) {
        if (std::ranges::adjacent_find(visits, {}, [&](int visit) { return week_->dayOf(visit); }) != visits.end()) {
            return false;
        }
        TimeWindow common;
        trial_.clear();
        for (const int visit : visits) {
            const search::Task& task = week_->instance().taskOf(visit);
            Head& head = trial_.emplace_back(heads_[task.day]);
            if (head.type == none || !week_->instance().allows(head.type, week_->instance().stops[visit].task)) {
                return false;
            }
            if (task.isPair()) {
                driveTo(head, task.pickup, {});
            }
            const Duration ready = head.timing.earliest + head.timing.duration + linkTo(head, visit).leg.duration;
            common.earliest = std::max({common.earliest, ready, timeRule_->visit(visit).earliest});
        }
        const Duration spread = week_->limits().spread;
        common = spread.isLimited() ? TimeWindow{common.earliest - spread, common.earliest} : TimeWindow{};
        for (auto [visit, head] : std::views::zip(visits, trial_)) {
            driveTo(head, visit, common);
            if (!canEnd(head)) {
                return false;
            }
        }
        return keepIfNotTooNovel(visits);
    }

private:
    /// A day's route through its last stop.
    struct Head {
        int type = none;
        RouteRules::Summary summary;
        TimeProfile timing; ///< With the confined windows.
        int place = 0;
        Distance driven;
    };

    [[nodiscard]] Link linkToPlace(const Head& head, int place) const {
        return {head.place, place, week_->formulation().legsOf(head.type)(head.place, place)};
    }

    [[nodiscard]] Link linkTo(const Head& head, int stop) const {
        return linkToPlace(head, week_->instance().stops[stop].place);
    }

    void driveTo(Head& head, int stop, TimeWindow within) const {
        const Link link = linkTo(head, stop);
        const TimeProfile& own = timeRule_->visit(stop);
        TimeProfile visit =
            TimeProfile::of({max(own.earliest, within.earliest), min(own.latest, within.latest)}, own.duration);
        visit.warp = positivePart(visit.earliest - visit.latest);
        head = {head.type, rules_->join(head.type, head.summary, link, rules_->visit(stop)),
                head.timing.then(link.leg.duration, visit), link.to, head.driven + link.leg.distance};
    }

    [[nodiscard]] bool canEnd(const Head& head) const {
        const Link home = linkToPlace(head, week_->instance().types[head.type].endPlace);
        // There is no time to choose rechargers or a depot, so only routes that need neither are made.
        const Driver& driver = week_->formulation().driverOf(head.type);
        return !driver.isOccasional() && driver.consumption * (head.driven + home.leg.distance) <= driver.battery &&
               timeRule_->excess(head.type, head.timing.then(home.leg.duration, timeRule_->end(head.type))) == 0 &&
               rules_->excess(head.type, rules_->join(head.type, head.summary, home, rules_->end(head.type))) ==
                   RouteRules::Excess{};
    }

    bool keepIfNotTooNovel(std::span<const int> visits) {
        // The customer is new to the driver, so no leg to them has been driven yet.
        LegCount legs = legs_;
        std::vector<int> origins;
        for (const int visit : visits) {
            const search::Task& task = week_->instance().taskOf(visit);
            origins.push_back(heads_[task.day].place);
            origins.insert(origins.end(), task.isPair() ? 1 : 0, week_->instance().stops[task.stops().front()].place);
        }
        addLegs(legs, origins);
        for (auto [visit, head] : std::views::zip(visits, trial_)) {
            std::swap(heads_[week_->dayOf(visit)], head);
        }
        if (const LegCount all = withLegsHome(legs); week_->noveltyExcess(all.distinct, all.all) > 0) {
            for (auto [visit, head] : std::views::zip(visits, trial_)) {
                heads_[week_->dayOf(visit)] = head;
            }
            return false;
        }
        legs_ = legs;
        for (const int visit : visits) {
            std::ranges::copy(week_->instance().taskOf(visit).stops(), std::back_inserter(stops_[week_->dayOf(visit)]));
        }
        return true;
    }

    /// For legs that differ only where they begin.
    static void addLegs(LegCount& legs, std::vector<int>& origins) {
        std::ranges::sort(origins);
        legs.all += static_cast<int>(origins.size());
        legs.distinct += static_cast<int>(std::ranges::unique(origins).begin() - origins.begin());
    }

    [[nodiscard]] LegCount withLegsHome(LegCount legs) const {
        std::vector<int> origins;
        for (const Head& head : heads_) {
            if (head.type != none && head.place != week_->instance().types[head.type].startPlace &&
                week_->formulation().driverOf(head.type).endPlace) {
                origins.push_back(head.place);
            }
        }
        addLegs(legs, origins);
        return legs;
    }

    const Week* week_;
    const RouteRules* rules_;
    const solver::TimeRule* timeRule_;
    std::vector<Head> heads_; ///< By day.
    std::vector<Head> trial_; ///< By visit.
    std::vector<std::vector<int>> stops_;
    LegCount legs_; ///< Without those home.
};

/// With the first of a few patterns that fits.
bool appendCustomer(const Week& week, int first, GrowingWeek& own) {
    const search::Instance& instance = week.instance();
    const std::span<const int> twins = week.twinsOf(instance.tasks[first].delivery);
    constexpr size_t mostTries = 7;
    for (size_t tries = 0, mostOptions = 1; tries < std::min(mostOptions, mostTries); ++tries) {
        std::vector<int> visits;
        std::ranges::copy_if(twins, std::back_inserter(visits), [&](int stop) {
            if (instance.taskOf(stop).alternatives == none) {
                return true;
            }
            const std::vector<Option>& options = instance.alternatives[instance.taskOf(stop).alternatives].options;
            mostOptions = std::max(mostOptions, options.size());
            return (options[(first + tries) % options.size()] & week.bitOf(instance.stops[stop].task)) != 0;
        });
        if (own.append(visits)) {
            return true;
        }
    }
    return false;
}

/// The first task of each customer who has a required one.
std::vector<int> customersOf(const Week& week) {
    const auto isRequired = [&](int stop) { return week.instance().taskOf(stop).required; };
    std::vector<int> tasks;
    for (int site = 0; site < week.siteCount(); ++site) {
        if (const std::span<const int> visits = week.stopsAt(site);
            !week.formulation().isPickup(visits.front()) && std::ranges::any_of(visits, isRequired)) {
            tasks.push_back(week.instance().stops[visits.front()].task);
        }
    }
    return tasks;
}

} // namespace

std::vector<Tour> appendedWeek(const Week& week, const RouteRules& rules, const Deadline& deadline) {
    search::Grace grace(deadline);
    const solver::TimeRule timeRule(week.formulation());
    NearestNeighbour waiting(week.instance(), customersOf(week));
    const auto drivers = static_cast<int>(week.drivers().size());
    std::vector<Tour> tours;
    for (int driver = 0; driver < drivers && !waiting.isEmpty() && !grace.isOver(); ++driver) {
        GrowingWeek own(week, rules, timeRule, driver);
        const int type = std::ranges::max(week.vehicleTypes()[week.drivers()[driver].vehicleType].typeByDay);
        auto end = waiting.startNear(waiting.first(), week.instance().types[type].startPlace);
        const auto take = [&](int task) { return appendCustomer(week, task, own); };
        while (const auto task = grace.isOver() ? std::nullopt : waiting.next(end, drivers - driver, take)) {
            end = waiting.after(end, week.instance().tasks[*task].delivery);
        }
        for (int day = 0; day < week.dayCount(); ++day) {
            if (!own.stopsOn(day).empty()) {
                tours.push_back({.type = week.typeOf(driver, day), .stops = own.stopsOn(day), .driver = driver});
            }
        }
    }
    return tours;
}

} // namespace routewright::week
