#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <cmath>

namespace routewright::checking {
namespace {

using Price = Rate<Cost, Duration>;

/// Below this, a delay is an error of arithmetic.
constexpr Duration noDelay(1e-6);

Cost inconvenienceOf(const Job& job, Duration delay) {
    Cost total;
    Duration begins;
    for (const FlexStep& step : job.flexSteps) {
        total += step.price * positivePart(min(delay, step.upTo) - begins);
        begins = step.upTo;
    }
    return total;
}

/// The delays that leave the customer best off. Their loss is convex and bends only at the steps' ends, so those tell.
TimeWindow bestResponses(const Job& job, Price rate) {
    TimeWindow best{Duration(), Duration()};
    Cost leastLoss;
    for (const FlexStep& step : job.flexSteps) {
        const Cost loss = inconvenienceOf(job, step.upTo) - (rate * step.upTo);
        const Cost tie = (rate * step.upTo) * 1e-9;
        if (loss <= leastLoss + tie) {
            best = {loss < leastLoss - tie ? step.upTo : best.earliest, step.upTo};
            leastLoss = loss;
        }
    }
    return best;
}

Price leastRateFor(const Job& job, Duration delay) {
    const auto step = std::ranges::lower_bound(job.flexSteps, delay, {}, &FlexStep::upTo);
    return step == job.flexSteps.end() ? job.flexSteps.back().price : step->price;
}

void checkResponse(const RouteUnderCheck& check, int index, Price rate, Duration delay) {
    const auto [shortest, longest] = bestResponses(*check.jobAt(index), rate);
    if (delay > longest + timeTolerance || delay < shortest - timeTolerance) {
        check.violate("offer", index,
                      fmt::format("at {} an hour the customer would choose a delay of {}, not {}.",
                                  numberText(hourly(rate), 4), durationText(delay > longest ? longest : shortest),
                                  durationText(delay)));
    }
}

void checkOffers(const RouteUnderCheck& check) {
    for (int index = 0; index < check.eventCount(); ++index) {
        const Event& event = check.route().events[index];
        const Job* job = event.kind == EventKind::Deliver ? check.jobAt(index) : nullptr;
        EventFigures& figures = check.figures().events[index];
        const Duration delay = figures.lateness;
        if (job == nullptr || job->flexSteps.empty()) {
            if (event.offeredRate) {
                check.violate("offer", index, "a discount is offered where there is no flexibility to buy.");
            }
        } else if (event.offeredRate && (*event.offeredRate < 0 || !std::isfinite(*event.offeredRate))) {
            check.violate("offer", index, "the offered rate must be 0 or more.");
        } else if (event.offeredRate) {
            const Price rate = perHour<Cost>(*event.offeredRate);
            checkResponse(check, index, rate, delay);
            figures.offer = {.rate = rate, .discount = rate * delay, .inconvenience = inconvenienceOf(*job, delay)};
        } else if (delay > noDelay) {
            const Price rate = leastRateFor(*job, delay - timeTolerance);
            figures.offer = {.rate = rate,
                             .discount = rate * delay,
                             .inconvenience = inconvenienceOf(*job, delay),
                             .leeway = (leastRateFor(*job, delay + timeTolerance) * delay) - (rate * delay)};
        } else {
            figures.lateness = {};
        }
    }
}

void checkDelays(const RouteUnderCheck& check) {
    checkOffers(check);
    RouteFigures& route = check.figures();
    for (const EventFigures& event : route.events) {
        route.costs += event.offer
                           ? Costs{.discounts = event.offer->discount}
                           : Costs{.lateness = check.scenario().settings.lateCost.value_or(Price()) * event.lateness};
    }
}

} // namespace

constinit const Checks delayChecks{.route = checkDelays};

} // namespace routewright::checking
