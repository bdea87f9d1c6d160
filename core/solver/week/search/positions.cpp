#include "solver/week/search/positions.h"

#include "search/detours.h"
#include "solver/week/search/retimer.h"

namespace routewright::week {

using search::Link;

PositionFinder::PositionFinder(const MultiDaySolution& solution, const WeekPenalties& penalties, search::Random& random)
    : solution_(&solution),
      week_(&solution.week()),
      penalties_(&penalties),
      random_(&random),
      timeRule_(solution.week().formulation()) {}

[[gnu::flatten]] PositionFinder::Glance PositionFinder::glance(int task, int slot) const {
    const DayRoute& route = solution_->route(slot);
    const int delivery = week_->instance().tasks[task].delivery;
    const search::Stop& stop = week_->instance().stops[delivery];
    solution_->watchdog().count(route.last());
    Glance best{Cost::unlimited()};
    int cheapest = 0;
    forEachDetour(route, stop.place, [&](int after, const Link& /*in*/, const Link& /*out*/, Cost cost) {
        cheapest = cost < best.cost ? after : cheapest;
        best.cost = min(cost, best.cost);
    });
    best.delay = route.leg(route[cheapest].place, stop.place).duration + stop.usage.work +
                 route.leg(stop.place, route[cheapest + 1].place).duration - route[cheapest].onward.duration;
    const RouteRules& rules = solution_->rules();
    best.cost += variableCost(route.tariff(), stop.usage) + week_->formulation().changeCostAt(route.type(), delivery) +
                 (route.isEmpty() ? route.tariff().fixed : Cost());
    best.cost +=
        positivePart((*penalties_)(widened(rules.excessWith(route.type(), route.summary(), rules.visit(delivery)))) -
                     (*penalties_)(widened(route.excess())));
    return best;
}

solver::TimeProfile PositionFinder::profileAt(int stop, int driver, const Company* company) const {
    TimeProfile profile = timeRule_.visit(stop);
    if (!week_->limitsSpread() || !week_->isRegular(stop)) {
        return profile;
    }
    TimeWindow range{Duration::unlimited(), -Duration::unlimited()};
    for (const int twin : week_->twinsOf(stop)) {
        if (const MultiDaySolution::Spot& spot = solution_->spot(twin); twin != stop && spot.slot != none) {
            const bool isDelayed = company != nullptr && spot.driver == driver;
            const Duration start =
                spot.start + (isDelayed ? company->delays[spot.slot - solution_->slotOf(driver, 0)] : Duration());
            range = {min(range.earliest, start), max(range.latest, start)};
        }
    }
    const TimeWindow room = roomBeside(range, week_->limits().spread);
    const Duration earliest = clamped(room.earliest, profile.earliest, profile.latest);
    return TimeProfile::of({earliest, clamped(room.latest, profile.earliest, profile.latest)}, profile.duration);
}

void PositionFinder::profileRoute(Question& question) {
    const DayRoute& route = *question.route;
    const int driver = solution_->driverOf(question.slot);
    const int last = route.last();
    before_.resize(last + 1);
    after_.resize(last + 1);
    own_ = profileAt(question.task->delivery, driver, nullptr);
    if (!week_->limitsSpread()) {
        return;
    }
    before_[0] = timeRule_.start(route.type());
    for (int index = 1; index < last; ++index) {
        after_[index] = profileAt(route[index].stop, driver, nullptr);
        before_[index] = before_[index - 1].then(route[index - 1].onward.duration, after_[index]);
    }
    after_[last] = timeRule_.end(route.type());
    question.presentSpread =
        timeRule_.excess(route.type(), before_[last - 1].then(route[last - 1].onward.duration, after_[last]));
    for (int index = last - 1; index > 0; --index) {
        const bool isAlone = question.company->size == 1;
        after_[index] = (isAlone ? after_[index] : profileAt(route[index].stop, driver, question.company))
                            .then(route[index].onward.duration, after_[index + 1]);
    }
}

PositionFinder::Head PositionFinder::headThrough(const Question& question, int index) const {
    const DayRoute::Node& node = (*question.route)[index];
    return {question.route->type(), node.before, before_[index], node.used, node.place};
}

PositionFinder::Head PositionFinder::then(const Head& head, int stop, const TimeProfile& timing) const {
    const search::Stop& next = week_->instance().stops[stop];
    const Link link{head.place, next.place, week_->formulation().legsOf(head.type)(head.place, next.place)};
    return {head.type, solution_->rules().join(head.type, head.summary, link, solution_->rules().visit(stop)),
            head.timing.then(link.leg.duration, timing), head.used + link.leg + next.usage, next.place};
}

void PositionFinder::list(int task, int slot, const Company& company, const InsertionParameters& parameters,
                          Cost ceiling, std::vector<InsertionPosition>& positions) {
    const DayRoute& route = solution_->route(slot);
    Question question{&week_->instance().tasks[task],
                      slot,
                      &route,
                      &company,
                      parameters,
                      ceiling,
                      route.cost() + (*penalties_)(widened(route.excess()))};
    positions.clear();
    listByRules(question, positions);
    if (solution_->rules().hasEvaluator()) {
        evaluate(question, positions);
    }
}

void PositionFinder::evaluate(const Question& question, std::vector<InsertionPosition>& positions) {
    constexpr int mostStopsForAll = 6;
    constexpr int mostEvaluated = 4;
    const bool isChoosy = week_->hasItineraries() && question.route->stopCount() > mostStopsForAll;
    // One more stop seldom makes much of an itinerary's cost go away.
    const Cost likely = isChoosy ? question.route->extraCost() * 0.8 : Cost();
    const int wanted = week_->limitsSpread() && question.company->size > 1 ? 2 : 1;
    std::ranges::stable_sort(positions, {}, &InsertionPosition::cost);
    Cost best = question.ceiling;
    int evaluated = 0;
    int found = 0;
    for (InsertionPosition& position : positions) {
        const Cost toBeat = found < wanted ? question.ceiling : best;
        if (isChoosy && (position.cost + likely >= toBeat || evaluated == mostEvaluated)) {
            break;
        }
        position.cost += extraCost(question, position);
        best = min(best, position.cost);
        found += position.cost < question.ceiling ? 1 : 0;
        ++evaluated;
    }
    positions.resize(evaluated);
    std::erase_if(positions, [&](const InsertionPosition& position) { return position.cost >= question.ceiling; });
}

void PositionFinder::listByRules(Question& question, std::vector<InsertionPosition>& positions) {
    const DayRoute& route = *question.route;
    const int pickup = question.task->pickup;
    const search::Stop& stop = week_->instance().stops[question.task->delivery];
    // A position may win by mending a breach, but seldom by more than this.
    const Cost mending =
        (week_->limitsNovelty() ? penalties_->weight(noveltyRule) * question.parameters.heed : Cost()) -
        variableCost(route.tariff(), stop.usage);
    if (pickup == none) {
        // On most routes no position is cheap enough, and the profile would be in vain.
        bool isProfiled = false;
        forEachDetour(route, stop.place, [&](int after, const Link& /*in*/, const Link& /*out*/, Cost detour) {
            if (detour - mending < question.ceiling) {
                if (!std::exchange(isProfiled, true)) {
                    profileRoute(question);
                }
                consider(question, headThrough(question, after), {.deliveryAfter = after}, positions);
            }
        });
        return;
    }
    profileRoute(question);
    for (int first = 0; first < route.last(); ++first) {
        solution_->watchdog().count(route.last());
        Head head = then(headThrough(question, first), pickup, timeRule_.visit(pickup));
        for (int second = first;; ++second) {
            consider(question, head, {.pickupAfter = first, .deliveryAfter = second}, positions);
            if (second + 1 == route.last()) {
                break;
            }
            head = then(head, route[second + 1].stop, profileAt(route[second + 1].stop, none, nullptr));
        }
    }
}

[[gnu::flatten]] void PositionFinder::consider(const Question& question, const Head& head, InsertionPosition position,
                                               std::vector<InsertionPosition>& positions) {
    const DayRoute& route = *question.route;
    const DayRoute::Node& next = route[position.deliveryAfter + 1];
    const Head through = then(head, question.task->delivery, own_);
    const Link link = route.link(through.place, next.place);
    const DayRoute::Node& left = route[position.deliveryAfter];
    const search::Usage used = through.used + link.leg + (route[route.last()].used - (left.used + left.onward));
    const RouteRules& rules = solution_->rules();
    const RouteRules::Summary whole = rules.join(route.type(), through.summary, link, next.after);
    position.cost = rules.plusCost(route.tariff().fixed + variableCost(route.tariff(), used), route.type(), whole) -
                    question.present + (*penalties_)(widened(rules.excess(route.type(), whole)));
    if (week_->limitsNovelty() && !question.task->isPair()) {
        position.cost += noveltyChange(question, position.deliveryAfter) * question.parameters.heed;
    }
    if (position.cost >= question.ceiling || (route.last() > 2 && random_->chance(question.parameters.blink))) {
        return;
    }
    if (week_->limitsSpread()) {
        const TimeProfile tail = own_.then(link.leg.duration, after_[position.deliveryAfter + 1]);
        const Duration driving = route.leg(head.place, through.place).duration;
        const double excess = timeRule_.excess(route.type(), head.timing.then(driving, tail));
        position.cost += spreadPrice() * (question.parameters.heed * std::max(0.0, excess - question.presentSpread));
        const Duration offset = head.timing.duration - head.timing.warp + driving;
        const Duration first = head.timing.earliest + offset;
        const Duration last = week_->mayWait() ? Duration::unlimited() : head.timing.latest + offset;
        position.start.earliest = clamped(week_->mayWait() ? own_.earliest : tail.earliest, first, last);
        position.start.latest = clamped(tail.latest, position.start.earliest, last);
    }

    if (position.cost < question.ceiling) {
        positions.push_back(position);
    }
}

Cost PositionFinder::extraCost(const Question& question, const InsertionPosition& position) {
    const DayRoute& route = *question.route;
    solution_->watchdog().count(route.last() * (week_->hasItineraries() ? 500 : 1));
    sequence_.clear();
    route.appendStops(sequence_, 1, route.last());
    sequence_.insert(sequence_.begin() + position.deliveryAfter, question.task->delivery);
    if (question.task->isPair()) {
        sequence_.insert(sequence_.begin() + position.pickupAfter, question.task->pickup);
    }
    const bool isPair = question.task->isPair();
    const search::ChangedRange changed{isPair ? position.pickupAfter : position.deliveryAfter,
                                       position.deliveryAfter + (isPair ? 2 : 1)};
    const search::Evaluation evaluation = solution_->rules().evaluate(route.type(), sequence_, {}, changed);
    RouteRules::Excess excess{};
    excess.back() = evaluation.excess;
    return evaluation.extraCost + (*penalties_)(widened(excess));
}

Cost PositionFinder::noveltyChange(const Question& question, int after) const {
    const DayRoute& route = *question.route;
    const int stop = question.task->delivery;
    const int driver = solution_->driverOf(question.slot);
    const int next = route[after + 1].place;
    // A new leg is shared with the days in company on which the driver calls at its other end too.
    const auto shareWith = [&](int other) {
        if (other == none || question.company->size == 1) {
            return 1.0 / question.company->size;
        }
        const auto isInCompany = [&](int twin) {
            return solution_->spot(twin).driver == driver && question.company->delays[week_->dayOf(twin)] != Duration();
        };
        return 1.0 / static_cast<double>(
                         std::max<std::ptrdiff_t>(1, std::ranges::count_if(week_->twinsOf(other), isInCompany)));
    };
    double distinct = solution_->repeats(question.slot, after, week_->instance().stops[stop].place)
                          ? 0
                          : shareWith(route[after].stop);
    int added = 1;
    if (next != week_->formulation().anywhere()) {
        distinct += solution_->repeatsFrom(question.slot, stop, next) ? 0 : shareWith(route[after + 1].stop);
        distinct -= route.isEmpty() || solution_->repeats(question.slot, after, next) ? 0 : 1;
        added += route.isEmpty() ? 1 : 0;
    }
    const LegCount legs = solution_->legs(driver);
    return penalties_->weight(noveltyRule) * (week_->noveltyExcess(legs.distinct + distinct, legs.all + added) -
                                              week_->noveltyExcess(legs.distinct, legs.all));
}

} // namespace routewright::week
