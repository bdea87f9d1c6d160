#include "solver/week/search/multi_day_solution.h"

#include "solver/shift/scheduler.h"

#include <ranges>

namespace routewright::week {
namespace {

/// Enough for the timetabler's own times to pass.
constexpr Duration rounding = Timetabler::usualRounding * 2;

/// A breach counts for some more than its size, or the penalty for a slight one would have to grow without end.
double withStep(double excess, double step) {
    return excess > 0 ? excess + step : 0;
}

double minutesOver(Duration excess) {
    return excess > rounding ? withStep(excess.value, 0.5) : 0;
}

} // namespace

MultiDaySolution::MultiDaySolution(const Week& week, Deadline deadline)
    : week_(&week),
      days_(week.dayCount()),
      rules_(routeRules(week)),
      watchdog_(std::move(deadline)),
      spots_(week.instance().stops.size()),
      spreadExcess_(week.siteCount()),
      legs_(week.drivers().size()),
      served_(week.instance().alternatives.size()) {
    for (int slot = 0; slot < std::ssize(week.drivers()) * days_; ++slot) {
        // A day off gets some type, and never a stop.
        duties_.push_back({DayRoute(week.instance(), rules_, std::max(0, week.typeOf(driverOf(slot), dayOf(slot))))});
    }
    for (int task = 0; task < std::ssize(week.instance().tasks); ++task) {
        noteOmission(task, true);
    }
    commit();
}

std::vector<int> MultiDaySolution::stopsOf(int slot) const {
    std::vector<int> stops;
    route(slot).appendStops(stops, 1, route(slot).last());
    return stops;
}

Tour MultiDaySolution::tourOf(int slot) const {
    Tour tour{route(slot).type(), stopsOf(slot), duties_[slot].cost, driverOf(slot)};
    if (const search::Confinement own = times(slot).confinement; own.stop != none) {
        tour.confinements = {own};
    }
    return tour;
}

int MultiDaySolution::idleDriver(int vehicleType) const {
    const VehicleType& members = week_->vehicleTypes()[vehicleType];
    for (int driver = members.firstDriver; driver < members.firstDriver + members.size; ++driver) {
        if (!busy_.contains(driver)) {
            return driver;
        }
    }
    return none;
}

bool MultiDaySolution::mayVisit(int driver, int stop) const {
    if (!week_->limitsDrivers() || !week_->isRegular(stop)) {
        return true;
    }
    const std::span<const int> twins = week_->twinsOf(stop);
    int others = 0;
    for (auto twin = twins.begin(); twin != twins.end(); ++twin) {
        const int other = spots_[*twin].driver;
        const auto isAlike = [&](int earlier) { return earlier != stop && spots_[earlier].driver == other; };
        others +=
            *twin != stop && other != none && other != driver && std::none_of(twins.begin(), twin, isAlike) ? 1 : 0;
    }
    return others < week_->limits().drivers;
}

TimeWindow MultiDaySolution::rangeOfTwins(int stop) const {
    TimeWindow range{Duration::unlimited(), -Duration::unlimited()};
    for (const int twin : week_->twinsOf(stop)) {
        if (twin != stop && isServed(twin)) {
            range = {min(range.earliest, spots_[twin].start), max(range.latest, spots_[twin].start)};
        }
    }
    return range;
}

bool MultiDaySolution::repeats(int slot, int index, int place) const {
    if (index > 0) {
        return repeatsFrom(slot, route(slot)[index].stop, place);
    }
    const int first = slot - dayOf(slot);
    for (int other = first; other < first + days_; ++other) {
        if (other != slot && !route(other).isEmpty() && route(other)[1].place == place) {
            return true;
        }
    }
    return false;
}

bool MultiDaySolution::repeatsFrom(int slot, int stop, int place) const {
    const int driver = driverOf(slot);
    return std::ranges::any_of(week_->twinsOf(stop), [&](int twin) {
        const Spot& other = spots_[twin];
        return twin != stop && other.driver == driver && route(other.slot)[other.index + 1].place == place;
    });
}

MultiDaySolution::Duty& MultiDaySolution::edit(int slot) {
    if (touched_.insert(slot)) {
        if (touched_.size() > std::ssize(savedDuties_)) {
            savedDuties_.push_back(duties_[slot]);
        } else {
            savedDuties_[touched_.size() - 1] = duties_[slot];
        }
    }
    staleSlots_.insert(slot);
    return duties_[slot];
}

void MultiDaySolution::locate(int slot) {
    const int driver = driverOf(slot);
    for (int index = 1; index < route(slot).last(); ++index) {
        Spot& spot = spots_[route(slot)[index].stop];
        spot = {slot, index, driver, spot.start};
    }
}

bool MultiDaySolution::isWhole(int alternatives) const {
    return std::ranges::binary_search(week_->instance().alternatives[alternatives].options, served_[alternatives]);
}

void MultiDaySolution::noteOmission(int task, bool isOmitted) {
    const search::Task& details = week_->instance().tasks[task];
    const int leader = week_->instance().leaderOf(task);
    movedTasks_.push_back(task);
    staleSites_.insert(week_->siteOf(details.delivery));
    if (details.alternatives != none) {
        Option& served = served_[details.alternatives];
        totals_.fragments -= served != 0 && omitted_.contains(leader) ? 1 : 0;
        served = isOmitted ? served & ~week_->bitOf(task) : served | week_->bitOf(task);
        isOmitted = !isWhole(details.alternatives);
        totals_.fragments += served != 0 && isOmitted ? 1 : 0;
    }
    if (omitted_.contains(leader) != isOmitted) {
        const int sign = isOmitted ? 1 : -1;
        omitted_.set(leader, isOmitted);
        totals_.score.missing += details.weightIfMissing() * sign;
        totals_.score.cost += details.omissionCost * sign;
    }
}

void MultiDaySolution::insert(int task, int slot, int pickupAfter, int deliveryAfter, Duration start) {
    const search::Task& details = week_->instance().tasks[task];
    DayRoute& route = edit(slot).route;
    details.isPair() ? route.insertPairAfter(pickupAfter, details.pickup, deliveryAfter, details.delivery)
                     : route.insertAfter(deliveryAfter, details.delivery);
    spots_[details.delivery].start = start;
    locate(slot);
    noteOmission(task, false);
    busy_.insert(driverOf(slot));
    staleDrivers_.insert(driverOf(slot));
}

void MultiDaySolution::remove(int task) {
    const search::Task& details = week_->instance().tasks[task];
    const int slot = spots_[details.delivery].slot;
    edit(slot).route.eraseIf([&](int stop) { return stop == details.delivery || stop == details.pickup; });
    spots_[details.delivery] = {};
    if (details.isPair()) {
        spots_[details.pickup] = {};
    }
    locate(slot);
    noteOmission(task, true);
    noteWhetherBusy(driverOf(slot));
    staleDrivers_.insert(driverOf(slot));
}

void MultiDaySolution::assign(int slot, std::span<const int> stops) {
    DayRoute& route = edit(slot).route;
    for (const DayRoute::Node& node : route.stops()) {
        spots_[node.stop] = {.start = spots_[node.stop].start};
        noteOmission(week_->instance().stops[node.stop].task, true);
    }
    route.assign(route.type(), stops);
    duties_[slot].times.starts.resize(stops.size());
    for (const int stop : stops) {
        noteOmission(week_->instance().stops[stop].task, false);
    }
    locate(slot);
    noteWhetherBusy(driverOf(slot));
    staleDrivers_.insert(driverOf(slot));
}

void MultiDaySolution::setTimes(int slot, const Timetable& times) {
    // Another itinerary may have other legs.
    if (times.confinement.stop != none || duties_[slot].times.confinement.stop != none) {
        staleDrivers_.insert(driverOf(slot));
    }
    edit(slot).times = times;
    for (int index = 1; index < route(slot).last(); ++index) {
        const int stop = route(slot)[index].stop;
        if (std::exchange(spots_[stop].start, times.starts[index - 1]) != times.starts[index - 1]) {
            staleSites_.insert(week_->siteOf(stop));
        }
    }
}

void MultiDaySolution::noteWhetherBusy(int driver) {
    const std::span<const Duty> week = std::span(duties_).subspan(slotOf(driver, 0), days_);
    busy_.set(driver, !std::ranges::all_of(week, &DayRoute::isEmpty, &Duty::route));
}

void MultiDaySolution::shift(size_t rule, double from, double to) {
    totals_.breaches[rule] += (to > 0 ? 1 : 0) - (from > 0 ? 1 : 0);
    totals_.excess[rule] = totals_.breaches[rule] > 0 ? totals_.excess[rule] + (to - from) : 0;
}

void MultiDaySolution::accountRoute(int slot) {
    Duty& duty = duties_[slot];
    const Formulation& formulation = week_->formulation();
    WeekExcess excess = widened(duty.route.excess());
    if (!duty.route.isEmpty() && duty.route.keepsRules()) {
        // Waiting for the sake of the spread can make a route too long.
        excess[spreadRule] =
            minutesOver(duty.times.ends - duty.times.leaves - formulation.driverOf(duty.route.type()).maxDuration);
        excess[RouteRules::count - 1] = duty.times.isFound ? 0 : duty.route.stopCount();
    }
    Cost lateness;
    for (const DayRoute::Node& node :
         formulation.pricesDelays() ? duty.route.stops() : std::span<const DayRoute::Node>()) {
        lateness += costAt(formulation.delayCostAt(node.stop), spots_[node.stop].start);
    }
    // An itinerary is taken to be paid what it would be alone. The quick evaluator's word stands in where there is
    // none.
    Cost cost = duty.route.cost() - (week_->hasItineraries() ? Cost() : duty.route.extraCost()) + lateness;
    if (week_->hasItineraries() && duty.times.isFound && !duty.route.isEmpty()) {
        const Tour tour = tourOf(slot);
        const auto schedule = week_->scheduleOf(viewOf(tour));
        const Cost direct = tariffCost(formulation, tour) + payForWork(formulation, tour.type, tour.stops);
        cost += schedule->cost - schedule->timedCost + schedule->pay - direct - duty.route.extraCost();
    }
    totals_.score.cost += cost - std::exchange(duty.cost, cost);
    totals_.lateness += lateness - std::exchange(duty.lateness, lateness);
    const int visits = duty.route[duty.route.last()].used.deliveries;
    totals_.routes += std::min(visits, 1) - std::min(duty.visits, 1);
    totals_.visits += visits - std::exchange(duty.visits, visits);
    for (size_t rule = 0; rule < excess.size(); ++rule) {
        shift(rule, duty.excess[rule], excess[rule]);
    }
    duty.excess = excess;
}

void MultiDaySolution::accountSite(int site) {
    TimeWindow range{Duration::unlimited(), -Duration::unlimited()};
    for (const int stop : week_->stopsAt(site)) {
        if (isServed(stop) && week_->isRegular(stop)) {
            range = {min(range.earliest, spots_[stop].start), max(range.latest, spots_[stop].start)};
        }
    }
    if (const double excess = minutesOver(range.latest - range.earliest - week_->limits().spread);
        excess != spreadExcess_[site]) {
        savedSpreads_.emplace_back(site, spreadExcess_[site]);
        shift(spreadRule, std::exchange(spreadExcess_[site], excess), excess);
    }
}

LegCount MultiDaySolution::legsWithDetours(int driver) const {
    std::vector<std::int64_t> legs;
    for (int slot = slotOf(driver, 0); slot < slotOf(driver + 1, 0); ++slot) {
        std::ranges::copy(week_->legsOf(viewOf(tourOf(slot))), std::back_inserter(legs));
    }
    std::ranges::sort(legs);
    return {static_cast<int>(std::ranges::unique(legs).begin() - legs.begin()), static_cast<int>(legs.size())};
}

LegCount MultiDaySolution::directLegs(int driver) const {
    const int anywhere = week_->formulation().anywhere();
    LegCount count;
    for (int slot = slotOf(driver, 0); slot < slotOf(driver + 1, 0); ++slot) {
        const DayRoute& today = route(slot);
        for (int index = 0; !today.isEmpty() && index < today.last() && today[index + 1].place != anywhere; ++index) {
            const int to = today[index + 1].place;
            const auto leavesAlike = [&](int earlier) {
                return !route(earlier).isEmpty() && route(earlier)[1].place == to;
            };
            const auto goesOnAlike = [&](int twin) {
                const Spot& other = spots_[twin];
                return other.driver == driver && other.slot < slot && route(other.slot)[other.index + 1].place == to;
            };
            const bool isKnown = index == 0
                                     ? std::ranges::any_of(std::views::iota(slotOf(driver, 0), slot), leavesAlike)
                                     : std::ranges::any_of(week_->twinsOf(today[index].stop), goesOnAlike);
            count = {count.distinct + (isKnown ? 0 : 1), count.all + 1};
        }
    }
    return count;
}

void MultiDaySolution::accountDriver(int driver) {
    const LegCount count =
        week_->hasItineraries() || week_->hasScatteredCustomers() ? legsWithDetours(driver) : directLegs(driver);
    const auto excessOf = [&](LegCount legs) { return withStep(week_->noveltyExcess(legs.distinct, legs.all), 0.2); };
    savedLegs_.emplace_back(driver, legs_[driver]);
    shift(noveltyRule, excessOf(std::exchange(legs_[driver], count)), excessOf(count));
}

bool MultiDaySolution::keepsRulesAllWeek(int driver) const {
    const auto spreads = [&](const DayRoute::Node& node) { return spreadsTooFar(week_->siteOf(node.stop)); };
    for (int slot = slotOf(driver, 0); slot < slotOf(driver + 1, 0); ++slot) {
        if (breaksOwnRules(slot) ||
            (totals_.breaches[spreadRule] > 0 && std::ranges::any_of(route(slot).stops(), spreads))) {
            return false;
        }
    }
    return week_->noveltyExcess(legs_[driver].distinct, legs_[driver].all) == 0;
}

void MultiDaySolution::account() {
    for (const int slot : staleSlots_.items()) {
        accountRoute(slot);
    }
    for (const int site : week_->limitsSpread() ? staleSites_.items() : std::span<const int>()) {
        accountSite(site);
    }
    for (const int driver : week_->limitsNovelty() ? staleDrivers_.items() : std::span<const int>()) {
        accountDriver(driver);
    }
    staleSlots_.clear();
    staleSites_.clear();
    staleDrivers_.clear();
}

void MultiDaySolution::commit() {
    account();
    committed_ = totals_;
    touched_.clear();
    savedSpreads_.clear();
    savedLegs_.clear();
    movedTasks_.clear();
}

void MultiDaySolution::rollBack() {
    for (int index = 0; index < touched_.size(); ++index) {
        Duty& duty = duties_[touched_.items()[index]];
        for (const DayRoute::Node& node : duty.route.stops()) {
            spots_[node.stop] = {};
        }
        std::swap(duty, savedDuties_[index]);
    }
    for (const int slot : touched_.items()) {
        locate(slot);
        for (int index = 1; index < route(slot).last(); ++index) {
            spots_[route(slot)[index].stop].start = times(slot).starts[index - 1];
        }
        noteWhetherBusy(driverOf(slot));
    }
    for (const int task : movedTasks_) {
        const search::Task& details = week_->instance().tasks[task];
        if (details.alternatives == none) {
            omitted_.set(task, !isServed(details.delivery));
        } else {
            Option& served = served_[details.alternatives];
            served = isServed(details.delivery) ? served | week_->bitOf(task) : served & ~week_->bitOf(task);
            omitted_.set(week_->instance().leaderOf(task), !isWhole(details.alternatives));
        }
    }
    for (const auto& [site, excess] : savedSpreads_ | std::views::reverse) {
        spreadExcess_[site] = excess;
    }
    for (const auto& [driver, count] : savedLegs_ | std::views::reverse) {
        legs_[driver] = count;
    }
    totals_ = committed_;
    staleSlots_.clear();
    staleSites_.clear();
    staleDrivers_.clear();
    commit();
}

search::Assignment MultiDaySolution::assignment() const {
    search::Assignment assignment{.score = totals_.score};
    for (const int driver : busy_.items()) {
        for (int slot = slotOf(driver, 0); slot < slotOf(driver + 1, 0); ++slot) {
            if (!route(slot).isEmpty()) {
                assignment.tours.push_back(tourOf(slot));
            }
        }
    }
    return assignment;
}

} // namespace routewright::week
