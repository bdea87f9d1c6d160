#include "solver/shift/scheduler.h"

#include "rules/windows/search.h"
#include "solver/shift/driving.h"
#include "travel/travel.h"

#include <map>
#include <ranges>

namespace routewright::shift {

class Scheduler::Labelling {
public:
    Labelling(const Formulation& formulation, const solver::TripLoadData& loads, const scheduling::Trucks* trucks)
        : formulation_(&formulation), settings_(&formulation.scenario().settings), loads_(&loads), trucks_(trucks) {}

    Schedule run(const Request& request, size_t width) {
        begin(request, width);
        solver::TripLoads aboard(loads_->kindCount());
        for (size_t first = 0; first < calls_.size(); ++first) {
            if (first == 0 || !beforeReload_[first].labels().empty()) {
                isBest_ = beforeReload_[first].narrow(criteria_) && isBest_;
                driveTripsFrom(first, aboard);
            }
            if (driver_->mayReload()) {
                loads_->append(aboard, type_, calls_[first]);
                std::ranges::for_each(aboard, &solver::TripLoad::reload);
            }
        }
        return bestOfLast();
    }

    /// What the route would cost with no detour. Zero where that is no bound, or nothing is gained by one.
    [[nodiscard]] Cost directCostOf(const Request& request) {
        if (!hasBounds(formulation_->driverOf(request.type))) {
            return {};
        }
        begin(request, 0);
        return rests_.front() > Cost() ? driver_->tariff.fixed + rests_.front() : Cost();
    }

private:
    using Care = Request::Care;

    /// Only the ways by rechargers are so many that the bounds pay.
    [[nodiscard]] bool hasBounds(const Driver& driver) const {
        return driver.isElectric() && !driver.isOccasional() && detoursNeverPay(formulation_->scenario());
    }

    void boundRests() {
        rests_.assign(calls_.size() + 2, Cost());
        if (!hasBounds(*driver_)) {
            return;
        }
        const LegTable& legs = formulation_->legsOf(type_);
        int next = formulation_->instance().types[type_].endPlace;
        for (size_t index = calls_.size() + 1; index-- > 0;) {
            const int place = index == 0 ? driver_->startPlace : formulation_->visitAt(calls_[index - 1]).place;
            const search::Usage visit = index < calls_.size() ? formulation_->usageAt(calls_[index]) : search::Usage();
            rests_[index] = rests_[index + 1] + variableCost(driver_->tariff, visit + legs(place, next));
            next = place;
        }
    }

    void begin(const Request& request, size_t width) {
        constexpr size_t mostPaths = 16;
        type_ = request.type;
        driver_ = &formulation_->driverOf(type_);
        ceiling_ = request.ceiling;
        care_ = request.care;
        choosesReloads_ = request.choosesReloads && driver_->mayReload();
        calls_.clear();
        isCutBefore_.assign(request.calls.size() + 1, false);
        for (const int call : request.calls) {
            if (call == search::reloadStop) {
                isCutBefore_[calls_.size()] = !calls_.empty();
            } else {
                calls_.push_back(call);
            }
        }
        terms_ = Terms(*formulation_, type_);
        boundRests();
        const bool isPaid = !driver_->dutyPay.isFree() || settings_->balanceCost > 0;
        criteria_ = {.terms = &terms_,
                     .mindsStint = settings_->maxWork.isLimited() &&
                                   (settings_->allowsLayovers() || driver_->takesBreaks() || driver_->isElectric()),
                     .mindsPaid = isPaid && settings_->allowsLayovers(),
                     .mindsDistance = driver_->maxDistance.isLimited(),
                     .mindsTrips = driver_->maxTrips < std::ssize(calls_),
                     .mindsExtras = care_ == Care::Tidy,
                     .tradesDelays = formulation_->pricesDelays() && (terms_.mindsLength || !terms_.mayWait),
                     .isExact = care_ != Care::Quick,
                     .width = width};
        terms_.mindsLength = terms_.mindsLength || care_ == Care::Tidy;
        driving_ = &drivings_.try_emplace(type_, *formulation_, type_, trucks_).first->second;
        driving_->begin(terms_, mayNeedRechargers() ? std::min(width / 2, mostPaths) : 0);
        beforeReload_.resize(std::max(beforeReload_.size(), calls_.size()));
        std::ranges::for_each(beforeReload_ | std::views::take(calls_.size()), &RouteFront::clear);
        trail_.clear();
        last_.clear();
        isBest_ = true;
    }

    /// False if the battery lasts, and there is no other use for a recharger.
    [[nodiscard]] bool mayNeedRechargers() const {
        const bool mayPay = care_ != Care::Quick && !detoursNeverPay(formulation_->scenario());
        if (!driver_->isElectric() || choosesReloads_ || mayPay || !terms_.mayWait) {
            return driver_->isElectric();
        }
        Distance length;
        int place = driver_->startPlace;
        const auto goTo = [&](int next) {
            length +=
                driving_->legOf(std::exchange(place, next), next).value_or(Leg{Distance::unlimited(), {}}).distance;
        };
        for (size_t index = 0; index < calls_.size(); ++index) {
            goTo(isCutBefore_[index] ? driver_->startPlace : place);
            goTo(formulation_->visitAt(calls_[index]).place);
        }
        goTo(formulation_->instance().types[type_].endPlace);
        return !length.isLimited() || driver_->consumption * length > driver_->battery;
    }

    [[nodiscard]] Duration releaseOf(size_t first, size_t last) const {
        Duration release;
        for (size_t index = first;
             index < calls_.size() && (choosesReloads_ ? index <= last : index == first || !isCutBefore_[index]);
             ++index) {
            release = max(release, formulation_->releaseAt(calls_[index]));
        }
        return release;
    }

    void driveTripsFrom(size_t first, solver::TripLoads aboard) {
        Duration release = -Duration::unlimited();
        for (size_t last = first; last < calls_.size(); ++last) {
            if (driver_->mayReload() && !loads_->append(aboard, type_, calls_[last])) {
                return;
            }
            if (formulation_->releaseAt(calls_[last]) > release) {
                release = releaseOf(first, last);
                leave(first, release);
                for (size_t index = first; index < last; ++index) {
                    serve(index, release);
                }
            }
            serve(last, release);
            if (front_.labels().empty()) {
                return;
            }
            if (last + 1 == calls_.size()) {
                finish();
            } else if (choosesReloads_ || isCutBefore_[last + 1]) {
                for (const RouteLabel& label : front_.labels()) {
                    if (label.trips < driver_->maxTrips) {
                        beforeReload_[last + 1].offer(criteria_, label);
                    }
                }
                if (!choosesReloads_) {
                    return;
                }
            }
        }
    }

    /// From the depot, with goods that are ready then.
    void leave(size_t first, Duration release) {
        if (first > 0) {
            rest_ = rests_[first + 1];
            place_ = formulation_->visitAt(calls_[first - 1]).place;
            front_ = beforeReload_[first];
            const TimeWindow window{max(terms_.reloadWindow.earliest, release - terms_.reloadTime),
                                    terms_.reloadWindow.latest};
            callAt(driver_->startPlace, std::span(&window, window.earliest <= window.latest + timeRounding ? 1 : 0),
                   [&](RouteLabel& label, int /*from*/) {
                       ++label.trips;
                       ++label.extras;
                       return Step{
                           .kind = EventKind::Reload, .subject = driver_->startPlace, .length = terms_.reloadTime};
                   });
            return;
        }
        place_ = driver_->startPlace;
        front_.clear();
        Terms terms = terms_;
        terms.departure.earliest = max(terms.departure.earliest, driver_->isOccasional() ? Duration() : release);
        forEachDeparture(terms, RouteLabel{.cost = driver_->tariff.fixed, .trail = &trail_}, [&](RouteLabel label) {
            label.note({.subject = place_, .window = {label.earliest, label.latest}});
            front_.offer(criteria_, label);
        });
    }

    void serve(size_t index, Duration release) {
        const int call = calls_[index];
        rest_ = rests_[index + 1];
        const Visit& visit = formulation_->visitAt(call);
        const std::span<const solver::Ramp> ramps = formulation_->delayCostAt(call);
        const bool isLoading = formulation_->isLoading(call);
        const TimeWindow loading{max(visit.window.earliest, release), visit.window.latest};
        const EventKind kind = isLoading                      ? EventKind::Load
                               : formulation_->isPickup(call) ? EventKind::Pickup
                                                              : EventKind::Deliver;
        callAt(visit.place,
               isLoading ? std::span(&loading, release <= loading.latest ? 1 : 0) : formulation_->windowsAt(call),
               [&](RouteLabel& label, int from) {
                   const Duration setup = setupAt(*formulation_, from, call);
                   const Cost delay = costAt(ramps, label.earliest);
                   label.cost += variableCost(driver_->tariff, formulation_->usageAt(call)) +
                                 driver_->tariff.perMinute * setup + delay;
                   label.delayCost += delay;
                   if (!ramps.empty()) {
                       label.lastFreeDeparture = min(label.lastFreeDeparture, max(ramps.front().after, label.earliest) -
                                                                                  label.clocks[sinceLeaving].least);
                   }
                   return Step{.kind = kind, .subject = call, .length = setup + visit.service};
               });
    }

    void finish() {
        rest_ = {};
        const int place = formulation_->instance().types[type_].endPlace;
        const TimeWindow window{.latest = terms_.latestEnd};
        callAt(place, std::span(&window, 1),
               [&](RouteLabel& /*label*/, int /*from*/) { return Step{.kind = EventKind::End, .subject = place}; });
        std::ranges::copy(front_.labels(), std::back_inserter(last_));
    }

    /// Takes the front there. `stepOf` is given each label as it starts, and the place that it comes from.
    void callAt(int place, std::span<const TimeWindow> windows, const auto& stepOf) {
        next_.clear();
        const bool triesLater = mindsLaterWindows(terms_) || criteria_.mindsStint;
        const auto arrive = [&](const RouteLabel& arrived, int from) {
            forEachWindow(
                terms_, arrived, windows, triesLater, [&](RouteLabel& label, TimeWindow window, Duration missed) {
                    Step step = stepOf(label, from);
                    step.window = {window.earliest, step.kind == EventKind::End
                                                        ? min(window.latest, nextBreakDue(terms_, label.settled))
                                                        : window.latest};
                    step.mayWait = terms_.mayWait;
                    label.pass(step.length);
                    missed += keepBreaksDue(terms_, label) +
                              positivePart(label.clocks[sinceLeaving].at(label.earliest) - terms_.maxDuration);
                    missed += criteria_.mindsStint ? label.limit(stintClock, settings_->maxWork) : Duration();
                    if (missed <= timeRounding && label.earliest <= terms_.latestEnd + timeRounding &&
                        leastCostOf(label) + rest_ < ceiling_) {
                        label.note(step);
                        next_.offer(criteria_, label);
                    }
                });
        };
        for (const RouteLabel& label : windows.empty() ? std::span<const RouteLabel>() : front_.labels()) {
            if (place == formulation_->anywhere()) {
                arrive(label, place_);
            } else {
                driving_->drive(label, place_, place, windows.back().earliest, ceiling_ - rest_, std::cref(arrive));
            }
        }
        isBest_ = next_.narrow(criteria_) && isBest_;
        std::swap(front_, next_);
        place_ = place;
    }

    [[nodiscard]] Cost leastCostOf(const RouteLabel& label) const {
        return label.cost + payFor(*formulation_, type_, label.clocks[paidClock].at(label.earliest), label.earliest);
    }

    [[nodiscard]] Schedule scheduleOf(const RouteLabel& label) const {
        std::vector<Step> steps;
        for (int index = label.last; index != search::none; index = trail_[index].first) {
            steps.push_back(trail_[index].second);
        }
        std::ranges::reverse(steps);
        Schedule schedule{.itinerary = Itinerary(*formulation_, type_, std::move(steps))};
        if (std::optional<Timetable> times = schedule.itinerary.bestTimetable()) {
            schedule.times = std::move(*times);
            schedule.pay = schedule.itinerary.payAt(schedule.times);
            schedule.timedCost = schedule.itinerary.delayCostAt(schedule.times) + schedule.pay;
            schedule.cost = label.cost - label.delayCost + schedule.timedCost;
        }
        return schedule;
    }

    /// The time in which the driver neither works nor takes a break that the clock asks for, then the end, and then the
    /// number of events.
    [[nodiscard]] auto untidinessOf(const RouteLabel& label, const Schedule& schedule) const {
        const Duration leaves = schedule.times.front();
        const Duration ends = schedule.times.back();
        Duration idle = ends - leaves;
        for (const Step& step : schedule.itinerary.steps()) {
            idle -= step.driving + (isPause(step.kind) || step.kind == EventKind::Recharge ? Duration() : step.length);
        }
        for (const auto& [length, window] : terms_.breaks) {
            idle -= ends > window.latest + timeRounding && leaves < window.earliest + length - timeRounding
                        ? length
                        : Duration();
        }
        const auto rounded = [](Duration time) { return std::llround(time.value * 1e4); };
        return std::tuple(label.trips, rounded(idle), rounded(ends), label.extras);
    }

    Schedule bestOfLast() {
        constexpr Cost same(1e-7);
        std::ranges::stable_sort(last_, {}, [this](const RouteLabel& label) { return leastCostOf(label); });
        Schedule best;
        const RouteLabel* chosen = nullptr;
        for (const RouteLabel& label : last_) {
            if (leastCostOf(label) > best.cost + (care_ == Care::Tidy ? same : -same)) {
                break;
            }
            Schedule own = scheduleOf(label);
            if (own.cost < ceiling_ &&
                (own.cost < best.cost - same ||
                 (own.cost <= best.cost + same && untidinessOf(label, own) < untidinessOf(*chosen, best)))) {
                best = std::move(own);
                chosen = &label;
            }
        }
        best.isBest = isBest_;
        return best;
    }

    const Formulation* formulation_;
    const Settings* settings_;
    const solver::TripLoadData* loads_;
    const scheduling::Trucks* trucks_;
    std::map<int, Driving> drivings_; ///< By type.

    // Of the route in hand.
    int type_ = 0;
    const Driver* driver_ = nullptr;
    Driving* driving_ = nullptr;
    Terms terms_;
    RouteFront::Criteria criteria_;
    Care care_ = Care::Quick;
    Cost ceiling_;
    bool choosesReloads_ = false;
    std::vector<int> calls_; ///< Without reloads.
    std::vector<bool> isCutBefore_;
    std::vector<Cost> rests_; ///< By the number of calls done, the least that the others and the way home add.
    Cost rest_;               ///< That after the call at hand.
    std::vector<RouteFront> beforeReload_; ///< By the call that would begin the next trip.
    RouteFront front_;
    RouteFront next_;
    int place_ = 0; ///< Where the front stands.
    std::vector<RouteLabel> last_;
    Trail trail_;
    bool isBest_ = true;
};

Scheduler::Scheduler(const Formulation& formulation, const solver::TripLoadData& loads,
                     const scheduling::Trucks* trucks)
    : labelling_(std::make_unique<Labelling>(formulation, loads, trucks)) {}

Scheduler::Scheduler(Scheduler&&) noexcept = default;
Scheduler& Scheduler::operator=(Scheduler&&) noexcept = default;
Scheduler::~Scheduler() = default;

Schedule Scheduler::operator()(const Request& request) {
    constexpr size_t quickWidth = 12;
    // The work grows with the square of the width.
    const size_t fullWidth = std::clamp<size_t>(2400 / std::max<size_t>(request.calls.size(), 1), 2 * quickWidth, 300);
    if (request.care == Request::Care::Quick) {
        return labelling_->run(request, quickWidth);
    }
    // Most routes have a recharger near their way, and a low ceiling spares the labels of all far ones.
    const Cost direct = labelling_->directCostOf(request);
    for (const double share : {1.01, 1.04, 1.15}) {
        Request near = request;
        near.ceiling = direct * share;
        if (direct > Cost() && near.ceiling < request.ceiling) {
            if (Schedule found = labelling_->run(near, fullWidth); found.isBest && found.cost.isLimited()) {
                return found;
            }
        }
    }
    Schedule best = labelling_->run(request, fullWidth);
    // What a search has found must not be lost to a wider choice.
    if (!best.isBest) {
        Request quick = request;
        quick.care = Request::Care::Quick;
        quick.ceiling = min(request.ceiling, best.cost - Cost(1e-7));
        if (Schedule other = labelling_->run(quick, quickWidth); other.cost.isLimited()) {
            best = std::move(other);
            best.isBest = false;
        }
    }
    return best;
}

} // namespace routewright::shift
